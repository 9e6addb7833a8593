"""The faults in what a record returns, kind by kind."""

import math
from collections.abc import Callable, Iterator
from datetime import date
from itertools import islice, pairwise
from typing import Any

import numpy as np
from pydantic import TypeAdapter

from rivetwise.core.contracts.bridge import Method
from rivetwise.core.contracts.context import DeclarationT
from rivetwise.core.contracts.geometry import Crack, Geometry
from rivetwise.core.contracts.growth import GrowthLaw, GrowthRate
from rivetwise.core.contracts.loading import LOADING_VALUES, Loading, StressMeaning
from rivetwise.core.contracts.model import (
    Analysis,
    Case,
    DamageModel,
    InspectionPolicy,
    LoadingType,
    Plan,
)
from rivetwise.core.contracts.tables import Source
from rivetwise.core.engine.loadings import with_values
from rivetwise.core.engine.plugin_faults import checked
from rivetwise.core.errors import InputError, suggest
from rivetwise.core.files.listed import listed_facts
from rivetwise.core.registry import Registry
from rivetwise.core.testing.working import calculation_faults, figure_faults, step_faults

SIZES_TRIED = 25
ROWS_TRIED = 1000
_RETURNS: dict[type, type[Any]] = {
    Geometry: Crack,
    GrowthLaw: GrowthRate,
    DamageModel: Analysis,
    InspectionPolicy: Plan,
    LoadingType: Loading,
}


def outcome_faults(
    record: Any, outcome: Any, again: Callable[[], Any], first: bool
) -> Iterator[str]:
    """Only the `first` outcome is drawn and worked out `again`, since both may be slow."""
    checked(outcome, next(kind for of, kind in _RETURNS.items() if isinstance(record, of)))
    yield from calculation_faults(outcome)
    yield from figure_faults(outcome, draw=first)
    if isinstance(outcome, Crack):
        yield from _crack_faults(outcome)
    elif not isinstance(outcome, GrowthRate):
        usual = LOADING_VALUES if isinstance(outcome, Loading) else {}
        for name in sorted(outcome.values.keys() - record.gives.keys() - usual.keys()):
            yield f"the value '{name}' is not in `gives`, so no rule can read it"
    if isinstance(outcome, Plan):
        yield from _plan_faults(outcome)
    if isinstance(outcome, Loading):
        yield from _loading_faults(outcome)
    if first and not getattr(record, "slow", False) and _answer(again()) != _answer(outcome):
        yield "a second run gave another answer, so no report could be verified; seed it"


def _answer(outcome: Any) -> list[object]:
    values = with_values(outcome).values if isinstance(outcome, Loading) else outcome.values
    steps = [step.result for step in outcome.working]
    return [dict(values), steps, getattr(outcome, "interval", None)]


def _crack_faults(crack: Crack) -> Iterator[str]:
    if not 0 < crack.smallest <= crack.largest < math.inf or crack.largest > crack.edge:
        yield "its sizes must hold 0 < smallest ≤ largest ≤ edge, and largest must be finite"
        return
    sizes = np.geomspace(crack.smallest, crack.largest, SIZES_TRIED)
    factors = np.asarray(crack.factor(sizes))
    if factors.shape != sizes.shape:
        yield "`factor` must return one F for each size"
    elif not np.all(np.isfinite(factors) & (factors > 0)):
        yield "F must be finite and above zero at each size from smallest to largest"
    elif crack.explain:
        for at in (0, SIZES_TRIED // 2, -1):
            for step in crack.explain(float(sizes[at]), float(factors[at])):
                yield from step_faults(step)


def _plan_faults(plan: Plan) -> Iterator[str]:
    if not plan.reason.strip():
        yield "its plan gives no reason"
    for method in (plan.method, *(plan.accepts or ())):
        if not _is_method(method):
            yield f"no inspection in a bridge file can have the method '{method}'"


def passing_faults(outcome: object, given: object, registry: Registry) -> Iterator[str]:
    """Yield the faults in what is passed on. `given` is a loading's settings."""
    meant = isinstance(given, StressMeaning) and (given.basis, given.includes)
    if meant and isinstance(outcome, Loading) and (outcome.basis, outcome.includes) != meant:
        yield "it must pass the `basis` and `includes` of its settings on"
    if isinstance(outcome, Plan) and outcome.entered_in not in (lists := listed_facts(registry)):
        yield f"`entered_in` must name a listed fact. {suggest(outcome.entered_in, lists)}"


def _is_method(method: str) -> bool:
    try:
        return bool(TypeAdapter(Method).validate_python(method) == method)
    except ValueError:
        return False


def _loading_faults(loading: Loading) -> Iterator[str]:
    with_values(loading)
    if not -1 < loading.growth < math.inf:
        yield "its growth must be a finite share a year, above -1"
    ends = [period.until for period in loading.periods]
    if ends and (ends[-1] != date.max or any(a >= b for a, b in pairwise(ends))):
        yield "its periods must be in order, and the last must run until date.max"


def source_faults(source: object) -> Iterator[str]:
    if not isinstance(source, Source):
        yield f"`open` returned {type(source).__name__}, and not a Source"
        return
    rows = list(islice(source.rows(), ROWS_TRIED))
    if any(len(cells) != len(source.columns) for _, cells in rows):
        yield "each row must have one cell for each column"
    if any(a >= b for a, b in pairwise(line for line, _ in rows)):
        yield "the rows' line numbers must rise"
    if len(list(islice(source.rows(), ROWS_TRIED))) != len(rows):
        yield "a second reading gave other rows"
    channels = [index for index, column in enumerate(source.columns) if column.role == "channel"]
    try:
        blocks = list(islice(source.blocks(channels[0]), 1)) if channels else []
    except InputError:  # A table may hold text, which is no fault of its format.
        return
    for block in blocks:
        if getattr(block.values, "dtype", None) != np.float64 or block.values.ndim != 1:
            yield "a block's values must be a flat array of float64"
        elif block.times is not None and block.times.shape != block.values.shape:
            yield "a block must have one time for each value"


def watched_case(case: Case, registry: Registry, faults: list[str]) -> Any:
    """Return the case, adding to `faults` whatever is asked of it that no file could state."""

    def require(declaration: type[DeclarationT], known: Any, what: str) -> None:
        unknown = sorted(declaration.model_fields.keys() - known.keys())
        faults.extend(f"it reads the {what} '{name}', which no record declares" for name in unknown)

    class Watched:
        def __getattr__(self, name: str) -> Any:
            return getattr(case, name)

        def facts(self, declaration: type[DeclarationT]) -> DeclarationT:
            require(declaration, registry.facts.fields, "fact")
            return case.facts(declaration)

        def material(self, properties: type[DeclarationT], name: str | None = None) -> DeclarationT:
            require(properties, registry.properties.fields, "property")
            return case.material(properties, name)

    return Watched()
