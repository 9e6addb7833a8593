"""Each track or lane with the traffic that was run over it, and the passages that meet."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rivetwise import Array, Context, Influence, InfluenceType, InputError, PluginError, TrafficRun
from rivetwise.mechanics.fatigue import Cycles, Residue
from rivetwise.mechanics.moving_loads import Line, count_passage, simultaneous_passage
from rivetwise.mechanics.moving_loads.simultaneous_presence import pairs_by_rank
from rivetwise.plugins.traffic.settings import TrafficSettings
from rivetwise.plugins.traffic.wim.result import WimResult


@dataclass(frozen=True, eq=False)
class Track:
    settings: TrafficSettings
    influence: Influence
    whole_line: Line
    """For the whole of the load."""
    simple_span: float | None
    listed: TrafficRun
    """The passages of `vehicles` and `mix`."""
    weighed: WimResult | None = None

    @cached_property
    def run(self) -> TrafficRun:
        """All the passages, with samples standing for the weigh-in-motion vehicles."""
        samples = self.weighed.samples if self.weighed else ()
        return TrafficRun([*self.listed.passages, *samples], self.listed.notes)

    @property
    def line(self) -> Line:
        """The influence line, with the member's share of the load."""
        return self.whole_line.scaled(self.settings.distribution)

    @property
    def weights(self) -> list[tuple[float, float]]:
        """Each vehicle's weight [N], with its passages a year."""
        listed = [(one.vehicle.weight, one.count) for one in self.listed.passages if one.count]
        return [*listed, *(self.weighed.weights if self.weighed else ())]

    @property
    def passages(self) -> float:
        return sum(one.count for one in self.run.passages)

    @property
    def largest_factor(self) -> float:
        factors = [one.factor for one in self.listed.passages]
        return max([*factors, self.weighed.largest_factor if self.weighed else 1.0])

    def busier(self, times: float) -> "Track":
        passages = [one.busier(times) for one in self.listed.passages]
        weighed = self.weighed and replace(
            self.weighed,
            samples=[one.busier(times) for one in self.weighed.samples],
            weights=[(weight, count * times) for weight, count in self.weighed.weights],
            working=(),
        )
        return replace(self, listed=replace(self.listed, passages=passages), weighed=weighed)


def load_tracks(settings: TrafficSettings, context: Context) -> list[Track]:
    first = _load(settings, context, None)
    if (second := settings.second_track) is None:
        return [first]
    with _under("second_track"):
        other = _load(settings.of_second_track(second), context, first.influence.simple_span)
    if second.repeats is not None and not second.has_traffic and first.passages:
        other = other.busier(second.repeats / first.passages)
    return [first, other]


def _load(settings: TrafficSettings, context: Context, first_span: float | None) -> Track:
    influence = _influence(settings, context)
    line, history = _line(influence.positions, influence.ordinates), influence.history
    span = influence.simple_span or first_span
    track = Track(settings, influence, line, span, TrafficRun([], []))
    if settings.vehicles or settings.mix or not settings.weigh_in_motion:
        listed = settings.run(
            (lambda *how: _line(*history(*how))) if history else line, context, simple_span=span
        )
        track = replace(track, listed=listed)
    if table := settings.weigh_in_motion:
        if history:
            raise InputError(
                "weighed vehicles run only over an influence line, so not in time, nor over a "
                "frame with tension-only members; list typical ones under vehicles",
                field="weigh_in_motion",
            )
        # It brings polars and numba, which take longer to load than most assessments take.
        from rivetwise.plugins.traffic.wim.run import run_wim

        with _under("weigh_in_motion"):
            weighed = run_wim(table, settings, line, span, context)
        track = replace(track, weighed=weighed)
    return track


def _influence(settings: TrafficSettings, context: Context) -> Influence:
    chosen = settings.influence
    kind = context.record(InfluenceType, chosen.type)
    if settings.transient is None:
        with _under("influence"):
            return kind.run(chosen, context)
    if kind.run_in_time is None:
        able = " or ".join(one.name for one in context.installed(InfluenceType) if one.run_in_time)
        raise InputError(f"transient needs an influence of the type {able}, which has the mass")
    with _under("influence"):
        influence = kind.run_in_time(chosen, context, settings.transient)
    if influence.history is None:
        # A static passage would otherwise go without its dynamic factor.
        raise PluginError(f"the influence line '{kind.name}' ran in time, but gave no `history`")
    return influence


def _line(positions: Array, ordinates: Array) -> Line:
    return Line(np.asarray(positions, dtype=float), np.asarray(ordinates, dtype=float))


@contextmanager
def _under(key: str) -> Iterator[None]:
    """Says under which key the fields of an error stand."""
    try:
        yield
    except InputError as error:
        raise type(error)(
            problem
            if problem.subject
            or problem.field in ("transient", "determinant_length")
            or (problem.where and not problem.field)
            else replace(problem, field=f"{key}.{problem.field}".rstrip("."))
            for problem in error.problems
        ) from None


@dataclass(frozen=True, eq=False)
class Event:
    """One vehicle alone, or two at once, and how often a year."""

    name: str
    count: float
    history: Line
    cycles: Cycles
    """Those of one passage."""


def _alone(track: Track, share: float = 1.0, label: str = "") -> list[Event]:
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


def events_on(tracks: Sequence[Track], presence: float) -> list[Event]:
    """Return the events, given the share of the less busy track's passages that are not alone."""
    if len(tracks) == 1:
        return _alone(tracks[0])
    first, second = tracks
    residue = first.settings.residue
    simultaneous = presence * min(first.passages, second.passages)
    events = []
    for number, track in enumerate(tracks, 1):
        events += _alone(track, 1 - simultaneous / (track.passages or 1), f", track {number}")
    if not simultaneous:
        return events
    ranked = [sorted(t.run.passages, key=lambda one: -one.severity) for t in tracks]
    for i, j, share in pairs_by_rank(*([one.count for one in track] for track in ranked)):
        one, other = ranked[0][i], ranked[1][j]
        history = simultaneous_passage(one.history, other.history, residue)
        events.append(
            _event(f"{one.name} with {other.name}", simultaneous * share, history, residue)
        )
    return events


def _event(name: str, count: float, history: Line, residue: Residue) -> Event:
    return Event(name, count, history, count_passage(history.ordinates, residue))
