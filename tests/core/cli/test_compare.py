import json

import pytest

BRIDGE = """
ruleset: eurocode-rail
loadings:
  today: {type: spectrum, ranges: [50], cycles: [10000], per: 1 year}
details:
  - {id: "[red]A", kind: rivet-hole, material: early-mild-steel, loading: today, width: 220,
     edge_distance: 50, hole_diameter: 20}
  - {id: B, kind: bearing}
"""
OWNER = """
format: 1
id: owner
extends: eurocode-rail
parameters:
  gamma_mf: {value: {safe-life: {high: 1.5}}}
  routine_interval: {value: 72 months}
  lambda_max: {value: 2}
schedule:
  routine: {with: {method: ultrasound}}
"""


@pytest.fixture
def compare(write_bridge, command):
    def run(*rulesets, bridge=BRIDGE, flags=()):
        path = write_bridge(bridge, {"owner.yaml": OWNER})
        return command("compare", path, *(f"--ruleset={name}" for name in rulesets), *flags)

    return run


def test_verdicts_lives_and_intervals_stand_side_by_side(compare, tmp_path):
    """The net range is 55 MPa: 174.9 years in all by the one curve, and 430.1 by the other."""
    done = compare("eurocode-rail", "arema", "papers")
    rows = [" ".join(line.split()) for line in done.stdout.splitlines()]
    assert done.returncode == 0
    assert "[red]A Verdict pass pass attention" in rows
    assert "Remaining life (fatigue) 53.3 years 308 years –" in rows
    assert any(row.startswith("Interval 6 years, visual 1 year, visual") for row in rows)
    assert "B Verdict not-assessed not-assessed not-assessed" in rows
    assert "routine_interval 6 years 1 year 6 years" in rows
    assert {path.name for path in tmp_path.iterdir()} == {"bridge.yaml", "owner.yaml"}


def test_only_what_differs_and_was_used_is_listed(compare):
    data = json.loads(compare("owner.yaml", flags=["--json"]).stdout)
    assert data["rulesets"] == ["eurocode-rail", "owner"]
    assert data["parameters"] == {"gamma_mf.safe-life.high": [1.35, 1.5]}
    assert data["settings"] == [
        {"name": "fatigue.gamma_mf", "values": [1.35, 1.5], "subjects": ["[red]A"]},
        {
            "name": "schedule.routine.method",
            "values": ["visual", "ultrasound"],
            "subjects": ["[red]A", "B"],
        },
    ]
    ours, theirs = (one["fatigue.remaining_life"]["value"] for one in data["details"][0]["lives"])
    assert [ours, theirs] == pytest.approx([53.38, 5.99], abs=0.02)


def test_a_road_ruleset_on_a_railway_bridge_is_refused(compare):
    done = compare("eurocode-rail", "aashto-mbe")
    assert (done.returncode, done.stdout) == (2, "")
    assert "'aashto-mbe' is for road bridges" in done.stderr


def test_a_fault_of_the_bridge_is_told_once(compare):
    done = compare("eurocode-rail", "arema", bridge=BRIDGE.replace("width", "widht"))
    assert done.returncode == 2
    assert (done.stderr.count("Did you mean 'width'"), "under" in done.stderr) == (1, False)
