"""Compute the series in plugins/cracks/data, or measure their error.

python tools/crack_tables.py            solve at the Chebyshev nodes and write the series
python tools/crack_tables.py --check    compare with a finer solution at random sizes
"""

import argparse
from collections.abc import Callable

import numpy as np
from numpy.polynomial import chebyshev
from scipy.optimize import brentq

from rivetwise.mechanics.fracture import series
from rivetwise.mechanics.fracture.solver.strip import DEEPEST, Strip
from rivetwise.plugins.cracks.geometries.strip import TABLES, coefficients

SIZE_TERMS, HOLE_TERMS, EDGE_TERMS = 14, 9, 12
FINENESS = 1.6


def nodes(coordinate: Callable[[float], float], limits: tuple[float, float], count: int) -> list:
    """Return the values at which a coordinate falls on the Chebyshev nodes."""
    return [brentq(lambda v, x=x: coordinate(v) - x, *limits) for x in chebyshev.chebpts1(count)]


def solve_plate(edge_ratio: float, hole_ratio: float) -> np.ndarray:
    """Return the log of the scaled K, by load and size."""
    strip = Strip(width=1 / edge_ratio, edge_distance=1, hole_radius=hole_ratio, fineness=FINENESS)
    depths = nodes(
        lambda depth: series.size_coordinate(np.array([depth]), hole_ratio)[0],
        (hole_ratio, DEEPEST),
        SIZE_TERMS,
    )
    k = np.array([strip.tips(depth, depth)[0] for depth in depths]).T
    return np.log(k / series.scales(np.array(depths), hole_ratio))


def fit(values: np.ndarray) -> np.ndarray:
    """Turn values at the nodes into coefficients, along every axis but the first."""
    for axis, count in enumerate(values.shape[1:], start=1):
        inverse = np.linalg.inv(chebyshev.chebvander(chebyshev.chebpts1(count), count - 1))
        values = np.moveaxis(np.tensordot(inverse, values, (1, axis)), 0, axis)
    return np.ascontiguousarray(values, dtype=np.float32)


def write() -> None:
    edges = nodes(series.edge_coordinate, series.EDGE_RATIOS, EDGE_TERMS)
    holes = nodes(series.hole_coordinate, series.HOLE_RATIOS, HOLE_TERMS)

    def across_edges(hole: float) -> np.ndarray:
        return np.stack([solve_plate(edge, hole) for edge in edges], axis=-1)

    np.save(TABLES / "eccentric-crack.npy", fit(across_edges(0)))
    with_hole = np.stack([across_edges(hole) for hole in holes], axis=-2)
    np.save(TABLES / "hole-cracks.npy", fit(with_hole))


def check(plates: int = 150) -> None:
    random = np.random.default_rng(1)

    def pick(low: float, high: float) -> float:
        """Favour the ends of a range, where a series is weakest."""
        return low + (high - low) * random.beta(0.4, 0.4)

    for name, holes in {"eccentric-crack": (0, 0), "hole-cracks": series.HOLE_RATIOS}.items():
        worst = np.zeros(2)
        for _ in range(plates):
            hole = pick(*holes)
            plate = {"width": 1 / pick(*series.EDGE_RATIOS), "edge_distance": 1}
            strip = Strip(**plate, hole_radius=hole, fineness=2.2)
            sizes = np.array([pick(hole + 1e-4, DEEPEST) for _ in range(8)])
            solved = np.array([strip.tips(size, size)[0] for size in sizes]).T
            fitted = series.EqualCracks.of(coefficients(name), **plate, hole_radius=hole).near_tip(
                sizes
            )
            worst = np.maximum(worst, np.abs(fitted / solved - 1).max(axis=1))
        print(f"{name}: worst of {8 * plates}: tension {worst[0]:.3%}, forces {worst[1]:.3%}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Compute the cracks' series, or check them.")
    parser.add_argument("--check", action="store_true")
    check() if parser.parse_args().check else write()
