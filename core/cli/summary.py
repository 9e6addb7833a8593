"""A result in the terminal."""

from rivetwise.core.cli.terminal import print_table, say, warn
from rivetwise.core.report.content import coverage
from rivetwise.core.report.content.inspections import interval_text
from rivetwise.core.report.content.summary import scope
from rivetwise.core.report.phrases import day
from rivetwise.core.report.printer import NO_BREAK, Printer
from rivetwise.core.result.model import BridgeResult, DetailResult, warnings_of
from rivetwise.core.result.ranking import by_urgency, fatigue_of, governing_first

MOST_ROWS = 30
MOST_WARNINGS = 20


def print_warnings(*results: BridgeResult) -> None:
    warnings = list(dict.fromkeys(text for result in results for text in warnings_of(result)))
    for text in warnings[:MOST_WARNINGS]:
        warn(text)
    if len(warnings) > MOST_WARNINGS:
        warn(f"... and {len(warnings) - MOST_WARNINGS} more, which the report lists")


def print_summary(result: BridgeResult) -> None:
    say(f"{result.structure.name}, under {result.ruleset.id}: {result.status}")
    left_out = [
        f"Left out: {', '.join(ids)}. {why}" for why, ids in coverage.left_out(result).items()
    ]
    say("\n".join((*scope(result), *left_out)) + "\n")
    shown, printer = list(result.details), Printer(result.units)
    noun = coverage.noun_of(result)
    if noun != "detail":
        shown = governing_first(shown)[:MOST_ROWS]
        columns = [noun.capitalize(), "Status", "Worst place", "Life", "Due", "Finding"]
        print_table(columns, [_member_row(one, printer) for one in shown])
    else:
        if len(shown) > MOST_ROWS:
            shown = sorted(shown, key=by_urgency)[:MOST_ROWS]
        columns = ["Detail", "Status", "Interval", "By", "Due", "Finding"]
        print_table(columns, [_row(one, printer) for one in shown])
    if len(shown) < len(result.details):
        say(f"These are the {len(shown)} most urgent of {len(result.details)} {noun}s.")
    say()


def _row(detail: DetailResult, printer: Printer) -> list[str]:
    planned, inspection = detail.inspection, ["", "", ""]
    if planned and planned.due:
        inspection = [interval_text(planned, printer), planned.method, planned.due.isoformat()]
    cells = [*inspection, printer.prose(detail.findings[0].message)]
    return [detail.id, detail.status, *(cell.replace(NO_BREAK, " ") for cell in cells)]


def _member_row(detail: DetailResult, printer: Printer) -> list[str]:
    life, planned = fatigue_of(detail).get("remaining_life"), detail.inspection
    cells = [
        printer.prose(detail.member.place) if detail.member else "",
        printer.value(life) if life else "",
        day(planned.due if planned else None),
        printer.prose(detail.findings[0].message),
    ]
    return [detail.id, detail.status, *(cell.replace(NO_BREAK, " ") for cell in cells)]
