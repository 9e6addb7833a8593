"""Names the binary files that only their makers' programs read, and says how to export them."""

from pathlib import Path

from rivetwise import InputError

_CATMAN_VERSIONS = range(5000, 5020)


def export_advice(head: bytes) -> str | None:
    if head.startswith((b'"TOB1"', b'"TOB2"', b'"TOB3"')):
        return (
            f"this is a Campbell Scientific {head[1:5].decode()} file, which is binary. Convert it"
            " to TOA5 with CardConvert, which comes with LoggerNet and PC400."
        )
    if int.from_bytes(head[:2], "little") in _CATMAN_VERSIONS and b"\0" in head[4:6]:
        return (
            "this is an HBM catman .bin file, which is binary. In catman, export it as ASCII with"
            " the channels' information, or as MATLAB."
        )
    if b"MULTI_STREAM_FILE" in head[:64]:
        return (
            "this is a Dewesoft data file, which is binary. In DewesoftX, export it at its full"
            " rate as text (CSV) or as MATLAB."
        )
    return None


def refuse_proprietary(path: Path) -> None:
    with path.open("rb") as file:
        if advice := export_advice(file.read(64)):
            raise InputError(advice, where=path.name)
