"""From one detail's facts to its result: analyse, plan, judge."""

from collections.abc import Iterator
from datetime import date

from rivetwise.core.contracts.working import Note
from rivetwise.core.engine.analyses import analyse
from rivetwise.core.engine.case import DetailCase
from rivetwise.core.engine.findings import gaps, judge, tell_status
from rivetwise.core.engine.provenance import names_read
from rivetwise.core.engine.schedule import plan
from rivetwise.core.engine.scope import add_names
from rivetwise.core.errors import InputError
from rivetwise.core.files.details import Detail
from rivetwise.core.files.free_values import plain_of
from rivetwise.core.result.model import (
    WORST_FIRST,
    DetailResult,
    Fact,
    Finding,
    MaterialProperty,
    worst,
)
from rivetwise.core.rules.comparisons import letters_of
from rivetwise.core.text import quote
from rivetwise.core.validation import located

_PRINTED_ELSEWHERE = ("id", "kind", "location", "inspections")


def assess_detail(case: DetailCase) -> DetailResult:
    findings = sorted(_findings(case), key=lambda one: WORST_FIRST.index(one.outcome))
    _warn_of_remarks(case)
    facts = list(_facts(case))
    notes = [mark for mark in case.trail if type(mark) is Note]
    if unused := [fact.name for fact in facts if fact.standing == "unused"]:
        notes.append(Note("unused", f"Stated, but not used by this ruleset: {', '.join(unused)}."))
    properties = {(m.material, m.name): m for m in case.trail if type(m) is MaterialProperty}
    return DetailResult(
        id=case.id,
        kind=case.values["kind"],
        location=case.values.get("location", ""),
        status=worst(finding.outcome for finding in findings),
        material=case.values.get("material"),
        loading=case.values.get("loading"),
        facts=facts,
        properties=list(properties.values()),
        inspections=list(case.inspections),
        analyses=dict(sorted(case.results.items(), key=lambda item: item[1].supplementary)),
        findings=findings,
        schedule=sorted(case.schedule.values(), key=lambda x: (x.due or date.max, x.interval)),
        notes=list(dict.fromkeys(notes)),
        crack_detected=case.crack_detected,
    )


def not_assessed(detail: Detail, rule: str, reason: str) -> DetailResult:
    """Return the result of one that no analysis could reach."""
    return DetailResult(
        id=detail.id,
        kind=detail.facts["kind"],
        location=detail.facts.get("location", ""),
        status="not-assessed",
        material=detail.facts.get("material"),
        loading=None,
        facts=[],
        properties=[],
        inspections=list(detail.facts.get("inspections", ())),
        analyses={},
        findings=[Finding(rule, "not-assessed", "Its stresses are known", message=reason)],
        schedule=[],
        notes=[],
    )


def _findings(case: DetailCase) -> list[Finding]:
    """Rules may read the schedule. What reads the status comes after all that makes it."""
    add_names(case)
    findings = analyse(case)
    _check_spellings(case)
    unplanned = plan(case)
    # A loading that has no result stops each rule that reads it, for a reason that is told once.
    told = {finding.message for finding in findings}
    findings += [one for one in judge(case) if one.requirement or one.message not in told]
    findings += [*gaps(case, findings), *unplanned]
    tell_status(case, findings)
    findings += judge(case, so_far=findings)
    return findings + plan(case, by_status=True)


def _warn_of_remarks(case: DetailCase) -> None:
    remarked = [one for one in case.inspections if one.remarks and not one.found]
    if remarked and "defects" not in case.detail.facts and remarked[-1].date >= case.installed:
        text = (
            f"The inspection of {remarked[-1].date} has a remark, which no rule reads: "
            f"{quote(remarked[-1].remarks)}. If it is of a defect, record that under defects."
        )
        case.note(Note("warning", text))


def _check_spellings(case: DetailCase) -> None:
    """`Main` is not `main`, so the rule for main lines would silently pass it by."""
    for name, value in case.detail.extra.items():
        words = case.context.ruleset.words.get(f"detail.extra.{name}", ())
        if isinstance(value, str) and value not in words:
            for word in sorted(one for one in words if letters_of(one) == letters_of(value)):
                message = f"the ruleset spells {quote(value)} as {quote(word)}; write that"
                error = InputError(message, field=f"extra.{name}")
                raise located(error, case.detail.subject, case.detail.typed)


def _facts(case: DetailCase) -> Iterator[Fact]:
    used = {*names_read(case.trail, "facts"), *case.detail.read}
    for name, value in case.plain.items():
        if name in _PRINTED_ELSEWHERE:
            continue
        if name in case.detail.implied:
            if name in used:
                yield Fact(name, value, "derived")
        elif name in case.detail.facts:
            yield Fact(name, value, "stated" if name in used else "unused")
        elif name in used:
            yield Fact(name, value, "assumed")
    for name, value in case.detail.extra.items():
        yield Fact(
            f"extra.{name}", plain_of(value), "stated" if f"extra.{name}" in used else "unused"
        )
