"""The `paris` model's working, with that of the critical size."""

import math

import numpy as np

from rivetwise import Case, Listing, Message, Sheet, Step, Value
from rivetwise.mechanics.fracture.failure_assessment import ROOT_METRE, FailureAssessmentDiagram
from rivetwise.plugins.cracks.constants import HANDBOOK, K_UNIT, PAPER
from rivetwise.plugins.cracks.critical_size import Fracture
from rivetwise.plugins.cracks.detected_cracks import MeasuredGrowth
from rivetwise.plugins.cracks.geometries.holes import factor_title
from rivetwise.plugins.cracks.growth import REFERENCE_CYCLES, Growth
from rivetwise.plugins.cracks.growth_patterns import CrackTips
from rivetwise.plugins.cracks.laws import c_value, integral_unit
from rivetwise.plugins.cracks.life import GrowthStudy
from rivetwise.plugins.cracks.to_failure import Arrest, Failure

LISTED_STEPS = 4
OPTION_1 = "BS 7910, Option 1"
_STRESSES = {
    r"\sigma_p": "Peak stress as stated, with any section loss",
    r"\sigma_d": "Dead stress",
    r"\sigma_q": "What the loading's highest cycle adds",
}
_CHARPY = (
    r"\min\left((12 \cdot \sqrt{[[C_v]]} - 20) \cdot (25 / [[B]])^{0.25} + 20,"
    r"\ 0.54 \cdot [[C_v]] + 55\right)"
)
_LOAD_RATIO = (
    r"\frac{[[\sigma]] \cdot [[W]] / [[f_y]]}"
    r"{\sqrt{([[W]])^2 - 4 \cdot [[c]] \cdot [[e]]} - [[c]] - [[h]]}"
)
_ELASTIC = r"\left(1 + ([[L_r]])^2 / 2\right)^{-0.5}"
_ROUNDED = r" \cdot \left(0.3 + 0.7 \cdot \exp(-[[\mu]] \cdot ([[L_r]])^6)\right)"


def steps(life: GrowthStudy, case: Case) -> list[Step]:
    sheet = Sheet()
    if life.measured:
        _measured(sheet, life.measured)
    _sizes(sheet, life, case)
    if growth := life.run.growth:
        _law(sheet, life)
        _stress(sheet, life, growth, case)
        _cycles(sheet, growth)
        _years(sheet, life, growth)
    if life.fracture and (last := life.to_critical) and last is not life.assumed:
        if life.run.critical is None and last.tips:
            sheet.steps += _fracture_steps(life.fracture, last.tips, last.final)
        start = Value(last.start, "mm")
        title = Message("Years for a crack of {size} to reach the critical size", size=start)
        sheet.add(title, "T_c", Value(last.timing.years, "year"))
    if life.failure:
        _failure(sheet, life.failure)
    return sheet.steps


def _measured(sheet: Sheet, measured: MeasuredGrowth) -> None:
    for symbol, measurement in (("a_1", measured.first), ("a_2", measured.last)):
        sheet.add(
            Message("Size on {day}", day=measurement.date), symbol, Value(measurement.size, "mm")
        )
    sheet.terms["t_m"] = Value(measured.years, "year")
    formula = r"\frac{[[a_2]] - [[a_1]]}{[[t_m]]}"
    sheet.add("Measured rate of growth", "v", Value(measured.rate, "mm/year"), formula)
    if measured.predicted_years and measured.ratio:
        predicted = Value(measured.predicted_years, "year")
        sheet.add("The same growth by the assumed law takes", "t_p", predicted)
        sheet.add("Measured rate over assumed", "r", Value(measured.ratio), "[[t_p]] / [[t_m]]")


