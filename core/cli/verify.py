"""`rivetwise verify`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from rivetwise.core.cli.terminal import say

MOST_DIFFERENCES = 30


def verify(
    report: Annotated[Path, typer.Argument(help="A report's PDF.", readable=False)],
    records: Annotated[
        list[Path] | None,
        typer.Option(
            help="A folder with the records that were too large to attach. Repeatable.", exists=True
        ),
    ] = None,
    time_limit: Annotated[
        int | None,
        typer.Option(
            min=1, max=10**5, help="Seconds of processor time for the run; 60 if not given."
        ),
    ] = None,
) -> None:
    """Run a report's attached inputs again, and say what differs; if anything does, exit with 1."""
    from rivetwise.core.report.content.origin import not_installed
    from rivetwise.core.verification.rerun import RUNNING_SECONDS, verify_report

    found = verify_report(report, records or (), time_limit or RUNNING_SECONDS)
    result = found.result
    say(f"{result.structure.name}, under {result.ruleset.id}, run again: {result.status}")
    for sentence in not_installed(result):
        say(sentence)
    _list(found.in_result, "The inputs and the result are the same.", "The inputs or the result")
    if found.same_bytes:
        say("The PDF is the same, byte for byte.")
    elif found.in_pages is None:
        say("The pages were not compared, since Pango is missing here.")
    else:
        same = "The pages are the same. The file's bytes are not: it was signed, or saved again."
        _list(found.in_pages, same, "The pages")
    for sentence in found.signatures[:MOST_DIFFERENCES]:
        say(sentence)
    if found.signatures:
        say("Whose a signature is, and what it shows, is not checked here: see a PDF viewer.")
    if found.in_result or found.in_pages:
        raise typer.Exit(1)


def _list(differences: Sequence[str], if_none: str, subject: str) -> None:
    say(f"{subject} differ:" if differences else if_none)
    for text in differences[:MOST_DIFFERENCES]:
        say("  " + " ".join(text.split()))
    if len(differences) > MOST_DIFFERENCES:
        say(f"  ... and {len(differences) - MOST_DIFFERENCES} more")
