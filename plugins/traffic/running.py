"""Runs a track's vehicles over a line, each way that counts, with their factors."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Literal, Self

from pydantic import Field, model_validator

from rivetwise import (
    Array,
    Context,
    Factor,
    InputError,
    Listing,
    Mix,
    Name,
    Note,
    Share,
    Span,
    Speed,
    Step,
    Value,
    Vehicle,
    unit_factor,
)
from rivetwise.mechanics.fatigue import Residue
from rivetwise.plugins.traffic.dynamics import DynamicFactor, Dynamics, Site, metres
from rivetwise.plugins.traffic.fleet import Fleet, Flow, flows_of, source_notes
from rivetwise.plugins.traffic.lines import Line
from rivetwise.plugins.traffic.passage import cubes, passage

Direction = Literal["worse", "forward", "backward", "both"]
Runner = Callable[[Vehicle, float | None, bool], Line]
"""Gives the history that a vehicle leaves at a speed, if known, forward or (True) backward."""
MOST_STEPS = 10_000_000
TIE = 1 + 1e-6
"""On a symmetric line the two ways differ only by rounding, and the forward one is reported."""


class Traffic(Fleet):
    """The vehicles of one track or lane, and how they act."""

    direction: Direction = "worse"
    """`forward` enters at the line's start. `both` sends half of the passages each way. `worse`
    takes, for each vehicle, the way with the larger Σ n Δσ³."""
    distribution: Factor = 1.0
    """The member's share of the load."""
    residue: Residue = "repeat"
    """`repeat` closes every cycle of a passage; `half` counts what stays open as half cycles."""
    dynamic_factor: DynamicFactor | None = None
    """A number, or a form with its coefficients. It replaces the ruleset's."""
    determinant_length: Span | None = None
    """The length in the dynamic factor. A simple span's is its span."""
    line_speed: Speed | None = None
    """No vehicle runs faster. It is also the speed of a vehicle that has none."""
    ballasted: bool = False
    """Whether the track lies in ballast, for a dynamic factor of the type `impact`."""
    girder_spacing: Span | None = None
    """The distance between the girders under a track, for the rocking part of `impact`."""
    impact_share: Share | None = None
    """The part of `impact` that counts in fatigue, if this member's is not the ruleset's."""
    checked_vehicles: list[Name] = Field([])
    """The vehicles and mixes that you have compared with their standard's own text."""

    @model_validator(mode="after")
    def _repeats_has_a_mix(self) -> Self:
        if self.repeats is not None and self.mix is None:
            raise ValueError("repeats counts the passages of a mix; give each vehicle its own")
        return self

    @property
    def in_time(self) -> bool:
        """Whether the passages are run with the structure's mass, and so need no factor."""
        return False

    def site(self, simple_span: float | None = None) -> Site:
        return Site(
            determinant_length=self.determinant_length or simple_span,
            line_speed=self.line_speed,
            ballasted=self.ballasted,
            girder_spacing=self.girder_spacing,
            impact_share=self.impact_share,
        )

    def dynamics(self, site: Site, vehicle: Vehicle) -> Dynamics:
        if self.dynamic_factor is None:
            return Dynamics([])
        if self.in_time:
            text = (
                "The passages are run in time, so no dynamic factor is added. Defects of the "
                "track or the road, and the vehicles' own springs, are not in that model."
            )
            return Dynamics([], [Note("assumption", text)])
        return self.dynamic_factor.work_out(site, vehicle)


@dataclass(frozen=True, eq=False)
class Passage:
    """A vehicle going one way. Its history holds the distribution and the dynamic factor."""

    vehicle: Vehicle
    backward: bool
    count: float
    """Passages a year."""
    history: Line
    dynamics: Dynamics
    speed: float | None
    severity: float

    @property
    def name(self) -> str:
        return self.vehicle.name

    @property
    def factor(self) -> float:
        return self.dynamics.factor

    @property
    def way(self) -> str:
        return "backward" if self.backward else "forward"

    def busier(self, times: float) -> "Passage":
        return replace(self, count=self.count * times)


