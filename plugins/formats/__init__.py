"""Readers of the files that loggers and spreadsheets write."""

import re
from collections.abc import Callable, Iterator
from importlib import import_module
from pathlib import Path

from rivetwise import ReadOptions, Source, TableFormat, hookimpl
from rivetwise.core.tables.text_file import TextFile

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def _on_demand(module: str, function: str) -> Callable[[Path, ReadOptions], Source]:
    """Return a reader that is imported only when a file needs it, since every start loads this."""

    def open_file(path: Path, options: ReadOptions) -> Source:
        source: Source = getattr(import_module(f"{__name__}.{module}"), function)(path, options)
        return source

    return open_file


@hookimpl
def rivetwise_formats() -> Iterator[TableFormat]:
    yield TableFormat(
        name="text",
        summary="CSV and other text, in any common encoding, separator and decimal mark",
        recognises=lambda head: TextFile.recognises(head) and not head.startswith((_ZIP, _OLE)),
        open=_on_demand("text", "open_text"),
        general=True,
    )
    yield TableFormat(
        name="excel",
        summary="Excel and OpenDocument workbooks",
        recognises=lambda head: head.startswith((_ZIP, _OLE)),
        open=_on_demand("workbook", "open_workbook"),
        general=True,
    )
    yield TableFormat(
        name="toa5",
        summary="Campbell Scientific's TOA5 text",
        recognises=_titled("TOA5"),
        open=_on_demand("loggers", "open_toa5"),
    )
    yield TableFormat(
        name="lvm",
        summary="LabVIEW measurement text",
        recognises=_titled("LabVIEW Measurement"),
        open=_on_demand("loggers", "open_lvm"),
    )
    yield TableFormat(
        name="catman",
        summary="HBM catman's text export",
        recognises=_titled("HBM_CATMAN_DATAFILE"),
        open=_on_demand("loggers", "open_catman"),
    )
    yield TableFormat(
        name="tdms",
        summary="National Instruments' TDMS, with its scaling",
        recognises=lambda head: head.startswith(b"TDSm"),
        open=_on_demand("tdms", "open_tdms"),
    )
    yield TableFormat(
        name="numpy",
        summary="NumPy's .npy and .npz",
        recognises=lambda head: head.startswith(b"\x93NUMPY") or _first_member_is_array(head),
        open=_on_demand("npy", "open_numpy"),
    )
    yield TableFormat(
        name="parquet",
        summary="Apache Parquet",
        recognises=lambda head: head.startswith(b"PAR1") and not TextFile.recognises(head),
        open=_on_demand("parquet", "open_parquet"),
    )


def _titled(title: str) -> Callable[[bytes], bool]:
    return lambda head: bool(re.match(rf'[\s"]*{title}(?![ a-zA-Z])', TextFile.decoded(head)))


def _first_member_is_array(head: bytes) -> bool:
    name_length = int.from_bytes(head[26:28], "little")
    return head.startswith(_ZIP) and head[30 : 30 + name_length].endswith(b".npy")
