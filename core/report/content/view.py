"""All that a template sees: text that is ready to print, and nothing that could be run."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import groupby

from rivetwise.core.report.attachments import Attachments
from rivetwise.core.report.content import coverage, inspections, register, summary, visits
from rivetwise.core.report.content.actions import Action, actions
from rivetwise.core.report.content.calculations import Pair, Worked, worked
from rivetwise.core.report.content.field_sheet import Form, forms
from rivetwise.core.report.content.listings import compacted
from rivetwise.core.report.content.member_sheets import MemberSheets
from rivetwise.core.report.content.origin import not_installed
from rivetwise.core.report.content.sheets import Sheet, Stated, parts_of, sheet
from rivetwise.core.report.content.whole_bridge import WholeBridge, whole_bridge
from rivetwise.core.report.phrases import STATUS_WORDS, day, listed, shortened, words
from rivetwise.core.report.printer import Printer
from rivetwise.core.result.model import BridgeResult, DetailResult, Plain, PlannedInspection, Status
from rivetwise.core.result.ranking import (
    ALL_MEMBERS_UP_TO,
    alike_members,
    governing_first,
    headlines,
    with_sheets,
)

MOST_LETTERS_OF_NAMES = 70
MOST_INPUTS = 60
ALL_LOADINGS_UP_TO = 10
_OF_MEMBERS = {"details": "Members and their inspections", "sheets": "Member sheets"}
SHOWN_BY_LOADINGS = {"frames"}
"""Keys of the bridge file that need no pages of their own unless it has members."""


@dataclass(frozen=True)
class Row:
    """A detail in the table of all."""

    id: str
    anchor: str
    """Of its sheet, if it has one."""
    status: Status
    label: str
    results: Sequence[str]
    inspections: Sequence[str]


@dataclass(frozen=True)
class Input:
    name: str
    sha256: str
    kept: str


@dataclass(frozen=True)
class Report:
    title: str
    name: str
    short_name: str
    organisation: str
    logo: str
    wording: Mapping[str, str]
    introduction: Sequence[str]
    paper: str
    assessed: str
    ruleset: str
    not_installed: Sequence[str]
    particulars: Sequence[Pair]
    signatures: Sequence[tuple[str, str, str]]
    """Role, name and date."""
    unsigned: Sequence[str]
    verdict: summary.Verdict
    summary: summary.Summary
    rows: Sequence[Row]
    actions: Sequence[Action]
    register: Sequence[tuple[str, Sequence[Pair]]]
    loadings: Sequence[Worked]
    more_loadings: int
    sheets: Sequence[Sheet]
    parameters: Sequence[Stated]
    software: Sequence[Pair]
    inputs: Sequence[Input]
    more_inputs: int
    forms: Sequence[Form]
    """Of the field sheet."""
    bridge: WholeBridge | None
    """None if it has no members."""
    entries: Sequence[tuple[str, Sequence[Worked]]]
    """Its cross-sections, traffic and frames, under their headings."""


def ruleset_name(result: BridgeResult) -> str:
    ruleset = result.ruleset
    if ruleset.version:
        return f"{ruleset.title} ({ruleset.id}, version {ruleset.version})"
    below = f", extending {ruleset.extends[-1]}" if ruleset.extends else ""
    return f"{ruleset.title} (no version{below})"


def particulars(result: BridgeResult) -> list[Pair]:
    structure = result.structure
    built = day(structure.built).removesuffix("-01-01")
    pairs = {
        "Reference": structure.reference,
        "Owner": structure.owner,
        "Location": structure.location,
        "Use": words(structure.use),
        "Built": built,
        "Assessed": day(structure.assessed),
        "Ruleset": ruleset_name(result),
        "Units": "US customary" if result.units == "us" else "SI",
    }
    return [(name, value) for name, value in pairs.items() if value]


def signatures(result: BridgeResult) -> list[tuple[str, str, str]]:
    signed = [(role, result.sign_off.get(role)) for role in result.ruleset.report.roles]
    return [
        (words(role), by.name, day(by.date)) if by else (words(role), "", "") for role, by in signed
    ]


def build_report(
    result: BridgeResult, attached: Attachments, logo: str, all_sheets: bool
) -> Report:
    printer, assessed, settings = (
        Printer(result.units),
        result.structure.assessed,
        result.ruleset.report,
    )
    ranked = governing_first(result.details)
    shown = with_sheets(ranked, all_sheets)
    anchors = {detail.id: f"sheet-{number}" for number, detail in enumerate(shown, 1)}
    remedies, planned = result.remedies, inspections.first_due(ranked)
    to_do = actions(ranked, planned, assessed, printer)
    notes = register.condensed(register.entries(result, printer))
    panels = (
        summary.governing(ranked[0], remedies.get(ranked[0].id, ()), printer),
        summary.next_inspection(planned, result, printer),
    )
    loadings = _loadings(result, shown, printer)
    verdict, rounds = summary.verdict(result), inspections.rounds(planned, assessed, printer)
    gathered = visits.site_visits(planned, assessed) if coverage.has_members(result) else None
    bridge = None if gathered is None else whole_bridge(result, ranked, shown, gathered, printer)
    if bridge and gathered:
        rounds = visits.visit_rounds(gathered, bridge.noun, printer)
    return Report(
        title=settings.title,
        name=result.structure.name,
        short_name=shortened(result.structure.name, 72),
        organisation=settings.organisation or "",
        logo=logo,
        wording=_wording(result),
        introduction=[text for text in settings.wording.introduction.split("\n\n") if text.strip()],
        paper="Letter" if result.units == "us" else "A4",
        assessed=day(assessed),
        ruleset=ruleset_name(result),
        not_installed=not_installed(result),
        particulars=particulars(result),
        signatures=signatures(result),
        unsigned=[role for role in settings.roles if role not in result.sign_off],
        verdict=verdict,
        summary=summary.summary(verdict, panels, to_do, rounds, notes, result.units),
        rows=[_row(detail, anchors.get(detail.id, ""), assessed, printer) for detail in ranked],
        actions=to_do,
        register=_register(notes, result),
        loadings=loadings,
        more_loadings=len(_named_loadings(result)) - len(loadings),
        sheets=list(_sheets(result, ranked, anchors, all_sheets, printer)),
        parameters=parameters(result, printer),
        software=software(result),
        inputs=[Input(f.name, f.sha256, attached.kept(f)) for f in result.inputs[:MOST_INPUTS]],
        more_inputs=len(result.inputs[MOST_INPUTS:]),
        forms=[form for form in forms(planned, assessed, printer, gathered) if form.visits],
        bridge=bridge,
        entries=_entries(result, printer),
    )


def _wording(result: BridgeResult) -> dict[str, str]:
    wording = result.ruleset.report.wording
    of_members = _OF_MEMBERS if coverage.noun_of(result) == "member" else {}
    return wording.model_dump() | of_members | wording.model_dump(exclude_defaults=True)


def _sheets(
    result: BridgeResult,
    ranked: Sequence[DetailResult],
    anchors: Mapping[str, str],
    all_sheets: bool,
    printer: Printer,
) -> Iterator[Sheet]:
    others = {first.id: rest for first, *rest in alike_members(ranked)}
    few = sum(bool(one.member) for one in ranked) <= ALL_MEMBERS_UP_TO
    members, assessed = MemberSheets(printer, in_full=all_sheets or few), result.structure.assessed
    for number, detail in enumerate((one for one in ranked if one.id in anchors), 1):
        member, remedies = None, result.remedies.get(detail.id)
        if detail.member:
            loading = result.loadings.get(detail.loading or "")
            parts = [*([("", loading)] if loading else []), *parts_of(detail)]
            member = members.sheet(number, detail, parts, others.get(detail.id, ()))
        yield sheet(detail, anchors[detail.id], remedies, assessed, printer, member)


def _entries(result: BridgeResult, printer: Printer) -> list[tuple[str, list[Worked]]]:
    if not coverage.has_members(result) and result.entries.keys() <= SHOWN_BY_LOADINGS:
        return []
    found = {k: [worked(x, printer) for x in held.values()] for k, held in result.entries.items()}
    return [
        (
            words(key),
            [replace(one, tables=[x for t in one.tables for x in compacted(t)]) for one in held],
        )
        for key, held in found.items()
    ]


def _named_loadings(result: BridgeResult) -> list[str]:
    """A member's own is on its sheet."""
    own = {detail.loading for detail in result.details if detail.member}
    return [name for name in result.loadings if name not in own]


