"""BS 7910's Option 1 failure assessment diagram, and toughness from Charpy energy."""

import math
from dataclasses import dataclass

import numpy as np

from rivetwise.mechanics import Array, OutOfRange

ROOT_METRE = math.sqrt(1000)
"""N/mm^1.5 in one MPa√m."""
CHARPY_RANGE = (3.0, 27.0)
"""In J. Below it the correlation turns negative; above it the steel has left the lower shelf."""


def charpy_toughness(*, energy: float, thickness: float) -> float:
    """Return the lower bound of Kmat [N/mm^1.5] from the energy [J] and the thickness [mm].

    Source: BS 7910, Annex J, from secondary sources.
    """
    low, high = CHARPY_RANGE
    if not low <= energy <= high * 1.005:
        raise OutOfRange(
            f"a Charpy energy of {energy:.3g} J is outside the correlation's range of {low:g} J "
            f"to {high:g} J"
        )
    lower_shelf = (12 * math.sqrt(energy) - 20) * math.pow(25 / thickness, 0.25) + 20
    return min(lower_shelf, 0.54 * energy + 55) * ROOT_METRE


@dataclass(frozen=True, kw_only=True)
class FailureAssessmentDiagram:
    """The Option 1 curve of BS 7910, from secondary sources. Kr = K / Kmat, and Lr = F / F_y."""

    modulus: float
    yield_strength: float
    tensile_strength: float
    plateau: bool | None
    """Whether the steel has a yield plateau. Where that is not known, the lower curve counts."""

    @property
    def cut_off(self) -> float:
        """The load ratio at plastic collapse."""
        return (self.yield_strength + self.tensile_strength) / (2 * self.yield_strength)

    @property
    def mu(self) -> float:
        return min(0.001 * self.modulus / self.yield_strength, 0.6)

    def limit(self, load_ratio: Array) -> Array:
        """Return f(Lr), the largest Kr that is acceptable."""
        up_to_one = np.minimum(load_ratio, 1)
        elastic = (1 + up_to_one**2 / 2) ** -0.5
        smooth = elastic * (0.3 + 0.7 * np.exp(-self.mu * up_to_one**6))
        stepped = np.where(load_ratio < 1, elastic, self._after_plateau)
        curve = {False: smooth, True: stepped, None: np.minimum(smooth, stepped)}[self.plateau]
        hardening = max(0.3 * (1 - self.yield_strength / self.tensile_strength), 1e-6)
        tail = np.maximum(load_ratio, 1) ** ((hardening - 1) / (2 * hardening))
        return np.where(load_ratio < self.cut_off, curve * tail, 0.0)

    @property
    def _after_plateau(self) -> float:
        strain = 0.0375 * max(1 - self.yield_strength / 1000, 0)
        stretch = 1 + self.modulus * strain / self.yield_strength
        return math.pow(stretch + 1 / (2 * stretch), -0.5)


def plastic_limit_width(*, width: float, cut: Array, eccentricity: Array) -> Array:
    """Return the plastic limit load, over fy t, of a strip that is free to bend and has a cut.

    A block of compression at the far edge balances the moment of the force that the cut can't take.
    """
    return np.asarray(np.sqrt(np.maximum(width**2 - 4 * cut * np.abs(eccentricity), 0)) - cut)
