from datetime import datetime, timedelta

import numpy as np
import pytest

from rivetwise import InputError
from rivetwise.core.tables import text_file
from rivetwise.plugins.formats import streaming

READINGS = [0, 12.5, -3.25, 40.75, 8.5, -20.5]
ROWS = "".join(f"{i / 4},{x}\n" for i, x in enumerate(READINGS))
COLUMN = "".join(f"{x}\n" for x in READINGS)


@pytest.fixture(params=["row by row", "in small chunks through polars"])
def either_way(request, monkeypatch):
    if request.param != "row by row":
        monkeypatch.setattr(streaming, "BYTES_THAT_REPAY_POLARS", 0)
        monkeypatch.setattr(streaming, "LEADING_ROWS", 1)
        monkeypatch.setattr(text_file, "CHUNK_BYTES", 701)
        monkeypatch.setattr(text_file, "HEAD_BYTES", 3000)


def in_some_dialect(random, readings):
    def one_of(*choices):
        return choices[random.integers(len(choices))]

    separator = one_of(",", ", ", ";", "\t", "|", " ", "   ")
    mark = one_of(".", ",")
    quote = '"' if mark in separator else one_of("", "", '"')
    spelling = one_of("{}", "{:.4f}", "{:+.6E}")
    gap = one_of("NaN", "nan", "#N/A", "" if separator.strip(" ") else "NAN")
    header = one_of(
        [["Zeit [s]", "Träger [µm/m]"]], [["Zeit", "Träger"], ["s", "µm/m"]], [["t", "Träger"]], []
    )
    rows = [
        [f"{i / 8}", gap if np.isnan(x) else spelling.format(x)] for i, x in enumerate(readings)
    ]
    rows = header + [[cell.replace(".", mark) for cell in row] for row in rows]
    last = one_of("", separator.strip(" "))
    lines = [separator.join(f"{quote}{cell}{quote}" for cell in row) + last for row in rows]
    title = one_of(
        [], [f"Bridge 12{', north' * bool(header)} girder", ""], ["# logger 7", "# rate: 8 Hz"]
    )
    text = one_of("\n", "\r\n", "\r").join(title + lines + one_of([], [""], ["", "", ""]))
    return text.encode(one_of("utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be", "utf-32"))


@pytest.mark.parametrize("seed", range(50))
def test_a_dialect_never_changes_a_reading(read, either_way, seed):
    random = np.random.default_rng(seed)
    readings = random.normal(0, 400, 300).round(2)
    readings[random.integers(0, 300, 5)] = np.nan
    channel = read(in_some_dialect(random, readings), 1)
    assert np.array_equal(channel.values, readings, equal_nan=True)
    assert np.array_equal(channel.times, np.arange(300) / 8)
    assert channel.column.name in ("Träger", "")


@pytest.mark.parametrize(
    ("text", "name", "unit"),
    [
        ("Logger: X12\nRate,4\nGain,2.0\n\ntime,SG1\ns,MPa\n" + ROWS, "SG1", "MPa"),
        ("Channel,SG1\nUnit,MPa\nRate,4\n" + ROWS, "SG1", "MPa"),
        ("2024\ntime,SG1 (MPa)\n" + ROWS + "#end\n\0\0\0", "SG1", "MPa"),
        ("sep=;\ntime;SG1\n" + ROWS.replace(",", ";"), "SG1", ""),
        ("time,SG1\n,Top flange\ns,MPa\nGain,2\n" + ROWS, "SG1", "MPa"),
        ("time,SG1 [MPa]\n,-\n" + ROWS, "SG1", "MPa"),
        ("[s],[MPa]\ntime,SG1\n" + ROWS, "SG1", "MPa"),
        ("time,SG1 [MPa] (top)\n" + ROWS, "SG1 (top)", "MPa"),
        ("时间（s）,应力（MPa）\n" + ROWS, "应力", "MPa"),
        ("time,SG(2)\n" + ROWS, "SG(2)", ""),
        ("time,SG1 x10 [MPa]\n" + ROWS, "SG1 x10", "x10 MPa"),
        (",0\n" + "".join(f"{i},{x}\n" for i, x in enumerate(READINGS)), "0", ""),
        ("time,101\n" + ROWS, "101", ""),
        ("time,SG1\n" + ROWS.replace("\n", "\ntime,SG1\n", 1), "SG1", ""),
        ("Time (s)   Gauge no 1 (MPa)\n" + ROWS.replace(",", " "), "Gauge no 1", "MPa"),
        ("Bridge 12\nSG1\nMPa\n" + COLUMN, "SG1", "MPa"),
        ("Stress, MPa\n" + COLUMN.replace(".", ","), "Stress", "MPa"),
        (COLUMN.replace(".", ",").replace("-", "−"), "", ""),
        ("".join(f"{x:.4E}\n".replace("E", "D") for x in READINGS), "", ""),
    ],
)
def test_the_header_is_found(read, either_way, text, name, unit):
    channel = read(text)
    assert list(channel.values) == READINGS
    assert (channel.column.name, channel.column.unit) == (name, unit)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("t;SG1\n0;1,5\n1;2,5\n2;3,o\n3;0,5\n", "record.dat:4: SG1: '3,o' is not a number"),
        ("t,SG1\n-1,OVER\n" + ROWS, ":2: SG1: 'OVER'"),
        ("t,SG1\n-2,5\nlogger,restart\n" + ROWS, ":3: SG1: 'restart'"),
        ("SG1\n5\nERR\n" + COLUMN, ":3: SG1: 'ERR'"),
        ("5\nERR\n" + COLUMN, ":2: column 1: 'ERR'"),
        ("SG1 [MPa]\nERR\n" + COLUMN, ":2: SG1: 'ERR'"),
        ("t,SG1\n" + ROWS * 200 + "9,12 MPa\n" + ROWS, ":1202: SG1: '12 MPa'"),
        ("t,SG1\n" + ROWS * 200 + "9,1,5\n" + ROWS, ":1202: the row has more than"),
        ("t,SG1\n" + ROWS * 200 + "9,1,5\n7\n" + ROWS, ":1202: the row has more than"),
        ("t;SG1\n" + "0;1,5\n" * 900 + "1;2.5\n", ":902: SG1: '2.5' doesn't fit"),
        ("t SG1\n" + ROWS.replace(",", " ") * 200 + "7\n1 1\n", ":1202: the row has 1 of 2"),
        ('t,SG1\n0,1\n1,"2\n2,3\n', ":3: a quote"),
        ("0,1, 12,5\n0,2, -3,5\n", "both to part the cells and to mark decimals"),
        ("t,Sensor,Value\n0,A,1\n0,B,70\n1,A,2\n1,B,71\n", "several gauges in turn"),
        ("1,234\n5,678\n2,345\n", "state the decimal mark"),
        ("\n \n", "the file is empty"),
        (bytes(range(256)), "none of the installed formats"),
    ],
    ids=lambda value: repr(value[:24]),
)
def test_a_fault_is_refused_with_its_line(read, either_way, text, words):
    with pytest.raises(InputError, match=words):
        read(text)


