"""Beam and bar models of a whole bridge."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from rivetwise import Calculation, Context, Influence, InfluenceType, Section, Transient, hookimpl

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
