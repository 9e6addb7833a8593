"""The `damage-equivalence` model: a load model's range times λ, against the detail category."""

import math
from typing import Annotated

from pydantic import Field

from rivetwise import (
    Analysis,
    Case,
    Declaration,
    Duration,
    Factor,
    Measure,
    Share,
    Sheet,
    Strength,
    Value,
    detail_stress,
    years_between,
)
from rivetwise.plugins.sn.settings import Category, PartialFactor, Slope
from rivetwise.plugins.sn.terms import mpa, years

Ratio = Annotated[float, Field(ge=0, le=1e6), Measure("", "0.8")]

GIVES = {
    "safety_level": "Fatigue safety level",
    "equivalent_range": "Damage-equivalent net range",
    "equivalence_factor": "Damage-equivalence factor λ",
}


class SecondTrack(Declaration):
    """Each range is over `reference_range`. Simultaneous presence causes that range itself."""

    first_range: Ratio
    second_range: Ratio
    second_count: Ratio = 1.0
    """The passages on the second track or lane, over those on the first."""
    meeting: Share = 0.0


class EquivalenceSettings(Declaration):
    reference_range: Strength
    """The load model's range with its dynamic factor, on the basis of the detail's loading."""
    category: Category
    gamma_mf: PartialFactor
    gamma_ff: PartialFactor
    slope: Slope
    span_factor: Factor
    """λ1, for the reference traffic over the reference life."""
    largest_factor: Factor
    """λmax."""
    volume_ratio: Ratio
    """The tonnage or the count of vehicles, over that of the reference traffic."""
    weight_ratio: Ratio = 1.0
    """The equivalent weight of a vehicle, over that of the reference traffic."""
    further_life: Duration
    """How long the detail is to serve. Its age is added."""
    reference_life: Duration
    second_track: SecondTrack | None = None


def run(case: Case, _: Declaration, settings: EquivalenceSettings) -> Analysis:
    stress, sheet = detail_stress(case, "net"), Sheet()
    factor = _equivalence_factor(sheet, case, settings)
    equivalent = factor * stress.scale * settings.reference_range
    sheet.terms |= {"k": Value(stress.scale), r"\Delta\sigma_p": mpa(settings.reference_range)}
    formula = r"[[\lambda]] \cdot [[k]] \cdot [[\Delta\sigma_p]]"
    sheet.add(GIVES["equivalent_range"], r"\Delta\sigma_{E2}", mpa(equivalent), formula)
    design = settings.gamma_mf * settings.gamma_ff * equivalent
    level = Value(settings.category / design if design else math.inf)
    sheet.terms[r"\Delta\sigma_C"] = mpa(settings.category)
    sheet.terms[r"\gamma_{Mf}"] = Value(settings.gamma_mf)
    sheet.terms[r"\gamma_{Ff}"] = Value(settings.gamma_ff)
    below = r"[[\gamma_{Mf}]] \cdot [[\gamma_{Ff}]] \cdot [[\Delta\sigma_{E2}]]"
    formula = rf"\frac{{[[\Delta\sigma_C]]}}{{{below}}}"
    sheet.add(GIVES["safety_level"], r"\mu", level, formula, case.source_of("category", "gamma_mf"))
    return Analysis(
        values={
            "safety_level": level,
            "equivalent_range": mpa(equivalent),
            "equivalence_factor": Value(factor),
        },
        working=[*stress.working, *sheet.steps],
    )


def _equivalence_factor(sheet: Sheet, case: Case, settings: EquivalenceSettings) -> float:
    root = 1 / settings.slope
    life = years_between(case.installed, case.context.structure.assessed) + settings.further_life
    sheet.terms |= {"m": Value(settings.slope), "t": years(life)}
    sheet.terms |= {"q": Value(settings.weight_ratio), "v": Value(settings.volume_ratio)}
    sheet.terms["t_0"] = years(settings.reference_life)
    traffic = settings.weight_ratio * settings.volume_ratio**root
    time = (life / settings.reference_life) ** root
    parts = [
        ("span", settings.span_factor, "", "span_factor"),
        ("traffic", traffic, r"[[q]] \cdot [[v]]^{1 / [[m]]}", "volume_ratio"),
        ("life, past and to come", time, "([[t]] / [[t_0]])^{1 / [[m]]}", "reference_life"),
        ("other track or lane", *_second_track(sheet, settings), "second_track"),
    ]
    for number, (title, part, formula, setting) in enumerate(parts, 1):
        symbol, source = rf"\lambda_{number}", case.source_of(setting)
        sheet.add(f"Factor for the {title}", symbol, Value(part), formula, source)
    factor = min(math.prod(part[1] for part in parts), settings.largest_factor)
    sheet.terms[r"\lambda_{max}"] = Value(settings.largest_factor)
    product = r" \cdot ".join(rf"[[\lambda_{number}]]" for number in range(1, len(parts) + 1))
    formula, source = rf"\min({product}, [[\lambda_{{max}}]])", case.source_of("largest_factor")
    sheet.add("Damage-equivalence factor", r"\lambda", Value(factor), formula, source)
    return factor


def _second_track(sheet: Sheet, settings: EquivalenceSettings) -> tuple[float, str]:
    if (second := settings.second_track) is None:
        return 1.0, ""
    m, meeting = settings.slope, second.meeting
    apart = second.first_range**m + second.second_count * second.second_range**m
    sheet.terms |= {"n": Value(meeting), "c": Value(second.second_count)}
    sheet.terms |= {"a": Value(second.first_range), "b": Value(second.second_range)}
    formula = r"[[n]] + (1 - [[n]]) \cdot ([[a]]^{[[m]]} + [[c]] \cdot [[b]]^{[[m]]})"
    return math.pow(meeting + (1 - meeting) * apart, 1 / m), rf"({formula})^{{1 / [[m]]}}"
