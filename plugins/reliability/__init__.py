"""The probability that a crack reaches its final size, and the inspections that keep it small."""

from collections.abc import Iterator
from typing import Any

from rivetwise import DamageModel, InspectionPolicy, Nothing, hookimpl

SOURCE = "Paris's law with lognormal scatter, updated by Bayes's rule"


@hookimpl
def rivetwise_damage_models() -> Iterator[DamageModel[Any, Any]]:
    from rivetwise.plugins.cracks.fracture import FractureProperties, Toughness
    from rivetwise.plugins.cracks.laws import GrowthProperties
    from rivetwise.plugins.reliability import model
    from rivetwise.plugins.reliability.settings import ReliabilitySettings

    yield DamageModel(
        name="crack-reliability",
        summary="The probability that a crack reaches its final size, given every past inspection.",
        source=SOURCE,
        facts=Nothing,
        settings=ReliabilitySettings,
        properties=[GrowthProperties, Toughness, FractureProperties],
        gives=model.GIVES,
        run=model.run,
    )


@hookimpl
def rivetwise_inspection_policies() -> Iterator[InspectionPolicy[Any, Any]]:
    from rivetwise.plugins.cracks.access import AccessFacts
    from rivetwise.plugins.reliability import policy

    yield InspectionPolicy(
        name="risk",
        summary="Inspect before the probability of failure reaches the target; compare methods.",
        source=SOURCE,
        facts=AccessFacts,
        settings=policy.RiskSettings,
        gives=policy.GIVES,
        plan=policy.plan,
    )
