import numpy as np
import pytest

from rivetwise import InputError
from rivetwise.mechanics.fatigue.rainflow import count_cycles
from rivetwise.plugins.sn.settings import Branch, build_curve

DIRECT = [Branch(slope=3, end_cycles=5e6), Branch(slope=5, end_cycles=1e8)]


def test_declared_branches_have_the_knee_and_cut_off_of_the_blueprints_library():
    ends = [branch.end for branch in build_curve(160, 2e6, DIRECT).branches]
    assert ends == pytest.approx([117.889, 64.754], abs=0.0005)


def test_half_cycles_do_the_damage_of_py_fatigues_manual():
    cycles = count_cycles(100 + 200 * np.sin(np.pi * np.linspace(0, 10, 101)), residue="half")
    branches = [Branch(slope=3, constant=10**10.970, end_cycles=1e7), Branch(slope=5)]
    damage = cycles.counts @ build_curve(None, 2e6, branches).damage(cycles.ranges)
    assert damage == pytest.approx(0.0031716971435032985, rel=1e-9)


@pytest.mark.parametrize(
    ("category", "branches", "words"),
    [
        (None, DIRECT, "give a category"),
        (71, [Branch(slope=3), Branch(slope=5)], "every branch but the last"),
        (71, DIRECT[::-1], "from the highest ranges down"),
    ],
)
def test_a_curve_that_makes_no_sense_is_refused(category, branches, words):
    with pytest.raises(InputError, match=words):
        build_curve(category, 2e6, branches)
