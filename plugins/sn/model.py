"""The `s-n` model: Miner's sum on the net section, to date and to come."""

import math
from dataclasses import replace
from datetime import date
from functools import partial

from rivetwise import (
    Analysis,
    Case,
    Declaration,
    DetailStress,
    Listing,
    Message,
    NotAssessable,
    Note,
    Spectrum,
    Value,
    detail_stress,
)
from rivetwise.plugins.sn import figures, working
from rivetwise.plugins.sn.damage import Damage, net_cycles
from rivetwise.plugins.sn.damage_accumulation import ContinuousSum, Life, YearlySum
from rivetwise.plugins.sn.settings import SnSettings, build_curve

SAME_CATEGORY = 0.01
"""Categories that are this close, as a share, differ only by their rounding."""

GIVES = {
    "remaining_life": "Remaining life",
    "damage_to_date": "Damage to date",
    "annual_damage": "Damage a year, at today's traffic",
    "total_life": "Total life, from new",
    "age": "Age",
    "category": "Fatigue strength at the reference cycles",
    "gamma_mf": "Partial factor on the strength",
    "range_factor": "Factor on the ranges",
    "max_range": "Largest net range of the whole life",
    "effective_range": "Effective range today, factored",
    "peak_range": "Maximum stress range, for the fatigue limit",
    "fatigue_limit": "Constant-amplitude fatigue limit (CAFL), factored",
    "infinite_life": "Below the fatigue limit throughout",
    "raised_life": "Remaining life with the ranges up to the fatigue limit raised",
    "raised_damage": "Damage to date with those ranges raised",
}


def run(case: Case, _: Declaration, settings: SnSettings) -> Analysis:
    stress = detail_stress(case, settings.section)
    loading = stress.loading
    lived = [loading.spectrum, *(one for one, _ in loading.stretches(case.installed, date.max))]
    if not any(one.max_range for one in lived):
        raise NotAssessable("the loading has no cycles, so it says nothing of the fatigue life")
    cycles = {one: net_cycles(case, stress, one, settings) for one in dict.fromkeys(lived)}
    curve = build_curve(settings.category, settings.reference_cycles, settings.branches)
    opposed = _opposed(case, stress, lived) if settings.tension_screen else None
    damage = Damage(settings, curve, cycles, settings.range_factor(settings.level), opposed)
    summation = _summation(case, settings)
    life = summation.life(damage.annual, settings.damage_at_failure)
    tables = working.listings(damage, loading, case.installed, case.context.structure.assessed)
    plate = stress.plate if loading.basis == "gross" else None
    values = _values(damage, case, summation.age, life)
    steps = working.steps(damage, summation, life, case)
    if settings.stress_rise and life.remaining:
        raised = summation.life(
            damage.raised(settings.stress_rise).annual, settings.damage_at_failure
        )
        if raised != life:
            values["raised_life"] = Value(raised.remaining, "year")
            values["raised_damage"] = Value(raised.damage_to_date)
            steps += working.raised_steps(damage, raised, case)
    return Analysis(
        values=values,
        working=[*stress.working, *steps],
        notes=[*_if_weakened(settings), *_notes(damage, case, summation)],
        listings=[*tables, *_levels(damage, summation)],
        figures=partial(figures.draw, damage, loading.spectrum, plate),
    )


def _opposed(case: Case, stress: DetailStress, lived: list[Spectrum]) -> tuple[float, float] | None:
    dead = stress.dead_stress(case) or 0.0
    return (stress.extremes(lived)[1], -dead) if dead < 0 else None


def _summation(case: Case, settings: SnSettings) -> ContinuousSum | YearlySum:
    loading = case.loading
    continuous = ContinuousSum(loading, case.installed, case.context.structure.assessed)
    past = {one for one, _ in loading.stretches(case.installed, continuous.assessed)}
    future = {one for one, _ in loading.stretches(continuous.assessed, date.max)}
    if settings.summation == "continuous" or len(past) > 1 or len(future) > 1:
        return continuous
    limit = max(settings.growth_limit or math.inf, 1.0)
    opening = settings.opening_share or 1.0
    (before,), (after,) = past or future, future
    return YearlySum(before, after, continuous.age, opening, loading.growth, limit)


