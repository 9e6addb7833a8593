"""Shares a long signal between threads, which write into one pair of arrays."""

import os
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import numpy as np

from rivetwise.mechanics import Array
from rivetwise.mechanics.fatigue.rainflow.compiled import close_into
from rivetwise.mechanics.fatigue.rainflow.cycles import Cycles, Residue, count_residue

MOST_THREADS = 4
"""Memory, and not the processor, limits any more."""


def count_shared(signal: Array, residue: Residue, threads: int | None) -> Cycles | None:
    """Return None if a sample is not finite."""
    threads = threads or min(os.cpu_count() or 1, MOST_THREADS)
    # Only the pages that are written to cost anything.
    ranges, means, stack = (np.empty(len(signal)) for _ in range(3))
    shares = [
        slice(*ends) for ends in pairwise(np.linspace(0, len(signal), threads + 1, dtype=int))
    ]

    def close(share: slice) -> tuple[int, int]:
        return close_into(signal[share], ranges[share], means[share], stack[share])

    with ThreadPoolExecutor(threads) as pool:
        found = list(pool.map(close, shares))
    closed, still_open = 0, []
    for share, (count, height) in zip(shares, found, strict=True):
        if count < 0:
            return None
        for array in (ranges, means) if share.start > closed else ():
            array[closed : closed + count] = array[share][:count]
        closed += count
        still_open.append(stack[share][:height])
    count, height = close_into(np.concatenate(still_open), ranges[closed:], means[closed:], stack)
    rest = count_residue(stack[:height], residue)
    closed += count
    counts = np.ones(closed + len(rest.counts))
    for array in (ranges, means):
        array.resize(len(counts), refcheck=False)
    ranges[closed:], means[closed:], counts[closed:] = rest.ranges, rest.means, rest.counts
    return Cycles(ranges, means, counts)
