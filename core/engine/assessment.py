"""From a bridge file to its result."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from os import PathLike
from pathlib import Path

from rivetwise.core.contracts.working import Note
from rivetwise.core.engine.case import DetailCase
from rivetwise.core.engine.context import BridgeContext
from rivetwise.core.engine.detail import assess_detail
from rivetwise.core.engine.entries import described, with_implied
from rivetwise.core.engine.loadings import WorkedLoading, check_as_written
from rivetwise.core.engine.materials import Materials
from rivetwise.core.engine.member_entries import read_members
from rivetwise.core.engine.members import Assessed, as_detail, assess_member
from rivetwise.core.engine.provenance import names_read
from rivetwise.core.engine.remedies import IMPROVABLE, remedies
from rivetwise.core.errors import InputError, Problems, suggest
from rivetwise.core.files.bridge import Bridge, named, read_bridge
from rivetwise.core.files.details import Detail, details_of
from rivetwise.core.files.free_values import plain_of
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.files.table_rows import Entry
from rivetwise.core.files.workspace import Workspace
from rivetwise.core.files.yaml_reader import read_document
from rivetwise.core.registry import Registry, load_registry, own_version
from rivetwise.core.result.model import (
    BridgeResult,
    DetailResult,
    Parameter,
    Remedy,
    RulesetResult,
    Scope,
    Versions,
    worst,
)
from rivetwise.core.result.ranking import governing_first, with_sheets
from rivetwise.core.rules.resolve import DEFAULT_RULESET, Ruleset, RulesetSource, resolve_ruleset
from rivetwise.core.text import Origin, quote, where_is

StrPath = str | PathLike[str]


@dataclass(frozen=True)
class Assessment:
    """A result, and the means to add what would help, which takes many more trials."""

    result: BridgeResult
    remedies: Callable[[str], list[Remedy] | None]
    """By a detail's id; None where they can no longer be sought."""

    def with_remedies(self, all_sheets: bool = False, *, for_report: bool = True) -> BridgeResult:
        """Return the result with those of each detail that gets a sheet in the report."""
        shown = with_sheets(governing_first(self.result.details), all_sheets)
        if not for_report:
            shown = [one for one in shown if not any(x.slow for x in one.analyses.values())]
        sought = {one.id: self.remedies(one.id) for one in shown if one.status in IMPROVABLE}
        return replace(self.result, remedies={k: v for k, v in sought.items() if v is not None})


def assess_file(
    path: Path,
    chosen: StrPath | None,
    inputs: Inputs,
    *,
    registry: Registry | None = None,
    skip_slow: bool = False,
) -> Assessment:
    registry = registry or load_registry()
    origin = Origin(str(path), path.parent)
    document = read_document(inputs.read(path, "bridge"), origin)
    problems, ruleset = Problems(), None
    with problems.gathering():
        ruleset = resolve_ruleset(_source(document.data, chosen), registry, inputs)
        registry = ruleset.registry
    workspace = Workspace(registry, inputs, origin.units)
    workspace.notes += [Note("warning", warning) for warning in document.warnings]
    name = None if chosen is None else _name_of(chosen, registry, inputs)
    return assess_typed(document.data, ruleset, Run(workspace, problems, name, skip_slow))


@dataclass(frozen=True)
class Run:
    workspace: Workspace
    problems: Problems
    """Those found so far."""
    chosen: str | None = None
    skip_slow: bool = False


def assess_typed(typed: Entry, ruleset: Ruleset | None, run: Run) -> Assessment:
    problems = run.problems
    bridge = read_bridge(typed, run.workspace, problems)
    if bridge and ruleset and _suits(ruleset, bridge, typed, problems):
        run.workspace.notes += [Note("warning", warning) for warning in ruleset.warnings]
        bridge = _with_roles(bridge, ruleset, run)
        assessment = _assessed(BridgeContext(bridge, ruleset, run.workspace), run)
    else:
        Materials(named(typed, "materials", problems), run.workspace).check(problems)
        check_as_written(named(typed, "loadings", problems), run.workspace, problems)
    problems.raise_any()
    return assessment


def _source(typed: Entry, chosen: StrPath | None) -> RulesetSource:
    if chosen is not None:
        return chosen if isinstance(chosen, str) else Path(chosen)
    own = typed.get("ruleset") or DEFAULT_RULESET
    if not isinstance(own, str | dict):
        message = "expected a name, a path or a ruleset; to join several, write 'extends: [...]'"
        raise InputError(message, where=where_is(typed, ("ruleset",)), field="ruleset")
    return own


def _name_of(chosen: StrPath, registry: Registry, inputs: Inputs) -> str:
    installed = isinstance(chosen, str) and chosen in registry.rulesets
    return str(chosen) if installed else inputs.name_of(Path(chosen))


def _suits(ruleset: Ruleset, bridge: Bridge, typed: Entry, problems: Problems) -> bool:
    uses, use = ruleset.policy.uses, bridge.structure.use
    if uses and use not in uses:
        problems.add(
            f"the ruleset '{ruleset.id}' is for {' and '.join(uses)} bridges, but this one's use "
            f"is {use}; choose another ruleset",
            where=where_is(typed, ("structure", "use")),
            field="structure.use",
        )
    return not uses or use in uses


