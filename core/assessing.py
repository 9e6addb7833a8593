"""`rivetwise.assess`, which joins the engine to the report for Python callers."""

import warnings
from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from rivetwise.core.contracts.bridge import Structure
from rivetwise.core.contracts.working import Note
from rivetwise.core.engine.assessment import Assessment, assess_file
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.report.writing import has_report, write_outputs
from rivetwise.core.result.json import as_json
from rivetwise.core.result.model import DetailResult, LoadingResult, Remedy, Status


class Result:
    """One bridge. Numbers are in N, mm, MPa and years, whatever units its report is printed in.

    It can be pickled. The copy keeps the remedies of the details that get a sheet in the report.
    """

    _assessment: Assessment

    @property
    def structure(self) -> Structure:
        return self._assessment.result.structure

    @property
    def status(self) -> Status:
        return self._assessment.result.status

    @property
    def details(self) -> Sequence[DetailResult]:
        """In the bridge file's order."""
        return self._assessment.result.details

    @property
    def loadings(self) -> Mapping[str, LoadingResult]:
        return self._assessment.result.loadings

    @property
    def notes(self) -> Sequence[Note]:
        """Those that belong to no one detail or loading."""
        return self._assessment.result.notes

    def detail(self, id: str) -> DetailResult:
        """Raises `KeyError` if there is none with this id."""
        return {detail.id: detail for detail in self.details}[id]

    def remedies(self, id: str) -> Sequence[Remedy]:
        """Return what would help a detail. The first call assesses it again, several times."""
        return self._assessment.remedies(self.detail(id).id) or []

    def to_json(self) -> str:
        """Return the whole result as strict JSON, in mm, MPa, kN and years."""
        return as_json(self._assessment.with_remedies(for_report=False)).decode()

    def write(self, *paths: str | PathLike[str], all_sheets: bool = False) -> None:
        """Write a `.pdf`, `.html`, `.xlsx` or `.json` to each path.

        With many details, only the governing ones get a sheet, unless `all_sheets`.
        """
        files = list(map(Path, paths))
        result = self._assessment.with_remedies(all_sheets, for_report=has_report(files))
        for text in write_outputs(result, files, all_sheets=all_sheets):
            warnings.warn(text, stacklevel=2)

    def __getstate__(self) -> dict[str, Any]:
        result = self._assessment.with_remedies()
        return {"_assessment": Assessment(result, result.remedies.get)}


def result_of(assessment: Assessment) -> Result:
    result = Result()
    result._assessment = assessment
    return result


def assess(path: str | PathLike[str], ruleset: str | PathLike[str] | None = None) -> Result:
    """Assess a bridge file. `ruleset`, a name or a path, takes the place of the file's own.

    Raises `InputError`, with every fault at once, if the input is wrong.
    """
    return result_of(assess_file(Path(path), ruleset, Inputs(Path(path).parent)))
