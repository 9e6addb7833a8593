"""The key drawings. A member's status is in its line and in the sign before its name."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from markupsafe import escape

from rivetwise.core.contracts.figures import XY, Array
from rivetwise.core.report.drawing.key_views import Bar, View, views_of
from rivetwise.core.report.drawing.picture import FULL_WIDTH, Picture
from rivetwise.core.report.fonts import FAMILIES, width_of
from rivetwise.core.report.phrases import STATUS_WORDS
from rivetwise.core.report.printer import Printer
from rivetwise.core.result.model import Status

SIZE, MARGIN, CLEAR = 2.1, 4.5, 1.9
"""Of the letters, round a drawing, and from a member to the middle of its name [mm]."""
ROOM, TALLEST, LONGEST_NAME, MOST_STRIPS = FULL_WIDTH - 2 * MARGIN, 60.0, 26.0, 12
SIGNS: dict[Status, str] = {"fail": "✗", "not-assessed": "?", "attention": "▲", "pass": ""}
_LINES: dict[Status, str] = {
    "pass": 'stroke="#000" stroke-width="0.2"',
    "attention": 'stroke="#8a5a00" stroke-width="0.7"',
    "not-assessed": 'stroke="#000" stroke-width="0.6" stroke-dasharray="1.2 0.8"',
    "fail": 'stroke="#7a0c06" stroke-width="1.4"',
}
_FAINT = 'stroke="#999" stroke-width="0.15" stroke-dasharray="0.4 0.5"'
_SHARES = (0.5, 0.27, 0.73, 0.38, 0.62, 0.18, 0.82)


@dataclass(frozen=True)
class Key:
    legend: Picture
    views: Sequence[Picture]
    numbered: bool
    """Whether a name that had no room is given as its row's number."""


def draw_key(frames: dict[str, list[Bar]], printer: Printer) -> Key:
    pictures, numbered = [], False
    for frame, bars in frames.items():
        for view in views_of(bars):
            title = f"{frame}: " * (len(frames) > 1) + printer.prose(view.title)
            strips = list(_strips(view))
            for number, strip in enumerate(strips, 1):
                part = f", part {number} of {len(strips)}" * (len(strips) > 1)
                stretched = ". Its width is exaggerated" * strip.stretched
                pictures.append(Picture(title + part + stretched, strip.svg(), strip.width))
                numbered |= strip.numbered
    return Key(_legend(), pictures, numbered)


def _name(bar: Bar) -> str:
    return SIGNS[bar.status] + bar.id


def _length(text: str) -> float:
    return width_of(text, SIZE)


def _strips(view: View) -> Iterator["_Strip"]:
    """A long bridge is cut into lengths, at a scale at which most names fit their members."""
    ends = np.array([view.ends(one) for one in view.bars])
    runs = np.abs(ends[:, 1] - ends[:, 0])
    names = np.array([min(_length(_name(one)), LONGEST_NAME) + 2.5 for one in view.bars])
    extent = np.ptp(np.array([view.ends(x) for x in (*view.bars, *view.behind)]), axis=(0, 1))
    length, height = np.maximum(extent, 1.0)
    upright = (runs[:, 0] < 0.2 * runs[:, 1]) & (view.kind == "plan")
    needed = names / np.maximum(np.hypot(*runs.T), 1.0)
    wanted = min(np.quantile(needed[~upright], 0.75) if not upright.all() else 0, TALLEST / height)
    count = min(max(math.ceil(length * wanted / ROOM), 1), MOST_STRIPS)
    parts = np.minimum((ends[..., 0].mean(axis=1) - ends[..., 0].min()) / length * count, count - 1)
    chosen = [np.flatnonzero(parts.astype(int) == part) for part in range(count)]
    longest = length if count == 1 else max(np.ptp(ends[x, :, 0]) for x in chosen if len(x))
    across = up = min(ROOM / max(longest, 1.0), TALLEST / height)
    if view.kind == "plan":
        # Crossed diagonals each need room for a name on one side of the crossing.
        least = needed[upright].max() if upright.any() else 0
        up = max(up, min(max(least, 26 / height), TALLEST / height))
    for rows in filter(len, chosen):
        yield _Strip(
            view, [view.bars[row] for row in rows.tolist()], (across, up), whole=count == 1
        )


