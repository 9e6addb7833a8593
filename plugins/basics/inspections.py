"""Inspections that a ruleset sets outright, and the defects that they put on record."""

from typing import Annotated

from pydantic import AfterValidator, Field, StringConstraints

from rivetwise import Case, Date, Declaration, Duration, Method, Nothing, Plan, Step, Value

Sentence = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=400),
    AfterValidator(lambda text: text if text.endswith((".", "!", "?")) else f"{text}."),
]


class Defect(Declaration):
    """A defect that no model assesses. Take it out once it is repaired."""

    description: Sentence
    """What is wrong, as in `Three loose rivets`."""
    action: Sentence
    """What must be done about it."""
    date: Date | None = None
    """When it was recorded."""
    critical: bool = False
    """Whether it makes the detail unsafe as it stands."""


class DefectFacts(Declaration):
    defects: Annotated[tuple[Defect, ...], Field(max_length=20)] = ()
    """Defects such as loose rivets or pack rust in a chord, each with its action."""


class AtOnceSettings(Declaration):
    method: Method = "hands-on"
    reason: str
    look_for: str = ""
    """Where to look and for what, in words for the inspector."""


class FixedSettings(Declaration):
    interval: Duration
    method: Method = "visual"
    reason: str = "The ruleset's fixed interval."
    look_for: str = "Cracks at rivets and edges, loose rivets, and rust."
    """Where to look and for what, in words for the inspector."""


def plan(case: Case, _: Nothing, settings: FixedSettings) -> Plan:
    interval = Value(settings.interval, "year")
    return Plan(
        interval=settings.interval,
        method=settings.method,
        reason=settings.reason,
        look_for=settings.look_for,
        working=[Step("Fixed interval", "T", interval, source=case.source_of("interval"))],
    )


def plan_at_once(case: Case, _: Nothing, settings: AtOnceSettings) -> Plan:
    return Plan(
        interval=0.0,
        at_once=True,
        since=case.context.structure.assessed,
        method=settings.method,
        reason=settings.reason,
        look_for=settings.look_for,
    )
