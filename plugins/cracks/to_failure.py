"""What follows the limiting size: the run to the edge, arrest in the hole, and the edge crack."""

import math
from dataclasses import dataclass

import numpy as np

from rivetwise import Case, FatigueProperties, Message, NotAssessable, Value
from rivetwise.mechanics.fatigue.notch import NotchCycles
from rivetwise.mechanics.fracture.solver.strip import DEEPEST
from rivetwise.plugins.cracks.critical_size import Fracture
from rivetwise.plugins.cracks.geometries.edge import edge_crack
from rivetwise.plugins.cracks.growth import CrackLoading, Growth
from rivetwise.plugins.cracks.growth_patterns import CrackTips, symmetric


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
    case: Case,
    tips: CrackTips,
    load: CrackLoading,
    start: float,
    fracture: Fracture | None,
    arrested: bool,
) -> Failure:
    """Raise `NotAssessable` if the geometry doesn't reach the edge."""
    crack = tips.crack
    if crack.width is None or crack.from_edge or crack.largest < DEEPEST * crack.edge * 0.999:
        last_size, why = Value(crack.largest, "mm"), crack.limited_by
        raise NotAssessable(Message("the geometry ends at {size} ({why})", size=last_size, why=why))
    end = fracture.critical_size(tips, start) if fracture else crack.largest
    to_edge = load.along(crack, start, end)
    if end < crack.largest:
        return Failure(to_edge)
    whole, size = edge_crack(crack.width), crack.edge + tips.far_at(end)
    last = fracture.critical_size(symmetric(whole)) if fracture else whole.largest
    if size >= last:
        return Failure(to_edge, size)
    arrest = None
    if arrested:
        factor = float(whole.factor(np.array([size]))[0])
        unit_k = factor * math.sqrt(math.pi * size)
        notch = _cycles_at_hole(case, load, 2 * unit_k / math.sqrt(math.pi * crack.hole_radius))
        arrest = Arrest(size, crack.hole_radius, factor, notch)
    return Failure(to_edge, size, arrest, load.along(whole, size, last))


def _cycles_at_hole(case: Case, load: CrackLoading, notch_factor: float) -> NotchCycles:
    steel, spectrum = case.material(FatigueProperties), load.loading.spectrum
    occurs = (spectrum.counts > 0) & (spectrum.ranges > 0)
    amplitudes = spectrum.ranges[occurs] * (load.scale * notch_factor / 2)
    curves = steel.cyclic_curve(), steel.life_curve()
    return NotchCycles(*curves, "elastic", amplitudes, spectrum.counts[occurs], "none", amplitudes)
