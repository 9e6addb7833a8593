"""The stress that reaches a detail, and what rust has taken from it."""

from collections.abc import Iterator
from typing import Any

from rivetwise import DamageModel, FactSet, hookimpl
from rivetwise.plugins.section.loss import LossFacts
from rivetwise.plugins.section.stress import DeadLoadFacts, NetSectionFacts, StressFacts


class SectionFacts(NetSectionFacts, LossFacts, DeadLoadFacts, StressFacts):
    pass


@hookimpl
def rivetwise_facts() -> Iterator[FactSet]:
    yield FactSet(
        name="section",
        summary="What takes a loading's stress to a detail, in every model.",
        facts=SectionFacts,
    )


@hookimpl
def rivetwise_damage_models() -> Iterator[DamageModel[Any, Any]]:
    from rivetwise.plugins.section import net_stress

    yield DamageModel(
        name="net-stress",
        summary="The greatest net stress from dead and live load together, against yield.",
        source="Elastic stress on the net section",
        facts=net_stress.NetStressFacts,
        settings=net_stress.NetStressSettings,
        properties=[net_stress.YieldProperties],
        gives=net_stress.GIVES,
        run=net_stress.run,
    )
