"""The lines of working that this plugin's models share."""

from collections.abc import Mapping

from rivetwise import Sheet, Value
from rivetwise.common.surveys import loss_step
from rivetwise.plugins.corrosion.tie import PAPER, Tie


def tie_sheet(tie: Tie) -> Sheet:
    """Return working that has got as far as the force ratio."""
    rod = tie.rod
    sizes = {"b": rod.width, "h": rod.thickness, "L": rod.pitch, "g": tie.gap}
    sheet = Sheet({symbol: Value(size, "mm") for symbol, size in sizes.items()})
    sheet.terms |= {"E": Value(rod.modulus, "MPa"), "f_y": Value(rod.yield_strength, "MPa")}
    sheet.terms["N"] = Value(tie.force, "N")
    formula = r"2 \cdot [[b]] \cdot [[h]] \cdot [[f_y]]"
    if tie.loss:
        sheet.steps.append(step := loss_step(tie.loss))
        sheet.terms[step.symbol] = step.result
        formula += f" / [[{step.symbol}]]"
    squash = Value(tie.squash_load, "N")
    sheet.add("Squash load of both rods", "N_p", squash, formula, f"{PAPER}, Eq. 8")
    sheet.add("Force ratio", r"\nu", Value(tie.force_ratio), "[[N]] / [[N_p]]")
    return sheet


def add_utilisation(sheet: Sheet, values: Mapping[str, Value]) -> None:
    capacity = values["residual_capacity"]
    if capacity.value:
        sheet.add("Utilisation", "u", values["utilisation"], "[[N]] / [[N_R]]")
    else:
        sheet.add("Residual capacity: the gap alone has yielded the rods", "N_R", capacity)
