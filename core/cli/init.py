"""`rivetwise init`."""

import io
from datetime import date
from pathlib import Path
from typing import Annotated, Literal

import typer

from rivetwise.core.cli.terminal import say
from rivetwise.core.errors import InputError
from rivetwise.core.files.outputs import write_whole
from rivetwise.core.registry import load_registry

_SCHEMA = "bridge.schema.json"
_LISTED = "\ndetails:\n"


def init(
    folder: Annotated[Path, typer.Argument(help="Where to write it.")] = Path(),
    spreadsheet: Annotated[
        bool, typer.Option("--spreadsheet", help="Keep the details in an Excel workbook.")
    ] = False,
    bridge: Annotated[
        Literal["girder", "truss"] | None,
        typer.Option(help="Start from a bridge's members, in place of single details."),
    ] = None,
) -> None:
    """Write a commented bridge.yaml that runs as it is."""
    from rivetwise.core.json_schema import schema_text

    starters = load_registry().template("starter")
    if bridge and spreadsheet:
        raise InputError("--spreadsheet is for single details; leave it out, or leave out --bridge")
    text = (
        (starters / f"{bridge or 'bridge'}.yaml")
        .read_text("utf-8")
        .replace("TODAY", date.today().isoformat())
    )
    files = {_SCHEMA: schema_text("bridge", load_registry()).encode()}
    if spreadsheet:
        text = text.partition(_LISTED)[0] + "\ndetails: details.xlsx\n"
        files["details.xlsx"] = _workbook((starters / "details.csv").read_text("utf-8"))
    files["bridge.yaml"] = f"# yaml-language-server: $schema={_SCHEMA}\n{text}".encode()
    for name in files.keys() - {_SCHEMA}:
        if (folder / name).exists():
            raise InputError(f"'{folder / name}' is there already; name another folder")
    for name, content in files.items():
        write_whole(folder / name, content)
        say(f"Wrote {folder / name}")
    say(f"Next: rivetwise assess {folder / 'bridge.yaml'}")


def _workbook(table: str) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet("Details")
        # As text, an id such as 007 or 1-2 is not turned into a number or a date.
        sheet.set_column(0, 0, 10, book.add_format({"num_format": "@"}))
        sheet.set_column(1, 30, 20)
        header, *rows = (line.split(";") for line in table.splitlines())
        sheet.write_row(0, 0, header, book.add_format({"bold": True}))
        for number, row in enumerate(rows, start=1):
            sheet.write_row(number, 0, [float(cell) if cell.isdigit() else cell for cell in row])
        sheet.freeze_panes(1, 1)
    return content.getvalue()
