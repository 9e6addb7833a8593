"""The keys of one of the bridge file's `sections`."""

import re
from functools import partial
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, WithJsonSchema, model_validator

from rivetwise.core.contracts.bridge import Name
from rivetwise.core.fields import Declaration, Distance, Length, Measure
from rivetwise.core.text import Text, quote
from rivetwise.core.units import split_quantity

THINNEST, WIDEST = 2.0, 10_000.0
_BARE = "bare sizes are mm, or inches under 'units: us'"


def _split(example: str, given: object) -> object:
    """A unit after the last size holds for all that have none."""
    if isinstance(given, list | tuple) and len(given) == example.count(" x ") + 1:
        return given
    sizes = [size.strip() for size in re.split("[xX×]", given)] if isinstance(given, str) else []
    if len(sizes) != example.count(" x ") + 1 or not all(sizes):
        raise ValueError(f"expected sizes as in '{example}', but found {quote(given)}")
    unit = split_quantity(sizes[-1])[1]
    sizes = [size if split_quantity(size)[1] else f"{size} {unit}".strip() for size in sizes]
    return [given.reworded(size) for size in sizes] if isinstance(given, Text) else sizes


def _thickness_last(sizes: tuple[float, ...]) -> tuple[float, ...]:
    *widths, thickness = sizes
    if thickness >= min(widths):
        raise ValueError("the thickness comes last, and must be the least of the sizes")
    if thickness < THINNEST:
        raise ValueError(f"it is only {thickness:.3g} mm thick; {_BARE}")
    if max(widths) > WIDEST:
        raise ValueError(f"it is {max(widths):.0f} mm wide; {_BARE}")
    return sizes


PlateSize = Annotated[
    tuple[Length, ...],
    BeforeValidator(partial(_split, "300 x 12")),
    AfterValidator(_thickness_last),
    WithJsonSchema({"type": "string", "examples": ["300 x 12"]}),
]
AngleSize = Annotated[
    tuple[Length, ...],
    BeforeValidator(partial(_split, "100 x 100 x 12")),
    AfterValidator(_thickness_last),
    WithJsonSchema({"type": "string", "examples": ["100 x 100 x 12"]}),
]
Covers = Annotated[tuple[PlateSize, ...], Field(max_length=12)]
Coordinate = Annotated[float, Field(ge=-WIDEST, le=WIDEST), Measure("mm", "55 mm", bare_us="in")]
SecondMoment = Annotated[float, Field(gt=0), Measure("mm^4", "8000 cm^4")]
Shape = Literal["i", "box", "tee", "angles", "flats", "channels", "parts"]


class Rivets(Declaration):
    hole_diameter: Length
    """The rivet's hole."""
    head_diameter: Length | None = None
    back_mark: Length | None = None
    """From an angle's heel to its line of rivets, in both legs; or from a channel's back."""
    outstanding_back_mark: Length | None = None
    """In an angle's outstanding leg, where that differs."""
    pitch: Length | None = None
    """Along the member, between the rivets of one line."""
    stagger: Distance = 0.0
    """Along the member, from a hole in one leg of an angle to the nearest in its other leg."""
    lines: int | None = Field(None, ge=1, le=20)
    """The holes across a flat, a channel's web or a rolled tee's flange."""
    gauge: Length | None = None
    """Between those lines. It means two of them, unless `lines` is stated."""

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.head_diameter and self.head_diameter <= self.hole_diameter:
            raise ValueError("the head must be larger than its hole; give the diameter of each")
        if self.pitch and self.pitch <= (self.head_diameter or self.hole_diameter):
            raise ValueError(f"at a pitch of {self.pitch:.4g} mm the rivets run into each other")
        if self.stagger and self.stagger > (self.pitch or 0) / 2 * (1 + 1e-9):
            raise ValueError("a stagger needs the pitch, and is at most half of it")
        if self.lines and (self.lines > 1) != bool(self.gauge):
            raise ValueError("two or more lines need their gauge, and one line has none")
        return self


class Channel(Declaration):
    """A rolled channel, as its table gives it."""

    web: PlateSize
    """The whole depth × the web's thickness."""
    flange: PlateSize
    """The whole width × the flange's mean thickness."""
    area: Annotated[float, Field(gt=0), Measure("mm^2", "58.8 cm^2")]
    iy: SecondMoment
    """About its strong axis."""
    iz: SecondMoment
    """About its weak axis."""
    centroid: Length
    """From the back of its web."""
    toes: Literal["out", "in"] = "out"


class PartEntry(Declaration):
    """A plate or an angle. Seen along the member, y is to the left and z is up."""

    plate: PlateSize | None = None
    """Width × thickness."""
    upright: bool = False
    """The plate stands, as a web does."""
    angle: AngleSize | None = None
    """Level leg × upright leg × thickness."""
    toes: Literal["up-left", "up-right", "down-left", "down-right"] | None = None
    """Which way the angle's legs point from its heel."""
    y: Coordinate = 0.0
    """Of a plate's centre or an angle's heel, from any origin."""
    z: Coordinate = 0.0

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if (self.plate is None) == (self.angle is None):
            raise ValueError("give either plate or angle")
        if (self.angle is None) != (self.toes is None) or (self.angle and self.upright):
            raise ValueError("an angle needs `toes`, such as up-left; only a plate is `upright`")
        return self


class HoleEntry(Declaration):
    """A line of rivets."""

    through: tuple[Name, ...] = Field(min_length=1, max_length=20)
    """The parts that it joins."""
    y: Coordinate | None = None
    """Where it passes through level plates and legs."""
    z: Coordinate | None = None
    """Where it passes through upright ones."""

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if (self.y is None) == (self.z is None):
            raise ValueError("give y for a hole in level plates, or z for one in upright plates")
        return self


class SectionKeys(Declaration):
    shape: Shape
    """`i`: a web and four angles. `box`: two webs, and four angles outside them. `tee`. `angles`:
    a pair, back to back. `flats`: one, or a pair. `channels`: a pair. `parts`: any other."""
    web: PlateSize | None = None
    """Depth × thickness."""
    angles: AngleSize | None = None
    """Outstanding leg × leg on the web × thickness."""
    depth: Annotated[Length, Field(le=WIDEST)] | None = None
    """Over the backs of the angles, where that is more than the web's depth."""
    spacing: Annotated[Distance, Field(le=WIDEST)] | None = None
    """Clear, between two webs, angles or flats, or between the backs of two channels."""
    covers: Covers = ()
    """Width × thickness of each cover plate on both flanges, innermost first."""
    top_covers: Covers = ()
    bottom_covers: Covers = ()
    lacing: PlateSize | None = None
    """The bars that stand for the web of an `i`, or that close the open faces of a `box` or of
    `channels`. They make holes, and carry none of the member's force."""
    battens: PlateSize | None = None
    """As `lacing`, for batten plates."""
    flange: PlateSize | None = None
    """Of a rolled `tee`, in place of angles. Its `web` is then the whole depth."""
    flat: PlateSize | None = None
    """Width × thickness. It stands upright, and a `spacing` makes it a pair."""
    channel: Channel | None = None
    parts: Annotated[dict[Name, PartEntry], Field(min_length=1, max_length=60)] | None = None
    holes: Annotated[tuple[HoleEntry, ...], Field(min_length=1, max_length=100)] | None = None
    """In the `parts`."""
    rivets: Rivets
    """As in `{hole_diameter: 23, back_mark: 55}`."""
    mass: Annotated[float, Field(gt=0), Measure("t/mm", "250 kg/m")] | None = None
    """In a frame, the whole mass per length. Left out, it is that of the steel."""
