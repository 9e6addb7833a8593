"""The model's working. It follows one cycle, the most damaging, so that it can be checked."""

from collections.abc import Sequence

from rivetwise import Case, Listing, Message, Sheet, Step, Value, years_between
from rivetwise.mechanics.fatigue.notch import LARGEST_MARGIN, NotchCycles
from rivetwise.plugins.strain_life.life import Life, Margin

MOST_GROUPS_LISTED = 40

_STRAIN = r"\frac{[[\sigma_a]]}{[[E]]} + \left(\frac{[[\sigma_a]]}{[[K']]}\right)^{1 / [[n']]}"
_ELASTIC = r"\cdot (2 \cdot [[N]])^{[[b]]}"
_PLASTIC = r"[[\varepsilon_f']] \cdot (2 \cdot [[N]])^{[[c]]}"
_LIFE_CURVES = {
    "none": (rf"\frac{{[[\sigma_f']]}}{{[[E]]}} {_ELASTIC} + {_PLASTIC}", "Liu et al., Eq. 1"),
    "morrow": (
        rf"\frac{{[[\sigma_f']] - [[\sigma_m]]}}{{[[E]]}} {_ELASTIC} + {_PLASTIC}",
        "Liu et al., Eq. 1, with Morrow's correction",
    ),
    "swt": (
        rf"\frac{{[[\sigma_f']]}}{{[[\sigma_p]]}} {_ELASTIC} \cdot "
        rf"\left(\frac{{[[\sigma_f']]}}{{[[E]]}} {_ELASTIC} + {_PLASTIC}\right)",
        "Smith, Watson and Topper",
    ),
}


def steps(life: Life, notch_factor: float | None, case: Case) -> list[Step]:
    """`notch_factor` is None for a loading that is at the notch already."""
    sheet = Sheet(_constants(life.cycles))
    if life.point.group:
        sheet.add("Place with the shortest life", "", Value(life.point.name))
    if life.cycles.annual_damage > 0:
        worst = int(life.cycles.damages.argmax())
        _to_the_notch(sheet, life.cycles, worst, notch_factor)
        _cycle_life(sheet, life.cycles, worst)
    _years(sheet, life, case)
    return sheet.steps


def _constants(cycles: NotchCycles) -> dict[str, Value]:
    cyclic, curve = cycles.cyclic, cycles.curve
    return {
        "E": Value(cyclic.modulus, "MPa"),
        "K'": Value(cyclic.k, "MPa"),
        "n'": Value(cyclic.n),
        r"\sigma_f'": Value(curve.sigma_f, "MPa"),
        "b": Value(curve.b),
        r"\varepsilon_f'": Value(curve.epsilon_f),
        "c": Value(curve.c),
    }


def _to_the_notch(sheet: Sheet, cycles: NotchCycles, i: int, notch_factor: float | None) -> None:
    given = float(cycles.amplitudes[i])
    stress, strain = Value(float(cycles.stresses[i]), "MPa"), Value(float(cycles.strains[i]))
    sheet.terms[r"\varepsilon_a"] = strain
    if notch_factor:
        sheet.terms["K_t"] = Value(notch_factor)
        gross = Value(2 * given / notch_factor, "MPa")
        sheet.add("Gross range of the most damaging cycle", r"\Delta S", gross)
        formula = r"[[K_t]] \cdot [[\Delta S]] / 2"
        sheet.add("Its elastic amplitude at the notch", "S_a", Value(given, "MPa"), formula)
    elif cycles.given == "elastic":
        sheet.add("Elastic amplitude of the most damaging cycle", "S_a", Value(given, "MPa"))
    if cycles.given == "elastic":
        formula = r"\frac{([[S_a]])^2}{[[E]] \cdot [[\varepsilon_a]]}"
        title = "True stress amplitude, solved together with the next line"
        sheet.add(title, r"\sigma_a", stress, formula, "Neuber's rule")
    elif cycles.given == "strain":
        sheet.add("Strain amplitude of the most damaging cycle", r"\varepsilon_a", strain)
        sheet.add("True stress amplitude, solved from the next line", r"\sigma_a", stress)
    else:
        sheet.add("True stress amplitude of the most damaging cycle", r"\sigma_a", stress)
    sheet.add("Strain amplitude", r"\varepsilon_a", strain, _STRAIN, "Liu et al., Eq. 2")


