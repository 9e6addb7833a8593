"""Ties a joint's cut faces to their pilot nodes, and checks what the solver found on them."""

from dataclasses import dataclass

import numpy as np

from rivetwise import NotAssessable
from rivetwise.plugins.frames.joints.calculix import LOG
from rivetwise.plugins.frames.joints.deck import Deck, Pilot, Term
from rivetwise.plugins.frames.joints.layout import Floats, Indices, Layout
from rivetwise.plugins.frames.joints.mesh import at_level, cut_nodes
from rivetwise.plugins.frames.joints.results import Results

MOST_IMBALANCE = 0.01


@dataclass(frozen=True)
class Cuts:
    """Loads are [step, cut, Fx Fy Fz Mx My Mz] on the whole joint, each about its own pilot."""

    layout: Layout
    pilots: list[Pilot]
    nodes: list[Indices]
    coordinates: Floats

    @classmethod
    def tied(cls, deck: Deck, layout: Layout) -> "Cuts":
        """Hold the first cut, and the plane of symmetry if there is one."""
        pilots = [deck.add_pilot(cut.pilot) for cut in layout.cuts]
        nodes = [cut_nodes(deck.solid, cut) for cut in layout.cuts]
        for number, (pilot, face) in enumerate(zip(pilots, nodes, strict=True)):
            deck.tie(face, pilot)
            deck.hold(pilot.dof(i) for i in range(6) if not number or i not in layout.dofs)
        if layout.mirrored:
            on_mirror = np.flatnonzero(at_level(0)(deck.solid.nodes))
            deck.hold((node, 2) for node in np.setdiff1d(on_mirror, np.concatenate(nodes)).tolist())
        return cls(layout, pilots, nodes, deck.solid.nodes)

    def terms(self, loads: Floats) -> list[Term]:
        """Return the nodal loads of one step. The held cut takes none."""
        pairs = zip(self.pilots[1:], loads[1:] * self.layout.share, strict=True)
        return [term for pilot, forces in pairs for term in pilot.loads(forces)]

    def travels(self, motions: Floats) -> list[Term]:
        """Return the nodal motions of one step, which are counted from the held cut."""
        pairs = zip(self.pilots[1:], motions[1:], strict=True)
        return [term for pilot, own in pairs for term in pilot.travels(own, self.layout.driven)]

    def taken(self, results: Results) -> Floats:
        """Return the loads that imposed motions gave. Statics gives the rest, for `check`."""
        driven = np.isin(range(6), self.layout.driven)
        return balanced(self.layout, self.resultants(results) * driven)

    def resultants(self, results: Results) -> Floats:
        """Return the forces that the solver found on each cut."""
        found = np.zeros((len(results.force), len(self.pilots), 6))
        for number, (pilot, nodes) in enumerate(zip(self.pilots, self.nodes, strict=True)):
            forces = results.force[:, nodes]
            moments = np.cross(self.coordinates[nodes] - pilot.position, forces)
            found[:, number] = np.concatenate([forces, moments], axis=2).sum(axis=1)
        return found * np.isin(range(6), self.layout.dofs) / self.layout.share

    def check(self, results: Results, loads: Floats, steps: slice = slice(None)) -> float:
        """Return how far the reactions are from the loads, and refuse the solve if too far."""
        error = imbalance(self.layout, self.resultants(results)[steps], loads)
        if not error <= MOST_IMBALANCE:
            raise NotAssessable(
                f"The submodel's reactions miss its loads by {error:.1%}, so its "
                f"results were not used. The solver's log is {results.folder / LOG}"
            )
        return error


def balanced(layout: Layout, loads: Floats) -> Floats:
    """Return the loads, with those on the held cut replaced by the ones that statics asks for."""
    forces, moments = loads[..., 1:, :3], loads[..., 1:, 3:]
    moments = moments + np.cross(layout.arms[1:] - layout.arms[0], forces)
    held = -np.concatenate([forces, moments], axis=-1).sum(axis=-2, keepdims=True)
    return np.concatenate([held, loads[..., 1:, :]], axis=-2)


def about_origin(layout: Layout, loads: Floats) -> Floats:
    """Return the loads with their moments about the joint's origin, as the frame gives them."""
    moments = loads[..., 3:] + np.cross(layout.arms, loads[..., :3])
    return np.concatenate([loads[..., :3], moments], axis=-1)


def imbalance(layout: Layout, found: Floats, expected: Floats) -> float:
    """Return the largest difference over the largest load; moments count over their cut's depth."""
    depths = np.array([np.linalg.norm(np.subtract(*cut.edge)) for cut in layout.cuts])
    scale = np.where(np.arange(6) < 3, 1.0, depths[:, None])
    largest = np.abs(expected / scale).max()
    return float(np.abs((found - expected) / scale).max() / largest) if largest else 0.0
