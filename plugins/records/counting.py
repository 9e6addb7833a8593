"""Counts a record, in its own unit, with the gate and the filter that were asked for."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from rivetwise import Array, InputError, Message, Note
from rivetwise.mechanics.fatigue import CycleCounter, Cycles, Residue
from rivetwise.mechanics.fatigue.drift import LONGEST_WINDOW, SHORTEST_WINDOW, without_drift
from rivetwise.mechanics.fatigue.rainflow.tally import IN_CLASSES, Tally
from rivetwise.plugins.records.conversion import spelt_reading
from rivetwise.plugins.records.envelope import Envelope
from rivetwise.plugins.records.record import Record
from rivetwise.plugins.records.scan import Progress, Scan
from rivetwise.plugins.records.timing import spelt_duration

NOTABLE_LOSS = 0.01


@dataclass(frozen=True, kw_only=True)
class Counting:
    """How to count. Readings are in the record's unit, and times in seconds."""

    residue: Residue = "half"
    error_codes: Sequence[float] = ()
    zero: float | Literal["start"] | None = None
    gate: float | None = None
    gate_named: str = ""
    """The gate as its user gave it, where that is not in the record's unit."""
    drift: float | None = None
    covers: float | None = None
    sample_rate: float | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Counted:
    cycles: Cycles
    """The largest range first. The means are from the zero, and say nothing if there is none."""
    envelope: tuple[Array, Array]
    """The outline of the signal as it was counted: the readings' numbers, and their values."""
    samples: int
    missing: int
    seconds: float | None
    """The time covered, without gaps."""
    step: float | None
    """The time between readings, if the file or a stated rate gives it."""
    notes: Sequence[Note]


class _Count:
    def __init__(self, signal: Iterable[Array], counting: Counting) -> None:
        self.tally = Tally(by_mean=counting.zero is not None)
        self.envelope = Envelope()
        self.cubes = self.gated_cubes = self.gated_cycles = 0.0
        self._gate = counting.gate
        counter = CycleCounter()
        for readings in signal:
            self.envelope.add(readings)
            self._add(counter.add(readings))
        self._add(counter.finish(counting.residue))

    def _add(self, cycles: Cycles) -> None:
        cubes = cycles.counts * np.square(cycles.ranges) * cycles.ranges
        self.cubes += float(cubes.sum())
        if self._gate:
            kept = cycles.ranges >= self._gate * (1 - 1e-12)
            self.gated_cubes += float(cubes[~kept].sum())
            self.gated_cycles += float(cycles.counts[~kept].sum())
            cycles = Cycles(cycles.ranges[kept], cycles.means[kept], cycles.counts[kept])
        self.tally.add(cycles)


def count_record(
    record: Record, counting: Counting, unit: str, progress: Progress = lambda share: None
) -> Counted:
    if counting.drift and counting.zero not in (None, "start"):
        raise InputError("the drift filter finds the zero itself, so write 'start'", field="zero")
    scan = Scan(record, counting.error_codes)
    count = _Count(scan.readings(progress), counting)
    # Whether -999 is a code or a reading is known only when the whole signal has been seen.
    real = scan.gaps.within_reach()
    if real & scan.gaps.codes_met.keys():
        scan = Scan(record, counting.error_codes, real)
        count = _Count(scan.readings(progress), counting)
    _refuse_empty(scan)
    seconds = _seconds(scan, counting)
    notes = [*scan.notes(unit), *_time_notes(scan, counting, seconds)]
    zero = scan.gauge.first if counting.zero == "start" else counting.zero or 0.0
    if counting.drift:
        # A logger that waits for trains takes its readings in far less time than it covers.
        logged = _seconds(scan, replace(counting, covers=None)) or seconds
        window = _window(counting.drift, logged, scan.gauge.samples)
        readings = Scan(record, counting.error_codes, real).readings(progress)
        unfiltered, count, zero = count.cubes, _Count(without_drift(readings, window), counting), 0
        notes.append(_drift_note(counting.drift, count.cubes / unfiltered if unfiltered else 1))
    notes += _count_notes(count, counting, unit)
    cycles = count.tally.cycles()
    numbers, outline = count.envelope.line()
    return Counted(
        envelope=(numbers, outline - zero),
        cycles=Cycles(cycles.ranges, cycles.means - zero, cycles.counts),
        samples=scan.gauge.samples,
        missing=scan.gaps.missing,
        seconds=seconds,
        step=1 / counting.sample_rate if counting.sample_rate else scan.longest_step,
        notes=notes,
    )


def _refuse_empty(scan: Scan) -> None:
    if not scan.gauge.samples:
        holds = f"nothing but gaps: {scan.gaps.described()}" if scan.gaps.missing else "nothing"
        raise InputError(f"{scan.record.label} holds {holds}", where=scan.record.name)


def _seconds(scan: Scan, counting: Counting) -> float | None:
    samples = scan.gauge.samples
    if counting.covers:
        return counting.covers * samples / (samples + scan.gaps.missing)
    return samples / counting.sample_rate if counting.sample_rate else scan.seconds


def _time_notes(scan: Scan, counting: Counting, seconds: float | None) -> Iterator[Note]:
    if seconds and (own := scan.seconds) and not 0.9 < seconds / own < 1.1:
        setting = "time" if counting.covers else "sample rate"
        yield Note(
            "warning",
            Message(
                "By the stated {setting}, the readings cover {stated}, and that is"
                " used. By the file's own times, they cover {own}.",
                setting=setting,
                stated=spelt_duration(seconds),
                own=spelt_duration(own),
            ),
        )


def _window(drift: float, seconds: float | None, samples: int) -> int:
    if seconds is None:
        raise InputError("the file has no times, so state its sample rate", field="drift")
    window, longest = round(drift * samples / seconds), min(LONGEST_WINDOW, samples // 2)
    if not SHORTEST_WINDOW <= window <= longest:
        raise InputError(
            f"a window of {spelt_duration(drift)} holds {window:,} readings. It needs at least"
            f" {SHORTEST_WINDOW}, and may have at most half the record's or {LONGEST_WINDOW:,}.",
            field="drift",
        )
    return window


def _drift_note(window: float, share_left: float) -> Note:
    return Note(
        "warning" if share_left < 1 - NOTABLE_LOSS else "note",
        Message(
            "Drift is filtered out: the median of each {window} is taken as the zero."
            " This leaves {left:.3g} % of Σ n Δσ³.",
            window=spelt_duration(window),
            left=100 * share_left,
        ),
    )


def _count_notes(count: _Count, counting: Counting, unit: str) -> Iterator[Note]:
    if counting.gate:
        size = counting.gate_named or spelt_reading(counting.gate, unit, 4)
        lost = count.gated_cubes / count.cubes if count.cubes else 0.0
        yield Note(
            "warning" if lost > NOTABLE_LOSS else "note",
            Message(
                "A gate drops the {cycles:,.10g} cycles below {size}."
                " They held {lost:.3g} % of Σ n Δσ³.",
                cycles=count.gated_cycles,
                size=size,
                lost=100 * lost,
            ),
        )
    if not count.tally.is_exact:
        yield Note("note", IN_CLASSES)
