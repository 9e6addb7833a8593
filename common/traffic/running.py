"""Runs a track's vehicles over a line, each way that counts, with their factors."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Self

from pydantic import Field, model_validator

from rivetwise.common.traffic.dynamic_factors import DynamicFactor, Dynamics, Site, metres
from rivetwise.common.traffic.fleet import Fleet, Flow, flows_of, named, records_of, source_notes
from rivetwise.core.contracts.bridge import Name
from rivetwise.core.contracts.context import Context
from rivetwise.core.contracts.figures import Array
from rivetwise.core.contracts.messages import Message
from rivetwise.core.contracts.vehicles import Vehicle
from rivetwise.core.contracts.working import Listing, Note, Step, Value
from rivetwise.core.errors import InputError
from rivetwise.core.fields import Factor, Share, Span, Speed
from rivetwise.core.units import unit_factor
from rivetwise.mechanics.fatigue import Residue
from rivetwise.mechanics.moving_loads.lines import Line
from rivetwise.mechanics.moving_loads.passages import (
    TIE,
    Direction,
    cubed_ranges,
    line_runner,
    ways_of,
)

MOST_STEPS = 10_000_000
History = Callable[[Vehicle, float | None, bool], Line]
"""Gives the history that a vehicle leaves at a speed, if known, forward or (True) backward."""
Severity = Callable[[Array], float]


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

    def vehicle(self, name: str, field: str, context: Context) -> tuple[Vehicle, list[Note]]:
        """Return an installed vehicle that the setting `field` names, with its notes."""
        vehicle = named(Vehicle, name, field, context)
        return vehicle, source_notes([vehicle], self.checked_vehicles, context.structure.use)

    def flows(self, context: Context) -> tuple[list[Flow], list[Note]]:
        """Return each vehicle with its passages a year, and the notes on their sources."""
        if not (flows := flows_of(self, context)):
            raise InputError("there is no traffic; give vehicles or a mix", field="vehicles")
        used = records_of(self, flows, context)
        return flows, source_notes(used, self.checked_vehicles, context.structure.use)

    def run(
        self,
        over: Line | History,
        context: Context,
        *,
        severity: Severity | None = None,
        simple_span: float | None = None,
    ) -> "TrafficRun":
        """Return the vehicles' passages over a line of one column or of many.

        `severity` ranks histories, to choose the worse way. By default it is Σ n Δ³.
        """
        flows, notes = self.flows(context)
        if isinstance(over, Line):
            _refuse_too_many_steps(flows, over)
        runner = line_runner(over) if isinstance(over, Line) else over
        site = self.site(simple_span)
        passages = [one for flow in flows for one in self.passages_of(site, flow, runner, severity)]
        notes += [note for one in passages for note in one.dynamics.notes]
        return TrafficRun(passages, list(dict.fromkeys(notes)))

    def passages_of(
        self,
        site: Site,
        flow: tuple[Vehicle, float],
        runner: History,
        severity: Severity | None = None,
    ) -> list["Passage"]:
        """Return the ways that count, for one vehicle with its passages a year."""
        (vehicle, count), severity = flow, severity or partial(cubed_ranges, residue=self.residue)
        dynamics, speed = self.dynamics(site, vehicle), site.speed_of(vehicle)
        count = count / 2 if self.direction == "both" else count
        # The factors go on the loads, since a frame with tension-only members is not linear.
        loaded = vehicle.scaled(self.distribution * dynamics.factor)
        ways = []
        for backward in ways_of(self.direction):
            history = runner(loaded, speed, backward)
            taken, rank = dynamics.speed or speed, severity(history.ordinates)
            ways.append(Passage(vehicle, backward, count, history, dynamics, taken, rank))
        if self.direction == "worse":
            return [ways[ways[1].severity > TIE * ways[0].severity]]
        return ways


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
class TrafficRun:
    """The passages of a track's vehicles, with their working."""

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
        return [
            replace(step, title=Message.joined((step.title, self.worst.name), ", "))
            for step in steps
        ]

    @property
    def listings(self) -> list[Listing]:
        columns = ["Vehicle", "Way", "Axles", "Their load", "First to last", "Speed"]
        columns += ["Dynamic factor", "Passages"]
        rows = [_row(one) for one in self.passages]
        return [Listing("The vehicles", columns, rows)] if rows else []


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
