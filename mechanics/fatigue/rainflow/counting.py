"""Exact rainflow counting, of a whole signal or of one that arrives in pieces."""

from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from rivetwise.mechanics import Array
from rivetwise.mechanics.fatigue.rainflow.cycles import (
    Cycles,
    Residue,
    close_cycles,
    count_residue,
    joined,
)

SAMPLES_THAT_REPAY_NUMBA = 2_000_000


def count_cycles(
    array: ArrayLike, *, residue: Residue = "half", threads: int | None = None
) -> Cycles:
    """Return the rainflow cycles of a signal, with no binning and no gate.

    `residue="half"` counts what stays open as half cycles. `"repeat"` takes the signal as one
    passage that recurs, so that every cycle closes. A long signal is shared between `threads`, by
    default one for each processor, up to four. Their number changes only the cycles' order.

    Source: ASTM E1049-85, 5.4.4 and 5.4.5.
    """
    _check_residue(residue)
    if threads is not None and threads < 1:
        raise ValueError(f"threads must be 1 or more, got {threads}")
    signal = _as_signal(array)
    if len(signal) >= SAMPLES_THAT_REPAY_NUMBA:
        from rivetwise.mechanics.fatigue.rainflow.sharing import count_shared

        if cycles := count_shared(np.ascontiguousarray(signal), residue, threads):
            return cycles
    counter = CycleCounter()
    return joined(counter.add(signal), counter.finish(residue))


class CycleCounter:
    """Counts a signal piece by piece, and keeps only the reversals that are still open."""

    def __init__(self) -> None:
        self._open: Array = np.empty(0)

    def add(self, array: ArrayLike) -> Cycles:
        """Return the cycles that the next samples close."""
        signal = _as_signal(array)
        _refuse_gaps(signal)
        closed, self._open = close_cycles(np.concatenate((self._open, signal)))
        return closed

    def finish(self, residue: Residue = "half") -> Cycles:
        """Return the cycles of what is still open."""
        _check_residue(residue)
        return count_residue(self._open, residue)


def _as_signal(array: ArrayLike) -> Array:
    if hasattr(array, "mask") and np.ma.is_masked(array):  # np.ma is slow to import.
        raise ValueError("the signal has masked samples: drop its gaps before counting")
    signal = np.asarray(array, dtype=np.float64)
    if signal.ndim != 1:
        raise ValueError(f"a signal has one dimension, but this has the shape {signal.shape}")
    return signal


def _refuse_gaps(signal: Array) -> None:
    if not (finite := np.isfinite(signal)).all():
        first = int(finite.argmin())
        raise ValueError(f"sample {first} is {signal[first]}: drop the gaps before counting")


def _check_residue(residue: str) -> None:
    if residue not in get_args(Residue):
        raise ValueError(f"residue must be 'half' or 'repeat', got {residue!r}")
