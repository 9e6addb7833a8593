import numpy as np
import pytest

from rivetwise import InputError
from rivetwise.plugins.records.envelope import Envelope
from rivetwise.plugins.records.gauge_faults import GaugeFaults

CHANNELS = "Time [s],SG1 [µm/m],sg1,stress_MPa,DMS CH=4,2\n0,0,0,0,0,0\n1,2,3,4,5,6\n2,0,0,0,0,0\n"


def said(counted):
    return " ".join(note.text for note in counted.notes)


def timed(times, heading="Time [s]"):
    return f"{heading},SG1\n" + "".join(
        f"{time},{i % 2 * 10 + 1}\n" for i, time in enumerate(times)
    )


def vibration(size=2000):
    random = np.random.default_rng(1)
    return 20 * np.sin(np.arange(size) / 15) + random.normal(0, 0.3, size)


@pytest.mark.parametrize(
    ("channel", "column"),
    [
        ("SG1 [µm/m]", 2),
        ("SG1 (um/m)", 2),
        ("SG1", 2),
        ("sg1", 3),
        ("3", 3),
        ("stress", 4),
        ("stress_MPa", 4),
        ("dms", 5),
        ("column 6", 6),
    ],
)
def test_a_channel_is_chosen_by_name_or_number(counted, channel, column):
    assert counted(CHANNELS, channel).cycles.ranges[0] == column


@pytest.mark.parametrize(
    ("channel", "words"),
    [
        (None, "several channels"),
        ("DMS CH=5", "no channel 'DMS CH=5'"),
        ("Sg1", "several columns.*'column 2' or 'column 3'"),
        ("SG9", "no channel 'SG9'"),
        ("0", "no channel '0'"),
        ("7", "no channel '7'"),
        ("1", "tells the time"),
        ("2", "'column 2' or 'column 6'"),
    ],
)
def test_a_doubtful_channel_gets_the_list(counted, channel, words):
    with pytest.raises(InputError, match=words) as refusal:
        counted(CHANNELS, channel)
    assert "2: SG1 [µm/m]" in str(refusal.value)


@pytest.mark.parametrize(
    "gap",
    [
        *(
            "",
            "NaN",
            '"NAN"',
            "-INF",
            "#DIV/0!",
            "#N/A",
            "#WERT!",
            "1.#QNAN",
            "-7999",
            "7999",
            "-999",
        ),
        *("-9999.999", "99999.99", "9.99e9", "-1e10", "8388607"),
        *("-9999.0", "-99999", "-1000000", "-1.0E+6", "9.9e37", "-9.91E+37", "3.4028235e38"),
    ],
)
def test_a_gap_is_dropped_counted_and_not_time(counted, gap):
    found = counted(f"t [s],SG1\n0,0\n1,50\n2,{gap}\n3,80\n4,10\n5,60\n6,0\n")
    assert list(found.cycles.ranges) == [80, 80, 50]
    assert (found.samples, found.missing, found.seconds) == (6, 1, 6)
    assert "1 of 7 samples is missing" in said(found)


def test_a_likely_code_that_the_signal_comes_near_is_a_reading(counted):
    found = counted([0, -999, 0, -900, -9999, 0])
    assert (found.missing, found.cycles.ranges[0]) == (1, 999)


def test_a_user_names_further_codes(counted):
    assert counted([0, 5, 888, 0], error_codes=[888]).cycles.ranges[0] == 5


def test_nothing_but_gaps_is_refused(counted):
    with pytest.raises(InputError, match="nothing but gaps: 2 × the error code -1000000, 1 × emp"):
        counted([-1e6, "NaN", -1e6])


