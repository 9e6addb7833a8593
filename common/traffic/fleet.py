"""Which vehicles use a track, and how often."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Annotated, NamedTuple, Self, TypeVar

from pydantic import BeforeValidator, Field, model_validator

from rivetwise.core.contracts.bridge import Name
from rivetwise.core.contracts.context import Context
from rivetwise.core.contracts.messages import Message
from rivetwise.core.contracts.vehicles import Mix, Vehicle
from rivetwise.core.contracts.working import Note
from rivetwise.core.errors import InputError
from rivetwise.core.fields import Declaration, Factor, Force, Measure, Rate, Span, Speed
from rivetwise.mechanics.moving_loads.passages import MOST_AXLES

RecordT = TypeVar("RecordT", Vehicle, Mix)
TONNE = 9810.0
"""Its weight [N]."""


def _in_tonnes(given: object) -> object:
    if not isinstance(given, str):
        return given
    yearly = re.sub(r"\s*(/|per\s|a\s)\s*year\s*$", "", given)
    return re.sub(r"^([\d.]+)\s*(Mt|million t|million tonnes)$", r"\1e6 t", yearly)


Tonnage = Annotated[float, Field(ge=1), Measure("t", "25e6 t"), BeforeValidator(_in_tonnes)]


class Axles(Declaration):
    name: Name | None = None
    """An installed vehicle (`rivetwise list vehicles`); with `axles`, only a label."""
    axles: list[Annotated[Force, Field(gt=0)]] = Field([], max_length=MOST_AXLES)
    """The axle loads, front to back."""
    spacings: list[Span] = Field([])
    """The distances between consecutive axles."""

    def check_axles(self) -> None:
        if not self.axles and (self.name is None or self.spacings):
            raise ValueError("give a vehicle's name, or its axles and spacings")
        if self.axles and len(self.spacings) != len(self.axles) - 1:
            raise ValueError(
                f"{len(self.axles)} axles need {len(self.axles) - 1} spacings, "
                f"but there are {len(self.spacings)}"
            )


class Car(Axles):
    """A locomotive, a coach or a wagon of a consist, or a row of alike ones."""

    count: int = Field(1, ge=1, le=MOST_AXLES)
    """How many follow one another."""
    gap: Span | None = None
    """From the last axle ahead to the first axle of each of these. It replaces the train's."""

    @model_validator(mode="after")
    def _whole(self) -> Self:
        self.check_axles()
        return self


class VehicleEntry(Axles):
    """A vehicle by its name, by its own axles, or as a consist."""

    consist: Annotated[list[Car], Field(min_length=1, max_length=MOST_AXLES)] | None = None
    """A train's locomotives and wagons, front to back. Its `name` is then only a label."""
    gap: Span | None = None
    """In a consist: from the last axle of one vehicle to the first axle of the next."""
    repeats: Rate
    """How often it passes."""
    speed: Speed | None = None
    """Replaces a named vehicle's own."""
    scale: Factor = 1.0
    """Multiplies its loads: 0.75 makes Cooper E80 an E60."""

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if self.consist is None:
            if self.gap is not None:
                raise ValueError("gap goes with a consist; between axles, give spacings")
            self.check_axles()
        elif self.axles or self.spacings:
            raise ValueError("give either a consist, or axles and spacings")
        return self


class Fleet(Declaration):
    vehicles: list[VehicleEntry] = Field([], max_length=10_000)
    """The vehicles, each with its `repeats`."""
    mix: Name | None = None
    """An installed mix of vehicles (`rivetwise list mixes`). It adds to `vehicles`."""
    repeats: Rate | None = None
    """All the passages of the mix. A railway mix has its own, which this replaces."""
    tonnage: Tonnage | None = None
    """The gross tonnes a year, at 9.81 kN/t. All the passages are scaled alike to carry it."""


class Flow(NamedTuple):
    """A vehicle and its passages a year."""

    vehicle: Vehicle
    passages: float

    @property
    def tonnes(self) -> float:
        return self.vehicle.weight * self.passages / TONNE if self.passages else 0.0


def flows_of(fleet: Fleet, context: Context) -> list[Flow]:
    flows = _mixed(fleet, context)
    for index, entry in enumerate(fleet.vehicles):
        flows.append(Flow(_vehicle(entry, index, context), entry.repeats))
    return _carrying(fleet.tonnage, flows) if fleet.tonnage and flows else flows


def records_of(fleet: Fleet, flows: Sequence[Flow], context: Context) -> list[Vehicle | Mix]:
    """Return all that the flows rest on: the mix, the vehicles, and the named parts of consists."""
    cars = (car for entry in fleet.vehicles for car in entry.consist or ())
    return [
        *([context.record(Mix, fleet.mix)] if fleet.mix else []),
        *(flow.vehicle for flow in flows),
        *(context.record(Vehicle, car.name) for car in cars if car.name and not car.axles),
    ]


