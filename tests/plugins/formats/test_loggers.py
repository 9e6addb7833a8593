"""Made-up readings, in the layouts of loggers and of binary formats."""

import nptdms
import numpy as np
import polars as pl
import pytest
import xlsxwriter

from rivetwise import InputError, TableFormat
from rivetwise.core.contracts.tables import ReadOptions
from rivetwise.core.tables import open_source
from rivetwise.plugins.formats import rivetwise_formats
from rivetwise.plugins.formats.read_errors import read_errors_refused

READINGS = np.array([1.5, np.nan, -3.25, 4])
TOA5 = """\
"TOA5","Span2","CR6","1","CR6.Std.10","CPU:span.CR6","2","Fast"
"TIMESTAMP","RECORD","SG(1)","SG(2)"
"TS","RN","microstrain","microstrain"
"","","Smp","Smp"
"2024-12-31 23:59:59",7,0,1.5
"2024-12-31 23:59:59.5",8,0,"NAN"
"2025-01-01 00:00:00",9,0,-3.25
"2025-01-01 00:00:00.5",10,0,4
"""
LVM_SEGMENT = """\
Channels|1|
Y_Unit_Label|Strain|
X_Dimension|Time|
Delta_X|5,0E-1|
***End_of_Header***||
X_Value|SG1|Comment
"""
LVM = (
    "LabVIEW Measurement|\nSeparator|Tab\nDecimal_Separator|,\n***End_of_Header***|\n|\n"
    f"{LVM_SEGMENT}|1,500|started\n|NaN\n|\n{LVM_SEGMENT}|-3,250\n|4,000\n"
).replace("|", "\t")
CATMAN = """\
HBM_CATMAN_DATAFILE_40

01.02.2024
10:00
CHANNELS: 2
SEPARATOR: 59
MAXLINES: 4

Zeit  1;Träger CH=1
s;µm/m
T0 =01.02.2024 10:00:00;T0 =01.02.2024 10:00:00
dt =500 ms;dt =500 ms
k Faktor = 0;k Faktor = 2,1

0;1,5;
0,5;;
1;-3,25;
1,5;4;
""".encode("cp1252")


def assert_readings(channel, name, unit):
    assert (channel.column.name, channel.column.unit) == (name, unit)
    assert np.array_equal(channel.values, READINGS, equal_nan=True)
    assert list(channel.times) == [0, 0.5, 1, 1.5]
    assert channel.blocks[0].clock != "unknown"


@pytest.mark.parametrize(
    ("content", "index", "name", "unit"),
    [
        pytest.param(TOA5, 3, "SG(2)", "microstrain", id="TOA5"),
        pytest.param(
            TOA5.replace('"', "").replace(",", ";"), 3, "SG(2)", "microstrain", id="saved again"
        ),
        pytest.param(TOA5.replace("Smp", ""), 3, "SG(2)", "microstrain", id="no processing"),
        pytest.param(TOA5.replace("microstrain", ""), 3, "SG(2)", "", id="no units"),
        pytest.param(LVM, 1, "SG1", "Strain", id="LVM"),
        pytest.param(CATMAN, 1, "Träger CH=1", "µm/m", id="catman"),
    ],
)
def test_a_loggers_text(read, content, index, name, unit):
    assert_readings(read(content, index), name, unit)


def test_tdms_is_scaled_and_timed(read, path):
    properties = {
        "unit_string": "MPa",
        "wf_increment": 0.5,
        "NI_Number_Of_Scales": 1,
        "NI_Scale[0]_Scale_Type": "Linear",
        "NI_Scale[0]_Linear_Slope": 0.25,
        "NI_Scale[0]_Linear_Y_Intercept": 1.0,
    }
    with nptdms.TdmsWriter(path) as writer:
        for raw in np.split((READINGS - 1) * 4, 2):
            writer.write_segment([nptdms.ChannelObject("Span", "SG1", raw, properties)])
    assert_readings(read(), "SG1", "MPa")


def test_labviews_step_for_no_timing_is_no_time(read):
    assert (
        read(LVM.replace("Channels", "Samples").replace("5,0E-1", "1"), 1).blocks[0].times is None
    )


def test_tdms_with_a_scale_that_cannot_be_applied_is_refused(read, path):
    with nptdms.TdmsWriter(path) as writer:
        scale = {"NI_Scale[0]_Scale_Type": "MapRanges"}
        writer.write_segment([nptdms.ChannelObject("Span", "SG1", READINGS, scale)])
    with pytest.raises(InputError, match=r"raw numbers, whose scale \(MapRanges\)"):
        read()