def _cycle_life(sheet: Sheet, cycles: NotchCycles, i: int) -> None:
    if cycles.correction != "none":
        peak = float(cycles.peaks[i])
        if cycles.given == "elastic":
            elastic = Value(float(cycles.means[i] + cycles.amplitudes[i]), "MPa")
            sheet.add("Elastic peak at the notch, with the dead stress", "S_p", elastic)
        source = "Neuber's rule, on the cyclic curve" if cycles.given == "elastic" else ""
        sheet.add("True peak stress", r"\sigma_p", Value(peak, "MPa"), source=source)
        if cycles.correction == "morrow":
            mean = Value(peak - float(cycles.stresses[i]), "MPa")
            sheet.add("True mean stress", r"\sigma_m", mean, r"[[\sigma_p]] - [[\sigma_a]]")
    lasts = Value(float(cycles.lives[i]), "cycles")
    sheet.add("Cycles to a crack, solved from the next line", "N", lasts)
    formula, source = _LIFE_CURVES[cycles.correction]
    strain = sheet.terms[r"\varepsilon_a"]
    sheet.add("The strain-life curve at that life", r"\varepsilon_a", strain, formula, source)
    sheet.terms["n"] = Value(float(cycles.counts[i]), "1/year")
    damage = Value(float(cycles.damages[i]), "1/year")
    sheet.add("Damage a year from that cycle", "d", damage, "[[n]] / [[N]]")


def _years(sheet: Sheet, life: Life, case: Case) -> None:
    loading, annual = case.loading, life.cycles.annual_damage
    sheet.terms["D_f"] = Value(life.failure_damage)
    sheet.terms["t"] = Value(years_between(case.installed, case.context.structure.assessed), "year")
    title = "Damage a year from all cycles, Σ n/N"
    sheet.add(title, "D", Value(annual, "1/year"), source="Liu et al., Eq. 4")
    formula = "[[D_f]] / [[D]]" if annual else ""
    source = case.source_of("failure_damage")
    sheet.add("Life from new", "T", Value(life.from_new, "year"), formula, source)
    to_date, remaining = Value(life.damage_to_date), Value(life.remaining, "year")
    if loading.periods:
        sheet.add("Damage to date, summed over the loading's periods", "D_0", to_date)
    else:
        sheet.add("Damage to date", "D_0", to_date, r"[[D]] \cdot [[t]]")
    if not life.remaining:
        sheet.add("Remaining life: none, since the fatigue life is exhausted", "T_r", remaining)
    elif loading.periods or loading.growth:
        sheet.add("Remaining life, as the traffic changes", "T_r", remaining)
    else:
        formula = r"\frac{[[D_f]] - [[D_0]]}{[[D]]}" if annual else ""
        sheet.add("Remaining life", "T_r", remaining, formula)


def margin_steps(margin: Margin, case: Case) -> list[Step]:
    life, loading = margin.life, case.loading
    age = years_between(case.installed, case.context.structure.assessed)
    sheet = Sheet({"t": Value(age, "year")})
    required = Value(margin.required_life, "year")
    sheet.add("Required life", "T_q", required, source=case.source_of("required_life"))
    if margin.share == LARGEST_MARGIN:
        sheet.add("Stress margin: at least this, where the search ends", "m", Value(margin.share))
        return sheet.steps
    if life.point.group:
        sheet.add("Place with the least stress margin", "", Value(life.point.name))
    title = "Stress margin: the rise in all the traffic's stress that leaves just the required life"
    sheet.add(title, "m", Value(margin.share))
    if not (loading.periods or loading.growth):
        annual = life.cycles.scaled(1 + margin.share).annual_damage
        sheet.add("Damage a year at 1 + m times that stress", "D_m", Value(annual, "1/year"))
        total = Value(annual * (age + margin.required_life))
        formula = r"[[D_m]] \cdot ([[t]] + [[T_q]])"
        sheet.add("Damage then, at the end of the required life", "D_q", total, formula)
    return sheet.steps


def lives_by_group(lives: Sequence[Life], passages: Value | None) -> Listing:
    """Return the worst point of each group, the worst group first, as in Liu et al., Table 2."""
    worst: dict[str, Life] = {}
    for life in sorted(lives, key=Life.urgency):
        worst.setdefault(life.point.group, life)
    listed = list(worst.values())[:MOST_GROUPS_LISTED]
    title = "Life at each place, worst first"
    if len(listed) < len(worst):
        title = Message(
            "Life at the worst {some} of {all} places", some=len(listed), all=len(worst)
        )
    columns = {"Place": [Value(life.point.group) for life in listed]}
    if any(life.point.label for life in listed):
        columns["Worst point"] = [Value(life.point.label) for life in listed]
    if len({life.point.material for life in lives}) > 1:
        columns["Material"] = [Value(life.point.material or "the detail's") for life in listed]
    columns["Strain range"] = [Value(life.strain_range) for life in listed]
    name, unit, count = "Damage a year", "1/year", 1.0
    if passages and passages.value:
        name, unit, count = "Damage a passage", "", float(passages.value)
    columns[name] = [Value(life.cycles.annual_damage / count, unit) for life in listed]
    columns["Life"] = [Value(life.from_new, "year") for life in listed]
    columns["Remaining life"] = [Value(life.remaining, "year") for life in listed]
    return Listing(title, list(columns), list(zip(*columns.values(), strict=True)))
