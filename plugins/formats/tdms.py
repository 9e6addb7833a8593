"""National Instruments' TDMS files, with their scaling applied."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from nptdms import TdmsFile

from rivetwise import Array, Column, InputError, ReadOptions, Source
from rivetwise.core.contracts.tables import Clock
from rivetwise.plugins.formats.arrays import SLICE, ArraySource, Slice, column_of
from rivetwise.plugins.formats.columns import ROWS_SAMPLED, seconds_in
from rivetwise.plugins.formats.read_errors import read_errors_refused

_SCALES = {"Linear", "Polynomial", "Table", "Strain", "Add", "Subtract", "AdvancedAPI"}
_SCALES |= {"RTD", "Thermistor", "Thermocouple"}


def open_tdms(path: Path, options: ReadOptions) -> Source:
    with read_errors_refused(path, "TDMS file"), TdmsFile.open(path) as file:
        channels = [found for group in file.groups() for found in group.channels() if len(found)]
        if not channels:
            raise InputError("the file holds no samples", where=path.name)
        source = _TdmsSource(path, channels)
        if file.file_status.incomplete_final_segment:
            source.notes.append(f"{path.name} is cut short, and was read as far as it goes.")
        return source


class _TdmsSource(ArraySource):
    def __init__(self, path: Path, channels: list[Any]) -> None:
        uses = Counter(channel.name for channel in channels)
        columns = [
            column_of(
                f"{channel.group_name}/{channel.name}" if uses[channel.name] > 1 else channel.name,
                _unit(channel.properties),
                channel.read_data(0, ROWS_SAMPLED),
            )
            for channel in channels
        ]
        super().__init__(path, columns)
        self._channels = channels

    def length(self, column: int) -> int:
        return len(self._channels[column])

    def slices(self, column: int) -> Iterator[Slice]:
        wanted = self._channels[column]
        if unknown := _unknown_scales(wanted.properties):
            raise InputError(
                f"{wanted.name} holds raw numbers, whose scale ({unknown[0]}) can't be applied."
                " Export it with its scaling.",
                where=self.path.name,
            )
        with read_errors_refused(self.path, "TDMS file"), TdmsFile.open(self.path) as file:
            held: list[Slice] = []
            size = 0
            for chunk in file[wanted.group_name][wanted.name].data_chunks():
                held.append(chunk[:])
                size += len(held[-1])
                if size >= SLICE:
                    samples = np.concatenate(held) if len(held) > 1 else held[0]
                    *whole, rest = np.split(samples, range(SLICE, size + 1, SLICE))
                    yield from whole
                    held, size = [rest], len(rest)
            if size:
                yield np.concatenate(held)

    def may_time(self, clock: int, channel: int) -> bool:
        groups = {self._channels[index].group_name for index in (clock, channel)}
        return len(groups) == 1 and super().may_time(clock, channel)

    def times(self, column: int) -> Iterator[tuple[Array, Clock]]:
        properties = self._channels[column].properties
        step, start = _step(properties), _start(properties)
        # LabVIEW gives data that has no timing a step of 1, and mostly no start.
        if not step or (step == 1 and (not start or self.clock_of(column) is not None)):
            yield from super().times(column)
            return
        for first in range(0, self.length(column), SLICE):
            steps = np.arange(first, min(first + SLICE, self.length(column)), dtype=np.float64)
            yield steps * step + start, "date" if start else "seconds"


def _unknown_scales(properties: dict[str, Any]) -> list[str]:
    """For these, npTDMS would give the raw numbers as if they were scaled."""
    if properties.get("NI_Scaling_Status") == "scaled":
        return []
    keys = (key for key in properties if re.fullmatch(r"NI_Scale\[\d+\]_Scale_Type", key))
    return [str(properties[key]) for key in keys if properties[key] not in _SCALES]


def _unit(properties: dict[str, Any]) -> str:
    keys = ("unit_string", "NI_UnitDescription", "Unit", "unit", "Units", "units")
    return next((str(properties[key]) for key in keys if properties.get(key)), "")


def _step(properties: dict[str, Any]) -> float | None:
    step = properties.get("wf_increment")
    unit = seconds_in(Column("", str(properties.get("wf_xunit_string") or "s")))
    return step * unit if isinstance(step, float) and step > 0 and unit else None


def _start(properties: dict[str, Any]) -> float:
    """Return the seconds since 1970, or 0 for none: LabVIEW then writes the year 1904."""
    start = properties.get("wf_start_time")
    if not isinstance(start, np.datetime64):
        return 0.0
    seconds = float((start - np.datetime64(0, "s")) / np.timedelta64(1, "s"))
    return seconds + float(properties.get("wf_start_offset", 0)) if seconds > 0 else 0.0
