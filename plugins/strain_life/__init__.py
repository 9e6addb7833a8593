"""The life until a crack starts at a notch, from the strain there."""

from collections.abc import Iterator
from typing import Any

from rivetwise import Command, DamageModel, hookimpl


@hookimpl
def rivetwise_damage_models() -> Iterator[DamageModel[Any, Any]]:
    from rivetwise import FatigueProperties
    from rivetwise.plugins.strain_life import model
    from rivetwise.plugins.strain_life.life import SOURCE

    yield DamageModel(
        name="strain-life",
        summary="The years until a crack starts at a notch, from the strain there.",
        source=SOURCE,
        facts=model.NotchFacts,
        settings=model.StrainLifeSettings,
        properties=[FatigueProperties],
        gives=model.GIVES,
        run=model.run,
    )


@hookimpl
def rivetwise_commands() -> Iterator[Command]:
    from rivetwise.plugins.strain_life.fitting.command import fit

    yield Command(name="fit", summary="Fit a material to its test results.", run=fit)
