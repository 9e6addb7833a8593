"""Solid models of riveted joints, driven by a frame's forces or motions."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from rivetwise import Context, Loading, LoadingType, Section, hookimpl

if TYPE_CHECKING:
    from rivetwise.plugins.frames.joints.declarations import JointSettings

SOURCE = (
    "Liu, Correia, Carvalho, Mourão, de Jesus, Calçada and Berto, Global-local fatigue assessment "
    "of an ancient riveted metallic bridge based on submodelling of the critical detail"
)


def _run(settings: "JointSettings", context: Context) -> Loading:
    # Most bridges have no submodel, and should not wait for it to load.
    from rivetwise.plugins.frames.joints.loading import run_joint

    return run_joint(settings, context)


def _check(settings: "JointSettings", context: Context) -> None:
    from rivetwise.plugins.frames.joints.loading import prepare

    prepare(settings, context)


@hookimpl
def rivetwise_sections() -> Iterator[Section]:
    from rivetwise.plugins.frames.joints.declarations import Joint

    yield Section(name="joints", summary="Riveted laps, splices and gussets.", entry=Joint)


@hookimpl
def rivetwise_loadings() -> Iterator[LoadingType[Any]]:
    from rivetwise.plugins.frames.joints.declarations import GIVES, JointSettings

    yield LoadingType(
        name="joint",
        summary="The cycles round each rivet hole of a joint, as traffic crosses its frame.",
        source=SOURCE,
        settings=JointSettings,
        gives=GIVES,
        defaults_from="traffic",
        slow=True,
        check=_check,
        run=_run,
    )
