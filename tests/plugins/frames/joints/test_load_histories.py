import numpy as np
import pytest
import rainflow

from rivetwise.plugins.frames.joints.load_histories import extreme_steps, turning_steps


def damage(signal):
    """By the `rainflow` package, with the passage closed at its highest point."""
    turned = np.roll(signal, -signal.argmax())
    cycles = rainflow.extract_cycles([turned[0] - 1e-9, *turned, turned[0], turned[0] - 1e-9])
    return sum(count * size**5 for size, _, count, *_ in cycles)


def test_one_hump_needs_one_step_up_and_one_down():
    hump = np.sin(np.linspace(0, np.pi, 101))
    assert turning_steps(np.column_stack([hump, -2 * hump]), most=80) == [0, 50, 100]


@pytest.mark.parametrize("seed", range(10))
def test_few_steps_keep_each_range_and_most_of_each_damage(seed):
    random = np.random.default_rng(seed)
    waves = np.sin(np.outer(np.linspace(0, np.pi, 600), np.arange(1, 25)))
    signals = waves @ (random.normal(size=(24, 3)) / np.sqrt(np.arange(1, 25))[:, None])
    extremes, steps = extreme_steps(signals), turning_steps(signals, most=80)
    assert len(extremes) <= 8
    assert len(steps) < 60
    assert np.ptp(signals[extremes], axis=0) == pytest.approx(np.ptp(signals, axis=0), rel=0.01)
    assert all(damage(signal[steps]) >= 0.9 * damage(signal) for signal in signals.T)


def test_it_gives_up_on_endless_ringing():
    assert 20 < len(turning_steps(np.sin(np.linspace(0, 200 * np.pi, 2001))[:, None], most=20)) < 24
