"""Whether a section could have been built."""

from collections.abc import Sequence
from itertools import combinations
from typing import Literal

from rivetwise.mechanics.sections.parts import TOUCHING, Hole, Part, Rivet, about

Fault = Literal["overlap", "hole", "head"]
HEAD_HEIGHT = 0.01
"""Only the seat of a head is checked, since its shape isn't known."""


class ImpossibleSection(ValueError):
    def __init__(self, message: str, fault: Fault, part: str, rivet: Rivet | None = None) -> None:
        super().__init__(message)
        self.fault, self.part, self.rivet = fault, part, rivet


def check_parts(parts: Sequence[Part]) -> None:
    for first, second in combinations(parts, 2):
        if any(a.overlaps(b) for a in first.rectangles for b in second.rectangles):
            text = f"{first.name} and {second.name} overlap"
            raise ImpossibleSection(text, "overlap", second.name)


def check_holes(parts: Sequence[Part], holes: Sequence[Hole]) -> None:
    for hole in holes:
        _check_hole(hole)
    for first, second in combinations(holes, 2):
        if first.part is second.part and first.outline.overlaps(second.outline):
            raise _refused(second, "hole", f"two holes in {second.place} run into each other")
    for hole in holes:
        grip = [one for one in holes if one.rivet is hole.rivet]
        _check_shank(hole, parts, grip)
        _check_head(hole, parts, grip)


def _refused(hole: Hole, fault: Fault, text: str) -> ImpossibleSection:
    return ImpossibleSection(text, fault, hole.part.name, hole.rivet)


def _check_hole(hole: Hole) -> None:
    diameter, edge = hole.rivet.hole_diameter, hole.edge_distance
    what = f"a hole of {diameter:.4g} mm"
    if edge < diameter / 2 + TOUCHING:
        where = f"{abs(edge):.4g} mm {'inside' if edge >= 0 else 'outside'} the edge"
        raise _refused(hole, "hole", f"{what} is off {hole.place}: its centre is {where}")
    low, high = about(hole.rivet.at, diameter)
    for other in hole.part.strips:
        if other.upright == hole.strip.upright:
            continue
        behind = not hole.strip.across[0] < hole.rivet.at < hole.strip.across[1]
        if behind or min(high, other.through[1]) - max(low, other.through[0]) > TOUCHING:
            text = f"{what} is in the corner of {hole.part.name}, and cuts its {other.name}"
            raise _refused(hole, "hole", text)


def _check_shank(hole: Hole, parts: Sequence[Part], grip: Sequence[Hole]) -> None:
    """A part that was left out of a rivet's grip would keep its hole's area."""
    faces = [face for one in grip for face in one.strip.through]
    across = about(hole.rivet.at, hole.rivet.hole_diameter)
    length = min(faces) - HEAD_HEIGHT, max(faces) + HEAD_HEIGHT
    shank = hole.strip._replace(across=across, through=length).outline
    for part in parts:
        if all(one.part is not part for one in grip) and any(map(shank.overlaps, part.rectangles)):
            text = f"the rivet through {hole.place} meets {part.name}, which has no hole for it"
            raise _refused(hole, "hole", text)


def _check_head(hole: Hole, parts: Sequence[Part], grip: Sequence[Hole]) -> None:
    if (diameter := hole.rivet.head_diameter) is None:
        return
    faces = [face for one in grip for face in one.strip.through]
    for face in {min(faces), max(faces)} & {*hole.strip.through}:
        what = f"a head of {diameter:.4g} mm doesn't fit on {hole.place}"
        if hole.edge_distance < diameter / 2 - TOUCHING:
            raise _refused(hole, "head", f"{what}: it overhangs the edge")
        seat = (face - HEAD_HEIGHT, face) if face == min(faces) else (face, face + HEAD_HEIGHT)
        head = hole.strip._replace(across=about(hole.rivet.at, diameter), through=seat).outline
        for part in parts:
            if any(head.overlaps(one) for one in part.rectangles):
                other = "the corner" if part is hole.part else part.name
                raise _refused(hole, "head", f"{what}: it runs into {other}")
