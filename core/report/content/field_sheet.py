"""The tables that an inspector fills in. Each has the columns in which it is read back."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from pydantic.fields import FieldInfo

from rivetwise.core.fields import Declaration, Measure, unwrap
from rivetwise.core.files.listed import listed_facts
from rivetwise.core.registry import load_registry
from rivetwise.core.report.content.inspections import Planned, due_text, where
from rivetwise.core.report.content.visits import SiteVisit
from rivetwise.core.report.phrases import sentence, words
from rivetwise.core.report.printer import Printer

INSPECTIONS = "inspections"
FEWEST_UNDER_A_HEADING = 10
LOOK_FOR, CRACK, METHOD, VISIT = "Look for", "Crack to find", "Method", "Visit"

Visit = dict[str, str]
"""What a line says beforehand, by column. One look by one method serves all who ask for it."""


@dataclass(frozen=True)
class Form:
    key: str
    """Of the bridge file, which reads it back."""
    told: Sequence[str]
    """The columns that say what to do."""
    blanks: Sequence[str]
    visits: Sequence[Visit]

    @property
    def by_instruction(self) -> list[tuple[str, list[Visit]]]:
        """Words that many visits share head a table of their own. The others have no heading."""
        counts = Counter(visit[LOOK_FOR] for visit in self.visits)
        tables: dict[str, list[Visit]] = {}
        for visit in self.visits:
            shared = counts[visit[LOOK_FOR]] >= FEWEST_UNDER_A_HEADING
            tables.setdefault(visit[LOOK_FOR] if shared else "", []).append(visit)
        return list(tables.items())

    @property
    def instructions(self) -> dict[str, int]:
        """A whole bridge's lines refer to these by number."""
        texts = dict.fromkeys(visit[LOOK_FOR] for visit in self.visits)
        return {text: number for number, text in enumerate(texts, 1)}


def forms(
    planned: Sequence[Planned],
    assessed: date,
    printer: Printer,
    gathered: Sequence[SiteVisit] | None = None,
) -> list[Form]:
    """Return that of the inspections, even if it is empty, and any other that a plan asks for."""
    entries = listed_facts(load_registry())
    together: dict[str, dict[tuple[str, str], list[Planned]]] = {INSPECTIONS: {}}
    for detail, plan in planned:
        if plan.due:
            key = plan.calculation.entered_in
            visits = together.setdefault(key if key in entries else INSPECTIONS, {})
            visits.setdefault((detail.id, plan.method), []).append((detail, plan))
    joined = {(d.id, plan.id): one for one in gathered or () for d, plan in one.planned}

    def line(pairs: list[Planned]) -> Visit:
        said, visit = _visit(pairs, assessed, printer), joined.get((pairs[0][0].id, pairs[0][1].id))
        return said | {"Due": visit.when, VISIT: str(visit.number)} if visit else said

    return [
        _form(key, entries[key], list(map(line, each.values())), printer)
        for key, each in together.items()
    ]


def _form(key: str, entry: type[Declaration], visits: list[Visit], printer: Printer) -> Form:
    blanks = [_column(name, field, printer) for name, field in entry.model_fields.items()]
    told = ["ID", "Where", LOOK_FOR, *[CRACK] * (key == INSPECTIONS), "Due"]
    if METHOD in blanks:
        blanks.remove(METHOD)
        told.append(METHOD)
    return Form(key, told, blanks, visits)


def _column(name: str, field: FieldInfo, printer: Printer) -> str:
    """A share is asked for in per cent, so that 0.8 can't be read as 80 %."""
    for mark in unwrap(field)[1]:
        if isinstance(mark, Measure):
            unit = printer.conversion(mark.unit)[1] or "%" * mark.example.endswith("%")
            return f"{words(name)} [{unit}]" if unit else words(name)
    return words(name)


def _visit(pairs: list[Planned], assessed: date, printer: Printer) -> Visit:
    detail, first = pairs[0]
    plans = sorted((plan for _, plan in pairs), key=lambda plan: not plan.calculation.crack_length)
    targets = dict.fromkeys(plan.calculation.look_for or plan.title for plan in plans)
    lengths = [length for plan in plans if (length := plan.calculation.crack_length)]
    return {
        "ID": detail.id,
        "Where": where(detail, printer) or words(detail.kind),
        LOOK_FOR: " ".join(sentence(printer.prose(target)) for target in targets),
        CRACK: printer.value(min(lengths), down=True) if lengths else "",
        "Due": due_text(first, assessed),
        METHOD: first.method,
    }
