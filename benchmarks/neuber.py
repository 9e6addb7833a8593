"""Neuber's rule on a million ranges, beside pyLife's ExtendedNeuber. Target: 5 times as fast."""

import sys
from timeit import repeat

import numpy as np
from pylife.materiallaws.notch_approximation_law import ExtendedNeuber

from rivetwise.mechanics.fatigue.strain_life import CyclicCurve

TARGET = 5
MODULUS, K, N = 195800, 722, 0.15


def main() -> int:
    ranges = np.random.default_rng(1).uniform(10, 1200, 1_000_000)
    curve = CyclicCurve(MODULUS, K, N)
    # With no plastic collapse of the section in sight, the extended rule is Neuber's own.
    peer = ExtendedNeuber(MODULUS, K, N, K_p=1e6)

    def ours():
        return 2 * curve.neuber(ranges / 2)

    def theirs():
        return peer.stress_secondary_branch(ranges)

    apart = np.abs(ours() / theirs() - 1).max()
    our_time, their_time = (min(repeat(run, number=1, repeat=3)) for run in (ours, theirs))
    ratio = their_time / our_time
    print(f"Rivetwise {our_time:.3f} s, pyLife {their_time:.3f} s: {ratio:.1f} times as fast")
    print(f"The stresses differ by at most {apart:.1e} of their value")
    return int(ratio < TARGET or apart > 1e-4)


if __name__ == "__main__":
    sys.exit(main())
