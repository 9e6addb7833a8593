"""Assembles a frame's stiffness, refuses a mechanism, and factorises once for every load."""

from typing import Any

import numpy as np

from rivetwise.mechanics import Array
from rivetwise.mechanics.frames.elements import Elements
from rivetwise.mechanics.frames.model import DOFS, FrameError, Indices, Model

Sparse = Any
SOFTEST = 1e-13
"""A motion with less than this share of its nodes' own stiffness is lost in the rounding."""


def sparse(values: Array, rows: Indices, columns: Indices, shape: tuple[int, int]) -> Sparse:
    """Return the sum of values at their rows and columns, which are broadcast."""
    from scipy.sparse import csr_array

    values, rows, columns = map(np.ravel, np.broadcast_arrays(values, rows, columns))
    return csr_array((values, (rows, columns)), shape=shape)


class Statics:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.elements = Elements.of(model.members)
        self.size = model.held.size
        self.free = model.free
        blocks = self.elements.stiffness
        own = self._node_blocks(blocks)
        scale = _node_scales(own)
        stiffness = self.assembled(blocks) + self._pin_springs(own, scale)
        self.stiffness = stiffness[self.free][:, self.free].tocsc()
        self.stiffness.eliminate_zeros()
        self.factors = self._factorised(scale.ravel()[self.free])

    def assembled(self, blocks: Array) -> Sparse:
        at = self.model.members.dofs
        return sparse(blocks, at[:, :, None], at[:, None], (self.size, self.size))

    def solve(self, loads: Array) -> Array:
        """Return the motions [dof, case] under loads [dof, case]."""
        motions = np.zeros(loads.shape)
        if loads.size and len(self.free):
            motions[self.free] = self.factors.solve(loads[self.free])
        return motions

    def _node_blocks(self, blocks: Array) -> Array:
        own = np.zeros((len(self.model.names), 6, 6))
        np.add.at(own, self.model.members.ends[:, 0], blocks[:, :6, :6])
        np.add.at(own, self.model.members.ends[:, 1], blocks[:, 6:, 6:])
        return own

    def _pin_springs(self, own: Array, scale: Array) -> Sparse:
        """Hold each turning of a node that no member feels, as at a pin. It takes no load."""
        held = np.ones(self.size)
        held[self.free] = 0
        turning = own[:, 3:, 3:] / scale[:, 3:, None]
        values, axes = np.linalg.eigh(turning + held.reshape(-1, 6)[:, 3:, None] * np.eye(3))
        springs = (axes * (values < SOFTEST)[:, None]) @ axes.mT * scale[:, 3:, None]
        at = np.arange(self.size).reshape(-1, 6)[:, 3:]
        return sparse(springs, at[:, :, None], at[:, None], (self.size, self.size))

    def _factorised(self, scale: Array) -> Any:
        from scipy.sparse import diags_array

        if not len(scale):
            return None
        try:
            factors = factorise(self.stiffness)
            motion = _softest_motion(factors, scale)
            if motion @ (self.stiffness @ motion) > SOFTEST:
                return factors
        except RuntimeError:  # A pivot is exactly zero.
            pass
        propped = factorise((self.stiffness + diags_array(SOFTEST * scale)).tocsc())
        raise self._mechanism(_softest_motion(propped, scale), scale)

    def _mechanism(self, motion: Array, scale: Array) -> FrameError:
        """Name a displacement, unless the motion is a mere spin."""
        size = np.abs(motion) * np.sqrt(scale)
        moves = self.free % 6 < 3
        if size[moves].max(initial=0.0) > 1e-3 * size.max():
            size = np.abs(motion) * moves
        node, dof = divmod(int(self.free[size.round(12).argmax()]), 6)
        how = "move in" if dof < 3 else "turn in"
        hint = "" if self.model.plane or dof % 2 == 0 else ", or say 'plane: true' if it is flat"
        return FrameError(
            f"the frame is a mechanism: node '{self.model.names[node]}' can {how} "
            f"{DOFS[dof]} with nothing to resist it. Add a support or a member{hint}",
            field="supports",
        )


def _node_scales(own: Array) -> Array:
    """Return [node, dof]: the node's largest stiffness against moving, and against turning."""
    largest = own.diagonal(axis1=1, axis2=2).reshape(-1, 2, 3).max(axis=2)
    return np.where(largest > 0, largest, 1.0).repeat(3, axis=1)


def factorise(matrix: Sparse) -> Any:
    from scipy.sparse.linalg import splu

    options = {"SymmetricMode": True}
    return splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options=options)


def _softest_motion(factors: Any, scale: Array) -> Array:
    """Inverse iteration: a small pivot alone can't tell a mechanism from a slender frame."""
    motion = np.random.default_rng(0).standard_normal(len(scale)) / np.sqrt(scale)
    with np.errstate(all="ignore"):
        for _ in range(3):
            motion = factors.solve(scale * motion)
            motion /= np.sqrt(scale @ motion**2)
    return motion
