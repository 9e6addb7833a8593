"""Runs a ruleset's analyses on one detail."""

from collections.abc import Iterable

from rivetwise.core.contracts.growth import CrackGrowth
from rivetwise.core.contracts.messages import Message
from rivetwise.core.contracts.model import Analysis, DamageModel
from rivetwise.core.contracts.working import Note
from rivetwise.core.engine.case import DetailCase
from rivetwise.core.engine.loadings import labels_of
from rivetwise.core.engine.plugin_faults import guarded
from rivetwise.core.engine.provenance import in_words
from rivetwise.core.engine.scope import analysis_view, not_for_this_detail, without_result
from rivetwise.core.engine.selection import NO_REASON, holds, prepare
from rivetwise.core.errors import InputError, MissingFact, NotAssessable, Problem, Problems, suggest
from rivetwise.core.result.model import AnalysisResult, Finding
from rivetwise.core.rules.resolve import installed_analyses
from rivetwise.core.rules.schema import AnalysisEntry
from rivetwise.core.text import quote, where_is
from rivetwise.core.validation import located


def analyse(case: DetailCase) -> list[Finding]:
    """Fill `case.results`, and return a finding for each analysis that could not be made."""
    ruleset, detail = case.context.ruleset, case.detail
    findings, problems = [], Problems()
    for name in ruleset.order:
        entry = ruleset.policy.analyses[name]
        try:
            _attempt(name, entry, case)
        except NotAssessable as error:
            case.scope[name] = without_result(name)
            findings.append(Finding(name, "not-assessed", entry.title, message=error.reason))
        except InputError as error:
            case.scope[name] = without_result(name)
            sources = (detail.typed, detail.overrides.get(name), ruleset.written(name))
            problems.take(located(error, detail.subject, *sources))
    for origin, name in ruleset.policy.crack_growth.items():
        if name not in case.results:
            _stand_in(name, origin == "edge", case)
    _account_for_overrides(case, problems)
    problems.raise_any()
    return findings


def _stand_in(name: str, from_edge: bool, case: DetailCase) -> None:
    """Of several analyses of the crack's growth, the rules read the worst."""
    found = []
    for other, analysis in case.analyses().items():
        growth = analysis.handover
        if isinstance(growth, CrackGrowth) and growth.crack.from_edge == from_edge:
            values = growth.values
            flags = not values["reaches_edge"].value, not values["at_final_size"].value
            found.append((flags, values["least_years"].value, other, {**analysis.values, **values}))
    if found and min(found)[2] not in case.context.ruleset.policy.crack_growth.values():
        *_, other, values = min(found)
        case.scope[name] = analysis_view(name, values, case.trail)
        case.note(Note("note", f"The rules for {name} read the analysis {other}."))


def _attempt(name: str, entry: AnalysisEntry, case: DetailCase) -> None:
    start = len(case.trail)
    try:
        if holds(entry.applies, case):
            case.results[name] = result = _run(name, entry, case)
            case.scope[name] = analysis_view(name, result.values, case.trail)
        else:
            case.scope[name] = not_for_this_detail(name)
    except InputError as error:
        incidental = entry.incidental is not None and holds(entry.incidental, case)
        if not isinstance(error, MissingFact):
            if incidental:
                raise NotAssessable(" ".join(_sentences(error.problems))) from None
            raise
        if not (entry.optional or incidental):
            raise
        del case.trail[start:]
        case.scope[name] = without_result(name)
        case.note(Note("note", f"Not run: {entry.title or name}. {_what_to_add(error)}"))


def _sentences(problems: Iterable[Problem]) -> list[str]:
    return [f"{one.field or 'A setting'}: {one.message.rstrip('.')}." for one in problems]


def _what_to_add(error: MissingFact) -> str:
    plain = [one.field for one in error.problems if one.message.startswith("missing")]
    others = [one.message for one in error.problems if not one.message.startswith("missing")]
    sentences = [f"To run it, add {', '.join(dict.fromkeys(plain))}"] if plain else []
    return " ".join(f"{one[0].upper()}{one[1:].rstrip('.')}." for one in (*sentences, *others))


def _run(name: str, entry: AnalysisEntry, case: DetailCase) -> AnalysisResult:
    model = case.context.record(DamageModel, entry.model)
    ready = prepare(entry, model, case, case.detail.overrides.get(name, {}))
    analysis = guarded(
        case.context.registry, model, Analysis, lambda: model.run(case, ready.facts, ready.settings)
    )
    superseded = ""
    if entry.superseded and holds(entry.superseded.when, case):
        superseded = entry.superseded.message
        case.note(Note("note", superseded))
    return AnalysisResult(
        id=name,
        model=model.name,
        title=entry.title or model.summary,
        source=model.source,
        clause=ready.clause,
        settings=ready.plain,
        labels=labels_of(analysis.values, model.gives),
        calculation=analysis,
        covers=entry.covers or entry.title or name,
        supplementary=entry.supplementary,
        superseded=superseded,
        slow=model.slow,
    )


def _installed(case: DetailCase) -> set[str]:
    return case.context.once("ids", lambda: installed_analyses(case.context.registry))


def _account_for_overrides(case: DetailCase, problems: Problems) -> None:
    context = case.context
    own = context.ruleset.policy.analyses
    for name, override in case.detail.overrides.items():
        if name in case.results:
            settings = case.results[name].settings
            changes = [f"{k} is " + in_words(settings.get(k)) for k in override if k != "reason"]
            reason = override.get("reason", NO_REASON).rstrip(".")
            if changes:
                text = Message(
                    "In {name}, {changes}, in place of the ruleset's: {reason}.",
                    name=name,
                    changes=Message.joined(changes, " and "),
                    reason=reason,
                )
                case.note(Note("departure", text))
        elif name in own or name in context.ruleset.removed or name in _installed(case):
            case.note(Note("unused", f"The override for {name}, which was not run."))
        else:
            message = f"there is no analysis {quote(name)}. {suggest(name, own)}"
            problems.add(message, where_is(name), case.detail.subject, "overrides")
