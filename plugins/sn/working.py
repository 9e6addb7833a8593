"""The working of `s-n`, which follows the most damaging cycle, and the tables of its sums."""

import math
from datetime import date

import numpy as np

from rivetwise import Case, Listing, Loading, Message, Sheet, Spectrum, Step, Value, years_between
from rivetwise.plugins.sn.damage import Damage
from rivetwise.plugins.sn.damage_accumulation import ContinuousSum, Life, YearlySum
from rivetwise.plugins.sn.settings import SnSettings
from rivetwise.plugins.sn.terms import add_factors, mpa, years

CATEGORY = r"\Delta\sigma_C"
COUNTED = r"\Delta\sigma_e"
GAMMA_MF, GAMMA_FF = r"\gamma_{Mf}", r"\gamma_{Ff}"
MOST_CYCLES_LISTED = 8


def steps(
    damage: Damage, summation: ContinuousSum | YearlySum, life: Life, case: Case
) -> list[Step]:
    sheet, today = Sheet(), case.loading.spectrum
    _curve(sheet, damage, case)
    _factors(sheet, damage.settings, case)
    if damage.limit is not None:
        _fatigue_limit(sheet, damage, damage.limit, case)
    if damage.opposed:
        _tension_screen(sheet, damage, damage.opposed, case)
    if damage.annual(today):
        _worst_cycle(sheet, damage, today, case)
    title = "Damage a year: none, below the fatigue limit" if damage.below_limit else ""
    if damage.stays_in_compression:
        title = "Damage a year: none, since the detail stays in compression"
    annual = Value(damage.annual(today), "1/year")
    sheet.add(title or "Damage a year from all cycles, Σ n/N", "D", annual, source="Miner's rule")
    _failure(sheet, damage.settings, case)
    sheet.terms["t"] = years(summation.age)
    if isinstance(summation, YearlySum):
        sheet.terms["D_p"] = Value(damage.annual(summation.past), "1/year")
        _yearly(sheet, summation, life, case.source_of("summation"))
    else:
        _continuous(sheet, life, case, changes=len(damage.cycles) > 1)
    return sheet.steps


def raised_steps(damage: Damage, raised: Life, case: Case) -> list[Step]:
    sheet, rise = Sheet(), damage.settings.stress_rise or 0.0
    sheet.add(
        "Net range up to which there may be no damage",
        r"\Delta\sigma_h",
        mpa(damage.harmless_range),
    )
    source = case.source_of("stress_rise")
    sheet.add("Rise that is tried on the ranges up to it", r"\delta", Value(rise), source=source)
    sheet.add("Damage to date with that rise", "D_0'", Value(raised.damage_to_date))
    sheet.add("Remaining life with that rise", "T_r'", years(raised.remaining))
    return sheet.steps


def _tension_screen(sheet: Sheet, damage: Damage, opposed: tuple[float, float], case: Case) -> None:
    screen, factor = damage.settings.tension_screen or 0.0, damage.settings.range_factor()
    sheet.terms |= {"k_t": Value(screen), "k_r": Value(factor), r"\sigma_t": mpa(opposed[0])}
    title, tension = "The traffic's greatest net tension, factored", screen * factor * opposed[0]
    formula = r"[[k_t]] \cdot [[k_r]] \cdot [[\sigma_t]]"
    sheet.add(title, r"\sigma_{t,f}", mpa(tension), formula, case.source_of("tension_screen"))
    sheet.add("Net compression from dead load, to compare with it", r"\sigma_c", mpa(opposed[1]))


def _failure(sheet: Sheet, settings: SnSettings, case: Case) -> None:
    title, setting = "Damage at failure", "failure_damage"
    if settings.failure_damage is None:
        title = Message("Damage at failure, at the level '{level}'", level=settings.level)
        setting = "levels"
    sheet.add(title, "D_f", Value(settings.damage_at_failure), source=case.source_of(setting))


