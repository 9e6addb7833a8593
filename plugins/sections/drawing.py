"""A section to scale, seen from the member's first end."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from rivetwise import Circle, Dimension, Label, Message, Outline, Sketch
from rivetwise.mechanics.sections import BuiltUpSection, Part

XY = tuple[float, float]


def sketch(name: str, section: BuiltUpSection) -> Sketch:
    points = _seen(p for part in section.parts for one in part.rectangles for p in one.points)
    (left, right), (low, high) = ((min(axis), max(axis)) for axis in zip(*points, strict=True))
    gap, level = max(right - left, high - low) / 9, section.centroid[1]
    shapes: list[Outline | Circle | Dimension | Label] = [
        *(Outline(_seen(_edge(part)), style="plate") for part in section.parts),
        *(Outline(_seen(hole.outline.points), style="hole") for hole in section.holes),
        *_rivet_lines(section),
        Outline([(left - gap / 3, level), (right + gap / 3, level)], style="hidden"),
        Dimension((left, low), (left, high), gap),
        Dimension((left, high), (right, high), gap),
        Dimension((right, low), (right, level), -gap),
    ]
    title = Message("Section {name}, with its holes and its centroid's level", name=name)
    return Sketch(title, shapes)


def _seen(points: Iterable[XY]) -> list[XY]:
    return [(-y, z) for y, z in points]


def _edge(part: Part) -> list[XY]:
    """Go round a part's rectangles as one outline: up their left ends, and down their right."""
    levels = sorted({round(z, 6) for one in part.rectangles for z in one.z})
    left, right = list[XY](), list[XY]()
    for low, high in pairwise(levels):
        ys = [y for one in part.rectangles if one.z[0] < (low + high) / 2 < one.z[1] for y in one.y]
        left += [(max(ys), low), (max(ys), high)]
        right += [(min(ys), low), (min(ys), high)]
    return left + right[::-1]


def _rivet_lines(section: BuiltUpSection) -> Iterator[Outline]:
    for rivet in section.rivets:
        strips = [hole.strip for hole in section.holes if hole.rivet is rivet]
        faces, beyond = [face for one in strips for face in one.through], 0.7 * rivet.hole_diameter
        ends = (min(faces) - beyond, max(faces) + beyond)
        line = [(end, rivet.at) if strips[0].upright else (rivet.at, end) for end in ends]
        yield Outline(_seen(line), style="hidden")
