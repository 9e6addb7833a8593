"""The `joint` loading at the linear level, from a bridge file to a life."""

import copy
import subprocess
import sys

import meshio
import numpy as np
import pytest

from rivetwise import Contour, InputError
from rivetwise.core.cli.check import check
from rivetwise.plugins.frames.joints.declarations import JointSettings

pytestmark = pytest.mark.usefixtures("shared_runs")

END = {"width": 110, "thickness": 12, "material": "old"}
PATTERN = {"rows": 2, "pitch": 88, "end_distance": 44}


def worked(result):
    return result.loadings["axle"].calculation


def notes(loading, kind):
    return " ".join(note.text for note in loading.notes if note.kind == kind)


def reason(result):
    assert result.detail("J1").status == "not-assessed"
    return " ".join(finding.message for finding in result.detail("J1").findings)


def forces_on(loading, plate):
    """Return the listed forces on a cut, at the high end of the largest cycle."""
    listing = next(one for one in loading.listings if one.title.startswith("Forces on the cuts"))
    row = next(r for r in listing.rows if (r[0].value, r[1].value) == ("High", plate))
    return dict(zip(listing.columns, (cell.value for cell in row), strict=True))


def test_an_axle_gives_a_life_for_each_hole(assess, truss):
    result = assess(truss)
    loading, analysis = worked(result), result.detail("J1").analyses["initiation"]
    assert forces_on(loading, "post")["Fy"] == pytest.approx(79.2e3)
    assert forces_on(loading, "gusset")["Fy"] == pytest.approx(-79.2e3)
    assert loading.values["imbalance"].value < 1e-4
    assert loading.values["annual_cycles"].value == 365_000
    # Half of the force bears on the outer hole, where Frocht and Hill's factor is about 1.35,
    # and half passes it, where Howland's is 3.14.
    by_hand = 1.35 * 39.6e3 / (22 * 12) + 3.14 * 30
    assert loading.values["max_range"].value == pytest.approx(by_hand, rel=0.06)
    assert analysis.values["worst_group"].value == "hole 2 in post"
    assert analysis.values["worst_point"].value in ("90°, mid-thickness", "270°, mid-thickness")
    lives = analysis.calculation.listings[0].rows
    assert {(row[0].value, row[2].value) for row in lives} == {
        (f"hole {number} in {plate}", steel)
        for number in (1, 2)
        for plate, steel in (("post", "new"), ("gusset", "old"))
    }
    assert "one mesh only" in notes(loading, "unchecked")


def test_its_points_take_neubers_rule(assess, truss):
    result = assess(truss)
    values = result.detail("J1").analyses["initiation"].values
    product = values["local_stress_range"].value * values["local_strain_range"].value
    assert product == pytest.approx(worked(result).values["max_range"].value ** 2 / 210e3, rel=1e-3)


def test_other_traffic_and_other_rules_solve_nothing_again(assess, truss, monkeypatch):
    first = worked(assess(truss)).values["max_range"].value
    monkeypatch.setattr(subprocess, "Popen", None)
    truss["loadings"]["axle"]["vehicles"][0]["axles"] = ["39.6 kN"]
    truss["ruleset"] = {"extends": "papers", "loadings": {"traffic": {"dynamic_factor": 1.2}}}
    assert worked(assess(truss)).values["max_range"].value == pytest.approx(0.6 * first)


def test_the_dead_load_lifts_the_means(assess, truss):
    bare = worked(assess(truss)).spectrum
    truss["frames"]["truss"]["masses"] = {"B": "8.076 t"}  # as heavy as the axle
    laden = worked(assess(truss)).spectrum
    assert laden.max_range == pytest.approx(bare.max_range, rel=1e-3)
    assert laden.means == pytest.approx(bare.means + bare.max_range, rel=0.01)


