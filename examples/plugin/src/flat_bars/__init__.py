"""Flat bars that rust has notched at both edges. Will traffic make the notches grow?"""

from collections.abc import Iterator
from pathlib import Path

from flat_bars import dormancy, forman, geometry, remeasure, steel
from rivetwise import (
    DamageModel,
    Geometry,
    GrowthLaw,
    InspectionPolicy,
    Material,
    Resources,
    hookimpl,
)


@hookimpl
def rivetwise_materials() -> Iterator[Material]:
    yield steel.MATERIAL


@hookimpl
def rivetwise_geometries() -> Iterator[Geometry]:
    yield geometry.GEOMETRY


@hookimpl
def rivetwise_growth_laws() -> Iterator[GrowthLaw]:
    yield GrowthLaw(
        name="forman",
        summary="Growth that speeds up as Kmax nears the toughness.",
        source="Forman's equation, in its textbook form",
        settings=forman.Constants,
        properties=[forman.Toughness],
        build=forman.build,
    )


@hookimpl
def rivetwise_damage_models() -> Iterator[DamageModel]:
    yield dormancy.MODEL


@hookimpl
def rivetwise_inspection_policies() -> Iterator[InspectionPolicy]:
    yield remeasure.POLICY


@hookimpl
def rivetwise_resources() -> Iterator[Resources]:
    here = Path(__file__).parent
    yield Resources(
        name="flat-bars",
        summary="A ruleset for notched flat bars, and its appendix to the report.",
        rulesets=here / "rulesets",
        templates=here / "templates",
    )
