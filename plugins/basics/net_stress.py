"""The `net-stress` model: the greatest stress from dead and live load together, against yield."""

from dataclasses import replace
from datetime import date
from typing import Annotated

import numpy as np
from pydantic import Field

from rivetwise import (
    Analysis,
    Case,
    Declaration,
    DetailStress,
    Loading,
    MissingFact,
    NotAssessable,
    Note,
    Number,
    Sheet,
    Spectrum,
    Strength,
    Value,
)

GIVES = {
    "max_stress": "Greatest net stress",
    "sense": "It is in",
    "utilisation": "Greatest net stress over the yield strength",
    "dead_stress_known": "The dead stress is in it",
    "past_stress": "Greatest net stress under heavier traffic in the past",
}

_NO_TRAFFIC = Loading(spectrum=Spectrum(np.zeros(0), np.zeros(0), np.zeros(0)))
_LIVE_ALONE = Note(
    "assumption",
    "The dead stress is not known, so the live stress alone is set against yield. That doesn't "
    "show the section to be below yield: state the dead_stress.",
)
_DEAD_ALONE = Note(
    "assumption",
    "The traffic's stress on the section is not known, so it is not in the check against yield.",
)


class NetStressFacts(Declaration):
    peak_stress: Strength | None = None
    """The greatest gross tension from all loads together, for yield and for fracture."""
    notch_factor: Annotated[Number, Field(ge=1, le=100)] | None = None
    """Kt: the elastic stress at the notch over the gross stress. About 3 at an open hole."""


class YieldProperties(Declaration):
    yield_strength: Strength | None = None


class NetStressSettings(Declaration):
    presumed_notch_factor: Annotated[Number, Field(ge=1)] | None = None
    """Takes a stress at the notch to the gross section, where no `notch_factor` can."""


def run(case: Case, facts: NetStressFacts, settings: NetStressSettings) -> Analysis:
    stress, sheet = _nominal_stress(case, facts, settings), Sheet()
    sheet.steps += stress.working
    loading, today = stress.loading, case.context.structure.assessed
    dead = stress.dead_stress(case)
    coming = [one for one, _ in loading.stretches(today, date.max)]
    low, high = stress.extremes([*coming, *(point.spectrum for point in loading.points)])
    live = _adverse(dead or 0.0, low, high)
    stated = (facts.peak_stress or 0.0) * stress.dead_scale
    total = max((dead or 0.0) + live, stated, key=abs)
    _add_working(sheet, dead, live, stated, total)
    values = {
        "max_stress": Value(abs(total), "MPa"),
        "dead_stress_known": Value(dead is not None or bool(stated)),
    }
    if dead or total == stated or loading.spectrum.means is not None:
        values["sense"] = Value("compression" if total < 0 else "tension")
    if loading.periods:
        past = stress.extremes(one for one, _ in loading.stretches(case.installed, today))
        if (before := abs((dead or 0.0) + _adverse(dead or 0.0, *past))) > abs(total):
            values["past_stress"] = Value(before, "MPa")
    if strength := _yield_strength(case):
        values["utilisation"] = Value(abs(total) / strength)
        sheet.terms["f_y"] = Value(strength, "MPa")
        sheet.add("Utilisation", "u", values["utilisation"], r"[[\sigma_{max}]] / [[f_y]]")
    notes = [] if values["dead_stress_known"].value else [_LIVE_ALONE]
    if loading is _NO_TRAFFIC and not stated:
        notes.append(_DEAD_ALONE)
    return Analysis(values=values, working=sheet.steps, notes=notes + _if_reversed(stress, dead))


def _nominal_stress(case: Case, facts: NetStressFacts, settings: NetStressSettings) -> DetailStress:
    """A dead stress above yield must fail, whatever becomes of the loading."""
    try:
        loading = case.loading
    except (MissingFact, NotAssessable):
        loading = _NO_TRAFFIC
    if loading.basis in ("gross", "net"):
        return DetailStress.from_loading(loading, case, "net-or-gross")
    stated = facts.notch_factor if loading.basis == "local-elastic" else None
    if not (factor := stated or settings.presumed_notch_factor):
        return DetailStress.from_loading(_NO_TRAFFIC, case, "net-or-gross")
    stress = DetailStress.from_loading(replace(loading, basis="gross"), case, "net-or-gross")
    text = f"The gross stress is taken as that at the notch, divided by {factor:.3g}."
    case.note(Note("assumption", text))
    return replace(stress, scale=stress.scale / factor)


def _adverse(dead: float, low: float, high: float) -> float:
    return max(high, low, key=lambda live: abs(dead + live))


def _yield_strength(case: Case) -> float | None:
    try:
        return case.material(YieldProperties).yield_strength
    except MissingFact:
        return None


def _add_working(
    sheet: Sheet, dead: float | None, live: float, stated: float, total: float
) -> None:
    sheet.add("Net stress from traffic, at its most adverse", r"\sigma_q", Value(live, "MPa"))
    formula = r"|[[\sigma_q]]|"
    if dead is not None:
        sheet.add("Net dead stress", r"\sigma_d", Value(dead, "MPa"))
        formula = r"|[[\sigma_d]] + [[\sigma_q]]|"
    if stated:
        sheet.add("Peak stress as stated, on the net section", r"\sigma_p", Value(stated, "MPa"))
        formula = rf"\max({formula},\ [[\sigma_p]])"
    title = "Greatest net stress, with no load factor"
    sheet.add(title, r"\sigma_{max}", Value(abs(total), "MPa"), formula)


def _if_reversed(stress: DetailStress, dead: float | None) -> list[Note]:
    """Where traffic is computed, it may well oppose the dead load, as in a diagonal."""
    values, spectrum = stress.loading.values, stress.loading.spectrum
    measured = ("duration" in values or "one_passage" in values) and "line_length" not in values
    if not (dead and measured) or spectrum.means is None:
        return []
    if _adverse(0.0, *stress.extremes([spectrum])) * dead >= 0:
        return []
    live, own = ("compression", "tension") if dead > 0 else ("tension", "compression")
    text = (
        f"The traffic's stress is mainly {live}, but the dead stress is {own}. Check the sign of "
        "the gauge and of the dead_stress: a reversed gauge earns credit for compression."
    )
    return [Note("warning", text)]
