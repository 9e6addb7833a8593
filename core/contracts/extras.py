"""Folders and commands that a plugin adds."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from rivetwise.core.contracts.type_checks import require_type


@dataclass(frozen=True, kw_only=True)
class Resources:
    """Folders of rulesets and of report templates."""

    name: str
    summary: str
    rulesets: Path | None = None
    """Each `NAME.yaml` directly in this folder is the ruleset NAME."""
    templates: Path | None = None
    """Its files are named by their paths inside it, which all plugins share."""

    def __post_init__(self) -> None:
        for folder in filter(None, (self.rulesets, self.templates)):
            require_type(f"each folder of '{self.name}'", folder, Path)


@dataclass(frozen=True, kw_only=True)
class Command:
    """A subcommand. Typer reads its options from `run`; an `InputError` ends it with exit 2."""

    name: str
    summary: str
    run: Callable[..., None]
