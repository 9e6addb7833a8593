"""Fatigue cracks: their geometries, their growth, and the inspections that must find them."""

from collections.abc import Iterator
from typing import Any

from rivetwise import DamageModel, FactSet, Geometry, InspectionPolicy, Nothing, hookimpl


@hookimpl
def rivetwise_geometries() -> Iterator[Geometry[Any]]:
    from rivetwise.plugins.cracks.geometries import GEOMETRIES

    yield from GEOMETRIES


@hookimpl
def rivetwise_facts() -> Iterator[FactSet]:
    from rivetwise.plugins.cracks.fracture import FractureFacts

    yield FactSet(
        name="fracture",
        summary="What the critical size of a crack needs, where the material has a toughness.",
        facts=FractureFacts,
    )


@hookimpl
def rivetwise_damage_models() -> Iterator[DamageModel[Any, Any]]:
    from rivetwise import FatigueProperties
    from rivetwise.plugins.cracks import model
    from rivetwise.plugins.cracks.fracture import FractureProperties, Strengths, Toughness
    from rivetwise.plugins.cracks.laws import GrowthProperties
    from rivetwise.plugins.cracks.settings import ParisSettings
    from rivetwise.plugins.cracks.sources import PAPER

    yield DamageModel(
        name="paris",
        summary="The years in which a crack grows to its final size. Its geometry names its facts.",
        source=PAPER,
        facts=Nothing,
        settings=ParisSettings,
        properties=[GrowthProperties, Toughness, Strengths, FractureProperties, FatigueProperties],
        gives=model.GIVES,
        run=model.run,
    )


@hookimpl
def rivetwise_inspection_policies() -> Iterator[InspectionPolicy[Any, Any]]:
    from rivetwise.plugins.cracks import measurement, policy
    from rivetwise.plugins.cracks.access import AccessFacts
    from rivetwise.plugins.cracks.sources import PAPER

    yield InspectionPolicy(
        name="crack-growth",
        summary="Inspect again before a crack that was missed can reach its final size.",
        source=f"{PAPER}, §4",
        facts=AccessFacts,
        settings=policy.CrackGrowthSettings,
        gives=policy.GIVES,
        plan=policy.plan,
    )
    yield InspectionPolicy(
        name="detected-crack",
        summary="Measure a detected crack again, and repair it, well within its growth life.",
        facts=Nothing,
        settings=measurement.DetectedCrackSettings,
        gives=measurement.GIVES,
        plan=measurement.plan,
    )
