"""The normal stress at a point of a cross-section: σ = N/A ± My/Wy ± Mz/Wz."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from rivetwise.mechanics import Array
from rivetwise.mechanics.frames.model import FrameError

Fibre = Literal[
    "centre", "top", "bottom", "left", "right",
    "top-left", "top-right", "bottom-left", "bottom-right",
]  # fmt: skip


@dataclass(frozen=True, kw_only=True, eq=False)
class SectionProperties:
    """A gross section, in powers of mm. Its z axis points to its top, and its y axis to its left.

    A beam needs `iy`, and out of a plane `iz` and `j` too. Shear areas may be left out.
    """

    area: float
    iy: float | None = None
    iz: float | None = None
    j: float | None = None
    wy: float | None = None
    wy_top: float | None = None
    wz: float | None = None
    shear_area: float | None = None
    shear_area_y: float | None = None
    mass: float | None = None
    """Per length [t/mm]. Left out, it is that of the steel alone."""


def stress_weights(section: SectionProperties, fibre: str, plane: bool) -> Array:
    """Return the stress from a unit of each of N, Vy, Vz, T, My and Mz."""
    weights: Array = np.eye(6)[0] / section.area
    for side in fibre.split("-") if fibre != "centre" else ():
        if plane and side in ("left", "right"):
            raise FrameError(
                "a plane frame doesn't bend sideways; say top or bottom", field="fibre"
            )
        force, sign, key, modulus = _side(section, side)
        if modulus is None:
            text = f"the stress at the {side} needs the section's {key}, as in '{key}: 5e6 mm^3'"
            raise FrameError(text, field="fibre")
        weights[force] = sign / modulus
    return weights


def outer_fibres(section: SectionProperties, plane: bool) -> list[str]:
    """Return the farthest points of a beam's section whose moduli are known."""
    levels = ["top", "bottom"] if section.wy else []
    sides = ["left", "right"] if section.wz and not plane else []
    corners = [f"{level}-{side}" for level in levels for side in sides]
    return corners or levels or sides or ["centre"]


def _side(section: SectionProperties, side: str) -> tuple[int, int, str, float | None]:
    return {
        "top": (4, 1, "wy", section.wy_top or section.wy),
        "bottom": (4, -1, "wy", section.wy),
        "left": (5, -1, "wz", section.wz),
        "right": (5, 1, "wz", section.wz),
    }[side]
