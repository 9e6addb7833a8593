"""What follows the final size: the run to the edge, arrest in the hole, and the edge crack."""

import math
from dataclasses import dataclass

import numpy as np

from rivetwise import Case, FatigueProperties, NotAssessable
from rivetwise.mechanics.fatigue.notch import NotchCycles
from rivetwise.plugins.cracks.fracture import Fracture
from rivetwise.plugins.cracks.geometries.edge import edge_crack
from rivetwise.plugins.cracks.growth import Drive, Growth
from rivetwise.plugins.cracks.routes import Route, symmetric
from rivetwise.plugins.cracks.solver.strip import DEEPEST


@dataclass(frozen=True)
class Arrest:
    """An edge crack that ends in the hole, until a new one starts at the hole's far side."""

    size: float
    radius: float
    factor: float
    notch: NotchCycles

    @property
    def years(self) -> float:
        damage = self.notch.annual_damage
        return 1 / damage if damage else math.inf


@dataclass(frozen=True)
class Failure:
    """The stages, at today's traffic. Those after the plate has broken are None."""

    to_edge: Growth
    edge_size: float | None = None
    """The edge crack's size when the near tip has cut through."""
    arrest: Arrest | None = None
    as_edge_crack: Growth | None = None

    @property
    def stage_years(self) -> tuple[float, float, float]:
        return (
            float(self.to_edge.steady_years[-1]),
            self.arrest.years if self.arrest else 0.0,
            float(self.as_edge_crack.steady_years[-1]) if self.as_edge_crack else 0.0,
        )


def follow_to_failure(
    case: Case, route: Route, drive: Drive, start: float, fracture: Fracture | None, arrested: bool
) -> Failure:
    """Raise `NotAssessable` if the geometry doesn't reach the edge."""
    crack = route.crack
    if crack.width is None or crack.from_edge or crack.largest < DEEPEST * crack.edge * 0.999:
        raise NotAssessable(f"the geometry ends at {crack.largest:.4g} mm ({crack.limited_by})")
    hole = 2 * crack.hole_radius
    end = fracture.critical_size(route, hole, start) if fracture else crack.largest
    to_edge = drive.along(crack, start, end)
    if end < crack.largest:
        return Failure(to_edge)
    whole, size = edge_crack(crack.width), crack.edge + route.far_at(end)
    last = fracture.critical_size(symmetric(whole), hole) if fracture else whole.largest
    if size >= last:
        return Failure(to_edge, size)
    arrest = None
    if arrested:
        factor = float(whole.factor(np.array([size]))[0])
        unit_k = factor * math.sqrt(math.pi * size)
        notch = _cycles_at_hole(case, drive, 2 * unit_k / math.sqrt(math.pi * crack.hole_radius))
        arrest = Arrest(size, crack.hole_radius, factor, notch)
    return Failure(to_edge, size, arrest, drive.along(whole, size, last))


def _cycles_at_hole(case: Case, drive: Drive, notch_factor: float) -> NotchCycles:
    steel, spectrum = case.material(FatigueProperties), drive.loading.spectrum
    occurs = (spectrum.counts > 0) & (spectrum.ranges > 0)
    amplitudes = spectrum.ranges[occurs] * (drive.scale * notch_factor / 2)
    curves = steel.cyclic_curve(), steel.life_curve()
    return NotchCycles(*curves, "elastic", amplitudes, spectrum.counts[occurs], "none", amplitudes)
