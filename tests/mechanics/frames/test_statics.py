"""Against the closed forms of beam theory, and against equilibrium."""

from itertools import combinations, pairwise

import numpy as np
import pytest

from rivetwise.mechanics import OutOfRange
from rivetwise.mechanics.frames import frame_passage
from rivetwise.mechanics.moving_loads import AxleLoads

E, G, GRAVITY = 200e3, 200e3 / 2.6, 9806.65
L, INERTIA, W = 20e3, 4e10, 5e7
FIXED = "x y z rx ry rz"
SPACE = {"area": 1e4, "iy": 3e8, "iz": 1e8, "j": 5e7, "wy": 2e6, "wz": 1e6}


def line_of(effect):
    line = effect.influence(effect.frame.main)
    return line.positions, line.ordinates


def at(effect, place):
    places, ordinates = line_of(effect)
    return np.array([np.interp(place, places, column) for column in ordinates.T]).squeeze()


@pytest.mark.parametrize("share", [0.5, 0.137])
def test_a_simple_span_has_a_triangular_line(span, share):
    places, line = line_of(span().stress("A-B", share, "bottom"))
    moment = np.minimum(places * (1 - share), share * (L - places))
    np.testing.assert_allclose(line[:, 0] * W, moment, atol=1e-3)


def test_the_top_fibre_has_its_own_modulus_and_the_other_sign(span):
    assert at(span(wy_top=8e7).stress("A-B", 0.5, "top"), L / 2) == pytest.approx(-L / 4 / 8e7)


def test_two_spans_follow_the_equation_of_three_moments(build):
    nodes = {"A": [0, 0, 0], "B": [L, 0, 0], "C": [2 * L, 0, 0]}
    girder = {"area": 9e4, "iy": INERTIA, "wy": W}
    frame = build(nodes, "A-B C-B", {"A": "x z", "B": "z", "C": "z"}, girder, "ABC", plane=True)
    places = np.linspace(0, 2 * L, 333)
    x = np.minimum(places, 2 * L - places)
    hogging = x * (L**2 - x**2) / (4 * L**2)
    for member in ("A-B", "C-B"):
        line = at(frame.stress(member, 1, "top"), places) * W
        np.testing.assert_allclose(line, hogging, atol=1e-3 * hogging.max())


@pytest.mark.parametrize("shear_area", [None, 2e3])
def test_shear_deformation_relieves_a_propped_cantilever(span, shear_area):
    frame = span({"A": "x z ry", "B": "z"}, shear_area=shear_area)
    shear = 1 / (G * shear_area) if shear_area else 0
    prop = (5 * L**3 / (48 * E * INERTIA) + shear * L / 2) / (L**3 / (3 * E * INERTIA) + shear * L)
    assert at(frame.stress("A-B", 0, "top"), L / 2) * W == pytest.approx(L / 2 - prop * L)


@pytest.mark.parametrize(
    ("member", "live", "dead"),
    [
        ({}, 1 / 8, 1 / 24),
        ({"release_end": ("ry",)}, 5 / 32, 1 / 16),
        ({"release_start": ("ry",), "release_end": ("ry",)}, 1 / 4, 1 / 8),
    ],
)
def test_releases_take_a_clamped_beam_to_a_simple_one(span, member, live, dead):
    stress = span({"A": "x z ry", "B": "z ry"}, member, mass=2.5e-3).stress("A-B", 0.5, "bottom")
    assert at(stress, L / 2) * W == pytest.approx(live * L)
    assert stress.dead * W == pytest.approx([dead * 2.5e-3 * GRAVITY * L**2])


def test_shear_jumps_by_the_whole_load_at_its_section(span):
    places, forces = line_of(span().forces("A", [("A-B", 5e3)]))
    assert forces[places == 5e3, 2] == pytest.approx([0.25, -0.75])


def test_a_bent_cantilever_is_twisted(build):
    nodes = {"A": [0, 0, 0], "B": [3e3, 0, 0], "C": [3e3, 2e3, 0]}
    frame = build(nodes, "A-B B-C", {"A": FIXED}, SPACE, "BC")
    forces = at(frame.forces("A", [("A-B", 500)]), 1500)
    assert forces == pytest.approx([0, 0, -1, -1500, 2500, 0], abs=1e-6)