def _values(damage: Damage, case: Case, age: float, life: Life) -> dict[str, Value]:
    settings, today = damage.settings, case.loading.spectrum
    largest = max(float(cycles.ranges.max(initial=0.0)) for cycles in damage.cycles.values())
    values = {
        "remaining_life": Value(life.remaining, "year"),
        "damage_to_date": Value(life.damage_to_date),
        "annual_damage": Value(damage.annual(today), "1/year"),
        "total_life": Value(life.total, "year"),
        "age": Value(age, "year"),
        "category": Value(damage.curve.category, "MPa"),
        "gamma_mf": Value(settings.gamma_mf),
        "range_factor": Value(damage.range_factor),
        "max_range": Value(largest, "MPa"),
        "effective_range": Value(damage.effective_range(today), "MPa"),
    }
    if damage.limit is not None:
        values["peak_range"] = Value(damage.peak, "MPa")
        values["fatigue_limit"] = Value(damage.limit / settings.gamma_mf, "MPa")
        values["infinite_life"] = Value(damage.infinite)
    return values


def _levels(damage: Damage, summation: ContinuousSum | YearlySum) -> list[Listing]:
    if damage.infinite or not damage.settings.levels:
        return []
    rows = []
    for name, failure_damage in damage.settings.levels.items():
        at_level = _refactored(damage, damage.settings.range_factor(name))
        life = summation.life(at_level.annual, failure_damage)
        factors = [Value(failure_damage), Value(at_level.range_factor)]
        rows.append(
            [Value(name), *factors, Value(life.total, "year"), Value(life.remaining, "year")]
        )
    columns = ["Level", "Damage at failure", "Factor on ranges", "Total life", "Remaining life"]
    return [Listing("Life at each level", columns, rows)]


def _refactored(damage: Damage, factor: float) -> Damage:
    return damage if factor == damage.range_factor else replace(damage, range_factor=factor)


def _notes(damage: Damage, case: Case, summation: ContinuousSum | YearlySum) -> list[Note]:
    settings, loading, notes = damage.settings, case.loading, []
    changes = len(damage.cycles) > 1
    if isinstance(summation, ContinuousSum) and (settings.opening_share or settings.growth_limit):
        text = "The loading's periods give its history, so no opening traffic or limit is used."
        notes.append(Note("unused", text))
    if not any(map(damage.annual, damage.cycles)):
        text = (
            "The life is infinite only if the loading holds the heaviest traffic that the detail "
            "has carried or will carry."
        )
        return [*notes, Note("assumption", text)]
    if not changes and not settings.opening_share and summation.age:
        text = Message("Today's traffic has run unchanged since {year}.", year=case.installed.year)
        notes.append(Note("assumption", text))
    if not loading.growth:
        notes.append(Note("assumption", "The number of cycles a year will not grow."))
    return notes


def _if_weakened(settings: SnSettings) -> list[Note]:
    """A category moves the first branch, but not the ends and limits that are given as stresses."""
    first = settings.branches[0]
    if not (settings.category and first.constant):
        return []
    own = math.cbrt(first.constant / settings.reference_cycles)
    fixed = settings.limit_range or any(branch.end_range for branch in settings.branches)
    if not fixed or settings.category >= own * (1 - SAME_CATEGORY):
        return []
    text = Message(
        "The detail category of {category:.3g} replaces the curve's own {own:.3g}, but "
        "its fatigue limit and cut-off stay as they were, which may overstate the life. Set "
        "branches and limit_range for this category too.",
        category=Value(settings.category, "MPa"),
        own=Value(own, "MPa"),
    )
    return [Note("warning", text)]
