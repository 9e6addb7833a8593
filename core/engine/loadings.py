"""Works out each of a bridge's loadings once."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Protocol

import numpy as np

from rivetwise.core.contracts.context import Context
from rivetwise.core.contracts.loading import LOADING_VALUES, Loading, Spectrum
from rivetwise.core.contracts.members import Places
from rivetwise.core.contracts.model import LoadingType
from rivetwise.core.contracts.working import Value
from rivetwise.core.engine.plugin_faults import blaming, checked, guarded
from rivetwise.core.engine.provenance import Trail
from rivetwise.core.errors import InputError, NotAssessable, Problems, suggest
from rivetwise.core.fields import Declaration
from rivetwise.core.files.bridge import Bridge
from rivetwise.core.files.table_rows import Entry
from rivetwise.core.files.workspace import Workspace
from rivetwise.core.registry import Registry
from rivetwise.core.result.model import LoadingResult
from rivetwise.core.rules.expressions import Scope
from rivetwise.core.rules.resolve import Ruleset
from rivetwise.core.rules.settings import worked_out
from rivetwise.core.rules.values import View
from rivetwise.core.text import quote
from rivetwise.core.validation import located, validated

DEEPEST = 20
_SKIPPED = (
    "The loading '{}' was checked but not solved, since that is slow. So the analyses that rest on "
    "it were not run; `assess` runs them."
)


@dataclass(frozen=True)
class WorkedLoading:
    result: LoadingResult
    trail: Trail
    refusal: str = ""
    """Why it has no calculation."""
    skipped: bool = False
    """It is slow, and was only checked."""

    @property
    def loading(self) -> Loading:
        if self.result.calculation is None:
            raise NotAssessable(self.refusal)
        return self.result.calculation


class Host(Context, Protocol):
    registry: Registry
    ruleset: Ruleset
    bridge: Bridge

    def general_scope(self, trail: Trail) -> Scope: ...


class Loadings:
    def __init__(self, typed: Mapping[str, Entry], context: Host) -> None:
        self._typed = typed
        self._context = context
        self._done: dict[str, WorkedLoading | InputError] = {}
        self._running: dict[str, Trail] = {}
        self.skip_slow = False
        self.asked: set[str] = set()
        """Those that another loading is made of."""

    def get(self, name: str) -> WorkedLoading:
        if name not in self._typed and name not in self._done:
            raise InputError(f"there is no loading {quote(name)}. {suggest(name, self._typed)}")
        if name in self._running or len(self._running) > DEEPEST:
            raise InputError(f"the loading {quote(name)} is made of itself, or of too many others")
        if name not in self._done:
            self._done[name] = self._attempt(name)
        done = self._done[name]
        if isinstance(done, InputError):
            raise InputError(done.problems)
        if self._running:
            self.asked.add(name)
            next(reversed(self._running.values())).extend(done.trail)
        return done

    def _attempt(self, name: str) -> WorkedLoading | InputError:
        trail = self._running[name] = []
        try:
            return self._work_out(name, trail)
        except InputError as error:
            return located(error, f"loading {name}", self._typed[name], name)
        finally:
            del self._running[name]

    def _work_out(self, name: str, trail: Trail) -> WorkedLoading:
        kind, own = _split(self._typed[name], self._context)
        settings = self._settings(kind, own, {}, self._context.general_scope(trail))
        loading, refusal, skipped = None, "", False
        try:
            if kind.slow and self.skip_slow:
                self._check(kind, settings)
                refusal, skipped = _SKIPPED.format(name), True
            else:
                loading = self._run(kind, settings)
        except NotAssessable as error:
            refusal = f"The loading '{name}' could not be worked out. " + error.reason
        plain = settings.model_dump(exclude_none=True, by_alias=True)
        return WorkedLoading(_result(name, kind, plain, loading), trail, refusal, skipped)

    def screened(
        self,
        name: str,
        kind: LoadingType[Any],
        own: Entry,
        places: Places,
        names: Mapping[str, View],
    ) -> dict[int, WorkedLoading]:
        """Return a member's loading at each place that may govern. `names` are for the ruleset."""
        context, screen = self._context, kind.screen
        trail: Trail = []
        scope = context.general_scope(trail)
        scope.update(names)
        settings = self._settings(kind, own, context.ruleset.policy.members, scope)

        def run() -> dict[int, Loading]:
            found = screen(settings, places, context) if screen else {}
            return {at: checked(with_values(one), Loading) for at, one in found.items()}

        # The entry that it names is in the result once, and not with each member.
        shared = self._shared(kind, own).keys() - own.keys()
        plain = settings.model_dump(exclude_none=True, by_alias=True, exclude=shared)
        return {
            at: WorkedLoading(_result(name, kind, plain, one), trail)
            for at, one in blaming(context.registry, kind, run).items()
        }

    def adopt(self, name: str, worked: WorkedLoading) -> None:
        """Let details name a loading that the bridge file doesn't hold."""
        self._done[name] = worked

    def _settings(
        self, kind: LoadingType[Any], own: Entry, more: Entry, scope: Scope
    ) -> Declaration:
        own = self._shared(kind, own) | own
        defaults = {k: v for k, v in (self._defaults(kind) | more).items() if k not in own}
        declaration: type[Declaration] = kind.settings
        return validated(declaration, own | worked_out(defaults, scope), other_keys=["type"])

    def _shared(self, kind: LoadingType[Any], own: Entry) -> Entry:
        if not kind.section or not isinstance(name := own.get(kind.section), str):
            return {}
        try:
            self._context.entry(kind.section, name, Declaration)
        except InputError as error:
            faults = (replace(one, field=one.field or kind.section) for one in error.problems)
            raise InputError(faults) from None
        return dict(self._context.bridge.typed_sections[kind.section][name])

    def _defaults(self, kind: LoadingType[Any]) -> dict[str, Any]:
        by_type = self._context.ruleset.policy.loadings
        shared = by_type.get(kind.defaults_from or "", {})
        known = kind.settings.model_fields
        return {k: v for k, v in shared.items() if k in known} | by_type.get(kind.name, {})

    def _check(self, kind: LoadingType[Any], settings: Declaration) -> None:
        if check := kind.check:
            blaming(self._context.registry, kind, lambda: check(settings, self._context))

    def _run(self, kind: LoadingType[Any], settings: Declaration) -> Loading:
        context = self._context
        return guarded(
            context.registry, kind, Loading, lambda: with_values(kind.run(settings, context))
        )


