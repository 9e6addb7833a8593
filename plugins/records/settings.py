"""What a bridge file says about a record."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from rivetwise import (
    DecimalMark,
    Duration,
    File,
    Measure,
    Modulus,
    Number,
    Rate,
    Strength,
    StressMeaning,
)
from rivetwise.mechanics.fatigue import Residue

SampleRate = Annotated[float, Field(gt=0), Measure("Hz", "100 Hz")]
Window = Annotated[float, Field(gt=0), Measure("s", "10 min")]


class RecordSettings(StressMeaning):
    file: File
    """A logger's file, or a pattern such as `week-*.dat` for files that make one record."""
    channel: str | None = None
    """Its name, with or without its unit, or its column from 1. Needed if there are several."""
    sheet: str | None = None
    """The sheet of a workbook that has several tables."""
    decimal: DecimalMark | None = None
    """The decimal mark, where the file leaves it in doubt."""
    error_codes: tuple[Number, ...] = ()
    """Readings that mean a fault, besides the usual ones such as -7999."""
    unit: str | None = None
    """The readings' unit, such as `MPa`, `µm/m` or `m/m`. Needed if the file doesn't give it."""
    calibration: str | None = None
    """What a reading of 1 is worth, such as `476 µm/m`. It replaces the file's unit."""
    modulus: Modulus | None = None
    """Young's modulus, which turns strain into stress."""
    zero: str | None = None
    """The reading with no traffic, or `start` for the first. Without it, means are unknown."""
    covers: Duration | None = None
    """The time for which the traffic was watched. By default, the file's own times say."""
    per: Duration | None = None
    """Another name for `covers`."""
    sample_rate: SampleRate | None = None
    """Gives the time covered, for a file with no times."""
    repeats: Annotated[Rate, Field(gt=0)] | None = None
    """How often the record recurs, if it is one passage, as in `60/day`."""
    longest_step: Annotated[float, Field(gt=0), Measure("s", "5 s")] | None = None
    """Accepts readings this far apart, for a load that is as slow or a logger that keeps peaks."""
    residue: Residue | None = None
    """What stays open is counted as `half` cycles, or closed as in a passage that can `repeat`."""
    gate: Strength | None = None
    """Ranges below this stress are dropped as noise."""
    drift: Window | None = None
    """Takes out temperature drift: the median of each window of this length is the zero."""

    @model_validator(mode="after")
    def _one_of_each(self) -> Self:
        for names in (("covers", "per", "repeats"), ("unit", "calibration")):
            if len(given := [name for name in names if getattr(self, name) is not None]) > 1:
                raise ValueError(f"give {given[0]} or {given[1]}, not both")
        return self
