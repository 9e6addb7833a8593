"""The nonlinear level: headed rivets, contact with friction, clamping and plastic plates."""

from dataclasses import dataclass, replace
from itertools import permutations

import numpy as np

from rivetwise import Message, NotAssessable, Value
from rivetwise.plugins.frames.joints import mesh, quads
from rivetwise.plugins.frames.joints.calculix import LOG, Solver
from rivetwise.plugins.frames.joints.cuts import Cuts
from rivetwise.plugins.frames.joints.deck import Deck
from rivetwise.plugins.frames.joints.hoop_stress import hoop
from rivetwise.plugins.frames.joints.layout import TOUCHING, Floats, Indices, Layout, Rivet
from rivetwise.plugins.frames.joints.layout import distance_to_outline as distance
from rivetwise.plugins.frames.joints.plan import Density
from rivetwise.plugins.frames.joints.results import Results
from rivetwise.plugins.frames.joints.solid import Solid, Where

EXPANSION = 1.2e-5
"""Of a shank along its axis [1/K]. Only its product with the calibrated cooling matters."""
LEAST_CLAMPING = 1.0
"""A loose rivet keeps this stress [MPa], because contact that carries nothing never converges."""
CLAMPING_TOLERANCE = 0.01
MOST_CALIBRATIONS = 5

# Penalties [MPa/mm]. A softer stick slope raises the range at a hole; stiffer ones only cost time.
CONTACT_STIFFNESS = 1e5
STICK_SLOPE = 1e4
INCREMENT = 0.5
"""Of a load step. Friction remembers its path: at 1 a range is 6 % too large, and here 1 %."""
TETHER = 1e-3
"""Springs [N/mm] that hold each part until its contacts close. A single lap moves by several
millimetres, so stiffer ones would take a share of its load."""


@dataclass(frozen=True)
class ClampedJoint:
    """A meshed joint, and the cooling of each shank that gives the clamping asked for."""

    layout: Layout
    solid: Solid
    friction: float
    cooling: Floats

    def solve(self, steps: Floats, solver: Solver, title: str) -> "Response":
        """Clamp the joint, then take it through [step, cut, component].

        These are motions if the layout is driven, and otherwise loads.
        """
        (deck, cuts), driven = self._clamped(), self.layout.driven
        for step in steps:
            forces, motions = ([], cuts.travels(step)) if driven else (cuts.terms(step), [])
            deck.step(forces, motions=motions, increment=INCREMENT, plastic=True)
        results = solver.solve(deck, title)
        loads = cuts.taken(results)[1:] if driven else steps
        return Response(self, results, loads, cuts.check(results, loads, slice(1, None)))

    def shank_stress(self, results: Results) -> Floats:
        """Return each shank's mean axial stress after clamping."""
        shanks = [_shank(self.solid, self.layout, i) for i in range(len(self.layout.rivets))]
        printed = np.split(results.printed, np.cumsum([len(shank) for shank in shanks]))
        corners = (self.solid.nodes[self.solid.elements[shank]] for shank in shanks)
        volumes = [quads.areas(c[:, :4, :2]) * np.ptp(c[..., 2], axis=1) for c in corners]
        return np.array([np.average(s, weights=v) for s, v in zip(printed, volumes, strict=False)])

    def _clamped(self) -> tuple[Deck, Cuts]:
        layout, solid = self.layout, self.solid
        deck = Deck(solid, stocky_from=len(layout.plates))
        for plate in layout.modelled:
            _assign_plate(deck, layout, plate)
        shanks = [_shank(solid, layout, number) for number in range(len(layout.rivets))]
        names = [deck.steel(shank, layout.rivet_steel, expansion_z=EXPANSION) for shank in shanks]
        of_rivets = np.flatnonzero(solid.body >= len(layout.plates))
        deck.steel(np.setdiff1d(of_rivets, np.concatenate(shanks)), layout.rivet_steel)
        cuts = Cuts.tied(deck, layout)
        _tether(deck, layout)
        interaction = deck.interaction(
            stiffness=CONTACT_STIFFNESS, friction=self.friction, stick_slope=STICK_SLOPE
        )
        for slave, master in _contacts(solid, layout):
            deck.contact(slave, master, interaction)
        deck.start_at_zero_degrees()
        temperatures = [
            (node, -cooling)
            for shank, cooling in zip(shanks, self.cooling, strict=True)
            for node in np.unique(solid.elements[shank]).tolist()
        ]
        deck.step([], temperatures=temperatures, plastic=True, printed=names)
        return deck, cuts


