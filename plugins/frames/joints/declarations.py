"""What a bridge file says under `joints` and to the `joint` loading, and what it gets back."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from rivetwise import Declaration, Length, Measure, Name, Number, Share, Stress, Traffic, Transient

MOST_RIVETS = 60
STUB_DEPTHS = 4
"""The shortest stub, in depths of its member (Liu et al., 2.1.1)."""

Coordinate = Annotated[float, Field(ge=-5000, le=5000), Measure("mm", "220 mm", bare_us="in")]
Corner = tuple[Coordinate, Coordinate]
Size = Annotated[Length, Field(ge=5, le=5000)]
Thickness = Annotated[Length, Field(ge=2, le=100)]
GIVES = {
    "level": "Level of the submodel",
    "driven_by": "Its cuts take the frame's",
    "force_difference": "Difference of its forces from the frame's",
    "worst_hole": "Hole with the largest range",
    "annual_passages": "Passages a year",
    "dynamic_factor": "Largest dynamic factor",
    "share": "Joint's share of the members' forces",
    "diameter": "Diameter of the holes",
    "head_diameter": "Diameter of the heads",
    "shank_stress": "Clamping stress reached in the shanks",
    "friction": "Coefficient of friction",
    "holes": "Holes modelled",
    "elements": "Solid elements",
    "load_steps": "Load steps solved",
    "imbalance": "Error of the reactions, over the load",
    "mesh_checked": "Solved again on a finer mesh",
    "mesh_change": "Change of the largest range with it",
}


class Rivets(Declaration):
    diameter: Annotated[Length, Field(ge=5, le=50)]
    """Of the hole, which the driven shank fills."""
    head_diameter: Size
    material: Name
    """Only its modulus is used."""
    clamping: Annotated[Stress, Field(ge=0, le=400)] | None = None
    """The mean tensile stress in a shank; 0 for loose rivets. The `nonlinear` level needs it."""
    friction: Annotated[Number, Field(ge=0, le=1)] | None = None
    """The coefficient between all the parts. The `nonlinear` level needs it."""

    @model_validator(mode="after")
    def _head_suits_shank(self) -> Self:
        if not 1.2 <= self.head_diameter / self.diameter <= 2.5:
            raise ValueError("head_diameter must be 1.2 to 2.5 times the diameter")
        return self


class Pattern(Declaration):
    """A rectangle of rivets, centred on the member's axis."""

    rows: int = Field(1, ge=1, le=MOST_RIVETS)
    """How many follow one another along the member."""
    lines: int = Field(1, ge=1, le=MOST_RIVETS)
    """How many stand side by side across it."""
    pitch: Size | None = None
    """Between the rows."""
    gauge: Size | None = None
    """Between the lines."""
    end_distance: Size
    """From the end of a plate to the centres of the nearest row."""

    @model_validator(mode="after")
    def _spaced(self) -> Self:
        if self.rows * self.lines < 2:
            raise ValueError("one rivet is a hinge; give at least 2 rows or 2 lines")
        if self.rows > 1 and self.pitch is None:
            raise ValueError(f"{self.rows} rows need a pitch")
        if self.lines > 1 and self.gauge is None:
            raise ValueError(f"{self.lines} lines need a gauge")
        return self

    @property
    def overlap(self) -> float:
        """The length of plate that the pattern takes, with both its end distances."""
        return (self.rows - 1) * (self.pitch or 0) + 2 * self.end_distance

    @property
    def places(self) -> list[tuple[float, float]]:
        """Each centre, along from the plate's end and across from its axis."""
        along = [self.end_distance + row * (self.pitch or 0) for row in range(self.rows)]
        across = [((self.lines - 1) / 2 - i) * (self.gauge or 0) for i in range(self.lines)]
        return [(x, y) for x in along for y in across]


class Flanges(Declaration):
    """One on each edge of the plate. They stop short of the joint."""

    width: Size
    thickness: Thickness


class MemberEnd(Declaration):
    """The plate that the rivets pass through. It stands in the depth of its member."""

    width: Size
    thickness: Thickness
    material: Name
    flanges: Flanges | None = None
    stub: Annotated[Length, Field(le=50_000)] | None = None
    """The length modelled beyond the joint: four depths, unless more is given."""

    @property
    def depth(self) -> float:
        return self.width + (2 * self.flanges.thickness if self.flanges else 0)

    @model_validator(mode="after")
    def _sound(self) -> Self:
        if self.stub is not None and self.stub < (least := STUB_DEPTHS * self.depth):
            raise ValueError(f"the stub must be at least {STUB_DEPTHS} depths long: {least:g} mm")
        if self.flanges and self.flanges.width < 2 * self.thickness:
            raise ValueError("the flanges must be at least twice as wide as the plate is thick")
        return self


