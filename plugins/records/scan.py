"""One pass over a record: yields its readings, and checks its gaps, gauge and clock."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor

from rivetwise import Array, Block, Message, Note
from rivetwise.plugins.records.gaps import Gaps
from rivetwise.plugins.records.gauge_faults import GaugeFaults
from rivetwise.plugins.records.record import Record
from rivetwise.plugins.records.strays import Strays
from rivetwise.plugins.records.stretch import Stretch
from rivetwise.plugins.records.timing import warnings_between

MOST_TIME_WARNINGS = 6
FAIR_SHARE = 0.05
KEPT_BYTES = 30 << 20
Progress = Callable[[float], None]


class Scan:
    def __init__(
        self, record: Record, own_codes: Iterable[float], real_codes: Iterable[float] = ()
    ) -> None:
        self.record = record
        self.gaps = Gaps(own_codes, real_codes)
        self.gauge = GaugeFaults()
        self._stretches: list[Stretch] = []

    def readings(self, progress: Progress) -> Iterator[Array]:
        sizes = [path.stat().st_size for path in self.record.paths]
        done, total = 0, sum(sizes)
        for path, size in zip(self.record.paths, sizes, strict=True):
            own: list[Stretch] = []
            strays = Strays(path.name)
            for block in _read_ahead(self.record.blocks(path)):
                if not len(block.values):
                    continue
                if not own or not own[-1].goes_on_with(block):
                    name = f"{path.name} (part {len(own) + 1})" if own else path.name
                    own.append(Stretch(name, block.step))
                readings = self.gaps.readings_in(block.values)
                own[-1].add(block, len(readings))
                strays.add(block, readings)
                self.gauge.add(readings)
                yield readings
                progress((done + size * block.progress) / total)
            done += size
            strays.refuse()
            for stretch in own:
                stretch.refuse_summary_rows()
                self.gaps.missing -= stretch.regular_blanks
            self._stretches += own

    @property
    def seconds(self) -> float | None:
        """The time covered, if the files say: one step for each reading, so no gaps or jumps."""
        stretches = [one for one in self._stretches if one.readings]
        if any(one.timeline.clock == "unknown" for one in stretches):
            return None
        usual = next(filter(None, (one.step for one in stretches)), None)
        if usual is None:
            return None
        return sum(one.readings * (one.step or usual) for one in stretches)

    @property
    def longest_step(self) -> float | None:
        """The time between readings, in the slowest part that is a fair share of the record."""
        parts = [(step, step * one.readings) for one in self._stretches if (step := one.spacing)]
        least = FAIR_SHARE * sum(time for _, time in parts)
        slower = 0.0
        for step, time in sorted(parts, reverse=True):
            if (slower := slower + time) > least:
                return step
        return None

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
        if (stride := max((one.stride for one in self._stretches), default=1)) > 1:
            text: str = Message(
                "{channel} has a reading in one row of {rows:.4g}, so it is taken for a slower"
                " channel, and the blanks between are no gaps.",
                channel=self.record.label,
                rows=stride,
            )
            notes.append(Note("assumption", text))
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
        within = [text for one in self._stretches for text in one.warnings()]
        if (more := len(within) - MOST_TIME_WARNINGS) > 1:
            within[MOST_TIME_WARNINGS:] = [f"Later files have {more} more such faults of time."]
        return [*within, *warnings_between([one.timeline for one in self._stretches])]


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
