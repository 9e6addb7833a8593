"""Finds the column that a user means."""

import re
from dataclasses import replace

from rivetwise import Column, InputError, Source, find_column, printable, quote

MOST_LISTED = 200
_UNIT_IN_NAME = re.compile(
    r"(.+?)[ _/]+(mpa|[kp]si|n(?:/|_|_per_)mm[2²]|[µμum]?m(?:/|_per_)m|[µμu]m_m"
    r"|[µμu](?:ε|e|eps|strain)|microstrains?)",
    re.IGNORECASE,
)
_STATISTIC_IN_NAME = re.compile(
    r"(?:.+_)?(avg|average|mean|mittelwert|std|rms)(?:_\d+)*|(avg|average|mean)_.+"
)


def choose_channel(source: Source, wanted: str | None) -> int:
    """Return the index of the column with that name or number, or else of the only channel."""
    columns = columns_of(source)
    channels = [index for index, column in enumerate(columns) if column.role == "channel"]
    if wanted is None:
        if len(channels) == 1 or len(columns) == 1:
            return channels[0] if channels else 0
        reason = "there are several channels" if channels else "no column looks like a channel"
        raise _refusal(source, f"{reason}, so choose one")
    missing = f"there is no channel {quote(wanted)}"
    try:
        index = find_column(columns, wanted, field="channel", alias=_bare, if_missing=missing)
    except InputError as error:
        raise _refusal(source, error.problems[0].message.removesuffix(".")) from None
    # Loggers number their channels, and a clock in the first column puts each number out by one.
    if match := re.fullmatch(r"(column ?)?([0-9]{1,9})", wanted.strip(), re.IGNORECASE):
        number = int(match[2])
        if number == index + 1 and channels and columns[index].role == "time":
            raise _refusal(source, f"column {number} tells the time, and is no channel")
        if not match[1] and number != index + 1 and 0 < number <= len(columns):
            choices = " or ".join(f"'column {one}'" for one in sorted((number, index + 1)))
            raise _refusal(source, f"{quote(wanted)} may mean several columns. Write {choices}")
    return index


def columns_of(source: Source) -> list[Column]:
    return [_with_unit_from_name(column) for column in source.columns]


def statistic_of(column: Column) -> str:
    """Return what a logger made of each interval, by the file or by a name such as `SG1_Avg`."""
    match = _STATISTIC_IN_NAME.fullmatch(_with_unit_from_name(column).key)
    return column.statistic or (match[1] or match[2] if match else "")


def _with_unit_from_name(column: Column) -> Column:
    """Find the unit in a name such as `stress_MPa`. A last word `strain` says only what it is."""
    match = _UNIT_IN_NAME.fullmatch(column.name)
    if column.unit or not match:
        return column
    return replace(column, name=match[1], unit=match[2].replace("_per_", "/").replace("_", "/"))


def _bare(column: Column) -> str:
    """catman adds the amplifier's connector to each name, as in `DMS_1 CH=4`."""
    return re.sub(r" CH=\d+$", "", column.name)


def _refusal(source: Source, reason: str) -> InputError:
    entries = [_entry(index, column) for index, column in enumerate(source.columns[:MOST_LISTED])]
    more = ["..."] if len(source.columns) > MOST_LISTED else []
    text = "\n  ".join([f"{reason}. The columns are:", *entries, *more])
    return InputError(text, where=source.path.name, field="channel")


def _entry(index: int, column: Column) -> str:
    unit = f" [{column.unit}]" if column.unit else ""
    role = "" if column.role == "channel" else f" ({column.role})"
    return printable(f"{index + 1}: {column.name or 'no name'}{unit}{role}")
