"""Passages on two tracks or lanes, of which a share are on the bridge at once."""

from dataclasses import dataclass

from rivetwise.mechanics.fatigue import Cycles, Residue
from rivetwise.mechanics.moving_loads import Line, count_passage, simultaneous_passage
from rivetwise.mechanics.moving_loads.simultaneous_presence import pairs_by_rank
from rivetwise.plugins.traffic.tracks import Track


@dataclass(frozen=True, eq=False)
class Event:
    """One vehicle alone, or two at once, and how often a year."""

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
        events.append(
            Event(f"Weigh-in-motion vehicles{label}", count, worst.history, weighed.cycles)
        )
    return events


def on_two_tracks(first: Track, second: Track, presence: float) -> list[Event]:
    """Return the events, given the share of the less busy track's passages that are not alone."""
    residue = first.settings.residue
    simultaneous = presence * min(first.passages, second.passages)
    events = []
    for number, track in enumerate((first, second), 1):
        events += alone(track, 1 - simultaneous / (track.passages or 1), f", track {number}")
    if not simultaneous:
        return events
    ranked = [sorted(t.run.passages, key=lambda one: -one.severity) for t in (first, second)]
    for i, j, share in pairs_by_rank(*([one.count for one in track] for track in ranked)):
        one, other = ranked[0][i], ranked[1][j]
        history = simultaneous_passage(one.history, other.history, residue)
        events.append(
            _event(f"{one.name} with {other.name}", simultaneous * share, history, residue)
        )
    return events


def _event(name: str, count: float, history: Line, residue: Residue) -> Event:
    return Event(name, count, history, count_passage(history.ordinates, residue))
