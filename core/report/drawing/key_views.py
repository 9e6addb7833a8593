"""Sorts a frame's members into elevations, plans and cross-sections, so that none hides another."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from rivetwise.core.contracts.figures import XY
from rivetwise.core.contracts.members import XYZ
from rivetwise.core.contracts.messages import Message
from rivetwise.core.contracts.working import Value
from rivetwise.core.result.model import Status

IN_PLANE = 20.0
"""[mm]"""
LOWEST_TRUSS = 1500.0
"""Plans nearer together than this [mm] are one floor."""
ALONG, ACROSS, UP = range(3)


@dataclass(frozen=True)
class Bar:
    id: str
    number: int
    """Its row in the ranked table."""
    status: Status
    axis: tuple[XYZ, XYZ]

    def keeps(self, way: int) -> bool:
        return abs(self.axis[0][way] - self.axis[1][way]) <= IN_PLANE

    def middle(self, way: int) -> float:
        return (self.axis[0][way] + self.axis[1][way]) / 2


@dataclass(frozen=True)
class View:
    kind: Literal["elevation", "plan", "section"]
    title: str
    bars: Sequence[Bar]
    behind: Sequence[Bar] = ()
    """Drawn faintly, and named in another view."""

    def ends(self, bar: Bar) -> tuple[XY, XY]:
        ways = {"elevation": (ALONG, UP), "plan": (ALONG, ACROSS), "section": (ACROSS, UP)}
        (right, up), (start, end) = ways[self.kind], bar.axis
        return (start[right], start[up]), (end[right], end[up])


def views_of(given: Sequence[Bar]) -> list[View]:
    """Each member is named in exactly one."""
    angle = _heading(given)
    bars = [replace(x, axis=(_turned(x.axis[0], angle), _turned(x.axis[1], angle))) for x in given]
    along, across = {0.0: ("x", "y"), 90.0: ("y", "−x")}.get(angle, ("chainage", "offset"))
    planes = _together([one for one in bars if one.keeps(ACROSS)], ACROSS, IN_PLANE)
    trusses = [plane for plane in planes if not all(one.keeps(UP) for one in plane)]
    if len(planes) == 1 and len(planes[0]) == len(bars):
        return [View("elevation", "Elevation", bars)]
    views = [View("elevation", _at("Elevation", across, one, ACROSS), one) for one in trusses]
    named = {bar.id for plane in trusses for bar in plane}
    rest = [one for one in bars if one.id not in named]
    swaying = [one for one in rest if one.keeps(ALONG) and not one.keeps(UP)]
    named.update(one.id for one in swaying)
    for level in _together([one for one in rest if one.id not in named], UP, LOWEST_TRUSS):
        views += _plans(level, bars)
    for plane in _together(swaying, ALONG, IN_PLANE):
        behind = [x for x in bars if x.keeps(ALONG) and _near(x, plane[0], ALONG)]
        views.append(View("section", _at("Cross-section", along, plane, ALONG), plane, behind))
    return views


def _heading(bars: Sequence[Bar]) -> float:
    """Return the direction [degrees] in plan across which the frame is narrowest."""
    ends = np.array([one.axis for one in bars])[..., :2]
    runs = ends[:, 1] - ends[:, 0]
    angles = np.degrees(np.arctan2(runs[:, 1], runs[:, 0])).round(3)
    angles = np.unique(np.append(90 - (90 - angles) % 180, 0.0))
    normals = np.array([-np.sin(np.radians(angles)), np.cos(np.radians(angles))])
    widths = np.ptp(ends.reshape(-1, 2) @ normals, axis=0).round()
    return float(min(zip(widths, np.abs(angles), angles, strict=True))[2])


def _turned(point: XYZ, degrees: float) -> XYZ:
    (x, y, z), cos, sin = point, math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return x * cos + y * sin, y * cos - x * sin, z


def _near(one: Bar, other: Bar, way: int) -> bool:
    return abs(one.middle(way) - other.middle(way)) <= IN_PLANE


def _together(bars: Sequence[Bar], way: int, gap: float) -> list[list[Bar]]:
    groups: list[list[Bar]] = []
    for bar in sorted(bars, key=lambda one: one.middle(way)):
        if not groups or bar.middle(way) - groups[-1][-1].middle(way) > gap:
            groups.append([])
        groups[-1].append(bar)
    return groups


def _at(what: str, coordinate: str, bars: Sequence[Bar], way: int) -> str:
    places = [round(end[way]) / 1000 + 0.0 for one in bars for end in one.axis]
    low, high = Value(min(places), "m"), Value(max(places), "m")
    text = "{what} at {name} = {low:g}" + " to {high:g}" * (max(places) - min(places) > 0.05)
    return Message(text, what=what, name=coordinate, low=low, high=high)


def _plans(level: Sequence[Bar], bars: Sequence[Bar]) -> Iterator[View]:
    """Bracing that runs under the stringers would cross their names."""
    heights = [end[UP] for one in level for end in one.axis]
    low, high = min(heights) - IN_PLANE, max(heights) + IN_PLANE
    behind = [one for one in bars if all(low <= end[UP] <= high for end in one.axis)]
    square = [one for one in level if one.keeps(ALONG) or one.keeps(ACROSS)]
    skew = [one for one in level if not (one.keeps(ALONG) or one.keeps(ACROSS))]
    if skew and any(one.keeps(ACROSS) for one in square):
        yield View("plan", _at("Plan", "z", square, UP), square, [*_without(behind, skew)])
        yield View("plan", _at("Plan of the diagonal members", "z", skew, UP), skew, behind)
    else:
        yield View("plan", _at("Plan", "z", level, UP), level, behind)


def _without(bars: Sequence[Bar], others: Sequence[Bar]) -> Iterator[Bar]:
    names = {one.id for one in others}
    return (one for one in bars if one.id not in names)
