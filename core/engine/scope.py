"""The names that a ruleset's expressions see for one detail."""

import math
from collections.abc import Callable, Mapping
from datetime import date
from functools import cache, partial
from typing import Any

from rivetwise.core.contracts.loading import years_between
from rivetwise.core.contracts.working import Value
from rivetwise.core.engine.case import DetailCase
from rivetwise.core.engine.provenance import Read, Trail
from rivetwise.core.errors import MissingFact, NotAssessable, nearest
from rivetwise.core.files.free_values import Day, Entries
from rivetwise.core.result.model import PlannedInspection
from rivetwise.core.rules.values import View, absent, seen


class _Extra(Entries):
    """A detail's free facts. Each that is read counts as used."""

    def __init__(self, facts: Mapping[str, Any], trail: Trail) -> None:
        super().__init__(facts)
        self._trail = trail

    def key_for(self, wanted: object) -> str:
        key = super().key_for(wanted)
        self._trail.append(Read("facts", f"extra.{key}"))
        return key

    def lack(self, wanted: object) -> Exception:
        near = nearest(str(wanted), self)
        hint = f" Is it '{near}', spelt another way?" if near else ""
        message = f"missing; the ruleset reads it, so add it.{hint}"
        return MissingFact(message, field=f"extra.{wanted}")


def add_names(case: DetailCase) -> None:
    scope = case.scope
    scope["derived"] = _view("derived", partial(_derived, case), case.trail)
    scope["schedule"] = View(partial(_planned, case))
    for name in case.context.ruleset.removed:
        scope[name] = not_for_this_detail(name)
    scope["detail"] = _view("detail", partial(_fact, case), case.trail)
    for name, look_up in (("material", _property), ("loading", _loading_value)):
        if name in case.values or name in case.context.ruleset.policy.assume:
            scope[name] = _view(name, partial(look_up, case), case.trail)
        else:
            scope[name] = absent(partial(case.missing, name))


def analysis_view(name: str, values: Mapping[str, Value], trail: Trail) -> View:
    return _view(name, partial(_value, name, values), trail)


@cache
def not_for_this_detail(name: str) -> object:
    advice = f"'{name}' is not run for this detail; test first that '{name} is defined'"
    return absent(lambda: ValueError(advice))


@cache
def without_result(name: str) -> object:
    return absent(lambda: NotAssessable(f"It needs the analysis '{name}', which gave no result."))


def _view(root: str, look_up: Callable[[str], object], trail: Trail) -> View:
    """A name is looked up once, but what it rests on is noted each time that it is read."""
    known: dict[str, tuple[object, Trail]] = {}

    def noting(name: str) -> object:
        if name in known:
            value, marks = known[name]
            trail.extend(marks)
            return value
        start = len(trail)
        value = look_up(name)
        trail.append(Read(root, name, value))
        known[name] = value, _once_each(trail[start:])
        return value

    return View(noting)


def _fact(case: DetailCase, name: str) -> object:
    if name == "extra":
        return _Extra(case.detail.extra, case.trail)
    if name == "stated":
        return list(case.detail.facts)
    if name == "crack_detected":
        return case.crack_detected
    if name not in (fields := case.context.registry.facts.fields):
        return absent(lambda: ValueError(f"there is no fact '{name}'"))
    try:
        known = case.knows(name)
    except MissingFact as error:  # Its assumption rests on another that is left out.
        return absent(partial(MissingFact, error.problems))
    if known:
        return Day(case.values[name]) if name == "installed" else seen(case.plain[name])
    if isinstance(default := fields[name].default, bool | int | float):
        return seen(case.context.registry.facts.read({name: default})[1][name])
    return [] if name == "inspections" else absent(partial(case.missing, name))


def _derived(case: DetailCase, name: str) -> object:
    if (expression := case.context.ruleset.policy.derived.get(name)) is None:
        return absent(lambda: ValueError(f"nothing is derived as '{name}'"))
    return expression.evaluate(case.scope)


def _once_each(marks: Trail) -> Trail:
    """Or values that read each other would double the trail at every step."""
    return list({id(mark): mark for mark in marks}.values())


def _planned(case: DetailCase, name: str) -> object:
    if (planned := case.schedule.get(name)) is None:
        return not_for_this_detail(f"schedule.{name}")

    def look_up(key: str) -> object:
        values = _values_of(planned, case.context.structure.assessed)
        value = seen(values[key]) if key in values else _value(f"schedule.{name}", {}, key)
        case.trail.append(Read("schedule", f"{name}.{key}", value))
        return value

    return View(look_up)


def _values_of(planned: PlannedInspection, assessed: date) -> dict[str, Value | date]:
    """An inspection that was never made counts as overdue."""
    since, due = planned.last_inspection, planned.due
    return {
        **planned.values,
        **{name: day for name, day in (("due", due), ("last_inspection", since)) if day},
        "interval": Value(planned.interval, "year"),
        "method": Value(planned.method),
        "overdue": Value(bool(due and (planned.last is None or due < assessed))),
        "years_since_inspection": Value(
            years_between(since, assessed) if since else math.inf, "year"
        ),
    }


def _property(case: DetailCase, name: str) -> object:
    materials = case.context.materials
    sheet = materials.sheet(case.required("material"))
    if name == "name":
        return sheet.name
    if name not in sheet.properties:
        return absent(lambda: MissingFact([materials.lack(sheet.name, name)]))
    case.trail += sheet.marks(name)
    return seen(sheet.properties[name].value)


def _loading_value(case: DetailCase, name: str) -> object:
    if name == "type":
        return case.context.loadings.get(case.required("loading")).result.type
    loading = case.loading
    if name == "basis":
        return loading.basis
    if name not in loading.values:
        return absent(lambda: MissingFact(f"this loading gives no {name}", field="loading"))
    return seen(loading.values[name])


def _value(root: str, values: Mapping[str, Value], name: str) -> object:
    if name not in values:
        advice = f"'{root}' gives no {name} for this detail; test first that it 'is defined'"
        return absent(lambda: ValueError(advice))
    return seen(values[name])
