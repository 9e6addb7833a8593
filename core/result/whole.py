"""The result of one bridge."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

from rivetwise.core.contracts.bridge import Structure
from rivetwise.core.contracts.working import Note
from rivetwise.core.files.inputs import InputFile
from rivetwise.core.registry import Provider
from rivetwise.core.report.settings import ReportSettings, Signatory
from rivetwise.core.result.parts import (
    DetailResult,
    LoadingResult,
    Parameter,
    Remedy,
    Status,
    worst,
)
from rivetwise.core.text import UnitSystem


@dataclass(frozen=True, kw_only=True)
class RulesetResult:
    id: str
    title: str
    version: str
    extends: Sequence[str]
    chosen: str | None
    """The name or the input that was asked for in place of the bridge file's own."""
    parameters: Sequence[Parameter]
    not_checked: Sequence[str]
    report: ReportSettings
    resolved: Mapping[str, Any] = field(repr=False)
    """All its layers as one, in the text that was typed."""


@dataclass(frozen=True, kw_only=True)
class Result:
    """Numbers are in N, mm, MPa and years, whatever `units` the report is printed in."""

    structure: Structure
    units: UnitSystem
    sign_off: Mapping[str, Signatory]
    ruleset: RulesetResult
    loadings: Mapping[str, LoadingResult]
    details: Sequence[DetailResult]
    notes: Sequence[Note]
    """Those that belong to no one detail or loading."""
    inputs: Sequence[InputFile]
    version: str
    plugins: Sequence[Provider]
    """Those that were used."""
    remedies: Callable[[str], Sequence[Remedy]] = field(repr=False)
    """What would help a detail, by its id. It assesses the detail again, several times."""

    @property
    def status(self) -> Status:
        return worst(detail.status for detail in self.details)

    @property
    def covers(self) -> dict[str, int]:
        """The limit states that were checked, each with its number of details."""
        return Counter(
            words
            for detail in self.details
            for words in dict.fromkeys(one.covers for one in detail.valid_analyses.values())
        )

    @property
    def not_checked(self) -> list[str]:
        return [*self.ruleset.not_checked, "any detail that is not listed"]

    def detail(self, id: str) -> DetailResult:
        return {detail.id: detail for detail in self.details}[id]

    def to_json(self) -> str:
        """Return strict JSON, in mm, MPa, kN and years."""
        from rivetwise.core.result.serial import as_json

        return as_json(self).decode()

    def write(self, *paths: str | PathLike[str], all_sheets: bool = False) -> None:
        """Write a `.pdf`, `.html`, `.xlsx` or `.json` to each path.

        With many details, only the governing ones get a sheet, unless `all_sheets`.
        """
        from rivetwise.core.report.writing import write_outputs

        write_outputs(self, [Path(path) for path in paths], all_sheets=all_sheets)


def warnings_of(result: Result) -> list[str]:
    """Return each warning, after the loading or the detail that it is about."""
    notes = [("", note) for note in result.notes]
    for name, loading in result.loadings.items():
        own = loading.calculation.notes if loading.calculation else ()
        notes += [(f"loading {name}: ", note) for note in own]
    for detail in result.details:
        notes += [(f"detail {detail.id}: ", note) for note in detail.all_notes()]
    return [subject + note.text for subject, note in notes if note.kind == "warning"]
