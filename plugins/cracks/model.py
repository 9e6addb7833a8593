"""The `paris` model: the cycles and years in which a crack grows from one size to another."""

from functools import partial

from rivetwise import Analysis, Case, Declaration, Note, Value, detail_stress
from rivetwise.plugins.cracks import figures, working
from rivetwise.plugins.cracks.failure import Failure
from rivetwise.plugins.cracks.finds import Sizing
from rivetwise.plugins.cracks.fracture import NOT_CHECKED, Fracture
from rivetwise.plugins.cracks.laws import K_UNIT
from rivetwise.plugins.cracks.life import CrackLife, crack_life
from rivetwise.plugins.cracks.settings import ParisSettings

GIVES = {
    "remaining_life": "Years left for the crack that was found",
    "years_to_collapse": "Years to plastic collapse, which comes before the final size",
    "years": "Years to the final size",
    "cycles": "Cycles to the final size",
    "initial_size": "Initial size",
    "final_size": "Final size",
    "final_far_size": "Size of the far tip by then",
    "equivalent_range": "Equivalent stress range",
    "reference_range": "Stress range for 2 million cycles",
    "reaches_edge": "The final size reaches the edge",
    "at_final_size": "The crack may be at its final size already",
    "fracture_checked": "Fracture was checked",
    "critical_size": "Critical size",
    "toughness": "Toughness",
    "collapse_size": "Size at plastic collapse",
    "required_toughness": "Toughness that the final size needs",
    "toughness_ratio": "The same, over the presumed toughness",
    "least_years": "Fewest years, for a missed or a found crack",
    "found_size": "Size of the crack that was found",
    "found_date": "Date on which it was sized",
    "size_today": "Its size by the assessment date",
    "measured_rate": "Growth between two sizings",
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
_NO_STRESS = Note("warning", "Today's loading has no stress cycles to grow a crack. Check it.")


def run(case: Case, facts: Declaration, settings: ParisSettings) -> Analysis:
    stress = detail_stress(case, "gross")
    life = crack_life(case, settings, stress)
    return Analysis(
        values=_values(life),
        working=[*stress.working, *life.crack.working, *working.steps(life, case)],
        notes=[*life.crack.notes, *_notes(life)],
        listings=[*life.crack.listings, *working.listings(life)],
        figures=partial(figures.draw, life),
        handover=life,
    )


def _values(life: CrackLife) -> dict[str, Value]:
    run, growth = life.run, life.run.growth
    values = {
        "years": Value(run.timing.years, "year"),
        "cycles": Value(growth.cycles if growth else 0.0, "cycles"),
        "initial_size": Value(run.start, "mm"),
        "final_size": Value(run.final, "mm"),
        "equivalent_range": Value(life.drive.equivalent_range, "MPa"),
        "reference_range": Value(growth.reference_range if growth else 0.0, "MPa"),
        "reaches_edge": Value(life.reaches_edge),
        "at_final_size": Value(_at_final_size(life)),
        "fracture_checked": Value(run.critical is not None and _is_whole(life.fracture)),
        "least_years": Value(life.least_years, "year"),
    }
    if life.settings.pattern == "two-tip" and run.route and growth:
        values["final_far_size"] = Value(run.route.far_at(run.final), "mm")
    if life.fracture:
        values |= _fracture_values(life, life.fracture)
    if life.found:
        values |= _found_values(life, life.found)
    if life.failure:
        values |= _failure_values(life.failure)
    return values


def _is_whole(fracture: Fracture | None) -> bool:
    return bool(fracture and fracture.toughness and fracture.whole_stress)


def _fracture_values(life: CrackLife, fracture: Fracture) -> dict[str, Value]:
    run, values = life.run, {}
    if fracture.toughness and run.critical is not None:
        toughness = Value(fracture.toughness, K_UNIT)
        return {"critical_size": Value(run.critical, "mm"), "toughness": toughness}
    limited = run if life.found else life.to_critical
    if limited and limited.critical is not None:
        values["collapse_size"] = Value(limited.critical, "mm")
        if limited.final < run.final:
            values["years_to_collapse"] = Value(limited.timing.years, "year")
    if (presumed := life.settings.presumed_toughness) and run.growth and run.route:
        size = min(each.final for each in life.runs if each.growth)
        needed = fracture.required_toughness(run.route, size, 2 * life.crack.hole_radius)
        values["required_toughness"] = Value(needed, K_UNIT)
        values["toughness_ratio"] = Value(needed / presumed)
    return values


def _at_final_size(life: CrackLife) -> bool:
    if life.reaches_edge:
        return life.run.start >= life.run.final
    return not all(run.timing.remaining for run in life.runs)


def _found_values(life: CrackLife, found: Sizing) -> dict[str, Value]:
    measured, timing = life.measured, life.run.timing
    values = {"remaining_life": Value(timing.remaining, "year")}
    values |= {"found_size": Value(found.size, "mm"), "found_date": Value(str(found.date))}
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
    drive, years = failure.to_edge.drive, failure.stage_years
    to_edge, arrest, as_edge = (Value(drive.cycles_in(stage), "cycles") for stage in years)
    values = {"cycles_to_edge": to_edge}
    if failure.edge_size is not None:
        values["edge_crack_size"] = Value(failure.edge_size, "mm")
    return values | {
        "arrest_cycles": arrest,
        "edge_crack_cycles": as_edge,
        "cycles_to_failure": Value(drive.cycles_in(sum(years)), "cycles"),
        "years_to_failure": Value(sum(years), "year"),
    }


def _notes(life: CrackLife) -> list[Note]:
    law, settings = life.drive.law, life.settings
    notes = [_PLAIN if law.is_plain else _EACH_CYCLE]
    if not life.drive.equivalent_range:
        notes.append(_NO_STRESS)
    if not life.crack.from_edge:
        notes.append(Note("assumption", _PATTERNS[settings.pattern]))
    if settings.far_size and settings.pattern != "two-tip":
        notes.append(Note("unused", "far_size is used only by the pattern two-tip."))
    if life.found and life.found.size < life.run.start:
        text = f"The crack that was found is taken as {life.run.start:.4g} mm, where F begins."
        notes.append(Note("assumption", text))
    if life.measured and (ratio := life.measured.ratio or 0.0) > 1:
        text = f"The crack grew {ratio:.3g} times as fast as assumed, so C is raised as much."
        notes.append(Note("warning", text))
    elif doubt := law.main.doubt():
        notes.append(Note("warning", doubt))
    return notes + _fracture_notes(life) + (_failure_notes(life) if life.failure else [])


def _fracture_notes(life: CrackLife) -> list[Note]:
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
        text = f"The plate holds up to the geometry's largest size, {run.critical:.4g} mm."
    elif run.critical <= life.crack.smallest:
        text = f"The plate fails even at the smallest size tried, {run.critical:.4g} mm."
    elif run.final < life.settings.final_size:
        text = (
            f"The critical size is the final size, in place of {life.settings.final_size:.4g} mm."
        )
    else:
        return notes
    return [*notes, Note("note", text)]


def _failure_notes(life: CrackLife) -> list[Note]:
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
