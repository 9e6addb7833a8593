"""Finds where a page that WeasyPrint made has words, pictures and curves."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from pypdf import PageObject, Transformation

from rivetwise.core.verification.objects import entry, widths_of

_CAPITALS = 0.73
"""Their height, as a share of the type's size."""


class Box(NamedTuple):
    """In points, from the page's lower left corner."""

    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def round(cls, *points: Any) -> "Box":
        xs, ys = [float(x) for x, _ in points], [float(y) for _, y in points]
        return cls(min(xs), min(ys), max(xs), max(ys))

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top


def ink(page: PageObject) -> Iterator[Box]:
    """The rules of tables and plain backgrounds are left out: a signature may cross those."""
    resources, path = page["/Resources"], list[Any]()
    line, size, widths = Transformation(), 0.0, dict[int, float]()
    for operator, operands, state in _operations(page):
        match operator:
            case b"Tm":
                line = _matrix(operands)
            case b"Tf":
                font = entry(entry(resources, "/Font"), operands[0])
                size = float(operands[1])
                widths = widths_of(entry(font, "/DescendantFonts", [{}])[0])
            case b"TJ":
                length = size * _length(operands[0], widths)
                yield _placed((0, 0, length, size * _CAPITALS), line.transform(state))
            case b"Do":
                picture = entry(entry(resources, "/XObject"), operands[0])
                yield _placed(entry(picture, "/BBox", (0, 0, 1, 1)), state)
            case b"m" | b"l" | b"c":
                path.append(state.apply_on([float(one) for one in operands[-2:]]))
            case b"S" | b"s" | b"B" | b"B*":
                yield from map(Box.round, path, path[1:])
                path = []
            case b"f" | b"f*" | b"n":
                path = []


def _operations(page: PageObject) -> Iterator[tuple[bytes, Any, Transformation]]:
    """Yield each with the matrix that puts it on the page."""
    stream, states = page.get_contents(), [Transformation()]
    for operands, operator in [] if stream is None else stream.operations:
        if operator == b"q":
            states.append(states[-1])
        elif operator == b"Q":
            states.pop()
        elif operator == b"cm":
            states[-1] = _matrix(operands).transform(states[-1])
        else:
            yield operator, operands, states[-1]


def _matrix(operands: list[Any]) -> Transformation:
    a, b, c, d, e, f = map(float, operands)
    return Transformation((a, b, c, d, e, f))


def _length(shown: list[Any], widths: dict[int, float]) -> float:
    length = 0.0
    for piece in shown:
        if isinstance(piece, int | float):
            length -= piece
        else:
            codes = piece.original_bytes
            glyphs = (int.from_bytes(codes[at : at + 2]) for at in range(0, len(codes), 2))
            length += sum(widths.get(glyph, 1000) for glyph in glyphs)
    return length / 1000


def _placed(sides: Any, matrix: Transformation) -> Box:
    left, bottom, right, top = map(float, sides)
    return Box.round(*(matrix.apply_on((x, y)) for x in (left, right) for y in (bottom, top)))
