"""One track or lane: its line, and the traffic that was run over it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property

from rivetwise import Context, InputError
from rivetwise.plugins.frames.settings import FrameInfluence
from rivetwise.plugins.traffic.dynamics import Site, UnknownLength
from rivetwise.plugins.traffic.framed import frame_influence
from rivetwise.plugins.traffic.influence import Influence
from rivetwise.plugins.traffic.lines import Line
from rivetwise.plugins.traffic.running import Run, run_vehicles
from rivetwise.plugins.traffic.settings import TrafficSettings
from rivetwise.plugins.traffic.tabulated import Tabulated
from rivetwise.plugins.traffic.wim.result import WimResult


@dataclass(frozen=True, eq=False)
class Track:
    settings: TrafficSettings
    influence: Influence
    site: Site
    listed: Run
    """The passages of `vehicles` and `mix`."""
    weighed: WimResult | None = None

    @cached_property
    def run(self) -> Run:
        """All the passages, with samples standing for the weighed vehicles."""
        samples = self.weighed.samples if self.weighed else ()
        return Run([*self.listed.passages, *samples], self.listed.notes)

    @property
    def line(self) -> Line:
        """The influence line, with the member's share of the load."""
        return self.influence.line.scaled(self.settings.distribution)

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
    with _under("influence"):
        influence = _influence(settings, context)
    span = influence.simple_span or first_span
    track = Track(settings, influence, settings.site(span), Run([], []))
    if settings.vehicles or settings.mix or not settings.weigh_in_motion:
        listed = run_vehicles(
            settings, influence.runner or influence.line, context, simple_span=span
        )
        track = replace(track, listed=listed)
    if table := settings.weigh_in_motion:
        if influence.runner:
            raise InputError(
                "weighed vehicles run only over an influence line, so not in time, nor over a "
                "frame with tension-only members; list typical ones under vehicles",
                field="weigh_in_motion",
            )
        # It brings polars and numba, which take longer to load than most assessments take.
        from rivetwise.plugins.traffic.wim.run import run_wim

        with _under("weigh_in_motion"):
            weighed = run_wim(table, settings, influence.line, track.site, context)
        track = replace(track, weighed=weighed)
    return track


def _influence(settings: TrafficSettings, context: Context) -> Influence:
    line = settings.influence
    if isinstance(line, FrameInfluence):
        return frame_influence(line, settings.transient, context)
    return line.read(context) if isinstance(line, Tabulated) else line.influence()


@contextmanager
def _under(key: str) -> Iterator[None]:
    """Says under which key the fields of an error stand."""
    try:
        yield
    except UnknownLength:
        raise
    except InputError as error:
        raise type(error)(
            problem
            if problem.subject
            or problem.field == "transient"
            or (problem.where and not problem.field)
            else replace(problem, field=f"{key}.{problem.field}".rstrip("."))
            for problem in error.problems
        ) from None
