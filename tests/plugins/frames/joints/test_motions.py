"""Joints that take the frame's motions, in place of its forces."""

import numpy as np
import pytest

from rivetwise import InputError, NotAssessable
from rivetwise.plugins.frames.joints import loading, motions
from rivetwise.plugins.frames.joints.plan import Density

pytestmark = pytest.mark.usefixtures("shared_runs")

PLATE = {"width": 110, "thickness": 12, "material": "old"}
PATTERN = {"rows": 2, "pitch": 88, "end_distance": 44}
FLAT = {"area": "1320 mm^2", "iy": "1331000 mm^4"}
FIXED = ["x", "y", "z", "rx", "ry", "rz"]


@pytest.fixture
def hung(truss):
    """The axle of 79.2 kN hangs on the post alone, which is a beam with the plate's section."""
    beam = {"type": "beam", "section": "flat", "material": "new"}
    truss["frames"]["truss"] |= {
        "nodes": {"A": [-4, 0, 0], "B": [0, 0, 0], "C": [4, 0, 0], "D": [0, 0, 3]},
        "sections": {"flat": dict(FLAT)},
        "members": {
            "AB": beam | {"nodes": ["A", "B"], "type": "bar"},
            "BC": beam | {"nodes": ["B", "C"], "type": "bar"},
            "post": beam | {"nodes": ["B", "D"]},
        },
        "supports": {"A": ["x", "z"], "C": ["x", "z"], "D": ["x", "z"]},
    }
    truss["loadings"]["axle"] |= {"driven_by": "motions", "force_tolerance": "100 %"}
    return truss


def worked(result):
    return result.loadings["axle"].calculation


def pull(loading, cut):
    listing = next(one for one in loading.listings if one.title.startswith("Forces on the cuts"))
    row = next(r for r in listing.rows if (r[0].value, r[1].value) == ("High", cut))
    return float(np.hypot(row[2].value, row[3].value))


def test_a_long_plate_takes_the_force_that_its_stretch_asks_for(assess, hung):
    """With stubs of 20 m the rivets hardly count, so N = E A ε, with the frame's ε."""
    joint = hung["joints"]["hanger"]
    del joint["gusset"]
    covers = {"count": 2, "thickness": 10, "material": "old"}
    plate = PLATE | {"stub": 20_000}
    joint["splice"] = {"member": "post", "plate": plate, "pattern": PATTERN, "covers": covers}
    joint["share"] = 0.25
    hung["frames"]["truss"]["sections"]["flat"]["area"] = "6600 mm^2"
    hung["materials"]["new"]["modulus"] = 210e3
    found = worked(assess(hung))
    force = 195.8e3 * 1320 * 79.2e3 / (210e3 * 6600)
    assert pull(found, "second plate") == pytest.approx(force, rel=0.01)
    assert pull(found, "second plate, in the frame") == pytest.approx(0.25 * 79.2e3)
    assert found.values["force_difference"].value == pytest.approx(1 - force / 19.8e3, abs=0.01)


def test_a_soft_joint_sheds_force_and_is_refused_unless_that_is_accepted(assess, hung):
    found = worked(assess(hung))
    kept = pull(found, "post") / 79.2e3
    assert found.values["force_difference"].value == pytest.approx(1 - kept, abs=1e-3)
    assert "differ from the frame's" in next(n.text for n in found.notes if n.kind == "warning")
    by_forces, by_motions = (cell.value for cell in found.listings[-1].rows[0][-2:])
    assert by_motions == pytest.approx(kept * by_forces, rel=1e-3)
    hung["loadings"]["axle"]["force_tolerance"] = 0.9 * (1 - kept)
    detail = assess(hung).detail("J1")
    assert detail.status == "not-assessed"
    assert "give longer stubs" in detail.findings[0].message