def _sizes(sheet: Sheet, life: GrowthStudy, case: Case) -> None:
    run, origin = life.run, "the plate's edge" if life.crack.from_edge else "the hole's centre"
    source = f"Measured on {life.found.date}" if life.found else case.source_of("initial_size")
    sheet.add(f"Initial size, from {origin}", "a_i", Value(run.start, "mm"), source=source)
    final, source = Value(life.settings.final_size, "mm"), case.source_of("final_size")
    if life.fracture and run.tips and run.critical is not None:
        sheet.add("Limiting crack size, as it is set", "a_s", final, source=source)
        sheet.steps += _fracture_steps(life.fracture, run.tips, run.critical)
        sheet.terms["a_c"] = Value(run.critical, "mm")
        sheet.add("Limiting crack size", "a_f", Value(run.final, "mm"), r"\min([[a_s]],\ [[a_c]])")
    else:
        sheet.add("Limiting crack size", "a_f", final, source=source)
    if life.reaches_edge:
        sheet.add("The edge, which leaves no room for it", "d", Value(life.crack.edge, "mm"))
    if run.growth is None:
        sheet.add("Years in which the crack can safely grow", "T", Value(0.0, "year"))


def _law(sheet: Sheet, life: GrowthStudy) -> None:
    sheet.steps += life.rate.working
    if law := life.load.plain:
        sheet.terms |= {"C": c_value(law.c, law.m), "m": Value(law.m)}
    if life.load.speed > 1:
        sheet.add("Factor on the law's rate, as measured", "r", Value(life.load.speed))


def _stress(sheet: Sheet, life: GrowthStudy, growth: Growth, case: Case) -> None:
    load, run = life.load, life.run
    if (factor := life.settings.load_factor) != 1:
        source = case.source_of("load_factor")
        sheet.add(
            "Load factor, which the ranges below include", r"\gamma", Value(factor), "", source
        )
    sheet.add("Cycles a year", "n", Value(load.annual_cycles, "1/year"))
    if load.plain:
        title = "Equivalent range on the gross section, (Σ n Δσ^m / Σ n)^(1/m)"
        symbol, stress, source = r"\Delta\sigma_e", load.equivalent_range, f"{PAPER}, Eq. 3"
    else:
        title, symbol = "Largest range on the gross section", r"\Delta\sigma"
        stress, source = load.scale * load.loading.spectrum.max_range, ""
    sheet.add(title, symbol, Value(stress, "MPa"), source=source)
    unit_k = float(growth.path.unit_k[0])
    shape = unit_k / math.sqrt(math.pi * run.start)
    if run.tips and run.tips.crack.explain:
        sheet.steps += run.tips.crack.explain(run.start, shape)
    else:
        sheet.add(factor_title(run.start), "F", Value(shape))
    sheet.terms["F"] = Value(shape)
    formula = rf"[[F]] \cdot [[{symbol}]] \cdot \sqrt{{\pi \cdot [[a_i]]}}"
    sheet.add(
        "Its range of the stress intensity factor at the start",
        r"\Delta K",
        Value(stress * unit_k, K_UNIT),
        formula,
    )


def _cycles(sheet: Sheet, growth: Growth) -> None:
    law, cycles = growth.load.plain, Value(growth.cycles, "cycles")
    if law is None:
        title = "Cycles to the limiting crack size: ∫ da over the mean da/dN of the table below"
        sheet.add(title, "N", cycles, source=f"{PAPER}, Eq. 2")
        return
    title = "Growth integral ∫ da / (F √(πa))^m, with F as in the table below"
    integral = Value(growth.path.growth_integral(law.m), integral_unit(law.m))
    sheet.add(title, "G", integral, source=f"{PAPER}, Eq. 2")
    sheet.terms["N_R"] = Value(REFERENCE_CYCLES, "cycles")
    formula = r"\left(\frac{[[G]]}{[[C]] \cdot [[N_R]]}\right)^{1 / [[m]]}"
    if growth.load.speed > 1:
        formula = formula.replace("[[C]]", r"[[r]] \cdot [[C]]")
    reference = Value(growth.reference_range, "MPa")
    sheet.add("Range for 2 million cycles", r"\Delta\sigma_R", reference, formula, f"{PAPER}, §4")
    formula = r"[[N_R]] \cdot \left(\frac{[[\Delta\sigma_R]]}{[[\Delta\sigma_e]]}\right)^{[[m]]}"
    sheet.add(
        "Cycles to the limiting crack size", "N", cycles, formula * math.isfinite(growth.cycles)
    )