def _curve(sheet: Sheet, damage: Damage, case: Case) -> None:
    settings, lines = damage.settings, damage.curve.branches
    sheet.terms["N_0"] = Value(settings.reference_cycles, "cycles")
    for number, (branch, line) in enumerate(zip(settings.branches, lines, strict=True), 1):
        start = CATEGORY if number == 1 else rf"\Delta\sigma_{{C{number}}}"
        if number == 1 and settings.category:
            source = case.source_of("category")
            sheet.add("Detail category", start, mpa(line.strength), source=source)
        elif branch.constant:
            sheet.terms["A"] = Value(branch.constant, "MPa^3")
            title = Message("Strength of branch {n} at the reference cycles", n=number)
            formula = r"([[A]] / [[N_0]])^{1/3}"
            sheet.add(title, start, mpa(line.strength), formula, case.source_of("branches"))
        else:
            start = rf"\Delta\sigma_{{{number - 1}}}"
        if line.end:
            sheet.terms |= {"N_a": Value(line.cycles, "cycles"), "m": Value(line.slope)}
            sheet.terms["N_b"] = Value(branch.end_cycles or 0, "cycles")
            formula = rf"[[{start}]] \cdot ([[N_a]] / [[N_b]])^{{1 / [[m]]}}"
            sheet.add(
                "Cut-off"
                if number == len(lines)
                else Message("Knee, where branch {n} ends", n=number),
                rf"\Delta\sigma_{{{number}}}",
                mpa(line.end),
                formula if branch.end_cycles else "",
                case.source_of("branches"),
            )


def _factors(sheet: Sheet, settings: SnSettings, case: Case) -> None:
    source = case.source_of("gamma_mf")
    sheet.add("Partial factor on the strength", GAMMA_MF, Value(settings.gamma_mf), source=source)
    further = settings.factors_at(settings.level)
    own = r"\gamma_0" if further else GAMMA_FF
    sheet.add("Load factor", own, Value(settings.gamma_ff), source=case.source_of("gamma_ff"))
    if further:
        formula = add_factors(sheet, further, f"[[{own}]]")
        factor = Value(settings.range_factor(settings.level))
        sheet.add(
            "Factor on the ranges", GAMMA_FF, factor, formula, case.source_of("range_factors")
        )
    if settings.gate:
        title = "Least net range that does damage"
        sheet.add(title, r"\Delta\sigma_g", mpa(settings.gate), source=case.source_of("gate"))


def _fatigue_limit(sheet: Sheet, damage: Damage, limit: float, case: Case) -> None:
    settings, peak = damage.settings, damage.settings.peak
    sheet.terms[r"\Delta\sigma_D"] = mpa(limit)
    source = case.source_of("limit_cycles" if settings.limit_cycles else "limit_range")
    formula = rf"[[\Delta\sigma_D]] / [[{GAMMA_MF}]]"
    factored = mpa(limit / settings.gamma_mf)
    title = "Constant-amplitude fatigue limit (CAFL), factored"
    sheet.add(title, r"\Delta\sigma_{lim}", factored, formula, source)
    title = "Largest net range that counts, in the whole life"
    sheet.add(title, r"\Delta\sigma_{max}", mpa(damage.largest))
    formula = r"[[k_p]] \cdot [[\Delta\sigma_{max}]]"
    source = case.source_of("peak" if peak else "gamma_ff")
    sheet.add("Factor on it, for the fatigue limit", "k_p", Value(damage.on_largest), source=source)
    if peak and peak.of_effective:
        title = Message(
            "Effective net range, of those from {gate:.3g} up", gate=mpa(peak.gate or 0)
        )
        sheet.add(title, r"\Delta\sigma_{eff}", mpa(damage.effective_for_peak))
        sheet.terms |= {"k_e": Value(peak.of_effective), "k_r": Value(settings.range_factor())}
        formula = rf"\max({formula}, [[k_e]] \cdot [[k_r]] \cdot [[\Delta\sigma_{{eff}}]])"
    title = "Maximum stress range, for the fatigue limit"
    sheet.add(title, r"\Delta\sigma_{peak}", mpa(damage.peak), formula, source)


