"""The forces in members' cross-sections, and weighted sums of them such as stresses."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rivetwise.mechanics import Array
from rivetwise.mechanics.frames.loads import Wheels, matches, spread_to_nodes
from rivetwise.mechanics.frames.model import Indices
from rivetwise.mechanics.frames.statics import Sparse, Statics, sparse

AT_ONCE = 8
"""Solves are made in batches, which bound the memory. Larger ones are slower on a long frame."""
ON_THE_CUT = 0.01
"""A wheel within this distance [mm] of a section is on it, and its side decides."""


@dataclass(frozen=True, eq=False)
class SectionForces:
    """Each column is a weighted sum of N, Vy, Vz, T, My and Mz at one section.

    These act on the part toward the member's first node, in the member's axes. So N is positive
    in tension, My pulls the top, and Mz pulls the right.
    """

    statics: Statics
    members: Indices
    along: Array
    weights: Array

    @cached_property
    def of_motions(self) -> Sparse:
        """Gives the readings from the nodes' motions: [column, dof]."""
        forces = self.statics.elements.end_forces[self.members, :6]
        rows = np.einsum("gi,gij->gj", self._of_start, forces)
        at = self.statics.model.members.dofs[self.members]
        shape = len(self.members), self.statics.size
        matrix = sparse(rows, np.arange(shape[0])[:, None], at, shape)
        matrix.eliminate_zeros()
        return matrix

    def under(self, wheels: Wheels) -> Array:
        """Return the readings [case, column]."""
        readings = self.under_nodal(wheels.nodal(self.statics))
        if wheels.member is not None:
            self._add_own_wheels(readings, wheels, wheels.member)
        return readings

    def under_nodal(self, loads: Sparse) -> Array:
        """By reciprocity, solve for each load case or for each column, whichever are fewer."""
        if len(self.members) < loads.shape[1]:
            return self._through(loads.T, self.of_motions.T)
        return self._through(self.of_motions, loads).T

    def with_spread(self, motions: Array, spread: Array) -> Array:
        """Return the readings, given the motions and the uniform load on each column's member."""
        nodal = spread_to_nodes(self.statics, self.members, spread)
        held = self._of_start * self.statics.elements.at_start(self.members, nodal)
        before = _moved(self.weights, self._distance / 2)[:, :3] * spread * self._distance[:, None]
        return np.asarray(self.of_motions @ motions - held.sum(axis=1) - before.sum(axis=1))

    def _through(self, readers: Sparse, loads: Sparse) -> Array:
        loads = loads.tocsc()
        readings = np.empty((readers.shape[0], loads.shape[1]))
        for first in range(0, loads.shape[1], AT_ONCE):
            batch = slice(first, first + AT_ONCE)
            readings[:, batch] = readers @ self.statics.solve(loads[:, batch].toarray())
        return readings

    def _add_own_wheels(self, readings: Array, wheels: Wheels, beams: Indices) -> None:
        """Add what the motions don't show of a wheel on the column's own member."""
        column, wheel = matches(self.members, beams)
        force, nodal = wheels.on_beams(self.statics, beams)
        held = self._of_start[column] * self.statics.elements.at_start(beams, nodal)[wheel]
        length = self.statics.model.members.length[beams[wheel]]
        arm = self._distance[column] - wheels.along[wheel] * length
        passed = np.where(np.abs(arm) < ON_THE_CUT, wheels.side[wheel] < 0, arm > 0)
        before = _moved(self.weights[column], arm)[:, :3] * force[wheel] * passed[:, None]
        np.subtract.at(
            readings, (wheels.case[wheel], column), held.sum(axis=1) + before.sum(axis=1)
        )

    @cached_property
    def _distance(self) -> Array:
        return self.along * self.statics.model.members.length[self.members]

    @cached_property
    def _of_start(self) -> Array:
        """Gives the readings from the forces on the member's first end."""
        return -_moved(self.weights, self._distance)


def _moved(weights: Array, arm: Array) -> Array:
    """Return the weights of forces that act `arm` before the section."""
    moved = weights.copy()
    moved[:, 1] -= arm * weights[:, 5]
    moved[:, 2] += arm * weights[:, 4]
    return moved
