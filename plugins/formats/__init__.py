"""Readers of the files that loggers and spreadsheets write."""

import re
from collections.abc import Callable, Iterator
from importlib import import_module
from pathlib import Path

from rivetwise import ReadOptions, Source, TableFormat, TextFile, hookimpl
from rivetwise.plugins.formats.proprietary import export_advice, refuse_proprietary

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_ODISI = re.compile(r'(?i)(?:^|[\r\n])"?(?:Product|File Type):[\s",;]*ODiSI 6')
_MATLAB_4 = re.compile(rb"(?s)[\0-\x34]\0{3}.{8}[\0\1]\0{3}[\2-\x40]\0{3}[A-Za-z]\w*\0")
"""Version 4 has no signature. It starts with a matrix's type, size and name."""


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
        recognises=_is_text_or_to_be_exported,
        open=_open_text,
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
        open=_on_demand("lvm", "open_lvm"),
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
    yield TableFormat(
        name="odisi",
        summary="The text export of Luna's ODiSI fibre-optic interrogators",
        recognises=lambda head: bool(_ODISI.search(TextFile.decoded(head))),
        open=_on_demand("loggers", "open_odisi"),
    )
    yield TableFormat(
        name="matlab",
        summary="MATLAB's .mat, up to version 7",
        recognises=lambda head: _is_matlab(head) and not _is_hdf5(head),
        open=_on_demand("matlab", "open_matlab"),
    )
    yield TableFormat(
        name="hdf5",
        summary="HDF5, and MATLAB's .mat of version 7.3",
        recognises=_is_hdf5,
        open=_on_demand("hdf5", "open_hdf5"),
    )


def _is_text_or_to_be_exported(head: bytes) -> bool:
    """The general format gives the advice, so that a plugin which reads such a file comes first."""
    text = TextFile.recognises(head) and not head.startswith((_ZIP, _OLE))
    return text or export_advice(head) is not None


def _open_text(path: Path, options: ReadOptions) -> Source:
    refuse_proprietary(path)
    return _on_demand("text", "open_text")(path, options)


def _is_hdf5(head: bytes) -> bool:
    """The signature may follow a block of the user's own."""
    return any(head.startswith(b"\x89HDF\r\n\x1a\n", at) for at in (0, 512, 1024, 2048))


def _is_matlab(head: bytes) -> bool:
    return (head[124:128] in (b"\0\1IM", b"\1\0MI") and b"MAT" in head[:116]) or bool(
        _MATLAB_4.match(head)
    )


def _titled(title: str) -> Callable[[bytes], bool]:
    return lambda head: bool(re.match(rf'[\s"]*{title}(?![ a-zA-Z])', TextFile.decoded(head)))


def _first_member_is_array(head: bytes) -> bool:
    name_length = int.from_bytes(head[26:28], "little")
    return head.startswith(_ZIP) and head[30 : 30 + name_length].endswith(b".npy")
