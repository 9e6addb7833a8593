"""S-N curves and Miner's sum, and what authorities build on them."""

from collections.abc import Iterator
from typing import Any

from rivetwise import DamageModel, FactSet, InspectionPolicy, Nothing, hookimpl


@hookimpl
def rivetwise_damage_models() -> Iterator[DamageModel[Any, Any]]:
    from rivetwise.plugins.sn import damage_equivalence, life_index, model
    from rivetwise.plugins.sn.settings import SnSettings

    yield DamageModel(
        name="s-n",
        summary="The fatigue life on the net section, from an S-N curve and Miner's sum.",
        source="Miner's rule, with the ruleset's curve and factors",
        facts=Nothing,
        settings=SnSettings,
        gives=model.GIVES,
        run=model.run,
    )
    yield DamageModel(
        name="damage-equivalence",
        summary="A first screen: one load model's range, times λ, against the detail category.",
        source="EN 1993-2, 9.5",
        facts=Nothing,
        settings=damage_equivalence.EquivalenceSettings,
        gives=damage_equivalence.GIVES,
        run=damage_equivalence.run,
    )
    yield DamageModel(
        name="life-index",
        summary="The share of an S-N life that is left, weighted by what rests on the member.",
        source="AASHTO Manual for Bridge Evaluation, 7.2.6",
        facts=Nothing,
        settings=life_index.IndexSettings,
        gives=life_index.GIVES,
        run=life_index.run,
    )


@hookimpl
def rivetwise_inspection_policies() -> Iterator[InspectionPolicy[Any, Any]]:
    from rivetwise.plugins.sn import policy

    yield InspectionPolicy(
        name="remaining-life",
        summary="Inspect again within a share of the remaining fatigue life.",
        facts=Nothing,
        settings=policy.RemainingLifeSettings,
        plan=policy.plan,
    )


@hookimpl
def rivetwise_facts() -> Iterator[FactSet]:
    from rivetwise.plugins.sn.facts import CategoryFacts

    yield FactSet(
        name="classing",
        summary="What rulesets turn into detail categories and factors.",
        facts=CategoryFacts,
    )
