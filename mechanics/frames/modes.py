"""A frame's natural modes, with its beams divided finely enough for the highest."""

import math
from dataclasses import dataclass, replace

import numpy as np

from rivetwise.mechanics import Array, OutOfRange
from rivetwise.mechanics.frames.loads import Track, Wheels
from rivetwise.mechanics.frames.model import FrameError, Indices, Model
from rivetwise.mechanics.frames.section_forces import SectionForces
from rivetwise.mechanics.frames.statics import Sparse, Statics, sparse

LEAST_REACH = 30.0
REACH = 10
"""Modes are kept up to this multiple of the track's own frequency, and to LEAST_REACH Hz."""
PARTS_PER_HALF_WAVE = 4
MOST_PARTS = 64
MOST_MODES = 384
MOST_DOFS = 60_000
DENSE = 500


@dataclass(frozen=True, eq=False)
class Modes:
    statics: Statics
    """Of the divided frame."""
    counts: Indices
    """The parts of each member."""
    frequencies: Array
    """In Hz, rising."""
    shapes: Array
    """[dof, mode], each with a strain energy of one half."""

    def loads(self, wheels: Wheels) -> Array:
        """Return [case, mode]: how far each mode would move if the wheels stood still."""
        return np.asarray(_on_parts(wheels, self.counts).nodal(self.statics).T @ self.shapes)

    def readings(self, columns: SectionForces) -> Array:
        """Return [mode, column], with the inertia of each column's own part."""
        parts, along = _part_at(self.counts, columns.members, columns.along)
        divided = SectionForces(self.statics, parts, along, columns.weights)
        members, mean = self.statics.model.members, self.statics.elements.mean_shape[parts]
        moved = mean @ self.shapes[members.dofs[parts]]
        inertia = moved * members.mass[parts, None, None] * (2 * np.pi * self.frequencies) ** 2
        pairs = zip(self.shapes.T, inertia.transpose(2, 0, 1), strict=True)
        return np.array([divided.with_spread(shape, spread) for shape, spread in pairs])


def find_modes(statics: Statics, track: Track, highest: float | None) -> Modes:
    own = _track_frequency(statics.model, track)
    if highest is not None and highest < own:
        text = f"it would leave out the track's own frequency, which is near {own:.3g} Hz"
        raise FrameError(text, field="highest_frequency")
    highest = highest or max(REACH * own, LEAST_REACH)
    counts = _parts_for(statics.model, highest)
    divided = _divided(statics.model, counts)
    frequencies, shapes = _lowest_modes(divided, highest)
    kept = max(int(np.searchsorted(frequencies, highest)), 1)
    if kept == MOST_MODES and frequencies[-1] < 3 * own:
        raise OutOfRange(
            f"the frame's lowest {MOST_MODES} modes reach only {frequencies[-1]:.3g} Hz, and the "
            f"track's own frequency is near {own:.3g} Hz; model slender bracing as bars"
        )
    return Modes(divided, counts, frequencies[:kept], shapes[:, :kept])


def _divided(model: Model, counts: Indices) -> Statics:
    divided = model.divided(counts)
    if len(divided.free) > MOST_DOFS:
        raise OutOfRange(
            f"a run in time would need {len(divided.free)} degrees of freedom, but the "
            f"limit is {MOST_DOFS}; lower highest_frequency, or model slender bracing as bars"
        )
    return Statics(divided)


def _part_at(counts: Indices, members: Indices, along: Array) -> tuple[Indices, Array]:
    scaled = along * counts[members]
    part = np.minimum(scaled.astype(np.int64), counts[members] - 1)
    return (counts.cumsum() - counts)[members] + part, scaled - part


def _on_parts(wheels: Wheels, counts: Indices) -> Wheels:
    if wheels.member is None:
        return wheels
    member, along = _part_at(counts, wheels.member, wheels.along)
    return replace(wheels, member=member, along=along)


def _mass(statics: Statics) -> Sparse:
    at = np.arange(statics.size).reshape(-1, 6)[:, :3]
    lumps = sparse(statics.model.node_mass[:, None], at, at, (statics.size, statics.size))
    return statics.assembled(statics.elements.mass) + lumps


def _track_frequency(model: Model, track: Track) -> float:
    """Rayleigh's estimate [Hz], from the deflection under a load along the whole track."""
    counts = np.where(model.members.is_bar, 1, 2)
    statics = _divided(model, counts)
    wheels = _on_parts(track.unit_loads(*track.places(4, np.empty(0))), counts)
    loads = wheels.nodal(statics).sum(axis=1)
    motions = statics.solve(loads)
    if not motions.any():
        raise OutOfRange("the track runs only over supports, so nothing vibrates")
    return math.sqrt(loads @ motions / (motions @ (_mass(statics) @ motions))) / (2 * math.pi)


def _parts_for(model: Model, frequency: float) -> Indices:
    members = model.members
    bending = members.bending[:, 0] if model.plane else members.bending.min(axis=1)
    half_wave = np.pi * (bending / (members.mass * (2 * np.pi * frequency) ** 2)) ** 0.25
    parts = np.ceil(PARTS_PER_HALF_WAVE * members.length / half_wave).clip(2, MOST_PARTS)
    return np.where(members.is_bar, 1, parts).astype(np.int64)


def _lowest_modes(statics: Statics, highest: float) -> tuple[Array, Array]:
    """Solve M φ = K φ / ω², which holds though turning has no mass."""
    mass = _mass(statics)[statics.free][:, statics.free]
    count = MOST_MODES // 16
    while True:
        values, vectors = _largest(mass, statics, count)
        order = np.argsort(-values)[:MOST_MODES]
        frequencies = 1 / (2 * np.pi * np.sqrt(values[order].clip(min=1e-30)))
        if frequencies[-1] > highest or len(order) in (MOST_MODES, len(statics.free)):
            shapes = np.zeros((statics.size, len(order)))
            shapes[statics.free] = vectors[:, order]
            return frequencies, shapes
        count *= 2


def _largest(mass: Sparse, statics: Statics, count: int) -> tuple[Array, Array]:
    from scipy.linalg import eigh
    from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

    size = len(statics.free)
    if size <= max(DENSE, 5 * count):
        values, vectors = eigh(mass.toarray(), statics.stiffness.toarray())
        return values, vectors
    inverse = LinearOperator((size, size), statics.factors.solve, dtype=float)
    start = statics.factors.solve(mass @ np.random.default_rng(0).standard_normal(size))
    try:
        values, vectors = eigsh(
            mass, count, statics.stiffness, Minv=inverse, v0=start, tol=1e-9, maxiter=300
        )
    except ArpackError as error:
        raise OutOfRange(f"the frame's modes could not be found: {error}") from None
    return values, vectors
