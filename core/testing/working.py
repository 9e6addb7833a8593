"""The faults in values, working, notes, listings and figures."""

import math
import re
from collections.abc import Iterator

import numpy as np

from rivetwise.core.contracts.figures import Axis, Contour, Figure, Numbers, Plot
from rivetwise.core.contracts.working import Calculation, Step, Value
from rivetwise.core.digits import significant_figures
from rivetwise.core.errors import PluginError
from rivetwise.core.report.content.calculations import figures_of
from rivetwise.core.report.drawing.rows import in_rows
from rivetwise.core.report.formulas import as_html
from rivetwise.core.report.printer import Printer
from rivetwise.core.testing.arithmetic import NotArithmetic, evaluate
from rivetwise.core.units import SECONDS_A_YEAR, parse_unit

TOLERANCE = 1e-3
"""What someone who checks the printed figures with a calculator could notice."""
_OWN_UNITS = (1.0, 1.0)
_OTHER_UNITS = (4448.0, 25.4)
"""The sizes of a force and of a length, in N and mm."""
_NO_SIGN_BETWEEN = re.compile(r"(?:\]\]|\d)\s*\[\[")


def calculation_faults(calculation: Calculation) -> Iterator[str]:
    for name, value in calculation.values.items():
        if fault := _value_fault(value):
            yield f"the value '{name}' {fault}"
        elif not _is_in_own_units(value):
            yield f"the value '{name}' is in {value.unit}, but rules expect N, mm, MPa and years"
    for step in calculation.working:
        yield from step_faults(step)
    for listing in calculation.listings:
        if any(len(row) != len(listing.columns) for row in listing.rows):
            yield f"each row of '{listing.title}' must have one cell for each column"
        for fault in {_value_fault(cell) for row in listing.rows for cell in row} - {""}:
            yield f"a cell of '{listing.title}' {fault}"


def unit_fault(unit: str) -> str:
    try:
        parsed = parse_unit(unit)
    except ValueError as error:
        return f"has a unit that can't be converted: {error}"
    if unit != "year" and parsed == parse_unit("year"):
        return f"is in '{unit}'; write 'year', so that the report rounds it down"
    return ""


def _value_fault(value: Value) -> str:
    if isinstance(value.value, bool | str):
        return ""
    return "is not a number" if math.isnan(value.value) else unit_fault(value.unit)


def _is_in_own_units(value: Value) -> bool:
    """A time may be in seconds, as a record's length is."""
    unit = parse_unit(value.unit if not isinstance(value.value, bool | str) else "")
    return math.isclose(unit.size, 1) or math.isclose(_in(Value(1, value.unit), _OWN_UNITS), 1)


def step_faults(step: Step) -> Iterator[str]:
    named = {"result": step.result} | {f"term {key}": term for key, term in step.terms.items()}
    faults = [f"its {name} {fault}" for name, one in named.items() if (fault := _value_fault(one))]
    for fault in faults or filter(None, [_printing_fault(step) or _arithmetic_fault(step)]):
        yield f"step '{step.title}': {fault}"


def _printing_fault(step: Step) -> str:
    if step.formula.count("{") != step.formula.count("}"):
        return "its braces don't match"
    try:
        as_html(step.symbol)
        printed = as_html(step.formula, dict.fromkeys(step.terms, ("1", "")))
    except PluginError as error:
        return str(error)
    if unknown := re.search(r"\\[A-Za-z]+", printed + as_html(step.symbol)):
        return f"the report doesn't know {unknown[0]}"
    if _NO_SIGN_BETWEEN.search(step.formula):
        return r"two numbers would be printed side by side; write the product with \cdot"
    return ""


def _arithmetic_fault(step: Step) -> str:
    numbers = [one.value for one in (step.result, *step.terms.values())]
    if any(isinstance(one, bool | str) or math.isinf(one) for one in numbers):
        return ""
    try:
        own, other = (_worked_out(step, units) for units in (_OWN_UNITS, _OTHER_UNITS))
    except NotArithmetic:
        return ""
    except (ArithmeticError, ValueError) as error:
        return f"its formula can't be worked out from its terms: {error}"
    stated = float(step.result.value)
    if not math.isclose(own, stated, rel_tol=TOLERANCE, abs_tol=1e-30):
        own_text, stated_text = (significant_figures(one, 5) for one in (own, stated))
        return f"its formula gives {own_text}, but its result is {stated_text}"
    if not math.isclose(other, stated, rel_tol=TOLERANCE, abs_tol=1e-30):
        return "its formula holds only in some units, so a report in others would be wrong"
    return ""


def _worked_out(step: Step, units: tuple[float, float]) -> float:
    """Return the formula's value in the result's unit, after working in `units`."""
    terms = {symbol: _in(value, units) for symbol, value in step.terms.items()}
    return evaluate(step.formula, terms) / _in(Value(1, step.result.unit), units)


def _in(value: Value, units: tuple[float, float]) -> float:
    unit = parse_unit(value.unit)
    sizes = map(math.pow, (*units, SECONDS_A_YEAR), unit.powers)
    return float(value.value) * unit.size / math.prod(sizes)


def figure_faults(calculation: Calculation, *, draw: bool) -> Iterator[str]:
    for figure in figures_of(calculation):
        if not isinstance(figure, Figure):
            yield f"a {type(figure).__name__} is no figure; give a Plot, a Sketch or a Contour"
            continue
        faults = list(_shape_faults(figure))
        yield from (f"figure '{figure.title}': {fault}" for fault in faults)
        if draw and not faults:
            in_rows([figure], Printer("us"))


def _shape_faults(figure: Figure) -> Iterator[str]:
    if isinstance(figure, Plot):
        for series in figure.series:
            if len(series.x) != len(series.y):
                yield f"'{series.label}' must have as many x as y"
        yield from _axis_faults(figure.x, [series.x for series in figure.series])
        yield from _axis_faults(figure.y, [series.y for series in figure.series])
    if isinstance(figure, Contour):
        if figure.points.shape != (len(figure.values), 2):
            yield "it must have one point, of two coordinates, for each value"
        yield from _axis_faults(figure.quantity, [figure.values])


def _axis_faults(axis: Axis, series: list[Numbers]) -> Iterator[str]:
    if fault := unit_fault(axis.unit):
        yield f"the axis '{axis.label}' {fault}"
    numbers = np.concatenate([[], *series])
    if not np.any(np.isfinite(numbers) & ((numbers > 0) | (not axis.log))):
        yield f"the axis '{axis.label}' has no number that it can show"
