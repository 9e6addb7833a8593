"""Turns the few sizes of a lap, a splice or a gusset into plates, rivets and cuts."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np

from rivetwise import InputError
from rivetwise.plugins.frames.joints import polygons
from rivetwise.plugins.frames.joints.declarations import (
    MOST_RIVETS,
    STUB_DEPTHS,
    Gusset,
    Joint,
    Lap,
    MemberEnd,
    Pattern,
    Splice,
)
from rivetwise.plugins.frames.joints.layout import (
    Cut,
    Floats,
    Layout,
    Plate,
    Point,
    Rivet,
    Steel,
    Stub,
    distance_to_outline,
)

Steels = Callable[[str], Steel]
"""Gives a material by its name."""
Span = tuple[float, float]

BUTT_GAP = 2.0
"""Between the ends of spliced plates [mm]. They never bear on each other."""


@dataclass(frozen=True)
class Arm:
    """A member's end, which leaves the joint's origin at a heading [rad]."""

    name: str
    end: MemberEnd
    heading: float
    start: float
    pattern: Pattern

    @property
    def axes(self) -> Floats:
        """The directions along and across it, as rows."""
        cos, sin = math.cos(self.heading), math.sin(self.heading)
        return np.array([[cos, sin], [-sin, cos]])

    def rectangle(self, stop: float, width: float | None = None) -> polygons.Polygon:
        half = (width or self.end.width) / 2
        corners = [(self.start, -half), (stop, -half), (stop, half), (self.start, half)]
        return polygons.as_points(np.array(corners) @ self.axes)

    @property
    def covered(self) -> polygons.Polygon:
        """The part of the plate that its rivets need."""
        return self.rectangle(self.start + self.pattern.overlap)

    @property
    def centres(self) -> polygons.Polygon:
        return polygons.as_points(np.add(self.pattern.places, (self.start, 0)) @ self.axes)

    def plate(self, clear_of: Sequence[Point], span: Span, steel: Steel, margin: float) -> Plate:
        """Return the plate, which runs `margin` past another outline before its stub starts."""
        reach = polygons.reach_within(np.array(clear_of) @ self.axes.T, self.end.depth / 2)
        outline = self.rectangle(max(reach, self.start + self.pattern.overlap) + margin)
        flanges = self.end.flanges
        sizes = (flanges.width, flanges.thickness) if flanges else ()
        length = self.end.stub or STUB_DEPTHS * self.end.depth
        return Plate(
            self.name, steel, outline, *span, Stub((outline[1], outline[2]), length, *sizes)
        )


def arrange(
    joint: Joint, steels: Steels, rivet_steel: Steel, headings: Mapping[str, float]
) -> Layout:
    """Return the whole joint. `headings` are those of a gusset's members, in its plane."""
    rivets = joint.rivets
    empty = Layout((), (), (), rivets.diameter, rivets.head_diameter, rivet_steel)
    if joint.gusset:
        layout = _gusset(empty, joint.gusset, steels, headings)
    elif joint.splice:
        layout = _splice(empty, joint.splice, steels)
    else:
        assert joint.lap
        layout = _lap(empty, joint.lap, steels)
    _check_rivets(layout)
    return layout


def _two_arms(lap: Lap, start: float) -> tuple[Arm, Arm]:
    return (
        Arm("first plate", lap.plate, math.pi, start, lap.pattern),
        Arm("second plate", lap.second_plate or lap.plate, 0.0, start, lap.pattern),
    )


def _lap(empty: Layout, lap: Lap, steels: Steels) -> Layout:
    """The line of force runs from one plate's middle to the other's, so it lies between them."""
    first, second = arms = _two_arms(lap, -lap.pattern.overlap / 2)
    spans = (-first.end.thickness, 0.0), (0.0, second.end.thickness)
    plates = tuple(
        arm.plate(arm.covered, span, steels(arm.end.material), 2 * empty.diameter)
        for arm, span in zip(arms, spans, strict=True)
    )
    rivets = tuple(Rivet(str(n), centre, (0, 1)) for n, centre in enumerate(second.centres, 1))
    return replace(empty, plates=plates, rivets=rivets, cuts=_cuts(plates, level=0.0))


def _splice(empty: Layout, splice: Splice, steels: Steels) -> Layout:
    arms, covers = _two_arms(splice, BUTT_GAP / 2), splice.covers
    width = covers.width or min(arm.end.width for arm in arms)
    half = BUTT_GAP / 2 + splice.pattern.overlap
    outline = replace(arms[1], start=-half).rectangle(half, width)
    cover = Plate("cover", steels(covers.material), outline, -covers.thickness, 0.0)
    return _joined(empty, arms, cover, covers.count, steels)


