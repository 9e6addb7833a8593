"""One pass over a record: yields its readings, and checks its gaps, gauge and clock."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor

from rivetwise import Array, Block, Message, Note
from rivetwise.plugins.records.gaps import Gaps
from rivetwise.plugins.records.gauge_faults import GaugeFaults
from rivetwise.plugins.records.record import Record
from rivetwise.plugins.records.timing import Timeline, warnings_between

MOST_TIME_WARNINGS = 6
KEPT_BYTES = 30 << 20
Progress = Callable[[float], None]


class Scan:
    def __init__(
        self, record: Record, own_codes: Iterable[float], real_codes: Iterable[float] = ()
    ) -> None:
        self.record = record
        self.gaps = Gaps(own_codes, real_codes)
        self.gauge = GaugeFaults()
        self._timelines: list[Timeline] = []
        self._readings: list[int] = []

    def readings(self, progress: Progress) -> Iterator[Array]:
        sizes = [path.stat().st_size for path in self.record.paths]
        done, total = 0, sum(sizes)
        for path, size in zip(self.record.paths, sizes, strict=True):
            timeline, before = Timeline(path.name), self.gauge.samples
            for block in _read_ahead(self.record.blocks(path)):
                timeline.add(block)
                readings = self.gaps.readings_in(block.values)
                self.gauge.add(readings)
                yield readings
                progress((done + size * block.progress) / total)
            done += size
            self._timelines.append(timeline)
            self._readings.append(self.gauge.samples - before)

    @property
    def seconds(self) -> float | None:
        """The time covered, if the files say: one step for each reading, so no gaps or jumps."""
        files = [pair for pair in zip(self._timelines, self._readings, strict=True) if pair[1]]
        if any(line.clock == "unknown" for line, _ in files):
            return None
        steps = [line.step for line, _ in files]
        usual = next(filter(None, steps), None)
        if usual is None:
            return None
        return sum(count * (step or usual) for (_, count), step in zip(files, steps, strict=True))

    def notes(self, unit: str) -> list[Note]:
        warnings = [*self._gap_warnings(), *self.gauge.warnings(unit), *self._time_warnings()]
        if self.record.column.role == "time":
            warnings.append(
                Message(
                    "{channel} looks like a clock or a counter, not a gauge.",
                    channel=self.record.label,
                )
            )
        notes = [Note("warning", text) for text in warnings]
        notes += [Note("assumption", text) for text in self.record.notes]
        if len(self.record.paths) > 1 and not self.record.ordered_by_time:
            text = "The files share no clock, so they are joined in the order of their names."
            notes.append(Note("assumption", text))
        return notes

    def _gap_warnings(self) -> Iterator[str]:
        if missing := self.gaps.missing:
            total = missing + self.gauge.samples
            yield Message(
                "{missing:,} of {total:,} samples {are} missing: {kinds}. Gaps are dropped, and"
                " don't count as time covered.",
                missing=missing,
                total=total,
                are="is" if missing == 1 else "are",
                kinds=self.gaps.described(),
            )

    def _time_warnings(self) -> list[str]:
        within = [text for line in self._timelines for text in line.warnings()]
        if (more := len(within) - MOST_TIME_WARNINGS) > 1:
            within[MOST_TIME_WARNINGS:] = [f"Later files have {more} more such faults of time."]
        return [*within, *warnings_between(self._timelines)]


def _read_ahead(blocks: Iterator[Block]) -> Iterator[Block]:
    """Read the next block in another thread while this one is counted."""
    # Once it has freed so large a block, glibc keeps each block's memory for the next, in place of
    # handing it back and faulting it in again.
    bytes(KEPT_BYTES)
    with ThreadPoolExecutor(1) as reader:
        coming = reader.submit(next, blocks, None)
        while (block := coming.result()) is not None:
            coming = reader.submit(next, blocks, None)
            yield block