def _with_roles(bridge: Bridge, ruleset: Ruleset, run: Run) -> Bridge:
    """The roles of the file's own ruleset must not keep it from running under another."""
    roles = ruleset.policy.report.roles
    for role in (role for role in bridge.sign_off if role not in roles):
        if run.chosen:
            text = f"The signature for {quote(role)}, a role that this ruleset doesn't have."
            run.workspace.notes.append(Note("unused", text))
        else:
            message = f"the ruleset has no role {quote(role)}. {suggest(role, roles)}"
            run.problems.add(message, where_is(role), field="sign_off")
    return replace(bridge, sign_off={k: who for k, who in bridge.sign_off.items() if k in roles})


def _assessed(context: BridgeContext, run: Run) -> Assessment:
    bridge, problems, workspace = context.bridge, run.problems, run.workspace
    context.materials.check(problems)
    entries = described(context, problems)
    members, left_out = read_members(context, problems)
    by_id = {str(one.typed["id"]).strip(): one for one in members}
    of_members = [as_detail(one, context) for one in members]
    assessed, parameters, loadings = [], set(), {}
    for detail in (*bridge.details, *details_of(of_members, bridge.known, workspace, problems)):
        context.loadings.skip_slow = run.skip_slow or bool(problems)
        try:
            member = by_id.get(detail.id)
            one = assess_member(member, detail, context) if member else _detail(detail, context)
        except InputError as error:
            problems.take(error)
        else:
            parameters.update(names_read(one.trail, "parameters"))
            assessed.append(replace(one, trail=[]))
    for name in bridge.loadings:
        context.loadings.skip_slow = run.skip_slow or bool(problems)
        with problems.gathering():
            loadings[str(name)] = context.loadings.get(name)
            parameters.update(names_read(loadings[name].trail, "parameters"))
    if not (assessed or problems):
        problems.add("every member is left out, so there is nothing to assess", field="members")
    for path in context.ruleset.policy.report.files:
        with problems.gathering("report", where_is(context.ruleset.typed, ("report",))):
            workspace.record_report_file(path)
    workspace.notes += [Note("warning", text) for text in context.warnings]
    details = [one.result for one in assessed]
    carried = {one.loading.result.id: one.loading for one in assessed if one.loading}
    result = BridgeResult(
        status=worst(detail.status for detail in details),
        scope=_scope(details, context.ruleset, left_out),
        entries=entries,
        structure=bridge.structure,
        units=workspace.units,
        sign_off={str(role): who for role, who in bridge.sign_off.items()},
        ruleset=_ruleset_result(context.ruleset, parameters, run.chosen),
        loadings={name: worked.result for name, worked in (loadings | carried).items()},
        details=details,
        notes=list(dict.fromkeys((*workspace.notes, *_loading_notes(context, loadings)))),
        inputs=list(workspace.inputs),
        versions=Versions(own_version(), workspace.used_plugins()),
    )
    by_name = {one.result.id: one for one in assessed}
    return Assessment(result, cache(lambda name: _remedies(by_name[name], context)))


def _remedies(one: Assessed, context: BridgeContext) -> list[Remedy]:
    found = remedies(one.detail, context) if one.detail else []
    limit = " That is at the worst place; other places may need more."
    return [x if one.alone or not x.status else replace(x, text=x.text + limit) for x in found]


def _detail(detail: Detail, context: BridgeContext) -> Assessed:
    case = DetailCase(detail := with_implied(detail, context), context)
    return Assessed(assess_detail(case), case.trail, detail)


def _scope(details: list[DetailResult], ruleset: Ruleset, left_out: dict[str, str]) -> Scope:
    covers = Counter(
        words
        for detail in details
        for words in dict.fromkeys(one.covers for one in detail.valid_analyses.values())
    )
    not_checked = [*ruleset.policy.not_checked, "any detail that is not listed"]
    return Scope(dict(covers), not_checked, left_out)


def _loading_notes(context: BridgeContext, loadings: dict[str, WorkedLoading]) -> Iterator[Note]:
    named = {detail.facts.get("loading") for detail in context.bridge.details}
    for name, worked in loadings.items():
        if worked.refusal:
            yield Note("note" if worked.skipped else "warning", worked.refusal)
        if name not in named and name not in context.loadings.asked:
            yield Note("unused", f"No detail carries the loading '{name}'.")


def _ruleset_result(ruleset: Ruleset, used: set[str], chosen: str | None) -> RulesetResult:
    return RulesetResult(
        id=ruleset.id,
        title=ruleset.title,
        version=ruleset.version,
        extends=list(ruleset.extends),
        written_in=ruleset.written_in,
        chosen=chosen,
        parameters={
            name: Parameter(plain_of(one.value), one.clause, one.checked, one.known, name in used)
            for name, one in ruleset.policy.parameters.items()
        },
        report=ruleset.policy.report,
        resolved=ruleset.typed,
    )
