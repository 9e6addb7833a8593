import subprocess

import numpy as np
import pytest

from rivetwise import InputError

LONG = """Step,Hole,Angle,Hoop stress [MPa]
1,A,0,10
1,A,90,100
1,B,90,60
2,A,0,-5
2,A,90,-40
2,B,90,20
"""


def ranges(loading):
    return {point.name: point.spectrum.max_range for point in loading.points}


def test_a_long_table_gives_each_hole_and_angle_its_passage_from_zero(load):
    loading = load(LONG)
    assert ranges(loading) == {"A, 0°": 15, "A, 90°": 140, "B, 90°": 60}
    assert loading.spectrum.annual_cycles == 1000
    assert loading.values["most_stressed"].value == "A, 90°"
    assert loading.dead_stress is None


def test_a_column_of_remarks_and_the_spelling_of_an_angle_change_nothing(load):
    table = (
        LONG.replace("\n", ",fine\n").replace("],fine", "],Remarks").replace("2,A,90", "2,A,9e1")
    )
    assert ranges(load(table)) == ranges(load(LONG))


def test_steps_that_hold_the_dead_load_are_not_taken_to_zero(load):
    loading = load(LONG, dead_load="included")
    assert ranges(loading)["B, 90°"] == 40
    assert loading.points[2].spectrum.means.tolist() == [40]
    assert loading.dead_stress == 0


@pytest.mark.parametrize(
    "files",
    [
        "Time [s];P1 [ksi];P2 [ksi]\n0,1;10;1\n0,2;-5;2\n0,3;4;3\n0,4;2;1\n",
        "node,step,s [ksi]\nP1,10,2\nP1,3,4\nP1,1,10\nP1,2,-5\nP2,1,1\nP2,2,1\nP2,3,1\nP2,10,1\n",
        {
            f"out-{step}.txt": f"Node Number\tX (mm)\tNormal Stress (ksi)\n7\t0\t{s}\n8\t5\t1\n"
            for step, s in ((8, 10), (9, -5), (10, 4), (11, 2))
        },
    ],
    ids=["a column a point", "rows out of order", "a file a step"],
)
def test_each_layout_keeps_the_order_of_the_steps(load, files):
    assert sorted(load(files).spectrum.ranges) == pytest.approx([4 * 6.894757, 15 * 6.894757])


def test_first_step_leaves_out_the_clamping(load):
    table = "step,P [MPa]\n1,-300\n2,20\n3,90\n"
    assert load(table, dead_load="included", first_step=2).spectrum.max_range == 70


def test_one_point_can_be_a_period_of_another_loading(load):
    assert not load("step,P [MPa]\n1,90\n2,20\n").points


def ansys(step, rows, item="S"):
    names = "  ".join(item + axes for axes in ("X", "Y", "Z", "XY", "YZ", "XZ"))
    page = (
        f"  ***** POST1 NODAL LISTING *****\n  LOAD STEP= {step}  SUBSTEP= 1\n    NODE  {names}\n"
    )
    pages = "\n".join(page + row + "\n" for row in rows)
    foot = "\n MAXIMUM VALUES\n NODE  1  1  1  1  1  1\n VALUE  9.0 9.0 9.0 9.0 9.0 9.0\n"
    return f" PRINT {item}    NODAL SOLUTION PER NODE\n\n{pages}{foot}"


def test_an_ansys_listing_is_read_across_its_pages_and_run_together_numbers(load):
    text = ansys(
        1, ["  4  0.10000E+009 0.0000 0.0000 0.0000 0.0 0.0", "  9  0. 0. 0. 3.0E+07 0. 0."]
    )
    text += ansys(2, ["  4 -0.50000E+008-0.10000E+006 0.0 0.0 0.0 0.0", "  9  0. 0. 0. 0. 0. 0."])
    assert ranges(load(text, unit="Pa")) == pytest.approx({"node 4": 150, "node 9": 30})


def test_a_shells_two_faces_are_two_points_and_not_two_steps(load):
    text = ansys(1, ["  4  50.0 0. 0. 0. 0. 0.", "  4  -30.0 0. 0. 0. 0. 0."])
    assert ranges(load(text, unit="MPa")) == pytest.approx({"node 4": 50, "node 4, entry 2": 30})


