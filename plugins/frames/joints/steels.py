"""A bridge's materials, as the solver takes them."""

from rivetwise import Context, Elastic, Note
from rivetwise.common.properties import Cyclic
from rivetwise.mechanics.frames.members import POISSON
from rivetwise.plugins.frames.joints.layout import Steel

FITTED_STRAINS = (0.0001, 0.002)
"""The plastic strains at which the solver's straight line meets the cyclic curve."""


class Plastic(Elastic):
    cyclic: Cyclic


def bilinear(name: str, properties: Plastic) -> Steel:
    """CalculiX's kinematic hardening repeats a loop faithfully only along a straight line."""
    low, high = FITTED_STRAINS
    first, second = (properties.cyclic.k * strain**properties.cyclic.n for strain in (low, high))
    slope = (second - first) / (high - low)
    return Steel(properties.modulus, POISSON, first - slope * low, slope, name)


class Steels:
    """Gives steels by name, and keeps the notes that they come with."""

    def __init__(self, context: Context, *, plastic: bool) -> None:
        self._context, self._plastic = context, plastic
        self.notes: list[Note] = []

    def elastic(self, name: str) -> Steel:
        properties, notes = self._context.material(name, Elastic)
        self.notes += notes
        return Steel(properties.modulus, POISSON, name=name)

    def plate(self, name: str) -> Steel:
        if not self._plastic:
            return self.elastic(name)
        properties, notes = self._context.material(name, Plastic)
        self.notes += notes
        return bilinear(name, properties)
