"""The nonlinear level, from a bridge file to a life, on a coarser mesh than it ships with."""

import subprocess

import numpy as np
import pytest

from rivetwise.plugins.frames.joints import loading
from rivetwise.plugins.frames.joints.nonlinear import clamp
from rivetwise.plugins.frames.joints.plan import Density

COARSE = Density(16, rings=2, layers=2, size=3.0)


@pytest.fixture
def clamped_to(assess, truss, monkeypatch, shared_runs):
    monkeypatch.setattr(loading, "CONTACT_MESHES", [COARSE])
    truss["loadings"]["axle"]["level"] = "nonlinear"

    def run(clamping):
        truss["joints"]["hanger"]["rivets"]["clamping"] = clamping
        return assess(truss)

    return run


def test_the_shanks_reach_the_papers_clamping_and_the_reactions_balance(clamped_to, capsys):
    result = clamped_to(82.7)
    worked = result.loadings["axle"].calculation
    assert worked.values["shank_stress"].value == pytest.approx(82.7, rel=0.02)
    assert worked.values["imbalance"].value < 0.002
    assert worked.basis == "local"
    assert {point.quantity for point in worked.points} == {"strain"}
    assert "Passages: step 3 of 5" in capsys.readouterr().err
    assert len(list(worked.figures())) == 6


def test_a_ruleset_that_leaves_the_loads_alone_solves_nothing_again(clamped_to, truss, monkeypatch):
    first = clamped_to(82.7).detail("J1").analyses["initiation"].values["life"].value
    monkeypatch.setattr(subprocess, "Popen", None)
    truss["ruleset"] = {
        "extends": "papers",
        "loadings": {"joint": {"time_limit": "1 min", "dynamic_factor": 1}},
        "analyses": {"initiation": {"with": {"failure_damage": 0.5}}},
    }
    life = clamped_to(82.7).detail("J1").analyses["initiation"].values["life"].value
    assert life == pytest.approx(first / 2)


def test_clamping_lowers_the_range_at_the_hole(clamped_to):
    joints = [clamped_to(stress).detail("J1") for stress in (82.7, 0)]
    outcomes = [
        f.outcome for one in joints for f in one.findings if f.rule == "initiation-clamping"
    ]
    assert outcomes == ["attention", "pass"]
    tight, loose = (one.analyses["initiation"] for one in joints)
    for analysis in (tight, loose):
        assert analysis.values["worst_group"].value == "hole 2 in post"
    ranges = [one.values["local_strain_range"].value for one in (tight, loose)]
    assert ranges[0] < 0.8 * ranges[1]
    assert tight.values["life"].value > 10 * loose.values["life"].value
    # Frocht and Hill's factor on half the force in bearing, and Howland's on the rest.
    by_hand = 1.35 * 39.6e3 / (22 * 12) + 3.14 * 30
    assert 210e3 * ranges[1] == pytest.approx(by_hand, rel=0.15)


def test_a_single_lap_bends_aside_and_still_balances(solver, lay_out, on_last_cut):
    plate = {"width": 110, "thickness": 12, "material": "steel"}
    pattern = {"rows": 2, "pitch": 88, "end_distance": 44}
    lap = lay_out(lap={"member": "any", "plate": plate, "pattern": pattern})
    joint = clamp(lap, COARSE, solver, stress=82.7, friction=0.35)
    response = joint.solve(on_last_cut(lap, 20e3), solver, "Lap")
    assert response.imbalance < 0.002
    # The force is 6 mm off the plate's middle, so its far stub curves by M/EI.
    stub = np.isclose(joint.solid.nodes[:, 1:], (0, 0), atol=1e-3).all(axis=1)
    stub &= (joint.solid.nodes[:, 0] > 200) & (joint.solid.nodes[:, 0] < 520)
    curve = np.polyfit(joint.solid.nodes[stub, 0], response.results.displacement[1, stub, 2], 2)
    assert 2 * curve[0] == pytest.approx(20e3 * 6 / (205e3 * 110 * 12**3 / 12), rel=0.03)