def test_a_section_laid_on_its_side_bends_about_its_weak_axis(build):
    nodes = {"A": [0, 0, 0], "B": [4e3, 0, 0]}
    frame = build(nodes, {"A-B": {"up": [0, 1, 0]}}, {"A": FIXED}, SPACE, "AB")
    # Its top faces y, so its left faces down.
    assert at(frame.stress("A-B", 0, "top-left"), 3e3) == pytest.approx(-3e3 / SPACE["wz"])


def test_crossing_beams_of_a_grillage_share_a_load_by_their_stiffness(build):
    nodes = {"O": [0, 0, 0], "W": [-4e3, 0, 0], "E": [4e3, 0, 0]}
    nodes |= {"S": [0, -2e3, 0], "N": [0, 2e3, 0]}
    frame = build(nodes, "W-O O-E S-O O-N", dict.fromkeys("WESN", "x y z"), SPACE, "WOE")
    assert at(frame.stress("W-O", 1, "bottom"), 4e3) * SPACE["wy"] == pytest.approx(2e3 / 9)


def test_wheel_lines_take_their_shares_and_a_skew_one_is_met_later(build):
    nodes = {"A": [0, 0, 0], "B": [8e3, 0, 0], "C": [1e3, 2e3, 0], "D": [9e3, 2e3, 0]}
    supports = {"A": "x y z rx", "B": "y z", "C": "x y z rx", "D": "y z"}
    frame = build(nodes, "A-B C-D", supports, SPACE, "AB", "CD", shares=[0.6, 0.4])
    assert at(frame.stress("A-B", 0.5, "bottom"), 4e3) * SPACE["wy"] == pytest.approx(0.6 * 2e3)
    assert at(frame.stress("C-D", 0.5, "bottom"), 5e3) * SPACE["wy"] == pytest.approx(0.4 * 2e3)


@pytest.mark.parametrize("seed", range(6))
def test_the_cuts_round_a_joint_balance_the_load_and_the_weight_between_them(build, seed):
    random = np.random.default_rng(seed)
    places = random.uniform(-2e3, 2e3, (5, 3)) + np.outer(range(5), [9e3, 0, 0])
    nodes = dict(zip("ABCDE", places.tolist(), strict=True))
    choices = [{}, {"release_end": ("ry",)}, {"release_start": ("rz", "rx")}, {"up": [0, 1, 1]}]
    members = {f"{a}-{b}": choices[random.integers(4)] for a, b in combinations(nodes, 2)}
    section = SPACE | {"shear_area": 900, "shear_area_y": 500, "mass": 1e-4}
    frame = build(nodes, members, {"A": FIXED, "E": FIXED}, section, "BCD")
    stubs = [frame.member(name) for name in members if "C" in name]
    arms = np.array([1e3 * one.axes[0] * (1 if one.start == "C" else -1) for one in stubs])
    effect = frame.forces("C", [(one.name, 1e3) for one in stubs])

    def about_joint(forces):
        forces = forces.reshape(-1, 6)
        return np.append(
            forces[:, :3].sum(0), (forces[:, 3:] + np.cross(arms, forces[:, :3])).sum(0)
        )

    weight = np.array([0, 0, 1e-4 * GRAVITY * 1e3])
    expected = np.append(4 * weight, np.cross(arms / 2, weight).sum(0))
    np.testing.assert_allclose(about_joint(effect.dead), expected, atol=1e-3)
    on_stub = np.array([frame.member("B-C").length + 400])
    live = effect.taut(frame.main.unit_loads(on_stub, np.ones(1)))
    moment = np.cross(400 * frame.member("C-D").axes[0], [0, 0, 1])
    np.testing.assert_allclose(about_joint(live), [0, 0, 1, *moment], atol=1e-2)


