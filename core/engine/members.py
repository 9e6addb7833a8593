"""Assesses a member: each place that may govern as a detail, of which the worst stands for it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from functools import partial
from typing import Any

from rivetwise.core.contracts.members import MemberType, Places
from rivetwise.core.contracts.messages import Message
from rivetwise.core.contracts.model import LoadingType
from rivetwise.core.contracts.working import Note, Value
from rivetwise.core.engine.case import DetailCase
from rivetwise.core.engine.context import BridgeContext
from rivetwise.core.engine.detail import assess_detail, not_assessed
from rivetwise.core.engine.loadings import WorkedLoading
from rivetwise.core.engine.member_entries import Member
from rivetwise.core.engine.plugin_faults import guarded
from rivetwise.core.engine.provenance import Trail
from rivetwise.core.errors import InputError, MissingFact, NotAssessable
from rivetwise.core.files.details import GROUPS, Detail
from rivetwise.core.files.listed import member_fields, screening_type
from rivetwise.core.files.table_rows import Entry
from rivetwise.core.result.differences import lives
from rivetwise.core.result.model import WORST_FIRST, DetailResult, MemberResult, worst
from rivetwise.core.rules.values import View, absent, seen
from rivetwise.core.validation import fields_by_key, located, validated

MEMBER_KIND = "rivet-hole"


@dataclass(frozen=True)
class Assessed:
    result: DetailResult
    trail: Trail
    detail: Detail | None = None
    """That on which remedies can be tried, if the status is all its own."""
    loading: WorkedLoading | None = None
    place: str = ""
    alone: bool = True
    """Whether no other place of the member needs a remedy."""


def as_detail(member: Member, context: BridgeContext) -> Entry:
    """Return the member's entry with only a detail's facts."""
    keys = {*context.registry.facts.fields, *GROUPS} - {"section"}
    return {"kind": MEMBER_KIND} | {k: value for k, value in member.typed.items() if k in keys}


def assess_member(member: Member, detail: Detail, context: BridgeContext) -> Assessed:
    try:
        return _assessed(member, detail, context)
    except NotAssessable as error:
        return _unreached(member, detail, error.reason, None)
    except InputError as error:
        raise located(error, f"member {detail.id}", member.typed) from None


def _unreached(member: Member, detail: Detail, reason: str, places: Places | None) -> Assessed:
    """It has no worst place, but the report must still show it as a member."""
    about = MemberResult(
        type=member.type.name,
        group=member.group,
        settings={"section": str(member.typed["section"])} if "section" in member.typed else {},
        place="",
        places_screened=0,
        places_assessed=0,
        axis=places.axis if places else None,
    )
    return Assessed(replace(not_assessed(detail, "member", reason), member=about), [])


def _assessed(member: Member, detail: Detail, context: BridgeContext) -> Assessed:
    kind, carried = context.record(MemberType, member.type.name), screening_type(context.registry)
    if carried is None:
        raise NotAssessable("No type of loading that is installed can screen a member.")
    own, of_traffic = (_keys_for(one, member.typed) for one in (kind, carried))
    others = member_fields(context.registry).keys() - {*own, *of_traffic, *detail.facts}
    for key in (key for key in member.typed if key in others):
        raise InputError(f"a member of the type '{kind.name}' doesn't take it", field=key)
    settings, detail = validated(kind.settings, own), replace(detail, read=(*own, "member_type"))
    places = guarded(
        context.registry, kind, Places, partial(kind.places, detail.id, settings, context)
    )
    names = {"member": _view(places.values, "member"), "detail": _view(detail.plain, "detail")}
    name, carried = f"member {detail.id}"[:200], context.record(LoadingType, carried.name)
    if name in context.bridge.loadings:
        raise InputError(f"the loading '{name}' has the name that this member's needs; rename it")
    try:
        loadings = context.loadings.screened(name, carried, of_traffic, places, names)
    except NotAssessable as error:
        return _unreached(member, detail, error.reason, places)
    tried = [_at(places, at, one, detail, context) for at, one in loadings.items()]
    first = min(tried, key=lambda one: _life(one.result))
    about = MemberResult(
        type=kind.name,
        group=member.group,
        settings=settings.model_dump(exclude_none=True, by_alias=True),
        place=first.place,
        places_screened=len(places.places),
        places_assessed=len(tried),
        axis=places.axis,
    )
    result = _with_others(first.result, [one for one in tried if one is not first])
    assert first.loading
    context.loadings.adopt(name, first.loading)
    return replace(
        first,
        result=replace(_naming(result, first.place), member=about),
        trail=[mark for one in tried for mark in one.trail],
        detail=first.detail if result.findings == first.result.findings else None,
        alone=all(one is first or one.result.status == "pass" for one in tried),
    )


def _keys_for(record: Any, typed: Entry) -> Entry:
    keys = fields_by_key(record.settings)
    return {key: value for key, value in typed.items() if key in keys}


def _view(values: Mapping[str, Any], root: str) -> View:
    def look_up(name: str) -> object:
        if name in values:
            return seen(values[name])
        return absent(lambda: MissingFact(f"the ruleset reads {root}.{name}, which it lacks"))

    return View(look_up)


def _at(
    places: Places, index: int, loading: WorkedLoading, member: Detail, context: BridgeContext
) -> Assessed:
    place, name = places.places[index], loading.result.id
    context.loadings.adopt(name, loading)
    detail = member.with_facts({**place.facts, "loading": name}, context.registry.facts)
    case = DetailCase(detail, context)
    case.trail += places.notes
    if "dead_stress" in member.facts:
        text = "The stated dead_stress is used at each place of the member, and the model's is not."
        case.note(Note("warning", text))
    result = assess_detail(case)
    result = replace(result, location=Message.joined((result.location, place.name), ": "))
    return Assessed(result, case.trail, detail, loading, place.name)


def _life(result: DetailResult) -> tuple[float, float, float, int]:
    """Sorts by remaining life, and then by damage to date; failing those, by any other time."""
    summed = [
        (float(values["remaining_life"].value), -float(values["damage_to_date"].value))
        for values in (one.values for one in result.analyses.values())
        if "remaining_life" in values and "damage_to_date" in values
    ]
    other = min((float(life.value) for _, life in lives(result).values()), default=math.inf)
    return *min(summed, default=(math.inf, 0.0)), other, WORST_FIRST.index(result.status)


def _with_others(result: DetailResult, others: list[Assessed]) -> DetailResult:
    """Another place may yield first, or need its inspection sooner."""
    findings, schedule = list(result.findings), {one.id: one for one in result.schedule}
    for other in others:
        at = Message("At another place ({place}): ", place=other.place)
        for finding in other.result.findings:
            own = worst([one.outcome for one in findings if one.rule == finding.rule] or ["pass"])
            if WORST_FIRST.index(finding.outcome) < WORST_FIRST.index(own):
                findings = [one for one in findings if one.rule != finding.rule]
                findings.append(replace(finding, message=at + finding.message))
        for plan in other.result.schedule:
            if plan.id not in schedule or plan.interval < schedule[plan.id].interval * (1 - 1e-6):
                texts: Entry = {
                    "reason": at + plan.reason,
                    "look_for": plan.look_for and at + plan.look_for,
                }
                schedule[plan.id] = replace(plan, calculation=replace(plan.calculation, **texts))
    return replace(
        result,
        status=worst(one.outcome for one in findings),
        findings=sorted(findings, key=lambda one: WORST_FIRST.index(one.outcome)),
        schedule=sorted(schedule.values(), key=lambda one: (one.due or date.max, one.interval)),
    )


def _naming(result: DetailResult, place: str) -> DetailResult:
    analyses = dict(result.analyses)
    for name, one in analyses.items():
        if "damage_to_date" in one.values:
            values = {**one.values, "worst_place": Value(place)}
            calculation = replace(one.calculation, values=values)
            labels = {**one.labels, "worst_place": "Worst place"}
            analyses[name] = replace(one, calculation=calculation, labels=labels)
    return replace(result, analyses=analyses)
