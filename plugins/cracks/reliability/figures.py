"""The reliability index over time, with each inspection marked."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import pairwise

import numpy as np

from rivetwise import Array, Axis, Figure, Marker, Plot, Series, calendar_year, years_between
from rivetwise.mechanics.reliability import reliability_index
from rivetwise.plugins.cracks.reliability.failure_probability import Forecast
from rivetwise.plugins.cracks.reliability.planning import Programme
from rivetwise.plugins.cracks.reliability.study import Study

YEARS_BACK, YEARS_AHEAD = 40, 15
POINTS = 40
Piece = tuple[Array, list[float]]
"""Times from the assessment date, and the index at each."""


def of_the_past(study: Study) -> Iterator[Figure]:
    if not study.forecasts:
        return
    traffic, start = study.forecasts[0].traffic, min(one.start for one in study.forecasts)
    first = max(start, traffic.day(-YEARS_BACK))
    inspections = [inspection for inspection in study.inspections if inspection.date >= first]
    days = sorted({first, traffic.today, *(inspection.date for inspection in inspections)})
    ends = [*days, traffic.day(YEARS_AHEAD)]
    pieces = {
        day: _yearly([one for one in study.forecasts if one.start <= max(day, start)], day, end)
        for day, end in pairwise(ends)
    }
    marks: dict[str, list[Piece]] = {}
    for inspection in inspections:
        times, indices = pieces[inspection.date]
        outcome = "no crack recorded" if inspection.size is None else "crack detected"
        label = f"{inspection.method}: {outcome}"
        marks.setdefault(label.capitalize(), []).append((times[:1], indices[:1]))
    series = [_series("With no further inspection", list(pieces.values()), traffic.today)]
    series += [_series(label, points, traffic.today, marks=True) for label, points in marks.items()]
    yield Plot(
        "Reliability index for the year ahead, by what was known at the time",
        Axis("Year"),
        Axis("Reliability index β"),
        series,
        markers=[Marker("Assessed", x=calendar_year(traffic.today))],
    )


def _yearly(forecasts: Sequence[Forecast], day: date, end: date) -> Piece:
    traffic = forecasts[0].traffic
    posteriors = [one.history.posterior(one.start, day) for one in forecasts]
    times = np.linspace(
        years_between(traffic.today, day), years_between(traffic.today, end), POINTS
    )
    spans = ((traffic.after(time), traffic.after(time + 1)) for time in times)
    return times, [
        reliability_index(max(float(x.probability(*span)) for x in posteriors)) for span in spans
    ]


def of_the_plan(forecast: Forecast, chosen: Programme | None, horizon: float) -> Iterator[Figure]:
    today, target = forecast.traffic.today, reliability_index(forecast.target)
    if chosen and not chosen.holds:
        horizon = min(horizon, 2 * chosen.times[-1] + 1)
    series = [_series("With no inspection", [_since_last(forecast, horizon)], today)]
    if chosen and chosen.inspections:
        pieces = []
        for time in chosen.inspections:
            pieces.append(_since_last(forecast, time))
            forecast = forecast.none_detected(chosen.pod, time)
        marks = [(times[-1:], indices[-1:]) for times, indices in pieces]
        pieces.append(_since_last(forecast, min(chosen.times[-1], horizon)))
        series.insert(0, _series("As planned", pieces, today))
        series.append(_series(f"Inspection: {chosen.pod.method}", marks, today, marks=True))
    lowest = min(min(one.y) for one in series)
    yield Plot(
        "Reliability index for the time since the assessment or the last planned inspection",
        Axis("Year"),
        Axis("Reliability index β", limits=(min(lowest, target) - 0.5, max(lowest, target) + 2)),
        series,
        markers=[Marker("Target", y=target)],
    )


def _since_last(forecast: Forecast, end: float) -> Piece:
    """The index falls fastest at first, so the points are closest there."""
    times = forecast.since + (end - forecast.since) * np.linspace(0, 1, POINTS) ** 2
    return times, [reliability_index(forecast.probability(time)) for time in times]


def _series(label: str, pieces: Sequence[Piece], today: date, *, marks: bool = False) -> Series:
    times, indices = np.hstack([np.array(piece) for piece in pieces])
    return Series(label, calendar_year(today) + times, indices, style="points" if marks else "line")
