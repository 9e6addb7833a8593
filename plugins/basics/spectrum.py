"""The `spectrum` loading."""

from collections.abc import Sequence
from typing import Annotated, Self

import numpy as np
from pydantic import AliasChoices, BeforeValidator, Field, model_validator

from rivetwise import (
    Context,
    Declaration,
    Duration,
    File,
    InputError,
    Loading,
    Number,
    Spectrum,
    Step,
    Stress,
    StressMeaning,
    Value,
)
from rivetwise.plugins.basics.spectrum_working import (
    equivalent_range_step,
    exceedance,
    idle_notes,
    largest_shares,
)


def _no_share(typed: object) -> object:
    if str(typed).endswith("%"):
        raise ValueError("a share of the cycles doesn't say how many there are; give their number")
    return typed


Range = Annotated[Stress, Field(ge=0)]
Count = Annotated[Number, Field(ge=0), BeforeValidator(_no_share)]


class SpectrumRow(Declaration):
    range: Range = Field(validation_alias=AliasChoices("range", "ranges", "stress_range", "δσ"))
    cycles: Count = Field(
        validation_alias=AliasChoices(
            "cycles", "count", "counts", "n", "number_of_cycles", "no_of_cycles", "cycle_count"
        )
    )
    mean: Stress | None = Field(None, validation_alias=AliasChoices("mean", "means", "mean_stress"))
    remarks: str = Field("", validation_alias=AliasChoices("remarks", "comments", "notes"))
    """For people, and not read."""


class SpectrumSettings(StressMeaning):
    ranges: Annotated[list[Range], Field(min_length=1)] | None = None
    """From trough to peak, and not amplitudes."""
    cycles: list[Count] | None = None
    """Of each range, in the time `per`."""
    means: list[Stress] | None = None
    """Of each range, from traffic alone. Without them, every cycle counts as wholly tensile."""
    file: File | None = None
    """In place of the lists: a table with the columns Range and Cycles, and perhaps Mean."""
    sheet: str | None = None
    per: Duration
    """The time in which these cycles occur, as in `1 year` or `7 days`."""

    @model_validator(mode="after")
    def _lists_or_file(self) -> Self:
        lists = {"ranges": self.ranges, "cycles": self.cycles, "means": self.means}
        lengths = {name: len(given) for name, given in lists.items() if given is not None}
        if self.file and lengths:
            raise ValueError("give a file or lists, not both")
        if self.sheet and not self.file:
            raise ValueError("a sheet needs its file")
        if not self.file and not {"ranges", "cycles"} <= lengths.keys():
            raise ValueError("give ranges and cycles, or a file")
        if len(set(lengths.values())) > 1:
            found = " and ".join(f"{length} {name}" for name, length in lengths.items())
            raise ValueError(f"there are {found}; give one of each for every range")
        return self


def run(settings: SpectrumSettings, context: Context) -> Loading:
    ranges, cycles, means = settings.ranges, settings.cycles, settings.means
    if settings.file:
        rows = context.rows(settings.file, SpectrumRow, settings.sheet)
        ranges, cycles, means = [r.range for r in rows], [r.cycles for r in rows], _means(rows)
    counted = np.array(cycles, dtype=float)
    spectrum = Spectrum(
        np.array(ranges, dtype=float),
        counted / settings.per,
        None if means is None else np.array(means, dtype=float),
    )
    terms = {"n": Value(float(counted.sum())), "T": Value(settings.per, "year")}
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
        notes=idle_notes(spectrum),
        listings=[largest_shares(spectrum)],
        figures=lambda: exceedance(spectrum),
    )


def _means(rows: Sequence[SpectrumRow]) -> list[float] | None:
    means = [row.mean for row in rows if row.mean is not None]
    if means and len(means) < len(rows):
        raise InputError("some rows of the table have no mean; give all or none", field="file")
    return means or None