class Lap(Declaration):
    """Two plates, one upon the other, in the length of a member."""

    member: Name
    at: Share = 0.5
    """How far along the member, from 0 at its first node to 1 at its second."""
    plate: MemberEnd
    second_plate: MemberEnd | None = None
    """The one towards the member's second node, if it differs."""
    pattern: Pattern


class Covers(Declaration):
    count: int = Field(ge=1, le=2)
    """On one face, or on both."""
    thickness: Thickness
    """Of each."""
    material: Name
    width: Size | None = None
    """Left out, it is that of the narrower plate."""


class Splice(Lap):
    """Two plates end to end under covers, with the pattern on each side of the gap."""

    covers: Covers

    @model_validator(mode="after")
    def _flush(self) -> Self:
        if self.second_plate and self.second_plate.thickness != self.plate.thickness:
            raise ValueError("the two plates must be equally thick, since packs are not modelled")
        return self


class GussetMember(MemberEnd):
    start: Coordinate
    """From the node to the end of the plate, along the member."""
    pattern: Pattern


class Gusset(Declaration):
    """Members riveted to a plate at a node, or between two plates."""

    node: Name
    count: int = Field(1, ge=1, le=2)
    """One plate, or one on each face of the members."""
    thickness: Thickness
    """Of each plate."""
    material: Name
    members: dict[Name, GussetMember] = Field(min_length=1, max_length=8)
    """By their names in the frame."""
    outline: Annotated[list[Corner], Field(min_length=3, max_length=20)] | None = None
    """Its corners in order, from the node: level, then up. Left out, it just covers the rivets."""
    fixed_edge: tuple[Corner, Corner] | None = None
    """Two neighbouring corners, between which the rest of the bridge holds the gusset. Without
    it, `members` must hold every member that brings a force to the node."""

    @model_validator(mode="after")
    def _sound(self) -> Self:
        if self.fixed_edge and not self.outline:
            raise ValueError("a fixed_edge needs the outline that it is part of")
        if len(self.members) == 1 and not self.fixed_edge:
            raise ValueError("with one member, give the outline and the fixed_edge that holds it")
        if self.count == 2 and len({end.thickness for end in self.members.values()}) > 1:
            raise ValueError("between two gussets, the members' plates must be equally thick")
        return self


class Joint(Declaration):
    """A riveted joint of a frame: one of `lap`, `splice` and `gusset`."""

    frame: Name
    """One of the file's `frames`."""
    rivets: Rivets
    lap: Lap | None = None
    splice: Splice | None = None
    gusset: Gusset | None = None
    share: Annotated[Share, Field(gt=0)] = 1.0
    """The part of the members' forces that these plates carry, as with one web of two."""
    forces: Literal["all", "in-plane"] = "all"
    """`in-plane` leaves out what twists the plates or bends them out of their plane."""

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if sum(kind is not None for kind in (self.lap, self.splice, self.gusset)) != 1:
            raise ValueError("give exactly one of lap, splice and gusset")
        return self


class JointSettings(Traffic):
    joint: Name
    """One of the file's `joints`."""
    track: Name | None = None
    """It may be left out if the joint's frame has only one."""
    transient: Transient | None = None
    """Runs the vehicles over the frame in time. The joint itself has no mass."""
    level: Literal["linear", "nonlinear"] = "linear"
    """`linear` screens with elastic plates and loose pins. `nonlinear` has headed rivets, contact,
    friction, clamping and plastic plates, and takes minutes."""
    driven_by: Literal["forces", "motions"] = "forces"
    """What the cuts take from the frame. Under `motions`, a joint that is softer than the frame's
    members takes less force than they carry, and a stiffer one more."""
    force_tolerance: Share = 0.1
    """Under `motions`, a joint whose forces differ more from the frame's is not assessed."""
    finer_mesh: bool | None = None
    """Solve again on a finer mesh, use that result, and report how far the range moved. Left out,
    it is true at the linear level and false at the nonlinear one."""
    time_limit: Annotated[float, Field(gt=0, le=7 * 86400), Measure("s", "30 min")] = 3600.0
    """For each run of the solver."""

    @property
    def checks_mesh(self) -> bool:
        return self.level == "linear" if self.finer_mesh is None else self.finer_mesh

    @property
    def in_time(self) -> bool:
        return self.transient is not None