def test_the_worse_way_takes_all_the_passages(assess, truss):
    lorry = {"axles": ["20 kN", "70 kN"], "spacings": ["3 m"], "repeats": "10/day"}
    truss["loadings"]["axle"]["vehicles"].append(lorry)
    for direction, rows in (("worse", 2), ("both", 4), ("backward", 2)):
        truss["loadings"]["axle"]["direction"] = direction
        loading = worked(assess(truss))
        assert loading.values["annual_passages"].value == pytest.approx(1010 * 365)
        assert len(loading.listings[0].rows) == rows


def test_the_linear_level_says_by_default_how_far_a_finer_mesh_moved_the_range(assess, truss):
    coarse = worked(assess(truss)).values
    del truss["loadings"]["axle"]["finer_mesh"]
    loading = worked(assess(truss))
    moved = loading.values["max_range"].value / coarse["max_range"].value - 1
    assert loading.values["mesh_change"].value == pytest.approx(moved, abs=1e-6)
    assert 0 < abs(moved) < 0.02
    assert loading.values["elements"].value > 2 * coarse["elements"].value
    assert "one mesh" not in notes(loading, "unchecked")


@pytest.mark.parametrize("level", ["linear", "nonlinear"])
@pytest.mark.parametrize("stated", [True, False])
def test_a_stated_finer_mesh_holds_at_either_level(truss, level, stated):
    given = truss["loadings"]["axle"] | {"level": level, "finer_mesh": stated}
    del given["type"]
    assert JointSettings.model_validate(given).checks_mesh is stated
    del given["finer_mesh"]
    assert JointSettings.model_validate(given).checks_mesh is (level == "linear")


def test_a_cramped_hole_asks_for_the_finer_mesh(assess, truss):
    assert not notes(worked(assess(truss)), "warning")
    post(truss)["width"] = 50
    assert "set finer_mesh" in notes(worked(assess(truss)), "warning")


def test_a_slow_run_in_time_gives_the_static_range(assess, truss):
    truss["frames"]["truss"]["masses"] = {"B": "1 t"}
    static = worked(assess(truss)).values["max_range"].value
    truss["loadings"]["axle"] |= {"transient": {"damping": "5 %"}, "line_speed": "2 km/h"}
    loading = worked(assess(truss))
    assert loading.values["max_range"].value == pytest.approx(static, rel=0.005)
    assert loading.working[0].result.unit == "Hz"


def post_with_an_arm(length):
    section = {"area": "1320 mm^2", "iy": "1e6 mm^4", "iz": "1e6 mm^4", "j": "1e6 mm^4"}
    beam = {"type": "beam", "section": "flat", "material": "old"}
    ends = {"post": "BD", "arm": "AB", "stay": "CD"}
    return {
        "length_unit": "m",
        "nodes": {"A": [0, length, 0], "B": [0, 0, 0], "C": [3, 0, 0], "D": [0, 0, 3]},
        "sections": {"flat": section},
        "members": {name: beam | {"nodes": list(nodes)} for name, nodes in ends.items()},
        "supports": {"D": ["x", "y", "z", "rx", "ry", "rz"]},
        "tracks": {"lane": {"nodes": ["C", "A"], "transfer": "nodes"}},
    }


def test_forces_out_of_the_plane_are_carried_or_owned_up_to(assess, truss):
    """The axle hangs 10 mm beside the post, which bends its plate by 6M/bt² = 300 MPa."""
    truss["frames"]["truss"] = post_with_an_arm(0.01)
    bent = worked(assess(truss))
    truss["joints"]["hanger"]["forces"] = "in-plane"
    flat = worked(assess(truss))
    assert abs(forces_on(bent, "post")["Mx"]) == pytest.approx(0.792)
    assert (bent.values["holes"].value, flat.values["holes"].value) == (6, 4)
    assert bent.values["max_range"].value > 1.5 * flat.values["max_range"].value
    assert "left out. They stress a member's plate by up to 300 MPa" in notes(flat, "assumption")


