"""Fatigue: rainflow counting, S-N curves with Miner's rule, and strain life."""

from rivetwise.mechanics.fatigue.rainflow import CycleCounter, Cycles, Residue, count_cycles
from rivetwise.mechanics.fatigue.sn_curve import SnBranch, SnCurve, equivalent_range
from rivetwise.mechanics.fatigue.strain_life import CyclicCurve, StrainLifeCurve

__all__ = [
    "CycleCounter",
    "Cycles",
    "CyclicCurve",
    "Residue",
    "SnBranch",
    "SnCurve",
    "StrainLifeCurve",
    "count_cycles",
    "equivalent_range",
]
