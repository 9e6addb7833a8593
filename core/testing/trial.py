"""Runs examples through the real engine, and watches what the records under test return."""

import traceback
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from rivetwise.core.contracts.extras import Resources
from rivetwise.core.contracts.geometry import Geometry
from rivetwise.core.contracts.growth import GrowthLaw
from rivetwise.core.contracts.model import DamageModel, InspectionPolicy, LoadingType
from rivetwise.core.contracts.tables import ReadOptions, TableFormat
from rivetwise.core.engine.assessment import assess_file
from rivetwise.core.engine.ruleset_tests import run_tests
from rivetwise.core.errors import InputError, NotAssessable, PluginError
from rivetwise.core.files.bridge import is_bridge_file
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.hookspecs import hookimpl
from rivetwise.core.registry import KINDS, OWN_PACKAGE, Provider, Registry, load_registry
from rivetwise.core.report.template_check import check_template
from rivetwise.core.result.json import as_json
from rivetwise.core.rules.resolve import resolve_ruleset
from rivetwise.core.tables import open_source
from rivetwise.core.testing.outcomes import (
    outcome_faults,
    passing_faults,
    source_faults,
    watched_case,
)

UNDER_TEST = Provider("under test")
MOST_CALLS_CHECKED = 200
_ENTRIES: dict[type, str] = {
    Geometry: "build",
    GrowthLaw: "build",
    DamageModel: "run",
    InspectionPolicy: "plan",
    LoadingType: "run",
    TableFormat: "open",
}
"""The function through which the engine enters each kind that computes."""


def kind_of(record: object) -> type:
    return next(kind for kind in KINDS if isinstance(record, kind))


def label(record: Any) -> str:
    return f"{KINDS[kind_of(record)].noun} '{record.name}'"


class Trial:
    def __init__(self, records: Sequence[Any]) -> None:
        self._records = records
        self._found: list[str] = []
        self._calls = Counter[str]()
        self._raised: set[str] = set()
        self.registry = _registry_with([self._watched(record) for record in records])

    def faults(self, examples: Sequence[Path]) -> Iterator[str]:
        folders = [one.rulesets for one in self._records if isinstance(one, Resources)]
        own = [path for folder in filter(None, folders) for path in sorted(folder.glob("*.yaml"))]
        for path in (*own, *examples):
            try:
                yield from self._run(path)
            except Exception as error:
                yield f"{path.name}: {_in_words(error)}"
        yield from self._found
        for record in self._records:
            if kind_of(record) in _ENTRIES and label(record) not in {*self._calls, *self._raised}:
                yield f"{label(record)}: no example got an answer from it; add one that does"

    def _run(self, path: Path) -> Iterator[str]:
        registry, inputs = self.registry, Inputs(path.parent)
        if path.suffix.lower() not in (".yaml", ".yml"):
            open_source(path, registry.all(TableFormat), ReadOptions())
        elif is_bridge_file(path):
            as_json(assess_file(path, None, inputs, registry=registry).result)
        else:
            ruleset = resolve_ruleset(path, registry, inputs)
            for outcome in run_tests(ruleset, registry, inputs):
                yield from (f"{path.name}: test '{outcome.name}': {one}" for one in outcome.faults)
            if ruleset.policy.report.files:
                check_template(ruleset.policy.report, registry.template_folders)

    def _watched(self, record: Any) -> Any:
        if (entry := _ENTRIES.get(kind_of(record))) is None:
            return record

        def watched(*arguments: Any) -> Any:
            return self._call(record, getattr(record, entry), arguments)

        return replace(record, **{entry: watched})

    def _call(self, record: Any, function: Callable[..., Any], arguments: Sequence[Any]) -> Any:
        name, faults = label(record), list[str]()
        if isinstance(record, DamageModel | InspectionPolicy | GrowthLaw):
            arguments = [watched_case(arguments[0], self.registry, faults), *arguments[1:]]
        try:
            outcome = function(*arguments)
            self._calls[name] += 1
            if isinstance(record, TableFormat):
                faults += source_faults(outcome)
            elif self._calls[name] <= MOST_CALLS_CHECKED:
                first = self._calls[name] == 1
                faults += outcome_faults(record, outcome, lambda: function(*arguments), first)
                faults += passing_faults(outcome, arguments[0], self.registry)
        except (InputError, NotAssessable):
            raise
        except Exception as error:
            faults.append(_in_words(error))
            self._raised.add(name)
            raise NotAssessable(f"{name} failed") from error
        finally:
            self._found += [f"{name}: {fault}" for fault in faults]
        return outcome


def _in_words(error: Exception) -> str:
    said = isinstance(error, InputError | PluginError | NotAssessable)
    return str(error) if said else f"{type(error).__name__}: {error}{_place_of(error)}"


def _place_of(error: Exception) -> str:
    """Return the last line of the plugin's that ran. Its package is the first that we called."""
    frames = [
        (frame.f_globals.get("__name__", "").partition(".")[0], frame.f_code.co_filename, line)
        for frame, line in traceback.walk_tb(error.__traceback__)
    ]
    outside = [frame for frame in frames if frame[0] != OWN_PACKAGE]
    own = [(file, line) for package, file, line in outside if package == outside[0][0]]
    return f" ({Path(own[-1][0]).name}:{own[-1][1]})" if own else ""


def _registry_with(records: Sequence[Any]) -> Registry:
    """Return what is installed, with these records in place of their namesakes."""
    installed, taken = load_registry(), set(map(label, records))
    others = [one for one in installed.records if label(one) not in taken]
    plugins = [(installed.provider_of(one), _plugin_of(one)) for one in others]
    registry = Registry([*plugins, *((UNDER_TEST, _plugin_of(one)) for one in records)])
    _ = registry.rulesets  # It refuses a clash of names.
    registry.refuse_clashes([UNDER_TEST])
    return registry


def _plugin_of(record: object) -> object:
    return SimpleNamespace(**{KINDS[kind_of(record)].hook: hookimpl(lambda: [record])})
