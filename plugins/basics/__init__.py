"""What every assessment needs: materials, stated stresses, yield, inspections and the rulesets."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import rivetwise
from rivetwise import (
    DamageModel,
    FactSet,
    InspectionPolicy,
    LoadingType,
    Material,
    Nothing,
    Resources,
    hookimpl,
)


@hookimpl
def rivetwise_materials() -> Iterator[Material]:
    from rivetwise.plugins.basics.materials import materials

    yield from materials()


@hookimpl
def rivetwise_facts() -> Iterator[FactSet]:
    from rivetwise import MetalProperties, SectionFacts
    from rivetwise.plugins.basics.inspections import DefectFacts

    yield FactSet(name="metal", summary="What any metal has.", properties=[MetalProperties])
    yield FactSet(name="defects", summary="What inspections put on record.", facts=DefectFacts)
    yield FactSet(
        name="section",
        summary="What takes a loading's stress to a detail, in every model.",
        facts=SectionFacts,
    )


@hookimpl
def rivetwise_loadings() -> Iterator[LoadingType[Any]]:
    from rivetwise.plugins.basics import history, spectrum

    yield LoadingType(
        name="spectrum",
        summary="Stress ranges and their cycles in a stretch of time.",
        settings=spectrum.SpectrumSettings,
        gives={"duration": "Time covered"},
        run=spectrum.run,
    )
    yield LoadingType(
        name="history",
        summary="The stresses of one passage, and how often it recurs.",
        source="Counted by rainflow, ASTM E1049-85",
        settings=history.HistorySettings,
        gives=history.GIVES,
        run=history.run,
    )


@hookimpl
def rivetwise_damage_models() -> Iterator[DamageModel[Any, Any]]:
    from rivetwise.plugins.basics import net_stress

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


@hookimpl
def rivetwise_inspection_policies() -> Iterator[InspectionPolicy[Any, Any]]:
    from rivetwise.plugins.basics import inspections

    yield InspectionPolicy(
        name="fixed",
        summary="Inspect at a fixed interval.",
        facts=Nothing,
        settings=inspections.FixedSettings,
        plan=inspections.plan,
    )
    yield InspectionPolicy(
        name="at-once",
        summary="One special inspection, due on the assessment date.",
        facts=Nothing,
        settings=inspections.AtOnceSettings,
        plan=inspections.plan_at_once,
    )


@hookimpl
def rivetwise_resources() -> Iterator[Resources]:
    package = Path(rivetwise.__file__).parent
    yield Resources(
        name="rivetwise",
        summary="The built-in rulesets and report templates.",
        rulesets=package / "rulesets",
        templates=package / "templates",
    )
