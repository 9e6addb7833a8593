"""The `periods` loading: traffic that changes over a bridge's life."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from itertools import pairwise
from typing import Annotated, NamedTuple, Self

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from rivetwise import (
    Axis,
    Context,
    Declaration,
    Figure,
    InputError,
    Listing,
    Loading,
    Marker,
    Measure,
    Message,
    Name,
    Note,
    Period,
    Plot,
    Series,
    Value,
    Year,
    calendar_year,
)
from rivetwise.plugins.traffic.loading import GIVES as OF_TRAFFIC

FASTEST_GROWTH = 0.25
YEARS_PLOTTED_AHEAD = 30
OF_THE_WHOLE_LIFE = ("weighed", "refined", "only_vehicle", "standard_mix")
"""A ruleset may give credit for these, so they hold only if they hold in every period."""
PASSED_ON = OF_TRAFFIC | {"one_passage": "One passage stands for all"}
GIVES = PASSED_ON | {
    "growth": "Growth of the traffic a year",
    "first_annual_passages": "Passages a year when the bridge was built",
}


def _without_per_year(given: object) -> object:
    if not isinstance(given, str):
        return given
    return re.sub(r"\s*(/|per\s|a\s)\s*(year|yr|annum|a)\s*$", "", given)


def _plausible(growth: float) -> float:
    if abs(growth) > FASTEST_GROWTH:
        raise ValueError(
            f"{growth * 100:g} % a year is beyond {FASTEST_GROWTH * 100:g} %; "
            "write a percentage with its sign, as in '1 %'"
        )
    return growth


Growth = Annotated[
    float, Measure("", "1 %"), BeforeValidator(_without_per_year), AfterValidator(_plausible)
]


def _by_name(given: object) -> object:
    if isinstance(given, Mapping):
        raise ValueError("write this loading under the bridge's loadings, and give its name here")
    return given


class PeriodEntry(Declaration):
    until: Year | None = None
    """The first day on which it no longer holds; a year means 1 January. The last has none."""
    loading: Annotated[Name, BeforeValidator(_by_name)]
    """Another of the bridge's loadings."""


