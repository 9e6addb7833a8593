"""One channel of one file, or of several files that follow each other."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np

from rivetwise import Block, Clock, InputError, ReadingScale, Source, printable, quote
from rivetwise.plugins.records.channels import choose_channel, columns_of, statistic_of
from rivetwise.plugins.records.order import oldest_first


@dataclass(frozen=True)
class _Start:
    """The times of a file's first block."""

    clock: Clock
    first: float
    last: float


class Record:
    def __init__(
        self, paths: Sequence[Path], open_file: Callable[[Path], Source], channel: str | None = None
    ) -> None:
        self._open, self._channel = open_file, channel
        self.paths = sorted(paths, key=_as_numbered)
        self._first = open_file(self.paths[0])
        index = choose_channel(self._first, channel)
        self.column = columns_of(self._first)[index]
        self.label = printable(self.column.name) or f"column {index + 1}"
        self.statistic = statistic_of(self.column)
        self.notes = dict.fromkeys(self._first.notes)
        self.ordered_by_time = len(paths) > 1 and self._order_by_time()

    @property
    def name(self) -> str:
        first, last = self.paths[0].name, self.paths[-1].name
        return first if len(self.paths) == 1 else f"{len(self.paths)} files, {first} to {last}"

    def blocks(self, path: Path) -> Iterator[Block]:
        same = path == self._first.path
        source = self._first if same else self._open(path)
        index = choose_channel(source, self._channel)
        self._check_alike(source, index)
        self.statistic = self.statistic or statistic_of(source.columns[index])
        turned = f"{path.name} has its newest reading first, so it is read from its end."
        yield from oldest_first(source.blocks(index), lambda: self.notes.setdefault(turned))
        self.notes |= dict.fromkeys(source.notes)

    def _check_alike(self, source: Source, index: int) -> None:
        own, first = columns_of(source)[index], self.column
        scale = ReadingScale.of_unit(own.unit)
        same_unit = own.unit == first.unit or (scale and scale == ReadingScale.of_unit(first.unit))
        if own.key != first.key or not same_unit:
            own_title, first_title = (f"{c.name} [{c.unit or 'no unit'}]" for c in (own, first))
            raise InputError(
                f"the channel is {quote(own_title.strip())} here, but {quote(first_title.strip())}"
                f" in {self._first.path.name}. The files of one record must agree.",
                where=source.path.name,
            )

    def _order_by_time(self) -> bool:
        """Sort the files by their own times, unless each file's clock starts anew."""
        starts = {path: start for path in self.paths if (start := self._start_of(path))}
        clocks = {start.clock for start in starts.values()}
        ordered = sorted(starts, key=lambda path: starts[path].first)
        apart = all(starts[one].last <= starts[other].first for one, other in pairwise(ordered))
        if len(clocks) != 1 or any(math.isnan(start.first) for start in starts.values()):
            return False
        if clocks != {"date"} and not apart:
            return False
        self.paths = ordered + [path for path in self.paths if path not in starts]
        return True

    def _start_of(self, path: Path) -> _Start | None:
        """Return None for a file with no samples, which may stand anywhere."""
        block = next((block for block in self.blocks(path) if len(block.values)), None)
        if block is None:
            return None
        times = np.empty(0) if block.times is None else block.times[np.isfinite(block.times)]
        return _Start(block.clock, *((times[0], times[-1]) if len(times) else (math.nan,) * 2))


def _as_numbered(path: Path) -> list[str | int]:
    """Put part-2 before part-10."""
    parts = re.split(r"([0-9]+)", str(path))
    return [int(part) if index % 2 else part for index, part in enumerate(parts)]
