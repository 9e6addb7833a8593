"""Bars that take no compression.

The frame is factorised with all of them taut. A slack bar is then a bar that has been shortened
by just enough to carry nothing, so each load case is a small complementarity problem:
force = elastic + C · slack, with force ≥ 0, slack ≥ 0 and one of them zero.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rivetwise.mechanics import Array, OutOfRange
from rivetwise.mechanics.frames.section_forces import SectionForces

RESIDUAL = 1e-9
"""A slack bar keeps this share of its stiffness, so that C can be factorised."""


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
        for case in np.flatnonzero((forces < -noise).any(axis=1)):
            slack[case] = self._solve(forces[case])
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

    def _solve(self, forces: Array) -> Array:
        from scipy.optimize import nnls

        target = -(self._root @ forces) / (self._root**2).sum(axis=1)
        slack: Array = nnls(self._root, target, maxiter=50 * len(forces))[0]
        propped = RESIDUAL * self._stiffness * slack
        if propped.max() > 1e-4 * np.abs(forces).max():
            raise OutOfRange(
                f"the tension-only member '{self.names[int(propped.argmax())]}' goes slack, "
                "and the frame is then a mechanism"
            )
        return slack