def _worst_cycle(sheet: Sheet, damage: Damage, today: Spectrum, case: Case) -> None:
    cycles, worst = damage.cycles[today], int(damage.by_cycle[today].argmax())
    counted = float(cycles.counted[worst])
    if cycles.means is None:
        sheet.add("Net range of the most damaging cycle", COUNTED, mpa(counted))
    else:
        mean, half = cycles.means[worst], cycles.ranges[worst] / 2
        _mean_stress(sheet, damage, (mean - half, mean + half), counted, case)
    line = damage.curve.branch_at(counted * damage.factor)
    sheet.terms |= {"N_a": Value(line.cycles, "cycles"), "m": Value(line.slope)}
    sheet.terms[r"\Delta\sigma_a"] = mpa(line.strength)
    sheet.add(
        "Its endurance, on the branch that it reaches",
        "N",
        Value(line.cycles_at(counted * damage.factor), "cycles"),
        rf"[[N_a]] \cdot \left(\frac{{[[\Delta\sigma_a]]}}{{[[{GAMMA_MF}]] \cdot [[{GAMMA_FF}]] "
        rf"\cdot [[{COUNTED}]]}}\right)^{{[[m]]}}",
    )
    sheet.terms["n"] = Value(float(cycles.counts[worst]), "1/year")
    share = Value(float(damage.by_cycle[today][worst]), "1/year")
    sheet.add("Damage a year from that cycle", "d", share, "[[n]] / [[N]]")


def _mean_stress(
    sheet: Sheet, damage: Damage, ends: tuple[float, float], counted: float, case: Case
) -> None:
    low, high = ends
    title = "Peak net stress of the most damaging cycle, with the dead stress"
    sheet.add(title, r"\sigma_{max}", mpa(high))
    sheet.add("Its least net stress", r"\sigma_{min}", mpa(low))
    setting = "compression_share" if low < 0 else "minimum_share"
    sheet.terms["k_m"] = Value(getattr(damage.settings, setting))
    formula = r"[[\sigma_{max}]] - [[k_m]] \cdot [[\sigma_{min}]]"
    if high < 0:
        formula = r"[[k_m]] \cdot ([[\sigma_{max}]] - [[\sigma_{min}]])"
    sheet.add("Its range that counts", COUNTED, mpa(counted), formula, case.source_of(setting))


def _continuous(sheet: Sheet, life: Life, case: Case, changes: bool) -> None:
    if changes:
        sheet.add("Damage to date, summed over the periods", "D_0", Value(life.damage_to_date))
    else:
        sheet.add("Damage to date", "D_0", Value(life.damage_to_date), r"[[D]] \cdot [[t]]")
    loading, assessed = case.loading, case.context.structure.assessed
    formula = r"\frac{[[D_f]] - [[D_0]]}{[[D]]}"
    if loading.growth:
        sheet.terms |= {"g": Value(loading.growth), "t_1": years(1.0)}
        sheet.terms["r"] = Value(math.log1p(loading.growth), "1/year")
        rate = r"\ln(1 + [[g]]) / [[t_1]]"
        sheet.add("Rate of growth of the traffic", "r", sheet.terms["r"], rate)
        formula = rf"\ln\left(1 + [[r]] \cdot {formula}\right) / [[r]]"
    if sum(period.until > assessed for period in loading.periods) > 1:
        sheet.add("Remaining life, through the periods to come", "T_r", years(life.remaining))
    else:
        _remaining(sheet, life, formula)


