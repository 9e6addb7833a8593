"""One pitch of a swollen tie, to scale."""

import numpy as np

from rivetwise import Array, Circle, Dimension, Label, Outline, Sketch
from rivetwise.plugins.corrosion.hinges import Shape
from rivetwise.plugins.corrosion.tie import Tie

Part = Outline | Circle | Dimension | Label
OVERHANG = 0.15
"""Of the pitch: how much of each neighbouring bay is drawn."""


def sketch(tie: Tie, shape: Shape, hole: float | None) -> Sketch:
    parts = [*_from_the_side(tie, shape), *_from_above(tie, hole)]
    return Sketch("One pitch of the tie with its surveyed gap, from the side and from above", parts)


def _from_the_side(tie: Tie, shape: Shape) -> list[Part]:
    pitch, thickness = tie.rod.pitch, tie.rod.thickness
    along = np.linspace(-OVERHANG, 1 + OVERHANG, 79)
    inner = tie.gap / 2 * np.abs(np.sin(np.pi * along)) ** (2 if shape == "A" else 1)
    top, space = tie.gap / 2 + thickness, pitch / 16
    return [
        *(_band(along * pitch, side * inner, side * (inner + thickness)) for side in (1, -1)),
        *(
            Outline([(x, -top - space / 2), (x, top + space / 2)], style="hidden")
            for x in (0, pitch)
        ),
        Dimension((0, top), (pitch, top), space, label="L"),
        Label((0, -top - 1.2 * space), f"h = {thickness:.3g} mm"),
        Label((pitch / 2, -top - 1.2 * space), f"gap {tie.gap:.3g} mm"),
    ]


def _from_above(tie: Tie, hole: float | None) -> list[Part]:
    pitch, width = tie.rod.pitch, tie.rod.width
    top = -tie.gap / 2 - tie.rod.thickness - pitch / 6
    ends = np.array([-OVERHANG, 1 + OVERHANG]) * pitch
    right = float(ends[1])
    return [
        _band(ends, np.full(2, top - width), np.full(2, top)),
        *(Circle((x, top - width / 2), hole) for x in (0, pitch) if hole),
        Dimension((right, top - width), (right, top), -pitch / 16, label="b"),
    ]


def _band(x: Array, one_edge: Array, other_edge: Array) -> Outline:
    xs, ys = np.r_[x, x[::-1]], np.r_[one_edge, other_edge[::-1]]
    return Outline(list(zip(xs.tolist(), ys.tolist(), strict=True)), style="plate")