def _carrying(tonnage: float, flows: Sequence[Flow]) -> list[Flow]:
    for vehicle in (flow.vehicle for flow in flows if math.isinf(flow.vehicle.weight)):
        text = f"{vehicle.name} has a load with no end, and so no weight; leave the tonnage out"
        raise InputError(text, field="tonnage")
    if not (carried := sum(flow.tonnes for flow in flows)):
        raise InputError("no vehicle passes; give repeats above zero", field="tonnage")
    return [Flow(vehicle, passages * tonnage / carried) for vehicle, passages in flows]


def source_notes(records: Iterable[Vehicle | Mix], checked: Sequence[str], use: str) -> list[Note]:
    """Return what the signer must know of some vehicles and mixes."""
    notes = []
    unchecked: dict[tuple[str, str], dict[str, None]] = {}
    for record in records:
        if not record.checked and record.name not in checked:
            unchecked.setdefault((record.source, record.known), {})[record.name] = None
        if isinstance(record, Vehicle) and record.remark:
            notes.append(Note("note", Message.joined((record.name, record.remark), ": ")))
        if (
            isinstance(record, Vehicle)
            and use != "other"
            and record.use not in (None, use, "other")
        ):
            text = "The traffic has {own} vehicles, but the structure's use is {use}."
            notes.append(Note("warning", Message(text, own=record.use, use=use)))
    for (source, known), names in unchecked.items():
        text = f"{', '.join(names)}: not compared with the text of {source}"
        notes.append(Note("unchecked", f"{text}; known {known}." if known else f"{text}."))
    return notes


def named(kind: type[RecordT], name: str, field: str, context: Context) -> RecordT:
    """Return an installed vehicle or mix, or say which key it belongs under."""
    other, key = (Mix, "mix") if kind is Vehicle else (Vehicle, "vehicles")
    try:
        return context.record(kind, name)
    except InputError as error:
        if any(record.name == name for record in context.installed(other)):
            raise InputError(f"'{name}' belongs under '{key}'", field=field) from None
        raise InputError(replace(problem, field=field) for problem in error.problems) from None


def _mixed(fleet: Fleet, context: Context) -> list[Flow]:
    if fleet.mix is None:
        return []
    mix = named(Mix, fleet.mix, "mix", context)
    repeats = mix.repeats if fleet.repeats is None else fleet.repeats
    if repeats is None and fleet.tonnage and not fleet.vehicles:
        repeats = 1.0
    if repeats is None:
        raise InputError(
            f"the mix '{mix.name}' gives only shares; add its passages, as in "
            "'repeats: 500000/year'",
            field="repeats",
        )
    total = sum(mix.shares.values())
    return [
        Flow(named(Vehicle, name, "mix", context), repeats * share / total)
        for name, share in mix.shares.items()
    ]


def _vehicle(entry: VehicleEntry, index: int, context: Context) -> Vehicle:
    field, label = f"vehicles.{index}", entry.name or f"Vehicle {index + 1}"
    if entry.consist:
        vehicle = _coupled(entry, label, field, context)
    else:
        vehicle = _single(entry, label, field, context)
    vehicle = vehicle if entry.scale == 1 else vehicle.scaled(entry.scale)
    return replace(vehicle, speed=entry.speed) if entry.speed else vehicle


def _single(entry: Axles, label: str, field: str, context: Context) -> Vehicle:
    if entry.axles:
        return _own(label, entry.axles, entry.spacings)
    return named(Vehicle, entry.name or "", f"{field}.name", context)


def _own(name: str, axles: Sequence[float], spacings: Sequence[float]) -> Vehicle:
    return Vehicle(
        name=name,
        summary="The user's own",
        source="the bridge file",
        checked=True,
        axles=axles,
        spacings=spacings,
    )


def _coupled(train: VehicleEntry, label: str, field: str, context: Context) -> Vehicle:
    axles: list[float] = []
    spacings: list[float] = []
    speeds = []
    for index, car in enumerate(train.consist or ()):
        at = f"{field}.consist.{index}"
        one, gap = _single(car, label, at, context), car.gap or train.gap
        if one.spread or one.adverse_only:
            text = f"{one.name} is a load model, which can't be coupled; give real vehicles"
            raise InputError(text, field=f"{at}.name")
        if len(axles) + car.count * len(one.axles) > MOST_AXLES:
            raise InputError(f"the train is past the limit of {MOST_AXLES} axles", field=at)
        if gap is None and (index or car.count > 1):
            text = "missing; give the distance from the last axle ahead, as in 'gap: 3.5 m'"
            raise InputError(text, field=f"{at}.gap")
        axles += [*one.axles] * car.count
        spacings += [gap or 0.0, *one.spacings] * car.count
        speeds.append(one.speed)
    return replace(_own(label, axles, spacings[1:]), speed=min(filter(None, speeds), default=None))