def test_a_joint_whose_every_force_is_left_out_does_not_last_for_ever(assess, truss):
    """A support takes the axle's weight, so the post is only bent out of its plane."""
    truss["frames"]["truss"] = frame = post_with_an_arm(1)
    frame["supports"]["B"], frame["tracks"]["lane"]["nodes"] = ["z"], ["B", "A"]
    truss["joints"]["hanger"]["forces"] = "in-plane"
    assert "puts no force on the joint" in reason(assess(truss))


def test_a_splice_takes_its_share_of_its_members_force(assess, truss):
    joint = truss["joints"]["hanger"]
    covers = {"count": 2, "thickness": 10, "material": "old"}
    del joint["gusset"]
    joint["share"] = 0.5
    joint["splice"] = {"member": "AD", "plate": END, "pattern": PATTERN, "covers": covers}
    listing = worked(assess(truss)).listings[-2]
    struts = [row[2].value for row in listing.rows if row[1].value == "second plate"]
    assert sorted(struts) == pytest.approx([-0.5 * 79.2e3 * 5 / 6, 0], abs=1)


@pytest.fixture
def apex(truss):
    """The three members that meet at D, on a gusset that nothing else holds."""
    end = END | {"start": 130, "pattern": PATTERN}
    members = dict.fromkeys(("AD", "DC", "post"), end)
    gusset = {"node": "D", "count": 2, "thickness": 10, "material": "old", "members": members}
    truss["joints"]["hanger"]["gusset"] = copy.deepcopy(gusset)
    return truss


def test_members_at_a_free_gusset_balance_one_another(assess, apex):
    loading = worked(assess(apex))
    pushed = 79.2e3 * 5 / 6
    assert forces_on(loading, "post")["Fy"] == pytest.approx(-79.2e3)
    for name, side in (("AD", 1), ("DC", -1)):
        forces = forces_on(loading, name)
        expected = (side * 0.8 * pushed, 0.6 * pushed, 0)
        assert (forces["Fx"], forces["Fy"], forces["Mz"]) == pytest.approx(expected, abs=1)
    assert loading.values["worst_hole"].value == "hole 6 in post"
    assert loading.values["holes"].value == 12


def test_a_member_left_off_a_free_gusset_is_noticed(assess, apex):
    del apex["joints"]["hanger"]["gusset"]["members"]["DC"]
    assert "out of balance" in reason(assess(apex))


def test_a_heavy_dead_load_does_not_hide_traffic_that_a_free_gusset_misses(assess, apex):
    """An axle stands on D itself, beside a hundred times its weight that comes up the post."""
    frame = apex["frames"]["truss"]
    frame["masses"], frame["tracks"]["lane"]["nodes"] = {"B": "800 t"}, ["A", "D", "C"]
    assert "out of balance" in reason(assess(apex))


def test_a_gusset_that_needs_gmsh_says_how_to_get_it(assess, apex, monkeypatch):
    monkeypatch.setitem(sys.modules, "gmsh", None)
    assert 'pip install "rivetwise[fe]"' in reason(assess(apex))


def test_paraview_gets_the_mesh_and_the_range(assess, truss, tmp_path):
    loading = worked(assess(truss))
    (path,) = (tmp_path / ".rivetwise" / "paraview").iterdir()
    grid = meshio.read(path)
    assert path.name in notes(loading, "note")
    assert len(grid.cells_dict["hexahedron20"]) == loading.values["elements"].value
    far = np.abs(grid.points[:, 1] - 450) < 60
    assert grid.point_data["stress_high"][far, 1] == pytest.approx(60, rel=0.01)
    contour = next(figure for figure in loading.figures() if isinstance(figure, Contour))
    assert contour.values.max() == pytest.approx(loading.values["max_range"].value, rel=0.1)


def test_nothing_that_is_typed_reaches_the_solver(assess, truss, tmp_path, monkeypatch):
    plain = worked(assess(truss)).values["max_range"]
    sly = "x\n*INCLUDE,INPUT=../y"
    truss["materials"][sly] = truss["materials"].pop("new")
    gusset, members = truss["joints"]["hanger"]["gusset"], truss["frames"]["truss"]["members"]
    members[sly] = members.pop("post")
    gusset["members"] = {sly: gusset["members"]["post"] | {"material": sly}}
    truss["joints"][f"../{sly}"] = truss["joints"].pop("hanger")
    truss["loadings"]["axle"]["joint"] = f"../{sly}"
    monkeypatch.setattr(subprocess, "Popen", None)  # The same input is found in the cache.
    assert worked(assess(truss)).values["max_range"] == plain
    assert len(list((tmp_path / ".rivetwise" / "paraview").iterdir())) == 2


