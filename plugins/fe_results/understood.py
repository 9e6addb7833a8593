"""Tells the report's reader how each column was understood."""

from collections.abc import Sequence
from typing import NamedTuple

from rivetwise import Column, Listing, Value
from rivetwise.plugins.fe_results.components import Components
from rivetwise.plugins.fe_results.headers import AXES, no_history

NAMES_LISTED = 12


class Understood(NamedTuple):
    column: str
    unit: str
    meaning: str


def of_result(column: Column, part: Components | None = None, point: str = "") -> str:
    """`point` names the part, where a row holds several."""
    if part is None or column not in part.columns:
        return f"Not used: {what}" if (what := no_history(column)) else "Not used"
    if not part.axes:
        return "Counted, each as a point of its own" if point else "Counted"
    axes = AXES[part.axes[part.columns.index(column)]]
    return f"Counted: component {axes} of the tensor" + (f" at '{point}'" if point else "")


def shortened(names: Sequence[str]) -> str:
    if len(names) <= NAMES_LISTED:
        return ", ".join(names)
    return f"{', '.join(names[: NAMES_LISTED - 2])}, … {names[-1]} ({len(names)} in all)"


def listing(understood: Sequence[Understood], stated_unit: str | None) -> Listing:
    """Columns that were understood alike share a row."""
    alike: dict[tuple[str, str], list[str]] = {}
    for column, unit, meaning in dict.fromkeys(understood):
        if not meaning.startswith("Counted"):
            unit = ""
        elif not unit:
            unit = f"{stated_unit}, as stated" if stated_unit else "That of the others"
        alike.setdefault((meaning, unit), []).append(column)
    rows = [[*map(Value, (shortened(names), *key))] for key, names in alike.items()]
    return Listing("How each column was understood", ["Column", "Read as", "Unit"], rows)
