import numpy as np
import pytest

from rivetwise.mechanics.fatigue.rainflow import Cycles, count_cycles
from rivetwise.mechanics.fatigue.rainflow.tally import MOST_CLASSES, Tally


def tallied(cycles, pieces, **options):
    tally = Tally(**options)
    for part in np.array_split(np.arange(len(cycles.counts)), pieces):
        tally.add(Cycles(cycles.ranges[part], cycles.means[part], cycles.counts[part]))
    return tally.cycles()


def damages(cycles, largest):
    """Power laws, two slopes with cut-offs, and a credit of 40 % for compression."""
    ranges, counts = cycles.ranges / largest, cycles.counts
    found = [np.sum(counts * ranges**slope) for slope in (3, 5, 9)]
    for knee in (0.3, 0.5, 0.7):
        slopes = np.where(ranges > knee, 3, 5)
        found.append(np.sum((counts * (ranges / knee) ** slopes)[ranges > 0.55 * knee]))
    compressive = np.clip(ranges / 2 - cycles.means / largest, 0, ranges)
    return np.array([*found, np.sum(counts * (ranges - 0.4 * compressive) ** 5)])


def white_noise(random):
    return random.normal(size=1_500_000)


def trains_on_a_drifting_gauge(random):
    steps = np.arange(1_500_000)
    peaks = np.repeat(random.lognormal(3, 0.3, 15_000), 100) * np.sin(steps * np.pi / 100) ** 20
    return peaks + 10 * np.sin(steps / 1e5) + random.normal(0, 0.5, len(steps))


@pytest.mark.parametrize("by_mean", [False, True])
@pytest.mark.parametrize("signal", [white_noise, trains_on_a_drifting_gauge])
def test_classes_move_damage_by_less_than_a_thousandth(signal, by_mean):
    exact = count_cycles(signal(np.random.default_rng(1)))
    binned, largest = tallied(exact, 7, by_mean=by_mean), exact.ranges.max()
    assert len(binned.counts) <= MOST_CLASSES < len(exact.counts)
    assert (binned.ranges.max(), binned.counts.sum()) == (largest, exact.counts.sum())
    errors = damages(binned, largest) / damages(exact, largest) - 1
    assert abs(errors[0]) < 1e-12
    assert np.abs(errors if by_mean else errors[:-1]).max() < 1e-3


@pytest.mark.parametrize("by_mean", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_pieces_never_change_the_classes(seed, by_mean):
    growing = np.random.default_rng(seed).normal(size=20_000) * np.geomspace(1, 10**seed, 20_000)
    exact = count_cycles(growing - 300 * seed)
    whole, pieced = (tallied(exact, pieces, by_mean=by_mean, room=200) for pieces in (1, 23))
    assert np.array_equal(pieced.counts, whole.counts)
    assert pieced.ranges == pytest.approx(whole.ranges, rel=1e-12)


def test_few_cycles_stay_as_they_are():
    exact = count_cycles(np.random.default_rng(1).normal(size=1000))
    assert list(tallied(exact, 3, by_mean=True).ranges) == sorted(exact.ranges, reverse=True)
