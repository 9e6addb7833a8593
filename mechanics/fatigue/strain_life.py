"""The cyclic stress-strain curve and the strain-life curve. Everything here is an amplitude.

"Liu et al." is Liu, Correia, Carvalho, Mourão, de Jesus, Calçada and Berto, Global-local fatigue
assessment of an ancient riveted metallic bridge based on submodelling of the critical detail.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from rivetwise.mechanics import Array, OutOfRange

BLOCK = 8192
"""Short enough that an iteration's arrays stay in the processor's cache."""
LAST_STEP = 1e-6
"""Newton's error is the square of its last step, so this leaves about 1e-12."""


class MeanStressTooHigh(OutOfRange):
    """Morrow's correction has no answer. Its `args` are the mean stress and σf' [MPa]."""

    def __str__(self) -> str:
        return "Morrow's correction holds only for a mean stress below σf'"


@dataclass(frozen=True)
class CyclicCurve:
    """Ramberg-Osgood: ε = σ/E + (σ/K')^(1/n'), alike in tension and compression [MPa].

    Source: Liu et al., Eq. 2.
    """

    modulus: float
    k: float
    n: float

    def strain(self, stress: ArrayLike) -> Array:
        stress = np.asarray(stress, dtype=float)
        plastic = np.copysign((np.abs(stress) / self.k) ** (1 / self.n), stress)
        return np.asarray(stress / self.modulus + plastic)

    def stress(self, strain: ArrayLike) -> Array:
        strain = np.asarray(strain, dtype=float)
        ratio = _two_powers(self.k / self.modulus, 1, 1, 1 / self.n, np.abs(strain))
        return np.asarray(np.copysign(self.k * ratio, strain))

    def neuber(self, elastic_stress: ArrayLike) -> Array:
        """Return the true stress at a notch by Neuber's rule, σ ε = S²/E, from the elastic S."""
        elastic = np.asarray(elastic_stress, dtype=float) / self.k
        ratio = _two_powers(1, 2, self.modulus / self.k, 1 + 1 / self.n, elastic * elastic)
        return np.asarray(np.copysign(self.k * ratio, elastic))


@dataclass(frozen=True)
class StrainLifeCurve:
    """Basquin-Manson-Coffin: ε = σf'/E (2N)^b + εf' (2N)^c. It has no fatigue limit.

    Source: Liu et al., Eq. 1.
    """

    modulus: float
    sigma_f: float
    b: float
    epsilon_f: float
    c: float

    def strain(self, cycles: ArrayLike) -> Array:
        reversals = 2 * np.asarray(cycles, dtype=float)
        elastic = self.sigma_f / self.modulus * reversals**self.b
        return np.asarray(elastic + self.epsilon_f * reversals**self.c)

    def cycles(self, strain: ArrayLike, mean_stress: ArrayLike = 0.0) -> Array:
        """Return the cycles to a crack, with Morrow's σf' − σm in the elastic term."""
        elastic = (self.sigma_f - np.asarray(mean_stress, dtype=float)) / self.modulus
        if np.any(elastic <= 0):
            raise MeanStressTooHigh(float(np.asarray(mean_stress).max()), self.sigma_f)
        return _two_powers(elastic, self.b, self.epsilon_f, self.c, strain) / 2

    def cycles_swt(self, strain: ArrayLike, peak_stress: ArrayLike) -> Array:
        """Return the cycles to a crack by Smith, Watson and Topper: infinite with no tension.

        σmax ε = σf'²/E (2N)^2b + σf' εf' (2N)^(b + c)
        """
        product = np.maximum(peak_stress, 0.0) * np.asarray(strain, dtype=float)
        elastic, plastic = self.sigma_f**2 / self.modulus, self.sigma_f * self.epsilon_f
        return _two_powers(elastic, 2 * self.b, plastic, self.b + self.c, product) / 2


def _two_powers(a: ArrayLike, p: float, b: float, q: float, total: ArrayLike) -> Array:
    """Return the x of a x^p + b x^q = total, for exponents of one sign and a total from zero up."""
    total = np.asarray(total, dtype=float)
    if not np.all(np.isfinite(total) & (total >= 0)):
        raise ValueError("an amplitude must be a finite number, and not negative")
    with np.errstate(divide="ignore", over="ignore"):
        alone = np.log(total / a)
        lean = np.log(b / np.asarray(a, dtype=float)) + (q / p - 1) * np.maximum(alone, -700)
        flat = lean.reshape(-1)
        for start in range(0, flat.size, BLOCK):
            flat[start : start + BLOCK] = _log_share(flat[start : start + BLOCK], q / p)
        root: Array = np.exp((alone + flat.reshape(lean.shape)) / p)
    return root


def _log_share(lean: Array, power: float) -> Array:
    """Return ln u, where u + exp(lean) u^power = 1: the first term's share of the total.

    The logarithm of the sum is convex in ln u, so Newton's steps fall steadily from the start,
    where one term alone is 1.
    """
    share = np.minimum(lean / -power, 0.0)
    while True:
        first, second = np.exp(share), np.exp(power * share + lean)
        both = first + second
        step = np.log(both) * both / (first + power * second)
        share -= step
        if not step.max() > LAST_STEP:
            return share
