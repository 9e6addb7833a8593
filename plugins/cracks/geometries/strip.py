"""Cracks on both sides of a rivet in a strip that is free to bend, with or without the hole."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from pathlib import Path

import numpy as np

from rivetwise import (
    Array,
    Context,
    Crack,
    Geometry,
    InputError,
    Length,
    Message,
    MissingFact,
    NotAssessable,
    Note,
    Share,
    Step,
    Value,
)
from rivetwise.mechanics.fracture import RivetedStrip
from rivetwise.mechanics.fracture.series import EDGE_RATIOS, HOLE_RATIOS, EqualCracks
from rivetwise.mechanics.fracture.solver.strip import DEEPEST
from rivetwise.plugins.cracks.constants import PAPER, ROUNDING, SOLVER
from rivetwise.plugins.cracks.geometries.holes import (
    SHORTEST_CRACK,
    HoleFacts,
    factor_title,
    to_nearer_edge,
)

TABLES = Path(__file__).parents[1] / "data"
NearTip = Callable[[Array], tuple[Array, Array]]
"""K at each size, under a gross stress of 1 MPa and under opening forces of 1 N/mm."""
_WITH_RIVET = (
    r"\max\left([[F_\sigma]],\ \left(1 - \frac{[[s]]}{2}\right) \cdot [[F_\sigma]]"
    r" + \frac{[[s]] \cdot [[g]] \cdot [[F_P]]}{2 \cdot \pi \cdot [[a]]}\right)"
)


class StripFacts(HoleFacts):
    width: Length
    """The plate's width, across the stress."""
    load_share: Share = 0.0
    """The share of its gauge strip's force that the rivet passes on; 0 if it only clamps."""
    gauge: Length | None = None
    """The spacing of the lines of rivets, across the stress."""


class CentreFacts(StripFacts):
    edge_distance: Length | None = None
    """From the hole's centre to the nearer edge, across the stress."""


class EccentricFacts(StripFacts):
    edge_distance: Length
    """From the hole's centre to the nearer edge, across the stress."""


class HoleCrackFacts(EccentricFacts):
    hole_diameter: Length


@cache
def coefficients(name: str) -> Array:
    return np.asarray(np.load(TABLES / f"{name}.npy"), dtype=float)


class Plate(RivetedStrip):
    """The strip with its equal cracks looked up in the tables, which is faster than solving it."""

    @cached_property
    def _table(self) -> EqualCracks:
        return EqualCracks.of(
            coefficients("hole-cracks" if self.hole_radius else "eccentric-crack"),
            width=self.width,
            edge_distance=self.edge_distance,
            hole_radius=self.hole_radius,
        )

    def _near_tip(self, sizes: Array) -> tuple[Array, Array]:
        return self._table.near_tip(sizes)

    def explain(self, size: float, factor: float) -> list[Step]:
        return self.working(size, factor, self._near_tip)

    def working(self, size: float, factor: float, unit_k: NearTip) -> list[Step]:
        """Return the steps to F at the near tip."""
        title = factor_title(size)
        if not self.load_share:
            return [Step(title, "F", Value(factor), source=SOLVER)]
        root = math.sqrt(math.pi * size)
        tension, forces = (float(k[0]) for k in unit_k(np.array([size])))
        terms = {r"F_\sigma": Value(tension / root), "F_P": Value(forces * root)}
        terms |= {"s": Value(self.load_share), "g": Value(self.gauge, "mm"), "a": Value(size, "mm")}
        return [
            Step(title + ", for tension", r"F_\sigma", terms[r"F_\sigma"], source=SOLVER),
            Step(title + ", for the rivet's force", "F_P", terms["F_P"], source=SOLVER),
            Step(title + ", in all", "F", Value(factor), _WITH_RIVET, terms, f"{PAPER}, §3.2"),
        ]


@dataclass(frozen=True, kw_only=True, eq=False)
class StripCrack(Crack):
    """A crack whose two tips can also be followed apart."""

    plate: Plate