def _gusset(empty: Layout, gusset: Gusset, steels: Steels, headings: Mapping[str, float]) -> Layout:
    arms = [
        Arm(name, end, headings[name], end.start, end.pattern)
        for name, end in gusset.members.items()
    ]
    corners = gusset.outline or [corner for arm in arms for corner in arm.covered]
    outline = polygons.hull(np.array(corners))
    if gusset.outline and len(outline) != len(corners):
        raise InputError(
            "give each corner once, of an outline that bulges outwards at all of them",
            field="gusset.outline",
        )
    plate = Plate("gusset", steels(gusset.material), outline, -gusset.thickness, 0.0)
    layout = _joined(empty, arms, plate, gusset.count, steels)
    _check_clear(arms, layout)
    if gusset.fixed_edge is None:
        return layout
    edge = _edge_of(outline, gusset.fixed_edge)
    x, y = np.mean(edge, axis=0).tolist()
    gussets = tuple(range(len(arms), len(layout.plates)))
    return replace(layout, cuts=(Cut(gussets, edge, (x, y, layout.cuts[0].pilot[2])), *layout.cuts))


def _joined(empty: Layout, arms: Sequence[Arm], cover: Plate, count: int, steels: Steels) -> Layout:
    """Rivet members to one plate, or between two. The line of force is the members' middle."""
    middle = float(np.mean([arm.end.thickness for arm in arms])) / 2
    base = -middle if count == 2 else 0.0
    plates = [
        arm.plate(
            cover.outline,
            (base, base + arm.end.thickness),
            steels(arm.end.material),
            2 * empty.diameter,
        )
        for arm in arms
    ]
    cuts = _cuts(plates, level=base + middle)
    if count == 2:
        plates.append(replace(cover, bottom=middle, top=middle - cover.bottom))
        cover = replace(cover, name=f"far {cover.name}")
    plates.append(replace(cover, bottom=base + cover.bottom, top=base))
    covers = range(len(arms), len(plates))
    places = [(i, centre) for i, arm in enumerate(arms) for centre in arm.centres]
    rivets = tuple(
        Rivet(str(number), centre, (i, *covers), arms[i].heading)
        for number, (i, centre) in enumerate(places, 1)
    )
    return replace(empty, plates=tuple(plates), rivets=rivets, cuts=cuts)


def _cuts(plates: Sequence[Plate], level: float) -> tuple[Cut, ...]:
    edges = [plate.stub.far_edge for plate in plates if plate.stub]
    return tuple(
        Cut((number,), (a, b), ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2, level))
        for number, (a, b) in enumerate(edges)
    )


def _edge_of(outline: polygons.Polygon, ends: tuple[Point, Point]) -> tuple[Point, Point]:
    for edge in zip(outline, (*outline[1:], outline[0]), strict=True):
        if np.allclose(edge, ends, atol=0.01) or np.allclose(edge[::-1], ends, atol=0.01):
            return edge
    raise InputError("give two neighbouring corners of the outline", field="gusset.fixed_edge")


def _check_clear(arms: Sequence[Arm], layout: Layout) -> None:
    for first, second in combinations(layout.plates[: len(arms)], 2):
        if polygons.overlap(first.outline, second.outline):
            raise InputError(
                f"the plates of {first.name} and {second.name} run into each other; "
                "give one a larger start",
                field="gusset.members",
            )


def _check_rivets(layout: Layout) -> None:
    if len(layout.rivets) > MOST_RIVETS:
        raise InputError(f"it has {len(layout.rivets)} rivets, and the limit is {MOST_RIVETS}")
    room = max(layout.diameter, layout.head_diameter / 2)
    for rivet in layout.rivets:
        for plate in (layout.plates[i] for i in rivet.plates):
            if (edge := distance_to_outline(rivet.centre, plate.outline)) < room - 1e-6:
                where = f"{abs(edge):.3g} mm {'inside' if edge >= 0 else 'outside'} the edge"
                raise InputError(
                    f"the centre of rivet {rivet.name} is {where} of {plate.name}, but must be "
                    f"at least {room:g} mm inside; check the pattern and the plate's size"
                )
    for first, second in combinations(layout.rivets, 2):
        if (apart := math.dist(first.centre, second.centre)) < 2 * room - 1e-6:
            raise InputError(
                f"rivets {first.name} and {second.name} are {apart:.3g} mm apart, but need "
                f"{2 * room:g} mm; check the pitch and the gauge"
            )
