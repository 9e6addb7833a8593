"""Fit Paris's law to half of Virkler's 68 specimens, and predict the other half.

    python tools/virkler.py TABLE.csv

The table has the crack's half length in mm, and then each specimen's cycles, under one header row.
The tests are those of Virkler, Hillberry and Goel, The statistical nature of fatigue crack
propagation, J. Eng. Mater. Technol. 101 (1979): centre cracks in 2024-T3 aluminium.
"""

import argparse
import math
from pathlib import Path
from statistics import NormalDist
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np
import yaml

from rivetwise import Array, assess
from rivetwise.mechanics.fracture.life import Path as CrackPath
from rivetwise.plugins.cracks.geometries.strip import Plate

WIDTH, STRESS = 152.4, 48.28
CYCLES_A_YEAR = 10_000
"""Any number serves: it only turns the model's years back into cycles."""


class Fit(NamedTuple):
    c: float
    m: float
    sigma_ln: float


def fit(sizes: Array, cycles: Array) -> Fit:
    """Take m from all the rates of growth together, and then each specimen's C from its life."""
    plate = Plate(width=WIDTH, edge_distance=WIDTH / 2, hole_radius=0, load_share=0, gauge=0)
    points = np.interp(np.arange(2 * len(sizes) - 1) / 2, np.arange(len(sizes)), sizes)
    path = CrackPath(points, plate.factor(points) * np.sqrt(np.pi * points))
    rates = np.diff(sizes)[:, np.newaxis] / np.diff(cycles, axis=0)
    m = float(np.polyfit(np.log(path.unit_k[1::2]), np.log(rates).mean(axis=1), 1)[0])
    logs = np.log(path.growth_integral(m) / (STRESS**m * (cycles[-1] - cycles[0])))
    return Fit(math.exp(logs.mean()), m, float(logs.std(ddof=1)))


def predict(law: Fit, first: float, last: float, chance: float) -> float:
    """Return the cycles by which this share has grown so far, by the model crack-reliability."""
    units = "mm, N/mm^1.5"
    settings = {
        "geometry": "centre-crack",
        "start": "2026-01-01",
        "initial_length": {"median": first, "sigma_ln": 0},
        "final_size": last,
        "paris_c": {"median": law.c, "m": law.m, "sigma_ln": law.sigma_ln, "units": units},
        "target": chance,
    }
    load = {"type": "spectrum", "ranges": [STRESS], "cycles": [CYCLES_A_YEAR], "per": "1 year"}
    panel = {"id": "panel", "kind": "panel", "material": "alloy", "loading": "test", "width": WIDTH}
    bridge = {
        "format": 1,
        "ruleset": {"analyses": {"risk": {"model": "crack-reliability", "with": settings}}},
        "structure": {"name": "Test rig", "use": "other", "built": 2026, "assessed": "2026-01-01"},
        "materials": {"alloy": {"paris": {"c": law.c, "m": law.m, "units": units}}},
        "loadings": {"test": load},
        "details": [panel],
    }
    with TemporaryDirectory() as folder:
        file = Path(folder, "bridge.yaml")
        file.write_text(yaml.safe_dump(bridge), "utf-8")
        years = assess(file).details[0].analyses["risk"].values["years"]
    return CYCLES_A_YEAR * float(years.value)


def report(sizes: Array, fitted: Array, tested: Array) -> None:
    law = fit(sizes, fitted)
    print(f"C = {law.c:.3g} (mm, N/mm^1.5), m = {law.m:.3f}, sigma_ln = {law.sigma_ln:.4f}")
    print("to mm   median: predicted, tested, error   sigma_ln: predicted, tested, error")
    for row in sorted({*np.searchsorted(sizes, [13, 20, 30, sizes[-1]]).tolist()}):
        first, last, lives = float(sizes[0]), float(sizes[row]), tested[row] - tested[0]
        low, median = (predict(law, first, last, NormalDist().cdf(score)) for score in (-1, 0))
        scatter, real, spread = math.log(median / low), np.median(lives), np.log(lives).std(ddof=1)
        print(
            f"{last:5.1f} {median:19,.0f} {real:8,.0f} {median / real - 1:+6.1%}"
            f"{scatter:22.4f} {spread:7.4f} {scatter / spread - 1:+6.0%}"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path)
    try:
        table = np.loadtxt(parser.parse_args().table, delimiter=",", skiprows=1, ndmin=2)
    except (OSError, ValueError) as error:
        parser.error(f"the table can't be read: {error}")
    if table.shape[1] < 5 or table[-1, 0] < 30 or not (np.diff(table, axis=0) > 0).all():
        parser.error("the table needs sizes up to 30 mm or more, and 4 specimens; all must rise")
    sizes, odd, even = table[:, 0], table[:, 1::2], table[:, 2::2]
    print("Fitted to the odd specimens, and tested on the even ones")
    report(sizes, odd, even)
    print("\nThe other way round")
    report(sizes, even, odd)


if __name__ == "__main__":
    main()
