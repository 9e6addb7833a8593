"""Beam and bar models of a whole bridge."""

from collections.abc import Callable, Iterator
from importlib import import_module
from typing import TYPE_CHECKING, Any

from rivetwise import (
    Calculation,
    Context,
    Influence,
    InfluenceType,
    MemberType,
    Section,
    Transient,
    hookimpl,
)

if TYPE_CHECKING:
    from rivetwise.plugins.frames.declarations import FrameInfluence


@hookimpl
def rivetwise_sections() -> Iterator[Section]:
    from rivetwise.plugins.frames.declarations import FrameEntry

    yield Section(
        name="frames",
        summary="Models of beams and bars, which give influence lines and dead stress",
        entry=FrameEntry,
        describe=_describe,
    )


def _describe(name: str, context: Context) -> Calculation:
    from rivetwise.plugins.frames.listings import describe

    return describe(name, context)


def _run(
    settings: "FrameInfluence", context: Context, transient: Transient | None = None
) -> Influence:
    from rivetwise.plugins.frames.influence import frame_influence

    return frame_influence(settings, context, transient)


@hookimpl
def rivetwise_influence_lines() -> Iterator[InfluenceType[Any]]:
    from rivetwise.plugins.frames.declarations import FrameInfluence

    yield InfluenceType(
        name="frame",
        summary="The stress at one place of one of the file's frames",
        source="The stiffness method",
        settings=FrameInfluence,
        run=_run,
        run_in_time=_run,
    )


@hookimpl
def rivetwise_member_types() -> Iterator[MemberType[Any]]:
    from rivetwise.plugins.frames.members.settings import GIVES, BeamSettings, FramedSettings

    yield MemberType(
        name="beam",
        summary="A simple span, or a continuous beam on rigid supports",
        settings=BeamSettings,
        places=_later("beams", "beam_places"),
        keys=["span", "spans"],
        gives=GIVES,
    )
    yield MemberType(
        name="framed",
        summary="A beam or a bar of one of the file's frames",
        settings=FramedSettings,
        places=_later("framed", "framed_places"),
        keys=["frame"],
        gives=GIVES,
        section="frames",
        members=_later("framed", "members_of"),
    )


def _later(module: str, name: str) -> Callable[..., Any]:
    """The solver is slow to import, and most files need none."""
    return lambda *given: getattr(import_module(f"{__name__}.members.{module}"), name)(*given)
