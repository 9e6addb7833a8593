"""The `record` loading: a measured signal, as stress cycles a year."""

from collections.abc import Iterator

import numpy as np

from rivetwise import (
    DAYS_A_YEAR,
    Axis,
    Context,
    InputError,
    Listing,
    Loading,
    Message,
    NotAssessable,
    Note,
    Plot,
    Point,
    ReadingScale,
    ReadOptions,
    Series,
    Spectrum,
    Step,
    Value,
    printable,
)
from rivetwise.plugins.records.conversion import (
    reading_scale,
    spelt_reading,
    stress_per_reading,
    zero_reading,
)
from rivetwise.plugins.records.counting import Counted, Counting, count_record
from rivetwise.plugins.records.record import Record
from rivetwise.plugins.records.sampling import doubt, too_slow
from rivetwise.plugins.records.settings import RecordSettings
from rivetwise.plugins.records.timing import spelt_duration

SECONDS_A_YEAR = DAYS_A_YEAR * 86400
SHORTEST_FAIR_RECORD = 3600
"""[s] A shorter record is more likely one passage than a fair sample of the traffic."""
FAINTEST_RANGE = 0.05
"""[MPa] About a quarter of a microstrain, which is less than the noise of a gauge."""


def run_record(settings: RecordSettings, context: Context) -> Loading:
    options = ReadOptions(sheet=settings.sheet, decimal=settings.decimal)
    paths = context.files(settings.file)
    record = Record(paths, lambda path: context.source(path, options), settings.channel)
    scale = reading_scale(record.column.unit, settings.unit, settings.calibration)
    factor = stress_per_reading(scale, settings.modulus)
    unit = "" if settings.calibration else printable(settings.unit or record.column.unit)
    counted = count_record(record, _counting(settings, scale, factor), unit)
    recurs = _recurrences(settings, counted)
    _refuse_no_cycles(record, counted, settings)
    sampling = list(_sampling_notes(record, counted, settings))
    cycles = counted.cycles
    means = None if settings.zero is None else cycles.means * factor
    spectrum = Spectrum(cycles.ranges * abs(factor), cycles.counts * recurs, means)
    values = _values(settings, counted)
    return Loading(
        spectrum=spectrum,
        points=list(_true_strain(settings, scale, spectrum)),
        basis=settings.basis,
        includes=settings.includes,
        values=values,
        working=[*_stress_steps(settings, scale, spectrum), _count_step(values, spectrum)],
        notes=[*counted.notes, *sampling, *_notes(settings, scale, counted, spectrum)],
        listings=[_source_listing(record, counted, settings.calibration or unit)],
        figures=[_signal_plot(settings, counted, factor)],
    )


def _true_strain(
    settings: RecordSettings, scale: ReadingScale, spectrum: Spectrum
) -> Iterator[Point]:
    """Past the yield, E × strain is no true stress, so a strain at a notch stays a strain."""
    if settings.basis == "local" and scale.quantity == "strain" and (modulus := settings.modulus):
        means = None if spectrum.means is None else spectrum.means / modulus
        strains = Spectrum(spectrum.ranges / modulus, spectrum.counts, means)
        yield Point("the gauge", "", strains, quantity="strain")


def _counting(settings: RecordSettings, scale: ReadingScale, factor: float) -> Counting:
    covers = settings.covers or settings.per
    return Counting(
        residue=settings.residue or ("repeat" if settings.repeats else "half"),
        error_codes=settings.error_codes,
        zero=zero_reading(settings.zero, scale),
        gate=settings.gate and settings.gate / abs(factor),
        gate_named=spelt_reading(settings.gate, "MPa", 4) if settings.gate else "",
        drift=settings.drift,
        covers=covers and covers * SECONDS_A_YEAR,
        sample_rate=settings.sample_rate,
    )


def _recurrences(settings: RecordSettings, counted: Counted) -> float:
    """Return how many such records there are in a year."""
    if settings.repeats:
        return settings.repeats
    if counted.seconds is None:
        raise InputError(
            "the file doesn't say how much time it covers. Add 'covers: 7 days' or"
            " 'sample_rate: 100 Hz'; or, if it is one passage, 'repeats: 60/day'.",
            field="covers",
        )
    return SECONDS_A_YEAR / counted.seconds


def _refuse_no_cycles(record: Record, counted: Counted, settings: RecordSettings) -> None:
    """With no cycles every life would be infinite, on the word of a dead gauge."""
    if len(counted.cycles.counts):
        return
    reasons = Message.joined(note.text for note in counted.notes if note.kind == "warning")
    cause = "has no cycle above the gate" if settings.gate else "has no cycles"
    text = Message(
        "{channel} of {file} {cause}.", channel=record.label, file=record.name, cause=cause
    )
    raise NotAssessable(Message.joined((text, reasons)))