class _Strip:
    """In millimetres of paper, with y downwards."""

    def __init__(self, view: View, bars: Sequence[Bar], scales: XY, *, whole: bool) -> None:
        factors = np.array([scales[0], -scales[1]])
        own = np.array([view.ends(one) for one in bars]) * factors
        behind = np.array([view.ends(one) for one in view.behind]).reshape(-1, 2, 2) * factors
        if not whole:
            along = behind[..., 0]
            behind = behind[((along >= own[..., 0].min()) & (along <= own[..., 0].max())).all(1)]
        points = np.concatenate([own, behind]).reshape(-1, 2)
        corner = points.min(axis=0) - MARGIN
        self.width, self._height = (np.ptp(points, axis=0) + 2 * MARGIN).tolist()
        self._bars, self._own, self._behind = bars, own - corner, behind - corner
        self.stretched, self.numbered = bool(scales[1] > 1.02 * scales[0]), False

    def svg(self) -> str:
        lines = [_line(a, b, _FAINT) for a, b in self._behind.tolist()]
        for status, style in _LINES.items():
            pairs = zip(self._bars, self._own.tolist(), strict=True)
            lines += [_line(a, b, style) for bar, (a, b) in pairs if bar.status == status]
        for x, y in np.unique(self._own.reshape(-1, 2).round(2), axis=0).tolist():
            lines.append(f'<circle cx="{x}" cy="{y}" r="0.55" fill="#fff" {_LINES["pass"]}/>')
        return _svg(self.width, self._height, lines, list(self._names()))

    def _names(self) -> Iterator[str]:
        """The shortest members choose first, as they have the least choice."""
        lengths = np.linalg.norm(self._own[:, 1] - self._own[:, 0], axis=1)
        taken = np.concatenate([_dots(*ends) for ends in self._own])
        weights = np.ones(len(taken))
        for row in np.argsort(lengths.round(2), kind="stable").tolist():
            bar, (start, end) = self._bars[row], sorted(self._own[row].round(2).tolist(), key=_left)
            text = _name(bar)
            if _length(text) > lengths[row] - 1:
                text, self.numbered = f"{SIGNS[bar.status]}#{bar.number}", True
            way = np.subtract(end, start) / lengths[row] if lengths[row] > 0.1 else np.eye(2)[0]
            half, above = way * _length(text) / 2, np.array([way[1], -way[0]]) * CLEAR
            centres = [
                start + way * lengths[row] * share + side * above
                for share in _SHARES
                for side in (1, -1)
            ]
            near = np.abs(taken - self._own[row].mean(axis=0)).max(axis=1) < lengths[row] / 2 + 8
            tried = np.array([_dots(one - half, one + half) for one in centres])
            gaps = np.linalg.norm(tried[:, :, None] - taken[near], axis=-1).min(axis=1)
            best = int(((gaps < 1.2 + 0.9 * (weights[near] > 1)) @ weights[near]).argmin())
            taken = np.concatenate([taken, tried[best]])
            weights = np.append(weights, np.full(len(tried[best]), 10.0))
            x, y = centres[best].tolist()
            yield _text(text, x, y, math.degrees(math.atan2(way[1], way[0])))


def _left(point: Sequence[float]) -> XY:
    """An upright name is read from below."""
    return point[0], -point[1]


def _dots(start: Array, end: Array) -> Array:
    return np.linspace(start, end, 2 + int(round(math.dist(start, end), 3) / 0.9))


def _line(start: Sequence[float], end: Sequence[float], style: str) -> str:
    return f'<path d="M{start[0]:.2f} {start[1]:.2f}L{end[0]:.2f} {end[1]:.2f}" {style}/>'


def _text(text: str, x: float, y: float, degrees: float = 0) -> str:
    place = f"translate({10 * x:.1f} {10 * y:.1f}) rotate({degrees:.1f})"
    return f'<text transform="{place}" y="{3.6 * SIZE:.1f}">{escape(text)}</text>'


def _svg(width: float, height: float, lines: Sequence[str], words: Sequence[str]) -> str:
    """Small type is laid out coarsely, so the words are set large and scaled down."""
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.2f}mm" height="{height:.2f}mm"'
        f' viewBox="0 0 {width:.2f} {height:.2f}">{"".join(lines)}<g transform="scale(0.1)"'
        f' font-family="{FAMILIES}" font-size="{10 * SIZE:g}" text-anchor="middle">'
        f"{''.join(words)}</g></svg>"
    )


def _legend() -> Picture:
    entries = [(f"{sign} {STATUS_WORDS[x]}".strip(), _LINES[x]) for x, sign in SIGNS.items()]
    entries.append(("Named in another view", _FAINT))
    lines = [_line((33 * n + 2, 4.6), (33 * n + 29, 4.6), x) for n, (_, x) in enumerate(entries)]
    words = [_text(text, 33 * n + 15.5, 2.2) for n, (text, _) in enumerate(entries)]
    return Picture("The line and the sign of each status", _svg(164, 6, lines, words), 164)
