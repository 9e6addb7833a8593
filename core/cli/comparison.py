"""One bridge under several rulesets, side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from rivetwise.core.cli.summary import print_warnings
from rivetwise.core.cli.terminal import print_json, print_table, say
from rivetwise.core.contracts.working import Value
from rivetwise.core.engine.assessment import assess_file
from rivetwise.core.errors import InputError, Problem
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.report.content.inspections import interval_text
from rivetwise.core.report.phrases import listed
from rivetwise.core.report.printer import Printer
from rivetwise.core.result.differences import (
    Difference,
    lives,
    parameter_differences,
    setting_differences,
)
from rivetwise.core.result.json import as_data, dumps
from rivetwise.core.result.model import BridgeResult, DetailResult, InspectionDue, PlannedInspection

NOTHING = "–"
MOST_CHARACTERS = 40


def print_comparison(bridge: Path, rulesets: Sequence[str], *, json: bool) -> None:
    chosen: list[str | None] = [*rulesets] if len(rulesets) > 1 else [None, *rulesets]
    results = _assess_all(bridge, chosen)
    names = [result.ruleset.id for result in results]
    if len(set(names)) < len(names):
        names = [name or "the file's own" for name in chosen]
    print_warnings(*results)
    if json:
        print_json([_as_json(results, names)])
    else:
        _print(results, names)


def _assess_all(bridge: Path, chosen: Sequence[str | None]) -> list[BridgeResult]:
    """A fault that only some of the rulesets meet is told with their names."""
    results = []
    faults: dict[Problem, list[str]] = {}
    for ruleset in chosen:
        try:
            results.append(assess_file(bridge, ruleset, Inputs(bridge.parent)).result)
        except InputError as error:
            for problem in error.problems:
                faults.setdefault(problem, []).append(ruleset or "the file's own ruleset")
    if faults:
        raise InputError(
            replace(problem, message=f"{problem.message} (under {' and '.join(names)})")
            if len(names) < len(chosen)
            else problem
            for problem, names in faults.items()
        )
    return results


def _by_detail(results: Sequence[BridgeResult]) -> Iterator[tuple[DetailResult, ...]]:
    return zip(*(result.details for result in results), strict=True)


def _print(results: Sequence[BridgeResult], names: Sequence[str]) -> None:
    printer = Printer(results[0].units)
    say(f"{results[0].structure.name}\n")
    rows = [["", "The listed details", *(result.status for result in results)]]
    rows += [row for details in _by_detail(results) for row in _rows(details, printer)]
    print_table(["Detail", "", *names], rows)
    say()
    if parameters := parameter_differences(results):
        rows = [[one.name, *_cells(one, printer)] for one in parameters]
        print_table(["Parameters that differ", *names], rows)
    else:
        say("No parameter that these results rest on differs.")
    if settings := setting_differences(results):
        say()
        rows = [
            [one.name, listed(one.subjects, MOST_CHARACTERS), *_cells(one, printer)]
            for one in settings
        ]
        print_table(["Settings that differ", "For", *names], rows)


def _rows(details: Sequence[DetailResult], printer: Printer) -> Iterator[list[str]]:
    yield [details[0].id, "Verdict", *(detail.status for detail in details)]
    every = [lives(detail) for detail in details]
    for name, (label, _) in {name: life for own in every for name, life in own.items()}.items():
        cells = (printer.value(own[name][1]) if name in own else NOTHING for own in every)
        yield ["", f"{label} ({name.partition('.')[0]})", *cells]
    yield ["", "Interval", *(_interval(detail.inspection, printer) for detail in details)]
    dates = (detail.inspection and detail.inspection.due for detail in details)
    yield ["", "Due", *(str(due or NOTHING) for due in dates)]
    if any(detail.status != "pass" for detail in details):
        yield ["", "Finding", *(printer.prose(_finding(detail)) or NOTHING for detail in details)]


def _finding(detail: DetailResult) -> str:
    return detail.findings[0].message


def _interval(planned: PlannedInspection | None, printer: Printer) -> str:
    if planned is None:
        return NOTHING
    return interval_text(planned, printer) + (f", {planned.method}" if planned.interval else "")


def _cells(difference: Difference, printer: Printer) -> list[str]:
    return [NOTHING if value is None else printer.plain(value) for value in difference.values]


def _as_json(results: Sequence[BridgeResult], names: Sequence[str]) -> bytes:
    """Each list of values is in the order of `rulesets`."""
    details = [
        {
            "id": same[0].id,
            "status": [one.status for one in same],
            "lives": [
                {name: as_data(life[1], Value) for name, life in lives(one).items()} for one in same
            ],
            "inspection": [as_data(one.inspection, InspectionDue | None) for one in same],
            "finding": [_finding(one) for one in same],
        }
        for same in _by_detail(results)
    ]
    return dumps(
        {
            "format": 1,
            "rulesets": names,
            "status": [result.status for result in results],
            "details": details,
            "parameters": {one.name: one.values for one in parameter_differences(results)},
            "settings": [one._asdict() for one in setting_differences(results)],
        }
    )
