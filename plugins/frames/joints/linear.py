"""The linear level: open holes joined by elastic pins, solved once for unit loads.

A pin presses on half of its hole, p = 2q·cos θ with q = F / (π r t). That is not linear in F, but
it is the sum of two parts. The first, q·cos θ all round, is linear and carries the force. The
second, q·|cos θ|, is in balance by itself and grows with the size of F. Its mean and its second
harmonic are unit cases too, and the rest is so local that the solution for an endless plate holds.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rivetwise.plugins.frames.joints import mesh
from rivetwise.plugins.frames.joints.calculix import Solver
from rivetwise.plugins.frames.joints.cuts import Cuts, balanced
from rivetwise.plugins.frames.joints.deck import ARM, Deck, Pilot, Term
from rivetwise.plugins.frames.joints.hoop_stress import ANGLES, hoop
from rivetwise.plugins.frames.joints.layout import TOUCHING, Floats, Indices, Layout, Rivet
from rivetwise.plugins.frames.joints.plan import Density, collar_radius
from rivetwise.plugins.frames.joints.solid import Solid, integrate

UNIT_LOADS = np.repeat([1.0, ARM], 3)
PRESSURE_SHAPES = 3
SECTORS = 8
SHEAR_AREA_OF_A_CIRCLE = 0.9


@dataclass(frozen=True)
class UnitCases:
    """Each first axis is the case: the cuts' degrees of freedom, then the holes' pressures."""

    layout: Layout
    solid: Solid
    stress: Floats
    """[case, node, component]"""
    displacement: Floats
    pin_forces: Floats
    """[load case, hole, along or across the rivet's heading]: the force of each pin on its hole."""
    flexibility: Floats
    """[load case, load case]: each loaded degree of freedom's travel, as the deck stores it."""
    imbalance: float

    def loads_under(self, motions: Floats) -> Floats:
        """Return the loads that give the driven cuts these motions[step, cut, component]."""
        layout, driven = self.layout, list(self.layout.driven)
        cases = np.tile(np.isin(layout.dofs, driven), len(layout.cuts) - 1)
        travels = (motions * UNIT_LOADS)[:, 1:, driven]
        flexibility = self.flexibility[np.ix_(cases, cases)]
        factors = np.linalg.solve(flexibility.T, travels.reshape(len(motions), -1).T).T
        loads = np.zeros_like(motions)
        loads[:, 1:, driven] = factors.reshape(travels.shape)
        return balanced(layout, loads * UNIT_LOADS / layout.share)

    def hoop_stress(self, loads: Floats, hole: int) -> Floats:
        """Return the elastic stress round one hole, as [step, level, angle]."""
        pressure, direction = self._bearing(loads, hole)
        from_load = np.linspace(0, 2 * np.pi, ANGLES, endpoint=False) - direction[:, None]
        rest = np.abs(np.cos(from_load)) - 2 / np.pi - 4 / (3 * np.pi) * np.cos(2 * from_load)
        superposed: Floats = np.tensordot(self._factors(loads, hole), self._hoops[hole], axes=1)
        return superposed - (pressure[:, None] * rest)[:, None, :]

    def fields(self, loads: Floats) -> tuple[Floats, Floats]:
        """Return the stress and the displacement of every node, under one set of loads."""
        holes = self.layout.holes
        factors = np.array([self._factors(loads[None], hole)[0] for hole in range(len(holes))])
        nearest = np.zeros(len(self.solid.nodes), dtype=np.int64)
        for plate in self.layout.modelled:
            nodes = np.unique(self.solid.elements[self.solid.body == plate])
            own = [hole for hole, (_, holed) in enumerate(holes) if holed == plate]
            rivets = [self.layout.rivets[holes[hole][0]] for hole in own]
            radii = [mesh.radius_from(rivet, self.solid.nodes[nodes]) for rivet in rivets]
            nearest[nodes] = np.array(own)[np.argmin(radii, axis=0)]
        stress = np.einsum("nk,knc->nc", factors[nearest], self.stress)
        return stress, np.einsum("nk,knc->nc", factors[nearest], self.displacement)

    def pin_force(self, loads: Floats, hole: int) -> Floats:
        """Return [step, along or across] on the modelled part of one hole."""
        return np.asarray(self._load_factors(loads) @ self.pin_forces[:, hole])

    @cached_property
    def _hoops(self) -> list[Floats]:
        holes = range(len(self.layout.holes))
        return [hoop(self.solid, self.layout, hole, self.stress) for hole in holes]

    def _load_factors(self, loads: Floats) -> Floats:
        factors = (loads * self.layout.share / UNIT_LOADS)[:, 1:, list(self.layout.dofs)]
        return np.reshape(factors, (len(loads), -1))

    def _bearing(self, loads: Floats, hole: int) -> tuple[Floats, Floats]:
        """Return q, and the direction of the pin's force."""
        along, across = self.pin_force(loads, hole).T
        bottom, top = self.layout.span(self.layout.holes[hole][1])
        half_wall = np.pi * self.layout.diameter / 2 * (top - bottom)
        return np.hypot(along, across) / half_wall, np.arctan2(across, along)

    def _factors(self, loads: Floats, hole: int) -> Floats:
        pressure, direction = self._bearing(loads, hole)
        oval = 4 / (3 * np.pi) * pressure
        shapes = [2 / np.pi * pressure, oval * np.cos(2 * direction), oval * np.sin(2 * direction)]
        return np.column_stack([self._load_factors(loads), *shapes])


def solve_unit_cases(layout: Layout, density: Density, solver: Solver) -> UnitCases:
    solid = mesh.mesh_plates(layout, density)
    deck = Deck(solid)
    for plate in layout.modelled:
        elastic = replace(layout.plates[plate].steel, yield_stress=None)
        deck.steel(np.flatnonzero(solid.body == plate), elastic)
    cuts = Cuts.tied(deck, layout)
    pins = [_add_pin(deck, layout, rivet) for rivet in layout.rivets]
    bearings = [one for hole in layout.holes for one in _join(deck, layout, hole, pins[hole[0]])]
    links, stiffness = zip(*bearings, strict=True)
    dofs = [pilot.dof(i) for pilot in cuts.pilots[1:] for i in layout.dofs]
    moving = sorted({node for node, _ in dofs})
    deck.unit_forces(dofs + _add_pressures(deck, layout), [*moving, *links])
    results = solver.solve(deck, "Unit cases")
    loads = _unit_loads(layout)
    error = max(cuts.check(results, loads[[i]], slice(i, i + 1)) for i in range(len(loads)))
    of_pilots, of_links = np.split(results.watched[: len(loads)], [len(moving)], axis=1)
    return UnitCases(
        layout,
        solid,
        results.stress,
        results.displacement,
        pin_forces=-(of_links[..., 0] * stiffness).reshape(len(loads), -1, 2),
        flexibility=np.column_stack([of_pilots[:, moving.index(n), d] for n, d in dofs]),
        imbalance=error,
    )


def _unit_loads(layout: Layout) -> Floats:
    cases = [(cut, i) for cut in range(1, len(layout.cuts)) for i in layout.dofs]
    loads = np.zeros((len(cases), len(layout.cuts), 6))
    for case, (cut, dof) in enumerate(cases):
        loads[case, cut, dof] = UNIT_LOADS[dof] / layout.share
    return balanced(layout, loads)


def _add_pin(deck: Deck, layout: Layout, rivet: Rivet) -> Pilot:
    pin = deck.add_pilot((*rivet.centre, 0.0))
    deck.hold(pin.dof(i) for i in range(6) if i == 5 or i not in layout.dofs)
    return pin


def _stiffness(layout: Layout, plate: int) -> list[float]:
    """Return that of the shank from a plate's middle to its face: in shear, tension and bending."""
    bottom, top = layout.span(plate)
    steel, length = layout.rivet_steel, (top - bottom) / 2
    area, inertia = math.pi * layout.diameter**2 / 4, math.pi * layout.diameter**4 / 64
    shear = SHEAR_AREA_OF_A_CIRCLE * area * steel.modulus / (2 + 2 * steel.poisson) / length
    bending = steel.modulus * inertia / length / ARM**2
    return [shear, shear, steel.modulus * area / length, bending, bending]


def _join(deck: Deck, layout: Layout, hole: tuple[int, int], pin: Pilot) -> list[tuple[int, float]]:
    """Put springs between a hole and its pin. Return the two in bearing, as `Deck.chain` does."""
    rivet, plate = layout.rivets[hole[0]], hole[1]
    bottom, top = layout.span(plate)
    middle = np.array([*rivet.centre, (bottom + top) / 2])
    stretches = [
        _bearing_motion(deck.solid, layout, hole, heading, pin, middle)
        for heading in (rivet.heading, rivet.heading + np.pi / 2)
    ]
    if bottom == layout.plates[plate].bottom:  # a plate on the mirror cannot leave its plane
        stretches += _head_motions(deck.solid, layout, hole, pin, middle)
    springs = zip(stretches, _stiffness(layout, plate), strict=False)
    return [deck.chain(_by_sector(deck.solid, rivet, terms), k) for terms, k in springs][:2]


def _by_sector(solid: Solid, rivet: Rivet, terms: list[Term]) -> list[list[Term]]:
    """Part the terms by where their nodes stand round a rivet. A pilot's come last."""
    angles = mesh.angle_round(rivet, solid.nodes) - rivet.heading + 0.01
    sectors = (angles * SECTORS // (2 * np.pi) % SECTORS).astype(int)
    parts: list[list[Term]] = [[] for _ in range(SECTORS)]
    for term in terms:
        parts[sectors[term[0]] if term[0] < len(sectors) else -1].append(term)
    return parts


def _bearing_motion(
    solid: Solid, layout: Layout, hole: tuple[int, int], heading: float, pin: Pilot, middle: Floats
) -> list[Term]:
    """Return how far a hole moves past its pin: the motion that the pressure cos θ works on."""
    rivet, along = layout.rivets[hole[0]], np.array([math.cos(heading), math.sin(heading)])

    def traction(points: Floats) -> Floats:
        normals = _normals(rivet, points)
        return np.asarray(normals * (normals @ along)[..., None])

    nodes, weights = integrate(
        solid, solid.faces_of(hole[1], mesh.on_wall(layout, rivet)), traction
    )
    of_pin = [(n, d, -along[i] * w) for i in (0, 1) for n, d, w in pin.motion_at(middle, i)]
    return _in_plane(nodes, weights / (weights.sum(axis=0) @ along)) + of_pin


def _head_motions(
    solid: Solid, layout: Layout, hole: tuple[int, int], pin: Pilot, middle: Floats
) -> list[list[Term]]:
    """Return the lift and the two tilts, past the pin, of the plate's face round a hole."""
    rivet, plate = layout.rivets[hole[0]], hole[1]
    on_face, collar = mesh.at_level(layout.plates[plate].top), collar_radius(layout)
    faces = solid.faces_of(
        plate, lambda at: on_face(at) & (mesh.radius_from(rivet, at) < collar + TOUCHING)
    )

    def modes(points: Floats) -> Floats:
        x, y, _ = np.moveaxis((points - middle) / ARM, -1, 0)
        return np.stack([np.ones_like(x), y, -x], axis=-1)

    nodes, weights = integrate(solid, faces, modes)
    weights = weights / (weights * modes(solid.nodes[nodes])).sum(axis=0)
    return [
        [(node, 2, weight) for node, weight in zip(nodes.tolist(), column, strict=True)]
        + [(*pin.dof(dof), -1.0)]
        for dof, column in zip((2, 3, 4), weights.T, strict=True)
    ]


def _add_pressures(deck: Deck, layout: Layout) -> list[tuple[int, int]]:
    """Return a degree of freedom for each shape of pressure. A force on it presses in every hole.

    It is the loose end of a spring, which carries nothing in the other cases.
    """
    solid, handle = deck.solid, deck.add_pilot((0.0, 0.0, 0.0)).node
    for shape in range(PRESSURE_SHAPES):
        parts = [[(handle, shape, -1.0)]]
        for hole in layout.holes:
            parts += _by_sector(
                solid, layout.rivets[hole[0]], _pressure(solid, layout, hole, shape)
            )
        deck.chain(parts, stiffness=1.0)
    return [(handle, shape) for shape in range(PRESSURE_SHAPES)]


def _pressure(solid: Solid, layout: Layout, hole: tuple[int, int], shape: int) -> list[Term]:
    """Return the nodal loads of a pressure of 1, cos 2θ or sin 2θ in a hole."""
    rivet = layout.rivets[hole[0]]

    def traction(points: Floats) -> Floats:
        twice = 2 * (mesh.angle_round(rivet, points) - rivet.heading)
        pressure: Floats = (np.ones_like(twice), np.cos(twice), np.sin(twice))[shape]
        return _normals(rivet, points) * pressure[..., None]

    faces = solid.faces_of(hole[1], mesh.on_wall(layout, rivet))
    return _in_plane(*integrate(solid, faces, traction))


def _normals(rivet: Rivet, points: Floats) -> Floats:
    angles = mesh.angle_round(rivet, points)
    return np.stack([np.cos(angles), np.sin(angles)], axis=-1)


def _in_plane(nodes: Indices, values: Floats) -> list[Term]:
    return [(node, d, values[i, d]) for i, node in enumerate(nodes.tolist()) for d in (0, 1)]
