import subprocess
import sys
from collections import Counter

import numpy as np
import pytest
import rainflow

import rivetwise
from rivetwise.mechanics.fatigue.rainflow import CycleCounter, count_cycles
from rivetwise.mechanics.fatigue.rainflow.cycles import joined
from rivetwise.mechanics.fatigue.rainflow.sharing import count_shared


def tally(cycles):
    found = Counter()
    for size, mean, count in zip(cycles.ranges, cycles.means, cycles.counts, strict=True):
        found[size, mean] += count
    return found


def by_range(cycles):
    return {size: cycles.counts[cycles.ranges == size].sum() for size in set(cycles.ranges)}


def signal_of(seed, longest=3000):
    """Noise, a coarse converter's steps with many ties, a random walk, or beats."""
    random = np.random.default_rng(seed)
    size = int(random.integers(3, longest))
    steps = np.arange(size)
    return [
        random.normal(size=size),
        random.integers(-2, 3, size).astype(float),
        random.integers(-3, 4, size).cumsum().astype(float),
        np.round(1000 * np.sin(steps / 90) * np.sin(steps * 1.3)),
    ][seed % 4]


def test_the_example_of_astm_e1049():
    cycles = count_cycles([-2, 1, -3, 5, -1, 3, -4, 4, -2])
    assert by_range(cycles) == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}


def test_a_repeated_signal_closes_its_residue_as_in_fatpack():
    points = [4, 7, 2, 10, 5, 9, 3, 4, 2, 12, 5, 11, 1, 4, 3, 10, 6, 12, 4, 8, 1, 9, 4, 6]
    cycles = count_cycles(points, residue="repeat")
    assert sorted(cycles.ranges) == sorted([4, 1, 8, 6, 1, 4, 4, 11, 2, 3, 7, 11])
    assert set(cycles.counts) == {1}


def test_a_sine_has_the_half_cycles_of_py_fatigue():
    signal = np.round(100 + 200 * np.sin(np.pi * np.linspace(0, 10, 101)), 9)
    assert by_range(count_cycles(signal)) == {400: 4.5, 200: 1}


@pytest.mark.parametrize("residue", ["half", "repeat"])
@pytest.mark.parametrize("signal", [[], [7], [7, 7, 7]])
def test_a_signal_that_never_moves_has_no_cycles(signal, residue):
    assert len(count_cycles(signal, residue=residue).counts) == 0


@pytest.mark.parametrize("seed", range(40))
def test_the_count_matches_the_rainflow_package(seed):
    signal = signal_of(seed)
    expected = Counter()
    for size, mean, count, _, _ in rainflow.extract_cycles(signal):
        if size > 0:
            expected[size, mean] += count
    assert tally(count_cycles(signal)) == expected


@pytest.mark.parametrize("seed", range(20))
def test_repeat_gives_what_one_more_passage_adds(seed):
    signal = signal_of(seed, longest=400)
    added = tally(count_cycles(np.tile(signal, 3))) - tally(count_cycles(np.tile(signal, 2)))
    assert tally(count_cycles(signal, residue="repeat")) == added


@pytest.mark.parametrize("residue", ["half", "repeat"])
@pytest.mark.parametrize("seed", range(20))
def test_chunks_never_change_a_count(seed, residue):
    signal = signal_of(seed)
    cuts = np.sort(np.random.default_rng(seed).integers(0, len(signal), seed * 3))
    counter = CycleCounter()
    parts = [counter.add(chunk) for chunk in np.split(signal, cuts)]
    pieced = joined(*parts, counter.finish(residue))
    assert tally(pieced) == tally(count_cycles(signal, residue=residue))


@pytest.mark.parametrize(
    ("signal", "residue", "words"),
    [
        ([0, np.nan, 1], "half", "sample 1 is nan"),
        ([0, 1, np.inf], "half", "sample 2 is inf"),
        (np.ma.masked_equal([0, -9999, 1], -9999), "half", "masked"),
        ([[0, 1], [2, 3]], "half", "one dimension"),
        ([0, 1], "full", "'half' or 'repeat'"),
    ],
)
def test_bad_input_is_refused(signal, residue, words):
    with pytest.raises(ValueError, match=words):
        count_cycles(signal, residue=residue)


def test_a_short_signal_leaves_numba_unimported():
    script = (
        "import sys; from rivetwise.mechanics.fatigue.rainflow import count_cycles;"
        "count_cycles([0, 1] * 5000); print('numba' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "False"


@pytest.mark.parametrize("residue", ["half", "repeat"])
@pytest.mark.parametrize("seed", range(24))
def test_threads_and_compiled_loops_never_change_a_count(seed, residue):
    signal = signal_of(seed, longest=12 if seed % 5 == 0 else 20_000)
    shared = count_shared(signal, residue, threads=1 + seed % 7)
    assert tally(shared) == tally(count_cycles(signal, residue=residue))


@pytest.mark.parametrize(
    "signal",
    [
        pytest.param(np.zeros(5000), id="flat"),
        pytest.param(np.arange(5000.0), id="ramp"),
        pytest.param(np.arange(5000.0) % 2, id="equal ranges"),
        pytest.param(np.arange(5000.0) * (-1) ** np.arange(5000), id="nothing closes"),
        pytest.param(np.arange(-2500.0, 2500) * (-1) ** np.arange(5000), id="all nested"),
        pytest.param(np.repeat([0.0, 5, 1, 4, 0, 9], 2048), id="flats as long as a piece"),
    ],
)
def test_the_compiled_loops_take_the_extremes(signal):
    assert tally(count_shared(signal, "half", threads=3)) == tally(count_cycles(signal))


def test_a_long_signal_is_counted_alike_and_its_gap_is_named():
    signal = np.random.default_rng(1).normal(size=2_100_000)
    counter = CycleCounter()
    pieced = joined(counter.add(signal), counter.finish())
    assert np.array_equal(np.sort(rivetwise.count_cycles(signal).ranges), np.sort(pieced.ranges))
    signal[2_000_000] = np.nan
    with pytest.raises(ValueError, match="sample 2000000 is nan"):
        count_cycles(signal)
