"""What a bridge file says about a weigh-in-motion table."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from rivetwise import DecimalMark, Declaration, Duration, File, Force, Name, Rate


class WeighInMotion(Declaration):
    """A weigh-in-motion (WIM) table: one row for each vehicle, or one for each axle."""

    file: File
    """A table, or a pattern such as `weeks/*.csv`."""
    sheet: Name | None = None
    decimal: DecimalMark | None = None
    """The decimal mark, where the table leaves it in doubt."""
    axles: Name | list[Name]
    """The columns of the axle loads, front to back. `W*` stands for W1, W2 and so on, and
    `Left* + Right*` adds two wheels."""
    spacings: Name | list[Name] | None = None
    """The columns of the distances from the axle before."""
    positions: Name | list[Name] | None = None
    """In place of `spacings`: the columns of the axles' distances from the vehicle's front."""
    axle_number: Name | None = None
    """If each row is one axle: the column that numbers a vehicle's axles from 1."""
    load_unit: Name | None = None
    """Where the header gives none. A mass, such as `kg` or `t`, stands for its weight."""
    length_unit: Name | None = None
    speed: Name | None = None
    """The column of speeds, for a dynamic factor that depends on them."""
    speed_unit: Name | None = None
    gross_weight: Name | None = None
    """The column of whole weights. A vehicle whose axles don't add up to it is faulty."""
    only: dict[Name, Name | list[Name]] = Field({})
    """Keeps the rows with one of these values in each of these columns, as in `{Lane: 1}`."""
    lightest: Annotated[Force, Field(ge=0)] = 0.0
    """Lighter vehicles, such as cars, are left out of the stresses and of the passages."""
    faulty: Literal["refuse", "replace"] = "refuse"
    """`replace` takes the vehicles that can't be right to be like the rest, and reports them."""
    covers: Duration | None = None
    """The time in which the table was recorded."""
    repeats: Rate | None = None
    """In place of `covers`, if the table is a sample: how often one of its vehicles passes."""

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if (self.spacings is None) == (self.positions is None):
            raise ValueError("give either spacings or positions")
        if (self.covers is None) == (self.repeats is None):
            raise ValueError("give either covers, as in '7 days', or repeats, as in '3000/day'")
        return self
