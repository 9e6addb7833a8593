"""Counts the traffic's cycles at each place of a member, and keeps those that may govern."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from functools import cache

import numpy as np

from rivetwise import Array, Context, InputError, Loading, Message, Note, Places, Value
from rivetwise.mechanics.moving_loads import Line
from rivetwise.plugins.traffic.beam_lines import metres
from rivetwise.plugins.traffic.governing import Sieve
from rivetwise.plugins.traffic.history import check_named, whole_life
from rivetwise.plugins.traffic.place_cycles import all_at_once, compiled_runs, one_by_one, quick_on
from rivetwise.plugins.traffic.settings import TrafficSettings

NO_ORDINATE = 1e-13
"""MPa/N. A heavy train then causes a millionth of an MPa, which is the solver's rounding."""
LONGER_TIMES, LONGER_BY = 2.5, 5000.0
"""A stringer's determinant length may rightly be three of its spans, or its span and 3 m."""


def screen(settings: TrafficSettings, places: Places, context: Context) -> dict[int, Loading]:
    _check(settings, context)
    lines = places.ordinates @ places.weights.T
    peaks = np.abs(lines).max(axis=0)
    if peaks.max() <= NO_ORDINATE:
        return _unstressed(settings, places, context)

    kept = _distinct(places, lines, peaks)
    influence = cache(lambda at: places.places[at].influence())
    runs = compiled_runs(settings, influence(kept[0]), len(kept), context)

    @cache
    def exact(at: int) -> Loading:
        quick = quick_on(influence(at), settings) if runs else None
        return whole_life(settings, [influence(at)], context, lean=True, quick=quick)

    chosen = []
    if len(kept) > 1:
        if runs:
            cycles = all_at_once(runs, Line(places.positions, lines[:, kept]), settings)
        else:
            cycles = one_by_one([exact(at) for at in kept])
        chosen = [kept[at] for at in _sieve(settings, places, kept, context).governing(cycles)]
    notes = _length_notes(settings, places.positions, lines[:, peaks.argmax()])
    return {at: replace(exact(at), notes=[*exact(at).notes, *notes]) for at in chosen or kept[:1]}


def _check(settings: TrafficSettings, context: Context) -> None:
    check_named(settings, context)
    if not (settings.periods or settings.vehicles or settings.mix or settings.weigh_in_motion):
        raise InputError("missing; name the entry of `traffic` that it carries", field="traffic")
    if settings.transient:
        text = "a member takes a dynamic factor; to run a place in time, make it a detail"
        raise InputError(text, field="transient")
    if settings.second_track and settings.second_track.influence:
        raise InputError(
            "a member's second track has the first one's line, so give only its distribution; "
            "for a line of its own, make the place a detail",
            field="second_track.influence",
        )


def _unstressed(settings: TrafficSettings, places: Places, context: Context) -> dict[int, Loading]:
    at = 0 if places.dead is None else int(np.abs(places.dead).round(6).argmax())
    line = places.places[at].influence()
    line = replace(line, ordinates=np.zeros_like(line.ordinates))
    loading = whole_life(
        settings.model_copy(update={"reference": None}), [line], context, lean=True
    )
    spectra = [loading.spectrum, *(period.spectrum for period in loading.periods)]
    if loading.values["annual_passages"].value and not any(one.max_range for one in spectra):
        loading = replace(loading, values={**loading.values, "unstressed": Value(True)})
    return {at: loading}


def _distinct(places: Places, lines: Array, peaks: Array) -> list[int]:
    """Return the places that the traffic stresses, less those that repeat an earlier one."""
    shapes = (lines.T / peaks.max()).round(9) + 0.0
    dead = np.zeros(len(peaks)) if places.dead is None else places.dead.round(6)
    first: dict[object, int] = {}
    for at in np.flatnonzero(shapes.any(axis=1)).tolist():
        first.setdefault((shapes[at].tobytes(), dead[at], _plate(places, at)), at)
    return list(first.values())


def _plate(places: Places, at: int) -> str:
    return repr([item for item in places.places[at].facts.items() if item[0] != "net_factor"])


def _sieve(
    settings: TrafficSettings, places: Places, kept: Sequence[int], context: Context
) -> Sieve:
    built, today = context.structure.built.toordinal(), context.structure.assessed.toordinal()
    ends = np.array([(until or date.max).toordinal() for _, until, _ in settings.by_period()])
    return Sieve(
        dead=None if places.dead is None else places.dead[kept],
        net_factors=np.array([places.places[at].facts.get("net_factor", 1.0) for at in kept]),
        plates=[_plate(places, at) for at in kept],
        past=np.diff(ends.clip(built, today), prepend=built) / 365,
        coming=ends > today,
    )


def _length_notes(settings: TrafficSettings, positions: Array, line: Array) -> list[Note]:
    """The line's length is the base of a triangle of its height and area, so tails add little."""
    heights = np.abs(line)
    own = float(np.diff(positions) @ (heights[1:] + heights[:-1]) / heights.max())
    stated = settings.determinant_length or 0.0
    if stated <= max(LONGER_TIMES * own, own + LONGER_BY):
        return []
    text = Message(
        "The determinant length of {stated:.3g} is far longer than the member's own influence "
        "line, so the dynamic factor may be too low. State the member's own determinant_length.",
        stated=metres(stated),
    )
    return [Note("warning", text)]
