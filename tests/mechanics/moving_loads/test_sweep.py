import numpy as np
import pytest

from rivetwise.mechanics.moving_loads import AxleLoads, Line, count_passage, passage
from rivetwise.mechanics.moving_loads.many_lines import ManyLines, compiled_cycles, turning_runner
from rivetwise.mechanics.moving_loads.passages import cubed_ranges, ways_of

TRAIN = AxleLoads(
    axles=[180e3, 220e3, 220e3] + [90e3, 110e3] * 10, spacings=[2e3, 1.5e3] + [3e3, 12e3] * 10
)


def lines(jumps):
    """Made up: one of each sign, one with a plateau, and some that wander."""
    x = np.array([0, 1000, 2500, 4000, 4000 if jumps else 4700, 7000, 8000, 9000.0])
    y = np.random.default_rng(1).normal(size=(len(x), 7)) * 1e-4
    y[:, 0], y[:, 1], y[:, 2] = abs(y[:, 0]), -abs(y[:, 1]), 1e-4
    y[[0, -1]] *= jumps
    return Line(x, y)


@pytest.mark.parametrize("jumps", [False, True])
def test_a_long_train_gives_the_sum_of_load_times_ordinate(jumps):
    for column in lines(jumps).ordinates.T:
        line = Line(lines(jumps).positions, column)
        history = passage(line, TRAIN)
        for side in ("left", "right"):
            axles = zip(TRAIN.axles, TRAIN.offsets, strict=True)
            direct = sum(load * line.at(history.positions - back, side) for load, back in axles)
            assert history.at(history.positions, side) == pytest.approx(direct, abs=1e-9)
        assert history.ordinates[0] == history.ordinates[-1] == 0


@pytest.mark.parametrize("jumps", [False, True])
@pytest.mark.parametrize("residue", ["repeat", "half"])
@pytest.mark.parametrize("direction", ["worse", "backward", "both"])
def test_many_lines_are_counted_as_each_alone(jumps, residue, direction):
    many = lines(jumps)
    columns, cycles = ManyLines(many, direction, residue).cycles(TRAIN)
    for at, column in enumerate(many.ordinates.T):
        line = Line(many.positions, column)
        ways = [
            passage(line.mirrored() if x else line, TRAIN).ordinates for x in ways_of(direction)
        ]
        if direction == "worse":
            ways = [max(ways, key=lambda way: cubed_ranges(way, residue))]
        counted = [count_passage(way, residue) for way in ways]
        ranges, means, counts = cycles[columns == at].T
        for power in (0, 3):
            alone = np.mean([x.counts @ (x.ranges**power * (x.means + 500)) for x in counted])
            assert counts @ (ranges**power * (means + 500)) == pytest.approx(alone)


@pytest.mark.parametrize("jumps", [False, True])
@pytest.mark.parametrize("residue", ["repeat", "half"])
def test_the_turns_alone_hold_the_same_cycles(jumps, residue):
    for column in lines(jumps).ordinates.T:
        line = Line(lines(jumps).positions, column)
        quick = compiled_cycles(turning_runner(line)(TRAIN, None, True).ordinates, residue)
        plain = count_passage(passage(line.mirrored(), TRAIN).ordinates, residue)
        sums = [x.counts @ (x.ranges**3 * (x.means + 500)) for x in (quick, plain)]
        assert sums[0] == pytest.approx(sums[1])
        assert quick.counts.sum() == plain.counts.sum()
