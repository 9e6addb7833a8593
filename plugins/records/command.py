"""The options of `rivetwise count`. The work is imported only when the command runs."""

import os
from pathlib import Path
from typing import Annotated

import typer

from rivetwise import DecimalMark, ReadOptions
from rivetwise.mechanics.fatigue import Residue


def _option(*names: str, says: str, metavar: str | None = "VALUE") -> object:
    return typer.Option(*names, help=says, metavar=metavar, show_default=False)


def count(
    files: Annotated[
        list[Path],
        typer.Argument(help="A record; or several files, or a pattern, that make one record."),
    ],
    channel: Annotated[
        str | None, _option(says="The channel, if there are several.", metavar="NAME|NUMBER")
    ] = None,
    output: Annotated[
        list[Path] | None,
        _option(
            "--output",
            "-o",
            says="A spectrum (.csv), a plot (.png, .svg, .pdf) or .json.",
            metavar="FILE",
        ),
    ] = None,
    as_json: Annotated[
        bool, _option("--json", says="Print the result as JSON.", metavar=None)
    ] = False,
    sheet: Annotated[str | None, _option(says="The sheet of a workbook.", metavar="NAME")] = None,
    decimal: Annotated[
        DecimalMark | None,
        _option(says="The decimal mark, if the file leaves it in doubt.", metavar=".|,"),
    ] = None,
    error_code: Annotated[
        list[float] | None, _option(says="A further reading that means a fault.")
    ] = None,
    unit: Annotated[str | None, _option(says="The unit, if the file gives none.")] = None,
    modulus: Annotated[
        str | None, _option(says="Give the ranges of a strain in MPa, as with '210 GPa'.")
    ] = None,
    zero: Annotated[
        str | None, _option(says="The reading with no traffic, or 'start'. It gives the means.")
    ] = None,
    sample_rate: Annotated[
        str | None, _option(says="For a file with no times, as in '100 Hz'.")
    ] = None,
    gate: Annotated[
        str | None, _option(says="Drop smaller ranges as noise, as in '2 MPa'.")
    ] = None,
    drift: Annotated[
        str | None, _option(says="Filter out drift over windows this long, as in '10 min'.")
    ] = None,
    residue: Annotated[
        Residue, typer.Option(help="'repeat' closes every cycle, for a passage that recurs.")
    ] = "half",
    yield_strength: Annotated[
        str, typer.Option(help="Warn of a range above this.", metavar="VALUE")
    ] = "235 MPa",
) -> None:
    """Count the rainflow cycles of a record, in its own unit."""
    from rivetwise.core.files.command_context import CommandContext
    from rivetwise.plugins.records.presentation import SUFFIXES, show, write_outputs
    from rivetwise.plugins.records.request import Request, summary_of

    context = CommandContext()
    paths = {os.path.realpath(path): path for file in files for path in context.files(file)}
    request = Request(
        paths=list(paths.values()),
        channel=channel,
        options=ReadOptions(sheet=sheet, decimal=decimal),
        error_codes=error_code or (),
        unit=unit,
        modulus=modulus,
        zero=zero,
        sample_rate=sample_rate,
        gate=gate,
        drift=drift,
        residue=residue,
        yield_strength=yield_strength,
    )
    for path in output or ():
        context.check_output(path, SUFFIXES)
    summary = summary_of(request, context)
    write_outputs(summary, output or (), context)
    show(summary, output or (), as_json=as_json)
