"""What a row of surveys says: how fast rust grows, and whether they agree with each other."""

from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from rivetwise import Note, Step, Value, years_between
from rivetwise.common.surveys import Reading
from rivetwise.plugins.corrosion.growth import Law, Pace

SHORTEST_SPAN = 1.0
"""Years. Between surveys that are closer, a gauge's error can outweigh the growth."""


def rate_unit(unit: str) -> str:
    return f"{unit or 1}/year"


def shrinkage(found: Sequence[Reading], unit: str) -> dict[str, Value]:
    """Return the largest fall below an earlier reading, and its date."""
    peaks = accumulate((reading.value for reading in found), max)
    fall, day = max(
        (round(peak - r.value, 9), r.date) for peak, r in zip(peaks, found, strict=True)
    )
    return {"shrinkage": Value(fall, unit)} | ({"shrinkage_date": Value(str(day))} if fall else {})


def surveyed_pace(found: Sequence[Reading], symbol: str, unit: str) -> Pace | None:
    """Return the faster of the whole trend and the latest, so that a spurt is not averaged out.

    Readings that fall, or that stay level for under a year, give no rate.
    """
    if len(found) < 2:
        return None
    earlier = [r for r in found if years_between(r.date, found[-1].date) >= SHORTEST_SPAN]
    steps = [_latest_rate((earlier or found[:1])[-1], found[-1], symbol, unit)]
    if len(found) > 2:
        steps.append(_fitted_rate(found, unit))
        faster = max(step.result for step in steps)
        terms = {step.symbol: step.result for step in steps}
        steps.append(
            Step("The faster of the two", "r", faster, r"\max([[r_l]]; \; [[r_f]])", terms)
        )
    rate = round(float(steps[-1].result.value), 12)
    if rate <= 0 and (not earlier or shrinkage(found, unit)["shrinkage"].value):
        return None
    short = Note("warning", "The surveys span less than a year, so their rate is uncertain.")
    notes = [] if earlier else [short]
    return Pace(law=Law(max(rate, 0.0)), basis="surveys", working=steps, notes=notes)


def _latest_rate(first: Reading, last: Reading, symbol: str, unit: str) -> Step:
    years = years_between(first.date, last.date)
    return Step(
        f"Rate from {first.date} to {last.date}",
        "r_l",
        Value((last.value - first.value) / years, rate_unit(unit)),
        rf"([[{symbol}_2]] - [[{symbol}_1]]) / [[\Delta t]]",
        {f"{symbol}_1": Value(first.value, unit), f"{symbol}_2": Value(last.value, unit)}
        | {r"\Delta t": Value(years, "year")},
    )


def _fitted_rate(found: Sequence[Reading], unit: str) -> Step:
    times = [years_between(found[0].date, reading.date) for reading in found]
    slope = np.polyfit(times, [reading.value for reading in found], 1)[0]
    title = f"Slope of the line through all {len(found)} readings, by least squares"
    return Step(title, "r_f", Value(float(slope), rate_unit(unit)))
