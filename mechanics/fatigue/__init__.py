"""Fatigue: rainflow counting, S-N curves with Miner's rule, and strain life."""

from rivetwise.mechanics.fatigue.rainflow import CycleCounter, Cycles, Residue, count_cycles
from rivetwise.mechanics.fatigue.strain_life import CyclicCurve, StrainLifeCurve

__all__ = ["CycleCounter", "Cycles", "CyclicCurve", "Residue", "StrainLifeCurve", "count_cycles"]
