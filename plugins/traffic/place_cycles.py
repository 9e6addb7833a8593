"""The cycles at each of a member's places: all at once where that is possible and pays."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from rivetwise import Context, Influence, Loading, Vehicle
from rivetwise.mechanics.moving_loads import Line
from rivetwise.plugins.traffic.governing import Counted
from rivetwise.plugins.traffic.history import in_period
from rivetwise.plugins.traffic.settings import TrafficSettings
from rivetwise.plugins.traffic.tracks import Quick

PASSAGES_THAT_REPAY_NUMBA = 1000
MEETINGS_LIKE_A_PASSAGE = 10_000
"""So many meetings of an axle with a corner take as long as the rest of a passage does."""
MOST_MEETINGS = 10_000_000


@dataclass
class _Work:
    passages: float = 0


def one_by_one(loadings: Sequence[Loading]) -> Counted:
    parts = []
    for place, loading in enumerate(loadings):
        for period, one in enumerate([x.spectrum for x in loading.periods] or [loading.spectrum]):
            labels = (np.full(len(one.ranges), label) for label in (place, period))
            parts.append((*labels, one.ranges, one.means, one.counts))
    return Counted(*map(np.concatenate, zip(*parts, strict=True)))


class Run(NamedTuple):
    period: int
    vehicle: Vehicle
    passages: float
    factor: float
    """On its loads: the distribution and the dynamic factor."""


def compiled_runs(
    settings: TrafficSettings, sample: Influence, places: int, context: Context
) -> list[Run]:
    """Return none for traffic that the compiled code can't count, or while there is little work."""
    periods = [own for _, _, own in settings.by_period()]
    if sample.history or settings.second_track or any(x.weigh_in_motion for x in periods):
        return []
    runs = []
    for period, own in enumerate(periods):
        site = own.site(sample.simple_span)
        with in_period(settings, period, settings.traffic, context):
            flows, _ = own.flows(context)
        for vehicle, passages in flows:
            factor = own.distribution * own.dynamics(site, vehicle).factor
            runs.append(Run(period, vehicle, passages, factor))
    axles = sum(len(run.vehicle.axles) for run in runs)
    if axles * len(sample.positions) > MOST_MEETINGS or any(
        run.vehicle.spread or run.vehicle.adverse_only for run in runs
    ):
        return []
    work = context.once(_Work, _Work)
    work.passages += places * (len(runs) + axles * len(sample.positions) / MEETINGS_LIKE_A_PASSAGE)
    return runs if work.passages >= PASSAGES_THAT_REPAY_NUMBA else []


def all_at_once(runs: Sequence[Run], lines: Line, settings: TrafficSettings) -> Counted:
    from rivetwise.mechanics.moving_loads.many_lines import ManyLines

    many, parts = ManyLines(lines, settings.direction, settings.residue), []
    for period, vehicle, passages, factor in runs:
        places, cycles = many.cycles(vehicle)
        scaled = cycles * (factor * (passages > 0), factor * (passages > 0), passages)
        parts.append((places, np.full(len(places), period), *scaled.T))
    return Counted(*map(np.concatenate, zip(*parts, strict=True)))


def quick_on(line: Influence, settings: TrafficSettings) -> Quick:
    from rivetwise.mechanics.moving_loads import many_lines

    return Quick(
        many_lines.turning_runner(Line(line.positions.astype(float), line.ordinates.astype(float))),
        partial(many_lines.compiled_severity, residue=settings.residue),
        many_lines.compiled_cycles,
    )
