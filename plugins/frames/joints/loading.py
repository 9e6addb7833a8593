"""The `joint` loading: from vehicles on a frame to the cycles round each rivet hole."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from rivetwise import Context, Figure, InputError, Loading, Note, Problem, TrafficRun, Value
from rivetwise.plugins.frames.drawing import sketches
from rivetwise.plugins.frames.frame import open_frame, refusing
from rivetwise.plugins.frames.influence import vibration_working
from rivetwise.plugins.frames.joints import figures, holes, levels, motions, working
from rivetwise.plugins.frames.joints.calculix import Solver
from rivetwise.plugins.frames.joints.declarations import Joint, JointSettings
from rivetwise.plugins.frames.joints.levels import Solution
from rivetwise.plugins.frames.joints.linear import UnitCases, solve_unit_cases
from rivetwise.plugins.frames.joints.load_histories import (
    LoadHistory,
    make_histories,
    run_both_ways,
    turning_points,
    worse_ways,
)
from rivetwise.plugins.frames.joints.paraview import write_vtu
from rivetwise.plugins.frames.joints.placing import Placed, place
from rivetwise.plugins.frames.joints.plan import CONTACT_MESHES, LINEAR_MESHES
from rivetwise.plugins.frames.joints.steels import Steels
from rivetwise.plugins.frames.joints.tools import find_solver, import_extra, show_progress

KEPT = ".rivetwise"
"""The folder beside the bridge file that holds the solver's runs and the files for ParaView."""


class Prepared(NamedTuple):
    placed: Placed
    run: TrafficRun
    histories: list[LoadHistory]
    notes: list[Note]
    solver: Solver


@refusing()
def prepare(settings: JointSettings, context: Context) -> Prepared:
    """Do all that comes before the mesh, and so find every fault of the input."""
    joint = context.entry("joints", settings.joint, Joint)
    steels = Steels(context, plastic=settings.level == "nonlinear")
    placed = _place(settings, context, joint, steels)
    run = run_both_ways(settings, placed, context)
    placed, histories, notes = make_histories(placed, run.passages)
    if settings.driven_by == "motions":
        placed, histories = motions.driven(placed, histories)
    return Prepared(placed, run, histories, [*steels.notes, *notes], _solver(settings, context))


def run_joint(settings: JointSettings, context: Context) -> Loading:
    placed, run, histories, notes, solver = prepare(settings, context)
    cases = solve_unit_cases(placed.layout, LINEAR_MESHES[0], solver)
    if settings.direction == "worse":
        run, histories = worse_ways(run, histories, cases, settings.residue)
    solved = _solve(settings, placed.joint, cases, histories, solver)
    loading = _loading(settings, context, placed, solved, cases)
    return _with_frame(loading, settings, placed, run, notes)


def _place(settings: JointSettings, context: Context, joint: Joint, steels: Steels) -> Placed:
    missing = [name for name in ("clamping", "friction") if getattr(joint.rivets, name) is None]
    try:
        if missing and settings.level == "nonlinear":
            text = "missing; the nonlinear level needs it"
            raise InputError(Problem(text, field=f"rivets.{name}") for name in missing)
        return place(joint, open_frame(context, joint.frame), steels)
    except InputError as error:
        raise context.in_entry("joints", settings.joint, error) from None


def _solver(settings: JointSettings, context: Context) -> Solver:
    import_extra("meshio")  # Not needed until the end, but its lack should be heard of now.
    progress = partial(show_progress, f"Joint {settings.joint}")
    return Solver(find_solver(), context.folder / KEPT / "solver", settings.time_limit, progress)


