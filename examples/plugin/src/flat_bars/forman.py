"""A growth law, Forman's: da/dN = C ΔK^m / ((1 − R) Kc − ΔK)."""

from typing import Annotated

import numpy as np

from rivetwise import Array, Case, Declaration, Factor, GrowthRate, Measure


class Constants(Declaration):
    c: Factor
    """For da/dN in mm and K in N/mm^1.5."""
    m: Factor


class Toughness(Declaration):
    toughness: Annotated[float, Measure("N/mm^1.5", "60 MPa√m")]


def build(case: Case, law: Constants) -> GrowthRate:
    toughness = case.material(Toughness).toughness

    def per_cycle(delta_k: Array, ratio: Array) -> Array:
        margin = (1 - ratio) * toughness - delta_k
        return np.where(margin > 0, law.c * delta_k**law.m / margin.clip(min=1e-9), np.inf)

    return GrowthRate(per_cycle=per_cycle)
