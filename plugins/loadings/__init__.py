"""Loadings whose stresses the user writes down."""

from collections.abc import Iterator
from typing import Any

from rivetwise import LoadingType, hookimpl


@hookimpl
def rivetwise_loadings() -> Iterator[LoadingType[Any]]:
    from rivetwise.plugins.loadings import history, spectrum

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
