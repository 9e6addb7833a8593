"""`rivetwise schema`."""

from enum import StrEnum
from typing import Annotated

import typer

from rivetwise.core.cli.terminal import print_json
from rivetwise.core.registry import load_registry


class Document(StrEnum):
    BRIDGE = "bridge"
    RULESET = "ruleset"
    RESULT = "result"


def schema(document: Annotated[Document, typer.Argument(help="Which file's.")]) -> None:
    """Print a JSON Schema, for the plugins that are installed."""
    from rivetwise.core.json_schema import schema_text

    print_json([schema_text(document.value, load_registry()).encode()])
