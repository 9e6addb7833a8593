"""The built-in load models, against the effects that their sources print."""

import numpy as np
import pytest

from rivetwise import Vehicle
from rivetwise.mechanics.moving_loads import Line, extremes, passage, simple_span_moment

KIP, FOOT = 4448.2216152605, 304.8


def largest_moment(model, span, at):
    line = simple_span_moment(span=span, at=at)
    return max(passage(way, model).ordinates.max() for way in (line, line.mirrored()))


@pytest.mark.parametrize(("feet", "printed"), [(50, 1901.80), (55, 2233.10)])
def test_cooper_e80_gives_arema_s_largest_moment_per_rail(registry, feet, printed):
    e80, span = registry.get(Vehicle, "arema/cooper-e80"), feet * FOOT
    moments = [largest_moment(e80, span, at) for at in np.linspace(0.45, 0.5, 101) * span]
    assert max(moments) / 2 / KIP / FOOT == pytest.approx(printed, abs=0.05)
    assert max(moments) > moments[-1]


@pytest.mark.parametrize(("span", "x"), [(100, 50), (100, 10), (100, 24), (100, 30), (150, 60)])
def test_fatigue_truck_gives_the_moments_of_the_pci_manual(registry, span, x):
    """Bridge Design Manual, 8.11, whose two lever arms are rounded to 0.01 ft."""
    near = x / span <= 0.241
    printed = 72 * x * (span - x - (18.22 if near else 11.78)) / span - (0 if near else 112)
    truck = registry.get(Vehicle, "aashto/fatigue-truck")
    moment = largest_moment(truck, span * FOOT, x * FOOT) / KIP / FOOT
    assert moment == pytest.approx(printed, abs=72 * 0.005 * x / span)


def test_lm71_loads_only_where_it_is_adverse(registry):
    line = Line(np.array([0, 5e3, 10e3, 20e3, 30e3]), np.array([0, 2500, 0, -5000, 0.0]))
    least, most = extremes(line, registry.get(Vehicle, "en1991-2/lm71"))
    assert (most / 1e6, least / 1e6) == pytest.approx((1855.2, -6075.2), abs=0.05)


def test_flm3_s_second_vehicle_counts_on_a_long_line(registry):
    level = Line(np.array([0, 100e3]), np.array([1.0, 1.0]))
    assert extremes(level, registry.get(Vehicle, "en1991-2/flm3"))[1] == pytest.approx(624e3)