class PeriodsSettings(Declaration):
    periods: list[PeriodEntry] = Field(min_length=1, max_length=1000)
    """In order of time. The first runs from the day that a detail was installed."""
    growth: Growth = 0.0
    """Compound growth a year in the number of cycles, from the assessment date on."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        *earlier, last = (period.until for period in self.periods)
        if last is not None:
            raise ValueError(
                f"nothing says what runs after {last}; end with a period that has no 'until'"
            )
        ends = [until for until in earlier if until is not None]
        if len(ends) < len(earlier):
            raise ValueError("every period but the last needs 'until'")
        for before, after in pairwise(ends):
            if after <= before:
                raise ValueError(f"the period until {after} follows the one until {before}")
        return self


class Stretch(NamedTuple):
    name: str
    loading: Loading
    start: date
    period: Period


def run_periods(settings: PeriodsSettings, context: Context) -> Loading:
    loadings = [_part(entry, index, context) for index, entry in enumerate(settings.periods)]
    _refuse_mixed_meanings(settings.periods, loadings)
    built, today = context.structure.built, context.structure.assessed
    stretches = list(_stretches(settings.periods, loadings))
    first, current = (next(s for s in stretches if s.period.until > day) for day in (built, today))
    lived = [stretch for stretch in stretches if stretch.period.until > built]
    values = _passed_on(current.loading, [stretch.loading for stretch in lived])
    values["growth"] = Value(settings.growth)
    if "annual_passages" in first.loading.values:
        values["first_annual_passages"] = first.loading.values["annual_passages"]
    text = "The period of '{name}' ends before the bridge was built."
    unused = (stretch.name for stretch in stretches if stretch.period.until <= built)
    notes = [Note("unused", Message(text, name=name)) for name in unused]
    notes += [n for one in lived for n in one.loading.notes if n.kind in ("unchecked", "warning")]
    return Loading(
        spectrum=current.period.spectrum,
        basis=current.loading.basis,
        includes=current.loading.includes,
        dead_stress=current.loading.dead_stress,
        periods=[stretch.period for stretch in stretches],
        growth=settings.growth,
        values=values,
        notes=list(dict.fromkeys(notes)),
        listings=[_listing(lived, built)],
        figures=lambda: [_plot(lived, built, today, settings.growth)],
    )


def _passed_on(current: Loading, lived: Sequence[Loading]) -> dict[str, Value]:
    values = {name: value for name, value in current.values.items() if name in PASSED_ON}
    for name in OF_THE_WHOLE_LIFE:
        differs = name in values and any(one.values.get(name) != values[name] for one in lived)
        if differs and isinstance(values.pop(name).value, bool):
            values[name] = Value(False)
    return values


def _part(entry: PeriodEntry, index: int, context: Context) -> Loading:
    field = f"periods.{index}.loading"
    try:
        loading = context.loading(entry.loading)
    except InputError as error:
        raise InputError(
            problem if problem.subject else replace(problem, field=problem.field or field)
            for problem in error.problems
        ) from None
    if loading.growth:
        raise InputError(f"'{entry.loading}' has a growth; state it here instead", field=field)
    if loading.points:
        raise InputError(
            f"'{entry.loading}' has many points or a true strain, but a period takes one stress",
            field=field,
        )
    return loading


def _refuse_mixed_meanings(entries: Sequence[PeriodEntry], loadings: Sequence[Loading]) -> None:
    for index, (entry, loading) in enumerate(zip(entries, loadings, strict=True)):
        for key in ("basis", "includes"):
            if getattr(loading, key) != getattr(loadings[0], key):
                raise InputError(
                    f"'{entry.loading}' and '{entries[0].loading}' differ in '{key}'; "
                    "every period's stress must mean the same",
                    field=f"periods.{index}.loading",
                )


def _stretches(entries: Sequence[PeriodEntry], loadings: Sequence[Loading]) -> Iterator[Stretch]:
    """A loading with periods of its own gives those that fall within its turn."""
    start = date.min
    for entry, loading in zip(entries, loadings, strict=True):
        for own in loading.periods or [Period(date.max, loading.spectrum)]:
            until = min(own.until, entry.until or date.max)
            if until > start:
                yield Stretch(entry.loading, loading, start, Period(until, own.spectrum))
                start = until


def _listing(stretches: Sequence[Stretch], built: date) -> Listing:
    rows = [
        [
            Value(name),
            Value(max(start, built).isoformat()),
            Value("no end" if period.until == date.max else period.until.isoformat()),
            Value(period.spectrum.annual_cycles, "1/year"),
            Value(period.spectrum.max_range, "MPa"),
            Value(period.spectrum.equivalent_range(), "MPa"),
        ]
        for name, _, start, period in stretches
    ]
    columns = ["Loading", "From", "Until", "Cycles", "Largest range", "Cubic mean range"]
    return Listing("The periods", columns, rows)


def _plot(stretches: Sequence[Stretch], built: date, today: date, growth: float) -> Figure:
    now = calendar_year(today)
    horizon = max(now, calendar_year(stretches[-1].start)) + YEARS_PLOTTED_AHEAD
    reference = max(stretch.period.spectrum.moment(3) for stretch in stretches) or 1.0
    years, shares = [], []
    for _, _, start, period in stretches:
        first, last = calendar_year(max(start, built)), min(calendar_year(period.until), horizon)
        years.append(np.union1d(np.linspace(first, last, 30), np.clip([now], first, last)))
        grown = (1 + growth) ** (years[-1] - now).clip(min=0)
        shares.append(grown * period.spectrum.moment(3) / reference)
    return Plot(
        "The traffic over the bridge's life",
        Axis("Year"),
        Axis(
            "Σ n Δσ³ a year, over the worst period's", limits=(0, 1.1 * max(map(max, shares)) or 1)
        ),
        [Series("Traffic", np.concatenate(years), np.concatenate(shares))],
        markers=[Marker("Assessed", x=now)],
    )
