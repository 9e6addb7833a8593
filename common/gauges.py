"""The units of stress and strain in which gauges are read. None is ever guessed."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Literal, Self

from rivetwise.core.units import split_quantity, unit_factor

_MICRO = "um/m uin/in ue ueps ustrain ustr ust microstrain microstrains microm/m ppm udef"
_STRAINS = {
    **dict.fromkeys(_MICRO.split(), 1e-6),
    **dict.fromkeys(("mm/m", "‰", "me", "mstrain", "millistrain"), 1e-3),
    **dict.fromkeys(("%", "%strain", "percent"), 1e-2),
    **dict.fromkeys(("m/m", "mm/mm", "in/in", "strain", "eps", "e"), 1.0),
}
_MICROSTRAIN_AS_TYPED = ("µS", "μS", "uS")


@dataclass(frozen=True)
class ReadingScale:
    """What a reading of 1 is worth: a stress [MPa], or a strain [m/m]."""

    quantity: Literal["stress", "strain"]
    size: float

    @classmethod
    def of_unit(cls, unit: str) -> Self | None:
        """Read a unit such as `ksi` or `µε`. None if it is not surely one of stress or strain."""
        spelling = unicodedata.normalize("NFKC", unit).lower()
        spelling = re.sub(r"[\s_-]", "", spelling).translate(str.maketrans("με\\", "ue/"))
        if unit in _MICROSTRAIN_AS_TYPED:
            return cls("strain", 1e-6)
        if spelling in _STRAINS and unit not in ("e", "E"):
            return cls("strain", _STRAINS[spelling])
        try:
            return cls("stress", unit_factor(unit, "MPa"))
        except ValueError:
            return None

    @classmethod
    def of_quantity(cls, text: str) -> Self:
        """Read a stress or a strain with its unit, such as `476 µm/m`, or raise ValueError."""
        number, unit = split_quantity(text)
        if (scale := cls.of_unit(unit)) is None:
            raise ValueError("it needs a unit of stress or strain, as in '476 µm/m' or '2 MPa'")
        return cls(scale.quantity, number * scale.size)
