"""Turns the passages over a frame into loads on a joint's cuts."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from rivetwise import Context, InputError, NotAssessable, Note
from rivetwise.mechanics.fatigue import Residue
from rivetwise.plugins.frames.joints.layout import Floats
from rivetwise.plugins.frames.joints.linear import UnitCases
from rivetwise.plugins.frames.joints.placing import Placed
from rivetwise.plugins.frames.joints.settings import JointSettings
from rivetwise.plugins.traffic.framed import frame_runner
from rivetwise.plugins.traffic.passage import cubes
from rivetwise.plugins.traffic.running import TIE, Passage, Run, run_vehicles

LEAST_STEPS = 400
"""A pin's pressure is not linear in its force, so a peak can lie between a history's corners."""
LEAST_FORCE = 1e-3
"""[N] Less is only rounding."""
MOST_COUNTS = 5000
"""Passages times holes."""


@dataclass(frozen=True, eq=False)
class Trip:
    """One passage, as the joint feels it."""

    number: int
    name: str
    count: float
    """A year."""
    positions: Floats
    loads: Floats
    """The frame's forces as [step, cut, component], with the dead load."""
    motions: Floats | None = None
    """The frame's motions likewise, if they drive the joint."""

    def at(self, steps: list[int]) -> "Trip":
        motions = None if self.motions is None else self.motions[steps]
        positions, loads = self.positions[steps], self.loads[steps]
        return replace(self, positions=positions, loads=loads, motions=motions)

    def taken_by(self, cases: UnitCases) -> Floats:
        """Return the loads on the cuts of the linear model."""
        return self.loads if self.motions is None else cases.loads_under(self.motions)


def run_both_ways(settings: JointSettings, placed: Placed, context: Context) -> Run:
    """Which way is worse shows only at the holes, so both are kept until then."""
    if settings.direction == "worse":
        settings = settings.model_copy(update={"direction": "both"})
    runner = frame_runner(placed.effect, settings.track, settings.transient)
    run = run_vehicles(settings, runner, context, severity=lambda _: 0.0)
    for one in run.passages:
        if one.vehicle.adverse_only:
            raise InputError(
                f"{one.name} is a load model that stands wherever it does harm, so its forces on a "
                "joint never act together; give real vehicles",
                field="vehicles",
            )
    if not (occurring := [one for one in run.passages if one.count]):
        raise InputError("none of them ever passes; check their repeats", field="vehicles")
    return Run(occurring, run.notes)


def make_trips(
    placed: Placed, passages: Sequence[Passage]
) -> tuple[Placed, list[Trip], list[Note]]:
    """Return the joint as it suits these passages, their loads on it, and what was left out."""
    if len(passages) * len(placed.layout.holes) > MOST_COUNTS:
        raise NotAssessable(
            f"{len(passages)} passages at {len(placed.layout.holes)} holes are more than the "
            f"{MOST_COUNTS} that a submodel counts. Gather the vehicles into fewer kinds."
        )
    dead = placed.effect.dead
    histories = [_from_rest(one.history.positions, one.history.ordinates) for one in passages]
    forces = [placed.member_forces(live if dead is None else live + dead) for _, live in histories]
    placed, notes = placed.suited_to(np.concatenate(forces))
    trips = [
        Trip(n, f"{one.name}, {one.way}", one.count, histories[n][0], placed.loads(forces[n]))
        for n, one in enumerate(passages)
    ]
    if not any(np.ptp(trip.loads, axis=0).max() > LEAST_FORCE for trip in trips):
        raise NotAssessable(
            "This traffic puts no force on the joint. Check its member, its track and `forces`."
        )
    return placed, trips, notes


def worse_ways(
    run: Run, trips: Sequence[Trip], cases: UnitCases, residue: Residue
) -> tuple[Run, list[Trip]]:
    """Send all of each vehicle's passages the way that has the largest Σ n Δσ³ at any hole."""

    def severity(trip: Trip) -> float:
        return max(cubes(history, residue) for history in liveliest_points(cases, trip).T)

    pairs = zip(trips[::2], trips[1::2], strict=True)
    kept = [back if severity(back) > TIE * severity(forth) else forth for forth, back in pairs]
    kept = [replace(trip, count=2 * trip.count) for trip in kept]
    passages = [replace(run.passages[trip.number], count=trip.count) for trip in kept]
    return Run(passages, run.notes), kept


def liveliest_points(cases: UnitCases, trip: Trip) -> Floats:
    """Return [step, hole]: the hoop stress at the point of each hole where its range is largest."""
    loads = trip.taken_by(cases)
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
