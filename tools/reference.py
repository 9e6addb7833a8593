"""Writes docs/reference.md from the declarations of the built-in records."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import typer.main

from rivetwise.core.cli.main import BUILT_IN_COMMANDS, application
from rivetwise.core.contracts.bridge import Structure
from rivetwise.core.contracts.extras import Command
from rivetwise.core.contracts.material import Material
from rivetwise.core.contracts.report import ReportSettings
from rivetwise.core.reference import Table, fields_table, pages, record_tables, summaries
from rivetwise.core.registry import KINDS, OWN_PACKAGE, Registry, installed_plugins
from rivetwise.core.report.phrases import sentence

PAGE = Path(__file__).parents[1] / "docs" / "reference.md"
OPENING = """# Reference

`python tools/reference.py` makes this page from the declarations, so don't edit it.
`rivetwise list` and `rivetwise show NAME` print the same for whatever is installed, and a ruleset's
parameters and rules too. A default is in N, mm, MPa and years. A fact or a property is `required`
only by the records that read it. Keys with a `type` come in alternatives, each under its `type`.
"""
IN_FULL = {
    "materials": "Materials",
    "loadings": "Loading types",
    "sections": "Sections of the bridge file",
    "models": "Models",
    "geometries": "Geometries",
    "policies": "Inspection policies",
}
AT_THE_TOP = {"Fact": "detail's facts", "Property": "material's properties"}
"""These are described once, and only named under each record."""
BY_NAME = ("rulesets", "vehicles", "mixes", "formats")


def reference() -> str:
    registry = Registry(one for one in installed_plugins() if one[0].package == OWN_PACKAGE)
    sections = dict(_sections(registry))
    links = (f"[{title}](#{title.lower().replace(' ', '-')})" for title in sections)
    bodies = (f"## {title}\n\n" + "\n".join(parts) for title, parts in sections.items())
    return "\n".join([OPENING, " · ".join(links) + "\n", *bodies])


def _sections(registry: Registry) -> Iterator[tuple[str, Iterable[str]]]:
    yield "Structure", _tables([fields_table("Key", Structure.model_fields)])
    yield "Facts of a detail", _tables(pages("detail", registry)[-1].tables)
    yield "Properties of a material", _tables(pages("material", registry)[-1].tables)
    kinds = {kind.plural: record for record, kind in KINDS.items()}
    for plural, title in IN_FULL.items():
        yield title, _records(kinds[plural], registry)
    for plural in BY_NAME:
        yield plural.capitalize(), _tables([Table(["Name", "Is"], summaries(plural, registry))])
    yield "Settings of the report", _tables([fields_table("Key", ReportSettings.model_fields)])
    yield "Commands", _commands(registry)


def _records(kind: type[Any], registry: Registry) -> Iterator[str]:
    for record in registry.all(kind):
        source = getattr(record, "source", "")
        cited = source and f" Source: {sentence(source)}"
        yield f"### `{record.name}`\n\n{sentence(record.summary)}{cited}\n"
        for table in record_tables(kind, record, registry):
            shared = table.columns[0] in AT_THE_TOP and kind is not Material
            yield from _names(table) if shared else _tables([table])


def _names(table: Table) -> Iterator[str]:
    if names := ", ".join(f"`{row[0]}`" for row in table.rows if "." not in row[0]):
        yield f"Of the {AT_THE_TOP[table.columns[0]]}, it declares {names}.\n"


def _commands(registry: Registry) -> Iterator[str]:
    group: Any = typer.main.get_command(application())
    for name in (*BUILT_IN_COMMANDS, *(one.name for one in registry.all(Command))):
        command = group.commands[name]
        yield f"### `rivetwise {name}`\n\n{' '.join(command.help.split())}\n"
        rows = [(", ".join(one.opts), getattr(one, "help", "") or "") for one in command.params]
        yield from _tables([Table(["Takes", "Meaning"], rows)])


def _tables(tables: Iterable[Table]) -> Iterator[str]:
    for table in tables:
        if table.rows:
            rows = (_row([f"`{first}`", *rest]) for first, *rest in table.rows)
            yield "".join([_row(table.columns), "|---" * len(table.columns) + "|\n", *rows])


def _row(cells: Sequence[str]) -> str:
    return "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |\n"


if __name__ == "__main__":
    PAGE.write_text(reference(), "utf-8")
