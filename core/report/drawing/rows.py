"""Sets figures two to a row. A plot that is left alone in its row is drawn wider."""

from collections.abc import Iterable

from rivetwise.core.contracts.figures import Contour, Figure, Plot, Sketch
from rivetwise.core.report.drawing.picture import HALF_WIDTH, Picture
from rivetwise.core.report.drawing.sketches import draw_sketch
from rivetwise.core.report.printer import Printer

ALONE_WIDTH = 130.0


def in_rows(
    figures: Iterable[Figure], printer: Printer, *, widen: bool = True
) -> list[list[Picture]]:
    rows: list[list[Picture | Plot | Contour]] = []
    has_room = False
    for figure in figures:
        item = draw_sketch(figure, printer) if isinstance(figure, Sketch) else figure
        narrow = not (isinstance(item, Picture) and item.wide)
        if has_room and narrow:
            rows[-1].append(item)
        else:
            rows.append([item])
        has_room = narrow and len(rows[-1]) == 1
    return [[_drawn(item, printer, alone=widen and len(row) == 1) for item in row] for row in rows]


def _drawn(item: Picture | Plot | Contour, printer: Printer, alone: bool) -> Picture:
    if isinstance(item, Picture):
        return item
    if isinstance(item, Contour):
        from rivetwise.core.report.drawing.contours import draw_contour

        return draw_contour(item, printer)
    from rivetwise.core.report.drawing.plots import draw_plot

    return draw_plot(item, printer, ALONE_WIDTH if alone else HALF_WIDTH)
