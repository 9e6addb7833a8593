"""The probability of detection (POD), that of failure, and the reliability index."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from rivetwise.mechanics import Array
from rivetwise.mechanics.fracture.life import Path
from rivetwise.mechanics.reliability.posterior import Posterior
from rivetwise.mechanics.reliability.prior import PATH_STEPS, Lognormal, Prior

LEAST_PROBABILITY = 1e-12
"""The least that the quadrature resolves."""


@dataclass(frozen=True, kw_only=True)
class PodCurve:
    """The log-logistic curve, POD = 1 − 1 / (1 + (x / x0)^b).

    The visible length x [mm] is the crack's size beyond `origin`, such as a rivet head's radius.
    """

    x0: float
    b: float
    origin: float = 0.0

    def missed(self, sizes: Array) -> Array:
        """Return 1 − POD."""
        visible = np.maximum(sizes - self.origin, 0)
        return np.asarray(1 / (1 + (visible / self.x0) ** self.b))


def reliability_index(probability: float) -> float:
    """Return β = −Φ⁻¹(P_f), for P_f held between 1e-12 and 1 − 1e-12."""
    held = min(max(probability, LEAST_PROBABILITY), 1 - LEAST_PROBABILITY)
    return -NormalDist().inv_cdf(held) + 0.0


def failure_probability(
    *,
    factor: Callable[[Array], Array],
    initial_length: Lognormal,
    final_size: float,
    c: Lognormal,
    m: float,
    stress_range: float,
    cycles: float,
    survived: float = 0.0,
    inspections: Iterable[tuple[float, PodCurve]] = (),
    hole_radius: float = 0.0,
) -> float:
    """Return the probability that a crack reaches `final_size` [mm] by so many `cycles`.

    It grows by Paris's law, with F = `factor`, from `initial_length` beyond the hole's edge. By
    Bayes's rule, the result is given that it `survived` so many cycles, and that each of the
    `inspections`, a count of cycles up to then and a POD curve, detected nothing.
    """
    if not (0 <= survived <= cycles and stress_range > 0):
        raise ValueError("it needs a stress range above 0, and 0 ≤ survived ≤ cycles")
    if not 0 < initial_length.median < final_size - hole_radius:
        raise ValueError("the median crack must be above 0 and short of the final size")
    prior = Prior(
        lambda start: Path.of(factor, start, final_size, hole_radius, PATH_STEPS),
        hole_radius,
        m,
        initial_length,
        c,
    )
    each = stress_range**m
    posterior = Posterior.of(prior, 0.0, each * survived, each * (cycles - survived), fine=False)
    for count, pod in inspections:
        if not 0 <= count <= survived:
            raise ValueError("an inspection must lie within the cycles that were survived")
        posterior = posterior.weighted(pod.missed(posterior.sizes(each * count)))
    return float(posterior.probability(each * survived, each * cycles))
