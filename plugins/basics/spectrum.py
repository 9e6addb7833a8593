"""The `spectrum` loading."""

from pathlib import Path
from typing import Annotated, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from rivetwise import (
    Context,
    Duration,
    File,
    InputError,
    Loading,
    Message,
    Modulus,
    Name,
    Note,
    Number,
    Spectrum,
    Step,
    Stress,
    StressMeaning,
    Value,
)
from rivetwise.plugins.basics.classes import ClassValue, StressReader
from rivetwise.plugins.basics.histogram import PER_MISSING, Axes, counted_time, read_bins
from rivetwise.plugins.basics.spectrum_working import (
    equivalent_range_step,
    exceedance,
    idle_notes,
    largest_shares,
)

_CLASS_VALUES = {"upper": "upper edge", "middle": "middle, as `class_value` says"}
_MATRICES = {
    "range-mean": "a rainflow matrix, with ranges down the rows and means across the columns",
    "mean-range": "a rainflow matrix, with means down the rows and ranges across the columns",
    "from-to": "whole cycles between the turning points From and To",
}


def _no_share(typed: object) -> object:
    if str(typed).endswith("%"):
        raise ValueError("a share of the cycles doesn't say how many there are; give their number")
    return typed


Range = Annotated[Stress, Field(ge=0)]
Count = Annotated[Number, Field(ge=0), BeforeValidator(_no_share)]


class SpectrumSettings(StressMeaning):
    ranges: Annotated[list[Range], Field(min_length=1)] | None = None
    """From trough to peak, and not amplitudes."""
    cycles: list[Count] | None = None
    """Of each range, in the time `per`."""
    means: list[Stress] | None = None
    """Of each range, from traffic alone. Without them, every cycle counts as wholly tensile."""
    file: File | None = None
    """In place of the lists: a table with the columns Range (or From and To) and Cycles, and
    perhaps Mean; or a rainflow matrix. A range may be a class, such as `0-20`."""
    sheet: str | None = None
    per: Duration | None = None
    """The time in which these cycles occur, as in `1 year` or `7 days`. Only a table that says it
    itself, as in `Cycles/day`, needs none."""
    class_value: ClassValue | None = None
    """What stands for each of the table's classes. Left out, its upper edge."""
    matrix: Axes | None = None
    """What a matrix's rows and then its columns are, where its corner doesn't say. `from-to` also
    reads a list's From and To as turning points."""
    unit: Name | None = None
    """Of the table's stresses or strains, where it gives none."""
    modulus: Modulus | None = None
    """The elastic modulus, if the table is of strain."""

    @model_validator(mode="after")
    def _lists_or_file(self) -> Self:
        lists = {"ranges": self.ranges, "cycles": self.cycles, "means": self.means}
        lengths = {name: len(given) for name, given in lists.items() if given is not None}
        if self.file and lengths:
            raise ValueError("give a file or lists, not both")
        for name in ("sheet", "class_value", "matrix", "unit", "modulus"):
            if getattr(self, name) and not self.file:
                raise ValueError(f"a {name} needs its file")
        if not self.file and not {"ranges", "cycles"} <= lengths.keys():
            raise ValueError("give ranges and cycles, or a file")
        if len(set(lengths.values())) > 1:
            found = " and ".join(f"{length} {name}" for name, length in lengths.items())
            raise ValueError(f"there are {found}; give one of each for every range")
        return self


def run(settings: SpectrumSettings, context: Context) -> Loading:
    if settings.file:
        counted, per, notes = _from_table(settings.file, settings, context)
    elif settings.per is None:
        raise InputError(PER_MISSING, field="per")
    else:
        means = None if settings.means is None else np.array(settings.means, dtype=float)
        ranges, cycles = (np.array(one, dtype=float) for one in (settings.ranges, settings.cycles))
        counted, per, notes = Spectrum(ranges, cycles, means), settings.per, []
    spectrum = Spectrum(counted.ranges, counted.counts / per, counted.means)
    terms = {"n": Value(float(counted.counts.sum())), "T": Value(per, "year")}
    annual = Value(spectrum.annual_cycles, "1/year")
    return Loading(
        spectrum=spectrum,
        basis=settings.basis,
        includes=settings.includes,
        values={"duration": terms["T"]},
        working=[
            Step("Cycles a year", "n_y", annual, r"\frac{[[n]]}{[[T]]}", terms),
            *equivalent_range_step(spectrum),
        ],
        notes=[*notes, *idle_notes(spectrum)],
        listings=[largest_shares(spectrum)],
        figures=lambda: exceedance(spectrum),
    )


def _from_table(
    file: Path, settings: SpectrumSettings, context: Context
) -> tuple[Spectrum, float, list[Note]]:
    """Return the cycles as they are counted, the time that they cover, and how they were read."""
    reader = StressReader(settings.unit, settings.modulus)
    bins, axes = read_bins(file, settings.sheet, settings.matrix, reader, context)
    where = settings.class_value or "upper"
    means = [one.mean.at(where) for one in bins if one.mean is not None]
    if means and len(means) < len(bins):
        raise InputError("some rows of the table have no mean; give all or none", field="file")
    notes = []
    if axes:
        notes.append(Note("note", f"{file.name} is read as {_MATRICES[axes]}."))
    if any(edges and edges.low < edges.high for one in bins for edges in (one.range, one.mean)):
        text = f"Each class of {file.name} is taken at its {_CLASS_VALUES[where]}."
        notes.append(Note("assumption", text))
    elif settings.class_value:
        raise InputError("the table has no classes, such as '0-20'; remove it", field="class_value")
    elif axes:
        text = f"{file.name} gives no class edges, so each value is taken as it is labelled."
        notes.append(Note("assumption", text))
    if reader.read_strain:
        text = "The strains of {file} become stresses with a modulus of {modulus:.0f}."
        modulus = Value(settings.modulus or 0.0, "MPa")
        notes.append(Note("note", Message(text, file=file.name, modulus=modulus)))
    counted = Spectrum(
        np.array([one.range.at(where) for one in bins]),
        np.array([one.cycles for one in bins]),
        np.array(means) if means else None,
    )
    return counted, counted_time(bins, settings.per), notes