_FREE_TO_BEND = Note(
    "assumption",
    "The crack goes through the thickness of a plate that is free to bend in its plane. No force "
    "passes to other parts as it grows, and the rivet's clamping is ignored.",
)
_HOLE_LEFT_OUT = Note(
    "assumption",
    "The crack is a plain slit, as in the paper. The hole itself usually shortens the life; "
    "the geometry hole-cracks takes it in.",
)


def _require_ratio(name: str, ratio: float, limits: tuple[float, float]) -> None:
    low, high = limits
    if not low * (1 - ROUNDING) <= ratio <= high * (1 + ROUNDING):
        raise NotAssessable(
            f"{name} is {ratio:.3g}, outside the geometry's range of {low:g} to {high:g}"
        )


# Many details of a bridge have the same plate.
@lru_cache(maxsize=128)
def _crack(facts: StripFacts, edge_distance: float, with_hole: bool, *notes: Note) -> StripCrack:
    radius, head_radius = facts.hole_radius, facts.head_radius
    distance = to_nearer_edge(width=facts.width, edge_distance=edge_distance, hole_radius=radius)
    if facts.load_share and facts.gauge is None:
        raise MissingFact(
            "a rivet with a load_share needs the gauge, the spacing of the lines of rivets",
            field="gauge",
        )
    _require_ratio("edge distance / width", distance / facts.width, EDGE_RATIOS)
    if with_hole:
        _require_ratio("hole radius / edge distance", radius / distance, HOLE_RATIOS)
    if distance < edge_distance:
        text = Message("The other edge is the nearer, at {edge}.", edge=Value(distance, "mm"))
        notes += (Note("note", text),)
    largest, limited_by = DEEPEST * distance, f"{DEEPEST:g} of the edge distance"
    if facts.gauge is not None and facts.gauge / 2 < largest:
        largest, limited_by = facts.gauge / 2, "half the gauge, where it meets its neighbour's"
    plate = Plate(
        width=facts.width,
        edge_distance=distance,
        hole_radius=radius if with_hole else 0.0,
        load_share=facts.load_share,
        gauge=facts.gauge or 0.0,
    )
    return StripCrack(
        plate=plate,
        factor=plate.factor,
        explain=plate.explain,
        smallest=radius + SHORTEST_CRACK,
        largest=largest,
        limited_by=limited_by,
        edge=distance,
        hole_radius=radius,
        head_radius=head_radius,
        width=facts.width,
        notes=(_FREE_TO_BEND, *notes),
    )


def _centre_crack(facts: CentreFacts, context: Context) -> Crack:
    middle = facts.width / 2
    if facts.hole_radius >= middle:
        raise InputError(
            f"the hole is no smaller than the width of {facts.width:g} mm", field="width"
        )
    if facts.edge_distance is None or math.isclose(facts.edge_distance, middle, rel_tol=0.01):
        return _crack(facts, middle, False)
    text = Message(
        "The crack is taken at the plate's centre, though the edge distance is {edge}. That "
        "overstates its life: use eccentric-crack.",
        edge=Value(facts.edge_distance, "mm"),
    )
    return _crack(facts, middle, False, Note("warning", text))


def _eccentric_crack(facts: EccentricFacts, context: Context) -> Crack:
    return _crack(facts, facts.edge_distance, False, _HOLE_LEFT_OUT)


def _hole_cracks(facts: HoleCrackFacts, context: Context) -> Crack:
    return _crack(facts, facts.edge_distance, True)


CENTRE_CRACK = Geometry(
    name="centre-crack",
    summary="A plain crack in the middle of a strip, up to 0.99 of its width.",
    source=SOLVER,
    facts=CentreFacts,
    build=_centre_crack,
)
ECCENTRIC_CRACK = Geometry(
    name="eccentric-crack",
    summary="A plain crack centred on a rivet, for d/W from 0.01 to 0.5 and a/d up to 0.99.",
    source=f"{PAPER}, §3. {SOLVER}",
    facts=EccentricFacts,
    build=_eccentric_crack,
)
HOLE_CRACKS = Geometry(
    name="hole-cracks",
    summary="Cracks from a rivet hole that is in the solution, from 0.05 mm long to a/d = 0.99.",
    source=SOLVER,
    facts=HoleCrackFacts,
    build=_hole_cracks,
)
