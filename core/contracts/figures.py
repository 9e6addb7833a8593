"""Figures as data. The report draws them, in its own units and legibly in black and white."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Numbers = Sequence[float] | Array
XY = tuple[float, float]


@dataclass(frozen=True)
class Axis:
    """Its numbers, and its `limits`, are in its `unit`."""

    label: str
    unit: str = ""
    _: KW_ONLY
    log: bool = False
    limits: tuple[float, float] | None = None


@dataclass(frozen=True, eq=False)
class Series:
    label: str
    x: Numbers
    y: Numbers
    _: KW_ONLY
    style: Literal["line", "points", "steps"] = "line"


@dataclass(frozen=True)
class Marker:
    """A labelled point; or, with one coordinate, a line across the plot."""

    label: str
    _: KW_ONLY
    x: float | None = None
    y: float | None = None

    def __post_init__(self) -> None:
        if self.x is None and self.y is None:
            raise ValueError(f"the marker '{self.label}' needs an x, a y or both")


@dataclass(frozen=True)
class Plot:
    title: str
    x: Axis
    y: Axis
    series: Sequence[Series]
    _: KW_ONLY
    markers: Sequence[Marker] = ()


@dataclass(frozen=True)
class Outline:
    """A line through points [mm]. A `plate` is closed and shaded, a `hole` closed and white,
    and a `crack` bold."""

    points: Sequence[XY]
    _: KW_ONLY
    style: Literal["plate", "hole", "line", "hidden", "crack", "arrow"] = "line"


@dataclass(frozen=True)
class Circle:
    centre: XY
    diameter: float
    _: KW_ONLY
    style: Literal["hole", "line", "hidden"] = "hole"


@dataclass(frozen=True)
class Dimension:
    """Prints the distance between two points, `offset` to the left of the line that joins them."""

    start: XY
    end: XY
    offset: float
    _: KW_ONLY
    label: str = ""


@dataclass(frozen=True)
class Label:
    at: XY
    text: str


@dataclass(frozen=True)
class Sketch:
    """A drawing to scale, in mm, with y upwards. Later shapes lie over earlier ones."""

    title: str
    shapes: Sequence[Outline | Circle | Dimension | Label]


@dataclass(frozen=True, eq=False)
class Contour:
    """A field over plane triangles: `points` is n × 2 [mm], and `values` has one per point."""

    title: str
    quantity: Axis
    points: Array
    triangles: NDArray[np.int64]
    values: Array
    _: KW_ONLY
    labels: Sequence[Label] = ()


Figure = Plot | Sketch | Contour
Figures = Sequence[Figure] | Callable[[], Iterable[Figure]]
"""Figures, or a function that makes them. It is called only if a report prints them."""
