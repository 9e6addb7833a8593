"""Runs the tests that a ruleset holds."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from rivetwise.core.contracts.loading import LOADING_VALUES
from rivetwise.core.contracts.model import DamageModel, LoadingType
from rivetwise.core.contracts.working import Value
from rivetwise.core.digits import figures
from rivetwise.core.engine.assessment import Run, assess_typed
from rivetwise.core.errors import InputError, Problems, suggest
from rivetwise.core.fields import in_result_units
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.files.table_rows import Entry
from rivetwise.core.files.workspace import Workspace
from rivetwise.core.registry import Registry
from rivetwise.core.result.model import BridgeResult, PlannedInspection
from rivetwise.core.rules.resolve import Ruleset
from rivetwise.core.rules.schema import RulesetTest
from rivetwise.core.text import Text, quote, where_is
from rivetwise.core.units import split_quantity, unit_factor

TOLERANCE = 1e-3
_BUILT, _ASSESSED = date(1905, 1, 1), date(2026, 6, 1)
_ABSENT = Value("absent")


@dataclass(frozen=True)
class Outcome:
    name: str
    faults: tuple[str, ...]
    warnings: Sequence[str]
    """Of the ruleset's own mistakes."""


def run_tests(ruleset: Ruleset, registry: Registry, inputs: Inputs) -> Iterator[Outcome]:
    for name, typed in ruleset.typed.get("tests", {}).items():
        test = ruleset.policy.tests[name]
        workspace = Workspace(ruleset.registry, inputs, name.origin.units)
        try:
            result = assess_typed(
                _bridge(name, test, ruleset), ruleset, Run(workspace, Problems())
            ).result
            faults = tuple(_faults(result, typed["expect"], ruleset, registry))
        except InputError as error:
            faults = tuple(map(str, error.about("", name.where).problems))
        yield Outcome(name, faults, [text for kind, text in workspace.notes if kind == "warning"])


def _bridge(name: Text, test: RulesetTest, ruleset: Ruleset) -> Entry:
    use = next(iter(ruleset.policy.uses), "railway")
    structure = {"name": "Test", "use": use, "built": _BUILT, "assessed": _ASSESSED}
    detail, loadings = {"id": name.reworded("test")}, dict(test.loadings)
    if test.loading:
        detail["loading"] = name.reworded("loading")
        loadings["loading"] = test.loading
    return {
        "structure": structure | test.structure,
        "materials": test.materials,
        "loadings": loadings,
        "details": [detail | test.detail],
    }


def _faults(
    result: BridgeResult, expected: Entry, ruleset: Ruleset, registry: Registry
) -> Iterator[str]:
    for place, wanted in expected.items():
        where = where_is(place)
        try:
            found = _look_up(result, place, ruleset, registry)
            if not _agrees(found, wanted):
                shown = ", ".join(wanted) if isinstance(wanted, list) else wanted
                yield f"{where}: {place}: expected {shown}, but found {_shown(found)}"
        except (ValueError, TypeError) as error:
            yield f"{where}: {place}: {error}"


def _look_up(result: BridgeResult, place: str, ruleset: Ruleset, registry: Registry) -> Value:
    detail, policy = result.details[0], ruleset.policy
    first, _, rest = place.partition(".")
    if place == "status":
        return Value(detail.status)
    if first == "rule":
        outcomes = {finding.rule: Value(finding.outcome) for finding in detail.findings}
        _require_known(rest, [*policy.rules, *policy.analyses, *outcomes])
        return outcomes.get(rest, _ABSENT)
    if first == "inspection":
        return _of_plan(detail.inspection, rest)
    if first == "schedule":
        name, _, key = rest.partition(".")
        _require_known(name, policy.schedule)
        return _of_plan(next((one for one in detail.schedule if one.id == name), None), key)
    if first == "loading":
        if (loading := result.loadings.get(detail.loading or "")) is None:
            return _ABSENT
        gives = registry.get(LoadingType, loading.type).gives
        _require_known(rest, [*LOADING_VALUES, *gives, *loading.values])
        return loading.values.get(rest, _ABSENT)
    _require_known(first, [*policy.analyses, "status", "rule", "inspection", "schedule", "loading"])
    values = detail.analyses[first].values if first in detail.analyses else {}
    _require_known(rest, [*registry.get(DamageModel, policy.analyses[first].model).gives, *values])
    return values.get(rest, _ABSENT)


def _require_known(name: str, known: Collection[str]) -> None:
    """Or a misspelt name would always be `absent`."""
    if name not in known:
        raise ValueError(f"there is no {quote(name)}. {suggest(name, known)}")


def _of_plan(planned: PlannedInspection | None, key: str) -> Value:
    if planned is None:
        return _ABSENT
    values = {
        **planned.calculation.values,
        "interval": Value(planned.interval, "year"),
        "method": Value(planned.method),
        "due": Value(planned.due.isoformat()) if planned.due else _ABSENT,
    }
    _require_known(key, values)
    return values[key]


def _agrees(found: Value, wanted: Any) -> bool:
    target, tolerance = wanted if isinstance(wanted, list) and len(wanted) == 2 else (wanted, None)
    if not isinstance(target, str) or not isinstance(tolerance, str | None):
        raise ValueError("write a word, a number, or [number, tolerance]")
    if isinstance(found.value, bool | str) or target in ("absent", "unbounded"):
        return _shown(found).lower() == target.lower()
    number, unit = in_result_units(found.value, found.unit)
    share = _number(tolerance, "") if tolerance else TOLERANCE
    if share >= 1:
        raise ValueError(f"nearly anything is within a tolerance of {tolerance}; write it as '3 %'")
    expected = _number(target, unit)
    return abs(number - expected) <= share * abs(expected)


def _number(text: str, unit: str) -> float:
    number, own = split_quantity(text)
    return number * unit_factor(own, unit) if own else number


def _shown(found: Value) -> str:
    if isinstance(found.value, bool | str):
        return str(found.value).lower() if isinstance(found.value, bool) else found.value
    number, unit = in_result_units(found.value, found.unit)
    return "unbounded" if number == math.inf else f"{figures(number, 6)} {unit}".strip()
