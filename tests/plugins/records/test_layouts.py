"""Made-up records, laid out as loggers and their owners leave them."""

import nptdms
import numpy as np
import polars as pl
import pytest

from rivetwise import InputError
from rivetwise.core.files.command_context import CommandContext
from rivetwise.plugins.formats import streaming
from rivetwise.plugins.records.counting import Counting, count_record
from rivetwise.plugins.records.record import Record

WAVE = (0, 10, 20, 10, 0, -10, -20, -10)
"""Its range is 40."""


def wave(count, offset=0):
    return [offset + WAVE[index % 8] for index in range(count)]


def table(header, *columns):
    return header + "\n" + "".join(",".join(map(str, r)) + "\n" for r in zip(*columns, strict=True))


def times(count, rate=100):
    return [index / rate for index in range(count)]


def said(counted):
    return " ".join(note.text for note in counted.notes)


def count_file(path, channel=None):
    return count_record(Record([path], CommandContext().source, channel), Counting(), "")


@pytest.fixture(params=["row by row", "skimmed"])
def _either_way(request, monkeypatch):
    if request.param == "skimmed":
        monkeypatch.setattr(streaming, "BYTES_THAT_REPAY_POLARS", 0)


@pytest.mark.usefixtures("_either_way")
@pytest.mark.parametrize(
    ("name", "labels", "restarts"),
    [
        ("Gauge", "ABA", False),
        ("Sensor no", "121", False),
        ("Where", ("SG1", "SG2", "SG1"), False),
        ("Where", ("web", "flange", "web"), True),
        ("Point", "121", True),
    ],
)
def test_stacked_gauges_are_refused(counted, name, labels, restarts):
    clock = times(300) * 3 if restarts else times(900)
    text = table(f"Time [s],{name},Strain [µε]", clock, np.repeat(list(labels), 300), wave(900))
    with pytest.raises(InputError, match="several gauges stacked"):
        counted(text, "Strain")


@pytest.mark.parametrize(("name", "clock"), [("Passage", times(8) * 2), ("State", times(16))])
def test_other_labels_are_no_gauges(counted, name, clock):
    text = table(f"Time [s],{name},SG1", clock, "A" * 8 + "B" * 8, wave(16))
    assert counted(text).samples == 16


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (table("Time [s],SG1", times(40) * 2, wave(40) + wave(40, 300)), "another gauge's"),
        (table("Where,SG1", "a" * 40 + "b" * 40, wave(80)), "stacked"),
        (
            table("t [s],Point,SG1", np.repeat(times(40), 2), "12" * 40, [5, 300] * 40),
            "gauges in turn",
        ),
        (table("SG1", [*range(50), *range(50, 20, -1), 50, 0, 29.3]), "as a summary"),
    ],
    ids=["a level", "no clock", "numbers in turn", "a summary with no clock"],
)
def test_what_no_heading_gives_away_is_refused(counted, text, words):
    with pytest.raises(InputError, match=words):
        counted(text, "SG1")


def test_stacked_gauges_in_an_array_are_refused(tmp_path):
    columns = {"time_s": times(300) * 2, "Place": ["a"] * 300 + ["b"] * 300, "SG": wave(600)}
    pl.DataFrame(columns).write_parquet(tmp_path / "a")
    with pytest.raises(InputError, match="several gauges stacked"):
        count_file(tmp_path / "a")


@pytest.mark.parametrize("labels", [("", "", ""), ("Time [s],", "SG1,", "SG2,")])
def test_time_along_the_rows_is_refused(counted, labels):
    rows = zip(labels, (times(40), wave(40), wave(40, 5)), strict=True)
    with pytest.raises(InputError, match="along its rows"):
        counted("".join(label + ",".join(map(str, row)) + "\n" for label, row in rows), "column 5")


@pytest.mark.usefixtures("_either_way")
@pytest.mark.parametrize(
    ("form", "size", "last"),
    [
        ("{:.2f}", 1, "3.0,151"),
        ("{:.2f}", 1, "3.0,1510.1"),
        ("{:g}", 1, "3.0,15"),
        ("{:g}", -1, "3.0,-"),
        ("{:.3e}", 1e-6, "3.0,1.510"),
        ("{:g}", 1e-8, "3.0,1.51e-0"),
        ("{:g}", 1e-6, "3.0,0."),
        ("{:g}", 1, "3."),
    ],
)
def test_a_last_line_that_is_cut_short_is_left_out(counted, form, size, last):
    cells = [form.format(size * reading) for reading in wave(300, 1500)]
    found = counted(table("Time [s],SG1", times(300), cells) + last)
    assert (found.samples, found.missing) == (300, 0)
    assert found.cycles.ranges.max() == pytest.approx(40 * abs(size))
    assert "cut short" in said(found)


@pytest.mark.parametrize("last", ["1500", "0", "900"])
def test_a_whole_last_line_needs_no_line_end(counted, last):
    assert counted(table("SG1", wave(16, 1500)) + last).samples == 17


@pytest.mark.parametrize("rows", ["{}\n,20\n,-20\n,40\n", ",40\n{}"])
def test_summary_rows_without_a_label_are_refused(counted, rows):
    text = "Time [s],SG1\n" + rows.format(table("", times(16), wave(16)))
    with pytest.raises(InputError, match="a number but no time"):
        counted(text)


