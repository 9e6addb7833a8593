"""Tries a ruleset's logo and template on a made-up result, so that `check` needs no bridge."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import Any

from rivetwise.core.contracts.bridge import Structure
from rivetwise.core.contracts.model import Analysis, Plan
from rivetwise.core.contracts.report import ReportSettings
from rivetwise.core.contracts.working import Note, Value
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.report.document import Document
from rivetwise.core.result.model import (
    AnalysisResult,
    BridgeResult,
    DetailResult,
    Finding,
    LoadingResult,
    PlannedInspection,
    RulesetResult,
    Scope,
    Versions,
    Worked,
)

_WORD, _DAY = "sample", date(2026, 6, 1)
_LONG_ACTION = "An action that the summary must shorten, so that it gets its own section. " * 3


def check_template(settings: ReportSettings, folders: Sequence[Path]) -> str:
    """Return the page, or raise `InputError`. It has every section, so that every block runs."""
    inputs = Inputs(Path())
    for path in settings.files:
        inputs.record(path)
    return Document(_result(settings, inputs), folders=folders).html


def _result(settings: ReportSettings, inputs: Inputs) -> BridgeResult:
    part: dict[str, Any] = {"id": _WORD, "title": _WORD, "source": "", "settings": {}, "labels": {}}
    analysis = Analysis(values={_WORD: Value(1)})
    plan = Plan(interval=1, method="visual", reason=_WORD)
    detail = DetailResult(
        id=_WORD,
        kind=_WORD,
        location=_WORD,
        status="fail",
        material=None,
        loading=_WORD,
        facts=[],
        properties=[],
        inspections=[],
        analyses={_WORD: AnalysisResult(**part, model=_WORD, clause="", calculation=analysis)},
        findings=[Finding(_WORD, "fail", action=_LONG_ACTION)],
        schedule=[
            PlannedInspection(
                **part, policy=_WORD, clause="", calculation=plan, last=None, due=_DAY
            )
        ],
        notes=[Note("note", _WORD)],
    )
    ruleset = RulesetResult(
        id=_WORD,
        title=_WORD,
        version="",
        extends=[],
        chosen=None,
        parameters={},
        report=settings,
        resolved={},
    )
    return BridgeResult(
        status="fail",
        scope=Scope({_WORD: 1}, [_WORD]),
        structure=Structure(name=_WORD, use="other", built=_DAY, assessed=_DAY),
        units="si",
        sign_off={},
        ruleset=ruleset,
        loadings={_WORD: LoadingResult(**part, type=_WORD, calculation=None)},
        entries={_WORD: {_WORD: Worked(**part, calculation=None)}},
        details=[detail],
        notes=[],
        inputs=list(inputs),
        versions=Versions("", []),
    )
