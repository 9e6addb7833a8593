"""An entry of the bridge file's `frames`, and the influence line that names one."""

from functools import cache
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Discriminator,
    Field,
    Tag,
    TypeAdapter,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    model_validator,
)

from rivetwise import Declaration, File, Measure, Name, Number, Position, Share, unit_factor
from rivetwise.mechanics.frames.model import Dof
from rivetwise.mechanics.frames.sections import Fibre

Area = Annotated[float, Field(gt=0, le=1e8), Measure("mm^2", "8000 mm^2")]
SectionModulus = Annotated[float, Field(gt=0, le=1e12), Measure("mm^3", "5e6 mm^3")]
SecondMoment = Annotated[float, Field(gt=0, le=1e16), Measure("mm^4", "4e9 mm^4")]
MassPerLength = Annotated[float, Field(gt=0), Measure("t/mm", "250 kg/m")]
Mass = Annotated[float, Field(gt=0), Measure("t", "12 t")]


def _words(given: object) -> object:
    """A table's cell holds a list as words, as in `ry rz`."""
    return given.replace(",", " ").replace(";", " ").split() if isinstance(given, str) else given


def _length_unit(unit: str) -> str:
    unit_factor(unit, "mm")
    return unit


def _three(place: list[float]) -> list[float]:
    if len(place) != 3:
        raise ValueError("give x, y and z, where z is up; in a plane frame, write [x, 0, z]")
    return place


def _form(given: object) -> str:
    return "<listed>" if isinstance(given, dict) else "<table>"


def _with_its_place(given: object, read: ValidatorFunctionWrapHandler) -> object:
    name = read(given)
    return given if given == name else name


RowId = Annotated[Name, WrapValidator(_with_its_place)]
"""It remembers its row, for a fault that shows only once the whole frame is read."""
Releases = Annotated[tuple[Literal["x", "rx", "ry", "rz"], ...], BeforeValidator(_words)]
Direction = Annotated[list[Number], Field(min_length=3, max_length=3), BeforeValidator(_words)]
Coordinates = Annotated[list[Position], AfterValidator(_three)]
Nodes = Annotated[list[Name], Field(min_length=2)]


class CrossSection(Declaration):
    """A gross section. Its z axis points to its top, and its y axis to its left."""

    area: Area
    iy: SecondMoment | None = None
    """For bending that stresses the top and the bottom. Every beam needs it."""
    iz: SecondMoment | None = None
    """For bending sideways. A beam needs it unless the frame is plane."""
    j: SecondMoment | None = None
    """The torsion constant. A beam needs it unless the frame is plane."""
    wy: SectionModulus | None = None
    """At the bottom fibre, and at the top unless `wy_top` is given."""
    wy_top: SectionModulus | None = None
    wz: SectionModulus | None = None
    """At the left and the right fibre."""
    shear_area: Area | None = None
    """For shear along z, such as a web's area. Left out, the beam doesn't deform in shear."""
    shear_area_y: Area | None = None
    """For shear along y."""
    mass: MassPerLength | None = None
    """The whole mass per length: the steel, and all that it carries."""


class MemberKind(Declaration):
    type: Literal["beam", "bar"]
    """A bar is pinned at both ends, and carries only axial force."""
    section: Name
    material: Name
    release_start: Releases = ()
    """What a beam's first end doesn't pass on, in its own axes: `[ry]` is a hinge."""
    release_end: Releases = ()
    tension_only: bool = False
    """A bar that goes slack rather than take compression, such as a hanger or a counter."""
    up: Direction | None = None
    """Which way the section's top faces. Left out, upward; on an upright, its y axis is y."""

    @model_validator(mode="after")
    def _suits_its_type(self) -> Self:
        if self.type == "bar" and (self.release_start or self.release_end):
            raise ValueError("a bar is pinned already; only a beam takes releases")
        if self.type == "beam" and self.tension_only:
            raise ValueError("only a bar can be tension_only")
        if twice := {"x", "rx"} & {*self.release_start} & {*self.release_end}:
            raise ValueError(f"released in {min(twice)} at both ends, it is loose; release one end")
        return self


