"""The `traffic` loading: vehicles over an influence line, counted into cycles a year."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from rivetwise import (
    Calculation,
    Context,
    Influence,
    InputError,
    Listing,
    Loading,
    Message,
    Note,
    Spectrum,
    Value,
)
from rivetwise.mechanics.moving_loads.passages import line_runner
from rivetwise.plugins.traffic.presentation import events_listing, peak_working, plots
from rivetwise.plugins.traffic.reference_load import reference_values
from rivetwise.plugins.traffic.settings import TrafficSettings
from rivetwise.plugins.traffic.tracks import Event, Quick, Track, events_on, load_tracks

LEAST_LIKELY_RANGE = 1.0
"""MPa. Nobody assesses a detail that traffic stresses less, so it suggests a mistake in a unit."""
GIVES = {
    "annual_passages": "Passages a year",
    "second_annual_passages": "Passages a year on the second track",
    "cycles_per_passage": "Cycles in a passage",
    "annual_weight": "Weight of a year's traffic",
    "standard_mix": "Mix of vehicles",
    "only_vehicle": "The one vehicle",
    "weighed": "Weigh-in-motion (WIM) vehicles",
    "duration": "Time covered",
    "refined": "Influence line from a table or a frame",
    "line_length": "Length of the influence line",
    "span": "Span",
    "support_distance": "Distance to the nearest inner support",
    "determinant_length": "Determinant length",
    "dynamic_factor": "Largest dynamic factor",
    "impact_share": "Share of the impact that counts",
    "distribution": "Member's share of the load",
    "tracks": "Tracks or lanes",
    "meeting": "Simultaneous presence",
    "reference_range": "Range of the reference load",
    "reference_range_second": "Range of the reference load on the second track",
    "reference_range_both": "Range of the reference load on both tracks",
    "reference_factor": "Dynamic factor on the reference load",
    "equivalent_weight": "Equivalent weight of a vehicle",
    "second_equivalent_weight": "Equivalent weight of a vehicle on the second track",
    "rated_for": "Load that it must carry, which is not checked",
    "unstressed": "The traffic doesn't stress it",
}


Shown = Literal["all", "working", "nothing"]


def one_period(
    settings: TrafficSettings,
    lines: Sequence[Influence],
    context: Context,
    shown: Shown,
    quick: Quick | None,
) -> Loading:
    """Return the loading of traffic that never changes.

    A member shows only its `working` for today's traffic, since the vehicles are described once.
    """
    tracks = load_tracks(settings, lines, context, quick)
    events = events_on(tracks, settings.meeting or 0.0)
    spectra = [_spectrum(event) for event in events]
    spectrum = _joined(spectra)
    gate_notes: list[Note] = []
    if shown == "all" or spectrum.max_range >= (settings.gate or 0.0):
        spectrum, gate_notes = _gated(spectrum, settings.gate)
    parts = [_described(one, number, len(tracks), shown) for number, one in enumerate(tracks, 1)]
    if settings.reference and shown != "nothing":
        parts.append(reference_values(settings.reference, tracks, context))
    worst = max(events, key=lambda event: (event.count > 0, event.history.range))
    passages = sum(event.count for event in events)
    values = _values(settings, tracks, spectrum, passages)
    notes = [note for part in parts for note in part.notes] + gate_notes
    notes += _presence_notes(settings, tracks)
    notes += _doubts(spectrum) if shown == "all" or not passages else []
    listings = [events_listing(events, spectra)] if shown == "all" else []
    return Loading(
        spectrum=spectrum,
        basis=lines[0].basis,
        includes=settings.includes,
        dead_stress=lines[0].dead_stress,
        values=values | {name: value for part in parts for name, value in part.values.items()},
        working=[step for part in parts for step in part.working],
        notes=list(dict.fromkeys(notes)),
        listings=[*listings, *(x for part in parts for x in part.listings)],
        figures=lambda: plots(tracks, _in_full(worst, tracks[0]) if quick else worst),
    )


def _in_full(worst: Event, track: Track) -> Event:
    one = track.run.worst
    history = line_runner(track.line)(one.vehicle.scaled(one.factor), None, one.backward)
    return replace(worst, history=history)


def _presence_notes(settings: TrafficSettings, tracks: Sequence[Track]) -> list[Note]:
    if not settings.meeting:
        return []
    if len(tracks) == 1:
        return [Note("unused", "With no second_track, meeting has no effect.")]
    text = Message(
        "Simultaneous presence: {share:g} % of the less busy track's passages meet one on the "
        "other, the worst with the worst, and so on down, with their peaks at once.",
        share=settings.meeting * 100,
    )
    if any(track.weighed for track in tracks):
        text += " A WIM vehicle then counts as the worst of those within 5 % of its range."
    return [Note("assumption", text)]


def _doubts(spectrum: Spectrum) -> list[Note]:
    if spectrum.max_range >= LEAST_LIKELY_RANGE:
        return []
    text = Message(
        "The traffic's largest range is only {largest:.2g}. Check the units of the influence line, "
        "the section and the loads.",
        largest=Value(spectrum.max_range, "MPa"),
    )
    idle = "No vehicle passes, or none causes any stress."
    return [Note("warning", text if spectrum.annual_cycles else idle)]


def _spectrum(event: Event) -> Spectrum:
    return Spectrum(event.cycles.ranges, event.cycles.counts * event.count, event.cycles.means)


def _joined(spectra: Sequence[Spectrum]) -> Spectrum:
    ranges, counts, means = np.hstack([np.array((x.ranges, x.counts, x.means)) for x in spectra])
    occurs = counts > 0
    return Spectrum(ranges[occurs], counts[occurs], means[occurs])


def _gated(spectrum: Spectrum, gate: float | None) -> tuple[Spectrum, list[Note]]:
    if gate is None or spectrum.means is None or not spectrum.annual_cycles:
        return spectrum, []
    above = spectrum.ranges >= gate
    if not above.any():
        raise InputError(
            f"it drops every cycle, since the largest range is {spectrum.max_range:.3g} MPa",
            field="gate",
        )
    kept = Spectrum(spectrum.ranges[above], spectrum.counts[above], spectrum.means[above])
    lost = 100 * max(1 - kept.moment(3) / spectrum.moment(3), 0)
    text = Message(
        "Ranges below {gate:.3g} are dropped. They held {lost:.2g} % of Σ n Δσ³.",
        gate=Value(gate, "MPa"),
        lost=lost,
    )
    return kept, [Note("warning" if lost > 1 else "note", text)]


def _described(track: Track, number: int, tracks: int, shown: Shown) -> Calculation:
    weighed = track.weighed or Calculation()
    notes = [*track.influence.notes, *track.run.notes, *weighed.notes]
    if shown == "nothing":
        return Calculation(notes=notes)
    steps, axles = peak_working(track, track.run.worst)
    working = [*track.influence.working, *weighed.working, *track.run.working, *steps]
    listings = [*weighed.listings, *axles, *track.influence.listings]
    if shown == "all":
        listings[:0] = track.listed.listings
        if track.influence.vehicle_listings:
            listings += track.influence.vehicle_listings(track.run.worst.vehicle)
    if tracks > 1:
        label = Message("Track {number}: ", number=number)
        working = [replace(step, title=label + step.title) for step in working]
        listings = [Listing(label + x.title, x.columns, x.rows) for x in listings]
    return Calculation(
        values=track.influence.values if number == 1 else {},
        working=working,
        notes=notes,
        listings=listings,
    )


def _only_vehicle(tracks: Sequence[Track]) -> str | None:
    """Return the name of the installed vehicle that, as it is, makes up all the traffic."""
    if any(track.settings.mix or track.weighed for track in tracks):
        return None
    entries = [entry for track in tracks for entry in track.settings.vehicles]
    names = {x.name if x.scale == 1 and not (x.axles or x.consist) else None for x in entries}
    return names.pop() if len(names) == 1 else None


def _values(
    settings: TrafficSettings, tracks: Sequence[Track], spectrum: Spectrum, events: float
) -> dict[str, Value]:
    first = tracks[0]
    site = settings.site(first.simple_span)
    values = {
        "annual_passages": Value(first.passages, "1/year"),
        "cycles_per_passage": Value(spectrum.annual_cycles / events if events else 0.0),
        "weighed": Value(all(track.weighed and not track.listed.passages for track in tracks)),
        "refined": Value(first.influence.refined),
        "line_length": Value(first.whole_line.length, "mm"),
        "dynamic_factor": Value(max(track.largest_factor for track in tracks)),
        "distribution": Value(settings.distribution),
        "tracks": Value(len(tracks)),
    }
    if math.isfinite(weight := sum(weight * count for weight, count in first.weights)):
        values["annual_weight"] = Value(weight, "N")
    tables = (track.settings.weigh_in_motion for track in tracks)
    if covered := [table.covers for table in tables if table and table.covers]:
        values["duration"] = Value(min(covered), "year")
    if site.determinant_length:
        values["determinant_length"] = Value(site.determinant_length, "mm")
    if settings.mix and not settings.vehicles and not settings.weigh_in_motion:
        values["standard_mix"] = Value(settings.mix)
    if (form := settings.dynamic_factor) and form.type == "impact":
        values["impact_share"] = Value(form.share_at(site))
    if name := _only_vehicle(tracks):
        values["only_vehicle"] = Value(name)
    if len(tracks) > 1:
        values["second_annual_passages"] = Value(tracks[1].passages, "1/year")
        values["meeting"] = Value(settings.meeting or 0.0)
    return values
