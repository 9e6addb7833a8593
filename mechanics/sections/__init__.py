"""Cross-sections built up from plates, angles and rivets: gross and net properties."""

from rivetwise.mechanics.sections.built_up import BuiltUpSection, Corner, Plate
from rivetwise.mechanics.sections.parts import Part, Rivet

__all__ = ["BuiltUpSection", "Corner", "Part", "Plate", "Rivet"]