def _yearly(sheet: Sheet, summation: YearlySum, life: Life, source: str) -> None:
    sheet.terms |= {
        "t_1": years(1.0),
        "s": Value(summation.opening_share),
        "g": Value(summation.growth),
    }
    formula = r"[[D_p]] \cdot ([[t]] + [[t_1]])"
    if summation.past_growth:
        series = r"\frac{1 - [[s]]}{(1 / [[s]])^{[[t_1]] / [[t]]} - 1} + 1"
        formula = rf"[[D_p]] \cdot [[t_1]] \cdot \left({series}\right)"
    sheet.add("Damage to date", "D_0", Value(life.damage_to_date), formula, source)
    left = r"\frac{[[D_f]] - [[D_0]]}{[[D]]}"
    if life.remaining > summation.years_to_limit:
        sheet.terms["u"] = Value(summation.limit)
        formula = r"[[t_1]] \cdot \ln([[u]]) / \ln(1 + [[g]])"
        title = "Years until the traffic reaches its limit"
        sheet.add(title, "T_L", years(summation.years_to_limit), formula, source)
        until_then = r"[[t_1]] \cdot ([[u]] - 1) \cdot (1 + [[g]]) / [[g]]"
        left = rf"[[T_L]] + \left({left} - {until_then}\right) / [[u]]"
    elif summation.growth:
        grown = rf"1 + \frac{{[[g]]}}{{(1 + [[g]]) \cdot [[t_1]]}} \cdot {left}"
        left = rf"[[t_1]] \cdot \ln\left({grown}\right) / \ln(1 + [[g]])"
    _remaining(sheet, life, left, source)


def _remaining(sheet: Sheet, life: Life, formula: str, source: str = "") -> None:
    if not life.remaining:
        sheet.add("Remaining life: none, since the fatigue life is exhausted", "T_r", years(0.0))
    else:
        formula = formula if math.isfinite(life.remaining) else ""
        sheet.add("Remaining life", "T_r", years(life.remaining), formula, source)


def listings(damage: Damage, loading: Loading, installed: date, assessed: date) -> list[Listing]:
    tables = []
    if np.count_nonzero(damage.by_cycle[loading.spectrum]) > 1:
        tables.append(_by_cycle(damage, loading.spectrum))
    if len(damage.cycles) > 1 and not damage.below_limit:
        tables.append(_by_period(damage, loading, installed, assessed))
    return tables


def _by_cycle(damage: Damage, today: Spectrum) -> Listing:
    cycles, damages = damage.cycles[today], damage.by_cycle[today]
    harmful = np.flatnonzero(damages)
    order = harmful[np.argsort(-damages[harmful])]
    listed, rest = order[:MOST_CYCLES_LISTED], order[MOST_CYCLES_LISTED:]
    rows = [
        [
            mpa(counted),
            mpa(counted * damage.factor),
            Value(count, "1/year"),
            Value(count / share, "cycles"),
            Value(share, "1/year"),
        ]
        for counted, count, share in zip(
            *(column[listed].tolist() for column in (cycles.counted, cycles.counts, damages)),
            strict=True,
        )
    ]
    if len(rest):
        count, share = (Value(float(x[rest].sum()), "1/year") for x in (cycles.counts, damages))
        rows.append([Value(f"{len(rest)} more"), Value(""), count, Value(""), share])
    columns = ["Net range that counts", "With both factors", "Cycles", "Endurance N", "Damage"]
    return Listing("Today's cycles that do damage, worst first", columns, rows)


def _by_period(damage: Damage, loading: Loading, start: date, assessed: date) -> Listing:
    rows = []
    for period in loading.periods:
        if period.until > start:
            past = max(years_between(start, min(period.until, assessed)), 0.0)
            annual = damage.annual(period.spectrum)
            day = Value(start.isoformat())
            rows.append([day, Value(annual, "1/year"), years(past), Value(annual * past)])
            start = period.until
    return Listing("Damage by period", ["From", "Damage a year", "Time so far", "Damage"], rows)