def _years(sheet: Sheet, life: GrowthStudy, growth: Growth) -> None:
    timing, loading = life.run.timing, life.load.loading
    years = Value(timing.years, "year")
    if loading.periods or loading.growth:
        sheet.add("Years to the limiting crack size, as the traffic changes", "T", years)
    else:
        formula = "[[N]] / [[n]]" * math.isfinite(growth.cycles)
        sheet.add("Years to the limiting crack size", "T", years, formula, f"{PAPER}, Eq. 4")
    if life.found and math.isfinite(timing.years):
        sheet.terms["t"] = Value(timing.years - timing.remaining, "year")
        title = Message("Years left, after those since {day}", day=life.found.date)
        formula = "[[T]] - [[t]]" if timing.remaining else ""
        sheet.add(title, "T_r", Value(timing.remaining, "year"), formula)


def _failure(sheet: Sheet, failure: Failure) -> None:
    load = failure.to_edge.load
    cycles = [Value(load.cycles_in(years), "cycles") for years in failure.stage_years]
    end = "the plate breaks" if failure.edge_size is None else "the tip reaches the edge"
    sheet.add(f"Cycles from the initial size until {end}", "N_1", cycles[0])
    if failure.edge_size is None:
        return
    size = Value(failure.edge_size, "mm")
    sheet.add("It is then an edge crack of", "a_e", size, source=f"{PAPER}, §3.3")
    if failure.arrest and failure.arrest.notch.annual_damage:
        _arrest(sheet, failure.arrest)
    sheet.add("Cycles of arrest in the hole", "N_2", cycles[1])
    last = failure.as_edge_crack
    title = "which fails at once"
    if last:
        title = Message("up to {size}", size=Value(float(last.path.sizes[-1]), "mm"))
    sheet.add("Cycles as an edge crack, " + title, "N_3", cycles[2])
    total = load.cycles_in(sum(failure.stage_years))
    formula = "[[N_1]] + [[N_2]] + [[N_3]]" * math.isfinite(total)
    sheet.add("Cycles to failure", "N_f", Value(total, "cycles"), formula)


def _arrest(sheet: Sheet, arrest: Arrest) -> None:
    notch, worst = arrest.notch, int(arrest.notch.damages.argmax())
    elastic = 2 * float(notch.amplitudes[worst])
    gross = elastic / (2 * arrest.factor * math.sqrt(arrest.size / arrest.radius))
    sheet.add(
        "Geometry correction factor of that edge crack",
        "F_e",
        Value(arrest.factor),
        source=HANDBOOK,
    )
    sheet.terms |= {r"\rho": Value(arrest.radius, "mm"), r"\Delta S": Value(gross, "MPa")}
    formula = (
        r"\frac{2 \cdot [[F_e]] \cdot [[\Delta S]] \cdot \sqrt{\pi \cdot [[a_e]]}}"
        r"{\sqrt{\pi \cdot [[\rho]]}}"
    )
    title = "Elastic range at the hole, in the most damaging cycle"
    sheet.add(title, r"\Delta\sigma_n", Value(elastic, "MPa"), formula, "Our own step")
    strain = Value(float(notch.strains[worst]))
    sheet.add("Its strain amplitude", r"\varepsilon_a", strain, source="Neuber's rule")
    lasts = Value(float(notch.lives[worst]), "cycles")
    sheet.add("Such cycles to a new crack", "N_n", lasts, source="The strain-life curve")


def listings(life: GrowthStudy) -> list[Listing]:
    """Return the growth at a few sizes, from which a checker can redo the integral."""
    runs = {"Growth of the crack": life.run}
    if life.found:
        runs["Growth of a crack that could be missed, for the interval"] = life.assumed
    if life.to_critical and life.to_critical is not life.assumed:
        runs["Growth of a missed crack to its critical size"] = life.to_critical
    return [
        _listing(title, run.growth, run.tips, life.settings.pattern == "two-tip")
        for title, run in runs.items()
        if run.growth and run.tips
    ]


