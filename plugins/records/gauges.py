"""The units of stress and strain in which gauges are read. None is ever guessed."""

import re
import unicodedata
from dataclasses import dataclass, replace
from typing import Literal

from rivetwise import Column, unit_factor
from rivetwise.core.units import split_quantity

_MICRO = "um/m uin/in ue ueps ustrain ustr ust microstrain microstrains microm/m ppm udef"
_STRAINS = {
    **dict.fromkeys(_MICRO.split(), 1e-6),
    **dict.fromkeys(("mm/m", "‰", "me", "mstrain", "millistrain"), 1e-3),
    **dict.fromkeys(("%", "%strain", "percent"), 1e-2),
    **dict.fromkeys(("m/m", "mm/mm", "in/in", "strain", "eps", "e"), 1.0),
}
_MICROSTRAIN_AS_TYPED = ("µS", "μS", "uS")
_UNIT_IN_NAME = re.compile(
    r"(.+?)[ _/]+(mpa|[kp]si|n(?:/|_|_per_)mm[2²]|[µμum]?m(?:/|_per_)m|[µμu]m_m"
    r"|[µμu](?:ε|e|eps|strain)|microstrains?)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Scale:
    """What a reading of 1 is worth: a stress [MPa], or a strain [m/m]."""

    quantity: Literal["stress", "strain"]
    size: float


def scale_of(unit: str) -> Scale | None:
    """Return None for a unit that is not surely one of stress or strain."""
    spelling = unicodedata.normalize("NFKC", unit).lower()
    spelling = re.sub(r"[\s_-]", "", spelling).translate(str.maketrans("με\\", "ue/"))
    if unit in _MICROSTRAIN_AS_TYPED:
        return Scale("strain", 1e-6)
    if spelling in _STRAINS and unit not in ("e", "E"):
        return Scale("strain", _STRAINS[spelling])
    try:
        return Scale("stress", unit_factor(unit, "MPa"))
    except ValueError:
        return None


def with_unit_from_name(column: Column) -> Column:
    """Find the unit in a name such as `stress_MPa`. A last word `strain` says only what it is."""
    match = _UNIT_IN_NAME.fullmatch(column.name)
    if column.unit or not match:
        return column
    return replace(column, name=match[1], unit=match[2].replace("_per_", "/").replace("_", "/"))


def quantity_of(text: str) -> Scale:
    """Read a stress or a strain with its unit, such as `476 µm/m`."""
    number, unit = split_quantity(text)
    if (scale := scale_of(unit)) is None:
        raise ValueError("it needs a unit of stress or strain, as in '476 µm/m' or '2 MPa'")
    return Scale(scale.quantity, number * scale.size)
