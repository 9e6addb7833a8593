"""The `swelling-forecast` model: when a tie's gap meets the limit of the stricter model."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Annotated

from pydantic import Field

from rivetwise import Analysis, Case, InputError, Measure, Note, Step, Value
from rivetwise.mechanics.corrosion import CorrosionLaw
from rivetwise.plugins.corrosion import forecast
from rivetwise.plugins.corrosion.figures import GAP
from rivetwise.plugins.corrosion.forecast import Forecast, SurveyedGrowth
from rivetwise.plugins.corrosion.rates import (
    CorrosionRate,
    DepthRate,
    ExposureFacts,
    ExposureSettings,
    depth_rate,
)
from rivetwise.plugins.corrosion.tie import GapFacts, Limit, gap_readings, within_range

ALL_BUT_GONE = 0.999
"""The section loss at which a forecast stops."""
HAIR = 1e-9
"""mm. With it, a tie that stays tight meets its limit when its section yields."""

GIVES = {
    "years_to_limit": "Years until the tie's limit",
    "governing_model": "The stricter model",
    "limit_gap": "Gap at that model's limit, today",
    "gap": "Surveyed gap",
} | forecast.GIVES

OPENING = forecast.Subject(
    name="gap",
    symbol="g",
    unit="mm",
    axis=GAP,
    rate_facts="gap_rate, corrosion_rate or corrosivity",
    where="the widest gap between the flats, midway between rivets",
)
_PACKED = Note(
    "estimate",
    "The gap's growth is estimated from the depth that rust takes from the two inner faces and "
    "the room that the rust needs. No growth law for pack rust is behind it.",
)
_STILL = CorrosionRate(law=CorrosionLaw(0.0), basis="a gap that stays as it is")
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


@within_range()
def run(case: Case, facts: GapForecastFacts, settings: GapSettings) -> Analysis:
    handed = [analysis.handover for analysis in case.analyses().values()]
    if not (limits := [limit for limit in handed if isinstance(limit, Limit)]):
        raise InputError(
            "swelling-forecast must follow a model of pack rust; give it `for: swelling is defined`"
        )
    found, tie = gap_readings(case), limits[0].tie
    growth, notes = forecast.growth_of(case, OPENING, found, _stated(case, facts, settings))
    limit_gap, model = min((limit.gap_at(tie.force_ratio), limit.model) for limit in limits)
    values = {"governing_model": Value(model), "limit_gap": Value(limit_gap, "mm")}
    values["gap"] = Value(tie.gap, "mm")
    losses = (one.handover.forecast for one in case.analyses("section-loss").values())
    loss: Forecast | None = next(filter(None, losses), None)
    ahead = None
    if growth:
        ahead = _forecast(growth, limits, limit_gap, loss)
        thinning = "grows as it is forecast" if loss else "does not grow"
        notes.append(
            Note("assumption", f"The tie's force stays as it is, and section loss {thinning}.")
        )
    elif loss and tie.gap < limit_gap:
        # A gap with no rate must not hide that thinning alone uses up the tie.
        steady = SurveyedGrowth.after(found, _STILL, loss.growth.today)
        still = _forecast(steady, limits, limit_gap, loss)
        if still.time < loss.time:
            ahead, notes = still, [_THINNING_ALONE]
    return forecast.analysis(OPENING, found, ahead, values, notes)


def _forecast(
    gap: SurveyedGrowth, limits: Sequence[Limit], limit_gap: float, loss: Forecast | None
) -> Forecast:
    limit_at = partial(_limit_at, limits, loss.growth if loss else None)
    time = gap.time_at_limit(limit_at, loss.growth.time_at(ALL_BUT_GONE) if loss else math.inf)
    return Forecast(OPENING, gap, limit_gap - HAIR, limit_at, time)


@within_range()
def _limit_at(limits: Sequence[Limit], loss: SurveyedGrowth | None, time: float) -> float:
    tie = limits[0].tie
    if loss and loss.rate:
        tie = replace(tie, loss=min(loss.at(time), ALL_BUT_GONE))
    return min(limit.gap_at(tie.force_ratio) for limit in limits) - HAIR


def _stated(case: Case, facts: GapForecastFacts, settings: GapSettings) -> CorrosionRate | None:
    if facts.gap_rate is not None:
        return CorrosionRate.stated("gap_rate", Value(facts.gap_rate, "mm/year"))
    expansion = settings.rust_expansion
    if not expansion or not (depth := depth_rate(case, facts, settings)):
        return None
    source = case.source_of("rust_expansion")
    volume = Step("Volume of rust over that of its metal", "e", Value(expansion), source=source)
    depth = replace(depth, working=[volume, *depth.working], notes=[*depth.notes, _PACKED])
    formula = r"2 \cdot ([[e]] - 1) \cdot [[r_d]]"
    return depth.scaled(2 * (expansion - 1), "mm/year", formula, {"e": volume.result})
