"""The sheets of members. Each method is set out once, and later sheets give only its results."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from rivetwise.core.contracts.working import Note
from rivetwise.core.report.content.calculations import Line, Pair, Worked, small_print, worked
from rivetwise.core.report.content.listings import folded
from rivetwise.core.report.phrases import STATUS_WORDS, counted
from rivetwise.core.report.printer import Printer
from rivetwise.core.result.model import WORST_FIRST, DetailResult, LoadingResult
from rivetwise.core.result.ranking import Part, is_redundant

MOST_ROWS_IN_BRIEF = 6


@dataclass(frozen=True)
class Shown:
    """An analysis, the loading or a planned inspection."""

    clause: str
    part: Worked
    like: int = 0
    """The number of the sheet that has its method in full, if this one doesn't."""
    results: Sequence[Line] = ()
    """Steps whose formulas are on an earlier sheet."""


@dataclass(frozen=True)
class MemberSheet:
    about: str
    alike: Sequence[Pair]
    """By their status, the others of its group, if it is their worst."""
    parts: Sequence[Shown]
    brief: bool
    small_print: Sequence[Pair]
    """Its own notes that no earlier sheet has."""


class MemberSheets:
    """Remembers what the sheets so far have printed."""

    def __init__(self, printer: Printer, *, in_full: bool) -> None:
        self._printer, self._in_full = printer, in_full
        self._first: dict[tuple[type, str], tuple[int, str, Part]] = {}
        self._steps: set[tuple[str, str]] = set()
        self._notes: set[Note] = set()

    def sheet(
        self,
        number: int,
        detail: DetailResult,
        parts: Sequence[tuple[str, Part]],
        others: Sequence[DetailResult],
    ) -> MemberSheet:
        brief = bool(self._first) and not self._in_full
        own = [note for note in detail.notes if note.kind in ("assumption", "note")]
        ids = {status: [x.id for x in others if x.status == status] for status in WORST_FIRST}
        return MemberSheet(
            about=self._about(detail),
            alike=[(STATUS_WORDS[status], ", ".join(one)) for status, one in ids.items() if one],
            parts=[self._shown(number, clause, part) for clause, part in parts],
            brief=brief,
            small_print=small_print(self._unsaid(own), self._printer),
        )

    def _unsaid(self, notes: Sequence[Note]) -> list[Note]:
        new = [note for note in notes if self._in_full or note not in self._notes]
        self._notes.update(notes)
        return new

    def _about(self, detail: DetailResult) -> str:
        member, printer = detail.member, self._printer
        assert member
        if not member.place:
            return ""
        return (
            f"{'Redundant' if is_redundant(detail) else 'Not redundant'}; "
            f"{printer.plain(member.settings)}. The place is the worst of "
            f"{counted(member.places_screened, 'place')} screened, of which "
            f"{member.places_assessed} might govern and went through every rule."
        )

    def _shown(self, number: int, clause: str, part: Part) -> Shown:
        loading = isinstance(part, LoadingResult)
        key = type(part), part.type if isinstance(part, LoadingResult) else part.id
        like, its_clause, first = self._first.setdefault(key, (number, clause, part))
        steps = [(step.symbol, step.formula) for step in part.working]
        known = [step in self._steps or not step[1] for step in steps]
        self._steps.update(steps)
        unsaid = self._unsaid(part.notes)
        if self._in_full or like == number or first.source != part.source:
            full = worked(part, self._printer)
            return Shown(clause, replace(full, tables=[folded(one) for one in full.tables]))
        differing = {k: v for k, v in part.settings.items() if first.settings.get(k) != v}
        # The influence line is the one figure that tells a member from the others.
        short = worked(
            replace(part, settings=differing, source=""), self._printer, most_figures=int(loading)
        )
        lines = list(zip(short.working, known, strict=False))
        new = [line for line, printed in lines if not printed]
        short = replace(
            short,
            working=new,
            footnotes=short.footnotes if new else [],
            tables=[one for one in short.tables if len(one.rows) <= MOST_ROWS_IN_BRIEF],
            small_print=small_print(unsaid, self._printer),
        )
        results = [line for line, printed in lines if printed]
        return Shown("" if clause == its_clause else clause, short, like, results)
