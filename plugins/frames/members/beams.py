"""A beam on its own supports: a simple span, or continuous ones."""

from functools import partial

import numpy as np

from rivetwise import (
    Array,
    Context,
    CrossSectionEntry,
    Influence,
    InputError,
    Note,
    Place,
    Places,
    Value,
)
from rivetwise.mechanics.moving_loads import Line, continuous_moment, simple_span_moment
from rivetwise.mechanics.moving_loads.beams import span_holding
from rivetwise.plugins.frames.members.settings import BeamSettings
from rivetwise.plugins.frames.members.stations import (
    Fibre,
    fibres_of,
    place_working,
    section_notes,
    stations_of,
)
from rivetwise.plugins.frames.parts import at_field

SAGGING = np.array([0.0, -1.0, 0.0])
"""The forces of a unit sagging moment."""
STEEL_WEIGHT = 9806.65
"""Turns a mass in t/mm into N/mm."""


def beam_places(_: str, settings: BeamSettings, context: Context) -> Places:
    with at_field("section"):
        entry = context.entry("sections", settings.section, CrossSectionEntry)
    spans = settings.spans or [settings.span or 0.0]
    _check_dead_load(settings, entry)
    supports = np.cumsum([0, *spans])
    tenths = np.linspace(supports[:-1], supports[1:], 10, endpoint=False).T.ravel()[1:]
    stations = stations_of(settings, tenths.tolist(), supports[-1])
    lines = [_moment_line(spans, at) for at in stations.tolist()]
    positions = np.unique(np.concatenate([line.positions for line in lines]))
    fibres = fibres_of(entry, settings, stations, supports[-1], "plane")
    weights = np.zeros((len(fibres), len(stations)))
    for row, fibre in enumerate(fibres):
        weights[row, fibre.station] = fibre.weights() @ SAGGING
    moments = np.array([np.trapezoid(line.ordinates, line.positions) for line in lines])
    return Places(
        places=[
            Place(
                one.name(),
                one.facts(one.section.iy / one.section.net_iy),
                partial(_influence, one, lines[one.station], spans, settings.dead_load),
            )
            for one in fibres
        ],
        positions=positions,
        ordinates=np.column_stack([np.interp(positions, x.positions, x.ordinates) for x in lines]),
        weights=weights,
        dead=None if settings.dead_load is None else settings.dead_load * weights @ moments,
        simple_span=spans[0] if len(spans) == 1 else None,
        values={
            "length": Value(float(supports[-1]), "mm"),
            "spans": Value(len(spans)),
            "mean_span": Value(sum(spans) / len(spans), "mm"),
            "longest_span": Value(max(spans), "mm"),
        },
        notes=section_notes(settings) + _rigid_supports(spans),
    )


def _check_dead_load(settings: BeamSettings, entry: CrossSectionEntry) -> None:
    own = entry.built(top_covers=0, bottom_covers=0).mass * STEEL_WEIGHT
    if settings.dead_load is not None and settings.dead_load < 0.9 * own:
        raise InputError(
            f"it is the whole permanent load, but the steel alone weighs {own:.3g} kN/m or more",
            field="dead_load",
        )


def _rigid_supports(spans: list[float]) -> list[Note]:
    text = "The continuous beam has one stiffness throughout, on supports that don't settle."
    return [Note("assumption", text)] * (len(spans) > 1)


def _moment_line(spans: list[float], at: float) -> Line:
    if len(spans) == 1:
        return simple_span_moment(span=spans[0], at=at)
    return continuous_moment(spans=spans, stiffnesses=[1.0] * len(spans), at=at)


def _influence(fibre: Fibre, line: Line, spans: list[float], dead_load: float | None) -> Influence:
    peak = np.abs(line.ordinates).argmax()
    dead: Array | None = None
    if dead_load is not None:
        dead = SAGGING * dead_load * np.trapezoid(line.ordinates, line.positions)
    values = {"span": Value(spans[span_holding(spans, fibre.at)], "mm")}
    if len(spans) > 1:
        to_support = np.abs(np.cumsum(spans[:-1]) - fibre.at).min()
        values["support_distance"] = Value(float(to_support), "mm")
    return Influence(
        positions=line.positions,
        ordinates=line.ordinates * (fibre.weights() @ SAGGING),
        basis="net",
        simple_span=spans[0] if len(spans) == 1 else None,
        dead_stress=None if dead is None else float(fibre.weights(net=False) @ dead),
        values=values,
        working=place_working(fibre, line.positions[peak], SAGGING * line.ordinates[peak], dead),
    )
