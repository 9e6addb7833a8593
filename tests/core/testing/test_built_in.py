"""Every built-in record keeps the contracts that we ask of others."""

import runpy
from pathlib import Path

import h5py
import numpy as np
import polars as pl
import pytest
from nptdms import ChannelObject, TdmsWriter
from scipy.io import savemat

from rivetwise.core.registry import OWN_PACKAGE, load_registry
from rivetwise.core.testing.checks import check_records

ROOT = Path(__file__).parents[3]
READINGS = np.array([0.0, 4.0, 1.0, 3.0])
LVM = (
    "LabVIEW Measurement|\nSeparator|Tab\n***End_of_Header***|\n"
    "Channels|1|\n***End_of_Header***||\nX_Value|SG1|Comment\n0|1.5\n1|2.5\n"
)
CATMAN = (
    "HBM_CATMAN_DATAFILE_40\n\n01.02.2024\n10:00\nCHANNELS: 2\nSEPARATOR: 59\nMAXLINES: 2\n\n"
    "Time;SG1\ns;MPa\n\n0;1,5;\n1;2,5;\n"
)
SLOW_EXAMPLE = "global-local"
SMALL_JOINT = runpy.run_path(str(ROOT / "tests/plugins/frames/joints/conftest.py"))["TRUSS"]
SCREENED = """
ruleset:
  extends: eurocode-rail
  parameters: {lambda_screen: {value: true}}
  analyses: {hole_crack: {for: true, with: {geometry: centre-crack}}}
loadings:
  trains:
    type: traffic
    influence: {type: simple-span, span: 10 m, section_modulus: 4e7 mm^3}
    mix: en1991-2/standard
details:
  - {id: S1, kind: rivet-hole, material: early-mild-steel, loading: trains, redundant: true,
     width: 220, edge_distance: 110, hole_diameter: 20}
  - {id: S2, kind: rivet-hole, material: early-mild-steel, loading: trains, redundant: true,
     width: 220, edge_distance: 110, hole_diameter: 20, dead_stress: 20,
     overrides: {hole_crack: {law: {type: walker, gamma: 0.5}}}}
"""


@pytest.fixture
def records(tmp_path):
    """A file of each format that no example has, and a table that is no record."""
    folder = tmp_path / "records"
    folder.mkdir()
    (folder / "record.lvm").write_text(LVM.replace("|", "\t"))
    (folder / "record.asc").write_text(CATMAN)
    (folder / "table.csv").write_text("id,width\n1,220\n2,220\nB3,200\n")
    np.save(folder / "record.npy", READINGS)
    pl.DataFrame({"SG1": READINGS}).write_parquet(folder / "record.parquet")
    with TdmsWriter(str(folder / "record.tdms")) as writer:
        writer.write_segment([ChannelObject("Gauges", "SG1", READINGS)])
    savemat(folder / "record.mat", {"SG1": READINGS})
    with h5py.File(folder / "record.h5", "w") as file:
        file["SG1"] = READINGS
    scans = "".join(f"2025-03-04 10:00:0{i}|measurement|strain|{i}\n" for i in range(3))
    (folder / "record.tsv").write_text(
        f"Product:|ODiSI 6102\nx-axis|||0\n{scans}".replace("|", "\t")
    )
    return sorted(folder.iterdir())


def test_every_built_in_record(records, write_bridge, tmp_path):
    registry = load_registry()
    own = [one for one in registry.records if registry.provider_of(one).package == OWN_PACKAGE]
    bridges = [
        one for one in ROOT.glob("examples/*/bridge.yaml") if one.parent.name != SLOW_EXAMPLE
    ]
    for name, text in {"joint": SMALL_JOINT, "screened": SCREENED}.items():
        bridges.append(write_bridge(text).rename(tmp_path / f"{name}.yaml"))
    check_records(own, [*sorted(bridges), *sorted(ROOT.glob("rulesets/parts/*.yaml")), *records])
