"""The cycles at each of a member's places: all at once where that is possible and pays."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rivetwise import Context, Influence, Loading, Vehicle
from rivetwise.mechanics.moving_loads import Line
from rivetwise.plugins.traffic.governing import Counted
from rivetwise.plugins.traffic.history import in_period
from rivetwise.plugins.traffic.settings import TrafficSettings

PASSAGES_THAT_REPAY_NUMBA = 1500


@dataclass
class _Work:
    passages: int = 0


def one_by_one(loadings: Sequence[Loading]) -> Counted:
    parts = []
    for place, loading in enumerate(loadings):
        for period, one in enumerate([x.spectrum for x in loading.periods] or [loading.spectrum]):
            labels = (np.full(len(one.ranges), label) for label in (place, period))
            parts.append((*labels, one.ranges, one.means, one.counts))
    return Counted(*map(np.concatenate, zip(*parts, strict=True)))


def all_at_once(
    settings: TrafficSettings, lines: Line, sample: Influence, context: Context
) -> Counted | None:
    """Return None for traffic that only the whole loading can count, or for little work."""
    periods = [own for _, _, own in settings.by_period()]
    if sample.history or settings.second_track or any(x.weigh_in_motion for x in periods):
        return None
    flows: list[tuple[int, Vehicle, float, float]] = []
    for period, own in enumerate(periods):
        site = own.site(sample.simple_span)
        with in_period(settings, period, settings.traffic, context):
            listed, _ = own.flows(context)
        for vehicle, passages in (flow for flow in listed if flow.passages):
            factor = own.distribution * own.dynamics(site, vehicle).factor
            flows.append((period, vehicle, passages, factor))
    if not flows or any(vehicle.spread or vehicle.adverse_only for _, vehicle, *_ in flows):
        return None
    work = context.once(_Work, _Work)
    work.passages += len(flows) * lines.ordinates.shape[1]
    if work.passages < PASSAGES_THAT_REPAY_NUMBA:
        return None
    from rivetwise.mechanics.moving_loads.many_lines import ManyLines

    many, parts = ManyLines(lines, settings.direction, settings.residue), []
    for period, vehicle, passages, factor in flows:
        places, cycles = many.cycles(vehicle)
        scaled = cycles * (factor, factor, passages)
        parts.append((places, np.full(len(places), period), *scaled.T))
    return Counted(*map(np.concatenate, zip(*parts, strict=True)))
