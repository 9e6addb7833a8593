"""Tables as programs and engineers write them. All the numbers are made up."""

import io

import pytest
import xlsxwriter
import xlwt

from rivetwise import InputError


def table(header, *rows):
    return "\n".join([header, *(";".join(map(str, row)) for row in rows)]) + "\n"


def ranges(loading):
    return {point.name: pytest.approx(point.spectrum.max_range) for point in loading.points}


@pytest.mark.parametrize(
    "names",
    [
        "σx;σy;τxy",
        "Sig-xx;Sig-yy;Sig-xy",
        "sigma_x;sigma_y;tau_xy",
        "σ₁₁;σ₂₂;σ₁₂",
        "SigmaX;SigmaY;TauXY",
        "Sx;Sy;Txy",
        "S-S11;S-S22;S-S12",
        "Stress XX;Stress YY;Stress XY",
        "X Normal Stress;Y Normal Stress;XY Shear Stress",
        "σx,+;σy,+;τxy,+",
        "Sxx (top);Syy (top);Sxy (top)",
        "P1 SX;P1 SY;P1 SXY",
    ],
)
def test_a_tensor_is_known_under_any_usual_spelling(load, names):
    # A stress of 100, then −40, along the diagonal.
    text = table(f"LC;{names};σv", (1, 50, 50, 50, 100), (2, -20, -20, -20, 40))
    assert load(text, unit="MPa").spectrum.max_range == pytest.approx(140)


@pytest.mark.parametrize("point", ["", "Node;"])
@pytest.mark.parametrize(
    "name",
    [
        *("Sig-EFF", "σv", "σ_eq", "SVMTop", "Stress (von Mises)", "HMH", "σ1", "SMax", "τmax"),
        *("Maximum Shear Stress", "Hauptspannung", "Cb(min/max)", "Average", "Effective stress"),
    ],
)
def test_what_is_no_history_is_refused_even_if_named(load, point, name):
    text = table(f"Step;{point}{name}", *([step, *[7] * bool(point), 50] for step in (1, 2)))
    for settings in ({}, {"value_columns": [name]}):
        with pytest.raises(InputError, match="hides a change from tension"):
            load(text, unit="MPa", **settings)


@pytest.mark.parametrize("name", ["Jännitys", "Stress V", "Result", "P1"])
def test_an_unknown_value_is_asked_for(load, name):
    text = table(f"Step;Node;{name} [MPa]", (1, 7, 50), (2, 7, -20))
    with pytest.raises(InputError, match=f"add component: '{name}'"):
        load(text)
    assert load(text, component=name).spectrum.max_range == 70


@pytest.mark.parametrize(
    "names",
    [
        "Axial;Bending",
        "σx;σy",
        "Barre;Stress [MPa]",
        "N1;Stress [MPa]",
        "Minimum;Maximum",
        "ID;P1",
        "Rivet;Top",
        "σ_m;σ_b",
    ],
)
def test_columns_that_may_be_no_points_are_not_taken_for_points(load, names):
    with pytest.raises(InputError, match=r"value_columns|hides a change"):
        load(table(f"Step;{names}", (1, 324, 50), (2, 324, -20)), unit="MPa")


@pytest.mark.parametrize("names", ["Stress top;Stress bottom", "U1L2;L2L3", "Node 4;Node 9"])
def test_columns_that_differ_in_their_place_are_points(load, names):
    loading = load(table(f"Step;{names}", (1, 10, 50), (2, 5, -20)), unit="MPa")
    assert ranges(loading) == dict(zip(names.split(";"), (10, 70), strict=True))


def test_settings_name_the_columns_and_the_report_lists_them(load):
    text = table("Barre;Cas;Haut [MPa];Bas [MPa];Note", (324, 1, 50, 5, "a"), (324, 2, -20, 9, "b"))
    named = {"step_columns": "Cas", "point_columns": "Barre", "value_columns": ["Haut", "Bas"]}
    loading = load(text, **named)
    assert ranges(loading) == {"barre 324, Haut": 70, "barre 324, Bas": 9}
    assert [[cell.value for cell in row] for row in loading.listings[0].rows] == [
        ["Barre", "The point", ""],
        ["Cas", "The step", ""],
        ["Haut, Bas", "Counted, each as a point of its own", "MPa"],
        ["Note", "Not used: a label or a remark", ""],
    ]


@pytest.mark.parametrize("point", ["Node", "Element"])
def test_steps_under_an_unknown_header_are_not_the_faces_of_a_shell(load, point):
    text = table(f"Cas;{point};Stress [MPa]", ("near", 7, 100), ("far", 7, -40))
    with pytest.raises(InputError, match=r"'Cas'.*step_columns"):
        load(text)
    assert load(text, step_columns=["Cas"]).spectrum.max_range == 140


