"""Turns the passages over a frame into loads on a joint's cuts, and picks their turning points."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from rivetwise import Context, InputError, NotAssessable, Note, Passage, TrafficRun
from rivetwise.mechanics.fatigue import Residue
from rivetwise.mechanics.moving_loads.passages import TIE, count_passage, cubed_ranges
from rivetwise.plugins.frames.influence import histories_of
from rivetwise.plugins.frames.joints.declarations import JointSettings
from rivetwise.plugins.frames.joints.layout import Floats
from rivetwise.plugins.frames.joints.linear import UnitCases
from rivetwise.plugins.frames.joints.placing import Placed

LEAST_STEPS = 400
"""A pin's pressure is not linear in its force, so a peak can lie between a history's corners."""
LEAST_FORCE = 1e-3
"""[N] Less is only rounding."""
MOST_COUNTS = 5000
"""Passages times holes."""
MOST_LOAD_STEPS = 80
RANGE_KEPT = 0.99
DAMAGE_KEPT = 0.9
SLOPE = 5
"""Of Σ Δσ^m, which stands for damage. Long lives are steeper, so they lose less than it does."""
QUIET = 0.25
"""A place with less than this share of the largest range is no reason for another step."""


@dataclass(frozen=True, eq=False)
class LoadHistory:
    """The loads on the joint in one passage."""

    number: int
    name: str
    count: float
    """A year."""
    positions: Floats
    loads: Floats
    """The frame's forces as [step, cut, component], with the dead load."""
    motions: Floats | None = None
    """The frame's motions likewise, if they drive the joint."""

    def at(self, steps: list[int]) -> "LoadHistory":
        motions = None if self.motions is None else self.motions[steps]
        positions, loads = self.positions[steps], self.loads[steps]
        return replace(self, positions=positions, loads=loads, motions=motions)

    def taken_by(self, cases: UnitCases) -> Floats:
        """Return the loads on the cuts of the linear model."""
        return self.loads if self.motions is None else cases.loads_under(self.motions)


def run_both_ways(settings: JointSettings, placed: Placed, context: Context) -> TrafficRun:
    """Which way is worse shows only at the holes, so both are kept until then."""
    if settings.direction == "worse":
        settings = settings.model_copy(update={"direction": "both"})
    runner = histories_of(
        placed.effect, placed.frame.named_track(settings.track), settings.transient
    )
    run = settings.run(runner, context, severity=lambda _: 0.0)
    for one in run.passages:
        if one.vehicle.adverse_only:
            raise InputError(
                f"{one.name} is a load model that stands wherever it does harm, so its forces on a "
                "joint never act together; give real vehicles",
                field="vehicles",
            )
    if not (occurring := [one for one in run.passages if one.count]):
        raise InputError("none of them ever passes; check their repeats", field="vehicles")
    return TrafficRun(occurring, run.notes)


def make_histories(
    placed: Placed, passages: Sequence[Passage]
) -> tuple[Placed, list[LoadHistory], list[Note]]:
    """Return the joint as it suits these passages, their loads on it, and what was left out."""
    if len(passages) * len(placed.layout.holes) > MOST_COUNTS:
        raise NotAssessable(
            f"{len(passages)} passages at {len(placed.layout.holes)} holes are more than the "
            f"{MOST_COUNTS} that a submodel counts. Gather the vehicles into fewer kinds."
        )
    dead = placed.effect.dead
    padded = [_from_rest(one.history.positions, one.history.ordinates) for one in passages]
    forces = [placed.member_forces(live if dead is None else live + dead) for _, live in padded]
    placed, notes = placed.suited_to(np.concatenate(forces))
    histories = [
        LoadHistory(n, f"{one.name}, {one.way}", one.count, padded[n][0], placed.loads(forces[n]))
        for n, one in enumerate(passages)
    ]
    if not any(np.ptp(history.loads, axis=0).max() > LEAST_FORCE for history in histories):
        raise NotAssessable(
            "This traffic puts no force on the joint. Check its member, its track and `forces`."
        )
    return placed, histories, notes