def test_a_reading_that_lost_its_time_is_counted(counted):
    assert counted(table("Time [s],SG1", ["", *times(16)], wave(17))).samples == 17


def test_a_logger_may_stamp_only_some_rows(counted):
    clock = [time if index % 10 == 0 else "" for index, time in enumerate(times(80))]
    assert counted(table("Time [s],SG1", clock, wave(80))).seconds == pytest.approx(0.8)


@pytest.mark.usefixtures("_either_way")
@pytest.mark.parametrize("lost", [0, 3])
def test_a_slower_channels_blanks_are_no_gaps(counted, lost):
    cells = [cell for reading in wave(100) for cell in (reading, "", "", "", "")]
    cells[250 : 250 + 5 * lost] = [""] * 5 * lost
    text = table("Time [s],SG1,Other", times(500, 500), cells, wave(500))
    found = counted(text, "SG1")
    assert (found.missing, found.step) == (lost, pytest.approx(0.01))
    assert found.seconds == pytest.approx(1 - lost / 100)
    assert counted(text, "SG1", covers=100).seconds == pytest.approx(100 - lost)


@pytest.mark.usefixtures("_either_way")
@pytest.mark.parametrize("form", ["{:.2f}", "2025-03-04 10:00:{:05.2f}"])
def test_files_with_the_newest_row_first_are_turned(counted, form):
    clock, ramp = [form.format(time) for time in times(600)], range(600)
    parts = {"a.csv": slice(None, 299, -1), "b.csv": slice(299, None, -1)}
    files = {name: table("Time [s],SG1", clock[at], ramp[at]) for name, at in parts.items()}
    found = counted(files, zero="start")
    assert (list(found.cycles.ranges), list(found.cycles.means)) == ([599], [299.5])
    assert found.seconds == pytest.approx(6, rel=1e-4)
    assert "newest" in said(found)


def lvm(*segments):
    text = "LabVIEW Measurement|\nSeparator|Tab\n***End_of_Header***|\n"
    for count, step, unit in segments:
        text += (
            f"|\nChannels|1|\nSamples|{count}|\nY_Unit_Label|{unit}|\nDelta_X|{step}|\n"
            "***Start_Special***|\nRMS|999|a|b|c\nDelta_X|7\n***End_Special***|\n"
            "***End_of_Header***||\nX_Value|SG1|Comment\n"
        ) + "".join(f"|{reading}\n" for reading in wave(count))
    return text.replace("|", "\t")


@pytest.mark.usefixtures("_either_way")
def test_each_lvm_segment_has_its_own_step(counted):
    found = counted(lvm((40, 0.1, "MPa"), (800, 0.001, "N/mm^2"), (80, 0.01, "MPa")))
    assert (found.samples, found.cycles.ranges.max()) == (920, 40)
    assert found.seconds == pytest.approx(4 + 0.8 + 0.8)
    assert not found.notes


def test_an_lvm_segment_in_another_unit_is_refused(counted):
    with pytest.raises(InputError, match="from 'MPa' to 'ksi'"):
        counted(lvm((8, 0.1, "MPa"), (8, 0.1, "ksi")))


def scale(slope, kind="Linear"):
    return {
        "NI_Scale[0]_Scale_Type": kind,
        "NI_Scale[0]_Linear_Slope": float(slope),
        "NI_Scale[0]_Linear_Y_Intercept": 0.0,
    }


def tdms(path, *segments, above=(), **options):
    with nptdms.TdmsWriter(str(path), **options) as writer:
        for properties in segments:
            channel = nptdms.ChannelObject("Span", "SG1", np.array(wave(80), float), properties)
            writer.write_segment([*above, channel])
    return path


def test_each_tdms_segment_has_its_own_step(tmp_path):
    path = tdms(tmp_path / "a.tdms", {"wf_increment": 0.1}, {}, {"wf_increment": 0.001})
    assert count_file(path).seconds == pytest.approx(16.08)


def test_a_stale_tdms_index_cuts_nothing(tmp_path):
    tdms(tmp_path / "a.tdms", {}, index_file=True)
    assert count_file(tdms(tmp_path / "a.tdms", {}, {}, {})).samples == 240


@pytest.mark.parametrize(
    "level", [nptdms.RootObject, lambda properties: nptdms.GroupObject("Span", properties)]
)
def test_a_tdms_scale_above_the_channel_counts(tmp_path, level):
    path = tmp_path / "a.tdms"
    assert count_file(tdms(path, {}, {}, above=[level(scale(3))])).cycles.ranges.max() == 120
    with pytest.raises(InputError, match="MapRanges"):
        count_file(tdms(path, {}, above=[level(scale(3, "MapRanges"))]))
    with pytest.raises(InputError, match="marked as scaled"):
        count_file(tdms(path, {"NI_Scaling_Status": "scaled"}, above=[level(scale(3))]))


@pytest.mark.parametrize(
    ("first", "second", "words"),
    [
        ({"unit_string": "MPa"}, {"unit_string": "ksi"}, "sample 81.*from 'MPa' to 'ksi'"),
        (scale(1), scale(2), "scale changes"),
    ],
)
def test_a_tdms_segment_that_means_something_else_is_refused(tmp_path, first, second, words):
    with pytest.raises(InputError, match=words):
        count_file(tdms(tmp_path / "a.tdms", first, second))
