"""The solid models against beam theory and classical solutions, on the real solver."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import simpson

from rivetwise.plugins.frames.joints import mesh, plan, quads
from rivetwise.plugins.frames.joints.cuts import Cuts
from rivetwise.plugins.frames.joints.deck import Deck
from rivetwise.plugins.frames.joints.hoop_stress import hoop
from rivetwise.plugins.frames.joints.layout import Cut, Layout, Plate, Rivet
from rivetwise.plugins.frames.joints.linear import solve_unit_cases
from rivetwise.plugins.frames.joints.plan import CONTACT_MESHES, LINEAR_MESHES
from rivetwise.plugins.frames.joints.solid import extrude, integrate, quadratic, weld

HOWLAND = 3.14
"""Kt on the gross stress at d/W = 0.2: Howland, Phil. Trans. A 229, 1930."""
PLATE = {"width": 110, "thickness": 12, "material": "steel"}
PATTERN = {"rows": 2, "pitch": 88, "end_distance": 44}


def strip(steel, start, end, half_width, rivets=()):
    corners = ((start, -half_width), (end, -half_width), (end, half_width), (start, half_width))
    cuts = tuple(Cut((0,), ((x, -half_width), (x, half_width)), (x, 0, 0)) for x in (start, end))
    return Layout((Plate("strip", steel, corners, -5, 5),), rivets, cuts, 22, 44, steel)


def one_step(solver, layout, solid, loads, more=()):
    deck = Deck(solid)
    deck.steel(np.arange(len(solid.elements)), layout.rivet_steel)
    cuts = Cuts.tied(deck, layout)
    deck.step([*cuts.terms(loads[0]), *more])
    return cuts, solver.solve(deck, "Test")


def through_thickness(levels):
    return simpson(levels, dx=1 / (levels.shape[-1] - 1))


def tube(start, end):
    """500 deep in y and 300 wide in z, with a wall of 10."""
    xs = np.arange(start, end + 1, 125.0)

    def wall(ys, zs):
        return extrude(quads.grid(np.stack(np.meshgrid(xs, ys, indexing="ij"), axis=-1)), zs)

    across, down = [-150, -140, -70, 0, 70, 140, 150], np.linspace(-240, 240, 5)
    walls = [wall([-250, -240], across), wall([240, 250], across)]
    walls += [wall(down, [-150, -140]), wall(down, [140, 150])]
    return quadratic(weld({0: np.concatenate(walls)}), lambda ends: ends.mean(axis=1))


def test_the_papers_cantilever_tube_agrees_with_an_all_solid_model(solver, steel, on_last_cut):
    force, length, sections = 90e3, 5000, np.array([2000, 2250, 2500, 2750, 3000])

    def stresses(start, end):
        layout, solid = strip(steel, start, end, 250), tube(start, end)
        loads = on_last_cut(layout, 0, -force, 0, 0, 0, -force * (length - end))
        cuts, results = one_step(solver, layout, solid, loads)
        assert cuts.check(results, loads) < 1e-3

        def along(y, z, component):
            places = [np.linalg.norm(solid.nodes - (x, y, z), axis=1).argmin() for x in sections]
            return results.stress[0, places, component]

        return along(250, 0, 0), along(250, 150, 0), along(0, 150, 3), along(120, 150, 3)

    submodel, whole = stresses(1500, 3500), stresses(0, length)
    assert np.array(submodel) == pytest.approx(np.array(whole), rel=0.03)
    inertia = (300 * 500**3 - 280 * 480**3) / 12
    first_moment = (300 * 250**2 - 280 * 240**2) / 2
    assert submodel[0] == pytest.approx(force * (length - sections) * 250 / inertia, rel=0.03)
    assert submodel[2] == pytest.approx(-force * first_moment / (inertia * 20), rel=0.03)


def test_the_tube_under_the_motions_of_a_beam_without_shear_takes_less_shear(solver, steel):
    """Its shear falls by 1 + Φ, with Φ = 12 E I / (G As L²) and Cowper's shear area of a box."""
    force, length, inertia = 90e3, 2000, (300 * 500**3 - 280 * 480**3) / 12
    moment, rigidity = force * 1500, steel.modulus * inertia
    deflection = (force * length**3 / 3 + moment * length**2 / 2) / rigidity
    rotation = (force * length**2 / 2 + moment * length) / rigidity
    layout, solid = replace(strip(steel, 1500, 3500, 250), driven=(1, 5)), tube(1500, 3500)
    deck = Deck(solid)
    deck.steel(np.arange(len(solid.elements)), steel)
    cuts = Cuts.tied(deck, layout)
    deck.step([], motions=cuts.travels(np.array([[0] * 6, [0, deflection, 0, 0, 0, rotation]])))
    results = solver.solve(deck, "Test")
    taken = cuts.taken(results)
    assert cuts.check(results, taken) < 1e-3
    phi = 12 * 2.6 * inertia / (9129 * length**2)
    assert taken[0, 1, 1] == pytest.approx(force / (1 + phi), rel=0.02)
    assert taken[0, 1, 5] + taken[0, 1, 1] * 1000 == pytest.approx(force * 2500, rel=0.01)


