"""The section of an analysis, a loading or a planned inspection, whichever plugin made it."""

import os
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TypeVar

from markupsafe import Markup

from rivetwise.core.contracts.figures import Figure
from rivetwise.core.contracts.model import Plan
from rivetwise.core.contracts.working import Calculation, Note, Step
from rivetwise.core.errors import DEBUG
from rivetwise.core.report import formulas
from rivetwise.core.report.content.listings import Table, tables
from rivetwise.core.report.content.register import KINDS
from rivetwise.core.report.drawing.picture import Picture
from rivetwise.core.report.drawing.rows import in_rows
from rivetwise.core.report.phrases import sentence, shortened
from rivetwise.core.report.printer import WORKING_DIGITS, Printer, as_spoken, is_empty
from rivetwise.core.result.model import AnalysisResult, LoadingResult, PlannedInspection
from rivetwise.core.result.ranking import Part, labelled

LONGEST_SOURCE, LONGEST_NARROW_FORMULA = 70, 58
_LOUD = ("warning", "departure")
Pair = tuple[str, str]
T = TypeVar("T")


@dataclass(frozen=True)
class Line:
    title: str
    symbol: Markup
    in_symbols: Markup
    in_numbers: Markup
    result: str
    source: str
    long: bool
    """Whether the formula needs the width of two columns."""


@dataclass(frozen=True)
class Worked:
    id: str
    title: str
    source: str
    settings: str
    values: Sequence[Pair]
    pictures: Sequence[Sequence[Picture]]
    """In rows."""
    working: Sequence[Line]
    footnotes: Sequence[str]
    tables: Sequence[Table]
    notes: Sequence[Pair]
    small_print: Sequence[Pair]


def worked(part: Part, printer: Printer, most_figures: int | None = None) -> Worked:
    calculation = part.calculation or Calculation()
    faults: list[Note] = []

    def printed(what: str, make: Callable[[], list[T]]) -> list[T]:
        return or_warning(part, faults, what, make)

    said = (calculation.reason, calculation.look_for) if isinstance(calculation, Plan) else ()
    settings = {n: v for n, v in part.settings.items() if not is_empty(v) and v not in said}
    sources = (step.source for step in calculation.working)
    footnotes = list(dict.fromkeys(text for text in sources if len(text) > LONGEST_SOURCE))
    return Worked(
        id=part.id,
        title=part.title or part.id,
        source=part.source,
        settings="; ".join(
            f"{name}:\u00a0{printer.inner(value)}" for name, value in settings.items()
        ),
        values=[(label, printer.value(as_spoken(value))) for _, label, value in labelled(part)],
        pictures=printed("figures", lambda: _pictures(calculation, printer, most_figures)),
        working=printed(
            "working", lambda: [_line(one, footnotes, printer) for one in calculation.working]
        ),
        footnotes=footnotes,
        tables=printed(
            "tables", lambda: [t for one in calculation.listings for t in tables(one, printer)]
        ),
        notes=notes([*faults, *calculation.notes], printer),
        small_print=small_print(calculation.notes, printer),
    )


def _pictures(calculation: Calculation, printer: Printer, most: int | None) -> list[list[Picture]]:
    if most is None:
        return in_rows(figures_of(calculation), printer)
    return in_rows(islice(figures_of(calculation) if most else (), most), printer, widen=False)


def or_warning(
    part: Part, faults: list[Note], what: str, make: Callable[[], Iterable[T]]
) -> list[T]:
    """A plugin's fault in one section must not cost the report of the whole bridge."""
    try:
        return list(make())
    except Exception as error:
        if os.environ.get(DEBUG):
            raise
        cause = f"{type(error).__name__}: {str(error)[:300]}"
        text = f"The {what} of '{_maker(part)}' could not be printed ({cause})."
        faults.append(Note("warning", f"{text} Report this to its plugin's author."))
        return []


def _maker(part: Part) -> str:
    if isinstance(part, AnalysisResult):
        return part.model
    if isinstance(part, PlannedInspection):
        return part.policy
    return part.type if isinstance(part, LoadingResult) else part.id


def figures_of(calculation: Calculation) -> Iterable[Figure]:
    return calculation.figures() if callable(calculation.figures) else calculation.figures


def notes(given: Iterable[Note], printer: Printer) -> list[Pair]:
    """Return those that must catch the eye."""
    return [(KINDS[k][0], printer.prose(text)) for k, text in dict.fromkeys(given) if k in _LOUD]


def small_print(given: Iterable[Note], printer: Printer) -> list[Pair]:
    """Return the others, as a paragraph for each kind."""
    texts: dict[str, list[str]] = {}
    for kind, text in dict.fromkeys(given):
        if kind not in _LOUD:
            texts.setdefault(KINDS[kind][1], []).append(sentence(printer.prose(text)))
    return [(heading, " ".join(said)) for heading, said in texts.items()]


def numbers_of(step: Step, printer: Printer) -> formulas.Numbers:
    """A count needs no unit in a formula."""
    terms = {symbol: printer.parts(value, WORKING_DIGITS) for symbol, value in step.terms.items()}
    return {symbol: (n, "" if unit == "cycles" else unit) for symbol, (n, unit) in terms.items()}


def _line(step: Step, footnotes: list[str], printer: Printer) -> Line:
    in_symbols = formulas.as_html(step.formula)
    numbers, source = numbers_of(step, printer), step.source
    in_numbers = formulas.as_html(step.formula, numbers)
    if source in footnotes:
        start = shortened(re.split("[:;] ", source)[0], LONGEST_SOURCE - 20)
        source = f"{start} [{footnotes.index(source) + 1}]"
    return Line(
        title=printer.prose(step.title),
        symbol=formulas.as_html(step.symbol),
        in_symbols=in_symbols,
        in_numbers=Markup() if in_numbers == in_symbols else in_numbers,
        result=printer.value(step.result, WORKING_DIGITS),
        source=source,
        long=len(formulas.as_text(step.formula, numbers)) > LONGEST_NARROW_FORMULA,
    )
