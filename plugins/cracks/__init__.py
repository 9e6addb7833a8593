"""Fatigue cracks: their geometries, their growth, and the inspections that must detect them."""

from collections.abc import Iterator
from typing import Any

from rivetwise import DamageModel, FactSet, Geometry, GrowthLaw, InspectionPolicy, Nothing, hookimpl
from rivetwise.plugins.cracks.constants import BAYES, PAPER


@hookimpl
def rivetwise_geometries() -> Iterator[Geometry[Any]]:
    from rivetwise.plugins.cracks.geometries import edge, strip, tabulated

    yield from (strip.CENTRE_CRACK, strip.ECCENTRIC_CRACK, edge.EDGE_CRACK, strip.HOLE_CRACKS)
    yield tabulated.TABLE


@hookimpl
def rivetwise_growth_laws() -> Iterator[GrowthLaw[Any]]:
    from rivetwise.plugins.cracks.laws import LAWS

    yield from LAWS


@hookimpl
def rivetwise_facts() -> Iterator[FactSet]:
    from rivetwise.plugins.cracks.critical_size import FractureFacts

    yield FactSet(
        name="fracture",
        summary="What the critical size of a crack needs, where the material has a toughness.",
        facts=FractureFacts,
    )


@hookimpl
def rivetwise_damage_models() -> Iterator[DamageModel[Any, Any]]:
    from rivetwise import FatigueProperties
    from rivetwise.plugins.cracks import model
    from rivetwise.plugins.cracks.critical_size import FractureProperties, Strengths, Toughness
    from rivetwise.plugins.cracks.laws import GrowthProperties
    from rivetwise.plugins.cracks.reliability import model as reliability
    from rivetwise.plugins.cracks.reliability.settings import ReliabilitySettings
    from rivetwise.plugins.cracks.settings import ParisSettings

    yield DamageModel(
        name="paris",
        summary="The years for a crack to grow to its limiting size. Its geometry names its facts.",
        source=PAPER,
        facts=Nothing,
        settings=ParisSettings,
        properties=[GrowthProperties, Toughness, Strengths, FractureProperties, FatigueProperties],
        gives=model.GIVES,
        run=model.run,
    )
    yield DamageModel(
        name="crack-reliability",
        slow=True,
        summary="The probability that a crack reaches its limiting size, given past inspections.",
        source=BAYES,
        facts=Nothing,
        settings=ReliabilitySettings,
        properties=[GrowthProperties, Toughness, FractureProperties],
        gives=reliability.GIVES,
        run=reliability.run,
    )


@hookimpl
def rivetwise_inspection_policies() -> Iterator[InspectionPolicy[Any, Any]]:
    from rivetwise.plugins.cracks import detected_crack_policy, interval_policy
    from rivetwise.plugins.cracks.detected_cracks import AccessFacts
    from rivetwise.plugins.cracks.reliability import policy as risk

    yield InspectionPolicy(
        name="crack-growth",
        summary="Inspect again before a crack that was missed can reach its limiting size.",
        source=f"{PAPER}, §4",
        facts=AccessFacts,
        settings=interval_policy.CrackGrowthSettings,
        gives=interval_policy.GIVES,
        plan=interval_policy.plan,
    )
    yield InspectionPolicy(
        name="detected-crack",
        summary="Measure a detected crack again, and repair it, well within its growth life.",
        facts=Nothing,
        settings=detected_crack_policy.DetectedCrackSettings,
        gives=detected_crack_policy.GIVES,
        plan=detected_crack_policy.plan,
    )
    yield InspectionPolicy(
        name="risk",
        summary="Inspect before the probability of failure reaches the target; compare methods.",
        source=BAYES,
        facts=AccessFacts,
        settings=risk.RiskSettings,
        gives=risk.GIVES,
        plan=risk.plan,
    )