@pytest.fixture
def holed(steel):
    return strip(steel, -220, 220, 55, (Rivet("1", (0, 0), (0,)),))


@pytest.mark.parametrize("density", LINEAR_MESHES)
def test_an_open_hole_has_howlands_factor(solver, holed, on_last_cut, density):
    stress = solve_unit_cases(holed, density, solver).hoop_stress(on_last_cut(holed, 1100), 0)[0]
    assert through_thickness(stress[:, 8]) == pytest.approx(HOWLAND, rel=0.03)
    assert set(stress.argmax(axis=1)) <= {8, 24}


@pytest.mark.parametrize("density", CONTACT_MESHES)
def test_so_it_has_in_the_bricks_of_the_nonlinear_level(solver, holed, on_last_cut, density):
    solid = mesh.mesh_with_rivets(holed, density)
    plate = solid.elements[solid.body == 0]
    solid = replace(
        solid, nodes=solid.nodes[: plate.max() + 1], elements=plate, body=0 * plate[:, 0]
    )
    _, results = one_step(solver, holed, solid, on_last_cut(holed, 1100))
    stress = hoop(solid, holed, 0, results.stress)[0]
    assert through_thickness(stress[:, 8]) == pytest.approx(HOWLAND, rel=0.03)


@pytest.mark.parametrize("force", [(30e3, 0), (-30e3, 0), (20e3, 500)])
def test_superposed_cases_equal_a_pin_that_presses_on_half_its_hole(
    solver, lay_out, on_last_cut, force
):
    """The held plate is solved again by itself, under the pins' true pressures."""
    covers = {"count": 2, "thickness": 10, "material": "steel"}
    gusset = covers | {
        "node": "any",
        "outline": [(-132, -55), (176, -55), (176, 55), (-132, 55)],
        "fixed_edge": [(-132, -55), (-132, 55)],
        "members": {"tie": PLATE | {"start": 0, "pattern": PATTERN}},
    }
    joint = replace(lay_out({"tie": 0.0}, gusset=gusset), mirrored=True)
    cases, loads = solve_unit_cases(joint, LINEAR_MESHES[0], solver), on_last_cut(joint, *force)
    rivets = tuple(replace(rivet, plates=(0,)) for rivet in joint.rivets)
    held = replace(joint.cuts[0], plates=(0,))
    alone = replace(joint, plates=joint.plates[1:2], rivets=rivets, cuts=(held,), mirrored=False)
    solid, pressures = mesh.mesh_plates(alone, LINEAR_MESHES[1]), []
    for number, rivet in enumerate(rivets):
        pin = cases.pin_force(loads, 2 * number + 1)[0]

        def traction(points, rivet=rivet, pin=pin):
            normals = (points[..., :2] - rivet.centre) / 11
            return normals * (2 * np.maximum(normals @ pin, 0) / (np.pi * 11 * 10))[..., None]

        nodes, forces = integrate(solid, solid.faces_of(0, mesh.on_wall(alone, rivet)), traction)
        pressures += [
            (n, d, f[d]) for n, f in zip(nodes.tolist(), forces, strict=True) for d in (0, 1)
        ]
    _, results = one_step(solver, alone, solid, np.zeros((1, 1, 6)), pressures)
    for number in range(2):
        direct = through_thickness(hoop(solid, alone, number, results.stress)[0].T)
        superposed = through_thickness(cases.hoop_stress(loads, 2 * number + 1)[0].T)
        assert superposed == pytest.approx(direct, abs=0.08 * np.abs(direct).max())
        assert np.abs(superposed).max() == pytest.approx(np.abs(direct).max(), rel=0.04)