def truss(build, diagonals, **more):
    """Three panels of 4 m, 3 m high. The middle one takes the given diagonals."""
    nodes = {name: [4e3 * i, 0, 0] for i, name in enumerate("ABCD")}
    nodes |= {"E": [4e3, 0, 3e3], "F": [8e3, 0, 3e3]}
    bars = ["A-B", "B-C", "C-D", "A-E", "E-F", "F-D", "B-E", "C-F"]
    members = {name: {"bar": True} for name in bars}
    members |= {name: {"bar": True} | own for name, own in diagonals.items()}
    more.setdefault("plane", True)
    supports = {"A": "x z", "D": "z"}
    return build(nodes, members, supports, {"area": 1e3}, "ABCD", direct=False, **more)


def test_a_diagonal_carries_its_panels_shear(build):
    line = at(truss(build, {"E-C": {}}).stress("E-C"), [4e3, 6e3, 8e3]) * 1e3
    assert line == pytest.approx([-5 / 9, 0, 5 / 9])


def test_counters_take_turns_to_carry_the_shear(build):
    slender = {"tension_only": True}
    frame = truss(build, {"E-C": slender, "B-F": slender}, masses={"B": 0.1, "C": 0.1})
    wheels = frame.main.wheels(np.array([[4e3], [8e3]]), np.ones(2), np.array([9e4]))
    for member, expected in (("E-C", [0, 50]), ("B-F", [50, 0])):
        effect = frame.stress(member)
        stresses = effect.dead + effect.under(wheels)
        assert stresses[:, 0] == pytest.approx(expected, abs=1e-4)


def test_a_lone_diagonal_that_goes_slack_leaves_a_mechanism(build):
    frame = truss(build, {"E-C": {"tension_only": True}}, masses={"C": 1.0})
    effect = frame.stress("B-C")
    wheels = frame.main.wheels(np.array([[4e3]]), np.ones(1), np.array([9e4]))
    with pytest.raises(OutOfRange, match="'E-C' goes slack"):
        effect.under(wheels)


def test_a_flat_truss_in_space_is_told_to_be_plane(build):
    with pytest.raises(ValueError, match=r"can move in y.*plane: true"):
        _ = truss(build, {"E-C": {}}, plane=False).statics


@pytest.mark.parametrize(
    ("supports", "member", "words"),
    [
        ({"A": "z", "B": "z"}, {}, "can move in x"),
        ({"A": "x z ry"}, {"release_start": ("ry",)}, "node 'B' can move in z"),
    ],
)
def test_a_loose_beam_is_refused(span, supports, member, words):
    with pytest.raises(ValueError, match=words):
        _ = span(supports, member).statics


def test_a_beam_that_can_spin_is_refused(build):
    nodes = {"A": [0, 0, 0], "B": [4e3, 0, 0]}
    with pytest.raises(ValueError, match="can turn in rx"):
        _ = build(nodes, "A-B", {"A": "x y z", "B": "y z"}, SPACE, "AB").statics


def test_a_long_slender_chain_of_beams_is_no_mechanism(build):
    nodes = {f"N{i}": [200.0 * i, 0, 0] for i in range(501)}
    members = " ".join(f"{a}-{b}" for a, b in pairwise(nodes))
    frame = build(nodes, members, {"N0": "x z", "N500": "z"}, SPACE, list(nodes), plane=True)
    assert at(frame.stress("N249-N250", 1, "bottom"), 50e3) * SPACE["wy"] == pytest.approx(
        25e3, 1e-5
    )


def test_a_simple_support_has_no_dead_stress_not_even_of_rounding(span):
    assert span(mass=2.5e-3).stress("A-B", 1, "bottom").dead.tolist() == [0]


def test_two_axles_give_the_largest_moment_of_statics(span):
    """With one at midspan and the other a away, it is P (L − a) / 2."""
    frame, pair = span(), AxleLoads(axles=[1e5, 1e5], spacings=[2e3])
    history = frame_passage(frame.stress("A-B", 0.5, "bottom"), frame.main, pair)
    assert history.range * W == pytest.approx(1e5 * (L - 2e3) / 2)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"iy": None}, "needs iy"),
        ({"member": {"tension_only": True}}, "must be a bar"),
        ({"supports": {"A": "x z", "B": "Z"}}, "must be some of"),
    ],
)
def test_what_would_silently_be_another_frame_is_refused(span, given, words):
    with pytest.raises(ValueError, match=words):
        span(**given)
