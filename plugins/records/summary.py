"""What `rivetwise count` found."""

import json
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rivetwise import Note, Value
from rivetwise.mechanics.fatigue import Cycles

MOST_BARS = 15


class Bar(NamedTuple):
    """The cycles with a range above `low`, up to and including `high`."""

    low: float
    high: float
    cycles: float
    share: float
    """Of Σ n Δσ³."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Summary:
    files: Sequence[str]
    title: str
    channel: str
    unit: str
    cycles: Cycles
    knows_means: bool
    samples: int
    missing: int
    seconds: float | None
    notes: Sequence[Note]

    @property
    def values(self) -> dict[str, Value]:
        ranges, counts = self.cycles.ranges, self.cycles.counts
        total = float(counts.sum())
        equivalent = math.cbrt(np.sum(counts * ranges**3) / total) if total else 0.0
        values = {
            "samples": Value(self.samples),
            "missing": Value(self.missing),
            "cycles": Value(total),
            "max_range": Value(float(ranges.max(initial=0)), self.unit),
            "equivalent_range": Value(equivalent, self.unit),
        }
        return values | ({"duration": Value(self.seconds, "s")} if self.seconds else {})

    def histogram(self) -> list[Bar]:
        ranges, counts = self.cycles.ranges, self.cycles.counts
        if not len(ranges):
            return []
        largest = ranges.max()
        decade = 10.0 ** math.floor(math.log10(largest / MOST_BARS))
        width = next(decade * m for m in (1, 2, 5, 10, 20) if decade * m * MOST_BARS >= largest)
        bars = (np.ceil(ranges / width - 1e-9).astype(np.int64) - 1).clip(0)
        cubes = np.bincount(bars, counts * (ranges / largest) ** 3)
        return [
            Bar(float(f"{i * width:.6g}"), float(f"{(i + 1) * width:.6g}"), float(n), float(share))
            for i, (n, share) in enumerate(
                zip(np.bincount(bars, counts), cubes / cubes.sum(), strict=True)
            )
        ]

    def as_json(self) -> str:
        result = {
            "format": 1,
            "files": self.files,
            "channel": self.channel,
            "values": {name: value._asdict() for name, value in self.values.items()},
            "histogram": [bar._asdict() for bar in self.histogram()],
            "notes": [note._asdict() for note in self.notes],
        }
        return json.dumps(result, indent=1, allow_nan=False)
