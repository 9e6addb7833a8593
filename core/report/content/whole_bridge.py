"""The pages of a bridge with members: its key drawings, its ranked table and its visits."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from rivetwise.core.report.content import coverage, visits
from rivetwise.core.report.content.calculations import Pair
from rivetwise.core.report.content.inspections import due_text
from rivetwise.core.report.drawing.key import Key, draw_key
from rivetwise.core.report.drawing.key_views import Bar
from rivetwise.core.report.phrases import STATUS_WORDS, day, words
from rivetwise.core.report.printer import Printer
from rivetwise.core.result.model import BridgeResult, DetailResult, Status
from rivetwise.core.result.ranking import alike_members, fatigue_of, headlines, section_of


@dataclass(frozen=True)
class Ranked:
    id: str
    section: str
    place: str
    status: Status
    label: str
    life: str
    damage: str
    other: str
    """The main result of one that has no sum of damage."""
    inspection: str
    sheet: int
    """The number of its own sheet, or of that of the worst alike member; 0 if there is none."""
    own_sheet: bool


@dataclass(frozen=True)
class VisitRow:
    number: int
    when: str
    method: str
    purposes: str
    interval: str
    ids: Sequence[str]


@dataclass(frozen=True)
class WholeBridge:
    noun: str
    key: Key | None
    not_drawn: str
    """The members of a frame whose axes are not known."""
    screened: str
    left_out: Sequence[Pair]
    """The members, and the reason."""
    rows: Sequence[Ranked]
    visits: Sequence[VisitRow]
    stated: Sequence[Pair]
    """Members, and what is given of them alike."""


def whole_bridge(
    result: BridgeResult,
    ranked: Sequence[DetailResult],
    shown: Sequence[DetailResult],
    gathered: Sequence[visits.SiteVisit],
    printer: Printer,
) -> WholeBridge:
    own = {detail.id: number for number, detail in enumerate(shown, 1)}
    sheets = {x.id: own.get(group[0].id, 0) for group in alike_members(ranked) for x in group} | own
    frames: dict[str, list[Bar]] = {}
    for number, one in enumerate(ranked, 1):
        if one.member and one.member.axis:
            bar = Bar(one.id, number, one.status, one.member.axis)
            frames.setdefault(one.member.group or "", []).append(bar)
    assessed = result.structure.assessed
    return WholeBridge(
        noun=coverage.noun_of(result),
        key=draw_key(dict(sorted(frames.items())), printer) if frames else None,
        not_drawn=", ".join(x.id for x in ranked if (m := x.member) and m.group and not m.axis),
        screened=coverage.screened(result),
        left_out=[(", ".join(ids), why) for why, ids in coverage.left_out(result).items()],
        rows=[_ranked(one, sheets, one.id in own, assessed, printer) for one in ranked],
        visits=[
            VisitRow(
                visit.number,
                visit.when,
                words(planned[0][1].method),
                "; ".join(dict.fromkeys(plan.title for _, plan in planned)),
                visits.shortest_interval(planned, printer),
                visits.ids_of(planned),
            )
            for visit in gathered
            for planned in visits.tasks(visit)
        ],
        stated=_stated(result, printer),
    )


def _stated(result: BridgeResult, printer: Printer) -> list[Pair]:
    """Most members have no sheet, but a checker must know what each was given."""
    members = [(one, one.member) for one in result.details if one.member]
    carried = [result.loadings.get(one.loading or "") for one, _ in members]
    loads = [one.settings if one else {} for one in carried]
    known = list(filter(None, loads))
    differing = {k for own in known for k in {*own, *known[0]} if own.get(k) != known[0].get(k)}
    alike: dict[str, list[str]] = {}
    for (detail, member), load in zip(members, loads, strict=True):
        given = {**member.settings, **{k: v for k, v in load.items() if k in differing}}
        facts = (one for one in detail.facts if one.standing == "stated")
        given |= {one.name: one.value for one in facts}
        alike.setdefault(printer.plain(given), []).append(detail.id)
    return [(", ".join(ids), text) for text, ids in alike.items()]


def _place(detail: DetailResult, printer: Printer) -> str:
    """A member that could not be screened has the reason in its stead."""
    if not detail.member:
        return detail.location
    return printer.prose(detail.member.place or detail.findings[0].message)


def _ranked(
    detail: DetailResult, sheets: Mapping[str, int], own: bool, assessed: date, printer: Printer
) -> Ranked:
    values, plan = fatigue_of(detail), detail.inspection
    life, damage = values.get("remaining_life"), values.get("damage_to_date")
    others = [f"{label}: {printer.value(value)}" for label, value in headlines(detail)[:1]]
    due = "" if plan is None else due_text(plan, assessed) if plan.due else day(None)
    return Ranked(
        id=detail.id,
        section=section_of(detail),
        place=_place(detail, printer),
        status=detail.status,
        label=STATUS_WORDS[detail.status],
        life=printer.value(life) if life else "",
        damage=printer.value(damage) if damage else "",
        other="" if damage else "; ".join(["Crack present"] * detail.crack_detected + others),
        inspection=f"{due}, {words(plan.method).lower()}" if plan and due else "None",
        sheet=sheets.get(detail.id, 0),
        own_sheet=own,
    )
