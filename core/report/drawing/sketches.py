"""Sketches, at a scale that a ruler can check."""

import math
from collections.abc import Iterator, Sequence

from markupsafe import escape

from rivetwise.core.contracts.figures import XY, Circle, Dimension, Label, Outline, Sketch
from rivetwise.core.contracts.working import Value
from rivetwise.core.report.drawing.lettering import SIZE, Box, Lettering, box_round
from rivetwise.core.report.drawing.picture import FULL_WIDTH, HALF_WIDTH, Picture
from rivetwise.core.report.fonts import FAMILIES, width_of
from rivetwise.core.report.printer import WORKING_DIGITS, Printer

MIDDLE_WIDTH = 135.0
TALLEST = {HALF_WIDTH: 70.0, MIDDLE_WIDTH: 85.0, FULL_WIDTH: 110.0}
MOST_SHAPES_AT_HALF_WIDTH = 30
SCALES = [step * 10.0**power for power in range(-3, 7) for step in (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8)]
_THIN = 'stroke="#000" stroke-width="0.15" fill="none"'
_STYLES = {
    "plate": 'stroke="#000" stroke-width="0.3" fill="#e4e7eb"',
    "hole": 'stroke="#000" stroke-width="0.3" fill="#fff"',
    "line": 'stroke="#000" stroke-width="0.3" fill="none"',
    "arrow": 'stroke="#000" stroke-width="0.3" fill="none"',
    "hidden": 'stroke="#000" stroke-width="0.2" stroke-dasharray="0.8 0.5" fill="none"',
    "crack": 'stroke="#a3140c" stroke-width="0.8" fill="none"',
}


def draw_sketch(sketch: Sketch, printer: Printer) -> Picture:
    paper = _largest(sketch, printer, HALF_WIDTH)
    if len(sketch.shapes) > MOST_SHAPES_AT_HALF_WIDTH:
        paper = _largest(sketch, printer, FULL_WIDTH)
    for width in (MIDDLE_WIDTH, FULL_WIDTH):
        if paper.cramped and (larger := _largest(sketch, printer, width)).scale < paper.scale:
            paper = larger
    caption = f"{printer.prose(sketch.title)}. {scale_text(paper.scale)}"
    if any(isinstance(shape, Dimension) for shape in sketch.shapes):
        caption += ", sizes in inches" if printer.system == "us" else ", sizes in mm"
    box = paper.extent()
    return Picture(caption, paper.svg(), box.right - box.left)


def scale_text(scale: float) -> str:
    return f"Scale\u00a01:{scale:g}" if scale >= 1 else f"Scale\u00a0{1 / scale:.3g}:1"


def _largest(sketch: Sketch, printer: Printer, width: float) -> "_Paper":
    """Words keep their size, so they may push a drawing down by a few scales."""
    shapes = box_round([at for shape in sketch.shapes for at in _corners(shape)] or [(0, 0)])
    least = max((shapes.right - shapes.left) / width, (shapes.bottom - shapes.top) / TALLEST[width])
    for scale in [scale for scale in SCALES if scale >= least][:4] or [least]:
        paper = _Paper(sketch, scale, printer)
        box = paper.extent()
        if box.right - box.left <= width:
            break
    return paper


def _corners(shape: Outline | Circle | Dimension | Label) -> Sequence[XY]:
    if isinstance(shape, Outline):
        return shape.points
    if isinstance(shape, Circle):
        (x, y), radius = shape.centre, shape.diameter / 2
        return [(x - radius, y - radius), (x + radius, y + radius)]
    return _dimension_line(shape) if isinstance(shape, Dimension) else [shape.at]


def _dimension_line(dimension: Dimension) -> tuple[XY, XY]:
    dx, dy = _direction(dimension.start, dimension.end)
    left = (-dy, dx)
    return _moved(dimension.start, left, dimension.offset), _moved(
        dimension.end, left, dimension.offset
    )


def _direction(start: XY, end: XY) -> XY:
    length = math.dist(start, end)
    return ((end[0] - start[0]) / length, (end[1] - start[1]) / length) if length else (1, 0)


def _moved(point: XY, direction: XY, distance: float) -> XY:
    return point[0] + direction[0] * distance, point[1] + direction[1] * distance