def test_a_strip_that_is_pushed_aside_resists_as_a_timoshenko_beam(solver, steel):
    """V = 12 E I δ / (L³ (1 + Φ)). The hole is where the moment is zero."""
    long = strip(steel, -550, 550, 55, (Rivet("1", (0, 0), (0,)),))
    cases = solve_unit_cases(replace(long, driven=(0, 1, 5)), LINEAR_MESHES[0], solver)
    loads = cases.loads_under(np.array([[[0.0] * 6, [0, 1, 0, 0, 0, 0]]]))[0, 1]
    inertia = 10 * 110**3 / 12
    phi = 12 * 2.6 * inertia / (5 / 6 * 1100 * 1100**2)
    shear = 12 * steel.modulus * inertia / (1100**3 * (1 + phi))
    assert loads[[1, 5]] == pytest.approx([shear, -550 * shear], rel=0.02)


def test_half_a_splice_gives_what_the_whole_does(solver, lay_out, on_last_cut):
    covers = {"count": 2, "thickness": 10, "material": "steel"}
    whole = lay_out(splice={"member": "any", "plate": PLATE, "pattern": PATTERN, "covers": covers})
    half, loads = replace(whole, mirrored=True), on_last_cut(whole, 79.2e3, 500, 0, 0, 0, 2e5)
    of_whole, of_half = (solve_unit_cases(one, LINEAR_MESHES[0], solver) for one in (whole, half))
    for hole, place in enumerate(half.holes):
        expected = of_whole.hoop_stress(loads, whole.holes.index(place))
        assert of_half.hoop_stress(loads, hole).max() == pytest.approx(expected.max(), rel=0.04)
    holes = [hole for hole, (_, plate) in enumerate(whole.holes) if plate == 1]
    carried = sum(of_whole.pin_force(loads, hole)[0] for hole in holes)
    assert carried == pytest.approx([-79.2e3, -500], rel=1e-3)


def test_a_single_lap_bends_as_its_eccentricity_says(solver, lay_out, on_last_cut):
    """The force is half a thickness off each plate's middle, so σ = (1 ± 3) P/A on the faces."""
    lap = lay_out(lap={"member": "any", "plate": PLATE, "pattern": PATTERN})
    cases = solve_unit_cases(lap, LINEAR_MESHES[0], solver)
    stress, _ = cases.fields(on_last_cut(lap, 1320)[0])
    for z, expected in ((0, 4), (12, -2)):
        node = np.linalg.norm(cases.solid.nodes - (350, 0, z), axis=1).argmin()
        assert stress[node, 0] == pytest.approx(expected, rel=0.03)


def test_gmshs_quadrilaterals_agree_with_the_grid(solver, lay_out, on_last_cut, monkeypatch):
    edge = 1.5 * 22
    covers = {"count": 2, "thickness": 10, "material": "steel"}
    sizes = {"plate": PLATE | {"width": 2 * edge}, "pattern": PATTERN | {"end_distance": edge}}
    splice = replace(lay_out(splice={"member": "any", "covers": covers, **sizes}), mirrored=True)

    def peaks():
        cases, loads = solve_unit_cases(splice, LINEAR_MESHES[0], solver), on_last_cut(splice, 1e4)
        return [cases.hoop_stress(loads, hole).max() for hole in range(4)]

    gridded = peaks()
    monkeypatch.setattr(plan, "_suits_a_grid", lambda *_: False)
    assert peaks() == pytest.approx(gridded, rel=0.03)
