"""The `paris` model: the cycles and years in which a crack grows from one size to another."""

from datetime import date
from functools import partial

from rivetwise import (
    Analysis,
    Case,
    CrackGrowth,
    CrackLife,
    Declaration,
    Message,
    NotAssessable,
    Note,
    Value,
    detail_stress,
)
from rivetwise.mechanics import OutOfRange
from rivetwise.plugins.cracks import figures, working
from rivetwise.plugins.cracks.constants import K_UNIT
from rivetwise.plugins.cracks.critical_size import NOT_CHECKED, Fracture
from rivetwise.plugins.cracks.detected_cracks import Measurement
from rivetwise.plugins.cracks.life import GrowthStudy, Run, growth_study
from rivetwise.plugins.cracks.settings import ParisSettings
from rivetwise.plugins.cracks.to_failure import Failure

_SHARED = CrackGrowth.GIVES
GIVES = {
    "remaining_life": _SHARED["remaining_life"],
    "years_to_collapse": "Years to plastic collapse, which comes before the limiting size",
    "years": _SHARED["years"],
    "cycles": "Cycles to the limiting crack size",
    "initial_size": _SHARED["initial_size"],
    "final_size": _SHARED["final_size"],
    "final_far_size": "Size of the far tip by then",
    "equivalent_range": "Equivalent stress range",
    "reference_range": "Stress range for 2 million cycles",
    **{name: _SHARED[name] for name in ("reaches_edge", "at_final_size", "fracture_checked")},
    "critical_size": "Critical size",
    "toughness": "Toughness",
    "collapse_size": "Size at plastic collapse",
    "required_toughness": "Toughness that the limiting size needs",
    "toughness_ratio": "The same, over the presumed toughness",
    **_SHARED,
    "size_today": "Its size by the assessment date",
    "measured_rate": "Growth between two measurements",
    "assumed_rate": "The same by the assumed law",
    "rate_ratio": "Measured rate over assumed",
    "cycles_to_edge": "Cycles until the tip reaches the edge, or the plate breaks",
    "edge_crack_size": "Size of the edge crack that it becomes",
    "arrest_cycles": "Cycles of arrest in the hole",
    "edge_crack_cycles": "Cycles as an edge crack",
    "cycles_to_failure": "Cycles to failure",
    "years_to_failure": "Years to failure, at today's traffic",
}

_PATTERNS = {
    "symmetric": "Both tips advance alike, at the rate of the one nearer the edge.",
    "two-tip": "Each tip grows at its own rate.",
    "one-sided": "There is one crack, on the side of the hole that is nearer the edge.",
}
_PLAIN = Note(
    "assumption", "Every cycle counts with its whole range, and there is no threshold of growth."
)
_EACH_CYCLE = Note(
    "assumption",
    "Each cycle is judged alone, with its whole range. The equivalent range is not used.",
)
_BY_RATIO = Note(
    "assumption",
    "Each cycle is judged alone, with its own stress ratio and no residual stress. One that stays "
    "in compression does nothing.",
)
_UNSTABLE = Note(
    "warning",
    "By the growth law, the crack becomes unstable before its limiting size, and its life ends "
    "there. Set a smaller final_size.",
)
_NO_STRESS = Note("warning", "Today's loading has no stress cycles to grow a crack. Check it.")


def run(case: Case, facts: Declaration, settings: ParisSettings) -> Analysis:
    stress = detail_stress(case, "gross")
    try:
        life = growth_study(case, settings, stress)
        result = _result(life, case.context.structure.assessed)
        return Analysis(
            values=result.values | _values(life),
            working=[*stress.working, *life.crack.working, *working.steps(life, case)],
            notes=[*life.crack.notes, *_notes(life)],
            listings=[*life.crack.listings, *life.rate.listings, *working.listings(life)],
            figures=partial(figures.draw, life),
            handover=result,
        )
    except OutOfRange as error:
        raise NotAssessable(str(error)) from None


def _result(life: GrowthStudy, today: date) -> CrackGrowth:
    def of(run: Run, measured: date | None = None) -> CrackLife:
        growth = run.growth if life.load.loading.periods and not measured else None
        return CrackLife(
            initial_size=run.start,
            final_size=run.final,
            years=run.timing.years,
            critical=run.final == run.critical,
            measured=measured,
            remaining=run.timing.remaining if measured else None,
            years_from=(lambda day: growth.timing(day, today).years) if growth else None,
        )

    return CrackGrowth(
        crack=life.crack,
        missed=of(life.assumed),
        detected=of(life.run, life.found.date) if life.found else None,
        to_critical=of(life.to_critical) if life.to_critical else None,
        fracture_checked=life.run.critical is not None and _is_whole(life.fracture),
        law=life.law,
    )


def _values(life: GrowthStudy) -> dict[str, Value]:
    run, growth = life.run, life.run.growth
    values = {
        "cycles": Value(growth.cycles if growth else 0.0, "cycles"),
        "equivalent_range": Value(life.load.equivalent_range, "MPa"),
    }
    if life.load.power:
        values["reference_range"] = Value(growth.reference_range if growth else 0.0, "MPa")
    if life.settings.pattern == "two-tip" and run.tips and growth:
        values["final_far_size"] = Value(run.tips.far_at(run.final), "mm")
    if life.fracture:
        values |= _fracture_values(life, life.fracture)
    if life.found:
        values |= _found_values(life, life.found)
    if life.failure:
        values |= _failure_values(life.failure)
    return values


