"""The `history` loading."""

from typing import Self

import numpy as np
from pydantic import Field, model_validator

from rivetwise import (
    Axis,
    Context,
    Duration,
    Figure,
    Loading,
    Plot,
    Rate,
    Series,
    Spectrum,
    Step,
    Stress,
    StressMeaning,
    Value,
)
from rivetwise.mechanics.fatigue import Residue, count_cycles
from rivetwise.plugins.basics.spectrum_working import (
    equivalent_range_step,
    idle_notes,
    largest_shares,
)

GIVES = {
    "annual_passages": "Passages a year",
    "one_passage": "One passage stands for all",
    "duration": "Time covered",
}


class HistorySettings(StressMeaning):
    values: list[Stress] = Field(min_length=2)
    """The stresses from traffic, in order, with tension positive."""
    repeats: Rate | None = None
    """How often this passage recurs, as in `6000/day`."""
    covers: Duration | None = None
    """In place of `repeats`: the stretch of time that the values cover."""
    residue: Residue | None = None
    """`repeat` closes the cycles left open, the default with `repeats`; `half` counts halves."""

    @model_validator(mode="after")
    def _one_rate(self) -> Self:
        if (self.repeats is None) == (self.covers is None):
            raise ValueError("give either repeats, as in '6000/day', or covers, as in '7 days'")
        return self


def run(settings: HistorySettings, _: Context) -> Loading:
    rate = 1 / settings.covers if settings.covers else settings.repeats or 0.0
    residue = settings.residue or ("half" if settings.covers else "repeat")
    cycles = count_cycles(settings.values, residue=residue)
    spectrum = Spectrum(cycles.ranges, cycles.counts * rate, cycles.means)
    terms = {"n": Value(float(cycles.counts.sum())), "r": Value(rate, "1/year")}
    how = "closed by the next passage" if residue == "repeat" else "counted as half cycles"
    annual = Value(spectrum.annual_cycles, "1/year")
    source = f"ASTM E1049-85, with the residue {how}"
    return Loading(
        spectrum=spectrum,
        basis=settings.basis,
        includes=settings.includes,
        values=(
            {"duration": Value(settings.covers, "year")}
            if settings.covers
            else {"annual_passages": terms["r"], "one_passage": Value(True)}
        ),
        working=[
            Step("Cycles a year", "n_y", annual, r"[[n]] \cdot [[r]]", terms, source),
            *equivalent_range_step(spectrum),
        ],
        notes=idle_notes(spectrum),
        listings=[largest_shares(spectrum)],
        figures=lambda: [_plot(settings.values)],
    )


def _plot(values: list[float]) -> Figure:
    points = np.arange(1.0, len(values) + 1)
    series = Series("Stress", points, np.array(values))
    return Plot("The stress history", Axis("Point"), Axis("Stress", "MPa"), [series])
