"""Turns a record's readings into stress, as its user and its file describe them."""

import math
from typing import Literal

from rivetwise import InputError, Message, ReadingScale, Value, quote, split_quantity

_EXAMPLES = "such as MPa, ksi, µm/m or m/m"


def reading_scale(in_file: str, unit: str | None, calibration: str | None = None) -> ReadingScale:
    """Return what a reading is worth. A stated unit may not contradict the file's."""
    if calibration is not None:
        return _calibrated(calibration)
    own = ReadingScale.of_unit(in_file)
    if unit is None:
        if own is None:
            found = f"gives the unit {quote(in_file)}" if in_file else "gives no unit"
            raise InputError(
                f"the file {found} for this channel. State a unit of stress or strain,"
                f" {_EXAMPLES}; for volts, counts or wavelengths, state a calibration.",
                field="unit",
            )
        return own
    if (stated := ReadingScale.of_unit(unit)) is None:
        raise InputError(
            f"{quote(unit)} is not a unit of stress or strain, {_EXAMPLES}", field="unit"
        )
    if own and (own.quantity != stated.quantity or not math.isclose(own.size, stated.size)):
        raise InputError(
            f"the file gives this channel in {quote(in_file)}, not {quote(unit)}. Leave the unit"
            f" out; or, if the file is wrong, state a calibration of {quote(f'1 {unit}')}.",
            field="unit",
        )
    return stated


def stress_per_reading(scale: ReadingScale, modulus: float | None) -> float:
    if scale.quantity == "stress":
        return scale.size
    if modulus is None:
        raise InputError(
            "the record is of strain, so state the steel's modulus, such as '210 GPa'",
            field="modulus",
        )
    return scale.size * modulus


def zero_reading(text: str | None, scale: ReadingScale | None) -> float | Literal["start"] | None:
    """Read `start`, a bare reading, or one with a unit of the record's own quantity."""
    if text is None:
        return None
    if text.strip().lower() == "start":
        return "start"
    try:
        number, unit = split_quantity(text)
        if not unit:
            return number
        if scale and (given := ReadingScale.of_quantity(text)).quantity == scale.quantity:
            return given.size / scale.size
    except ValueError:
        pass
    raise InputError(
        f"{quote(text)} is neither 'start' nor a reading in the record's unit", field="zero"
    )


def spelt_reading(reading: float, unit: str, digits: int = 6) -> str:
    """A report gives a stress its own unit. Any other reading stays as its file has it."""
    if (scale := ReadingScale.of_unit(unit)) and scale.quantity == "stress":
        return Message(f"{{reading:.{digits}g}}", reading=Value(reading, unit))
    return f"{reading:.{digits}g} {unit}".strip()


def _calibrated(text: str) -> ReadingScale:
    try:
        scale = ReadingScale.of_quantity(text)
    except ValueError as error:
        raise InputError(str(error), field="calibration") from None
    if scale.size == 0:
        raise InputError("it must not be zero", field="calibration")
    return scale