def worse_ways(
    run: TrafficRun, histories: Sequence[LoadHistory], cases: UnitCases, residue: Residue
) -> tuple[TrafficRun, list[LoadHistory]]:
    """Send all of each vehicle's passages the way that has the largest Σ n Δσ³ at any hole."""

    def severity(history: LoadHistory) -> float:
        return max(cubed_ranges(hoop, residue) for hoop in most_stressed_points(cases, history).T)

    pairs = zip(histories[::2], histories[1::2], strict=True)
    kept = [back if severity(back) > TIE * severity(forth) else forth for forth, back in pairs]
    kept = [replace(history, count=2 * history.count) for history in kept]
    passages = [replace(run.passages[history.number], count=history.count) for history in kept]
    return TrafficRun(passages, run.notes), kept


def most_stressed_points(cases: UnitCases, history: LoadHistory) -> Floats:
    """Return [step, hole]: the hoop stress at the point of each hole where its range is largest."""
    loads = history.taken_by(cases)
    hoops = (cases.hoop_stress(loads, hole) for hole in range(len(cases.layout.holes)))
    flat = (hoop.reshape(len(hoop), -1) for hoop in hoops)
    return np.column_stack([one[:, np.ptp(one, axis=0).argmax()] for one in flat])


def _from_rest(positions: Floats, columns: Floats) -> tuple[Floats, Floats]:
    """Return a history that starts and ends with no vehicle, in at least `LEAST_STEPS` steps."""
    table = np.column_stack([np.pad(positions, 1, "edge"), np.pad(columns, ((1, 1), (0, 0)))])
    parts = math.ceil(LEAST_STEPS / len(positions))
    steps = np.arange((len(table) - 1) * parts + 1) / parts
    fine = np.column_stack([np.interp(steps, np.arange(len(table)), one) for one in table.T])
    return fine[:, 0], fine[:, 1:]


def turning_points(cases: UnitCases, histories: Sequence[LoadHistory]) -> list[LoadHistory]:
    """Return the passages at their turning points, after the extremes of the worst one."""
    signals = [most_stressed_points(cases, history) for history in histories]
    worst = int(np.argmax([np.ptp(one, axis=0).max() for one in signals]))
    turning = [turning_steps(one, MOST_LOAD_STEPS) for one in signals]
    settling = histories[worst].at(extreme_steps(signals[worst]))
    return [settling, *(one.at(steps) for one, steps in zip(histories, turning, strict=True))]


def extreme_steps(signals: Floats) -> list[int]:
    """Return few steps, the first and last among them, that keep each range of [step, place]."""
    signals = _scaled(signals)
    steps = [0, len(signals) - 1]
    while True:
        kept = signals[steps]
        beyond = np.maximum(signals - kept.max(axis=0), kept.min(axis=0) - signals).max(axis=1)
        if beyond.max() <= (1 - RANGE_KEPT) / 2:
            return steps
        steps = sorted([*steps, int(beyond.argmax())])


def turning_steps(signals: Floats, most: int) -> list[int]:
    """Return steps that keep each place's damage too. It gives up with more than `most`."""
    steps, signals = extreme_steps(signals), _scaled(signals)
    needed = DAMAGE_KEPT * _damages(signals)
    while len(steps) <= most and (short := _damages(signals[steps]) < needed).any():
        missed = [_largest_missed(signals[a : b + 1, short], a) for a, b in pairwise(steps)]
        steps = sorted({*steps, *max(missed)[1:]})
    return steps


def _scaled(signals: Floats) -> Floats:
    """Return the places that matter, each with a range of 1."""
    ranges = np.ptp(signals, axis=0)
    lively = ranges >= QUIET * ranges.max()
    return np.asarray(signals[:, lively] / (ranges[lively] if ranges.any() else 1))


def _damages(signals: Floats) -> Floats:
    counted = (count_passage(signal) for signal in signals.T)
    return np.array([cycles.counts @ cycles.ranges**SLOPE for cycles in counted])


def _largest_missed(signals: Floats, first: int) -> tuple[float, int, int]:
    """Return the furthest that a signal runs against its way between two steps, and from where to
    where."""
    rising = signals * np.where(signals[-1] < signals[0], -1, 1)
    back = np.maximum.accumulate(rising) - rising
    end, place = divmod(int(back.argmax()), back.shape[1])
    return float(back.max()), first + int(rising[: end + 1, place].argmax()), first + end