def _solve(
    settings: JointSettings,
    joint: Joint,
    cases: UnitCases,
    histories: list[LoadHistory],
    solver: Solver,
) -> dict[str, Solution]:
    """Return each solution by its title. The last is the one that counts."""
    layout, solved = cases.layout, {"Linear": levels.superposed(cases, histories)}
    if layout.driven:
        by_forces = [replace(history, motions=None) for history in histories]
        solved = {"Linear, by forces": levels.superposed(cases, by_forces)} | solved
    if settings.level == "linear":
        if settings.checks_mesh:
            finer = solve_unit_cases(layout, LINEAR_MESHES[1], solver)
            solved["Linear, finer mesh"] = levels.superposed(finer, histories)
        return solved
    histories = turning_points(cases, histories)
    titles = ["Nonlinear", "Nonlinear, finer mesh"][: 1 + settings.checks_mesh]
    clamping, friction = joint.rivets.clamping or 0.0, joint.rivets.friction or 0.0
    return solved | {
        title: levels.stepped(
            layout, histories, density, solver, clamping=clamping, friction=friction
        )
        for title, density in zip(titles, CONTACT_MESHES, strict=False)
    }


def _loading(
    settings: JointSettings,
    context: Context,
    placed: Placed,
    solved: dict[str, Solution],
    cases: UnitCases,
) -> Loading:
    screening, used = solved["Linear"], list(solved.values())[-1]
    forces = motions.force_check(placed, used, settings.force_tolerance)
    peaks = {title: holes.find_peaks(solution) for title, solution in solved.items()}
    *coarser, final = peaks.values()
    worst = max(final, key=lambda peak: peak.rank)
    mesh = working.mesh_check(used.layout, coarser[-1] if settings.checks_mesh else None, final)
    folder = context.folder / KEPT / "paraview"
    written = write_vtu(used, worst, folder, f"{settings.joint}-{settings.level}")
    where = Note(
        "note", f"For ParaView, the mesh and results are in {KEPT}/paraview/{written.name}."
    )

    def draw() -> Iterator[Figure]:
        yield figures.sketch(used.layout, settings.joint)
        yield figures.hoop_plot(used, screening, worst, in_time=settings.in_time)
        yield from figures.contours(used, final, worst)

    return Loading(
        spectrum=holes.stress_spectrum(used, worst, settings.residue),
        basis="local" if used.strain else "local-elastic",
        points=list(holes.count_points(used, settings.residue)),
        values={
            "level": Value(settings.level),
            "driven_by": Value(settings.driven_by),
            **forces.values,
            "annual_passages": Value(sum(history.count for history in used.histories), "1/year"),
            "diameter": Value(used.layout.diameter, "mm"),
            "holes": Value(len(used.layout.holes)),
            "worst_hole": Value(holes.hole_name(used.layout, worst.hole)),
            "elements": Value(len(used.solid.elements)),
            "imbalance": Value(max(solution.imbalance for solution in solved.values())),
            **used.values,
            **mesh.values,
        },
        working=working.steps(used, cases, worst),
        notes=[*used.notes, *forces.notes, *mesh.notes, working.conventions(used.layout), where],
        listings=[
            working.plates_listing(used.layout),
            working.forces_listing(used, worst),
            working.ranges_listing(used.layout, peaks, strains=bool(used.strain)),
        ],
        figures=draw,
    )


def _with_frame(
    loading: Loading, settings: JointSettings, placed: Placed, run: TrafficRun, notes: list[Note]
) -> Loading:
    """Put the whole bridge and its traffic before the joint."""
    frame, joint = placed.frame, placed.joint
    heaviest = max((one.vehicle for one in run.passages), key=lambda vehicle: sum(vehicle.axles))
    ranking = frame.ranking(settings.track, heaviest)

    def draw() -> Iterator[Figure]:
        lap, node = joint.lap or joint.splice, joint.gusset.node if joint.gusset else None
        yield from sketches(frame, lap.member if lap else None, node, settings.track)
        yield from loading.figures() if callable(loading.figures) else loading.figures

    in_time = vibration_working(frame, frame.named_track(settings.track), settings.transient)
    notes = [*frame.notes, *in_time.notes, *run.notes, *notes, *loading.notes]
    values = {"dynamic_factor": Value(max(one.factor for one in run.passages))}
    values["share"] = Value(joint.share)
    return replace(
        loading,
        # The dead load is in the means already.
        dead_stress=None if placed.effect.dead is None else 0.0,
        values={**loading.values, **values},
        working=[*in_time.working, *run.working, *loading.working],
        notes=list(dict.fromkeys(notes)),
        listings=[*run.listings, ranking, *loading.listings],
        figures=draw,
    )
