"""Turns the passages over a frame into loads on a joint's cuts."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from rivetwise import Context, InputError, NotAssessable, Note
from rivetwise.common.traffic.running import Passage, TrafficRun
from rivetwise.mechanics.fatigue import Residue
from rivetwise.mechanics.moving_loads.passages import TIE, cubed_ranges
from rivetwise.plugins.frames.influence import histories_of
from rivetwise.plugins.frames.joints.layout import Floats
from rivetwise.plugins.frames.joints.linear import UnitCases
from rivetwise.plugins.frames.joints.placing import Placed
from rivetwise.plugins.frames.joints.settings import JointSettings

LEAST_STEPS = 400
"""A pin's pressure is not linear in its force, so a peak can lie between a history's corners."""
LEAST_FORCE = 1e-3
"""[N] Less is only rounding."""
MOST_COUNTS = 5000
"""Passages times holes."""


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