def _listing(title: str, growth: Growth, tips: CrackTips, with_far_tip: bool) -> Listing:
    load, every = growth.load, (growth.path.sizes.size - 1) // LISTED_STEPS
    sizes, unit_k = growth.path.sizes[::every], growth.path.unit_k[:: 2 * every]
    columns = {"Size a": (sizes, "mm")}
    if with_far_tip:
        columns["Far tip"] = tips.far_size(sizes), "mm"
    columns["F"] = unit_k / np.sqrt(np.pi * sizes), ""
    if load.annual_cycles:
        yearly = load.rate(load.loading.spectrum)(unit_k)
        rate = "Growth in a cycle" if load.plain else "Mean growth in a cycle"
        columns[rate] = yearly / load.annual_cycles, "mm"
        columns["Cycles"] = growth.steady_years[::every] * load.annual_cycles, "cycles"
    cells = [[Value(x, unit) for x in numbers.tolist()] for numbers, unit in columns.values()]
    return Listing(title, list(columns), list(zip(*cells, strict=True)))


def _fracture_steps(fracture: Fracture, tips: CrackTips, critical: float) -> list[Step]:
    sheet = Sheet({r"\gamma_f": Value(fracture.factor)})
    for symbol, stress in fracture.stress_parts.items():
        sheet.add(_STRESSES[symbol], symbol, Value(stress, "MPa"))
    parts = " + ".join(f"[[{symbol}]]" for symbol in fracture.stress_parts)
    formula = rf"[[\gamma_f]] \cdot ({parts})" if fracture.stress else ""
    sheet.add(
        "Gross stress on the cracked section", r"\sigma", Value(fracture.stress, "MPa"), formula
    )
    if fracture.charpy and fracture.toughness:
        sheet.terms |= {"C_v": Value(fracture.charpy[0]), "B": Value(fracture.charpy[1])}
        title = "Toughness in MPa√m, from the Charpy energy in joules and the thickness in mm"
        sheet.add(title, "K_v", Value(fracture.toughness / ROOT_METRE), _CHARPY, "BS 7910, Annex J")
    title = "Critical size: the largest short of plastic collapse, as the next lines show"
    if fracture.toughness:
        sheet.add("Toughness", "K_{mat}", Value(fracture.toughness, K_UNIT))
        title = "Critical size: the largest inside the failure assessment diagram (FAD), as below"
    sheet.add(title, "a_c", Value(critical, "mm"))
    _place_in_diagram(sheet, fracture, tips, critical)
    return sheet.steps


def _place_in_diagram(sheet: Sheet, fracture: Fracture, tips: CrackTips, size: float) -> None:
    state = fracture.state(tips, np.array([size]))
    cut, eccentricity, load_ratio, intensity = (float(numbers[0]) for numbers in state[:4])
    sheet.terms["W"] = Value(tips.crack.width or 0.0, "mm")
    sheet.terms["f_y"] = Value(fracture.diagram.yield_strength, "MPa")
    sheet.add("Width that the crack cuts", "c", Value(cut, "mm"))
    sheet.add("From the cut's middle to the plate's", "e", Value(eccentricity, "mm"))
    formula = _LOAD_RATIO if fracture.other_holes else _LOAD_RATIO.replace(" - [[h]]", "")
    if holes := fracture.other_holes:
        sheet.add("Width of the other holes", "h", Value(holes * fracture.hole_diameter, "mm"))
    source = "Plastic limit of a strip that is free to bend"
    sheet.add("Load ratio", "L_r", Value(load_ratio), formula, source)
    if fracture.toughness:
        sheet.add("Stress intensity factor, F σ √(πa)", "K", Value(intensity, K_UNIT))
        ratio = Value(intensity / fracture.toughness)
        sheet.add("Fracture ratio", "K_r", ratio, "[[K]] / [[K_{mat}]]", OPTION_1)
        _limit(sheet, fracture.diagram, load_ratio)
    sheet.terms["f_u"] = Value(fracture.diagram.tensile_strength, "MPa")
    formula = r"\frac{[[f_y]] + [[f_u]]}{2 \cdot [[f_y]]}"
    cut_off = Value(fracture.diagram.cut_off)
    sheet.add("Load ratio at collapse", "L_{r,max}", cut_off, formula, OPTION_1)


def _limit(sheet: Sheet, diagram: FailureAssessmentDiagram, load_ratio: float) -> None:
    sheet.terms[r"\mu"] = Value(diagram.mu)
    formula = (_ELASTIC if diagram.plateau else _ELASTIC + _ROUNDED) if load_ratio < 1 else ""
    limit = Value(float(diagram.limit(np.array([load_ratio]))[0]))
    sheet.add("The FAD's limit on it", "f", limit, formula, OPTION_1)
