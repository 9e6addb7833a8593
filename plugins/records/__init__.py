"""Measured records: the `record` loading and the `count` command."""

from collections.abc import Iterator
from typing import Any

from rivetwise import Command, Context, Loading, LoadingType, hookimpl
from rivetwise.plugins.records.command import count
from rivetwise.plugins.records.settings import RecordSettings

GIVES = {
    "samples": "Samples counted",
    "missing": "Samples missing",
    "cycles": "Cycles in the record",
    "duration": "Time covered",
    "annual_passages": "Passages a year",
    "one_passage": "One passage stands for all",
}


def _run_record(settings: RecordSettings, context: Context) -> Loading:
    from rivetwise.plugins.records.loading import run_record

    return run_record(settings, context)


@hookimpl
def rivetwise_loadings() -> Iterator[LoadingType[Any]]:
    yield LoadingType(
        name="record",
        summary="Stress or strain measured on the bridge, from a logger's files",
        settings=RecordSettings,
        run=_run_record,
        gives=GIVES,
        source="Rainflow counting by ASTM E1049-85",
    )


@hookimpl
def rivetwise_commands() -> Iterator[Command]:
    yield Command(name="count", summary="Count the rainflow cycles of a record.", run=count)
