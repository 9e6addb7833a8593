"""Ties with pack rust, and the rate at which rust uses up a member."""

from collections.abc import Iterator
from typing import Any

from rivetwise import DamageModel, InspectionPolicy, Nothing, hookimpl

_RATES = "The detail's own surveys; or a stated rate; or ISO 9223 and ISO 9224"


@hookimpl
def rivetwise_damage_models() -> Iterator[DamageModel[Any, Any]]:
    from rivetwise.plugins.corrosion import gap_forecast, loss_forecast, pack_rust, pack_rust_fibre
    from rivetwise.plugins.corrosion.tie import SOURCE, TieFacts, TieProperties

    yield DamageModel(
        name="rust-swelling",
        summary="What a tie can carry once pack rust has forced its flats apart, in closed form.",
        source=SOURCE,
        facts=TieFacts,
        settings=pack_rust.ClosedFormSettings,
        properties=[TieProperties],
        gives=pack_rust.GIVES,
        run=pack_rust.run,
    )
    yield DamageModel(
        name="rust-swelling-fibre",
        summary="What a tie with pack rust can still carry, by a fibre beam with its holes.",
        source=SOURCE,
        facts=pack_rust_fibre.FibreFacts,
        settings=pack_rust_fibre.FibreSettings,
        properties=[TieProperties],
        gives=pack_rust_fibre.GIVES,
        run=pack_rust_fibre.run,
    )
    yield DamageModel(
        name="section-loss",
        summary="What rust has taken from a section, and when the loss will reach a limit.",
        source=_RATES,
        facts=loss_forecast.LossForecastFacts,
        settings=loss_forecast.LossSettings,
        gives=loss_forecast.GIVES,
        run=loss_forecast.run,
    )
    yield DamageModel(
        name="swelling-forecast",
        summary="When a tie's gap will reach the limit of the stricter model of pack rust.",
        source=_RATES,
        facts=gap_forecast.GapForecastFacts,
        settings=gap_forecast.GapSettings,
        gives=gap_forecast.GIVES,
        run=gap_forecast.run,
    )


@hookimpl
def rivetwise_inspection_policies() -> Iterator[InspectionPolicy[Any, Any]]:
    from rivetwise.plugins.corrosion import policy

    yield InspectionPolicy(
        name="rust-survey",
        summary="Survey a gap or a section loss again, well before its forecast meets its limit.",
        facts=Nothing,
        settings=policy.SurveySettings,
        plan=policy.plan,
    )
