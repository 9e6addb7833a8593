"""`rivetwise assess`."""

from pathlib import Path
from typing import Annotated

import typer

from rivetwise.core.cli.options import RulesetOption, StrictOption
from rivetwise.core.cli.terminal import print_json, say, warn
from rivetwise.core.errors import InputError


def assess(
    bridge: Annotated[Path, typer.Argument(help="The bridge file.", readable=False)],
    ruleset: RulesetOption = None,
    output: Annotated[
        list[Path] | None,
        typer.Option("-o", "--output", help="A .pdf, .html, .xlsx or .json to write. Repeatable."),
    ] = None,
    json: Annotated[
        bool, typer.Option("--json", help="Print the result alone, and write only what -o names.")
    ] = False,
    strict: StrictOption = False,
    all_sheets: Annotated[
        bool, typer.Option("--all-sheets", help="Give every detail a sheet, however many.")
    ] = False,
) -> None:
    """Assess a bridge, and write its report as a PDF beside the bridge file."""
    from rivetwise.core.cli.summary import print_summary, print_warnings
    from rivetwise.core.engine.assessment import assess_file
    from rivetwise.core.files.inputs import Inputs
    from rivetwise.core.report.writing import check_outputs, has_report, write_outputs
    from rivetwise.core.result.json import json_pieces

    if bridge.is_dir():
        raise InputError(f"'{bridge}' is a folder; name a bridge file in it, or run `stock` on it")
    outputs = output or ([] if json else [bridge.with_suffix(".pdf")])
    check_outputs(outputs)
    assessment = assess_file(bridge, ruleset, Inputs(bridge.parent))
    print_warnings(assessment.result)
    if not json:
        print_summary(assessment.result)
    result = assessment.with_remedies(all_sheets, for_report=has_report(outputs))
    for warning in write_outputs(result, outputs, all_sheets=all_sheets):
        warn(warning)
    if json:
        print_json(json_pieces(result))
    for path in () if json else outputs:
        say(f"Wrote {path}")
    if strict and result.status in ("fail", "not-assessed"):
        raise typer.Exit(1)
