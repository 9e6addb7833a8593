"""Which vehicles use a track, and how often."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Annotated, NamedTuple, Self, TypeVar

from pydantic import Field, model_validator

from rivetwise import (
    Context,
    Declaration,
    Factor,
    Force,
    InputError,
    Message,
    Mix,
    Name,
    Note,
    Rate,
    Span,
    Speed,
    Vehicle,
)
from rivetwise.mechanics.moving_loads.passages import MOST_AXLES

RecordT = TypeVar("RecordT", Vehicle, Mix)


class VehicleEntry(Declaration):
    """A vehicle by its name, or by its own axles."""

    name: Name | None = None
    """An installed vehicle (`rivetwise list vehicles`); with `axles`, only a label."""
    axles: list[Annotated[Force, Field(gt=0)]] = Field([], max_length=MOST_AXLES)
    """The axle loads, front to back."""
    spacings: list[Span] = Field([])
    """The distances between consecutive axles."""
    repeats: Rate
    """How often it passes."""
    speed: Speed | None = None
    """Replaces a named vehicle's own."""
    scale: Factor = 1.0
    """Multiplies its loads: 0.75 makes Cooper E80 an E60."""

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if not self.axles and (self.name is None or self.spacings):
            raise ValueError("give a vehicle's name, or its axles and spacings")
        if self.axles and len(self.spacings) != len(self.axles) - 1:
            raise ValueError(
                f"{len(self.axles)} axles need {len(self.axles) - 1} spacings, "
                f"but there are {len(self.spacings)}"
            )
        return self


class Fleet(Declaration):
    vehicles: list[VehicleEntry] = Field([], max_length=10_000)
    """The vehicles, each with its `repeats`."""
    mix: Name | None = None
    """An installed mix of vehicles (`rivetwise list mixes`). It adds to `vehicles`."""
    repeats: Rate | None = None
    """All the passages of the mix. A railway mix has its own, which this replaces."""


class Flow(NamedTuple):
    """A vehicle and its passages a year."""

    vehicle: Vehicle
    passages: float


def flows_of(fleet: Fleet, context: Context) -> list[Flow]:
    flows = _mixed(fleet, context)
    for index, entry in enumerate(fleet.vehicles):
        flows.append(Flow(_vehicle(entry, index, context), entry.repeats))
    return flows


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
    if entry.axles:
        vehicle = Vehicle(
            name=entry.name or f"Vehicle {index + 1}",
            summary="The user's own",
            source="the bridge file",
            checked=True,
            axles=entry.axles,
            spacings=entry.spacings,
        )
    else:
        vehicle = named(Vehicle, entry.name or "", f"vehicles.{index}.name", context)
    return replace(vehicle.scaled(entry.scale), speed=entry.speed or vehicle.speed)
