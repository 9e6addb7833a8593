"""Sets a joint in its frame, and carries the members' forces out to its pilot nodes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rivetwise import InputError, Message, NotAssessable, Note, Value
from rivetwise.mechanics.frames.frame import Effect, PlacedMember
from rivetwise.plugins.frames.frame import BridgeFrame
from rivetwise.plugins.frames.joints.arrange import arrange
from rivetwise.plugins.frames.joints.cuts import balanced
from rivetwise.plugins.frames.joints.declarations import Gusset, Joint
from rivetwise.plugins.frames.joints.layout import IN_PLANE, Floats, Layout
from rivetwise.plugins.frames.joints.steels import Steels
from rivetwise.plugins.frames.parts import at_field

MOST_TILT = math.sin(math.radians(1))
MOST_UNBALANCED = 0.02
NEGLIGIBLE = 1e-3


@dataclass(frozen=True)
class Placed:
    joint: Joint
    frame: BridgeFrame
    layout: Layout
    axes: Floats
    """The joint's x, y and z as rows, in the frame's axes."""
    members: Sequence[PlacedMember]
    """The one that each stub stands for."""
    effect: Effect
    """Six forces for each member, about the joint's origin."""

    def member_forces(self, columns: Floats) -> Floats:
        """Return the frame's columns as [step, member, Fx Fy Fz Mx My Mz], in the joint's axes."""
        turned = columns.reshape(len(columns), -1, 2, 3) @ self.axes.T
        forces: Floats = self.joint.share * turned.reshape(len(columns), -1, 6)
        return forces

    def loads(self, forces: Floats) -> Floats:
        """Return [step, cut, component] on the pilots. Statics gives those on the held cut."""
        if forces.shape[1] < len(self.layout.cuts):
            forces = np.concatenate([0 * forces[:, :1], forces], axis=1)
        loads = forces * np.isin(range(6), self.carried)
        loads[..., 3:] -= np.cross(self.layout.arms, loads[..., :3])
        return balanced(self.layout, loads)

    def suited_to(self, forces: Floats) -> tuple["Placed", list[Note]]:
        """Check the members' forces, which start at rest. Halve the model if all is symmetric."""
        if self.joint.gusset and not self.joint.gusset.fixed_edge:
            # A large dead load must not hide a member that brings only traffic.
            for part in (forces, forces - forces[0]):
                self._check_balance(part, self.joint.gusset)
        stress = self.nominal_stresses(forces)
        inside = stress[..., IN_PLANE].sum(axis=2).max()
        outside = np.delete(stress, IN_PLANE, axis=2).sum(axis=2).max()
        flat = outside <= NEGLIGIBLE * inside
        notes = [] if flat else [self._out_of_plane(inside, outside)]
        mirrored = self.layout.is_symmetric and (flat or self.joint.forces == "in-plane")
        return replace(self, layout=replace(self.layout, mirrored=bool(mirrored))), notes

    @property
    def carried(self) -> tuple[int, ...]:
        """Which of a cut's six degrees of freedom take anything from the frame."""
        return IN_PLANE if self.joint.forces == "in-plane" else self.layout.dofs

    def nominal_stresses(self, forces: Floats) -> Floats:
        """Return the stress from each force in each member's plate, by beam theory."""
        plates = [(plate, plate.stub) for plate in self.layout.plates if plate.stub]
        stresses = np.empty_like(forces)
        for member, (plate, stub) in enumerate(plates[-forces.shape[1] :]):
            (cos, sin), width, t = stub.outward, math.dist(*stub.edge), plate.top - plate.bottom
            own_axes = np.kron(np.eye(2), [[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])
            per_force = np.array([1, 1, 1, 3 / t, 6 / t, 6 / width]) / (width * t)
            stresses[:, member] = np.abs(forces[:, member] @ own_axes.T) * per_force
        return stresses

    def _out_of_plane(self, inside: float, outside: float) -> Note:
        sizes = Message(
            " They stress a member's plate by up to {outside:.3g}, beside {inside:.3g} from the "
            "forces in its plane.",
            outside=Value(outside, "MPa"),
            inside=Value(inside, "MPa"),
        )
        if self.joint.forces == "in-plane":
            return Note("assumption", "Forces out of the joint's plane are left out." + sizes)
        text = "The plates take the frame's forces out of their plane too." + sizes
        if outside < inside:
            return Note("note", text)
        return Note(
            "warning", text + " If the joint is flexible that way, release it in the frame."
        )

    def _check_balance(self, forces: Floats, gusset: Gusset) -> None:
        depth = max(end.width for end in gusset.members.values())
        scaled = (forces / np.repeat([1, depth], 3))[..., list(self.carried)]
        if (left := np.abs(scaled.sum(axis=1)).max()) > MOST_UNBALANCED * np.abs(scaled).max():
            raise NotAssessable(
                f"The forces of the gusset's members are out of balance by "
                f"{left / np.abs(scaled).max():.0%}: another member, a support or a load acts at "
                f"{gusset.node}. Add that member, or give the fixed_edge through which it acts."
            )


def place(joint: Joint, frame: BridgeFrame, steels: Steels) -> Placed:
    for field, name in _materials(joint.model_dump()):
        with at_field(field):
            steels.elastic(name)
    headings = {}
    if gusset := joint.gusset:
        with at_field("gusset.node"):
            frame.members_at(gusset.node)
        with at_field("gusset.members"):
            outward = {name: _outward(frame, gusset.node, name) for name in gusset.members}
            axes = _gusset_axes(outward, depth=frame.member(next(iter(outward))).axes[2])
        headings = {name: math.atan2(way @ axes[1], way @ axes[0]) for name, way in outward.items()}
        members = [frame.member(name) for name in gusset.members]
        effect = frame.forces(gusset.node, [(name, 0.0) for name in gusset.members])
    else:
        lap = joint.lap or joint.splice
        assert lap
        with at_field("lap.member" if joint.lap else "splice.member"):
            member = frame.member(lap.member)
        axes = np.array([member.axes[0], member.axes[2], -member.axes[1]])
        members = [member, member]
        effect = frame.forces(member.start, [(lap.member, lap.at * member.length)])
    layout = arrange(joint, steels.plate, steels.elastic(joint.rivets.material), headings)
    return Placed(joint, frame, layout, axes, members, effect)


def _materials(entry: dict[str, Any], within: str = "") -> Iterator[tuple[str, str]]:
    """Yield each field that names a material, and the name."""
    for key, value in entry.items():
        if isinstance(value, dict):
            yield from _materials(value, f"{within}{key}.")
        elif key == "material":
            yield within + key, value


def _outward(frame: BridgeFrame, node: str, name: str) -> Floats:
    member = frame.member(name)
    if node not in (member.start, member.end):
        there = ", ".join(frame.members_at(node))
        raise InputError(f"{name} doesn't end at {node}, where there are {there}")
    return np.asarray(member.axes[0] * (1 if member.start == node else -1))


def _gusset_axes(outward: dict[str, Floats], depth: Floats) -> Floats:
    """Return axes in the members' plane: x is level and y is up; or X and Y, if it lies flat."""
    first, *others = outward.values()
    normals = [np.cross(first, other) for other in others]
    normal = max(normals, key=lambda one: float(one @ one), default=np.zeros(3))
    if np.linalg.norm(normal) <= MOST_TILT:
        normal = np.cross(first, depth)
    normal = normal / np.linalg.norm(normal)
    if tilted := [name for name, way in outward.items() if abs(way @ normal) > MOST_TILT]:
        raise InputError(f"{', '.join(tilted)} must lie in one plane with the others")
    flat = abs(normal[2]) > 0.99
    x = np.cross((0, 1, 0) if flat else (0, 0, 1), normal)
    x *= np.sign(x[np.abs(x).round(9).argmax()]) / np.linalg.norm(x)
    y = np.cross(normal, x)
    y *= np.sign(y[1 if flat else 2])
    return np.array([x, y, np.cross(x, y)])