def _loadings(
    result: BridgeResult, shown: Sequence[DetailResult], printer: Printer
) -> list[Worked]:
    """Of many loadings, only those get a section that the sheets rest on."""
    wanted, of_file = {x.loading for x in shown if not x.member}, _named_loadings(result)
    if len(of_file) <= ALL_LOADINGS_UP_TO or len(shown) == len(result.details):
        wanted.update(of_file)
    to_read = [name for name in result.loadings if name in wanted]
    while to_read:
        named = set(_words_in(result.loadings[to_read.pop()].settings)) & result.loadings.keys()
        to_read += named - wanted
        wanted |= named
    return [worked(part, printer) for name, part in result.loadings.items() if name in wanted]


def _words_in(setting: Plain) -> Iterator[str]:
    if isinstance(setting, str):
        yield setting
    elif isinstance(setting, Mapping | list | tuple):
        for item in setting.values() if isinstance(setting, Mapping) else setting:
            yield from _words_in(item)


def _row(detail: DetailResult, anchor: str, assessed: date, printer: Printer) -> Row:
    return Row(
        id=detail.id,
        anchor=anchor,
        status=detail.status,
        label=STATUS_WORDS[detail.status],
        results=[f"{label}: {printer.value(value)}" for label, value in headlines(detail)],
        inspections=list(dict.fromkeys(_planned(p, assessed, printer) for p in detail.schedule)),
    )


