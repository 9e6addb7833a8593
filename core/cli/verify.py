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
) -> None:
    """Run a report's attached inputs again, and say what differs; if anything does, exit with 1."""
    from rivetwise.core.verification.rerun import verify_report

    found = verify_report(report, records or ())
    result = found.result
    say(f"{result.structure.name}, under {result.ruleset.id}, run again: {result.status}")
    _list(found.in_result, "The inputs and the result are the same.", "The inputs or the result")
    if found.same_bytes:
        say("The PDF is the same, byte for byte.")
    elif found.in_pages is None:
        say("The pages were not compared, since Pango is missing here.")
    else:
        same = "The pages are the same. The file's bytes are not: it was signed, or saved again."
        _list(found.in_pages, same, "The pages")
    if found.in_result or found.in_pages:
        raise typer.Exit(1)


def _list(differences: Sequence[str], if_none: str, subject: str) -> None:
    say(f"{subject} differ:" if differences else if_none)
    for text in differences[:MOST_DIFFERENCES]:
        say("  " + " ".join(text.split()))
    if len(differences) > MOST_DIFFERENCES:
        say(f"  ... and {len(differences) - MOST_DIFFERENCES} more")
