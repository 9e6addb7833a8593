"""Finds a ruleset's mistakes before any bridge meets it, even in a branch that would never run."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import Any

from rivetwise.core.contracts.bridge import Structure
from rivetwise.core.contracts.loading import LOADING_VALUES
from rivetwise.core.contracts.members import MemberType
from rivetwise.core.contracts.model import DamageModel, InspectionPolicy, LoadingType
from rivetwise.core.errors import InputError, Problems, suggest
from rivetwise.core.fields import Declaration
from rivetwise.core.files.listed import screening_type
from rivetwise.core.registry import Registry
from rivetwise.core.rules.comparisons import check_comparisons
from rivetwise.core.rules.expressions import Expression, Reference
from rivetwise.core.rules.layering import Layer, entries, ids_in
from rivetwise.core.rules.sandbox import FUNCTIONS
from rivetwise.core.rules.schema import Rule, RulesetFile, Selection, expressions_of, names_in
from rivetwise.core.rules.settings import expressions_in
from rivetwise.core.text import where_is
from rivetwise.core.validation import fields_by_key, validated

Names = Mapping[str, Collection[str] | None]
"""The names that an expression may read, each with its attributes; None allows any."""

_NOT_ASSUMABLE = ("id", "kind", "inspections", "loading")


def check_ruleset(
    policy: RulesetFile, typed: dict[str, Any], layers: Sequence[Layer], registry: Registry
) -> None:
    problems = Problems()
    general: Names = {
        **dict.fromkeys(FUNCTIONS, ()),
        "structure": Structure.model_fields,
        "parameters": policy.parameters,
    }
    for name, settings in policy.loadings.items():
        with problems.gathering(f"loadings.{name}", where_is(typed, ("loadings", name))):
            _check_settings(registry.get(LoadingType, name).settings, settings, problems, name)
            _check_names(expressions_in(settings), general)
    of_facts = {**general, **_detail_names(registry)}
    with problems.gathering("members", where_is(typed, ("members",))):
        _check_members(policy, registry, general, problems)
    of_detail = {**of_facts, "derived": policy.derived}
    with problems.gathering("derived"):
        _check_names(policy.derived.values(), of_detail)
        reads = {name: one.references for name, one in policy.derived.items()}
        needs = {name: {n for root, n in reads[name] if n and root == "derived"} for name in reads}
        _refuse_circle(needs, "values", lambda name: policy.derived[name])
    for name, assumption in policy.assume.items():
        with problems.gathering("assume", where_is(typed, ("assume", name))):
            if name not in registry.facts.fields or name in _NOT_ASSUMABLE:
                known = registry.facts.fields.keys() - _NOT_ASSUMABLE
                raise InputError(f"no such fact can be assumed. {suggest(name, known)}", field=name)
            _check_names(expressions_in(assumption.value), of_detail)
            if not any(expressions_in(assumption.value)):
                registry.facts.read({name: assumption.value})
    analyses = _check_analyses(policy, typed, registry, of_facts, problems)
    names = {**dict.fromkeys(ids_in(layers, "analyses")), **of_detail, **analyses}
    later = {"status": (), "schedule": ids_in(layers, "schedule"), **names}
    for name, entry in policy.schedule.items():
        with problems.gathering(f"schedule {name}", where_is(typed, ("schedule", name, "policy"))):
            declaration = registry.get(InspectionPolicy, entry.policy).settings
            _check_settings(declaration, entry.settings, problems, f"schedule {name}")
            for key, field in fields_by_key(declaration).items():
                if field.is_required() and key not in entry.settings:
                    raise InputError("missing; add it under 'with'", field=key)
    owners: list[tuple[str, Mapping[str, Selection | Rule], Names]] = [
        ("analysis", policy.analyses, names),
        ("rule", policy.rules, later),
        ("schedule", policy.schedule, later),
    ]
    former = set(_values_of_all_models(layers, registry))
    for noun, by_name, readable in owners:
        for name, owner in by_name.items():
            expressions = list(expressions_of(owner))
            # An inherited rule may test for a value of a model that has been replaced.
            excused = former & {one for expression in expressions for one in expression.tested}
            with problems.gathering(f"{noun} {name}"):
                _check_names(expressions, readable, excused)
    check_comparisons(policy, registry, problems)
    problems.raise_any()


def _check_members(
    policy: RulesetFile, registry: Registry, names: Names, problems: Problems
) -> None:
    if kind := screening_type(registry):
        _check_settings(kind.settings, policy.members, problems, "members")
    given = {name for one in registry.all(MemberType) for name in one.gives}
    readable = {**names, "detail": registry.facts.fields, "member": given}
    _check_names(expressions_in(policy.members), readable)


def analysis_order(policy: RulesetFile) -> tuple[str, ...]:
    """Return the analyses as they are written, but each after those that it reads."""
    needs = {
        name: names_in(entry) & policy.analyses.keys() for name, entry in policy.analyses.items()
    }
    _refuse_circle(needs, "analyses", lambda name: next(expressions_of(policy.analyses[name])))
    order: dict[str, None] = {}
    while len(order) < len(needs):
        order[next(n for n in needs if n not in order and needs[n] <= order.keys())] = None
    return tuple(order)


def _refuse_circle(
    needs: Mapping[str, set[str]], what: str, expression_of: Callable[[str], Expression]
) -> None:
    try:
        TopologicalSorter(needs).prepare()
    except CycleError as error:
        circle = error.args[1]
        where = expression_of(circle[0]).text.where
        raise InputError(f"{what} read each other: {' → '.join(circle)}", where=where) from None


def _values_of_all_models(layers: Iterable[Layer], registry: Registry) -> Iterator[Reference]:
    gives = {model.name: model.gives for model in registry.all(DamageModel)}
    for layer in layers:
        for name, entry in entries(layer, "analyses").items():
            model = entry.get("model") if isinstance(entry, dict) else None
            yield from ((name, value) for value in gives.get(str(model), ()))


def _detail_names(registry: Registry) -> Names:
    given = {name for kind in registry.all(LoadingType) for name in kind.gives}
    return {
        "detail": {"extra", "stated", "crack_detected", *registry.facts.fields},
        "material": {"name", *registry.properties.fields},
        "loading": {"type", "basis", *LOADING_VALUES, *given},
    }


def _check_analyses(
    policy: RulesetFile, typed: dict[str, Any], registry: Registry, taken: Names, problems: Problems
) -> Names:
    names: dict[str, Collection[str] | None] = dict.fromkeys(policy.analyses)
    for name, entry in policy.analyses.items():
        with problems.gathering(f"analysis {name}", where_is(typed, ("analyses", name, "model"))):
            if name in taken:
                raise InputError("expressions use this name already; choose another id")
            model = registry.get(DamageModel, entry.model)
            names[name] = model.gives
            _check_settings(model.settings, entry.settings, problems, f"analysis {name}")
    return names


def _check_settings(
    declaration: type[Declaration], settings: dict[str, Any], problems: Problems, subject: str
) -> None:
    """Check what is written out. An expression, an override or a bridge may yet supply the rest."""
    known = fields_by_key(declaration)
    written = {
        key: value if key in known else None
        for key, value in settings.items()
        if key not in known or not any(expressions_in(value))
    }
    try:
        validated(declaration, written)
    except InputError as error:
        for problem in error.problems:
            if problem.field.partition(".")[0] in written:
                problems.add(problem.message, problem.where, subject, problem.field)


def _check_names(
    expressions: Iterable[Expression], names: Names, excused: Collection[Reference] = ()
) -> None:
    problems = Problems()
    for expression in expressions:
        where = expression.text.where
        if re.fullmatch(r"[a-z]+(-[a-z]+)+", expression.text):
            problems.add(f"write a condition, as in: detail.kind == '{expression.text}'", where)
            continue
        for root, attribute in sorted(expression.references.difference(excused), key=str):
            if root not in names:
                problems.add(f"there is no name '{root}'. {suggest(root, names)}", where)
            elif attribute and (known := names[root]) is not None and attribute not in known:
                problems.add(f"{root} has no '{attribute}'. {suggest(attribute, known)}", where)
    problems.raise_any()