def _planned(plan: PlannedInspection, assessed: date, printer: Printer) -> str:
    due, interval = inspections.due_text(plan, assessed), inspections.interval_text(plan, printer)
    return f"{due}, {plan.method}; {interval}"


def _register(
    notes: Sequence[register.Entry], result: BridgeResult
) -> list[tuple[str, list[Pair]]]:
    members = {detail.id for detail in result.details if detail.member}

    def subjects(entry: register.Entry) -> str:
        names = entry.subjects
        if len(members) > 1 and members.issubset(names):
            names = ["Every member", *(name for name in names if name not in members)]
        return listed(names, MOST_LETTERS_OF_NAMES // (2 if members else 1))

    return [
        (register.KINDS[kind][1], [(entry.text, subjects(entry)) for entry in group])
        for kind, group in groupby(notes, lambda entry: entry.kind)
    ]


def parameters(result: BridgeResult, printer: Printer) -> list[Stated]:
    return [
        Stated(
            name,
            printer.plain(each.value),
            "" if each.checked else "unchecked",
            each.clause,
        )
        for name, each in result.ruleset.parameters.items()
        if each.used
    ]


def software(result: BridgeResult) -> list[Pair]:
    packages: dict[str, list[str]] = {}
    for provider in result.versions.plugins:
        packages.setdefault(f"{provider.package} {provider.version}".strip(), []).append(
            provider.plugin
        )
    pairs = {
        "Ruleset": ruleset_name(result),
        "It extends": ", ".join(result.ruleset.extends),
        "Program": f"Rivetwise {result.versions.rivetwise}",
        "Plugins": "; ".join(f"{', '.join(names)} ({by})" for by, names in packages.items()),
    }
    return [(name, value) for name, value in pairs.items() if value]
