import numpy as np
import pytest

from rivetwise.mechanics.fatigue.drift import without_drift


@pytest.mark.parametrize("seed", range(12))
def test_pieces_never_change_the_drift_filter(seed):
    random = np.random.default_rng(seed)
    signal, window = random.normal(size=500).cumsum(), int(random.integers(10, 250))
    pieces = np.split(signal, np.sort(random.integers(0, 500, 3 * seed)))
    whole = np.concatenate(list(without_drift([signal], window)))
    assert np.array_equal(np.concatenate(list(without_drift(pieces, window))), whole)
    ramp = np.concatenate(list(without_drift([np.arange(500.0)], window)))
    assert ramp == pytest.approx(0, abs=1e-9)