def test_the_nonlinear_level_is_stretched_as_far_as_the_frames_member(assess, hung, monkeypatch):
    hung["loadings"]["axle"]["vehicles"][0]["axles"] = ["10 kN"]
    monkeypatch.setattr(loading, "CONTACT_MESHES", [Density(16, rings=2, layers=2, size=3.0)])
    hung["loadings"]["axle"]["level"] = "nonlinear"
    solved = []
    stepped = loading.levels.stepped
    monkeypatch.setattr(
        loading.levels, "stepped", lambda *a, **k: solved.append(stepped(*a, **k)) or solved[0]
    )
    found = worked(assess(hung))
    (solution,) = solved
    cut = solution.solid.nodes[:, 1] > 659.9
    stretch = solution.fields(0, 1)["displacement"][: len(cut)][cut, 1]
    assert stretch == pytest.approx(10e3 * 660 / (210e3 * 1320), rel=1e-3)
    assert found.values["imbalance"].value < 0.002
    # Friction holds at this load, and the two gussets make the joint stiffer than the post.
    taken = np.ptp(solution.loads[0][:, 1, 1]) / 10e3
    assert 0 < taken - 1 == pytest.approx(found.values["force_difference"].value, abs=0.002)


def test_the_motions_are_those_of_the_frames_own_nodes_at_the_cuts(assess, truss, monkeypatch):
    """Three members meet at O, and the frame has a node at each one's cut, 900 mm out."""
    ways = {"a": (0.6, 0.8, 0), "b": (-0.36, -0.48, 0.8), "c": (-0.36, -0.48, -0.8)}
    nodes, members = {"O": [0, 0, 0], "E": [3, 0, 0]}, {"arm": {"nodes": ["E", "a2"]}}
    for name, way in ways.items():
        nodes |= {f"{name}{n}": (np.array(way) * far).tolist() for n, far in ((1, 0.9), (2, 3))}
        members[name] = {"nodes": ["O", f"{name}1"][:: -1 if name == "b" else 1]}
        members[f"{name} beyond"] = {"nodes": [f"{name}1", f"{name}2"]}
    beam = {"type": "beam", "section": "flat", "material": "old"}
    section = FLAT | {"iz": "4e5 mm^4", "j": "2e5 mm^4", "shear_area": "300 mm^2"}
    truss["frames"]["truss"] = {
        "length_unit": "m",
        "nodes": nodes,
        "sections": {"flat": section},
        "members": {name: beam | own for name, own in members.items()},
        "supports": {"b2": FIXED, "c2": FIXED},
        "tracks": {"lane": {"nodes": ["a2", "E"], "transfer": "nodes"}},
    }
    end = PLATE | {"start": 130, "pattern": PATTERN, "stub": 900 - 130 - 176 - 44}
    gusset = {"node": "O", "thickness": 10, "material": "old", "members": dict.fromkeys(ways, end)}
    truss["joints"]["hanger"]["gusset"] = gusset
    seen = []

    def stop_before_solving(placed, _):
        seen.append(placed)
        raise NotAssessable

    monkeypatch.setattr(loading, "make_histories", stop_before_solving)
    assess(truss)
    (placed,) = seen
    frame, turn = placed.frame, np.kron(np.eye(2), placed.axes)
    wheels = frame.named_track(None).unit_loads(frame.named_track(None).corners[-1:], -np.ones(1))
    moved = frame.statics.solve(wheels.nodal(frame.statics).toarray()).reshape(-1, 6)
    at_cuts = moved[[list(nodes).index(f"{name}1") for name in ways]] @ turn.T
    arms = (np.array(list(ways.values())) - ways["a"]) * 900 @ placed.axes.T
    expected = at_cuts - at_cuts[0] - np.pad(np.cross(at_cuts[0, 3:], arms), ((0, 0), (0, 3)))
    loads = placed.loads(placed.member_forces(placed.effect.under(wheels)))
    assert np.abs(expected[1:]).min() > 1e-9
    assert motions.frame_motions(placed, loads)[0] == pytest.approx(expected, rel=1e-5, abs=1e-14)


def test_a_pinned_member_has_no_motions_for_a_gusset(assess, truss):
    truss["loadings"]["axle"]["driven_by"] = "motions"
    with pytest.raises(
        InputError, match="driven_by: in the frame, post is pinned or released at B"
    ):
        assess(truss)
