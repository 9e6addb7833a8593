"""The dislocation solver, against published values, closed forms and finite elements."""

import math

import numpy as np
import pytest

from rivetwise.mechanics.fracture import edge_crack_factor
from rivetwise.mechanics.fracture.solver.strip import Strip

ENDLESS = {"width": 8000, "edge_distance": 4000}


def factor(strip, near, far):
    return strip.tips(near, far)[0].tension / math.sqrt(math.pi * near)


@pytest.mark.parametrize(
    ("depth", "printed"),
    [(0.1, 1.0060), (0.3, 1.0577), (0.5, 1.1867), (0.7, 1.4882), (0.8, 1.8160)],
)
def test_centre_crack_gives_isidas_values(depth, printed):
    strip = Strip(width=2, edge_distance=1, hole_radius=0)
    assert factor(strip, depth, depth) == pytest.approx(printed, abs=2e-4)


@pytest.mark.parametrize(("length", "printed"), [(5, 1.83), (10, 1.45)])
def test_two_cracks_from_a_hole_are_near_bowies_values(length, printed):
    """Bowie's K / σ√(πl) came from a truncated mapping, so it gets 2 %."""
    near, _ = Strip(**ENDLESS, hole_radius=10).tips(10 + length, 10 + length)
    assert near.tension / math.sqrt(math.pi * length) == pytest.approx(printed, rel=0.02)


def test_a_tiny_crack_is_an_edge_crack_in_the_stress_at_the_hole():
    """Kirsch's 3σ, and 2P / πr under the pair of forces, times the half-plane's 1.1215."""
    near, _ = Strip(**ENDLESS, hole_radius=10).tips(10.0005, 10.0005)
    edge_crack = 1.1215 * math.sqrt(math.pi * 0.0005)
    assert near.tension == pytest.approx(3 * edge_crack, rel=1e-3)
    assert near.forces == pytest.approx(2 / (math.pi * 10) * edge_crack, rel=1e-3)


def test_an_uneven_plain_crack_in_an_endless_plate_gives_the_closed_forms():
    near, far = Strip(**ENDLESS, hole_radius=0).tips(30, 10)
    root = math.sqrt(math.pi * 20)
    assert (near.tension, far.tension) == pytest.approx((root, root), rel=1e-3)
    assert (near.forces, far.forces) == pytest.approx((3**-0.5 / root, 3**0.5 / root), rel=1e-3)


def test_a_small_hole_leaves_the_plain_crack():
    plate = {"width": 220, "edge_distance": 45}
    with_hole = Strip(**plate, hole_radius=0.5).tips(40, 20)
    np.testing.assert_allclose(with_hole, Strip(**plate, hole_radius=0).tips(40, 20), rtol=3e-3)


def _mesh(left, right, radius, tips):
    """Mesh the strip above the crack's line, finely at the tips and at the hole's crown."""
    gmsh = pytest.importorskip("gmsh")
    gmsh.initialize(interruptible=False)
    try:
        gmsh.option.setNumber("General.Terminal", 0)
        shapes, width = gmsh.model.occ, right - left
        plate = [(2, shapes.addRectangle(left, 0, 0, width, 2 * width))]
        if radius:
            plate, _ = shapes.cut(plate, [(2, shapes.addDisk(0, 0, 0, radius, radius))])
        marks = [(x, 0, reach) for x, reach in tips] + [(0, radius, 3)]
        shapes.fragment(plate, [(0, shapes.addPoint(x, y, 0)) for x, y, _ in marks])
        shapes.synchronize()

        def size(_dimension, _tag, x, y, *_):
            graded = min(reach / 150 + math.hypot(x - mx, y - my) / 3.5 for mx, my, reach in marks)
            return min(graded, 0.4 + abs(math.hypot(x, y) - radius) / 2 if radius else width)

        gmsh.model.mesh.setSizeCallback(size)
        gmsh.option.setNumber("Mesh.MeshSizeExtendFromBoundary", 0)
        gmsh.model.mesh.generate(2)
        tags, points, _ = gmsh.model.mesh.getNodes()
        order = np.argsort(tags)
        triangles = np.searchsorted(tags[order], gmsh.model.mesh.getElementsByType(2)[1])
        return points.reshape(-1, 3)[order, :2].T.copy(), triangles.reshape(-1, 3).T.copy()
    finally:
        gmsh.finalize()