@pytest.mark.parametrize(
    ("names", "in_file"),
    [
        (("Live1", "Live2", "Live10", "Live11"), (0, 2, 3, 1)),
        (("LM3-1(ST)", "LM3-2(ST)", "LM3-10(ST)", "LM3-11(ST)"), (2, 0, 3, 1)),
        (("x=-5", "x=-2.5", "x=0.25", "x=0.5"), (2, 0, 3, 1)),
        (("1.1", "1.2", "1.9", "1.10"), (0, 1, 2, 3)),
        (("A1", "A2", "A10", "B1"), (0, 2, 1, 3)),
        (("P1 L1", "P2 L1", "P1 L2", "P2 L2"), (0, 1, 2, 3)),
        (("on", "mid", "late", "off"), (0, 1, 2, 3)),
    ],
)
def test_steps_take_their_natural_order(load, names, in_file):
    # In this order alone the passage is one cycle.
    rows = [(names[index], 7, (20, 40, 60, 80)[index]) for index in in_file]
    assert load(table("Load case;Node;Stress [MPa]", *rows)).spectrum.ranges.tolist() == [80]


def test_files_take_the_order_of_a_decimal_number(load):
    stresses = {"0.25": 20, "0.5": 40, "0.75": 60, "1": 80}
    files = {f"out_{x}.csv": f"Node,Stress [MPa]\n7,{s}\n" for x, s in stresses.items()}
    assert load(files).spectrum.ranges.tolist() == [80]


@pytest.mark.parametrize("other", ["Dead", "MVL(max)", "Snow"])
def test_a_load_case_that_may_be_no_step_is_asked_about(load, other):
    text = table("Elem;Load;Axial [MPa]", (1, other, 500), (1, "Live1", 50), (1, "Live2", -20))
    with pytest.raises(InputError, match="load_cases"):
        load(text)
    assert load(text, load_cases=["Live*"]).spectrum.max_range == 70


@pytest.mark.parametrize("header", ["Stress [Mp/qm]", "Axial (kN)", "Stress_ksi", "Stress kN/cm2"])
def test_a_stated_unit_does_not_overrule_the_header(load, header):
    with pytest.raises(InputError, match="unit"):
        load(table(f"Step;Node;{header}", (1, 7, 50)), unit="MPa")


@pytest.mark.parametrize(
    "text", ["Step;Node;Stress;Unit\n1;7;10;ksi\n", "Step;Node;Stress\n1;7;10 ksi\n2;7;0 ksi\n"]
)
def test_a_unit_may_stand_in_the_cells(load, text):
    assert load(text).spectrum.max_range == pytest.approx(68.94757)
    with pytest.raises(InputError, match="units must agree"):
        load(text, unit="MPa")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Node;Stress LC1;Stress LC2\n7;50;-20\n", "look like steps"),
        ("Node;Stress 1;Stress 2\n7;50;-20\n", "say which column"),
        ("Von Mises stress\nStep;Node;Value\n1;7;50\n2;7;20\n", "equivalent"),
        ("Step;Node;Item;Value\n1;7;Mises;50\n2;7;Mises;20\n", "equivalent"),
        ("Load case;Frame;S11\n1;4;50\n1;5;-20\n", "a step or a member"),
    ],
)
def test_a_table_with_two_meanings_is_asked_about(load, text, words):
    with pytest.raises(InputError, match=words):
        load(text, unit="MPa")


def test_a_midas_beam_is_counted_at_its_four_corners(load):
    names = "Axial;Bend(+z);Bend(-z);Cb(min/max);Cb1(-y+z);Cb2(+y+z);Cb3(+y-z);Cb4(-y-z)"
    header = "Elem;Load;Stage;Step;Part;" + ";".join(f"{n} (N/mm^2)" for n in names.split(";"))
    rows = [
        (3, f"Live{case}", "", "", part, *(k * size * s for s in (1, -4, 4, 5, -3, -3, 5, 5)))
        for case, size in ((1, 10), (2, -4))
        for part, k in (("I[3]", 1), ("J[4]", 2))
    ]
    found = ranges(load(table(header, *rows)))
    assert len(found) == 8
    assert (found["elem 3, I[3], Cb1(-y+z)"], found["elem 3, J[4], Cb4(-y-z)"]) == (42, 140)


PLATE = "Part;Sig-xx;Sig-yy;Sig-xy;Sig-Max;Sig-Min;Angle;Sig-EFF;Max-Shear"


