"""`rivetwise stock`."""

import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from rivetwise.core.cli.options import RulesetOption, StrictOption
from rivetwise.core.cli.terminal import print_table, say, warn
from rivetwise.core.errors import InputError, Problem

if TYPE_CHECKING:
    from rivetwise.core.stock.job import Done, Job
    from rivetwise.core.stock.register import Register

MOST_ROWS = 10


def stock(
    folder: Annotated[Path, typer.Argument(help="Every bridge file under it is assessed.")],
    output: Annotated[Path, typer.Option("-o", "--output", help="The folder for the register.")],
    ruleset: RulesetOption = None,
    pdf: Annotated[bool, typer.Option("--pdf", help="Write each bridge's report too.")] = False,
    jobs: Annotated[
        int | None, typer.Option(min=1, help="Bridges at a time; by default, one for each core.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(help="The address of a Dask scheduler to run the work on.")
    ] = None,
    as_of: Annotated[
        datetime | None,
        typer.Option(
            formats=["%Y-%m-%d"], help="What is due before it is overdue; today if not given."
        ),
    ] = None,
    strict: StrictOption = False,
) -> None:
    """Assess every bridge under a folder into a register, redoing only what has changed.

    Exits with 2 if any file gave no result. The register is written all the same.
    """
    from rivetwise.core.stock.run import Request, assess_stock

    if jobs and scheduler is not None:
        raise InputError("give --jobs or --scheduler, not both")
    request = Request(folder, output, ruleset, pdf, as_of.date() if as_of else date.today())
    register, unchanged = assess_stock(request, lambda waiting: _run(waiting, jobs, scheduler))
    _print_summary(register, unchanged)
    say(f"Wrote register.html, register.xlsx and register.json in {output}")
    if refused := [
        Problem(f"no result. {row.error}", row.file) for row in register.bridges if row.error
    ]:
        raise InputError(refused)
    if strict and register.bridges[0].status in ("fail", "not-assessed"):
        raise typer.Exit(1)


def _run(waiting: Sequence["Job"], jobs: int | None, scheduler: str | None) -> Iterable["Done"]:
    from rich.console import Console
    from rich.progress import track

    from rivetwise.core.stock.cluster import run_on_cluster
    from rivetwise.core.stock.local import cores, run_locally

    if scheduler is None:
        if waiting[0].pdf:  # Or each bridge would be lost to the same missing library.
            from rivetwise.core.report.pdf import load_weasyprint

            load_weasyprint()
        answers = run_locally(waiting, jobs or cores())
    else:
        answers = run_on_cluster(waiting, scheduler)
    if not sys.stderr.isatty():
        return answers
    return track(answers, "Assessing", len(waiting), console=Console(stderr=True), transient=True)


def _print_summary(register: "Register", unchanged: int) -> None:
    from rivetwise.core.result.model import WORST_FIRST

    rows = [
        [
            row.name or row.file,
            row.status,
            str(row.next_inspection or ""),
            "No result: see below." if row.error else row.finding,
        ]
        for row in register.bridges[:MOST_ROWS]
    ]
    print_table(["Most urgent", "Status", "Next inspection", "Finding"], rows)
    counts = Counter(row.status for row in register.bridges)
    tally = ", ".join(f"{counts[status]} {status}" for status in WORST_FIRST if counts[status])
    late = sum(1 for row in register.bridges if row.overdue)
    say(f"\nBridges: {len(register.bridges)} ({tally}). Overdue: {late}. Unchanged: {unchanged}.")
    if warned := sum(1 for row in register.bridges if row.warnings):
        warn(f"the register has warnings for {warned} of the bridges")
