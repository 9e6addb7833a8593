"""Rainflow counting."""

from rivetwise.mechanics.fatigue.rainflow.counting import CycleCounter, count_cycles
from rivetwise.mechanics.fatigue.rainflow.cycles import Cycles, Residue

__all__ = ["CycleCounter", "Cycles", "Residue", "count_cycles"]
