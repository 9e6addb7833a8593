"""Checks a bridge file or a ruleset, and prints what it finds."""

import os
from itertools import chain
from pathlib import Path

import typer

from rivetwise.core.cli.summary import print_warnings
from rivetwise.core.cli.terminal import say, warn
from rivetwise.core.contracts.report import ReportSettings
from rivetwise.core.engine.assessment import assess_file
from rivetwise.core.engine.ruleset_tests import run_tests
from rivetwise.core.files.bridge import is_bridge_file
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.registry import load_registry
from rivetwise.core.rules.resolve import resolve_ruleset


def check_target(target: str, ruleset: str | None) -> None:
    path = Path(target)
    if target not in load_registry().rulesets and os.path.exists(path) and is_bridge_file(path):  # noqa: PTH110 - it never raises
        result = assess_file(path, ruleset, Inputs(path.parent), skip_slow=True).result
        _check_report(result.ruleset.report)
        print_warnings(result)
        say(f"{target} is valid under {result.ruleset.id}. Details: {len(result.details)}.")
        for note in result.notes:
            if note.kind == "note":
                say(note.text)
    elif ruleset:
        raise typer.BadParameter("it goes with a bridge file", param_hint="--ruleset")
    else:
        _check_ruleset(target)


def _check_report(settings: ReportSettings) -> None:
    if settings.files:
        from rivetwise.core.report.template_check import check_template

        check_template(settings, load_registry().template_folders)


def _check_ruleset(target: str) -> None:
    registry, inputs = load_registry(), Inputs(Path(target).parent)
    ruleset, held, total = resolve_ruleset(target, registry, inputs), 0, 0
    _check_report(ruleset.policy.report)
    outcomes = list(run_tests(ruleset, registry, inputs))
    for warning in dict.fromkeys(chain(ruleset.warnings, *(one.warnings for one in outcomes))):
        warn(warning)
    for outcome in outcomes:
        say(f"{'FAILS' if outcome.faults else 'holds'}: {outcome.name}")
        for fault in outcome.faults:
            say(f"  {fault}")
        held, total = held + (not outcome.faults), total + 1
    say(
        f"{target} is valid. "
        + (f"Tests that hold: {held} of {total}." if total else "It has no tests.")
    )
    if held < total:
        raise typer.Exit(1)
