"""What lets a checker follow the traffic: the worst peak axle by axle, each passage, and plots."""

from collections.abc import Iterator, Sequence

import numpy as np

from rivetwise import (
    Axis,
    Figure,
    Listing,
    Marker,
    Message,
    Passage,
    Plot,
    Series,
    Spectrum,
    Step,
    Value,
)
from rivetwise.mechanics.moving_loads.lines import Line
from rivetwise.mechanics.moving_loads.passages import NOISE
from rivetwise.plugins.traffic.beam_lines import METRE, metres, per_kilonewton
from rivetwise.plugins.traffic.tracks import Event, Track

MOST_ROWS = 40
NUDGE = 0.01
"""How far [mm] to either side of a jump the axles are stood, to find the side of the peak."""


def peak_working(track: Track, worst: Passage) -> tuple[list[Step], list[Listing]]:
    """Return the worst passage's highest stress and its range, with the axles that cause it."""
    stresses = worst.history.ordinates
    most, least = max(stresses.max(), 0.0), min(stresses.min(), 0.0)
    terms = {r"\sigma_{max}": Value(most, "MPa"), r"\sigma_{min}": Value(least + 0.0, "MPa")}
    formula = r"[[\sigma_{max}]] - [[\sigma_{min}]]"
    title = Message("Largest range, {name}", name=worst.name)
    steps = [Step(title, r"\Delta\sigma", Value(most - least, "MPa"), formula, terms)]
    if worst.vehicle.adverse_only or track.influence.history:
        return steps, []
    peak = np.abs(stresses).argmax()
    factors = {r"\Phi": Value(worst.factor), "g": Value(track.settings.distribution)}
    static = stresses[peak] / (worst.factor * track.settings.distribution)
    steps[:0] = [
        Step(
            Message("Sum of load × ordinate at the peak, {name}", name=worst.name),
            "S",
            Value(static, "MPa"),
        ),
        Step(
            "Peak stress, with the dynamic factor and the distribution",
            r"\sigma_{max}" if static >= 0 else r"\sigma_{min}",
            Value(stresses[peak], "MPa"),
            r"[[\Phi]] \cdot [[g]] \cdot [[S]]",
            factors | {"S": Value(static, "MPa")},
        ),
    ]
    rows = _axles_on(track.whole_line, worst, worst.history.positions[peak], static)
    columns = ["Axle", "Load", "Position", "Ordinate", "Stress"]
    title = Message("The axles at the peak: {name}, {way}", name=worst.name, way=worst.way)
    return steps, [Listing(title, columns, rows)] if len(rows) <= MOST_ROWS else []


def _axles_on(line: Line, worst: Passage, front: float, static: float) -> list[list[Value]]:
    loads, places = np.array(worst.vehicle.axles), front - np.array(worst.vehicle.offsets)
    if worst.backward:
        places = line.positions[0] + line.positions[-1] - places
    sides = [line.at(places + nudge) for nudge in ((-NUDGE, NUDGE) if line.jumps else (0,))]
    ordinates = min(sides, key=lambda side: abs(loads @ side - static))
    rows = [
        [
            Value(str(axle + 1)),
            Value(loads[axle], "N"),
            metres(places[axle]),
            per_kilonewton(ordinates[axle]),
            Value(loads[axle] * ordinates[axle], "MPa"),
        ]
        for axle in np.flatnonzero(np.abs(ordinates) > NOISE * line.range)
    ]
    if worst.vehicle.spread:
        rest = Value(static - loads @ ordinates, "MPa")
        rows.append([Value("spread load"), Value("–"), Value("–"), Value("–"), rest])
    return rows


def events_listing(events: Sequence[Event], spectra: Sequence[Spectrum]) -> Listing:
    """A long list is cut to the passages that do most harm."""
    total = sum(spectrum.moment(3) for spectrum in spectra) or 1.0
    occurring = [index for index, event in enumerate(events) if event.count]
    shown = sorted(sorted(occurring, key=lambda index: -spectra[index].moment(3))[:MOST_ROWS])
    rows = [
        [
            Value(event.name),
            Value(event.count, "1/year"),
            Value(event.history.ordinates.min() + 0.0, "MPa"),
            Value(event.history.ordinates.max() + 0.0, "MPa"),
            Value(spectrum.annual_cycles / event.count),
            Value(spectrum.equivalent_range(), "MPa"),
            Value(100 * spectrum.moment(3) / total, "%"),
        ]
        for event, spectrum in ((events[index], spectra[index]) for index in shown)
    ]
    columns = ["Passage", "Passages", "Least stress", "Largest stress", "Cycles in each"]
    columns += ["Cubic mean range", "Share of Σ n Δσ³"]
    cut = f": the {MOST_ROWS} worst of {len(occurring)}" if len(shown) < len(occurring) else ""
    return Listing(f"The stress from each passage{cut}", columns, rows)


def plots(tracks: Sequence[Track], worst: Event) -> Iterator[Figure]:
    lines = [
        Series(f"Track {number}", track.line.positions / METRE, track.line.ordinates * 1000)
        for number, track in enumerate(tracks, 1)
    ]
    yield Plot(
        "The influence line, with the member's share of the load",
        Axis("Position of the load", "m"),
        Axis("Stress per unit load", "MPa/kN"),
        lines,
    )
    in_time = tracks[0].settings.in_time
    x, y = worst.history.positions / (1 if in_time else METRE), worst.history.ordinates
    yield Plot(
        Message("The worst passage: {name}", name=worst.name),
        Axis("Time", "s") if in_time else Axis("Travel of the first axle", "m"),
        Axis("Gross stress from traffic", "MPa"),
        [Series("Stress", x - x[0], y)],
        markers=[Marker("Peak", x=x[np.abs(y).argmax()] - x[0], y=y[np.abs(y).argmax()])],
    )
    own = tracks[0].influence.figures
    yield from own() if callable(own) else own
