"""The Timoshenko beam in space, for all members at once.

Its shape functions solve the unloaded beam exactly, so a load between the nodes needs no finer
mesh. Source: Przemieniecki, Theory of Matrix Structural Analysis, 1968, chapters 5 and 11.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rivetwise.mechanics import Array
from rivetwise.mechanics.frames.model import Indices, Members

PLANES = ((np.array([2, 4, 8, 10]), -1), (np.array([1, 5, 7, 11]), 1))
"""For bending about y and z: the degrees of freedom, and a rotation's sign against the slope."""
ROUNDING = 1e-11


@dataclass(frozen=True, eq=False)
class Elements:
    """Matrices [member, 12, 12] that act on the motions of the nodes, in the frame's axes."""

    members: Members
    end_motions: Array
    """Gives the motions of the member's own ends in its own axes, past any release."""
    end_forces: Array
    """Gives the forces on its ends, in its own axes."""

    @classmethod
    def of(cls, members: Members) -> "Elements":
        stiffness, motions = _stiffness(members), _rotation(members.axes)
        forces = stiffness @ motions
        rows = np.flatnonzero(members.released.any(axis=1))
        released, past = _released(stiffness[rows], members.take(rows))
        forces[rows] = released @ motions[rows]
        motions[rows] = past @ motions[rows]
        return cls(members, motions, forces)

    @property
    def stiffness(self) -> Array:
        return _rotation(self.members.axes).mT @ self.end_forces

    @property
    def mass(self) -> Array:
        total = sum(weight * (shape.mT @ shape) for shape, weight in self._gauss_points())
        return np.asarray(total * (self.members.mass * self.members.length)[:, None, None])

    @cached_property
    def mean_shape(self) -> Array:
        """Gives a member's mean displacement, in its own axes: [member, 3, 12]."""
        return np.asarray(sum(weight * shape for shape, weight in self._gauss_points()))

    def shapes(self, rows: Indices, along: Array) -> Array:
        """Return [point, 3, 12], which gives the displacement of points, in their member's axes."""
        return _shapes(self.members.take(rows), along) @ self.end_motions[rows]

    def at_start(self, rows: Indices, nodal: Array) -> Array:
        """Return loads on the first nodes of some members [row, 12] in the members' own axes."""
        return (nodal[:, :6].reshape(-1, 2, 3) @ self.members.axes[rows].mT).reshape(-1, 6)

    def _gauss_points(self) -> list[tuple[Array, float]]:
        places, weights = np.polynomial.legendre.leggauss(4)
        rows = np.arange(len(self.end_forces))
        shapes = [self.shapes(rows, np.full(len(rows), (1 + place) / 2)) for place in places]
        return list(zip(shapes, weights / 2, strict=True))


def cantilever(members: Members, row: int, reach: float) -> Array:
    """Return the six motions of the tip of a piece of a member, for a unit of each force there.

    All are in the frame's axes. A negative `reach` runs toward the member's first node.
    """
    piece = replace(members.take(np.array([row])), length=np.array([abs(reach)]))
    tip = slice(6, 12) if reach > 0 else slice(0, 6)
    stiffness, turn = _stiffness(piece)[0, tip, tip], _rotation(piece.axes)[0, tip, tip]
    resisted = 1 if members.is_bar[row] else 6
    turn = turn[:resisted]
    return np.asarray(turn.T @ np.linalg.inv(stiffness[:resisted, :resisted]) @ turn)


def _rotation(axes: Array) -> Array:
    rotation = np.zeros((len(axes), 12, 12))
    for start in range(0, 12, 3):
        rotation[:, start : start + 3, start : start + 3] = axes
    return rotation


def _shear_ratios(members: Members) -> Array:
    return 12 * members.bending / (members.shear * members.length[:, None] ** 2)


def _stiffness(members: Members) -> Array:
    length, ratios = members.length, _shear_ratios(members)
    matrix = np.zeros((len(length), 12, 12))
    for dof, rigidity in ((0, members.axial), (3, members.torsional)):
        spring = (rigidity / length)[:, None, None]
        matrix[:, dof::6, dof::6] = spring * np.array([[1, -1], [-1, 1]])
    for plane, (dofs, sign) in enumerate(PLANES):
        phi = ratios[:, plane]
        a, b = np.full(len(length), 12.0), 6 * sign * length
        c, d = (4 + phi) * length**2, (2 - phi) * length**2
        block = np.array([[a, b, -a, b], [b, c, -b, d], [-a, -b, a, -b], [b, d, -b, c]])
        block *= members.bending[:, plane] / (length**3 * (1 + phi))
        matrix[:, dofs[:, None], dofs] = block.transpose(2, 0, 1)
    return matrix


def _released(stiffness: Array, members: Members) -> tuple[Array, Array]:
    """Condense each released degree of freedom. Return the stiffness, and the ends' own motions."""
    matrix, motions = stiffness.copy(), np.tile(np.eye(12), (len(stiffness), 1, 1))
    for dof in range(12):
        rows = np.flatnonzero(members.released[:, dof])
        follows = matrix[rows, dof] / matrix[rows, dof, dof, None]
        matrix[rows] -= matrix[rows, :, dof, None] * follows[:, None]
        motions[rows] -= motions[rows, :, dof, None] * follows[:, None]
    # What rounding leaves of a lost stiffness would hide a mechanism.
    matrix[np.abs(matrix) < ROUNDING * np.abs(stiffness)] = 0
    return matrix, motions


def _shapes(members: Members, along: Array) -> Array:
    ratios, x = _shear_ratios(members), along
    shapes = np.zeros((len(x), 3, 12))
    shapes[:, 0, 0], shapes[:, 0, 6] = 1 - x, x
    for plane, (dofs, sign) in enumerate(PLANES):
        phi = ratios[:, plane]
        far = (3 * x**2 - 2 * x**3 + phi * x) / (1 + phi)
        arch = sign * members.length * x * (1 - x) / (1 + phi)
        terms = (1 - far, arch * (1 - x + phi / 2), far, -arch * (x + phi / 2))
        shapes[:, dofs[0], dofs] = np.column_stack(terms)
    return shapes
