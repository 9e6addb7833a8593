"""A frame as arrays, in N, mm, t and s. z is up."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from rivetwise.mechanics import Array

Indices = NDArray[np.int64]
Flags = NDArray[np.bool_]
Dof = Literal["x", "y", "z", "rx", "ry", "rz"]
DOFS: tuple[Dof, ...] = ("x", "y", "z", "rx", "ry", "rz")
"""A node's degrees of freedom, in the order of every array."""
SIDEWAYS = np.array([False, True, False, True, False, True])
"""The degrees of freedom that a plane frame lacks."""


class FrameError(ValueError):
    """The frame, or what is asked of it, is wrong. `field` names the argument at fault."""

    def __init__(self, message: str, field: str = "") -> None:
        super().__init__(message)
        self.field = field


@dataclass(frozen=True, kw_only=True, eq=False)
class Members:
    """One row a member. Pairs are for bending about y, then about z."""

    ends: Indices
    length: Array
    axes: Array
    """Each member's own x, y and z, as rows."""
    axial: Array
    """E A."""
    torsional: Array
    """G J."""
    bending: Array
    """Pairs of E I."""
    shear: Array
    """Pairs of G As; infinite where shear deformation is left out."""
    mass: Array
    """Per length."""
    released: Flags
    """The twelve degrees of freedom of its two ends, in its own axes."""
    is_bar: Flags

    def take(self, rows: Indices) -> "Members":
        return Members(**{field.name: getattr(self, field.name)[rows] for field in fields(self)})

    @cached_property
    def dofs(self) -> Indices:
        return (6 * self.ends[:, :, None] + np.arange(6)).reshape(-1, 12)


@dataclass(frozen=True, kw_only=True, eq=False)
class Model:
    names: Sequence[str]
    """Of the nodes."""
    held: Flags
    """[node, dof]."""
    node_mass: Array
    members: Members
    plane: bool

    @property
    def free(self) -> Indices:
        return np.flatnonzero(~(self.held | (SIDEWAYS & self.plane)))

    def divided(self, counts: Indices) -> "Model":
        """Return the same frame with each member in equal parts, which keep their order."""
        whole = np.repeat(np.arange(len(counts)), counts)
        parts = self.members.take(whole)
        inner = np.flatnonzero(whole[:-1] == whole[1:])
        ends, released = parts.ends.copy(), parts.released.copy()
        ends[inner, 1] = ends[inner + 1, 0] = len(self.names) + np.arange(len(inner))
        released[inner, 6:] = released[inner + 1, :6] = False
        return Model(
            plane=self.plane,
            names=[*self.names, *(self.names[node] for node in parts.ends[inner, 0])],
            held=np.vstack((self.held, np.zeros((len(inner), 6), dtype=bool))),
            node_mass=np.pad(self.node_mass, (0, len(inner))),
            members=replace(
                parts, ends=ends, released=released, length=parts.length / counts[whole]
            ),
        )
