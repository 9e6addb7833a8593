"""A frame's named nodes and members, and the arrays that they become."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cache

import numpy as np

from rivetwise.mechanics import Array
from rivetwise.mechanics.frames.model import DOFS, Dof, Flags, FrameError, Indices, Members, Model
from rivetwise.mechanics.frames.sections import SectionProperties

DENSITY = 7.85e-9
POISSON = 0.3
Nodes = Mapping[str, Sequence[float]]


@dataclass(frozen=True, eq=False)
class Member:
    """A beam between two nodes; or a `bar`, which is pinned and carries only axial force."""

    start: str
    end: str
    section: SectionProperties
    modulus: float
    _: KW_ONLY
    bar: bool = False
    tension_only: bool = False
    """A bar that goes slack rather than take compression."""
    release_start: tuple[Dof, ...] = ()
    """What a beam's first end doesn't pass on, in its own axes: `("ry",)` is a hinge."""
    release_end: tuple[Dof, ...] = ()
    up: Sequence[float] | None = None
    """Which way the section's top faces. Left out, upward; on an upright, its y axis is y."""


def build_model(
    nodes: Nodes,
    members: Mapping[str, Member],
    supports: Mapping[str, Collection[Dof]],
    masses: Mapping[str, float],
    plane: bool,
) -> Model:
    index = {name: number for number, name in enumerate(nodes)}
    held, node_mass = np.zeros((len(index), 6), dtype=bool), np.zeros(len(index))
    for node, dofs in supports.items():
        held[index[node]] = _flags(tuple(dofs))
    for node, mass in masses.items():
        node_mass[index[node]] = mass
    for name, one in members.items():
        section = one.section
        if not (one.bar or (section.iy and (plane or (section.iz and section.j)))):
            raise FrameError(f"the beam '{name}' needs iy, and out of a plane iz and j", "members")
        if one.tension_only and not one.bar:
            raise FrameError(f"'{name}' is tension-only, so it must be a bar", "members")
    ends = np.array([(index[one.start], index[one.end]) for one in members.values()])
    places = np.array(list(nodes.values()), dtype=float)
    if plane and np.ptp(places[:, 1]) > 2e-6:
        raise FrameError("in a plane frame every node has the same y, and z is up", "nodes")
    arrays = _arrays(members, ends, places[ends[:, 1]] - places[ends[:, 0]], plane)
    return Model(names=list(index), held=held, node_mass=node_mass, members=arrays, plane=plane)


def _arrays(named: Mapping[str, Member], ends: Indices, spans: Array, plane: bool) -> Members:
    members, length = named.values(), np.linalg.norm(spans, axis=1)
    if not length.all():
        raise FrameError("a member's two nodes are at one place", "members")
    rows = {section: _section_row(section) for section in {one.section for one in members}}
    sections = np.array([rows[one.section] for one in members])
    modulus = np.array([one.modulus for one in members])
    shear_modulus = modulus / (2 * (1 + POISSON))
    is_bar = np.array([one.bar for one in members])
    return Members(
        ends=ends,
        length=length,
        axes=_axes(spans / length[:, None], named, plane),
        axial=modulus * sections[:, 0],
        torsional=shear_modulus * sections[:, 1] * ~is_bar,
        bending=modulus[:, None] * sections[:, 2:4],
        shear=np.where(is_bar[:, None], np.inf, shear_modulus[:, None] * sections[:, 4:6]),
        mass=sections[:, 6],
        released=np.array(
            [_released(one.bar, one.release_start, one.release_end) for one in members]
        ),
        is_bar=is_bar,
    )


def _section_row(section: SectionProperties) -> tuple[float, ...]:
    """A stiffness that a bar or a plane frame never uses still needs some value."""
    unused = section.iy or section.area**2
    bending = section.iy or unused, section.iz or unused
    shear = section.shear_area or math.inf, section.shear_area_y or math.inf
    mass = section.mass or DENSITY * section.area
    return section.area, section.j or unused, *bending, *shear, mass


@cache
def _released(bar: bool, start: tuple[Dof, ...], end: tuple[Dof, ...]) -> Flags:
    return np.tile(_flags(("ry", "rz")), 2) if bar else np.append(_flags(start), _flags(end))


def _flags(chosen: tuple[Dof, ...]) -> Flags:
    if not set(chosen) <= set(DOFS):
        raise FrameError(f"{chosen} must be some of {DOFS}")
    return np.array([dof in chosen for dof in DOFS])


def _axes(along: Array, members: Mapping[str, Member], plane: bool) -> Array:
    left = np.cross([0.0, 0.0, 1.0], along)
    left[np.linalg.norm(left, axis=1) < 1e-4] = [0.0, 1.0, 0.0]
    for row, (name, member) in enumerate(members.items()):
        if member.up is not None:
            left[row] = _left_of(along[row], np.array(member.up), name, plane)
    top = np.cross(along, left)
    top /= np.linalg.norm(top, axis=1, keepdims=True)
    return np.stack((along, np.cross(top, along), top), axis=1)


def _left_of(along: Array, up: Array, member: str, plane: bool) -> Array:
    left: Array = np.cross(up, along).astype(float)
    if np.linalg.norm(left) <= 1e-3 * np.linalg.norm(up):
        raise FrameError("it must point across the member", field=f"members.{member}.up")
    if plane and up[1]:
        raise FrameError("in a plane frame its y must be 0", field=f"members.{member}.up")
    return left
