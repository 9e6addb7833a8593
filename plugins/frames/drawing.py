"""Pictures of a frame, with the place that is assessed marked."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np

from rivetwise import Array, Circle, Label, Outline, Sketch, quote
from rivetwise.plugins.frames.frame import BridgeFrame
from rivetwise.plugins.frames.parts import Parts

ELEVATION = np.array([[1.0, 0, 0], [0, 0, 1]])
OBLIQUE = np.array([[1.0, 0.45, 0], [0, 0.3, 1]])
PLAN = np.array([[1.0, 0, 0], [0, 1, 0]])
MOST_LABELS = 30
XY = tuple[float, float]
Shape = Outline | Circle | Label


def sketches(
    frame: BridgeFrame, member: str | None, node: str | None, track: str | None
) -> list[Sketch]:
    parts = frame.parts
    places = np.array(list(parts.nodes.values()), dtype=float)
    flat = np.ptp(places, axis=0) < 1
    view, seen = OBLIQUE, "obliquely"
    if flat[1] or flat[2]:
        view, seen = (ELEVATION, "in elevation") if flat[1] else (PLAN, "in plan")
    points = {key: (x, y) for key, (x, y) in zip(parts.nodes, places @ view.T, strict=True)}
    size = float(np.ptp(places @ view.T, axis=0).max()) / 70
    shapes = [*_members(parts, points, member), *_marks(parts, points, size, member, node)]
    if track and view is not ELEVATION:
        shapes += _arrows(parts, points, track)
    marked = f"; {member} is bold" if member else f"; {node} is ringed" if node else ""
    return [Sketch(f"The frame {quote(frame.name)}, {seen}{marked}", shapes)]


def _members(parts: Parts, points: Mapping[str, XY], marked: str | None) -> Iterator[Outline]:
    for name, (start, end, kind) in parts.members.items():
        line = [points[start], points[end]]
        yield Outline(
            line, style="crack" if name == marked else "hidden" if kind.tension_only else "line"
        )


def _marks(
    parts: Parts, points: Mapping[str, XY], size: float, member: str | None, node: str | None
) -> Iterator[Shape]:
    for support in parts.entry.supports:
        corners: Array = points[support] + size * np.array([[0, 0], [-0.7, -1.2], [0.7, -1.2]])
        yield Outline([(x, y) for x, y in corners], style="plate")
    named = list(parts.members[member][:2]) if member else []
    if node:
        named.append(node)
        yield Circle(points[node], 3 * size, style="line")
    heights = [y for _, y in points.values()]
    middle = (min(heights) + max(heights)) / 2
    for name in points if len(points) <= MOST_LABELS else named:
        x, y = points[name]
        below = y < middle or name in parts.entry.supports
        yield Label((x, y + (-2.4 if below else 1.4) * size), name)


def _arrows(parts: Parts, points: Mapping[str, XY], track: str) -> Iterator[Outline]:
    entry = parts.entry.tracks[track]
    for line in entry.wheel_lines or [entry.nodes or []]:
        first, second = next(pairwise(np.array([points[node] for node in line])))
        x, y = first - (second - first) / 2
        yield Outline([(x, y), points[line[0]]], style="arrow")