def test_an_angle_of_shear_is_halved_to_make_the_strain_tensor(load):
    text = ansys(1, ["  4  0. 0. 0. 0.1E-02 0. 0."], "EPTO")
    (point,) = load(text, unit="strain", modulus="200 GPa", basis="local").points
    assert (point.quantity, point.spectrum.max_range) == ("strain", pytest.approx(5e-4))


def abaqus(frame, first, second):
    return f"""{"*" * 80}
Field Output Report, written Mon Jun 01 10:00:00 2026

   ODB: joint.odb
   Step: Truck
   Frame: Increment      {frame}: Step Time =    {frame}.000

Field Output reported at nodes for part: GUSSET-1

            Node         S.Mises S.Max. Principal           S.S11
           Label          @Loc 1          @Loc 1          @Loc 1
-----------------------------------------------------------------
              11         999.000         999.000     {first}
              12         999.000         999.000     {second}

  Minimum                     0.              0.              0.
      At Node                 11              11              11
"""


def test_abaqus_reports_that_are_appended_are_steps(load):
    text = abaqus(1, "120.E+00", "-220.352E-03") + abaqus(2, "-30.", "0.")
    groups = {"hole 1": {"points": ["11-12"]}}
    found = ranges(load(text.replace("\n", "\r\n"), unit="MPa", component="S11", groups=groups))
    assert found == pytest.approx({"hole 1, node 11": 150, "hole 1, node 12": 0.220352})


@pytest.fixture(scope="module")
def frd(tmp_path_factory):
    """A unit cube that CalculiX pulls, then pushes, along a line at 30° to x."""
    folder, turn = tmp_path_factory.mktemp("calculix"), np.radians(30)
    axes = np.array([[np.cos(turn), np.sin(turn), 0], [-np.sin(turn), np.cos(turn), 0], [0, 0, 1]])
    corners = [(x, y, z) for z in (0, 1) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))]
    lines = ["*NODE,NSET=NALL"]
    lines += [f"{i},{x:.9f},{y:.9f},{z}" for i, (x, y, z) in enumerate(corners @ axes, 1)]
    lines += ["*ELEMENT,TYPE=C3D8,ELSET=EALL", "1,1,2,3,4,5,6,7,8", "*MATERIAL,NAME=M"]
    lines += ["*ELASTIC", "200000,0.3", "*SOLID SECTION,ELSET=EALL,MATERIAL=M"]
    lines += ["*BOUNDARY", "1,1,3", "2,2,3", "4,3,3"]
    for stress in (120, -45):
        lines += ["*STEP", "*STATIC", "*DLOAD", f"1,P4,{-stress}", f"1,P6,{-stress}"]
        lines += ["*NODE FILE", "U", "*EL FILE", "S,E", "*END STEP"]
    (folder / "cube.inp").write_text("\n".join(lines) + "\n")
    subprocess.run(["ccx", "cube"], cwd=folder, check=True, capture_output=True)
    return (folder / "cube.frd").read_text()


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"unit": "MPa"}, 165),
        ({"unit": "strain", "modulus": "200 GPa"}, 165),
        ({"unit": "MPa", "component": "sxx"}, 165 * 0.75),
    ],
)
def test_calculix_gives_the_range_along_the_load_from_stress_or_strain(
    load, frd, settings, expected
):
    assert list(ranges(load(frd, **settings)).values()) == pytest.approx([expected] * 8, rel=1e-4)


def test_the_output_of_a_solver_that_did_not_finish_is_refused(load, frd):
    with pytest.raises(InputError, match="did the solver finish"):
        load(frd[: frd.rindex("    1PSTEP")], unit="MPa")


def test_a_component_is_the_exact_name_and_never_the_first_of_two(load):
    text = "step,node,SG1 [MPa],sg1 [MPa]\n1,1,10,20\n"
    assert load(text, component="sg1").spectrum.max_range == 20
    with pytest.raises(InputError, match="component: 'Sg1' may mean several columns"):
        load(text, component="Sg1")
    with pytest.raises(InputError, match="may mean several columns"):
        load(text.replace("sg1", "SG1"), component="SG1")


STRAINS = "step,node,EXX,EYY,EXY\n1,1,0.001,0,0\n1,2,0.001,0,0\n"
ONE_STEP = ansys(1, ["  4  1.0E+08 0. 0. 0. 0. 0."])