def finite_element_k(*, left, right, radius, near, far, tips):
    """Return K by tip and load, from quadratic triangles and the J integral, with E = 1."""
    fem = pytest.importorskip("skfem")
    from skfem.helpers import ddot, sym_grad
    from skfem.models.elasticity import linear_elasticity, linear_stress

    mesh = fem.MeshTri(*_mesh(left, right, radius, tips))
    basis = fem.Basis(mesh, fem.ElementVector(fem.ElementTriP2()))
    lame = (0.3 / (1 - 0.3**2), 1 / 2.6)
    stiffness = linear_elasticity(*lame).assemble(basis)
    x, y = basis.doflocs
    along_y = np.isin(np.arange(basis.N), basis.split_indices()[1])
    uncracked = along_y & (y < 1e-9) & ((x > near - 1e-9) | (x < -far + 1e-9))
    held = np.append(np.flatnonzero(uncracked), basis.nodal_dofs[0, 0])
    top = basis.boundary(lambda at: at[1] > y.max() - 1e-9)
    tension = fem.LinearForm(lambda v, _: v[1]).assemble(top)
    force = 1.0 * (along_y & (np.hypot(x, y - radius) < 1e-6))

    def k_at(tip, reach, field):
        def j_density(w):
            dx, dy = w.x[0] - tip, w.x[1]
            distance = np.hypot(dx, dy)
            ring = np.clip((distance / reach - 0.1) / 0.9, 0, 1)
            slope = -30 * (ring * (1 - ring)) ** 2 / (0.9 * reach) * np.array([dx, dy]) / distance
            strain = sym_grad(w.u)
            stress = linear_stress(*lame)(strain)
            work = np.einsum("ij...,i...,j...->...", stress, w.u.grad[:, 0], slope)
            return work - ddot(stress, strain) / 2 * slope[0]

        return math.sqrt(2 * abs(fem.Functional(j_density).assemble(basis, u=field)))

    solutions = [fem.solve(*fem.condense(stiffness, load, D=held)) for load in (tension, force)]
    return [[k_at(*tip, basis.interpolate(u)) for u in solutions] for tip in tips]


@pytest.mark.parametrize(
    ("width", "distance", "radius", "near", "far"),
    [
        pytest.param(173, 37, 0, 35.5, 35.5, id="plain, close to the edge"),
        pytest.param(700, 41, 0, 30, 12, id="plain, uneven, in a wide plate"),
        pytest.param(80, 40, 13, 33, 33, id="a large hole in a narrow strip"),
        pytest.param(220, 45, 10, 43, 13, id="hole, uneven"),
        pytest.param(131, 29, 11.5, 11.55, 11.5, id="hole, one crack of 0.05 mm"),
    ],
)
def test_the_solver_agrees_with_finite_elements(width, distance, radius, near, far):
    tips = [(near, 0.8 * min(near - radius, distance - near))]
    if far > radius:
        tips.append((-far, 0.8 * min(far - radius, width - distance - far)))
    expected = finite_element_k(
        left=distance - width, right=distance, radius=radius, near=near, far=far, tips=tips
    )
    solved = Strip(width=width, edge_distance=distance, hole_radius=radius).tips(near, far)
    np.testing.assert_allclose(solved[: len(tips)], expected, rtol=5e-3)


@pytest.mark.parametrize("depth", [0.07, 0.5, 0.9])
def test_the_edge_formula_agrees_with_finite_elements(depth):
    size = 100 * depth
    tips = [(size - 5, 0.8 * min(size - 5, 100 - size))]
    ((k, _),) = finite_element_k(left=-5, right=95, radius=0, near=size - 5, far=9, tips=tips)
    assert edge_crack_factor(np.array(depth)) == pytest.approx(
        k / math.sqrt(math.pi * size), rel=8e-3
    )
