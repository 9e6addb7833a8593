"""What the plugins' own keys of a bridge file add to the result, and to a detail's facts."""

from dataclasses import replace
from functools import partial

from rivetwise.core.contracts.context import Section
from rivetwise.core.contracts.model import FactSet
from rivetwise.core.contracts.working import Calculation, Note
from rivetwise.core.engine.context import BridgeContext
from rivetwise.core.engine.plugin_faults import blaming, guarded
from rivetwise.core.errors import InputError, NotAssessable, Problems
from rivetwise.core.files.details import Detail
from rivetwise.core.result.model import Worked
from rivetwise.core.validation import located, validated


def described(context: BridgeContext, problems: Problems) -> dict[str, dict[str, Worked]]:
    """Return each entry, such as a cross-section, that its plugin has something to say of."""
    found: dict[str, dict[str, Worked]] = {}
    for section in context.registry.all(Section):
        for name in context.bridge.sections[section.name] if section.describe else ():
            assert section.describe
            try:
                run = partial(section.describe, name, context)
                calculation = guarded(context.registry, section, Calculation, run)
            except InputError as error:
                problems.take(context.in_entry(section.name, name, error))
                continue
            except NotAssessable as error:
                calculation = Calculation(notes=[Note("warning", error.reason)])
            found.setdefault(section.name, {})[str(name)] = Worked(
                id=str(name),
                title=section.summary,
                source="",
                settings={},
                labels={k: section.gives.get(k, k) for k in calculation.values},
                calculation=calculation,
            )
    return found


def with_implied(detail: Detail, context: BridgeContext) -> Detail:
    """Return a detail with the facts that follow from those that it states."""
    sets = context.once(FactSet, lambda: [x for x in context.installed(FactSet) if x.implies])
    for one in sets:
        given = {k: detail.facts[k] for k in one.facts.model_fields if k in detail.facts}
        if given and (implies := context.record(FactSet, one.name).implies):
            try:
                run = partial(implies, validated(one.facts, given, typed=detail.typed), context)
                more = blaming(context.registry, one, run)
            except NotAssessable as error:
                raise InputError(error.reason).about(detail.subject) from None
            except InputError as error:
                raise located(error, detail.subject, detail.typed) from None
            detail = replace(detail, read=(*detail.read, *given)).with_facts(
                more, context.registry.facts
            )
    return detail