@pytest.mark.parametrize(
    ("heading", "times", "seconds", "words"),
    [
        ("Time [ms]", range(0, 1000, 10), 1, ""),
        ("time_min", range(4), 240, ""),
        ("time", range(4), None, ""),
        ("Time [s]", [i // 10 for i in range(101)], 10.1, ""),
        ("Time [s]", [(i + 8) // 10 for i in range(25)], 2.5, ""),
        ("Date", ["2024-01-30"] * 3 + ["2024-01-31"] * 3, None, ""),
        ("Clock", ["10.11.12", "10.11.13", "10.11.14"], None, ""),
        ("Time [s]", [0, 1, "", 3, 4], 5, ""),
        ("Clock", ["23:59:58", "23:59:59", "00:00:00", "00:00:01"], 4, ""),
        ("Date", ["30/01/2024", "31/01/2024", "01/02/2024"], 3 * 86400, ""),
        ("Date", ["1/2/2024 11:00 PM", "1/3/2024 12:00 AM", "1/3/2024 1:00 AM"], 3 * 3600, ""),
        ("Time [s]", [0, 1, 2, 602, 603, 604], 6, "of 10 min, is before sample 4"),
        ("Time [s]", [0, 1, 2, 0, 1, 2], 6, "runs back once in gauge.csv, first at sample 4"),
    ],
)
def test_the_time_covered_comes_from_the_file(counted, heading, times, seconds, words):
    found = counted(timed(times, heading))
    assert found.seconds == pytest.approx(seconds)
    assert words in said(found)
    assert bool(found.notes) == bool(words)


def test_a_stated_time_loses_its_gaps_and_is_compared_with_the_file(counted):
    found = counted("t [s],SG1\n0,0\n1,\n2,5\n3,0\n", covers=400)
    assert found.seconds == 300
    assert "By the file's own times, they cover 3 s" in said(found)


def test_files_are_joined_in_the_order_of_their_times(counted):
    def day(date, *readings):
        return "When,SG1\n" + "".join(f"{date} {12 * i}:00,{x}\n" for i, x in enumerate(readings))

    files = {"april.csv": day("2024-04-01", 20, 30), "march.csv": day("2024-03-31", 0, 10)}
    found = counted(files | {"empty.csv": "When,SG1\n"}, "SG1")
    assert (list(found.cycles.ranges), found.seconds, found.notes) == ([30], 2 * 86400, [])
    assert "jumps once between" in said(counted(files | {"may.csv": day("2024-05-01", 0, 1)}))
    assert "counted twice" in said(counted(files | {"copy.csv": files["april.csv"]}))


def test_files_with_no_clock_follow_their_numbers(counted):
    found = counted({"part-10.csv": "SG1\n20\n30\n", "part-2.csv": "SG1\n0\n10\n"})
    assert list(found.cycles.ranges) == [30]
    assert "order of their names" in said(found)


def test_files_in_different_units_are_refused(counted):
    with pytest.raises(InputError, match=r"b.csv: the channel is 'SG1 \[ksi\]' here"):
        counted({"a.csv": "SG1 [MPa]\n0\n1\n", "b.csv": "SG1 [ksi]\n0\n1\n"})


def faulty_signals():
    spiked, stuck = vibration(), vibration()
    spiked[700], stuck[1000:] = 90, 3
    wide = vibration()
    wide[700:702] = 90, -95
    return {
        "looks dead: every reading is 7": np.full(50, 7.0),
        "1,000 readings in a row": stuck,
        "cut off flat at 15": vibration().clip(max=15),
        "cut off flat at -15": vibration().clip(min=-15).round(1),
        "Reading 701, 90, is a lone spike": spiked,
        "Reading 701, 90, is a lone spike with the next": wide,
        "Reading 1, 5, is a lone spike with the next": np.append([5, 4], vibration() - 300),
        "Reading 2,001, 5, is a lone spike with the next": np.append(vibration() - 300, [5, 4]),
        "Reading 1, 0, is a lone spike": np.append(0, vibration() - 300),
        "Reading 2,001, -3, is a lone spike": np.append(vibration() - 300, -3),
    }


@pytest.mark.parametrize(("words", "signal"), faulty_signals().items(), ids=faulty_signals())
def test_each_fault_of_a_gauge_has_its_warning_however_the_signal_is_cut(counted, words, signal):
    (note,) = counted(signal).notes
    assert note.kind == "warning"
    assert words in note.text
    for size in (1, 3, 701):
        health = GaugeFaults()
        for start in range(0, len(signal), size):
            health.add(signal[start : start + size])
        assert list(health.warnings("")) == [note.text]


@pytest.mark.parametrize(
    "signal",
    [
        pytest.param(vibration(), id="vibration"),
        pytest.param(np.random.default_rng(1).normal(size=1_000_000), id="white noise"),
        pytest.param(np.round(30 * np.sin(np.arange(2000) / 50)), id="coarse converter"),
        pytest.param(np.array([0, 0, 0, 100, -50, 0, 0, 0.0]), id="typed by hand"),
    ],
)
def test_a_sound_gauge_has_no_warning(signal):
    health = GaugeFaults()
    health.add(signal)
    assert not list(health.warnings(""))


def test_a_gate_drops_small_cycles_and_says_what_they_held(counted):
    found = counted([0, 10, 8, 10, 5, 10, 0], gate=5)
    assert sorted(found.cycles.ranges) == [5, 10, 10]
    assert f"1 cycles below 5. They held {100 * 8 / 1133:.3g} %" in said(found)


def test_the_drift_filter_leaves_the_trains_whole(counted):
    steps = np.arange(20_000)
    trains = 30.0 * (steps % 1000 == 500) + 15 * np.isin(steps % 1000, (499, 501))
    found = counted(trains + 50 * np.sin(steps / 6000), drift=300, sample_rate=1, gate=1)
    assert found.cycles.counts.sum() == 20
    assert found.cycles.ranges == pytest.approx(30, rel=0.005)
    assert "Drift is filtered out" in said(found)


def test_a_drift_window_is_in_the_loggers_time_and_not_the_time_covered(counted):
    trains = np.interp(np.arange(4000) % 1000, (450, 500, 550), (0, 30, 0))
    found = counted(trains, drift=400, sample_rate=1, covers=100_000)
    assert found.cycles.ranges == pytest.approx(30)


@pytest.mark.parametrize(
    ("counting", "words"),
    [({}, "sample rate"), ({"sample_rate": 1}, "holds 60 readings"), ({"zero": 3}, "start")],
)
def test_a_drift_filter_that_cannot_work_is_refused(counted, counting, words):
    with pytest.raises(InputError, match=words):
        counted(vibration(100), drift=60, **counting)


@pytest.mark.parametrize("pieces", [1, 7, 300])
def test_the_outline_keeps_the_extremes_of_each_stretch(pieces):
    signal, envelope = vibration(4096), Envelope()
    for piece in np.array_split(signal, pieces):
        envelope.add(piece)
    stretches = signal.reshape(-1, 8)
    assert np.array_equal(envelope.line()[1][::2], stretches.min(axis=1))
    assert np.array_equal(envelope.line()[1][1::2], stretches.max(axis=1))


@pytest.mark.parametrize(("unit", "words"), [("MPa", "<5 MPa>"), ("µm/m", "is 5 µm/m.")])
def test_a_warning_keeps_a_stress_for_the_report_to_convert(counted, unit, words):
    (note,) = counted(f"SG1 [{unit}]\n5\n5\n5\n").notes
    assert words in note.text.worded(lambda stress, _: f"<{stress.value:g} {stress.unit}>")
