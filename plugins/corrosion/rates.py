"""Rates of corrosion: what the surveys say, and whether they agree with each other."""

from collections.abc import Sequence
from dataclasses import dataclass

from rivetwise import Message, Note, Step, Value, years_between
from rivetwise.common.surveys import SurveyReading
from rivetwise.mechanics.corrosion.growth import CorrosionLaw, fitted_rate, largest_fall

SHORTEST_SPAN = 1.0
"""Years. Between surveys that are closer, a gauge's error can outweigh the growth."""


@dataclass(frozen=True, kw_only=True)
class CorrosionRate:
    """A law, with where it comes from."""

    law: CorrosionLaw
    basis: str
    age: float = 0.0
    """The law's time on the assessment date."""
    working: Sequence[Step] = ()
    notes: Sequence[Note] = ()


def rate_unit(unit: str) -> str:
    return f"{unit or 1}/year"


def shrinkage(found: Sequence[SurveyReading], unit: str) -> dict[str, Value]:
    """Return the largest fall below an earlier reading, and its date."""
    fall, index = largest_fall([reading.value for reading in found])
    day = Value(str(found[index].date))
    return {"shrinkage": Value(fall, unit)} | ({"shrinkage_date": day} if fall else {})


def surveyed_rate(found: Sequence[SurveyReading], symbol: str, unit: str) -> CorrosionRate | None:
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
    return CorrosionRate(
        law=CorrosionLaw(max(rate, 0.0)), basis="surveys", working=steps, notes=notes
    )


def _latest_rate(first: SurveyReading, last: SurveyReading, symbol: str, unit: str) -> Step:
    years = years_between(first.date, last.date)
    return Step(
        Message("Rate from {first} to {last}", first=first.date, last=last.date),
        "r_l",
        Value((last.value - first.value) / years, rate_unit(unit)),
        rf"([[{symbol}_2]] - [[{symbol}_1]]) / [[\Delta t]]",
        {f"{symbol}_1": Value(first.value, unit), f"{symbol}_2": Value(last.value, unit)}
        | {r"\Delta t": Value(years, "year")},
    )


def _fitted_rate(found: Sequence[SurveyReading], unit: str) -> Step:
    times = [years_between(found[0].date, reading.date) for reading in found]
    slope = fitted_rate(times, [reading.value for reading in found])
    title = Message("Slope of the line through all {n} readings, by least squares", n=len(found))
    return Step(title, "r_f", Value(slope, rate_unit(unit)))
