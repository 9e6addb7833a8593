import numpy as np
import pytest

from rivetwise.mechanics.moving_loads import Line
from rivetwise.mechanics.moving_loads.passages import ticks
from rivetwise.mechanics.moving_loads.wim import corners_of, run_batch


def test_two_axles_on_a_simple_span_give_the_midspan_moment_of_statics():
    """P L / 4 under one axle, and P (L / 2 - s) / 2 from the other at s from it."""
    corners = corners_of(Line(np.array([0.0, 5000, 10_000]), np.array([0.0, 2500, 0])))
    loads, gaps = np.array([100.0, 100, 100, 40]), ticks(np.array([0.0, 2000, 0, 12_000]))
    cycles, largest = run_batch(corners, loads, gaps, np.array([2, 2]), True, True)
    assert largest == pytest.approx([400e3, 250e3])
    assert sorted(cycles[:, 0]) == pytest.approx([100e3, 250e3, 400e3])
    assert list(cycles[:, 2]) == [1, 1, 1]
