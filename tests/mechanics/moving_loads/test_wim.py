import numpy as np
import pytest

from rivetwise.mechanics.moving_loads.wim import Corners, run_batch


def test_two_axles_on_a_simple_span_give_the_midspan_moment_of_statics():
    """P L / 4 under one axle, and P (L / 2 - s) / 2 from the other at s from it."""
    places, kinks = [0, 5000, 10_000, np.inf], [0.5, -1, 0.5, np.inf]
    corners = Corners(np.array([places]), np.zeros((1, 4)), np.array([kinks]))
    loads, gaps = np.array([100.0, 100, 100, 40]), np.array([0.0, 2000, 0, 12_000])
    cycles, largest = run_batch(corners, loads, gaps, np.array([2, 2]), True, True, 1e-4, 1.0)
    assert largest == pytest.approx([400e3, 250e3])
    assert sorted(cycles[:, 0]) == pytest.approx([100e3, 250e3, 400e3])
    assert list(cycles[:, 2]) == [1, 1, 1]
