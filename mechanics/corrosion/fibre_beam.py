"""Half a flat as a beam of fibre sections, clamped at the rivet and pushed by the cosine pressure.

Equilibrium is exact at each station: M(x) = M(0) − f s(x) + N v(x), where s is the moment of the
pressure about x. The unknowns are the stations' curvatures, M(0) and f. The beam is driven by a
gap or a strain, never by the pressure, so a mechanism is solved like any other state.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import pi
from typing import NamedTuple

import numpy as np

from rivetwise.mechanics import Array, OutOfRange
from rivetwise.mechanics.corrosion import fibre_section
from rivetwise.mechanics.corrosion.tie import Flat, require_tension

FULLY_YIELDED = 0.9999
"""From this share of its yield resistance, a section has nothing left to bend with."""
WIDEST_GAP = 0.2
"""Over the pitch. Beyond it the flat's slope is not small, and it is no longer a beam."""
MOST_ITERATIONS = 1000
TOLERANCE = 1e-4
"""Of the last step in curvature. The error after it is about its square."""


class BeamState(NamedTuple):
    gap: float
    pressure: float
    plastic_strain: float
    """The largest, in an outer fibre."""
    moment: float
    """In a flat, at the rivet."""


@dataclass(frozen=True)
class FibreBeam:
    """A flat of elastic, perfectly plastic fibres, with its rivet holes."""

    flat: Flat
    hole: float
    """The diameter, or 0 to leave the holes out."""
    second_order: bool
    """Whether to take the moment N v of the tension about the deflected flat."""
    stations: int = 96

    def __post_init__(self) -> None:
        if not 0 <= self.hole < min(self.flat.width, self.flat.pitch):
            raise ValueError("the hole must be smaller than the width and the pitch")

    @property
    def net_share(self) -> float:
        return 1 - self.hole / self.flat.width

    def yields_in_tension(self, force_ratio: float) -> bool:
        """Return whether the tension alone yields the net section."""
        require_tension(force_ratio)
        return force_ratio >= FULLY_YIELDED * self.net_share

    # The capacity, the forecast and the search for a remedy ask for the same states.
    @lru_cache(maxsize=128)  # noqa: B019
    def at_strain(self, force_ratio: float, plastic_strain: float) -> BeamState:
        """Return the state in which the outer fibre at the rivet has this plastic strain."""
        if self.yields_in_tension(force_ratio):
            return BeamState(0.0, 0.0, plastic_strain, 0.0)
        strain = plastic_strain / self._yield_strain
        curvature = fibre_section.curvature_at(strain, force_ratio / self.net_share)
        rivet = np.eye(1, self.stations)[0]
        return self._solve(force_ratio, rivet, curvature, start=curvature * rivet)

    def at_gap(self, force_ratio: float, gap: float) -> BeamState:
        """Return the state at a gap."""
        if self.yields_in_tension(force_ratio) or not 0 <= gap <= WIDEST_GAP * self.flat.pitch:
            raise OutOfRange("the force alone yields the flat, or the gap is too wide for a beam")
        if not gap:
            return BeamState(0.0, 0.0, 0.0, 0.0)
        return self._solve(force_ratio, self._gap_by_curvature, gap, np.zeros(self.stations))

    def residual_ratio(self, gap: float, plastic_strain: float) -> float:
        """Return the force ratio at which this gap brings this plastic strain."""
        from scipy.optimize import brentq

        def room(force_ratio: float) -> float:
            return self.at_strain(force_ratio, plastic_strain).gap - gap

        if room(0) <= 0:
            return 0.0
        return float(brentq(room, 0, self.net_share, xtol=1e-6))

    def _solve(self, force_ratio: float, control: Array, target: float, start: Array) -> BeamState:
        """Find by Newton's method the state in which `control @ curvature` is `target`."""
        count, pull = self.stations, force_ratio / self._widths
        linear = self._linear_terms(force_ratio, control)
        unknowns, diagonal = np.append(start, [0, 0]), np.arange(count)
        curvature = unknowns[:count]
        for _ in range(MOST_ITERATIONS):
            moment, slope = fibre_section.bending(curvature, pull)
            residual, tangent = linear @ unknowns, linear.copy()
            residual[:count] += self._widths * moment
            residual[-1] -= target
            tangent[diagonal, diagonal] += self._widths * slope
            step = np.linalg.solve(tangent, -residual)
            # A yielded section is nearly flat, so a full step back would overshoot wildly.
            reach = np.abs(curvature) + (1 - pull)
            change = step[:count] / reach
            unknowns[count:] += step[count:]
            longest = np.where(change * curvature < 0, 0.5, 3)
            curvature += reach * change.clip(-longest, longest)
            if np.abs(change).max() < TOLERANCE:
                return self._state(unknowns, pull)
        raise OutOfRange("the fibre beam found no equilibrium; check the tie's sizes and force")

    def _linear_terms(self, force_ratio: float, control: Array) -> Array:
        """Rows: each station's equilibrium, no slope at the middle, and the control."""
        count, x = self.stations, self._places
        terms = np.zeros((count + 2, count + 2))
        if self.second_order:
            slenderness = self.flat.pitch / self.flat.thickness
            stiffening = 8 * force_ratio * self._yield_strain * slenderness**2
            terms[:count, :count] = -stiffening * self._deflections
        terms[:count, -2] = -1
        terms[:count, -1] = x * (1 - x) / 4 + np.sin(pi * x) ** 2 / (4 * pi**2)
        terms[-2, :count], terms[-1, :count] = self._lengths, control
        return terms

    def _state(self, unknowns: Array, pull: Array) -> BeamState:
        flat, curvature, (moment, load) = self.flat, unknowns[:-2], unknowns[-2:]
        return BeamState(
            gap=float(self._gap_by_curvature @ curvature),
            pressure=float(load * flat.plastic_moment / (flat.width * flat.pitch**2)),
            plastic_strain=float(
                fibre_section.plastic_strain(curvature, pull).max() * self._yield_strain
            ),
            moment=float(moment * flat.plastic_moment),
        )

    @property
    def _yield_strain(self) -> float:
        return self.flat.yield_strength / self.flat.modulus

    @cached_property
    def _places(self) -> Array:
        """In pitches. They crowd where the hinges form, and at the hole's edge."""
        edge = self.hole / self.flat.pitch / 2 or 0.05
        beside = self.stations // 2
        near = np.sin(np.linspace(0, pi / 2, beside, endpoint=False)) ** 2
        far = np.sin(np.linspace(0, pi / 2, self.stations - beside)) ** 2
        return np.concatenate([edge * near, edge + (0.5 - edge) * far])

    @cached_property
    def _widths(self) -> Array:
        """The net width at each station, over the flat's."""
        chords = np.sqrt(np.maximum(self.hole**2 - (2 * self._places * self.flat.pitch) ** 2, 0))
        return np.asarray(1 - chords / self.flat.width)

    @cached_property
    def _lengths(self) -> Array:
        """The length of flat that each station stands for."""
        halves = np.diff(self._places) / 2
        return np.asarray(np.append(halves, 0) + np.append(0, halves))

    @cached_property
    def _deflections(self) -> Array:
        """What each station's curvature adds to each station's deflection."""
        return np.asarray(np.maximum(self._places[:, None] - self._places, 0) * self._lengths)

    @cached_property
    def _gap_by_curvature(self) -> Array:
        unit = 2 * self._yield_strain * self.flat.pitch**2 / self.flat.thickness
        return np.asarray(2 * unit * self._deflections[-1])
