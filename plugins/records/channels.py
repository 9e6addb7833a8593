"""Finds the column that a user means."""

import re
import unicodedata
from collections.abc import Callable, Sequence

from rivetwise import Column, InputError, Source, quote
from rivetwise.core.text import printable
from rivetwise.plugins.records.gauges import with_unit_from_name

MOST_LISTED = 200
_BY_NUMBER = re.compile(r"(?P<word>column ?)?(?P<number>\d{1,9})", re.IGNORECASE | re.ASCII)


def choose_channel(source: Source, wanted: str | None) -> int:
    """Return the index of the column with that name or number, or else of the only channel."""
    columns = columns_of(source)
    channels = [index for index, column in enumerate(columns) if column.role == "channel"]
    if wanted is None:
        if len(channels) == 1 or len(columns) == 1:
            return channels[0] if channels else 0
        reason = "there are several channels" if channels else "no column looks like a channel"
        raise _refusal(source, f"{reason}, so choose one")
    found = _named(columns, wanted.strip())
    if match := _BY_NUMBER.fullmatch(wanted.strip()):
        index = int(match["number"]) - 1
        if 0 <= index < len(columns) and not found and channels and columns[index].role == "time":
            raise _refusal(source, f"column {index + 1} tells the time, and is no channel")
        if 0 <= index < len(columns):
            found = sorted({index, *([] if match["word"] else found)})
    if not found:
        raise _refusal(source, f"there is no channel {quote(wanted)}")
    if len(found) > 1:
        choices = " or ".join(f"'column {index + 1}'" for index in found)
        raise _refusal(source, f"{quote(wanted)} may mean several columns. Write {choices}")
    return found[0]


def columns_of(source: Source) -> list[Column]:
    return [with_unit_from_name(column) for column in source.columns]


def _named(columns: Sequence[Column], wanted: str) -> list[int]:
    """Try the exact spelling first, so that `sg1` and `SG1` can both be chosen."""
    titles = [_titles(column) for column in columns]
    names = [[column.name] for column in columns]
    # catman adds the amplifier's connector to each name, as in `DMS_1 CH=4`.
    bare = [[re.sub(r" CH=\d+$", "", column.name)] for column in columns]
    spellings: tuple[Callable[[str], str], ...] = (str, _loose)
    for spelt in spellings:
        for kind in (titles, names, bare):
            found = [i for i, own in enumerate(kind) if spelt(wanted) in map(spelt, own)]
            if found and wanted:
                return found
    return []


def _titles(column: Column) -> list[str]:
    if not column.unit:
        return [column.title]
    return [column.title, f"{column.name} [{column.unit}]", f"{column.name} ({column.unit})"]


def _loose(name: str) -> str:
    return "".join(unicodedata.normalize("NFKC", name).casefold().replace("μ", "u").split())


def _refusal(source: Source, reason: str) -> InputError:
    entries = [_entry(index, column) for index, column in enumerate(source.columns[:MOST_LISTED])]
    more = ["..."] if len(source.columns) > MOST_LISTED else []
    listed = "\n  ".join([*entries, *more])
    return InputError(
        f"{reason}. The columns are:\n  {listed}", where=source.path.name, field="channel"
    )


def _entry(index: int, column: Column) -> str:
    unit = f" [{column.unit}]" if column.unit else ""
    role = "" if column.role == "channel" else f" ({column.role})"
    return printable(f"{index + 1}: {column.name or 'no name'}{unit}{role}")