class MemberEntry(MemberKind):
    nodes: Annotated[Nodes, Field(max_length=2)]
    """Its first node and its second."""


class MemberRow(MemberKind):
    id: RowId
    start: Name
    end: Name


class TrackEntry(Declaration):
    """The way that a track or a lane takes over the frame."""

    nodes: Nodes | None = None
    """The nodes that the whole of each axle passes, in order."""
    wheel_lines: Annotated[list[Nodes], Field(min_length=2, max_length=8)] | None = None
    """In place of `nodes`: lines side by side, all listed the same way, that share each axle."""
    shares: list[Share] | None = None
    """Each wheel line's part of an axle. Left out, they are equal."""
    transfer: Literal["nodes", "direct"]
    """`nodes`: simple spans hand the load to the nodes. `direct`: it stands on the beams."""

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if (self.nodes is None) == (self.wheel_lines is None):
            raise ValueError("give the track's nodes, or its wheel_lines, but not both")
        if self.shares is not None and len(self.shares) != len(self.wheel_lines or ()):
            raise ValueError("give one share for each of the wheel_lines")
        if self.shares is not None and abs(sum(self.shares) - 1) > 0.005:
            raise ValueError(f"the shares add up to {sum(self.shares):.3g}, but must make 1")
        return self


class FrameEntry(Declaration):
    """Beams and bars between nodes. z is up."""

    length_unit: Annotated[Name, AfterValidator(_length_unit)] | None = None
    """The unit of coordinates that have none of their own."""
    plane: bool = False
    """The frame lies in the x-z plane, and is held in it."""
    nodes: Annotated[
        Annotated[dict[Name, Coordinates], Tag("<listed>")] | Annotated[File, Tag("<table>")],
        Discriminator(_form),
    ]
    """Each node's `[x, y, z]`; or a table with the columns id, x, y and z."""
    nodes_sheet: Name | None = None
    sections: dict[Name, CrossSection] = Field({})
    """Sections by their properties. A member may name one of the file's `sections` instead."""
    members: Annotated[
        Annotated[dict[Name, MemberEntry], Tag("<listed>")] | Annotated[File, Tag("<table>")],
        Discriminator(_form),
    ]
    """By name; or a table with the columns id, start and end, and a member's other fields."""
    members_sheet: Name | None = None
    supports: dict[Name, Annotated[list[Dof], Field(min_length=1)]]
    """The directions in which a node is held."""
    masses: dict[Name, Mass] = Field({})
    """Further mass at nodes, such as a deck that the frame doesn't model."""
    tracks: dict[Name, TrackEntry] = Field(min_length=1)

    @model_validator(mode="before")
    @classmethod
    def _coordinates_take_the_unit(cls, given: Any) -> Any:
        if not isinstance(given, dict) or not isinstance(given.get("nodes"), dict):
            return given
        try:
            unit = _length_unit(str(given["length_unit"]))
        except (KeyError, ValueError):
            return given
        nodes = {
            name: [with_unit(one, unit) for one in place] if isinstance(place, list) else place
            for name, place in given["nodes"].items()
        }
        return given | {"nodes": nodes}


def with_unit(given: object, unit: str) -> object:
    """Give a coordinate the frame's unit, if it is a bare number."""
    text = str(given)
    if any(mark in "%‰" or (mark.isalpha() and mark not in "eE") for mark in text):
        return given
    try:
        _numbers().validate_python(text)
    except ValueError:
        return given
    return f"{text} {unit}"


@cache
def _numbers() -> TypeAdapter[float]:
    return TypeAdapter(Number)


class FrameInfluence(Declaration):
    """The stress at one place of a frame, as an axle runs along a track."""

    frame: Name
    """One of the file's `frames`."""
    track: Name | None = None
    """It may be left out if the frame has only one."""
    member: Name
    at: Share | None = None
    """How far along a beam, from 0 at its first node to 1 at its second. A bar needs none."""
    fibre: Fibre | None = None
    """Where in a beam's section, seen from its first node. `centre` leaves out the bending."""
