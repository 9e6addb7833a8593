"""How a spectrum is shown to the checker."""

from collections.abc import Iterator

import numpy as np

from rivetwise import Axis, Figure, Listing, Note, Plot, Series, Spectrum, Step, Value

MOST_ROWS = 12
MOST_POINTS = 400


def idle_notes(spectrum: Spectrum) -> list[Note]:
    """A closed line has no cycles, so this is no error; but every life is then infinite."""
    return [] if spectrum.moment(3) else [Note("warning", "The loading has no stress cycles.")]


def equivalent_range_step(spectrum: Spectrum) -> list[Step]:
    if not spectrum.annual_cycles:
        return []
    cubes = r"\sum n \Delta\sigma^3"
    terms = {
        cubes: Value(spectrum.moment(3), "MPa^3/year"),
        "n_y": Value(spectrum.annual_cycles, "1/year"),
    }
    formula = rf"\left(\frac{{[[{cubes}]]}}{{[[n_y]]}}\right)^{{1/3}}"
    result = Value(spectrum.equivalent_range(), "MPa")
    return [Step("Equivalent range", r"\Delta\sigma_e", result, formula, terms)]


def largest_shares(spectrum: Spectrum) -> Listing:
    """List the cycles that matter most, the largest first."""
    cubes = spectrum.counts * spectrum.ranges**3
    shown = sorted(np.argsort(-cubes, kind="stable")[:MOST_ROWS], key=lambda i: -spectrum.ranges[i])
    means, total = spectrum.means, float(cubes.sum()) or 1.0
    rows = [
        [
            Value(float(spectrum.ranges[index]), "MPa"),
            *([] if means is None else [Value(float(means[index]), "MPa")]),
            Value(float(spectrum.counts[index]), "1/year"),
            Value(100 * float(cubes[index]) / total, "%"),
        ]
        for index in shown
    ]
    title = "The cycles"
    if len(shown) < len(cubes):
        title = f"The {len(shown)} of {len(cubes)} ranges that matter most"
    columns = ["Range", *([] if means is None else ["Mean"]), "Cycles", "Share of Σ n Δσ³"]
    return Listing(title, columns, rows)


def exceedance(spectrum: Spectrum) -> Iterator[Figure]:
    """A short spectrum needs no plot beside its listing."""
    order = np.argsort(-spectrum.ranges, kind="stable")
    order = order[spectrum.counts[order] > 0]
    if len(order) <= MOST_ROWS:
        return
    kept = np.unique(np.geomspace(1, len(order), MOST_POINTS).round().astype(int)) - 1
    cycles, ranges = np.cumsum(spectrum.counts[order])[kept], spectrum.ranges[order][kept]
    yield Plot(
        "The spectrum",
        Axis("Cycles of this range or more", "1/year", log=True),
        Axis("Stress range", "MPa"),
        [Series("Spectrum", cycles, ranges, style="steps")],
    )
