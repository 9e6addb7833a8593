"""What a loading says when it takes its stress from a frame."""

from typing import Annotated, Literal

from pydantic import Field

from rivetwise import Declaration, Measure, Name, Share
from rivetwise.plugins.frames.fibres import Fibre


class FrameInfluence(Declaration):
    """The stress at one place of a frame, as an axle runs along a track."""

    type: Literal["frame"]
    frame: Name
    """One of the file's `frames`."""
    track: Name | None = None
    """It may be left out if the frame has only one."""
    member: Name
    at: Share | None = None
    """How far along a beam, from 0 at its first node to 1 at its second. A bar needs none."""
    fibre: Fibre | None = None
    """Where in a beam's section, seen from its first node. `centre` leaves out the bending."""


class Transient(Declaration):
    """Run the axles over the frame in time, with its mass."""

    damping: Annotated[float, Field(ge=0.001, le=0.3), Measure("", "2 %")]
    """The share of critical damping, alike in every mode."""
    highest_frequency: Annotated[float, Field(gt=0, le=5000), Measure("Hz", "30 Hz")] | None = None
    """Higher modes act statically. Left out, it is ten times the track's own, and 30 Hz or more."""
