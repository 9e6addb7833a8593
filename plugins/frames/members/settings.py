"""What an entry of `members` says of the member itself."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from rivetwise import Declaration, Distance, Measure, Name, Position, Span

LineLoad = Annotated[float, Field(ge=0, le=1e4), Measure("N/mm", "9 kN/m")]
GIVES = {
    "length": "Its length",
    "whole_length": "Length of the straight run of alike members that it is part of",
    "spans": "Spans",
    "mean_span": "Mean span",
    "longest_span": "Longest span",
}


class CoverExtent(Declaration):
    """Where a cover plate runs, measured along the member. A cover may have several."""

    cover: int = Field(ge=1, le=20)
    """Counted from the innermost."""
    flange: Literal["both", "top", "bottom"] = "both"
    start: Position = Field(alias="from")
    end: Position = Field(alias="to")

    @model_validator(mode="after")
    def _forward(self) -> Self:
        if not 0 <= self.start < self.end:
            raise ValueError("`from` must be 0 or more, and less than `to`")
        return self


class MemberSection(Declaration):
    section: Name
    """One of the file's `sections`."""
    covers: list[CoverExtent] = Field([], max_length=100)
    """The cover plates that stop short. Any other runs the whole length."""
    thickness_lost: dict[Name, Distance] = Field({})
    """By a part's name, what has rusted away, as in `{bottom-cover-1: 2}`."""


def _each(given: object) -> object:
    """A table's cell holds them as `12 m + 16 m + 12 m`."""
    return [one.strip() for one in given.split("+")] if isinstance(given, str) else given


class BeamSettings(MemberSection):
    span: Span | None = None
    """That of a simple span."""
    spans: (
        Annotated[
            list[Span],
            Field(min_length=2, max_length=20),
            BeforeValidator(_each, json_schema_input_type=str | list[str]),
        ]
        | None
    ) = None
    """Those of a continuous beam."""
    dead_load: LineLoad | None = None
    """The whole permanent load on this beam, its own weight included."""

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if (self.span is None) == (self.spans is None):
            raise ValueError("give `span` for a simple span or `spans` for a continuous beam")
        return self


class FramedSettings(MemberSection):
    frame: Name
    """One of the file's `frames`. With no `id`, the entry is about each of its members."""
    track: Name | None = None
    """It may be left out if the frame has only one."""