def test_without_the_solver_the_other_details_are_assessed(assess, truss, monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("RIVETWISE_CCX", raising=False)
    truss["loadings"]["gauge"] = {"type": "history", "values": [0, 20, 0], "repeats": "1/day"}
    notch = {"id": "N", "kind": "notch", "material": "old", "loading": "gauge", "notch_factor": 3}
    truss["details"].append(notch)
    result = assess(truss)
    assert "apt install calculix-ccx" in reason(result)
    assert result.detail("N").status == "pass"


def test_a_solver_that_runs_out_of_time_leaves_its_log(assess, truss, tmp_path):
    truss["joints"]["hanger"]["gusset"]["thickness"] = 11
    truss["loadings"]["axle"]["time_limit"] = "0.01 s"
    text = reason(assess(truss))
    assert "`time_limit` of 0.01 s" in text
    assert (tmp_path / text.split("Its log is ")[1].split()[0]).exists()


def post(bridge):
    return bridge["joints"]["hanger"]["gusset"]["members"]["post"]


def gusset(bridge):
    return bridge["joints"]["hanger"]["gusset"]


@pytest.mark.parametrize(
    ("part", "change", "message"),
    [
        (post, {"stub": 300}, "at least 4 depths long: 440 mm"),
        (post, {"width": 40}, "rivet 1 is 20 mm inside the edge of post"),
        (post, {"start": 80}, "rivet 2 is 36 mm outside the edge of gusset"),
        (post, {"pattern": PATTERN | {"pitch": 30}}, "30 mm apart, but need 44 mm"),
        (post, {"pattern": {"end_distance": 44}}, "one rivet is a hinge"),
        (post, {"material": "neww"}, r"joints.hanger: gusset.members.post.material: .*'new'"),
        (gusset, {"node": "A"}, r"yaml:\d+: joints.hanger: gusset.members: post doesn't end at A"),
        (gusset, {"node": "Z"}, r"yaml:\d+: joints.hanger: gusset.node: "),
        (gusset, {"fixed_edge": [[-55, -44], [55, 176]]}, "gusset.fixed_edge: give two neighbour"),
        (lambda bridge: bridge["loadings"]["axle"], {"joint": "hangar"}, "Did you mean 'hanger'"),
        (lambda bridge: bridge["loadings"]["axle"], {"solver": "/bin/true"}, "unknown field"),
        (
            lambda bridge: bridge["loadings"]["axle"],
            {"vehicles": [{"name": "en1991-2/lm71", "repeats": "1/day"}]},
            "never act together",
        ),
    ],
)
def test_bad_input_names_its_place(assess, truss, part, change, message):
    part(truss).update(change)
    with pytest.raises(InputError, match=message):
        assess(truss)


def test_check_finds_wrong_sizes_and_says_that_it_solved_nothing(truss, write_bridge, capsys):
    check(str(path := write_bridge(truss)))
    printed = capsys.readouterr()
    assert "'axle' was checked but not solved" in printed.out
    assert not printed.err
    assert not (path.parent / ".rivetwise" / "paraview").exists()
    post(truss)["width"] = 40
    with pytest.raises(InputError, match="rivet 1 is 20 mm inside the edge of post"):
        check(str(write_bridge(truss)))


def test_the_nonlinear_level_assumes_no_clamping(assess, truss):
    del truss["joints"]["hanger"]["rivets"]["clamping"]
    truss["loadings"]["axle"]["level"] = "nonlinear"
    with pytest.raises(InputError, match=r"rivets\.clamping: missing"):
        assess(truss)
