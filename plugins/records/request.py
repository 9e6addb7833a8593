"""Turns the options of `rivetwise count` into a counted record."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from rivetwise import (
    CommandContext,
    InputError,
    Message,
    Modulus,
    Note,
    ReadingScale,
    ReadOptions,
    Strength,
    Value,
    printable,
    quote,
    split_quantity,
)
from rivetwise.mechanics.fatigue import Cycles, Residue
from rivetwise.plugins.records.conversion import reading_scale, stress_per_reading, zero_reading
from rivetwise.plugins.records.counting import Counting, count_record
from rivetwise.plugins.records.record import Record
from rivetwise.plugins.records.sampling import doubt, too_slow
from rivetwise.plugins.records.scan import Progress
from rivetwise.plugins.records.settings import SampleRate, Window
from rivetwise.plugins.records.summary import Summary

LONG_RECORD_BYTES = 20_000_000
USUAL_MODULUS = 210e3
"""[MPa] Only for the warning of a range above yield. No result rests on it."""


@dataclass(frozen=True, kw_only=True)
class Request:
    """The options, as typed."""

    paths: Sequence[Path]
    channel: str | None
    options: ReadOptions
    error_codes: Sequence[float]
    unit: str | None
    modulus: str | None
    zero: str | None
    sample_rate: str | None
    gate: str | None
    drift: str | None
    residue: Residue
    yield_strength: str


def summary_of(request: Request, context: CommandContext) -> Summary:
    modulus = _read(Modulus, request.modulus, "modulus")
    strength = _read(Strength, request.yield_strength, "yield-strength")
    record = Record(
        request.paths, partial(context.source, options=request.options), request.channel
    )
    unit = printable(request.unit or record.column.unit)
    scale = ReadingScale.of_unit(unit)
    if modulus or (request.unit and (scale or ReadingScale.of_unit(record.column.unit))):
        scale = reading_scale(record.column.unit, request.unit)
    factor = stress_per_reading(scale, modulus) if scale and modulus else 1.0
    counting = Counting(
        residue=request.residue,
        error_codes=request.error_codes,
        zero=zero_reading(request.zero, scale),
        gate=None if request.gate is None else _gate(request.gate, scale, modulus, factor),
        drift=_read(Window, request.drift, "drift"),
        sample_rate=_read(SampleRate, request.sample_rate, "sample-rate"),
    )
    with _progress(record) as progress:
        counted = count_record(record, counting, unit, progress)
    cycles = counted.cycles
    largest = float(cycles.ranges.max(initial=0))
    stress = largest * stress_per_reading(scale, modulus or USUAL_MODULUS) if scale else 0.0
    slow = too_slow(record.label, counted.step, record.statistic, None, passage=False)
    if counted.step is None:
        slow = doubt(record.label, None, record.statistic, None)
    return Summary(
        files=[path.name for path in record.paths],
        title=printable(f"{record.label} of {record.name}"),
        channel=record.label,
        unit="MPa" if modulus else unit,
        cycles=Cycles(cycles.ranges * factor, cycles.means * factor, cycles.counts),
        knows_means=request.zero is not None,
        samples=counted.samples,
        missing=counted.missing,
        seconds=counted.seconds,
        notes=[
            *counted.notes,
            *([Note("warning", slow)] if slow else []),
            *_above_yield(stress, strength),
        ],
    )


def _read(kind: Any, text: str | None, option: str) -> float | None:
    try:
        return None if text is None else float(TypeAdapter(kind).validate_python(text))
    except ValidationError as error:
        reason = error.errors()[0]["msg"].removeprefix("Value error, ")
        raise InputError(reason.replace("Input should", "it must"), field=option) from None


def _gate(text: str, scale: ReadingScale | None, modulus: float | None, factor: float) -> float:
    """Return the gate as a reading."""
    try:
        number, unit = split_quantity(text)
        given = ReadingScale.of_quantity(text) if unit and scale else None
    except ValueError as error:
        raise InputError(str(error), field="gate") from None
    if number <= 0 or (unit and not given):
        raise InputError(f"{quote(text)} is not a bare number above zero", field="gate")
    if not given or not scale:
        return number / factor
    if given.quantity == scale.quantity:
        return given.size / scale.size
    return stress_per_reading(given, modulus) / stress_per_reading(scale, modulus)


def _above_yield(stress: float, strength: float | None) -> Iterator[Note]:
    if strength and stress > strength:
        yield Note(
            "warning",
            Message(
                "The largest range, about {stress:.0f}, is above a yield strength of"
                " {strength:.4g}. Check the unit, and look for spikes.",
                stress=Value(stress, "MPa"),
                strength=Value(strength, "MPa"),
            ),
        )


@contextmanager
def _progress(record: Record) -> Iterator[Progress]:
    size = sum(path.stat().st_size for path in record.paths)
    if size < LONG_RECORD_BYTES or not sys.stderr.isatty():
        yield lambda share: None
        return
    from rich.console import Console
    from rich.progress import Progress as Bar

    with Bar(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Counting", total=1)
        yield lambda share: bar.update(task, completed=share)
