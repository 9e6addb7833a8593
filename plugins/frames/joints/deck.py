"""Writes CalculiX's input.

Only numbers come in, and every name is made here, so nothing that a user types can become a
keyword. Nodes and elements count from 0 in Python and from 1 in the deck.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from rivetwise.plugins.frames.joints.layout import Floats, Indices, Steel
from rivetwise.plugins.frames.joints.solid import Solid

Term = tuple[int, int, float]
"""A node, one of its three directions, and a coefficient, a force or a motion."""

ARM = 100.0
"""A rotation is stored as the travel of an arm this long [mm], and a moment as the force on it.

The solver compares all residuals as forces, and would never accept one in N·mm.
"""
STIFFENING = 1000.0
"""Everything is made this much stiffer, and the motions and strains are scaled back when read.

CalculiX 2.20 gets kinematic hardening right only with NLGEOM: without it, a bar that is pushed
after a pull grows longer. But a stub with a free end would then buckle, as the real member doesn't.
"""
IDLE_DENSITY = 1e-9
"""A step of unit forces must have one, though at rest it has no effect."""


@dataclass(frozen=True)
class Pilot:
    """A point with six degrees of freedom: three on one node, and its rotations on the next."""

    node: int
    position: Floats

    def dof(self, number: int) -> tuple[int, int]:
        return self.node + number // 3, number % 3

    def loads(self, forces: Floats) -> list[Term]:
        """Return the nodal loads for Fx, Fy, Fz, Mx, My, Mz."""
        return [(*self.dof(i), force / (1, ARM)[i // 3]) for i, force in enumerate(forces)]

    def travels(self, motions: Floats, dofs: Sequence[int]) -> list[Term]:
        """Return the nodal motions for some of its three displacements and three rotations."""
        return [(*self.dof(i), motions[i] * (1, ARM)[i // 3]) for i in dofs]

    def motion_at(self, point: Floats, number: int) -> list[Term]:
        """Return one of the six motions of a point that is rigidly tied to the pilot."""
        if number >= 3:
            return [(*self.dof(number), 1 / ARM)]
        arm = (point - self.position) / ARM
        after, before = (number + 1) % 3, (number + 2) % 3
        turning = [(self.node + 1, after, arm[before]), (self.node + 1, before, -arm[after])]
        return [(self.node, number, 1.0), *turning]


class Deck:
    def __init__(self, solid: Solid, stocky_from: int | None = None) -> None:
        """Bodies numbered from `stocky_from` hardly bend, so cheaper bricks will do for them."""
        self.solid = solid
        self._lines: list[str] = []
        self._nodes = len(solid.nodes)
        self._elements = len(solid.elements)
        self._names = 0
        self.states = 0
        """How many sets of results it asks for."""
        self._card(
            "*NODE,NSET=SOLID", ((i + 1, *xyz) for i, xyz in enumerate(solid.nodes.tolist()))
        )
        numbered = np.column_stack([np.arange(self._elements), solid.elements]) + 1
        if solid.is_quadratic:
            self._bricks("C3D20R", numbered)
        elif stocky_from is None:
            self._bricks("C3D8I", numbered)
        else:
            self._bricks("C3D8I", numbered[solid.body < stocky_from])
            self._bricks("C3D8", numbered[solid.body >= stocky_from])

    @property
    def text(self) -> str:
        return "\n".join(self._lines) + "\n"

    def steel(self, elements: Indices, steel: Steel, *, expansion_z: float = 0.0) -> str:
        """Give elements a material, and return the name of their set."""
        name = self._name()
        self._card(f"*ELSET,ELSET={name}", _chunks((elements + 1).tolist(), 16))
        self._card(f"*MATERIAL,NAME={name}")
        self._card("*ELASTIC", [(steel.modulus * STIFFENING, steel.poisson)])
        self._card("*DENSITY", [(IDLE_DENSITY,)])
        if steel.yield_stress is not None:
            curve = [(steel.yield_stress + steel.hardening * e, e / STIFFENING) for e in (0, 1)]
            self._card("*PLASTIC,HARDENING=KINEMATIC", curve)
        if expansion_z:
            self._card("*EXPANSION,TYPE=ORTHO", [(0.0, 0.0, expansion_z / STIFFENING)])
        self._card(f"*SOLID SECTION,ELSET={name},MATERIAL={name}")
        return name

    def add_pilot(self, position: Sequence[float] | Floats) -> Pilot:
        return Pilot(self._add_nodes(2, position)[0], np.array(position, dtype=float))

    def tie(self, nodes: Indices, pilot: Pilot) -> None:
        """Make nodes follow a pilot as a rigid body does, for small rotations."""
        for node in nodes.tolist():
            for direction in range(3):
                self.equate(node, direction, pilot.motion_at(self.solid.nodes[node], direction))

    def equate(self, node: int, direction: int, terms: Iterable[Term]) -> None:
        """Make one motion the weighted sum of others."""
        kept = [(node, direction, -1.0), *(term for term in terms if abs(term[2]) > 1e-12)]
        entries = [value for n, d, weight in kept for value in (n + 1, d + 1, float(weight))]
        self._card("*EQUATION", [(len(kept),), *_chunks(entries, 9)])

    def hold(self, dofs: Iterable[tuple[int, int]]) -> None:
        self._card("*BOUNDARY", ((node + 1, d + 1, d + 1) for node, d in dofs))

    def springs(self, nodes: Sequence[int], direction: int, stiffness: float) -> None:
        """Hold nodes to the ground in one direction."""
        name = self._name()
        rows = [(self._elements + i + 1, node + 1) for i, node in enumerate(nodes)]
        self._elements += len(rows)
        self._card(f"*ELEMENT,TYPE=SPRING1,ELSET={name}", rows)
        self._card(f"*SPRING,ELSET={name}", [(direction + 1,), (stiffness * STIFFENING,)])

    def chain(self, parts: Sequence[Sequence[Term]], stiffness: float) -> tuple[int, float]:
        """Add a spring whose stretch is a weighted sum of motions, given in parts.

        Each part gets its own link, in series, because one long equation makes the solver many
        times slower. Return a node, and the spring's force for a unit of that node's x.
        """
        links = self._add_nodes(len(parts), (0.0, 0.0, 0.0))
        for link, part in zip(links, parts, strict=True):
            # x is the link's stretch, and y is the motion of its joint with the next link.
            joints = [(link - 1, 1, -1.0)] if link > links[0] else []
            self.equate(link, 0, [*part, *joints, (link, 1, 1.0)])
        self.hold([*((link, 2) for link in links), (links[-1], 1)])
        self.springs(links, 0, stiffness * len(parts))
        return links[0], stiffness * len(parts)

    def interaction(self, *, stiffness: float, friction: float, stick_slope: float) -> str:
        name = self._name()
        self._card(f"*SURFACE INTERACTION,NAME={name}")
        self._card("*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=LINEAR", [(stiffness * STIFFENING,)])
        if friction:
            self._card("*FRICTION", [(friction, stick_slope * STIFFENING)])
        return name

    def contact(self, slave: Indices, master: Indices, interaction: str) -> None:
        names = self._name(), self._name()
        for name, faces in zip(names, (slave, master), strict=True):
            self._card(f"*SURFACE,NAME={name}")
            self._lines += [f"{element + 1},S{side + 1}" for element, side in faces.tolist()]
        self._card(f"*CONTACT PAIR,INTERACTION={interaction},TYPE=SURFACE TO SURFACE")
        self._lines.append(",".join(names))

    def start_at_zero_degrees(self) -> None:
        self._lines += ["*INITIAL CONDITIONS,TYPE=TEMPERATURE", "SOLID,0."]

    def step(
        self,
        loads: Iterable[Term],
        *,
        motions: Iterable[Term] = (),
        increment: float = 1.0,
        temperatures: Iterable[tuple[int, float]] = (),
        plastic: bool = False,
        printed: Sequence[str] = (),
    ) -> None:
        """Add a static step to these total loads and motions. Its end is written to the results."""
        self._card("*STEP,INC=200" + ",NLGEOM" * plastic)
        self._card("*STATIC", [(increment, 1.0, 1e-3, increment)])
        # Rounded, so that noise in a load never makes a new input for the cache.
        rounded = ((n + 1, d + 1, round(float(force), 2)) for n, d, force in loads)
        self._card("*CLOAD,OP=NEW", (row for row in rounded if row[2]))
        if moved := [(n + 1, d + 1, d + 1, _stiffened(travel)) for n, d, travel in motions]:
            self._card("*BOUNDARY", moved)
        if cooled := [(node + 1, float(degrees)) for node, degrees in temperatures]:
            self._card("*TEMPERATURE", cooled)
        for name in printed:
            self._lines += [f"*EL PRINT,ELSET={name},FREQUENCY=999", "S"]
        self._lines += ["*NODE FILE,FREQUENCY=999", "U,RF", "*EL FILE,FREQUENCY=999"]
        self._lines += ["S,E,PEEQ,NOE" if plastic else "S,NOE", "*END STEP"]
        self.states += 1

    def unit_forces(self, dofs: Sequence[tuple[int, int]], watched: Sequence[int]) -> None:
        """Put a unit force on each degree of freedom in turn, and print watched nodes' motions.

        They share one factorisation, which static steps would each make again.
        """
        self._card("*NSET,NSET=WATCHED", _chunks([node + 1 for node in watched], 16))
        self._lines += ["*STEP", "*GREEN"]
        self._card("*CLOAD", ((node + 1, d + 1, 1.0) for node, d in dofs))
        self._lines += ["*NODE FILE", "U,RF", "*EL FILE", "S,NOE", "*NODE PRINT,NSET=WATCHED", "U"]
        self._card("*END STEP")
        self.states += len(dofs)

    def _add_nodes(self, count: int, position: Sequence[float] | Floats) -> range:
        nodes = range(self._nodes, self._nodes + count)
        self._card("*NODE", [(node + 1, *map(float, position)) for node in nodes])
        self._nodes += count
        return nodes

    def _bricks(self, kind: str, numbered: Indices) -> None:
        self._card(f"*ELEMENT,TYPE={kind}")
        # A line holds at most 16 entries.
        self._lines += [",\n".join(map(_row, _chunks(row, 16))) for row in numbered.tolist()]

    def _card(self, keyword: str, rows: Iterable[Sequence[float]] = ()) -> None:
        self._lines += [keyword, *map(_row, rows)]

    def _name(self) -> str:
        self._names += 1
        return f"N{self._names}"


def _stiffened(motion: float) -> float:
    return (round(float(motion), 7) + 0.0) / STIFFENING


def _row(values: Sequence[float]) -> str:
    # A real must have a decimal point, and fit in 20 characters.
    return ",".join(f"{value:d}" if isinstance(value, int) else f"{value:.12e}" for value in values)


def _chunks(values: Sequence[float], size: int) -> list[Sequence[float]]:
    return [values[start : start + size] for start in range(0, len(values), size)]
