"""A single crack from the edge of a strip that is free to bend."""

import numpy as np

from rivetwise import Context, Crack, Declaration, Geometry, InputError, Length, Note, Step, Value
from rivetwise.mechanics.fracture import edge_crack_factor
from rivetwise.plugins.cracks.constants import HANDBOOK
from rivetwise.plugins.cracks.geometries.holes import SHORTEST_CRACK, factor_title

DEEPEST = 0.9
"""The largest a/W."""
_FORMULA = (
    r"\sqrt{\frac{\tan([[\theta]])}{[[\theta]]}} \cdot \frac{0.752 + 2.02 \cdot [[a]] / [[W]]"
    r" + 0.37 \cdot (1 - \sin([[\theta]]))^3}{\cos([[\theta]])}"
)
_FREE_TO_BEND = Note(
    "assumption",
    "One crack runs from the edge through the thickness of a plate that is free to bend in its "
    "plane. No force passes to other parts as it grows.",
)


class EdgeFacts(Declaration):
    width: Length
    """The plate's width, across the stress."""


def edge_crack(width: float) -> Crack:
    def explain(size: float, known: float) -> list[Step]:
        sizes = {"a": Value(size, "mm"), "W": Value(width, "mm")}
        angle = Value(np.pi * size / width / 2)
        factor = Value(known)
        formula = r"\frac{\pi \cdot [[a]]}{2 \cdot [[W]]}"
        terms = sizes | {r"\theta": angle}
        return [
            Step("Depth of the crack, in radians", r"\theta", angle, formula, sizes),
            Step(factor_title(size), "F", factor, _FORMULA, terms, HANDBOOK),
        ]

    return Crack(
        factor=lambda sizes: edge_crack_factor(sizes / width),
        explain=explain,
        smallest=SHORTEST_CRACK,
        largest=DEEPEST * width,
        limited_by=f"{DEEPEST:g} of the width",
        edge=width,
        from_edge=True,
        width=width,
        notes=(_FREE_TO_BEND,),
    )


def _build(facts: EdgeFacts, context: Context) -> Crack:
    if DEEPEST * facts.width <= SHORTEST_CRACK:
        raise InputError(f"{facts.width:.3g} mm is too narrow for any crack", field="width")
    return edge_crack(facts.width)


EDGE_CRACK = Geometry(
    name="edge-crack",
    summary="One crack from a plate's edge, up to 0.9 of its width.",
    source=HANDBOOK,
    facts=EdgeFacts,
    build=_build,
)
