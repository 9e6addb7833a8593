"""Made-up readings, in MATLAB's files, HDF5 and an interrogator's export."""

import h5py
import numpy as np
import pytest
from scipy.io import savemat
from scipy.sparse import eye

from rivetwise import InputError

READINGS = np.array([1.5, 7, -3.25, 4])
TIMES = np.arange(4) / 2
ODISI = """\
Test name:|Made up
Product:|ODiSI 6104
Units:|microstrain
x-axis units:|m
----------------------------------------
{names}Tare||strain|900|901
x-axis|||0.08|0.0826
2025-03-04 10:00:00.0|measurement|strain|nan|1.5
2025-03-04 10:00:00.5|measurement|strain|0|7
2025-03-04 10:00:01.0|measurement|strain|0|-3.25
2025-03-04 10:00:01.5|measurement|strain|0|4
"""


def assert_readings(channel, name, unit="", *, timed=True):
    assert (channel.column.name, channel.column.unit) == (name, unit)
    assert list(channel.values) == list(READINGS)
    if timed:
        assert (list(channel.times), channel.blocks[0].clock != "unknown") == (list(TIMES), True)


@pytest.mark.parametrize(
    ("names", "name"), [("", "x = 0.0826 m"), ("Gage/Segment Name|||Web|Flange\n", "Flange")]
)
def test_odisi(read, names, name):
    assert_readings(read(ODISI.format(names=names).replace("|", "\t")), name, "microstrain")


@pytest.mark.parametrize("options", [{}, {"do_compression": True}, {"format": "4"}])
def test_matlabs_vectors(read, path, options):
    savemat(path, {"fs": 2.0, "about": "made up", "time_s": TIMES, "SG1": READINGS}, **options)
    assert_readings(read(), "SG1")


def test_each_of_matlabs_structs_has_its_own_clock(read, path):
    runs = {"a": {"time_s": TIMES * 9, "SG1": -READINGS}, "b": {"time_s": TIMES, "SG1": READINGS}}
    savemat(path, runs)
    assert_readings(read(), "b/SG1")


@pytest.mark.parametrize("turn", [np.array, np.transpose])
def test_a_clock_shows_where_time_runs_in_a_matrix(read, path, turn):
    savemat(path, {"time_s": TIMES, "SG": turn(np.outer(READINGS, np.arange(-7, 2)))})
    assert_readings(read(), "SG 9")


@pytest.mark.parametrize(
    ("value", "words"),
    [(np.ones((3, 3)), "where time runs"), (READINGS * 1j, "complex"), (eye(3), "no plain array")],
)
def test_what_is_no_record_in_matlab_is_refused(read, path, value, words):
    savemat(path, {"SG1": value})
    with pytest.raises(InputError, match=words):
        read()


def test_matlab_7_3(read, path):
    arrays = {
        "SG1": (READINGS, b"double"),
        "about": (np.frombuffer("made up".encode("utf-16-le"), np.uint16), b"char"),
        "T": (np.arange(6, dtype=np.uint32), b"timetable"),
    }
    with h5py.File(path, "w", userblock_size=512) as file:
        for name, (array, kind) in arrays.items():
            file.create_dataset(name, data=[array]).attrs["MATLAB_class"] = np.bytes_(kind)
    with path.open("r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")
    assert_readings(read(index=0), "SG1", timed=False)
    with pytest.raises(InputError, match="'T' is a MATLAB table"):
        read()


def test_hdf5_is_scaled_and_timed(read, path):
    with h5py.File(path, "w") as file:
        file.create_dataset("Time", data=TIMES * 1000).attrs["units"] = "ms"
        packed = file.create_dataset("span/SG1", data=READINGS * 4 - 4, dtype="i2", compression=4)
        packed.attrs.update(units="MPa", scale_factor=0.25, add_offset=1)
        file["span/again"] = file["span"]
    assert_readings(read(), "SG1", "MPa")


def test_an_hdf5_table(read, path):
    with h5py.File(path, "w") as file:
        file["log"] = np.rec.fromarrays([TIMES, READINGS], names=["Time [s]", "SG1 [MPa]"])
    assert_readings(read(), "SG1", "MPa")


def test_hdf5s_gaps_and_a_factor_of_unknown_meaning(read, path):
    with h5py.File(path, "w") as file:
        file.create_dataset("SG1", data=READINGS).attrs.update(unit="MPa", Gain=2, _FillValue=7)
    channel = read()
    assert channel.column.unit == "MPa, perhaps before its Gain"
    assert np.isnan(channel.values[1])


def test_hdf5_that_was_not_written_to_its_end_is_refused(read, path):
    with h5py.File(path, "w") as file:
        file.create_dataset("SG1", (100,), "f8", chunks=(4,))[:4] = READINGS
    with pytest.raises(InputError, match="not written to its end"):
        read()


@pytest.mark.parametrize("way", ["link", "soft link", "storage", "virtual"])
def test_hdf5_leads_to_no_other_file(read, path, way):
    other = str(path.with_name("other.h5"))
    with h5py.File(other, "w") as file:
        file["SG1"] = READINGS
    with h5py.File(path, "w") as file:
        if way == "storage":
            file.create_dataset("SG1", (4,), "f8", external=[(other, 0, 32)])
        elif way == "virtual":
            layout = h5py.VirtualLayout((4,), "f8")
            layout[:] = h5py.VirtualSource(other, "SG1", (4,))
            file.create_virtual_dataset("SG1", layout)
        else:
            file["SG1"] = h5py.ExternalLink(other, "SG1")
            if way == "soft link":
                file["SG2"] = h5py.SoftLink("/SG1")
    with pytest.raises(InputError, match="'SG1' is kept in another file"):
        read()


@pytest.mark.parametrize(
    ("start", "words"),
    [
        (b'"TOB1","Span","CR6"\r\n' + b'"SG1",' * 900, "TOB1.*CardConvert"),
        (b"\x94\x13\0\x10\0\0", "catman.*export"),
        (b"MULTI_STREAM_FILE_VER0200", "Dewesoft.*export"),
        (b"\x89HDF\r\n\x1a\n", "HDF5 file is damaged"),
        (b"MATLAB 5.0 MAT-file".ljust(124) + b"\0\1IM", "MATLAB file is damaged"),
    ],
    ids=["TOB1", "catman", "Dewesoft", "HDF5", "MATLAB"],
)
def test_a_file_that_cannot_be_read_is_named(read, start, words):
    with pytest.raises(InputError, match=words):
        read(start + bytes(range(40)))
