import numpy as np
import pytest

from rivetwise.mechanics.fatigue.critical_direction import along_critical_direction


@pytest.mark.parametrize("seed", range(5))
def test_the_worst_direction_has_the_largest_range_between_any_two_steps(seed):
    components = np.random.default_rng(seed).normal(size=(6, 200, 6))
    tensors = components[..., [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]
    exact = np.linalg.eigvalsh(tensors[:, None] - tensors).max(axis=(0, 1, 3))
    np.testing.assert_allclose(
        np.ptp(along_critical_direction(components), axis=0), exact, rtol=1e-3
    )
