"""Running the solver, and refusing what it gets wrong."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from rivetwise import NotAssessable
from rivetwise.plugins.frames.joints import processes, quads
from rivetwise.plugins.frames.joints.cuts import Cuts
from rivetwise.plugins.frames.joints.deck import Deck
from rivetwise.plugins.frames.joints.layout import Cut, Layout, Plate, Steel
from rivetwise.plugins.frames.joints.solid import extrude, weld
from rivetwise.plugins.frames.joints.tools import find_solver

CUTS = tuple(Cut((0,), ((x, -5), (x, 5)), (x, 0, 0)) for x in (0, 200))


def bar(steel, on_last_cut, *stresses):
    """A bar of 200 × 10 × 10, pulled to each stress in turn."""
    outline = ((0, -5), (200, -5), (200, 5), (0, 5))
    layout = Layout((Plate("bar", steel, outline, -5, 5),), (), CUTS, 22, 44, steel)
    points = np.stack(np.meshgrid(np.linspace(0, 200, 11), [-5.0, 5.0], indexing="ij"), axis=-1)
    deck = Deck(weld({0: extrude(quads.grid(points), [-5, 5])}))
    deck.steel(np.arange(10), steel)
    cuts = Cuts.tied(deck, layout)
    loads = np.concatenate([on_last_cut(layout, 100 * stress) for stress in stresses])
    for step in loads:
        deck.step(cuts.terms(step), increment=0.5, plastic=True)
    return deck, cuts, loads


def test_the_plates_steel_hardens_kinematically(solver, on_last_cut):
    deck, *_ = bar(Steel(200e3, 0.3, 180.0, 50e3), on_last_cut, 280, -280, 280, -280)
    middle = np.flatnonzero(deck.solid.nodes[:, 0] == 100)
    strains = solver.solve(deck, "Bar").strain[:, middle, 0].mean(axis=1)
    amplitude = 280 / 200e3 + 100 / 50e3
    assert strains == pytest.approx(amplitude * np.array([1, -1, 1, -1]), rel=0.02)


def test_reactions_that_miss_the_beams_forces_are_refused(solver, steel, on_last_cut):
    deck, cuts, loads = bar(steel, on_last_cut, 100)
    assert cuts.check(solver.solve(deck, "Bar"), loads) < 1e-4
    with pytest.raises(NotAssessable, match=r"miss its loads by 2\.0%"):
        cuts.check(solver.solve(deck, "Bar"), loads / 0.98)


def test_a_collapse_does_not_converge_and_is_not_tried_again(solver, on_last_cut, monkeypatch):
    deck, *_ = bar(Steel(200e3, 0.3, 180.0, 0.0), on_last_cut, 400)
    for _ in range(2):
        with pytest.raises(NotAssessable, match=r"Bar: CalculiX did not converge.*solver\.log"):
            solver.solve(deck, "Bar")
        monkeypatch.setattr(subprocess, "Popen", None)


def test_a_damaged_cache_is_solved_afresh(solver, steel, on_last_cut):
    deck, *_ = bar(steel, on_last_cut, 50)
    first = solver.solve(deck, "Bar")
    stored = first.folder / "fields.npz"
    stored.write_bytes(stored.read_bytes()[:500])
    assert np.array_equal(solver.solve(deck, "Bar").stress, first.stress)


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("exit 3", "stopped early, with exit code 3"),
        ("echo ' *ERROR in e_c3d: nonpositive jacobian'", "nonpositive jacobian"),
        ("echo Job finished", "cannot be read"),
        ("echo Job finished; touch job.frd job.dat", "left results out"),
    ],
)
def test_a_solver_that_fails_is_not_believed(
    solver, steel, on_last_cut, tmp_path, monkeypatch, script, message
):
    program = tmp_path / "ccx"
    program.write_text(f"#!/bin/sh\n{script}\n")
    program.chmod(0o755)
    monkeypatch.setenv("RIVETWISE_CCX", str(program))
    with pytest.raises(NotAssessable, match=message):
        replace(solver, program=find_solver()).solve(bar(steel, on_last_cut, 100)[0], "Bar")


def test_a_solver_ends_with_a_run_that_is_killed():
    """The output stays open as long as the solver, or anything that it started, lives."""
    run = (
        "import runpy, sys\n"
        "running = runpy.run_path(sys.argv[1])['running']\n"
        "with running(['sh', '-c', 'sleep 99 & echo on; wait']) as solver: solver.wait()"
    )
    with subprocess.Popen(
        [sys.executable, "-c", run, processes.__file__], stdout=subprocess.PIPE
    ) as one:
        assert one.stdout.readline() == b"on\n"
        one.kill()
        one.communicate(timeout=60)
