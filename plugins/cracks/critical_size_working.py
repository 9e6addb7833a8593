"""The working of the critical size."""

import numpy as np

from rivetwise import Sheet, Step, Value
from rivetwise.mechanics.fracture.failure_assessment import ROOT_METRE, FailureAssessmentDiagram
from rivetwise.plugins.cracks.constants import K_UNIT
from rivetwise.plugins.cracks.critical_size import Fracture
from rivetwise.plugins.cracks.growth_patterns import CrackTips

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


def fracture_steps(fracture: Fracture, tips: CrackTips, critical: float) -> list[Step]:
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
    hole = 2 * tips.crack.hole_radius
    state = fracture.state(tips, np.array([size]), hole)
    cut, eccentricity, load_ratio, intensity = (float(numbers[0]) for numbers in state[:4])
    sheet.terms["W"] = Value(tips.crack.width or 0.0, "mm")
    sheet.terms["f_y"] = Value(fracture.diagram.yield_strength, "MPa")
    sheet.add("Width that the crack cuts", "c", Value(cut, "mm"))
    sheet.add("From the cut's middle to the plate's", "e", Value(eccentricity, "mm"))
    formula = _LOAD_RATIO if fracture.other_holes else _LOAD_RATIO.replace(" - [[h]]", "")
    if fracture.other_holes:
        sheet.add("Width of the other holes", "h", Value(fracture.other_holes * hole, "mm"))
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
