"""Passages on two tracks or lanes, of which a share meet on the bridge."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from rivetwise.mechanics.fatigue import Cycles, Residue
from rivetwise.plugins.traffic.lines import Line, added
from rivetwise.plugins.traffic.passage import count_passage, cubes
from rivetwise.plugins.traffic.running import Passage
from rivetwise.plugins.traffic.tracks import Track

NO_SHARE = 1e-9


@dataclass(frozen=True, eq=False)
class Event:
    """One vehicle alone, or two that meet, and how often a year."""

    name: str
    count: float
    history: Line
    cycles: Cycles
    """Those of one passage."""


def alone(track: Track, share: float = 1.0, label: str = "") -> list[Event]:
    residue = track.settings.residue
    events = [
        _event(f"{one.name}, {one.way}{label}", one.count * share, one.history, residue)
        for one in track.listed.passages
    ]
    if weighed := track.weighed:
        count = share * sum(one.count for one in weighed.samples)
        worst = max(weighed.samples, key=lambda one: one.history.range)
        events.append(Event(f"Weighed vehicles{label}", count, worst.history, weighed.cycles))
    return events


def on_two_tracks(first: Track, second: Track, meeting: float) -> list[Event]:
    """Return the events, when a share of the less busy track's passages meet one on the other."""
    residue = first.settings.residue
    meetings = meeting * min(first.passages, second.passages)
    events = []
    for number, track in enumerate((first, second), 1):
        events += alone(track, 1 - meetings / (track.passages or 1), f", track {number}")
    for one, other, share in _pairs(first.run.passages, second.run.passages) if meetings else ():
        history = together(one.history, other.history, residue)
        events.append(_event(f"{one.name} meets {other.name}", meetings * share, history, residue))
    return events


def _event(name: str, count: float, history: Line, residue: Residue) -> Event:
    return Event(name, count, history, count_passage(history.ordinates, residue))


def together(one: Line, other: Line, residue: Residue) -> Line:
    """Return the worst of: their highest peaks at once, their lowest, and one after the other."""
    shifts = [
        one.positions[peak(one.ordinates)] - other.positions[peak(other.ordinates)]
        for peak in (np.argmax, np.argmin)
    ]
    shifts.append(one.positions[-1] - other.positions[0] + one.length / 100)
    candidates = [added(one, other.shifted(shift)) for shift in shifts]
    return max(candidates, key=lambda history: cubes(history.ordinates, residue))


def _pairs(
    first: Sequence[Passage], second: Sequence[Passage]
) -> Iterator[tuple[Passage, Passage, float]]:
    """Pair the worst with the worst, and so on down, which is on the safe side of chance."""
    tracks = [sorted(track, key=lambda one: -one.severity) for track in (first, second)]
    ends = [np.cumsum([one.count for one in track]) for track in tracks]
    ends = [end / end[-1] for end in ends]
    for start, stop in pairwise(np.unique([0, *ends[0], *ends[1]])):
        if stop - start > NO_SHARE:
            one, other = (np.searchsorted(end, (start + stop) / 2) for end in ends)
            yield tracks[0][one], tracks[1][other], float(stop - start)
