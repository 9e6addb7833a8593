"""A result as strict JSON."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, cast

from pydantic_core import to_json

from rivetwise.core.contracts.working import Calculation, Note, Value
from rivetwise.core.fields import in_result_units
from rivetwise.core.result import shape
from rivetwise.core.result.parts import DetailResult, Finding, PlannedInspection, Worked

if TYPE_CHECKING:
    from rivetwise.core.result.whole import Result, RulesetResult


def as_json(result: "Result") -> bytes:
    return b"".join(json_pieces(result))


def json_pieces(result: "Result") -> Iterator[bytes]:
    """Yield the JSON a detail at a time, as all of it may be larger than the result."""
    before, key, after = dumps(_without_details(result)).partition(b'\n "details": [')
    yield before + key
    for index, detail in enumerate(result.details):
        lines = b"\n" + dumps(_detail(detail)).rstrip()
        yield b"," * bool(index) + lines.replace(b"\n", b"\n  ")
    yield b"\n " + after


def dumps(data: object) -> bytes:
    return to_json(data, indent=1, inf_nan_mode="null", fallback=_plain) + b"\n"


def _plain(value: Any) -> object:
    return value.tolist() if hasattr(value, "tolist") else str(value)


def _without_details(result: "Result") -> shape.Result:
    return {
        "format": 1,
        "status": result.status,
        "scope": {"covers": dict(result.covers), "not_checked": result.not_checked},
        "structure": result.structure.model_dump(exclude_none=True),
        "units": result.units,
        "sign_off": {role: who.model_dump() for role, who in result.sign_off.items()},
        "ruleset": _ruleset(result.ruleset),
        "loadings": {
            name: {
                "type": one.type,
                "basis": one.calculation.basis if one.calculation else None,
                **_worked(one, one.calculation or Calculation()),
            }
            for name, one in result.loadings.items()
        },
        "details": [],
        "notes": _notes(result.notes),
        "inputs": [
            {"name": one.name, "role": one.role, "sha256": one.sha256, "size": one.size}
            for one in result.inputs
        ],
        "versions": {
            "rivetwise": result.version,
            "plugins": [cast(shape.Plugin, vars(provider)) for provider in result.plugins],
        },
    }


def quantity(value: Value) -> shape.Quantity:
    number, unit = value
    if isinstance(number, bool | str):
        return {"value": number, "unit": unit}
    if number == math.inf:
        return {"value": None, "unbounded": True}
    if number == -math.inf:
        return {"value": None, "unbounded": True, "negative": True}
    number, unit = in_result_units(number, unit)
    return {"value": number, "unit": unit}


def _quantities(values: Mapping[str, Value]) -> dict[str, shape.Quantity]:
    return {name: quantity(value) for name, value in values.items()}


def _notes(notes: Iterable[Note]) -> list[shape.Note]:
    return [{"kind": kind, "text": text} for kind, text in notes]


def _ruleset(ruleset: "RulesetResult") -> shape.Ruleset:
    return {
        "id": ruleset.id,
        "title": ruleset.title,
        "version": ruleset.version,
        "extends": list(ruleset.extends),
        "chosen": ruleset.chosen,
        "parameters": {
            one.name: cast(shape.Parameter, {k: v for k, v in vars(one).items() if k != "name"})
            for one in ruleset.parameters
        },
    }


def _worked(worked: Worked, calculation: Calculation) -> shape.Worked:
    return {
        "title": worked.title,
        "source": worked.source,
        "settings": dict(worked.settings),
        "values": _quantities(calculation.values),
        "working": [
            {
                "title": step.title,
                "symbol": step.symbol,
                "result": quantity(step.result),
                "formula": step.formula,
                "terms": _quantities(step.terms),
                "source": step.source,
            }
            for step in calculation.working
        ],
        "listings": [
            {
                "title": listing.title,
                "columns": list(listing.columns),
                "rows": [list(map(quantity, row)) for row in listing.rows],
            }
            for listing in calculation.listings
        ],
        "notes": _notes(calculation.notes),
    }


def _detail(detail: DetailResult) -> shape.Detail:
    return {
        "id": detail.id,
        "kind": detail.kind,
        "location": detail.location,
        "status": detail.status,
        "crack_detected": detail.crack_detected,
        "material": detail.material,
        "loading": detail.loading,
        "facts": [cast(shape.Fact, vars(fact)) for fact in detail.facts],
        "properties": [cast(shape.Property, vars(one)) for one in detail.properties],
        "inspections": [one.model_dump(exclude_none=True) for one in detail.inspections],
        "analyses": {
            name: {
                "model": one.model,
                "clause": one.clause,
                "superseded": one.superseded,
                **_worked(one, one.calculation),
            }
            for name, one in detail.analyses.items()
        },
        "findings": [_finding(finding) for finding in detail.findings],
        "schedule": [_planned(planned) for planned in detail.schedule],
        "inspection": inspection_data(detail.inspection) if detail.inspection else None,
        "notes": _notes(detail.notes),
    }


def _finding(finding: Finding) -> shape.Finding:
    return cast(shape.Finding, vars(finding) | {"evidence": _quantities(finding.evidence)})


def inspection_data(planned: PlannedInspection) -> shape.Inspection:
    later = planned.calculation.later_interval
    return {
        "id": planned.id,
        "interval": quantity(Value(planned.interval, "year")),
        "later_interval": None if later is None else quantity(Value(later, "year")),
        "method": planned.method,
        "due": planned.due,
        "last": planned.last,
        "reason": planned.calculation.reason,
    }


def _planned(planned: PlannedInspection) -> shape.Planned:
    plan = planned.calculation
    return {
        **inspection_data(planned),
        "policy": planned.policy,
        "clause": planned.clause,
        "look_for": plan.look_for,
        "crack_length": quantity(plan.crack_length) if plan.crack_length else None,
        **_worked(planned, plan),
    }
