"""Bars that take no compression.

The frame is factorised with all of them taut. A slack bar is then a bar that has been shortened
by just enough to carry nothing, so each load case is a small complementarity problem:
force = elastic + C · slack, with force ≥ 0, slack ≥ 0 and one of them zero.

It is solved by block principal pivoting: guess which bars are slack, solve, and change every wrong
guess. A moving load changes few bars at a step, so each case starts from the one before.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rivetwise.mechanics import Array, OutOfRange
from rivetwise.mechanics.frames.model import Flags
from rivetwise.mechanics.frames.section_forces import SectionForces
from rivetwise.mechanics.frames.statics import Sparse, factorise

RESIDUAL = 1e-9
"""A slack bar keeps this share of its stiffness, so that C can be factorised."""
MOST_GUESSES = 30
MOST_AT_ONCE = 256
MOST_DENSE = 150
"""With more slack bars, the sparse frame is quicker to factorise than their part of C."""

Solver = Callable[[Array], tuple[Array, Array]]
"""Given taut bars' forces [case, bar], returns the slack, and the forces that are left."""


@dataclass(frozen=True, eq=False)
class TensionOnly:
    names: Sequence[str]
    forces: SectionForces
    """Their axial forces."""
    dead: Array
    """Those forces under self-weight, were they all taut."""

    def per_slack(self, columns: SectionForces) -> Array:
        """Return [bar, column]: the readings from a unit of slack."""
        own = self.forces.members[:, None] == columns.members
        direct = own * self._stiffness[:, None] * columns.weights[:, 0]
        return np.asarray(direct - columns.under_nodal(self.forces.of_motions.T))

    @cached_property
    def at_rest(self) -> Array:
        return np.asarray(self.slack(np.zeros((1, len(self.names))))[0])

    def slack(self, live: Array) -> Array:
        """Return the slack [case, bar], given what traffic would add to taut bars' forces."""
        forces = self.dead + live
        slack = np.zeros_like(forces)
        noise = RESIDUAL * np.abs(forces).max(initial=0.0)
        cases = np.flatnonzero((forces < -noise).any(axis=1))
        loose = np.zeros(len(self.names), dtype=bool)
        solve, guesses, at_once = self._solver(loose), 0, 8
        while len(cases):
            batch = cases[:at_once]
            slack[batch], left = solve(forces[batch])
            wrong = ~(np.where(loose, slack[batch] * self._stiffness, left) >= -noise)
            right = int(np.append(wrong.any(axis=1), True).argmax())
            cases, at_once = cases[right:], min(2 * right + 4, MOST_AT_ONCE)
            guesses = 0 if right else guesses + 1
            if right == len(batch):
                continue
            if guesses < MOST_GUESSES:
                loose = loose ^ wrong[right]
            else:  # Guesses may go round in a circle.
                slack[cases[0]] = self._least_squares(forces[cases[0]])
                loose, cases, guesses = slack[cases[0]] > 0, cases[1:], 0
            solve = self._solver(loose)
        self._refuse_mechanism(slack, forces)
        return slack

    def slack_rate(self, live: Array) -> Array:
        """Return the change of slack under loads so light that no bar tightens or slackens."""
        loose, rate = self.at_rest > 0, np.zeros_like(live)
        rate[:, loose] = -np.linalg.solve(self._coupling[loose][:, loose], live[:, loose].T).T
        return rate

    @cached_property
    def _stiffness(self) -> Array:
        members, rows = self.forces.statics.model.members, self.forces.members
        return members.axial[rows] / members.length[rows]

    @cached_property
    def _coupling(self) -> Array:
        coupling = self.per_slack(self.forces)
        return (coupling + coupling.T) / 2 + RESIDUAL * np.diag(self._stiffness)

    @cached_property
    def _root(self) -> Array:
        """A matrix R with Rᵀ R = C, which makes the problem one of least squares."""
        values, vectors = np.linalg.eigh(self._coupling)
        return np.asarray(np.sqrt(values.clip(min=RESIDUAL * self._stiffness.min())) * vectors).T

    def _solver(self, loose: Flags) -> Solver:
        if loose.sum() > MOST_DENSE:
            with suppress(RuntimeError):  # Rounding has left a pivot of zero.
                return self._sparse_solver(loose)
        return self._dense_solver(loose)

    def _dense_solver(self, loose: Flags) -> Solver:
        from scipy.linalg import lu_factor, lu_solve

        rows = self._coupling[loose]
        factors = lu_factor(rows[:, loose], check_finite=False) if loose.any() else None

        def solve(forces: Array) -> tuple[Array, Array]:
            slack = np.zeros_like(forces)
            if factors:
                slack[:, loose] = -lu_solve(factors, forces[:, loose].T, check_finite=False).T
            return slack, forces + slack[:, loose] @ rows

        return solve

    def _sparse_solver(self, loose: Flags) -> Solver:
        """Take the slack bars out of the frame, and load it with the forces that they had."""
        readers = self._readers
        yielding, pulls = loose / ((1 + RESIDUAL) * self._stiffness), readers.T
        lost = pulls @ readers.multiply(yielding[:, None]).tocsr()
        factors = factorise((self.forces.statics.stiffness - lost).tocsc())

        def solve(forces: Array) -> tuple[Array, Array]:
            left = forces + (readers @ factors.solve(pulls @ (yielding * forces).T)).T
            return -yielding * left, left

        return solve

    @cached_property
    def _readers(self) -> Sparse:
        """Gives the bars' forces from the free motions."""
        return self.forces.of_motions[:, self.forces.statics.free]

    def _least_squares(self, forces: Array) -> Array:
        from scipy.optimize import nnls

        target = -(self._root @ forces) / (self._root**2).sum(axis=1)
        return np.asarray(nnls(self._root, target, maxiter=50 * len(forces))[0])

    def _refuse_mechanism(self, slack: Array, forces: Array) -> None:
        propped = RESIDUAL * self._stiffness * slack
        for case in np.flatnonzero(propped.max(axis=1) > 1e-4 * np.abs(forces).max(axis=1)):
            raise OutOfRange(
                f"the tension-only member '{self.names[int(propped[case].argmax())]}' goes slack, "
                "and the frame is then a mechanism"
            )
