"""Frames of beams and bars: influence lines, self-weight, natural modes and moving axles."""

from rivetwise.mechanics.frames.frame import Frame
from rivetwise.mechanics.frames.members import Member
from rivetwise.mechanics.frames.passages import frame_passage
from rivetwise.mechanics.frames.sections import SectionProperties

__all__ = ["Frame", "Member", "SectionProperties", "frame_passage"]
