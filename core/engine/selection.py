"""What an analysis and an entry of the schedule share: whom they are for, and their settings."""

from dataclasses import dataclass
from typing import Any

from rivetwise.core.contracts.messages import Message
from rivetwise.core.engine.case import DetailCase
from rivetwise.core.engine.provenance import names_read
from rivetwise.core.errors import InputError, Problems
from rivetwise.core.fields import Declaration
from rivetwise.core.files.table_rows import Entry
from rivetwise.core.rules.expressions import Expression
from rivetwise.core.rules.sandbox import FUNCTIONS
from rivetwise.core.rules.schema import Selection
from rivetwise.core.rules.settings import expressions_in, worked_out
from rivetwise.core.text import quote
from rivetwise.core.validation import validated

NO_REASON = "no reason given"
_SAME_FOR_ALL_DETAILS = {"parameters", "structure", *FUNCTIONS}


@dataclass(frozen=True)
class Prepared:
    facts: Declaration
    settings: Declaration
    plain: dict[str, Any]
    clause: str


def holds(condition: Expression | None, case: DetailCase) -> bool:
    """A number or a word is no verdict: `require: hole_crack.years` must not pass."""
    if condition is None:
        return True
    value = condition.evaluate(case.scope)
    if type(value) is bool:
        return value
    if not isinstance(value, str) or value not in (True, False):
        raise condition.fault(f"gives {quote(value)}, and not true or false")
    return bool(value)


def text_of(message: Expression | None, case: DetailCase) -> str:
    text = message.evaluate(case.scope) if message else ""
    return text if isinstance(text, Message) else " ".join(text.split())


def prepare(entry: Selection, record: Any, case: DetailCase, override: Entry) -> Prepared:
    """Read a model's or a policy's facts and settings, with all their faults at once."""
    problems = Problems()
    with problems.gathering():
        facts = case.facts(record.facts)
    clause = text_of(entry.clause, case)
    given, sources = {}, {}
    for key, setting in entry.settings.items():
        if key not in override:
            try:
                given[key], source = _worked_out(key, setting, case)
                sources[key] = source or clause
            except InputError as error:
                problems.take(error)
    problems.raise_any()
    own = {key: value for key, value in override.items() if key != "reason"}
    case.sources = sources | dict.fromkeys(own, f"Override: {override.get('reason', NO_REASON)}")
    given = {key: value for key, value in given.items() if value is not None}
    if own:
        return Prepared(facts, *_validated(record.settings, given | own), clause)
    units = [getattr(value, "unit", None) for value in given.values()]
    key_of_values = ("settings", id(entry), repr(given), *units)
    settled = case.context.once(key_of_values, lambda: _validated(record.settings, given))
    return Prepared(facts, *settled, clause)


def _validated(declaration: type[Declaration], given: Entry) -> tuple[Declaration, dict[str, Any]]:
    settings = validated(declaration, given, other_keys=["reason"])
    return settings, settings.model_dump(exclude_none=True, by_alias=True)


def _worked_out(key: str, setting: object, case: DetailCase) -> tuple[Any, str]:
    """Return a setting's value, and the clauses of the parameters that it rests on."""
    if isinstance(setting, str):
        return setting, ""
    context, start = case.context, len(case.trail)
    if (known := context.constants.get(id(setting))) is not None:
        case.trail += known[2]
        return known[:2]
    value = worked_out(setting, case.scope, key)
    marks, parameters = case.trail[start:], context.ruleset.policy.parameters
    clauses = (parameters[name].clause for name in names_read(marks, "parameters"))
    source = "; ".join(dict.fromkeys(filter(None, clauses)))
    if id(setting) not in context.constants:
        context.constants[id(setting)] = (value, source, marks) if _is_constant(setting) else None
    return value, source


def _is_constant(setting: object) -> bool:
    roots = {root for one in expressions_in(setting) for root, _ in one.references}
    return roots <= _SAME_FOR_ALL_DETAILS
