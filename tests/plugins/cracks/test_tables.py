"""The fitted series that the geometries look up."""

import numpy as np
import pytest

from rivetwise.mechanics.fracture.series import EDGE_RATIOS, HOLE_RATIOS, EqualCracks
from rivetwise.mechanics.fracture.solver.strip import DEEPEST, Strip
from rivetwise.plugins.cracks.geometries.strip import coefficients


@pytest.mark.parametrize("with_hole", [False, True])
def test_the_tables_follow_the_solver_between_their_nodes(with_hole):
    random = np.random.default_rng(7)
    series = coefficients("hole-cracks" if with_hole else "eccentric-crack")
    for _ in range(10):
        distance = random.uniform(20, 200)
        radius = distance * random.uniform(*HOLE_RATIOS) * with_hole
        plate = {"width": distance / random.uniform(*EDGE_RATIOS), "edge_distance": distance}
        sizes = np.append(random.uniform(radius, DEEPEST * distance, 3), radius + 0.05)
        strip = Strip(**plate, hole_radius=radius, fineness=1.3)
        solved = np.array([strip.tips(size, size)[0] for size in sizes]).T
        fitted = EqualCracks.of(series, **plate, hole_radius=radius).near_tip(sizes)
        np.testing.assert_allclose(fitted, solved, rtol=3e-3)
