"""Which of a member's places may govern, from the cycles that were counted at each.

The ruleset's curve is not known here. So this is a sieve: it keeps the worst place by each of a
family of measures, which spans the curves and the rules for compression that rulesets use.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from rivetwise import Array
from rivetwise.mechanics.fatigue.sn_curve import counted_ranges

SHARES = ((1.0, 1.0), (0.6, 1.0), (0.0, 1.0), (0.7, 0.75), (0.4, 0.6))
"""Each share of compression that counts, with k of σmax − k σmin for a cycle in tension."""
STEPS_TO_CUT_OFF = 5
STEP = (5e6 / 1e8) ** (1 / 5 / STEPS_TO_CUT_OFF)
"""From one trial limit to the next. Five lead from the CAFL to the cut-off of EN 1993-1-9."""
LEVELS = 24
YEARS_AHEAD = 50.0
ALIKE = 0.005
"""A place within this share of the worst damage, or of the worst stress cubed, stands for it."""


@dataclass(frozen=True, eq=False)
class Counted:
    """The cycles a year at all the places, in all the periods: one entry for each cycle."""

    places: NDArray[np.intp]
    periods: NDArray[np.intp]
    ranges: Array
    means: Array
    counts: Array


@dataclass(frozen=True, eq=False)
class Sieve:
    dead: Array | None
    """[place]"""
    net_factors: Array
    """[place]: a crack grows by the stress over this."""
    plates: Sequence[Hashable]
    """[place]: a crack's life can be compared only between places in alike plates."""
    past: Array
    """[period]: its years before the assessment date."""
    coming: NDArray[np.bool_]
    """[period]: whether it holds on or after that date."""

    def governing(self, cycles: Counted) -> list[int]:
        """Return few places, among which is the worst by each measure; the likeliest first."""
        measures = np.column_stack(list(self._measures(cycles)))
        worst = measures.max(axis=0)
        shares = measures[:, worst > 0] / worst[worst > 0]
        unmet, chosen = shares >= 1 - ALIKE, []
        while unmet.any():
            # Of places that are alike but for rounding, the first is named.
            score = unmet.sum(axis=1) + shares.mean(axis=1).round(7) / 2
            chosen.append(int(score.argmax()))
            unmet = unmet[:, ~unmet[chosen[-1]]]
        return chosen

    def _measures(self, cycles: Counted) -> Iterator[Array]:
        """Yield [place] or [place, measure]."""
        means = cycles.means + (0.0 if self.dead is None else self.dead[cycles.places])
        tension = self._largest(cycles, means + cycles.ranges / 2)
        yield np.maximum(tension, self._largest(cycles, cycles.ranges / 2 - means)) ** 3
        yield from self._by_plate(tension**3)
        yield from self._by_plate((tension / self.net_factors) ** 3)
        today = np.eye(len(self.past))[self.coming]
        times = np.vstack((self.past, self.past + YEARS_AHEAD * today[-1], today))
        for compression, k in SHARES[: 1 if self.dead is None else None]:
            ranges = counted_ranges(
                cycles.ranges, means, compression_share=compression, minimum_share=k
            )
            if not (largest := self._largest(cycles, ranges)).any():
                continue
            yield largest**3
            cubes, fifths = (times @ x for x in self._sums(cycles, ranges / largest.max()))
            yield from (x.reshape(len(x), -1) for x in (cubes, fifths, _two_slopes(cubes, fifths)))
            if compression in (0, 1):
                for growth in cubes[:, 2:, -1].T:
                    yield from self._by_plate(growth / self.net_factors**3)

    def _largest(self, cycles: Counted, values: Array) -> Array:
        largest = np.zeros(len(self.plates))
        np.maximum.at(largest, cycles.places, values)
        return largest

    def _by_plate(self, measure: Array) -> Iterator[Array]:
        for plate in dict.fromkeys(self.plates):
            yield measure * [one == plate for one in self.plates]

    def _sums(self, cycles: Counted, ranges: Array) -> Iterator[Array]:
        """Yield Σ n Δσ³ and Σ n Δσ⁵ above each level: [place, period, level]. The last is zero."""
        shape = len(self.plates), len(self.past), LEVELS
        levels = (np.log(ranges.clip(min=1e-9)) / np.log(STEP)).astype(int).clip(0, LEVELS - 1)
        cells = (cycles.places * shape[1] + cycles.periods) * LEVELS + levels
        squares = ranges * ranges
        cubes = cycles.counts * squares * ranges
        for terms in (cubes, cubes * squares):
            sums = np.bincount(cells, terms, minlength=shape[0] * shape[1] * LEVELS)
            yield sums.reshape(shape).cumsum(axis=-1)


def _two_slopes(cubes: Array, fifths: Array) -> Array:
    """Return the damage with slope 3 above each level, and slope 5 down to its cut-off."""
    knees = STEP ** np.arange(1, LEVELS - STEPS_TO_CUT_OFF + 1)
    above, below = np.s_[..., :-STEPS_TO_CUT_OFF], np.s_[..., STEPS_TO_CUT_OFF:]
    damage: Array = cubes[above] + (fifths[below] - fifths[above]) / knees**2
    return damage