def _sampling_notes(record: Record, counted: Counted, settings: RecordSettings) -> Iterator[Note]:
    """A record that can't hold a passage would give a long life, on the word of the weather."""
    label, statistic, passage = record.label, record.statistic, bool(settings.repeats)
    spread = counted.seconds / counted.samples if counted.seconds else None
    # A logger of averages doesn't wait for trains, so they are spread evenly.
    step = counted.step or (spread if statistic else None)
    if reason := too_slow(label, step, statistic, settings.longest_step, passage=passage):
        advice = (
            "Use the logger's fast samples. If the load really is so slow, or each peak was kept,"
            " state 'longest_step'."
        )
        raise NotAssessable(Message.joined((reason, advice)))
    if warning := doubt(label, step, statistic, spread):
        yield Note("warning", warning)


def _values(settings: RecordSettings, counted: Counted) -> dict[str, Value]:
    values = {
        "samples": Value(counted.samples),
        "missing": Value(counted.missing),
        "cycles": Value(float(np.sum(counted.cycles.counts)), "cycles"),
    }
    if settings.repeats:
        values["annual_passages"] = Value(settings.repeats, "1/year")
        values["one_passage"] = Value(True)
    elif counted.seconds:
        values["duration"] = Value(counted.seconds / SECONDS_A_YEAR, "year")
    return values


def _stress_steps(
    settings: RecordSettings, scale: ReadingScale, spectrum: Spectrum
) -> Iterator[Step]:
    if scale.quantity == "strain" and settings.modulus:
        yield Step(
            "Largest range, from the strain",
            r"\Delta\sigma_{max}",
            Value(spectrum.max_range, "MPa"),
            r"[[E]] \cdot [[\Delta\varepsilon_{max}]]",
            {
                "E": Value(settings.modulus, "MPa"),
                r"\Delta\varepsilon_{max}": Value(spectrum.max_range / settings.modulus),
            },
            source="Hooke's law, for stress along the gauge alone",
        )


def _count_step(values: dict[str, Value], spectrum: Spectrum) -> Step:
    terms = {"n_{rec}": values["cycles"]}
    if "duration" in values:
        formula, terms["T"] = r"\frac{[[n_{rec}]]}{[[T]]}", values["duration"]
    else:
        formula, terms["f"] = r"[[n_{rec}]] \cdot [[f]]", values["annual_passages"]
    result = Value(spectrum.annual_cycles, "1/year")
    return Step("Cycles a year", "n", result, formula, terms, source="ASTM E1049-85, 5.4")


def _notes(
    settings: RecordSettings, scale: ReadingScale, counted: Counted, spectrum: Spectrum
) -> Iterator[Note]:
    if spectrum.max_range < FAINTEST_RANGE:
        text = Message(
            "The largest range is only {largest:.2g}. Check the record's unit, and that its gauge"
            " was alive.",
            largest=Value(spectrum.max_range, "MPa"),
        )
        yield Note("warning", text)
    if settings.repeats:
        yield Note("assumption", "Every passage is taken to be like the one that was recorded.")
    elif seconds := counted.seconds:
        text = Message(
            "The traffic of the {time} recorded stands for every year.",
            time=spelt_duration(seconds),
        )
        advice = " If the record is one passage, state how often it repeats."
        yield (
            Note("warning", text + advice)
            if seconds < SHORTEST_FAIR_RECORD
            else Note("assumption", text)
        )
    if settings.basis == "local" and scale.quantity == "strain":
        yield Note("note", "The ranges in MPa are E × the true strain, and no real stress.")
    if settings.zero is None:
        yield Note("assumption", "The gauge's zero is not stated, so mean stresses are unknown.")
    if settings.modulus and scale.quantity == "stress":
        yield Note("unused", "The record is of stress already, so its modulus is not used.")


def _signal_plot(settings: RecordSettings, counted: Counted, factor: float) -> Plot:
    numbers, readings = counted.envelope
    label = "Measured" if settings.zero or settings.drift else "Measured from an arbitrary zero"
    return Plot(
        "The record, as it was counted",
        Axis("Reading"),
        Axis("Stress", "MPa"),
        [Series(label, numbers, readings * factor)],
    )


def _source_listing(record: Record, counted: Counted, unit: str) -> Listing:
    time = spelt_duration(counted.seconds) if counted.seconds else "not known"
    row = [Value(text) for text in (printable(record.name), record.label, unit, time)]
    return Listing("The record", ("File", "Channel", "Read in", "Time covered"), [row])
