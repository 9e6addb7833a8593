"""The options of `rivetwise fit`. The work is imported only when the command runs."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

Words = str | None


def fit(
    file: Annotated[
        Path, Argument(help="A table: a tensile or a cyclic curve, or strain-life tests.")
    ],
    name: Annotated[str, Option(help="The material's name.")] = "tested",
    base: Annotated[Words, Option(help="The material that gives what the test doesn't.")] = None,
    output: Annotated[
        Path | None,
        Option("--output", "-o", help="The plot: .png, .svg or .pdf. Left out, FILE-fit.png here."),
    ] = None,
    as_json: Annotated[
        bool, Option("--json", help="Print JSON, and plot only if -o asks for it.")
    ] = False,
    sheet: Annotated[Words, Option(help="The sheet of a workbook.")] = None,
    strain: Annotated[Words, Option(help="The column of total strain: name or number.")] = None,
    stress: Annotated[Words, Option(help="The column of stress.")] = None,
    cycles: Annotated[Words, Option(help="The column of lives, in cycles.")] = None,
    reversals: Annotated[Words, Option(help="The column of lives, in reversals.")] = None,
    strain_unit: Annotated[Words, Option(help="If the header has none, such as %.")] = None,
    stress_unit: Annotated[Words, Option(help="If the header has none, such as ksi.")] = None,
    modulus: Annotated[Words, Option(help="Replaces the file's, as in '200 GPa'.")] = None,
    true: Annotated[
        bool | None,
        Option("--true/--engineering", help="A curve's values, if its header doesn't say."),
    ] = None,
    ranges: Annotated[
        bool | None,
        Option("--ranges/--amplitudes", help="The tests' values, if their header doesn't say."),
    ] = None,
) -> None:
    """Fit a material to its test results. Print its block for a bridge file, and plot the fit."""
    from rivetwise.plugins.strain_life.fitting.columns import Hints
    from rivetwise.plugins.strain_life.fitting.presentation import fit_and_show

    hints = Hints(
        columns={"strain": strain, "stress": stress, "cycles": cycles, "reversals": reversals},
        units={"strain": strain_unit, "stress": stress_unit},
        sheet=sheet,
        modulus=modulus,
        true=true,
        ranges=ranges,
    )
    fit_and_show(file, hints, name=name, base=base, plot=output, as_json=as_json)
