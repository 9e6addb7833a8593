"""National Instruments' TDMS files, with their scaling applied."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
from nptdms import TdmsFile

from rivetwise import Array, Block, Clock, Column, InputError, ReadOptions, Source
from rivetwise.plugins.formats.arrays import SLICE, ArraySource, Slice, column_of
from rivetwise.plugins.formats.columns import ROWS_SAMPLED, seconds_in
from rivetwise.plugins.formats.read_errors import read_errors_refused
from rivetwise.plugins.formats.segments import refuse_other_unit
from rivetwise.plugins.formats.tdms_history import (
    SCALE_KEYS,
    UNIT_KEYS,
    Changes,
    History,
    opened_with_history,
    stretches,
)

_SCALES = {"Linear", "Polynomial", "Table", "Strain", "Add", "Subtract", "AdvancedAPI"}
_SCALES |= {"RTD", "Thermistor", "Thermocouple"}


def open_tdms(path: Path, options: ReadOptions) -> Source:
    # Given a path, npTDMS would trust the index file beside it, which may be out of date.
    with read_errors_refused(path, "TDMS file"), path.open("rb") as stream:
        file, history = opened_with_history(stream)
        channels = [found for group in file.groups() for found in group.channels() if len(found)]
        if not channels:
            raise InputError("the file holds no samples", where=path.name)
        source = _TdmsSource(path, file, channels, history)
        if file.file_status.incomplete_final_segment:
            source.notes.append(f"{path.name} is cut short, and was read as far as it goes.")
        return source


class _TdmsSource(ArraySource):
    def __init__(self, path: Path, file: Any, channels: list[Any], history: History) -> None:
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
        self._file, self._channels, self._history = file, channels, history

    def length(self, column: int) -> int:
        return len(self._channels[column])

    def slices(self, column: int) -> Iterator[Slice]:
        wanted = self._channels[column]
        self._check_scale(wanted)
        self._check_unit(wanted)
        with read_errors_refused(self.path, "TDMS file"), self.path.open("rb") as stream:
            file = TdmsFile.open(stream)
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

    def blocks(self, column: int) -> Iterator[Block]:
        """Part the blocks where the step changes."""
        steps, done = self._steps(column), 0
        firsts = [first for first, _ in steps]
        for block in super().blocks(column):
            if len(steps) < 2 or block.times is None:
                yield block
                continue
            end = done + len(block.values)
            within = firsts[bisect_right(firsts, done) : bisect_left(firsts, end)]
            for first, last in pairwise((done, *within, end)):
                part = slice(first - done, last - done)
                step = steps[bisect_right(firsts, first) - 1][1]
                yield replace(block, values=block.values[part], times=block.times[part], step=step)
            done = end

    def times(self, column: int) -> Iterator[tuple[Array, Clock]]:
        if not (steps := self._steps(column)):
            yield from super().times(column)
            return
        length, start = self.length(column), _start(self._channels[column].properties)
        edges = [*(first for first, _ in steps), length]
        moments = np.append(0, np.cumsum(np.diff(edges) * [step for _, step in steps]))
        for first in range(0, length, SLICE):
            samples = np.arange(first, min(first + SLICE, length), dtype=np.float64)
            times = np.interp(samples, edges, moments) if steps[1:] else samples * steps[0][1]
            yield times + start, "date" if start else "seconds"

    def _steps(self, column: int) -> list[tuple[int, float]]:
        """Return the first sample and the step [s] of each stretch, if all of them have one."""
        channel = self._channels[column]
        unit = seconds_in(Column("", str(channel.properties.get("wf_xunit_string") or "s")))
        stated = self._stretches(channel, "wf_increment")
        if not unit or not all(isinstance(step, float) and step > 0 for _, step in stated):
            return []
        steps = [(first, step * unit) for first, step in stated]
        # LabVIEW gives data that has no timing a step of 1, and mostly no start.
        untimed = not _start(channel.properties) or self.clock_of(column) is not None
        return [] if untimed and any(step == 1 for _, step in steps) else steps

    def _stretches(self, channel: Any, key: str) -> Changes:
        return stretches(self._history[channel.path].get(key, []), len(channel))

    def _check_unit(self, channel: Any) -> None:
        key = next((key for key in UNIT_KEYS if channel.properties.get(key)), UNIT_KEYS[0])
        units = [(first, str(unit)) for first, unit in self._stretches(channel, key) if unit]
        units.append((len(channel), _unit(channel.properties)))
        for (_, before), (first, after) in pairwise(units):
            refuse_other_unit(channel.name, before, after, f"{self.path.name}: sample {first + 1}")

    def _check_scale(self, channel: Any) -> None:
        """npTDMS applies the last scale of the channel, or else of its group or its file."""
        group = self._file[channel.group_name]
        levels = {channel.path: channel, group.path: group, "/": self._file}
        scaled = next((path for path, level in levels.items() if _scales(level.properties)), None)
        own = self._history[channel.path]
        if len(self._stretches(channel, "NI_Scaling_Status")) > 1:
            fault = "is scaled in some segments and raw in others"
        elif scaled is None:
            return
        elif unknown := [one for one in _scales(levels[scaled].properties) if one not in _SCALES]:
            fault = f"holds raw numbers, whose scale ({unknown[0]}) can't be applied"
        elif channel.properties.get("NI_Scaling_Status") == "scaled":
            fault = "is marked as scaled, but its group or its file has a further scale"
        elif any(
            len(stretches(changes, len(channel)) if self._history[scaled] is own else changes) > 1
            for key, changes in self._history[scaled].items()
            if key.startswith(SCALE_KEYS)
        ):
            fault = "holds raw numbers, whose scale changes from segment to segment"
        else:
            return
        message = f"{channel.name} {fault}. Export it with its scaling."
        raise InputError(message, where=self.path.name)


def _scales(properties: dict[str, Any]) -> list[str]:
    """Return the kinds of scale that are still to be applied."""
    if properties.get("NI_Scaling_Status") == "scaled":
        return []
    keys = (key for key in properties if re.fullmatch(r"NI_Scale\[\d+\]_Scale_Type", key))
    return [str(properties[key]) for key in keys]


def _unit(properties: dict[str, Any]) -> str:
    return next((str(properties[key]) for key in UNIT_KEYS if properties.get(key)), "")


def _start(properties: dict[str, Any]) -> float:
    """Return the seconds since 1970, or 0 for none: LabVIEW then writes the year 1904."""
    start = properties.get("wf_start_time")
    if not isinstance(start, np.datetime64):
        return 0.0
    seconds = float((start - np.datetime64(0, "s")) / np.timedelta64(1, "s"))
    return seconds + float(properties.get("wf_start_offset", 0)) if seconds > 0 else 0.0
