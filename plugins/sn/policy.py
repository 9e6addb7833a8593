"""The `remaining-life` inspection policy: inspect again within a share of the life that is left."""

import math
from typing import Annotated

from pydantic import Field

from rivetwise import (
    Case,
    Declaration,
    Duration,
    InputError,
    Message,
    Method,
    Number,
    Plan,
    Sheet,
    Value,
)
from rivetwise.plugins.sn.terms import years


class RemainingLifeSettings(Declaration):
    analysis: str
    """The id of an analysis that gives `remaining_life`."""
    safety_factor: Annotated[Number, Field(ge=1)]
    """Divides the remaining life."""
    round_up_to: Duration | None = None
    """The interval is raised to a whole number of these, but never beyond the remaining life."""
    longest_interval: Duration | None = None
    method: Method = "visual"
    look_for: str = ""
    """Where to look and for what, in words for the inspector."""


def plan(case: Case, _: Declaration, settings: RemainingLifeSettings) -> Plan:
    life, sheet = _remaining_life(case, settings.analysis), Sheet()
    interval = _interval(sheet, life, settings, case)
    return Plan(
        interval=interval,
        method=settings.method,
        reason=_reason(life, interval, settings),
        look_for=settings.look_for,
        working=sheet.steps,
    )


def _remaining_life(case: Case, name: str) -> float:
    analysis = case.analyses().get(name)
    if analysis is None or "remaining_life" not in analysis.values:
        raise InputError(
            f"no analysis '{name}' has given this detail a remaining_life; name one that does, "
            f"and write 'for: {name} is defined'",
            field="analysis",
        )
    return float(analysis.values["remaining_life"].value)


def _interval(sheet: Sheet, life: float, settings: RemainingLifeSettings, case: Case) -> float:
    interval = life / settings.safety_factor
    if math.isfinite(life):
        sheet.terms |= {r"\gamma": Value(settings.safety_factor), "T_r": years(life)}
        formula, source = r"[[T_r]] / [[\gamma]]", case.source_of("safety_factor")
        sheet.add("Share of the remaining life", "T", years(interval), formula, source)
        if step := settings.round_up_to:
            interval = min(math.ceil(interval / step) * step, life)
            title = Message(
                "Rounded up to a multiple of {step:g} years, within the remaining life", step=step
            )
            sheet.add(title, "T", years(interval), source=case.source_of("round_up_to"))
    if settings.longest_interval and interval > settings.longest_interval:
        interval, source = settings.longest_interval, case.source_of("longest_interval")
        sheet.add("Longest interval allowed", "T", years(interval), source=source)
    return interval


def _reason(life: float, interval: float, settings: RemainingLifeSettings) -> str:
    if not life:
        return "The fatigue life is exhausted, so it gives no interval that is safe."
    if math.isinf(life):
        cap = "; this is the longest interval allowed" if settings.longest_interval else ""
        return f"The fatigue life is infinite{cap}."
    share = Message(
        "{share:.3g} % of the remaining fatigue life", share=100 / settings.safety_factor
    )
    if interval < life / settings.safety_factor:
        return Message("The longest interval allowed, which is less than {share}.", share=share)
    return share + (", rounded up." if interval > life / settings.safety_factor else ".")