def _result(
    name: str, kind: LoadingType[Any], plain: Entry, found: Loading | None
) -> LoadingResult:
    return LoadingResult(
        id=str(name),
        type=kind.name,
        title=kind.summary,
        source=kind.source,
        settings=plain,
        labels=labels_of(found.values, {**LOADING_VALUES, **kind.gives}) if found else {},
        calculation=found,
    )


def _split(typed: Entry, host: Host | Workspace) -> tuple[LoadingType[Any], Entry]:
    own = dict(typed)
    if not isinstance(type_name := own.pop("type", None), str):
        known = [kind.name for kind in host.installed(LoadingType)]
        raise InputError(f"missing; write one of {', '.join(known)}", field="type")
    kind = host.record(LoadingType, type_name)
    if (
        kind.defaults_from
        and kind.section in own
        and kind.section not in kind.settings.model_fields
    ):
        kind = host.record(LoadingType, kind.defaults_from)
    return kind, own


def check_as_written(
    loadings: Mapping[str, Entry], workspace: Workspace, problems: Problems
) -> None:
    """Find the faults of single settings, where there is no ruleset or structure to run with."""
    for name, typed in loadings.items():
        try:
            kind, own = _split(typed, workspace)
            validated(kind.settings, own, other_keys=["type"])
        except InputError as error:
            sure = [one for one in error.problems if one.field.partition(".")[0] in typed]
            problems.take(located(InputError(sure), f"loading {name}", typed, name))


def labels_of(values: Mapping[str, Value], declared: Mapping[str, str]) -> dict[str, str]:
    labels = {name: label for name, label in declared.items() if name in values}
    return labels | {name: name for name in values if name not in declared}


def with_values(loading: Loading) -> Loading:
    """Add the values that every loading has."""
    spectrum = loading.spectrum
    for one in (
        spectrum,
        *(p.spectrum for p in loading.periods),
        *(p.spectrum for p in loading.points),
    ):
        _check_cycles(one)
    values = {
        "annual_cycles": Value(spectrum.annual_cycles, "1/year"),
        "max_range": Value(spectrum.max_range, "MPa"),
        "equivalent_range": Value(spectrum.equivalent_range(), "MPa"),
    }
    return replace(loading, values={**values, **loading.values, **values})


def _check_cycles(spectrum: Spectrum) -> None:
    for array in (spectrum.ranges, spectrum.counts):
        if array.shape != spectrum.ranges.shape or not np.all(np.isfinite(array) & (array >= 0)):
            raise ValueError("its ranges or counts are uneven, negative or not numbers")
    if spectrum.means is not None and not np.all(np.isfinite(spectrum.means)):
        raise ValueError("its means are not numbers")