@pytest.mark.parametrize(
    ("text", "settings", "words"),
    [
        (LONG, {"basis": None}, "basis"),
        (LONG, {"dead_load": None}, "dead_load"),
        (LONG, {"unit": "Pa"}, "units must agree"),
        (LONG, {"first_step": 3}, "end at step 2"),
        (LONG, {"groups": {"C": {"points": [45]}}}, "no point '45'"),
        (LONG.replace(" [MPa]", ""), {}, "doesn't give the unit"),
        (LONG.replace("Hoop", "von Mises"), {}, "hides a change from tension"),
        (LONG.replace("2,B,90,20\n", ""), {}, r"out.txt:5.*lacks '90°'"),
        (LONG.replace("2,B", "1,B"), {}, r"out.txt:7.*twice"),
        (LONG.replace("-40", "NaN"), {}, r"out.txt:6.*must be a number"),
        ("Nœud,Spannung [MPa]\n1,50\n2,70\n", {}, "needs the columns step, point"),
        (abaqus(1, "1.", "2."), {"unit": "MPa"}, "say which column"),
        (abaqus(1, "1.", "2."), {"unit": "MPa", "component": "Mises"}, "component"),
        (abaqus(1, "1.", ""), {"unit": "MPa", "component": "S11"}, "needs 3 values"),
        (ONE_STEP, {"unit": "MPa"}, "largest range comes to 1e\\+08 MPa"),
        (ONE_STEP, {"unit": "Pa", "dead_load": "included"}, "one step has no range"),
        (ONE_STEP, {"unit": "%", "component": "SX"}, "is a stress"),
        (ansys(1, ["  4  1.0 ***** 0. 0. 0. 0."]), {"unit": "MPa"}, "must be a number"),
        (STRAINS, {"unit": "strain"}, "needs your model's modulus"),
        (STRAINS, {"unit": "strain", "modulus": 2e5}, "differ in their shear strain"),
        (
            ansys(1, ["  4  0.001 0. 0. 0. 0. 0."], "EPEL"),
            {"unit": "strain", "modulus": 2e5, "basis": "local"},
            "only the elastic part",
        ),
    ],
)
def test_what_could_be_misread_is_refused(load, text, settings, words):
    with pytest.raises(InputError, match=words):
        load(text, **settings)


def test_one_points_tensor_in_time_is_not_read_as_three_points(load):
    # A stress of 100, then −40, along the diagonal.
    loading = load("Time,SX,SY,SXY\n1,50,50,50\n2,-20,-20,-20\n", unit="MPa")
    assert loading.spectrum.max_range == pytest.approx(140)


@pytest.mark.parametrize("cases", [("near", "far"), (1, 2)])
def test_load_cases_are_steps_and_not_the_faces_of_a_shell(load, cases):
    table = "Load case,Node,Stress [MPa]\n{},7,100\n{},7,-40\n".format(*cases)
    assert load(table).spectrum.max_range == 140


def test_steps_under_an_unknown_header_are_refused(load):
    table = "Truck at,Node,Stress [MPa]\n0,7,100\n4,7,-40\n8,7,10\n"
    with pytest.raises(InputError, match=r"out.txt:3.*'Truck at'.*step_columns"):
        load(table, component="Stress")


def ansys_case(case, stress, foot=""):
    head = " ***** POST1 NODAL STRESS LISTING *****\n LOAD STEP= 0  SUBSTEP= 1\n"
    head += f" TIME= 1.0  LOAD CASE= {case}\n"
    rows = f"  1  {stress:.1f} 0. 0. 0. 0. 0.\n  2  1.0 0. 0. 0. 0. 0.\n"
    return f"{head} NODE  SX  SY  SZ  SXY  SYZ  SXZ\n{rows}{foot}"


@pytest.mark.parametrize(("second", "foot"), [(2, ""), (1, " MINIMUM VALUES\n")])
def test_ansys_load_cases_are_steps(load, second, foot):
    text = ansys_case(1, 100, foot) + ansys_case(second, -40, foot)
    assert load(text, unit="MPa").spectrum.max_range == pytest.approx(140)


def test_ansys_steps_that_nothing_parts_are_refused(load):
    with pytest.raises(InputError, match="/GOPR"):
        load(ansys_case(1, 100) + ansys_case(1, -40), unit="MPa")
