"""The `swelling-forecast` model: when a tie's gap meets the limit of the stricter model."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Annotated

from pydantic import Field

from rivetwise import Analysis, Case, InputError, Measure, Note, Step, Value
from rivetwise.plugins.corrosion import outlook
from rivetwise.plugins.corrosion.exposure import (
    DepthRate,
    ExposureFacts,
    ExposureSettings,
    depth_pace,
    scaled,
)
from rivetwise.plugins.corrosion.figures import GAP
from rivetwise.plugins.corrosion.growth import Growth, Law, Pace
from rivetwise.plugins.corrosion.tie import GapFacts, Limit, gap_readings

ALL_BUT_GONE = 0.999
"""The section loss at which a forecast stops."""
HAIR = 1e-9
"""mm. With it, a tie that stays tight meets its limit when it is squashed."""

GIVES = {
    "years_to_limit": "Years until the tie's limit",
    "governing_model": "The stricter model",
    "limit_gap": "Gap at first plasticisation by that model, today",
    "gap": "Surveyed gap",
} | outlook.GIVES

OPENING = outlook.Subject(
    name="gap",
    symbol="g",
    unit="mm",
    axis=GAP,
    rate_facts="gap_rate, corrosion_rate or corrosivity",
    where="the widest gap between the rods, midway between rivets",
)
_PACKED = Note(
    "estimate",
    "The gap's growth is estimated from the depth that rust takes from the two inner faces and "
    "the room that the rust needs. No growth law for pack rust is behind it.",
)
_STILL = Pace(law=Law(0.0), basis="a gap that stays as it is")
_THINNING_ALONE = Note(
    "warning",
    "The gap has no rate, but the forecast section loss alone brings the tie to its limit. A gap "
    "that opens brings it there sooner: give dated surveys of the gap, or a gap_rate.",
)


class GapForecastFacts(ExposureFacts, GapFacts):
    gap_rate: DepthRate | None = None
    """How fast the gap opens, for a forecast from a single survey."""


class GapSettings(ExposureSettings):
    rust_expansion: Annotated[float, Field(gt=1), Measure("", "4")] | None = None
    """The volume of rust over that of the metal that it replaces. Without it, a corrosion rate or
    a corrosivity category forecasts no gap."""


def run(case: Case, facts: GapForecastFacts, settings: GapSettings) -> Analysis:
    handed = [analysis.handover for analysis in case.analyses().values()]
    if not (limits := [limit for limit in handed if isinstance(limit, Limit)]):
        raise InputError(
            "swelling-forecast must follow a model of swelling; give it `for: swelling is defined`"
        )
    found, tie = gap_readings(case), limits[0].tie
    growth, notes = outlook.growth_of(case, OPENING, found, _stated(case, facts, settings))
    limit_gap, model = min((limit.gap_at(tie.force_ratio), limit.model) for limit in limits)
    values = {"governing_model": Value(model), "limit_gap": Value(limit_gap, "mm")}
    values["gap"] = Value(tie.gap, "mm")
    losses = (one.handover.outlook for one in case.analyses("section-loss").values())
    loss: outlook.Outlook | None = next(filter(None, losses), None)
    ahead = None
    if growth:
        ahead = _outlook(growth, limits, limit_gap, loss)
        thinning = "grows as it is forecast" if loss else "does not grow"
        notes.append(
            Note("assumption", f"The tie's force stays as it is, and section loss {thinning}.")
        )
    elif loss and tie.gap < limit_gap:
        # A gap with no rate must not hide that thinning alone uses up the tie.
        still = _outlook(replace(loss.growth, readings=found, pace=_STILL), limits, limit_gap, loss)
        if still.time < loss.time:
            ahead, notes = still, [_THINNING_ALONE]
    return outlook.forecast(OPENING, found, ahead, values, notes)


def _outlook(
    gap: Growth, limits: Sequence[Limit], limit_gap: float, loss: outlook.Outlook | None
) -> outlook.Outlook:
    limit_at = partial(_limit_at, limits, loss.growth if loss else None)
    time = _meeting(gap, limit_at, loss.growth.time_at(ALL_BUT_GONE) if loss else math.inf)
    return outlook.Outlook(OPENING, gap, limit_gap - HAIR, limit_at, time)


def _limit_at(limits: Sequence[Limit], loss: Growth | None, time: float) -> float:
    tie = limits[0].tie
    if loss and loss.rate:
        tie = replace(tie, loss=min(loss.at(time), ALL_BUT_GONE))
    return min(limit.gap_at(tie.force_ratio) for limit in limits) - HAIR


def _meeting(gap: Growth, limit_at: Callable[[float], float], rusted_through: float) -> float:
    """The limit only falls, so the gap meets it no later than it would meet today's."""
    from scipy.optimize import brentq

    def room(time: float) -> float:
        return limit_at(time) - gap.at(time)

    first = gap.start_time
    last = min(gap.time_at(limit_at(first)), max(rusted_through, first))
    if last in (first, math.inf) or room(last) >= 0:
        return last
    return float(brentq(room, first, last, xtol=1e-4, maxiter=500))


def _stated(case: Case, facts: GapForecastFacts, settings: GapSettings) -> Pace | None:
    if facts.gap_rate is not None:
        step = Step("Stated rate", "r", Value(facts.gap_rate, "mm/year"))
        return Pace(law=Law(facts.gap_rate), basis="the stated gap_rate", working=[step])
    if not (expansion := settings.rust_expansion) or not (
        depth := depth_pace(case, facts, settings)
    ):
        return None
    volume = Step(
        "Volume of rust over that of its metal",
        "e",
        Value(expansion),
        source=case.source_of("rust_expansion"),
    )
    depth = replace(depth, working=[volume, *depth.working], notes=[*depth.notes, _PACKED])
    formula = r"2 \cdot ([[e]] - 1) \cdot [[r_d]]"
    return scaled(depth, 2 * (expansion - 1), "mm/year", formula, {"e": volume.result})
