"""What LVM and TDMS share: a later segment may be in another unit."""

from rivetwise import InputError, ReadingScale, quote


def refuse_other_unit(channel: str, first: str, later: str, where: str) -> None:
    scale = ReadingScale.of_unit(first)
    if later != first and not (scale and scale == ReadingScale.of_unit(later)):
        raise InputError(
            f"the unit of {quote(channel)} changes here from {quote(first)} to {quote(later)}."
            " Export the record in one unit, or give each part a file and a loading of its own.",
            where=where,
        )
