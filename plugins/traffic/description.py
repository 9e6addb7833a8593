"""What the result says, once, of an entry of the bridge's `traffic`."""

import math
from collections.abc import Iterator, Sequence
from datetime import date

from rivetwise import (
    Calculation,
    Context,
    InputError,
    Listing,
    Message,
    Note,
    Value,
    Vehicle,
    unit_factor,
)
from rivetwise.plugins.traffic.beam_lines import metres
from rivetwise.plugins.traffic.history import in_period
from rivetwise.plugins.traffic.settings import TrafficEntry
from rivetwise.plugins.traffic.tracks import under

GIVES = {
    "growth": "Growth of the traffic a year",
    "rated_for": "Load that it must carry, which is not checked",
}
LONGEST_GROUP = 8
NOTHING = Value("–")
Row = list[Value]


def describe(name: str, context: Context) -> Calculation:
    entry = context.entry("traffic", name, TrafficEntry)
    told, start = _Description(context), context.structure.built
    for index, (label, until, own) in enumerate(entry.by_period()):
        with in_period(entry, index, None, context):
            told.add(label, start, until, own)
        start = max(start, until or start)
    if (second := entry.second_track) and second.has_traffic:
        with under("second_track"):
            told.add("Second track", context.structure.built, None, entry.of_second_track(second))
    values = {"growth": Value(100 * (entry.growth or 0.0), "%")}
    if entry.rated_for:
        values["rated_for"] = Value(entry.rated_for)
        text = "It is to carry {load}, but no member's strength is checked for that."
        told.notes.append(Note("warning", Message(text, load=entry.rated_for)))
    return Calculation(
        values=values, notes=list(dict.fromkeys(told.notes)), listings=told.listings()
    )


class _Description:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._periods: list[Row] = []
        self._vehicles: list[Row] = []
        self._layouts: dict[tuple[object, ...], Vehicle] = {}
        self.notes: list[Note] = []

    def add(self, label: str, start: date, until: date | None, traffic: TrafficEntry) -> None:
        table, listed = traffic.weigh_in_motion, traffic.vehicles or traffic.mix
        if not (table or listed):
            raise InputError("there is no traffic; give vehicles, a mix or periods")
        flows, notes = traffic.flows(self._context) if listed else ([], [])
        if until and until <= start:
            return
        self.notes += notes
        passages = Value(sum(flow.passages for flow in flows), "1/year")
        totals = [NOTHING] * 2 if table else [passages, _tonnage(sum(x.tonnes for x in flows))]
        dates = [Value(start.isoformat()), Value(until.isoformat() if until else "no end")]
        self._periods.append([Value(label), *dates, _speed(traffic.line_speed), *totals])
        for flow in flows:
            one = flow.vehicle
            sizes = [Value(len(one.axles)), Value(sum(one.axles), "N"), metres(sum(one.spacings))]
            use = [_speed(traffic.site().speed_of(one)), Value(flow.passages, "1/year")]
            self._vehicles.append(
                [Value(label), Value(one.name), *sizes, *use, _tonnage(flow.tonnes)]
            )
            self._layouts[one.name, *one.axles, *one.spacings] = one
        if table:
            name = Message("Weigh-in-motion: {file}", file=table.file.name)
            self._vehicles.append([Value(label), Value(name), *[NOTHING] * 6])

    def listings(self) -> list[Listing]:
        use = ["Passages", "Million tonnes a year"]
        sizes = ["Axles", "Their load", "First to last", "Speed"]
        axles = [row for vehicle in self._layouts.values() for row in _axle_rows(vehicle)]
        listings = [
            Listing("The periods", ["Period", "From", "Until", "Line speed", *use], self._periods),
            Listing("The vehicles", ["Period", "Vehicle", *sizes, *use], self._vehicles),
            Listing(
                "The axles, front to back",
                ["Vehicle", "Times", "Axle loads", "Each from the axle ahead"],
                axles,
            ),
        ]
        return [one for one in listings if one.rows]


def _speed(speed: float | None) -> Value:
    return Value(speed * unit_factor("mm/s", "km/h"), "km/h") if speed else NOTHING


def _tonnage(tonnes: float) -> Value:
    return Value(tonnes / 1e6) if math.isfinite(tonnes) else NOTHING


def _axle_rows(vehicle: Vehicle) -> Iterator[Row]:
    axles = list(zip(vehicle.axles, (round(x, 3) for x in (0.0, *vehicle.spacings)), strict=True))
    for times, group in _groups(axles):
        loads = (_text(Value(load, "N")) for load, _ in group)
        gaps = (_text(metres(gap)) if gap else "–" for _, gap in group)
        texts = (Value(Message.joined(parts, ", ")) for parts in (loads, gaps))
        yield [Value(vehicle.name), Value(str(times)), *texts]
    for load in vehicle.spread:
        ends = (_text(metres(x)) if math.isfinite(x) else "no end" for x in load[1:])
        where = Message("{ends}, behind the first axle", ends=Message.joined(ends, " to "))
        yield [Value(vehicle.name), NOTHING, Value(load.intensity, "N/mm"), Value(where)]


def _text(value: Value) -> Message:
    return Message("{value:.4g}", value=value)


Axles = Sequence[tuple[float, float]]


def _groups(axles: Axles) -> Iterator[tuple[int, Axles]]:
    """Yield the axles in groups, each with the times that it stands in a row."""
    start = at = 0
    while at < len(axles):
        runs = [(size, _times(axles, at, size)) for size in range(1, LONGEST_GROUP + 1)]
        size, times = max(runs, key=lambda run: run[0] * (run[1] - 1))
        repeated = size * (times - 1) >= LONGEST_GROUP / 2
        if at > start and (repeated or at - start == LONGEST_GROUP):
            yield 1, axles[start:at]
            start = at
        if repeated:
            yield times, axles[at : at + size]
            start = at + size * times
        at = max(start, at + 1)
    if at > start:
        yield 1, axles[start:]


def _times(axles: Axles, at: int, size: int) -> int:
    times = 1
    while axles[at + times * size : at + (times + 1) * size] == axles[at : at + size]:
        times += 1
    return times
