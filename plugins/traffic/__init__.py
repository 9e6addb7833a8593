"""Vehicles over influence lines, and traffic that changes over the years."""

from collections.abc import Iterator
from typing import Any

from rivetwise import InfluenceType, LoadingType, Mix, Section, Vehicle, hookimpl


@hookimpl
def rivetwise_vehicles() -> Iterator[Vehicle | Mix]:
    from rivetwise.plugins.traffic.catalogue import built_in

    yield from built_in()


@hookimpl
def rivetwise_influence_lines() -> Iterator[InfluenceType[Any]]:
    from rivetwise.plugins.traffic.beam_lines import Continuous, SimpleSpan
    from rivetwise.plugins.traffic.tabulated_line import Tabulated

    yield InfluenceType(
        name="simple-span",
        summary="The bending stress in a beam on two supports",
        settings=SimpleSpan,
        run=SimpleSpan.influence,
    )
    yield InfluenceType(
        name="continuous",
        summary="The bending stress in a beam over three or more rigid supports",
        source="Equation of three moments",
        settings=Continuous,
        run=Continuous.influence,
    )
    yield InfluenceType(
        name="table",
        summary="A stress, a force, a moment or a strain from a table",
        settings=Tabulated,
        run=Tabulated.influence,
    )


@hookimpl
def rivetwise_sections() -> Iterator[Section]:
    from rivetwise.plugins.traffic import description
    from rivetwise.plugins.traffic.settings import TrafficEntry

    yield Section(
        name="traffic",
        summary="The traffic of a line or a road, with its history",
        entry=TrafficEntry,
        describe=description.describe,
        gives=description.GIVES,
    )


@hookimpl
def rivetwise_loadings() -> Iterator[LoadingType[Any]]:
    from rivetwise.plugins.traffic import history, periods, screening
    from rivetwise.plugins.traffic.settings import TrafficSettings

    yield LoadingType(
        name="traffic",
        summary="Trains or lorries over an influence line",
        settings=TrafficSettings,
        run=history.run_traffic,
        gives=periods.GIVES,
        source="Rainflow counting by ASTM E1049-85",
        section="traffic",
        screen=screening.screen,
    )
    yield LoadingType(
        name="periods",
        summary="Other loadings, one after another, with growth from the assessment date on",
        settings=periods.PeriodsSettings,
        run=periods.run_periods,
        gives=periods.GIVES,
        defaults_from="traffic",
        section="traffic",
    )