def test_statistics_below_a_record_are_no_readings(read, either_way):
    rows = "".join(f"{x},{x}\n" for x in READINGS) * 100
    assert list(read(f"SG1,SG2\n{rows}Std dev,21\nCount,600\n").values) == READINGS * 100


def test_peaks_and_valleys_may_be_labelled(read):
    assert list(read("Kind,SG1\nmax,9\nmin,1\nmax,8\nmin,2\n").values) == [9, 1, 8, 2]


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("Time [s],Scan duration [ms]", "{second},1{i}"),
        ("Time [s],T_min", "{second},1{i}"),
        ("Time [s],T_steel", "{second},1{i}"),
        ("Stamp,Process [ms]", "2024-01-01 00:00:0{second},1{i}"),
        ("Stamp,Wind_TMx", "2024-01-01 00:00:0{second},2024-01-01 0{i}:00:00"),
        ("Time 1 [s],SG0,Time 2 [ms]", "{i},5,{second}000"),
        ("SG0 time [s],SG0,SG1 time [s]", "{i},5,{second}"),
    ],
)
def test_a_channel_is_timed_by_its_clock_and_no_other_column(read, heading, row):
    rows = "".join(f"{row.format(i=i, second=2 * i)},{i % 2}\n" for i in range(4))
    assert list(read(f"{heading},SG1\n{rows}").times) == [0, 2, 4, 6]


@pytest.mark.parametrize(
    "title", ["Sample rate: 4 Hz", "Sampling Frequency (Hz),4", "# sampling interval = 250 ms"]
)
def test_a_title_may_state_the_sample_rate(read, title):
    rows = "".join(f"{x},{x}\n" for x in READINGS)
    assert list(read(f"{title}\nSG1,SG2\n{rows}").times) == [i / 4 for i in range(6)]


def test_a_stated_decimal_mark_settles_a_doubt(read):
    assert list(read("1,234\n5,678\n", decimal=",").values) == [1.234, 5.678]


def test_decimals_may_start_long_after_whole_numbers(read, either_way):
    assert read("t;SG1\n" + "0;7\n" * 2000 + "1;1,5\n").values[-1] == 1.5


@pytest.mark.parametrize(
    ("heading", "layout"),
    [
        ("When", "%Y-%m-%d %H:%M:%S.%f"),
        ("When", "%Y-%m-%dT%H:%M:%S.%f+01:00"),
        ("When", "%d.%m.%Y %H:%M:%S,%f"),
        ("When", "%m/%d/%Y %I:%M:%S.%f %p"),
        ("When", "%d/%m/%Y, %H:%M:%S.%f CET"),
        ("When", "%d-%b-%y %H:%M:%S:%f"),
        ("Date;Time", "%d/%m/%Y;%H:%M:%S.%f"),
        ("Time", "%H:%M:%S.%f"),
    ],
)
def test_stamps_run_on_through_midnight(read, either_way, heading, layout):
    seconds = 7.5 * np.arange(400)
    stamps = [datetime(2024, 2, 29, 23, 30) + timedelta(seconds=second) for second in seconds]
    text = f"{heading};SG1\n" + "".join(f"{stamp:{layout}};1\n" for stamp in stamps)
    assert np.array_equal(read(text).times, seconds)
