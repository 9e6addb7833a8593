"""A tie of two like flats, riveted face to face.

Equation numbers in this package are those of P. G. Malerba and L. Sgambi, Residual bearing capacity
of riveted steel ties deformed by the swelling of interstitial rust, ASEM13, 2013. A gap is the
whole opening, which is twice the paper's deflection v.
"""

import math
from dataclasses import dataclass

from rivetwise.mechanics import OutOfRange

SLENDERNESS = (3, 200)
"""The pitch over the thickness, between which a flat is taken to be a beam."""


@dataclass(frozen=True, kw_only=True)
class Flat:
    """One of the two flats as built, between two rivets."""

    width: float
    thickness: float
    pitch: float
    modulus: float
    yield_strength: float

    def __post_init__(self) -> None:
        if not all(0 < value < math.inf for value in vars(self).values()):
            raise ValueError(f"each size and property must be positive and finite: {self}")
        (low, high), slenderness = SLENDERNESS, self.pitch / self.thickness
        if not low <= slenderness <= high:
            raise OutOfRange(
                f"the pitch is {slenderness:.3g} times the thickness, and the flats are taken as "
                f"beams only from {low} to {high} times"
            )

    @property
    def plastic_moment(self) -> float:
        """b h² fy / 4, with no tension."""
        return self.width * self.thickness**2 * self.yield_strength / 4

    @property
    def inertia(self) -> float:
        return self.width * self.thickness**3 / 12

    def prying_force(self, pressure: float) -> float:
        """Return p b L / 2 on a rivet, from a cosine pressure with the peak p (Eq. 2)."""
        return pressure * self.width * self.pitch / 2


@dataclass(frozen=True, kw_only=True)
class Tie:
    """`force` is the tension in both flats together, and `loss` the share of the section lost."""

    flat: Flat
    force: float
    gap: float
    loss: float = 0.0

    @property
    def yield_resistance(self) -> float:
        """2 b h fy (Eq. 8) of what is left of both flats, away from the holes."""
        area = 2 * self.flat.width * self.flat.thickness
        return area * self.flat.yield_strength / (1 / (1 - self.loss))

    @property
    def force_ratio(self) -> float:
        """The paper's ν: the force over the tensile yield resistance."""
        return self.force / self.yield_resistance


def require_tension(force_ratio: float) -> None:
    if not force_ratio >= 0:
        raise OutOfRange("the method holds only for tension")