@dataclass(frozen=True, eq=False)
class Run:
    passages: Sequence[Passage]
    notes: Sequence[Note]

    @cached_property
    def worst(self) -> Passage:
        """The passage with the largest range, of those that occur."""
        return max(self.passages, key=lambda one: (one.count > 0, one.history.range))

    @property
    def working(self) -> list[Step]:
        """The dynamic factor of the worst passage."""
        steps = self.worst.dynamics.working
        return [replace(step, title=f"{step.title}, {self.worst.name}") for step in steps]

    @property
    def listings(self) -> list[Listing]:
        columns = ["Vehicle", "Way", "Axles", "Their load", "First to last", "Speed"]
        columns += ["Dynamic factor", "Passages"]
        rows = [_row(one) for one in self.passages]
        return [Listing("The vehicles", columns, rows)] if rows else []


def run_vehicles(
    traffic: Traffic,
    over: Line | Runner,
    context: Context,
    *,
    severity: Callable[[Array], float] | None = None,
    simple_span: float | None = None,
) -> Run:
    """Return the passages of a track's vehicles over a line of one column or of many.

    `severity` ranks histories, to choose the worse way. By default it is Σ n Δ³.
    """
    flows = flows_of(traffic, context)
    if not flows:
        raise InputError("there is no traffic; give vehicles or a mix", field="vehicles")
    if isinstance(over, Line):
        _refuse_too_many_steps(flows, over)
    runner = line_runner(over) if isinstance(over, Line) else over
    site = traffic.site(simple_span)
    passages = [one for flow in flows for one in passages_of(traffic, site, flow, runner, severity)]
    mixes = [context.record(Mix, traffic.mix)] if traffic.mix else []
    used = [*mixes, *(flow.vehicle for flow in flows)]
    notes = source_notes(used, traffic.checked_vehicles, context.structure.use)
    notes += [note for one in passages for note in one.dynamics.notes]
    return Run(passages, list(dict.fromkeys(notes)))


def line_runner(line: Line) -> Runner:
    ways = line, line.mirrored()
    return lambda vehicle, _speed, backward: passage(ways[backward], vehicle)


def ways_of(direction: Direction) -> tuple[bool, ...]:
    """Return whether each way that must be run is the backward one."""
    return {"forward": (False,), "backward": (True,)}.get(direction, (False, True))


def passages_of(
    traffic: Traffic,
    site: Site,
    flow: Flow,
    runner: Runner,
    severity: Callable[[Array], float] | None = None,
) -> list[Passage]:
    severity = severity or partial(cubes, residue=traffic.residue)
    dynamics = traffic.dynamics(site, flow.vehicle)
    speed = site.speed_of(flow.vehicle)
    count = flow.count / 2 if traffic.direction == "both" else flow.count
    # The factors go on the loads, since a frame with slack hangers is not linear.
    loaded = flow.vehicle.scaled(traffic.distribution * dynamics.factor)
    ways = []
    for backward in ways_of(traffic.direction):
        history = runner(loaded, speed, backward)
        taken = dynamics.speed or speed
        rank = severity(history.ordinates)
        ways.append(Passage(flow.vehicle, backward, count, history, dynamics, taken, rank))
    if traffic.direction == "worse":
        return [ways[ways[1].severity > TIE * ways[0].severity]]
    return ways


def _refuse_too_many_steps(flows: Sequence[Flow], line: Line) -> None:
    axles = sum(len(flow.vehicle.axles) for flow in flows)
    if axles * len(line.positions) > MOST_STEPS:
        raise InputError(
            f"{axles:,} axles over a line of {len(line.positions):,} points make more than "
            f"{MOST_STEPS:,} steps; thin out the line, or give the vehicles as weigh_in_motion",
            field="vehicles",
        )


def _row(one: Passage) -> list[Value]:
    speed = Value(one.speed * unit_factor("mm/s", "km/h"), "km/h") if one.speed else Value("–")
    return [
        Value(one.name),
        Value(one.way),
        Value(len(one.vehicle.axles)),
        Value(sum(one.vehicle.axles), "N"),
        metres(sum(one.vehicle.spacings)),
        speed,
        Value(one.factor),
        Value(one.count, "1/year"),
    ]
