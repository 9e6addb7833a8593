"""Tabulate and draw the comparisons of van Maarschalkerwaart's Fig. 3, 4, 6, 10 and 11.

python examples/cracks-at-holes/compare.py [figures.png]
"""

import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

import rivetwise

FIGURES = {
    "Fig. 3: unloaded rivets, by W/d": ["80/40", "160/40", "220/40", "220/45", "220/50", "300/40"],
    "Fig. 4: edge cracks": ["W 80", "W 160", "W 220", "W 300"],
    "Fig. 6: loaded and unloaded rivets": [
        f"d {distance} {rivet}" for distance in (40, 45, 50) for rivet in ("unloaded", "loaded")
    ],
    "Fig. 10: three ways of growing": ["symmetric", "two-tip", "one-sided"],
    "Fig. 11: two values of C": ["C 4e-13", "C 2e-13"],
}
COLUMNS = {
    "initial_size": "from, mm",
    "final_size": "to, mm",
    "cycles": "cycles",
    "cycles_to_edge": "to the edge",
    "arrest_cycles": "arrested",
    "edge_crack_cycles": "edge crack",
    "cycles_to_failure": "to failure",
}
THOUSAND_CYCLES_A_YEAR = 1000


def print_table(title, cracks):
    first = next(iter(cracks.values()))
    names = [name for name in COLUMNS if name in first.values]
    print(f"\n{title}\n{'':14}" + "".join(f"{COLUMNS[name]:>13}" for name in names))
    for label, crack in cracks.items():
        rounded = (float(f"{crack.values[name].value:.3g}") for name in names)
        print(f"{label:14}" + "".join(f"{number:13,g}" for number in rounded))


def draw(axes, title, cracks):
    """A crack's last plot is the one that follows it furthest."""
    for label, crack in cracks.items():
        stages = list(crack.figures())[-1].series
        years = np.concatenate([stage.x for stage in stages])
        sizes = np.concatenate([stage.y for stage in stages])
        style = "--" if label.endswith(" loaded") else "-"
        axes.plot(years * THOUSAND_CYCLES_A_YEAR, sizes, style, label=label)
    axes.set(title=title, xlabel="Thousands of cycles of 75 MPa", ylabel="Crack size a [mm]")
    axes.legend(loc="upper left")


def main(picture="figures.png"):
    result = rivetwise.assess(Path(__file__).with_name("paper.yaml"))
    cracks = {
        detail.id: analysis.calculation
        for detail in result.details
        for analysis in detail.analyses.values()
        if analysis.model == "paris"
    }
    page = Figure(figsize=(11, 12), layout="constrained")
    for place, (title, labels) in enumerate(FIGURES.items(), start=1):
        compared = {label: cracks[label] for label in labels}
        print_table(title, compared)
        draw(page.add_subplot(3, 2, place), title, compared)
    page.savefig(picture)
    print(f"\nThe curves are in {picture}.")


if __name__ == "__main__":
    main(*sys.argv[1:])
