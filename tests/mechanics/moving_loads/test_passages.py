import numpy as np
import pytest
import rainflow

from rivetwise.mechanics import OutOfRange
from rivetwise.mechanics.moving_loads import (
    AxleLoads,
    Line,
    continuous_moment,
    count_passage,
    passage,
    simple_span_moment,
    simultaneous_passage,
)
from rivetwise.mechanics.moving_loads.simultaneous_presence import pairs_by_rank


def vehicle(axles, spacings, **more):
    return AxleLoads(axles=axles, spacings=spacings, **more)


def largest_moment(model, span, at):
    line = simple_span_moment(span=span, at=at)
    return max(passage(way, model).ordinates.max() for way in (line, line.mirrored()))


@pytest.mark.parametrize("seed", range(20))
def test_break_points_hold_all_that_fine_steps_find(seed):
    random = np.random.default_rng(seed)
    x = np.cumsum(random.integers(200, 4000, 7)).astype(float)
    y = np.pad(random.normal(size=5), 1)
    model = vehicle(random.uniform(1, 3, 5), random.integers(500, 6000, 4).astype(float))
    fronts = np.arange(x[0] - 1, x[-1] + model.offsets[-1] + 2)
    axles = zip(model.axles, model.offsets, strict=True)
    stepped = sum(load * np.interp(fronts - offset, x, y) for load, offset in axles)
    theirs = sum(count * size**3 for size, count in rainflow.count_cycles(stepped))
    ours = count_passage(passage(Line(x, y), model).ordinates, "half")
    assert ours.counts @ ours.ranges**3 == pytest.approx(theirs)


def test_a_level_stretch_makes_no_cycles():
    """Between two equal axles, the moment at midspan stays the same."""
    line = simple_span_moment(span=10_000 / 3, at=5000 / 3).scaled(1 / 7e6)
    history = passage(line, vehicle([1e5 / 3] * 40, [5000 / 3] * 39))
    assert count_passage(history.ordinates).counts.sum() == 1


def test_a_jump_shows_both_its_sides():
    shear = Line(np.array([0, 4e3, 4e3, 10e3]), np.array([0, -0.4, 0.6, 0]))
    history = passage(shear, vehicle([100, 100], [1000])).ordinates
    assert (history.min(), history.max()) == pytest.approx((-70, 110))


def test_a_spread_load_peaks_between_break_points():
    """A patch of length c, centred on a span L, gives q c (2 L − c) / 8."""
    patch = vehicle([1e-9], [], spread=[(10, 0, 4000)])
    assert largest_moment(patch, 10e3, 5e3) == pytest.approx(10 * 4000 * 16_000 / 8)


def test_two_equal_spans_follow_the_closed_form():
    line = continuous_moment(spans=[10, 10], stiffnesses=[1, 1], at=10)
    a = np.linspace(0, 1, 41)
    assert line.at(10 * a) == pytest.approx(-10 * a * (1 - a**2) / 4, abs=1e-9)


@pytest.mark.parametrize(
    ("spans", "at", "tabled"), [(2, 1, -1 / 8), (3, 1, -0.1), (3, 1.5, 0.025), (4, 2, -1 / 14)]
)
def test_equal_spans_under_a_uniform_load_give_the_tabled_moment(spans, at, tabled):
    line = continuous_moment(spans=[1.0] * spans, stiffnesses=[1.0] * spans, at=at)
    assert line.area_to(np.array([spans]))[0] == pytest.approx(tabled, abs=1e-5)


def test_a_rigid_neighbour_clamps_a_span():
    """A propped cantilever's moment under a central load is 3 P L / 16."""
    line = continuous_moment(spans=[8, 5], stiffnesses=[1, 1e9], at=8)
    assert line.at(np.array([4.0]))[0] == pytest.approx(-1.5)


def test_a_section_off_the_beam_is_out_of_range():
    with pytest.raises(OutOfRange):
        simple_span_moment(span=8, at=9)
    with pytest.raises(OutOfRange):
        continuous_moment(spans=[8, 5], stiffnesses=[1, 1], at=14)


@pytest.mark.parametrize(("second", "whole_range"), [(3.0, 8), (-3.0, 8)])
def test_two_tracks_add_like_peaks_and_keep_unlike_ones_apart(second, whole_range):
    one = Line(np.array([0, 4, 8.0]), np.array([0, 5.0, 0]))
    other = Line(np.array([0, 1, 2.0]), np.array([0, second, 0]))
    assert simultaneous_passage(one, other).range == pytest.approx(whole_range)


def test_the_worst_vehicles_of_two_tracks_are_paired():
    assert list(pairs_by_rank([1, 3], [5, 5])) == [(0, 0, 0.25), (1, 0, 0.25), (1, 1, 0.5)]
