"""From a bridge file to its result."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from os import PathLike
from pathlib import Path

from rivetwise.core.contracts import results
from rivetwise.core.contracts.working import Note
from rivetwise.core.engine.case import DetailCase
from rivetwise.core.engine.context import BridgeContext
from rivetwise.core.engine.detail import assess_detail
from rivetwise.core.engine.loadings import WorkedLoading, check_as_written
from rivetwise.core.engine.materials import Materials
from rivetwise.core.engine.remedy import remedies
from rivetwise.core.engine.trail import names_read
from rivetwise.core.errors import InputError, Problems, suggest
from rivetwise.core.files.bridge import Bridge, named, read_bridge
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.files.table_rows import Entry
from rivetwise.core.files.workspace import Workspace
from rivetwise.core.files.yaml_reader import read_document
from rivetwise.core.registry import Registry, load_registry, own_version
from rivetwise.core.result.parts import Parameter
from rivetwise.core.result.whole import Result, RulesetResult
from rivetwise.core.rules.resolve import DEFAULT_RULESET, Ruleset, RulesetSource, resolve_ruleset
from rivetwise.core.rules.values import plain_of
from rivetwise.core.text import Origin, quote, where_is

StrPath = str | PathLike[str]


def assess(path: StrPath, ruleset: StrPath | None = None) -> results.Result:
    """Assess a bridge file. `ruleset`, a name or a path, takes the place of the file's own.

    Raises `InputError`, with every fault at once, if the input is wrong.
    """
    return assess_file(Path(path), ruleset, Inputs(Path(path).parent))


def assess_file(
    path: Path,
    chosen: StrPath | None,
    inputs: Inputs,
    *,
    registry: Registry | None = None,
    skip_slow: bool = False,
) -> Result:
    registry = registry or load_registry()
    origin = Origin(str(path), path.parent)
    document = read_document(inputs.read(path, "bridge"), origin)
    workspace = Workspace(registry, inputs, origin.units)
    workspace.notes += [Note("warning", warning) for warning in document.warnings]
    problems, ruleset = Problems(), None
    with problems.gathering():
        ruleset = resolve_ruleset(_source(document.data, chosen), registry, inputs)
    name = None if chosen is None else _name_of(chosen, registry, inputs)
    return assess_typed(document.data, ruleset, Run(workspace, problems, name, skip_slow))


@dataclass(frozen=True)
class Run:
    workspace: Workspace
    problems: Problems
    """Those found so far."""
    chosen: str | None = None
    skip_slow: bool = False


def assess_typed(typed: Entry, ruleset: Ruleset | None, run: Run) -> Result:
    problems = run.problems
    bridge = read_bridge(typed, run.workspace, problems)
    if bridge and ruleset and _suits(ruleset, bridge, typed, problems):
        run.workspace.notes += [Note("warning", warning) for warning in ruleset.warnings]
        bridge = _with_roles(bridge, ruleset, run)
        result = _assessed(BridgeContext(bridge, ruleset, run.workspace), run)
    else:
        Materials(named(typed, "materials", problems), run.workspace).check(problems)
        check_as_written(named(typed, "loadings", problems), run.workspace, problems)
    problems.raise_any()
    return result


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


def _assessed(context: BridgeContext, run: Run) -> Result:
    bridge, problems, workspace = context.bridge, run.problems, run.workspace
    context.materials.check(problems)
    details, parameters, loadings = [], set(), {}
    for detail in bridge.details:
        context.loadings.skip_slow = run.skip_slow or bool(problems)
        case = DetailCase(detail, context)
        try:
            details.append(assess_detail(case))
        except InputError as error:
            problems.take(error)
        parameters.update(names_read(case.trail, "parameters"))
    for name in bridge.loadings:
        context.loadings.skip_slow = run.skip_slow or bool(problems)
        with problems.gathering():
            loadings[str(name)] = context.loadings.get(name)
            parameters.update(names_read(loadings[name].trail, "parameters"))
    for path in context.ruleset.policy.report.files:
        with problems.gathering("report", where_is(context.ruleset.typed, ("report",))):
            workspace.record_report_file(path)
    workspace.notes += [Note("warning", text) for text in context.warnings]
    by_id = {detail.id: detail for detail in bridge.details}
    return Result(
        structure=bridge.structure,
        units=workspace.units,
        sign_off={str(role): who for role, who in bridge.sign_off.items()},
        ruleset=_ruleset_result(context.ruleset, parameters, run.chosen),
        loadings={name: worked.result for name, worked in loadings.items()},
        details=details,
        notes=list(dict.fromkeys((*workspace.notes, *_loading_notes(context, loadings)))),
        inputs=list(workspace.inputs),
        version=own_version(),
        plugins=workspace.used_plugins(),
        remedies=cache(lambda name: remedies(by_id[name], context)),
    )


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
        extends=ruleset.extends,
        chosen=chosen,
        parameters=[
            Parameter(name, plain_of(one.value), one.clause, one.checked, one.known, name in used)
            for name, one in ruleset.policy.parameters.items()
        ],
        not_checked=ruleset.policy.not_checked,
        report=ruleset.policy.report,
        resolved=ruleset.typed,
    )