@dataclass(frozen=True)
class Response:
    """Step 0 of the results is the clamping, and the loads follow."""

    joint: ClampedJoint
    results: Results
    loads: Floats
    imbalance: float

    def hoop(self, tensors: Floats, hole: int) -> Floats:
        """Return the hoop stress or strain round one hole, as [loaded step, level, angle]."""
        return hoop(self.joint.solid, self.joint.layout, hole, tensors[1:])


def clamp(
    layout: Layout, density: Density, solver: Solver, *, stress: float, friction: float
) -> ClampedJoint:
    """Cool each shank until it carries `stress`. Plates and heads give, so no formula will do."""
    target = max(stress, LEAST_CLAMPING)
    solid = mesh.mesh_with_rivets(layout, density)
    for_rigid_plates = target / (layout.rivet_steel.modulus * EXPANSION)
    cooling = np.full(len(layout.rivets), 2 * for_rigid_plates)
    for attempt in range(MOST_CALIBRATIONS):
        joint = ClampedJoint(layout, solid, friction, cooling)
        results = solver.solve(joint._clamped()[0], f"Clamping, trial {attempt + 1}")
        reached = joint.shank_stress(results)
        if np.abs(reached / target - 1).max() <= CLAMPING_TOLERANCE:
            return joint
        if reached.min() <= 0:
            break
        cooling = cooling * target / reached
    raise NotAssessable(
        Message(
            "The rivets could not be clamped to {target:g}: their shanks reached {least:.3g} to "
            "{most:.3g}. The log is {log}",
            target=Value(target, "MPa"),
            least=Value(reached.min(), "MPa"),
            most=Value(reached.max(), "MPa"),
            log=str(results.folder / LOG),
        )
    )


def _assign_plate(deck: Deck, layout: Layout, number: int) -> None:
    """A stub stays elastic. It only brings the forces in, and need not be the whole member."""
    plate, elements = layout.plates[number], np.flatnonzero(deck.solid.body == number)
    if plate.stub:
        centres = deck.solid.nodes[deck.solid.elements[elements], :2].mean(axis=1)
        beyond = (centres - plate.stub.edge[0]) @ plate.stub.outward > 0
        deck.steel(elements[beyond], replace(plate.steel, yield_stress=None))
        elements = elements[~beyond]
    deck.steel(elements, plate.steel)


def _shank(solid: Solid, layout: Layout, number: int) -> Indices:
    bottom, top = mesh.grip(layout, layout.rivets[number])
    elements = np.flatnonzero(solid.body == mesh.rivet_body(layout, number))
    heights = solid.nodes[solid.elements[elements], 2].mean(axis=1)
    return np.extract((bottom < heights) & (heights < top), elements)


def _tether(deck: Deck, layout: Layout) -> None:
    nodes: list[int] = []
    for number, rivet in enumerate(layout.rivets):
        wall = mesh.on_wall(layout, rivet)
        for body in (*rivet.plates, mesh.rivet_body(layout, number)):
            nodes += deck.solid.nodes_of(body, wall)[::8].tolist()
    for direction in range(3):
        deck.springs(nodes, direction, TETHER)


def _contacts(solid: Solid, layout: Layout) -> list[tuple[Indices, Indices]]:
    """Return the slave and the master faces of each pair."""
    pairs = []
    for upper, lower in permutations(layout.modelled, 2):
        if abs(layout.plates[upper].bottom - layout.plates[lower].top) < TOUCHING:
            level = mesh.at_level(layout.plates[lower].top)
            slave = solid.faces_of(upper, level)
            centres = solid.nodes[solid.face_nodes(slave), :2].mean(axis=1)
            over = [distance((x, y), layout.plates[lower].outline) > 0 for x, y in centres]
            if any(over):
                pairs.append((slave[over], solid.faces_of(lower, level)))
    for number, rivet in enumerate(layout.rivets):
        pairs += _rivet_contacts(solid, layout, rivet, mesh.rivet_body(layout, number))
    return pairs


def _rivet_contacts(
    solid: Solid, layout: Layout, rivet: Rivet, body: int
) -> list[tuple[Indices, Indices]]:
    def faces(bodies: tuple[int, ...], where: Where) -> Indices:
        return np.concatenate([solid.faces_of(one, where) for one in bodies])

    wall = mesh.on_wall(layout, rivet)
    shank = faces((body,), wall)
    shank = shank[np.isin(shank[:, 0], _shank(solid, layout, body - len(layout.plates)))]
    pairs = [(faces(rivet.plates, wall), shank)]
    for z in mesh.grip(layout, rivet)[layout.mirrored :]:
        underside = faces((body,), mesh.at_level(z))
        centres = solid.nodes[solid.face_nodes(underside)].mean(axis=1)
        overhang = underside[mesh.radius_from(rivet, centres) > layout.diameter / 2]
        pairs.append((overhang, faces(rivet.plates, mesh.at_level(z))))
    return pairs