def _is_whole(fracture: Fracture | None) -> bool:
    return bool(fracture and fracture.toughness and fracture.whole_stress)


def _fracture_values(life: GrowthStudy, fracture: Fracture) -> dict[str, Value]:
    run, values = life.run, {}
    if fracture.toughness and run.critical is not None:
        toughness = Value(fracture.toughness, K_UNIT)
        return {"critical_size": Value(run.critical, "mm"), "toughness": toughness}
    limited = run if life.found else life.to_critical
    if limited and limited.critical is not None:
        values["collapse_size"] = Value(limited.critical, "mm")
        if limited.final < run.final:
            values["years_to_collapse"] = Value(limited.timing.years, "year")
    if (presumed := life.settings.presumed_toughness) and run.growth and run.tips:
        size = min(each.final for each in life.runs if each.growth)
        needed = fracture.required_toughness(run.tips, size)
        values["required_toughness"] = Value(needed, K_UNIT)
        values["toughness_ratio"] = Value(needed / presumed)
    return values


def _found_values(life: GrowthStudy, found: Measurement) -> dict[str, Value]:
    measured, timing = life.measured, life.run.timing
    values = {"found_size": Value(found.size, "mm")}
    if timing.remaining:
        values["size_today"] = Value(timing.size_today, "mm")
    if measured:
        values["measured_rate"] = Value(measured.rate, "mm/year")
    if measured and measured.ratio is not None:
        values["rate_ratio"] = Value(measured.ratio)
    if measured and measured.ratio:
        values["assumed_rate"] = Value(measured.rate / measured.ratio, "mm/year")
    return values


def _failure_values(failure: Failure) -> dict[str, Value]:
    load, years = failure.to_edge.load, failure.stage_years
    to_edge, arrest, as_edge = (Value(load.cycles_in(stage), "cycles") for stage in years)
    values = {"cycles_to_edge": to_edge}
    if failure.edge_size is not None:
        values["edge_crack_size"] = Value(failure.edge_size, "mm")
    return values | {
        "arrest_cycles": arrest,
        "edge_crack_cycles": as_edge,
        "cycles_to_failure": Value(load.cycles_in(sum(years)), "cycles"),
        "years_to_failure": Value(sum(years), "year"),
    }


def _notes(life: GrowthStudy) -> list[Note]:
    load, settings = life.load, life.settings
    notes = [_PLAIN if load.plain else _BY_RATIO if load.peaks else _EACH_CYCLE]
    if not load.power and any(run.growth and run.growth.is_unstable for run in life.runs):
        notes.append(_UNSTABLE)
    if not life.load.equivalent_range:
        notes.append(_NO_STRESS)
    if not life.crack.from_edge:
        notes.append(Note("assumption", _PATTERNS[settings.pattern]))
    if settings.far_size and settings.pattern != "two-tip":
        notes.append(Note("unused", "far_size is used only by the pattern two-tip."))
    if life.found and life.found.size < life.run.start:
        text = "The detected crack is taken as {size}, where F begins."
        notes.append(Note("assumption", Message(text, size=Value(life.run.start, "mm"))))
    if load.speed > 1:
        text = "The crack grew {ratio:.3g} times as fast as assumed, so {what} is raised as much."
        what = "C" if load.power else "the law's rate"
        notes.append(Note("warning", Message(text, ratio=load.speed, what=what)))
    notes += life.rate.notes
    return notes + _fracture_notes(life) + (_failure_notes(life) if life.failure else [])


def _fracture_notes(life: GrowthStudy) -> list[Note]:
    run = life.run
    notes = [] if life.fracture and life.fracture.toughness else [NOT_CHECKED]
    if life.fracture is None:
        text = "Plastic collapse was not checked. It needs a yield_strength and the plate's width."
        notes.append(Note("warning" if life.found else "assumption", text))
    elif life.fracture.toughness and not life.fracture.whole_stress:
        text = "The toughness shows little without the whole stress. State the dead_stress."
        notes.append(Note("warning", text))
    if run.critical is None:
        return notes
    if run.critical >= life.crack.largest:
        text = "The plate holds up to the geometry's largest size, {critical}."
    elif run.critical <= life.crack.smallest:
        text = "The plate fails even at the smallest size tried, {critical}."
    elif run.final < life.settings.final_size:
        text = "The critical size is the limiting size, in place of {stated}."
    else:
        return notes
    critical, stated = Value(run.critical, "mm"), Value(life.settings.final_size, "mm")
    return [*notes, Note("note", Message(text, critical=critical, stated=stated))]


def _failure_notes(life: GrowthStudy) -> list[Note]:
    notes = []
    if not (life.fracture and life.fracture.toughness):
        text = (
            "With no toughness, the life to failure follows the edge crack to 0.9 of the width. "
            "A real plate breaks sooner, so that life is an upper bound."
        )
        notes.append(Note("warning", text))
    if life.failure and life.failure.arrest:
        text = (
            "The paper's curve for the restart of an arrested crack is not in its text. The notch "
            "stress range 2 ΔK / √(πρ) goes into the strain-life model instead, with no mean "
            "stress and no damage from before the arrest."
        )
        notes.append(Note("assumption", text))
    return notes
