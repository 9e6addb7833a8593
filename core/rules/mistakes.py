"""A ruleset's likely mistakes. They get warnings, since each might be meant."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from rivetwise.core.contracts.bridge import KINDS
from rivetwise.core.contracts.model import DamageModel, InspectionPolicy, LoadingType
from rivetwise.core.errors import InputError, nearest
from rivetwise.core.files.free_values import Entries, TypedNumber
from rivetwise.core.registry import Registry
from rivetwise.core.rules.comparisons import comparisons_in
from rivetwise.core.rules.expressions import Scope
from rivetwise.core.rules.schema import RulesetFile
from rivetwise.core.rules.settings import expressions_in, worked_out
from rivetwise.core.text import quote
from rivetwise.core.validation import validated

LIKE_A_USUAL_KIND = 0.8
LIKE_ANOTHER_KIND = 0.88
"""An owner's kinds may differ by a letter, as `gusset-a` and `gusset-b` do."""


def misspelt_kinds(policy: RulesetFile) -> Iterator[str]:
    """A rule for `rivet-holes` never runs, and so passes every rivet hole."""
    places: dict[str, str] = {}
    for expression, name, kind in comparisons_in(policy):
        if name == "detail.kind" and isinstance(kind, str) and kind not in KINDS:
            places.setdefault(kind, expression.text.where)
    earlier: list[str] = []
    for kind, where in places.items():
        meant = nearest(kind, KINDS, LIKE_A_USUAL_KIND) or nearest(kind, earlier, LIKE_ANOTHER_KIND)
        earlier.append(kind)
        if meant:
            yield (
                f"{where}: the ruleset tests for the kind {quote(kind)}, which a detail of the "
                f"kind {quote(meant)} doesn't have. If that is the one meant, correct the spelling."
            )


def numbers_without_units(policy: RulesetFile, registry: Registry) -> list[str]:
    """Try the settings that need no bridge. The others are found as they are used."""
    values = {name: one.value for name, one in policy.parameters.items()}
    bare = {name for name, value in values.items() if _has_bare_number(value)}
    scope = Scope(parameters=Entries(values))
    owners: list[tuple[Any, str, dict[str, Any]]] = [
        *((LoadingType, name, settings) for name, settings in policy.loadings.items()),
        *((DamageModel, one.model, one.settings) for one in policy.analyses.values()),
        *((InspectionPolicy, one.policy, one.settings) for one in policy.schedule.values()),
    ]
    for kind, name, settings in owners:
        for key, setting in settings.items():
            read = {one for each in expressions_in(setting) for one in each.references}
            if {root for root, _ in read} == {"parameters"} and bare & {n for _, n in read}:
                with suppress(InputError):  # The other settings are missing.
                    validated(registry.get(kind, name).settings, worked_out({key: setting}, scope))
    return list(dict.fromkeys(scope.warnings))


def _has_bare_number(value: object) -> bool:
    if isinstance(value, dict | list):
        return any(map(_has_bare_number, value.values() if isinstance(value, dict) else value))
    return isinstance(value, TypedNumber) and value.unit is None
