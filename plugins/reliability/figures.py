"""The reliability index over time, with each inspection marked."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import pairwise

import numpy as np

from rivetwise import Array, Axis, Figure, Marker, Plot, Series, calendar_year, years_between
from rivetwise.plugins.reliability.outlook import Outlook, reliability_index
from rivetwise.plugins.reliability.planning import Programme
from rivetwise.plugins.reliability.study import Study

YEARS_BACK, YEARS_AHEAD = 40, 15
POINTS = 40
Piece = tuple[Array, list[float]]
"""Times from the assessment date, and the index at each."""


def of_the_past(study: Study) -> Iterator[Figure]:
    if not study.outlooks:
        return
    clock, start = study.outlooks[0].clock, min(one.start for one in study.outlooks)
    first = max(start, clock.day(-YEARS_BACK))
    looks = [look for look in study.looks if look.date >= first]
    days = sorted({first, clock.today, *(look.date for look in looks)})
    ends = [*days, clock.day(YEARS_AHEAD)]
    pieces = {
        day: _yearly([one for one in study.outlooks if one.start <= max(day, start)], day, end)
        for day, end in pairwise(ends)
    }
    marks: dict[str, list[Piece]] = {}
    for look in looks:
        times, indices = pieces[look.date]
        label = f"{look.method}: {'no crack recorded' if look.size is None else 'crack detected'}"
        marks.setdefault(label.capitalize(), []).append((times[:1], indices[:1]))
    series = [_series("With no further inspection", list(pieces.values()), clock.today)]
    series += [_series(label, points, clock.today, marks=True) for label, points in marks.items()]
    yield Plot(
        "Reliability index for the year ahead, by what was known at the time",
        Axis("Year"),
        Axis("Reliability index β"),
        series,
        markers=[Marker("Assessed", x=calendar_year(clock.today))],
    )


def _yearly(outlooks: Sequence[Outlook], day: date, end: date) -> Piece:
    clock, beliefs = outlooks[0].clock, [one.history.belief(one.start, day) for one in outlooks]
    times = np.linspace(years_between(clock.today, day), years_between(clock.today, end), POINTS)
    spans = ((clock.after(time), clock.after(time + 1)) for time in times)
    return times, [
        reliability_index(max(float(x.chance(*span)) for x in beliefs)) for span in spans
    ]


def of_the_plan(outlook: Outlook, chosen: Programme | None, horizon: float) -> Iterator[Figure]:
    today, target = outlook.clock.today, reliability_index(outlook.target)
    if chosen and not chosen.holds:
        horizon = min(horizon, 2 * chosen.times[-1] + 1)
    series = [_series("With no inspection", [_since_last(outlook, horizon)], today)]
    if chosen and chosen.inspections:
        pieces = []
        for time in chosen.inspections:
            pieces.append(_since_last(outlook, time))
            outlook = outlook.nothing_found(chosen.sight, time)
        marks = [(times[-1:], indices[-1:]) for times, indices in pieces]
        pieces.append(_since_last(outlook, min(chosen.times[-1], horizon)))
        series.insert(0, _series("As planned", pieces, today))
        series.append(_series(f"Inspection: {chosen.sight.method}", marks, today, marks=True))
    lowest = min(min(one.y) for one in series)
    yield Plot(
        "Reliability index for the time since the assessment or the last planned inspection",
        Axis("Year"),
        Axis("Reliability index β", limits=(min(lowest, target) - 0.5, max(lowest, target) + 2)),
        series,
        markers=[Marker("Target", y=target)],
    )


def _since_last(outlook: Outlook, end: float) -> Piece:
    """The index falls fastest at first, so the points are closest there."""
    times = outlook.since + (end - outlook.since) * np.linspace(0, 1, POINTS) ** 2
    return times, [reliability_index(outlook.chance(time)) for time in times]


def _series(label: str, pieces: Sequence[Piece], today: date, *, marks: bool = False) -> Series:
    times, indices = np.hstack([np.array(piece) for piece in pieces])
    return Series(label, calendar_year(today) + times, indices, style="points" if marks else "line")