class _Paper:
    """A sketch at one scale, in millimetres of paper with y downwards."""

    def __init__(self, sketch: Sketch, scale: float, printer: Printer) -> None:
        self.scale = scale
        self.words = Lettering()
        self._parts: list[str] = []
        self._points = [self._at(at) for shape in sketch.shapes for at in _corners(shape)]
        for shape in sketch.shapes:
            if isinstance(shape, Outline) and len(shape.points) > 1:
                self._outline(shape)
            elif isinstance(shape, Circle):
                (x, y), radius = self._at(shape.centre), shape.diameter / 2 / scale
                place = f'cx="{x:.2f}" cy="{y:.2f}" r="{radius:.2f}"'
                self._parts.append(f"<circle {place} {_STYLES[shape.style]}/>")
            elif isinstance(shape, Dimension):
                self._dimension(shape)
        for shape in sketch.shapes:
            if isinstance(shape, Dimension):
                size = Value(math.dist(shape.start, shape.end), "mm")
                number = printer.parts(size, WORKING_DIGITS)[0]
                text = f"{shape.label} = {number}" if shape.label else number
                self.words.place(text, list(self._beside(shape, text)))
            elif isinstance(shape, Label):
                self.words.place(printer.prose(shape.text), [self._at(shape.at)])
        offsets = [abs(s.offset) for s in sketch.shapes if isinstance(s, Dimension) and s.offset]
        self.cramped = self.words.crowded or min(offsets, default=math.inf) / scale < 1.5 * SIZE

    def _at(self, point: XY) -> XY:
        return point[0] / self.scale, -point[1] / self.scale

    def _path(self, points: Sequence[XY], style: str, closed: bool = False) -> None:
        steps = "L".join(f"{x:.2f} {y:.2f}" for x, y in points)
        self._parts.append(f'<path d="M{steps}{"Z" * closed}" {style}/>')

    def _outline(self, outline: Outline) -> None:
        points = [self._at(point) for point in outline.points]
        self._path(points, _STYLES[outline.style], closed=outline.style in ("plate", "hole"))
        if outline.style == "arrow":
            self._arrowhead(points[-1], _direction(points[-2], points[-1]), 1.8)

    def _arrowhead(self, tip: XY, direction: XY, length: float) -> None:
        back, across = _moved(tip, direction, -length), (-direction[1], direction[0])
        wings = [_moved(back, across, side * length / 3.5) for side in (1, -1)]
        self._path([tip, *wings], 'fill="#000"', closed=True)

    def _dimension(self, dimension: Dimension) -> None:
        ends = [self._at(point) for point in _dimension_line(dimension)]
        dx, dy = _direction(*ends)
        for foot, end in zip((dimension.start, dimension.end), ends, strict=True):
            start = self._at(foot)
            beyond = _moved(end, _direction(start, end), 0.8 * bool(dimension.offset))
            tick = [_moved(end, (dx + dy, dy - dx), side) for side in (0.55, -0.55)]
            self._path([start, beyond], _THIN.replace("#000", "#666"))
            self._path(tick, _STYLES["line"])
            self.words.lines.append(box_round([start, beyond]))
        self._path(ends, _THIN)
        self.words.lines.append(box_round(ends))

    def _beside(self, dimension: Dimension, text: str) -> Iterator[XY]:
        """Yield places for a dimension's words, the best first."""
        start, end = sorted(self._at(point) for point in _dimension_line(dimension))
        middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
        along, half = _direction(start, end), width_of(text, SIZE) / 2
        above = (along[1], -along[0])
        clear = abs(above[0]) * (half + 1) + abs(above[1]) * 0.72 * SIZE
        foot = self._at(dimension.start)
        if abs(above[0]) > abs(above[1]) and (middle[0] - foot[0]) * above[0] < 0:
            clear = -clear
        reach = abs(along[0]) * (half + 1.4) + abs(along[1]) * SIZE
        yield _moved(middle, above, clear)
        yield _moved(end, along, reach)
        yield _moved(end, along, reach + SIZE)
        yield _moved(start, along, -reach)
        yield _moved(middle, above, -clear)

    def extent(self) -> Box:
        corners = [at for box in self.words.boxes for at in (box[:2], box[2:])]
        box = box_round([*self._points, *corners] or [(0, 0)])
        return Box(box.left - 1, box.top - 1, box.right + 1, box.bottom + 1)

    def svg(self) -> str:
        box = self.extent()
        width, height = box.right - box.left, box.bottom - box.top
        # Small type is laid out coarsely, so the words are set large and scaled down.
        words = "".join(
            f'<text x="{10 * x:.1f}" y="{10 * y + 3.5 * SIZE:.1f}">{escape(text)}</text>'
            for (x, y), text in self.words.placed
        )
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.2f}mm" height="{height:.2f}mm"'
            f' viewBox="{box.left:.2f} {box.top:.2f} {width:.2f} {height:.2f}">'
            f'{"".join(self._parts)}<g transform="scale(0.1)" font-family="{FAMILIES}"'
            f' font-size="{10 * SIZE:g}" text-anchor="middle">{words}</g></svg>'
        )
