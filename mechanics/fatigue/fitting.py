"""The constants of the cyclic and strain-life curves, from tests, by least squares.

Stresses are in MPa, and strains are plain numbers.
"""

from itertools import pairwise

import numpy as np

from rivetwise.mechanics import Array, OutOfRange

FEWEST_POINTS = 3
PROOF_STRAIN = 0.002
LEAST_PLASTIC = 0.001
"""Below this, an error in the modulus would outweigh the plastic strain."""
ELASTIC_WINDOWS = ((0.08, 0.33), (0.0, 0.7))
"""Shares of the stress at 0.4 % strain. The second is for a curve of few points."""
SAMPLES = 60


def straight_line(x: Array, y: Array) -> tuple[float, float]:
    """Return the slope and the intercept by least squares in y. No slope is NaN."""
    spread = float(np.sum((x - x.mean()) ** 2))
    slope = float(np.sum((x - x.mean()) * y)) / spread if np.ptp(x) > 0 else np.nan
    return slope, float(y.mean() - slope * x.mean())


def power_law(x: Array, y: Array) -> tuple[float, float]:
    """Return a and p of y = a x^p, by least squares in log y."""
    slope, intercept = straight_line(np.log(x), np.log(y))
    return float(np.exp(intercept)), slope


def fit_life_line(*, amplitudes: Array, reversals: Array) -> tuple[float, float]:
    """Return a and p of amplitude = a (2N)^p.

    Stress amplitudes give Basquin's σf' and b, and plastic strain amplitudes give Manson and
    Coffin's εf' and c. The life is what scatters, so log 2N is regressed on the log amplitude.
    """
    factor, power = power_law(amplitudes, reversals)
    if not power < -0.1:
        raise OutOfRange("the lives don't fall as the amplitudes rise")
    return factor ** (-1 / power), 1 / power


def elastic_line(strain: Array, stress: Array) -> tuple[float, float] | None:
    """Return the slope and the intercept of a test's first loading, if it has two points."""
    size = np.abs(stress)
    loaded = int(np.argmax(size > 0.1 * size.max()))
    yielded = np.abs(strain[loaded:] - strain[loaded]) > 0.004
    level = size[: loaded + int(yielded.argmax()) + 1].max() if yielded.any() else size.max()
    for low, high in ELASTIC_WINDOWS:
        elastic = np.flatnonzero(size[: int(np.argmax(size > high * level))] >= low * level)
        if len(np.unique(stress[elastic])) >= FEWEST_POINTS:
            break
    if len(np.unique(stress[elastic])) < 2:
        return None
    return straight_line(strain[elastic], stress[elastic])


def hardening_points(strain: Array, stress: Array, modulus: float) -> tuple[Array, Array]:
    """Return plastic strains and their stresses, for Ramberg-Osgood's σ = K εp^n.

    They are resampled so that each tenfold of plastic strain weighs alike, however fast the
    machine logged.
    """
    plastic = strain - stress / modulus
    used = (plastic >= np.maximum.accumulate(plastic)) & (plastic > LEAST_PLASTIC) & (stress > 0)
    plastic, stress = plastic[used], stress[used]
    if len(plastic) < FEWEST_POINTS or plastic[-1] < max(2 * plastic[0], PROOF_STRAIN):
        raise OutOfRange("the test has too little plastic strain to fit; it must pass 0.2 %")
    even = np.geomspace(plastic[0], plastic[-1], SAMPLES)
    return even, np.exp(np.interp(np.log(even), np.log(plastic), np.log(stress)))


def widest_branch(strain: Array, stress: Array) -> tuple[int, int]:
    """Return the first and last index of the last of the widest branches of a test's loops."""
    branches = list(pairwise(_reversals(strain, stress)))
    if not branches:
        raise OutOfRange("the test has no whole branch of a loop, from one reversal to the next")
    widths = [abs(strain[end] - strain[start]) for start, end in branches]
    start, end = branches[np.flatnonzero(np.array(widths) > 0.95 * max(widths))[-1]]
    return start, end


def _reversals(strain: Array, stress: Array) -> list[int]:
    """Return the farthest strain of each stay in tension or in compression that has an end."""
    loaded = np.flatnonzero(np.abs(stress) > 0.2 * np.abs(stress).max())
    stays = np.split(loaded, np.flatnonzero(np.diff(np.sign(stress[loaded]))) + 1)
    return [int(stay[(strain[stay] * np.sign(stress[stay])).argmax()]) for stay in stays[:-1]]
