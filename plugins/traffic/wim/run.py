"""Runs a weigh-in-motion table over a line."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from rivetwise import (
    Context,
    InputError,
    Listing,
    Message,
    Note,
    Problem,
    ReadOptions,
    Source,
    Step,
    Traffic,
    Value,
    Vehicle,
)
from rivetwise.mechanics.fatigue.rainflow.tally import IN_CLASSES
from rivetwise.mechanics.moving_loads.lines import Line
from rivetwise.mechanics.moving_loads.passages import line_runner
from rivetwise.plugins.traffic.wim.batches import Batch, Faults, batches
from rivetwise.plugins.traffic.wim.layout import find_layout, take_units_from_cells
from rivetwise.plugins.traffic.wim.result import WimResult
from rivetwise.plugins.traffic.wim.settings import WeighInMotion
from rivetwise.plugins.traffic.wim.statistics import VehicleStatistics

FAULTS_SHOWN = 10
MOST_FAULTY = 0.2
LIGHTEST_LORRY_AXLE = 20e3
SHORTEST_FAIR_RECORD = 7 / 365
ANY_VEHICLE = Vehicle(name="", summary="", source="", axles=[1.0], spacings=[])


def run_wim(
    settings: WeighInMotion, traffic: Traffic, line: Line, span: float | None, context: Context
) -> WimResult:
    notes: list[Note] = []
    site = traffic.site(span)

    @cache
    def factor_at(speed: float | None) -> float:
        dynamics = traffic.dynamics(site, replace(ANY_VEHICLE, speed=speed))
        notes.extend(dynamics.notes)
        return dynamics.factor

    statistics, vehicle_filter = (
        VehicleStatistics(traffic, line, factor_at),
        VehicleFilter(settings),
    )
    for path in context.files(settings.file):
        for batch in vehicle_filter.vehicles_in(path, context):
            statistics.add(batch, path.name)
    vehicle_filter.check(statistics)
    rate = _passages(settings, vehicle_filter, statistics.vehicles)
    each = float(rate.result.value) / statistics.vehicles
    flows = [(sample.vehicle, sample.count * each) for sample in statistics.samples.values()]
    runner, cycles = line_runner(line), statistics.tally.cycles()
    return WimResult(
        cycles=replace(cycles, counts=cycles.counts / statistics.vehicles),
        samples=[one for flow in flows for one in traffic.passages_of(site, flow, runner)],
        weights=[(weight, count * each) for weight, count in statistics.weights.items()],
        largest_factor=statistics.largest_factor,
        working=[rate],
        notes=[*notes, *vehicle_filter.notes, *_notes(settings, statistics)],
        listings=[_listing(vehicle_filter, statistics)],
    )


class VehicleFilter:
    """Takes the faulty and the light vehicles out, and counts them."""

    def __init__(self, settings: WeighInMotion) -> None:
        self._settings = settings
        self._examples: list[Problem] = []
        self._presumed: list[str] = []
        self.faults: Counter[str] = Counter()
        self.read = self.light = 0

    def vehicles_in(self, path: Path, context: Context) -> Iterator[Batch]:
        settings = self._settings
        options = ReadOptions(sheet=settings.sheet, decimal=settings.decimal)
        source = context.source(path, options)
        take_units_from_cells(source)
        layout = find_layout(settings, source.columns)
        rows = source.numbers(layout.numeric, layout.only)
        for batch, faults in batches(rows, layout, by_position=settings.positions is not None):
            self.read += len(batch.sizes)
            sound = self._sound(batch, faults, source, min(layout.loads[0]))
            heavy = sound.only(sound.weights >= settings.lightest)
            self.light += len(sound.sizes) - len(heavy.sizes)
            if len(heavy.sizes):
                yield heavy
        self._presumed += source.notes

    def _sound(self, batch: Batch, faults: Faults, source: Source, column: int) -> Batch:
        sound = np.ones(len(batch.sizes), dtype=bool)
        for fault, found in faults.items():
            lines = batch.lines[found & sound].tolist()
            self.faults += Counter({fault: len(lines)})
            for line in lines[: FAULTS_SHOWN - len(self._examples)]:
                self._examples.append(Problem(fault, source.where(line, column)))
            sound &= ~found
        return batch.only(sound)

    def check(self, statistics: VehicleStatistics) -> None:
        faulty = self.faults.total()
        if faulty > (MOST_FAULTY * self.read if self._settings.faulty == "replace" else 0):
            advice = "mend them, or add 'faulty: replace' to take them to be like the rest"
            if faulty > MOST_FAULTY * self.read:
                advice = "that is too many to replace, so check the columns and their units"
            summary = f"{faulty:,} of {self.read:,} vehicles can't be right; {advice}"
            raise InputError([Problem(summary, field="file"), *self._examples])
        if not self.read:
            field = "only" if self._settings.only else "file"
            raise InputError("it leaves no row of the table to use", field=field)
        if not statistics.vehicles:
            raise InputError("every vehicle is lighter; check it and load_unit", field="lightest")
        if statistics.heaviest_axle < LIGHTEST_LORRY_AXLE:
            raise InputError(
                f"the heaviest axle is only {statistics.heaviest_axle / 1000:.3g} kN;"
                " check the unit",
                field="load_unit",
            )

    @property
    def notes(self) -> list[Note]:
        notes = [Note("assumption", text) for text in self._presumed]
        if self.faults:
            text = Message(
                "{faulty:,} of {read:,} weigh-in-motion vehicles can't be right, and are taken to"
                " be like the rest. One is at {where}: {fault}.",
                faulty=self.faults.total(),
                read=self.read,
                where=self._examples[0].where,
                fault=self._examples[0].message,
            )
            notes.append(Note("warning", text))
        return notes


def _passages(settings: WeighInMotion, vehicle_filter: VehicleFilter, used: int) -> Step:
    title = "Weigh-in-motion passages a year"
    if settings.covers is None:
        return Step(title, "n", Value(settings.repeats or 0.0, "1/year"), source="As stated")
    sound = used + vehicle_filter.light
    terms = {"N_u": Value(used), "N_r": Value(vehicle_filter.read), "N_s": Value(sound)}
    return Step(
        title + ", from the vehicles run, read and sound",
        "n",
        Value(used * vehicle_filter.read / sound / settings.covers, "1/year"),
        r"\frac{[[N_u]]}{[[T]]} \cdot \frac{[[N_r]]}{[[N_s]]}",
        terms | {"T": Value(settings.covers, "year")},
    )


def _notes(settings: WeighInMotion, statistics: VehicleStatistics) -> Iterator[Note]:
    yield Note(
        "assumption",
        Message(
            "The vehicles of {file} stand for every year's traffic, and no two of them "
            "are on one lane of the line at once.",
            file=settings.file.name,
        ),
    )
    if not statistics.tally.is_exact:
        yield Note("note", IN_CLASSES)
    if settings.covers and settings.covers < 0.999 * SHORTEST_FAIR_RECORD:
        yield Note("warning", "The weigh-in-motion data cover less than a week.")


def _listing(vehicle_filter: VehicleFilter, statistics: VehicleStatistics) -> Listing:
    mean = sum(weight * count for weight, count in statistics.weights.items()) / statistics.vehicles
    rows: dict[str, Value] = {
        "Vehicles read": Value(vehicle_filter.read),
        **{
            Message("Faulty: {fault}", fault=fault): Value(count)
            for fault, count in vehicle_filter.faults.items()
        },
        "Left out as too light": Value(vehicle_filter.light),
        "Run over the line": Value(statistics.vehicles),
        "Mean weight": Value(float(mean), "N"),
        "Heaviest vehicle": Value(float(max(statistics.weights)), "N"),
        "Heaviest axle": Value(statistics.heaviest_axle, "N"),
    }
    listed = [[Value(name), value] for name, value in rows.items()]
    return Listing("The weigh-in-motion (WIM) vehicles", ["Quantity", "Value"], listed)