@pytest.mark.parametrize("layout", ["beside", "below", "below, unnamed"])
def test_a_midas_plate_is_counted_at_both_faces(load, layout):
    rows = []
    for case, s in (("Live1", 50), ("Live2", -20)):
        start = (3, case, "Cent")
        top, bottom = (
            (face, v, v, v, max(2 * v, 0), min(2 * v, 0), 45 * v / abs(v), abs(2 * v), abs(v))
            for face, v in (("Top", s / 2), ("Bot", -s))
        )
        again = start if layout == "below" else ("", "", "")
        rows += [start + top + bottom] if layout == "beside" else [start + top, again + bottom]
    header = f"Elem;Load;Node;{PLATE}" + f";{PLATE}" * (layout == "beside")
    found = ranges(load(table(header, *rows), unit="MPa"))
    assert found == {"elem 3, Cent, Top": 70, "elem 3, Cent, Bot": 140}


def xls(sheets):
    book, file = xlwt.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for line, row in enumerate(rows):
            for index, cell in enumerate(row):
                if cell == "#REF!":
                    sheet.row(line).set_cell_error(index, cell)
                elif cell != "":
                    sheet.write(line, index, cell)
    book.save(file)
    return file.getvalue()


def xlsx(sheets):
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for line, row in enumerate(rows):
                sheet.write_row(line, 0, row)
    return file.getvalue()


def sap(title, names, units, rows):
    control = [["TABLE:  Program Control"], ["ProgramName", "Version"], ["Text"] * 2, ["SAP", "1"]]
    return {title: [[f"TABLE:  {title}"], names.split(), units.split(), *rows], "Control": control}


def sap_frames(cases):
    return sap(
        "Element Stresses - Frames",
        "Frame Station OutputCase CaseType StepType StepNum Point X2 X3 S11 S12 S13 SMax SMin SVM"
        " FrameElem ElemStation",
        "Text m Text Text Text Unitless Text m m" + " KN/m2" * 6 + " Text m",
        [
            [frame, x, *case, "1", 0.1, 0.2, s * k, 0, 0, 0, 0, abs(s), f"{frame}-1", x]
            for frame, x, k in (("8", 0, 100), ("8", 2.5, 1000), ("9", 0, 500))
            for case, s in cases
        ],
    )


TRUCK = [(("TRUCK", "LinMSStat", "Step", step), s) for step, s in ((1, 100), (2, -40))]


@pytest.mark.parametrize("save", [xls, xlsx])
def test_sap2000_frames_are_members_and_its_dead_load_is_no_step(load, save):
    files = {"out.xls": save(sap_frames([(("DEAD", "LinStatic", "", ""), 900), *TRUCK]))}
    with pytest.raises(InputError, match="'DEAD' looks like no traffic"):
        load(files)
    assert ranges(load(files, load_cases="TRUCK")) == {
        "frame 8, station 0, point 1": 14,
        "frame 8, station 2.5, point 1": 140,
        "frame 9, station 0, point 1": 70,
    }


def test_a_sap2000_envelope_is_refused(load):
    cases = [(("MOVE", "LinMoving", kind, ""), s) for kind, s in (("Max", 100), ("Min", -40))]
    with pytest.raises(InputError, match="is an envelope"):
        load({"out.xlsx": xlsx(sap_frames(cases))})


def test_a_sap2000_shell_is_counted_at_both_faces(load):
    face = "S11{0} S22{0} S12{0} SMax{0} SMin{0} SAngle{0} SVM{0} "
    sheets = sap(
        "Element Stresses - Area Shells",
        "Area AreaElem ShellType Joint OutputCase CaseType StepType StepNum "
        f"{face.format('Top')}{face.format('Bot')}S13Avg S23Avg SMaxAvg SAngleAvg",
        "Text " * 7
        + "Unitless "
        + ("N/mm2 " * 5 + "Degrees N/mm2 ") * 2
        + "N/mm2 " * 3
        + "Degrees",
        [
            ["5", "5", "Shell-Thin", "12", *case, *[s / 2] * 7, -s / 2, *[0] * 10]
            for case, s in TRUCK
        ],
    )
    assert ranges(load({"out.xls": xls(sheets)})) == {"joint 12, top": 140, "joint 12, bot": 70}


def test_an_error_in_an_xls_is_not_an_empty_cell(load):
    rows = [["Step", "Node", "Stress [MPa]"], [1, 7, 50], [2, 7, "#REF!"]]
    with pytest.raises(InputError, match="#REF!"):
        load({"out.xls": xls({"Sheet": rows})})


def test_a_label_beside_the_time_does_not_reorder_the_steps(load):
    rows = [(t, "ab"[t % 2], 7, 20 * t) for t in range(1, 5)]
    assert load(table("Time;Load case;Node;Stress [MPa]", *rows)).spectrum.ranges.tolist() == [80]


def test_an_elements_number_may_be_saved_with_a_decimal_point(load):
    text = table("Elem;Load;Axial [MPa]", ("324.0", "Live1", 50), ("324.0", "Live2", -20))
    assert load(text).spectrum.max_range == 70