def test_tdms_is_timed_by_its_own_groups_clock(read, path):
    untimed = {"wf_increment": 1.0, "wf_start_time": np.datetime64("2024-01-01", "us")}
    channels = [
        nptdms.ChannelObject("Slow", "Time", np.arange(4.0), {"unit_string": "min"}),
        nptdms.ChannelObject("Fast", "SG1", READINGS, untimed),
        nptdms.ChannelObject("Fast", "Time", np.arange(4) / 2, {"unit_string": "s"}),
    ]
    with nptdms.TdmsWriter(path) as writer:
        for channel in channels:
            writer.write_segment([channel])
    assert_readings(read(index=1), "SG1", "")


def test_a_strain_is_read_as_a_workbook_shows_it(read, path):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["SG1 [%]", "SG2 [m/m]", "SG3"])
        for line, strain in enumerate((0.0004, -0.0001), 1):
            sheet.write_row(line, 0, [strain] * 3, book.add_format({"num_format": "0.00%"}))
    assert read(index=0).values == pytest.approx([0.04, -0.01])
    assert read(index=1).values == pytest.approx([0.0004, -0.0001])
    with pytest.raises(InputError, match="shown as per cent"):
        read()


def test_parquet(read, path):
    times = np.datetime64("2024-01-01", "ms") + 500 * np.arange(4)
    pl.DataFrame({"When": times, "SG1 [MPa]": READINGS}).fill_nan(None).write_parquet(path)
    assert_readings(read(), "SG1", "MPa")


def test_a_workbook_with_a_title_and_an_error_cell(read, path):
    with xlsxwriter.Workbook(path) as book:
        book.add_worksheet("Notes").write(0, 0, "Made up")
        sheet = book.add_worksheet("Data")
        sheet.write(0, 1, "Span 2")
        sheet.write_column(2, 1, ["Time [s]", 0, 0.5, 1, 1.5])
        sheet.write_column(2, 2, ["SG1 [MPa]", 1.5, None, "-3,25", 4])
        sheet.write_formula(4, 2, "=1/0", None, "#DIV/0!")
    assert_readings(read(), "SG1", "MPa")


def test_numpys_named_arrays(read, path):
    with path.open("wb") as file:
        np.savez_compressed(file, time_s=np.arange(4) / 2, SG1=READINGS)
    assert_readings(read(), "SG1", "")


@pytest.mark.parametrize("layout", [np.array, np.asfortranarray, np.transpose])
@pytest.mark.parametrize("dtype", ["<f8", ">f4"])
def test_numpys_columns_in_any_layout(read, path, layout, dtype):
    with path.open("wb") as file:
        np.save(file, layout(np.column_stack((np.ones(4), READINGS)).astype(dtype)))
    assert np.array_equal(read().values, READINGS, equal_nan=True)


def test_pickled_objects_are_refused(read, path):
    with path.open("wb") as file:
        np.save(file, np.array([{}, {}]))
    with pytest.raises(InputError, match="is no record"):
        read()


@pytest.mark.parametrize("start", [b"\x93NUMPY", b"PAR1", b"TDSm", b"PK\x03\x04"])
def test_a_damaged_file_is_refused(read, start):
    with pytest.raises(InputError, match=r"record.dat: .*(damaged|no samples)"):
        read(start + bytes(range(40)))


def test_a_librarys_panic_is_a_refusal(path):
    with pytest.raises(InputError, match="damaged"), read_errors_refused(path, "file"):
        raise pl.exceptions.PanicException("assertion failed")


def test_a_plugins_format_comes_before_plain_text(path):
    path.write_text("ACME\n1\n2\n")
    own = TableFormat(
        name="acme",
        summary="",
        recognises=lambda head: head.startswith(b"ACME"),
        open=lambda *_: "opened",
    )
    assert open_source(path, [*rivetwise_formats(), own], ReadOptions()) == "opened"


def test_a_workbook_that_will_not_unpack_is_refused(read, path):
    with xlsxwriter.Workbook(path) as book:
        book.add_worksheet().write_column(0, 0, range(100))
    before, name, after = path.read_bytes().partition(b"xl/worksheets/sheet1.xml")
    with pytest.raises(InputError, match="damaged"):
        read(before + name + b"\xff" * 20 + after[20:])
