"""The posterior: every crack that may be there, weighted by how well it fits the inspections.

The quadrature's cells are bounded by the exposure at failure. Survival then cuts no cell in two,
and the probability of failure by any date is a running sum.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from rivetwise.mechanics import Array
from rivetwise.mechanics.reliability.prior import REACH, Prior

CELLS = 700
FEWEST_NODES, MOST_NODES = 49, 641
NEGLIGIBLE = 1e-18
Likelihood = Callable[[Array], Array]
"""The probability of what an inspection saw, for each size of crack."""


@dataclass(frozen=True, eq=False)
class Posterior:
    prior: Prior
    edges: Array
    """Of the cells, in exposure at failure."""
    cells: NDArray[np.intp]
    """Each possible crack's cell."""
    rates: Array
    weights: Array
    """Each one's probability of being there, and of all that was seen."""

    @classmethod
    def of(cls, prior: Prior, start: float, now: float, year: float, *, fine: bool) -> "Posterior":
        """Return the cracks that began at the exposure `start`, and have not failed by `now`.

        `year` is the next year's exposure. `fine` is for measured sizes, which few cracks fit.
        """
        lives = _lives(prior, now - start, year)
        rates, weights = _grid(prior, lives, fine)
        nodes, cells = np.nonzero(weights > NEGLIGIBLE * weights.sum())
        return cls(prior, start + lives, cells, rates[nodes, cells], weights[nodes, cells])

    def delayed(self, exposure: float) -> "Posterior":
        """Return the same cracks, begun so much later."""
        return replace(self, edges=self.edges + exposure)

    def sizes(self, exposure: float) -> Array:
        return self.prior.size(self.rates * (self._ends - exposure))

    def weighted(self, likelihood: Array) -> "Posterior":
        return replace(self, weights=self.weights * likelihood)

    def survival(self, exposure: float) -> float:
        """Return the probability of all that was seen, and of no failure up to an exposure."""
        return float(np.interp(exposure, self.edges, self._survival))

    def probability(self, since: float, until: Array | float) -> Array:
        """Return the probability of failure between two exposures, given none by the first."""
        failed = np.interp(until, self.edges, self._failed) - self._failed_by(since)
        survival = self.survival(since)
        return np.asarray((failed / survival).clip(0, 1) if survival else np.ones_like(failed))

    def exposure_at(self, probability: float, since: float) -> float:
        """The inverse of `probability`."""
        if not (survival := self.survival(since)):
            return since
        wanted = self._failed_by(since) + probability * survival
        return max(float(np.interp(wanted, self._failed, self.edges)), since)

    def mean(self, values: Array) -> float:
        return float(np.average(values, weights=self.weights))

    def _failed_by(self, exposure: float) -> float:
        return float(np.interp(exposure, self.edges, self._failed))

    @cached_property
    def _ends(self) -> Array:
        return np.asarray(((self.edges[:-1] + self.edges[1:]) / 2)[self.cells])

    @cached_property
    def _by_cell(self) -> Array:
        return np.bincount(self.cells, self.weights, CELLS).astype(np.float64)

    # Summed from each end, so that a small probability is never the difference of two large ones.
    @cached_property
    def _failed(self) -> Array:
        return np.append(0.0, self._by_cell.cumsum())

    @cached_property
    def _survival(self) -> Array:
        return np.append(self._by_cell[::-1].cumsum()[::-1], 0.0)


def _lives(prior: Prior, age: float, year: float) -> Array:
    """Return the cells' edges from the start. They are closest where failure is soonest."""
    shortest, longest = (float(prior.left(z) / prior.rate.at(z)) for z in (REACH, -REACH))
    first = max(shortest, age)
    offset = min(prior.median_life / 100, year / 3 or math.inf)
    span = max(longest - first, first * 1e-6)
    return np.asarray(first + offset * np.expm1(np.linspace(0, np.log1p(span / offset), CELLS + 1)))


def _grid(prior: Prior, lives: Array, fine: bool) -> tuple[Array, Array]:
    """Return k and the probability, by node and cell.

    Of the initial length and k, the one that matters less gets the nodes. The other is integrated
    exactly over each cell.
    """
    middles = (lives[:-1] + lives[1:]) / 2
    low, high = prior.left(np.array([1.0, -1.0]))
    if high <= low * math.exp(2 * prior.rate.sigma):
        scores = _nodes(fine or _steep(prior))
        left = prior.left(scores)[:, np.newaxis]
        rates = left / middles
        bounds = prior.rate.score(left / lives.clip(min=middles[0] * 1e-12))
    else:
        scores = _nodes(fine)
        rates = prior.rate.at(scores)[:, np.newaxis]
        bounds = prior.score(rates * lives)
        rates = rates.repeat(CELLS, axis=1)
    density = np.exp(-(scores**2) / 2)
    return rates, _normal_between(bounds) * (density / density.sum())[:, np.newaxis]


def _steep(prior: Prior) -> bool:
    """Whether the life changes more from one node to the next than k spreads it."""
    left = prior.left(_nodes(fine=False))
    return bool(np.any(left[:-1] > left[1:] * math.exp(prior.rate.sigma)))


def _nodes(fine: bool) -> Array:
    return np.linspace(-REACH, REACH, MOST_NODES if fine else FEWEST_NODES)


def _normal_between(scores: Array) -> Array:
    """Return the probability between falling standard scores, to full precision in either tail."""
    from scipy.special import ndtr

    tails = ndtr(-np.abs(scores))
    one, other = tails[:, :-1], tails[:, 1:]
    across = (scores[:, :-1] > 0) != (scores[:, 1:] > 0)
    return np.asarray(np.where(across, 1 - one - other, np.abs(one - other)))
