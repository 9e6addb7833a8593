"""Corrosion: a tie whose flats pack rust has forced apart, and how corrosion grows with time."""

from rivetwise.mechanics.corrosion.fibre_beam import FibreBeam
from rivetwise.mechanics.corrosion.growth import CorrosionLaw
from rivetwise.mechanics.corrosion.hinges import HingedFlat
from rivetwise.mechanics.corrosion.tie import Flat, Tie

__all__ = ["CorrosionLaw", "FibreBeam", "Flat", "HingedFlat", "Tie"]
