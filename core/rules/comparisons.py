"""`structure.use == 'rail'` is never true, so its rule would silently judge nothing."""

import re
from collections.abc import Iterator
from itertools import chain
from typing import Any, Literal, get_args, get_origin

from rivetwise.core.contracts.bridge import Structure
from rivetwise.core.contracts.loading import Basis
from rivetwise.core.contracts.model import LoadingType
from rivetwise.core.errors import Problems, suggest
from rivetwise.core.fields import unwrap
from rivetwise.core.registry import Registry
from rivetwise.core.rules.expressions import Expression
from rivetwise.core.rules.schema import Rule, RulesetFile, Selection, expressions_of
from rivetwise.core.rules.settings import expressions_in
from rivetwise.core.text import quote


def words_compared(policy: RulesetFile) -> dict[str, set[str]]:
    words: dict[str, set[str]] = {}
    for _, name, word in comparisons_in(policy):
        if isinstance(word, str):
            words.setdefault(name, set()).add(word)
    return words


def letters_of(word: str) -> str:
    """Return what two spellings of one word share."""
    return re.sub(r"[\s_-]", "", word.lower()).rstrip(".")


def check_comparisons(policy: RulesetFile, registry: Registry, problems: Problems) -> None:
    types, kinds = _types(registry), dict[str, str]()
    for expression, name, other in comparisons_in(policy):
        if hint := _why_never(types.get(name), other):
            shown = quote(other) if isinstance(other, str) else other
            problems.add(f"{name} is never {shown}. {hint}", expression.text.where)
        elif name == "detail.kind" and isinstance(other, str):
            first = kinds.setdefault(letters_of(other), other)
            if first != other:
                message = f"the kind {quote(other)} is spelt '{first}' elsewhere; use one spelling"
                problems.add(message, expression.text.where)


def comparisons_in(policy: RulesetFile) -> Iterator[tuple[Expression, str, str | float]]:
    owners: tuple[Selection | Rule, ...] = (
        *policy.analyses.values(),
        *policy.rules.values(),
        *policy.schedule.values(),
    )
    values = [policy.loadings, policy.derived, *(one.value for one in policy.assume.values())]
    for expression in chain(*map(expressions_of, owners), expressions_in(values)):
        yield from ((expression, name, other) for name, other in expression.comparisons)
        for pair in (pair for pair in expression.pairs if "detail.kind" in pair):
            for name in (side.removeprefix("parameters.") for side in pair):
                given = policy.parameters[name].value if name in policy.parameters else []
                kinds = given if isinstance(given, list | dict) else [given]
                yield from ((expression, "detail.kind", k) for k in kinds if isinstance(k, str))


def _types(registry: Registry) -> dict[str, Any]:
    """Return, by a name such as `detail.width`, its type, or the list of what it may be."""
    types: dict[str, Any] = {
        "loading.basis": list(get_args(Basis)),
        "loading.type": [kind.name for kind in registry.all(LoadingType)],
    }
    for root, fields in (
        ("structure", Structure.model_fields),
        ("detail", registry.facts.fields),
        ("material", registry.properties.fields),
    ):
        for name, field in fields.items():
            declared = unwrap(field)[0]
            is_choice = get_origin(declared) is Literal
            types[f"{root}.{name}"] = list(get_args(declared)) if is_choice else declared
    return types


def _why_never(declared: Any, other: str | float) -> str:
    if isinstance(declared, list):
        return "" if other in declared else suggest(str(other), map(str, declared))
    if not isinstance(other, str):
        return f"It is text, so write '{other}', in quotes." if declared is str else ""
    if declared is bool:
        return "Write true, with no quotes."
    if declared in (float, int):
        return "Write a bare number, in mm, MPa, kN or years, with no quotes."
    return ""
