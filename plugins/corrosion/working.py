"""The values, notes and lines of working that both models of pack rust give."""

import math
from collections.abc import Mapping

from rivetwise import Note, Sheet, Value
from rivetwise.common.surveys import SurveyFacts
from rivetwise.mechanics.corrosion import Tie
from rivetwise.plugins.corrosion.tie import PAPER

_NOT_RUPTURE = Note(
    "note",
    "The residual capacity is the force at the first plastic hinge or the plastic strain limit, "
    "not at rupture. A tie beyond it has yielded at its rivets and may still stand, but this "
    "method shows no reserve for it.",
)
_THINNED = Note(
    "assumption",
    "Section loss raises the stress from the tie's force. In bending the flats keep their "
    "thickness as built, which is on the safe side: a thinner flat opens further before it yields.",
)


def capacity_values(tie: Tie, capacity: float) -> dict[str, Value]:
    """With no capacity left, even a tie that carries nothing has yielded."""
    return {
        "utilisation": Value(tie.force / capacity if capacity else math.inf),
        "residual_capacity": Value(capacity, "N"),
        "axial_force": Value(tie.force, "N"),
        "gap": Value(tie.gap, "mm"),
    }


def tie_notes(tie: Tie) -> list[Note]:
    return [_NOT_RUPTURE, *([_THINNED] if tie.loss else [])]


def tie_sheet(tie: Tie) -> Sheet:
    """Return working that has got as far as the force ratio."""
    flat = tie.flat
    sizes = {"b": flat.width, "h": flat.thickness, "L": flat.pitch, "g": tie.gap}
    sheet = Sheet({symbol: Value(size, "mm") for symbol, size in sizes.items()})
    sheet.terms |= {"E": Value(flat.modulus, "MPa"), "f_y": Value(flat.yield_strength, "MPa")}
    sheet.terms["N"] = Value(tie.force, "N")
    formula = r"2 \cdot [[b]] \cdot [[h]] \cdot [[f_y]]"
    if tie.loss:
        sheet.steps.append(step := SurveyFacts.loss_step(tie.loss))
        sheet.terms[step.symbol] = step.result
        formula += f" / [[{step.symbol}]]"
    title, resistance = "Tensile yield resistance of both flats", Value(tie.yield_resistance, "N")
    sheet.add(title, "N_p", resistance, formula, f"{PAPER}, Eq. 8")
    sheet.add("Force ratio", r"\nu", Value(tie.force_ratio), "[[N]] / [[N_p]]")
    return sheet


def add_utilisation(sheet: Sheet, values: Mapping[str, Value]) -> None:
    capacity = values["residual_capacity"]
    if capacity.value:
        sheet.add("Utilisation", "u", values["utilisation"], "[[N]] / [[N_R]]")
    else:
        sheet.add("Residual capacity: the gap alone has yielded the flats", "N_R", capacity)
