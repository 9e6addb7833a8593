"""Linear elastic fracture mechanics of a through crack. K is in N/mm^1.5, and stress is gross."""

from rivetwise.mechanics.fracture.failure_assessment import (
    FailureAssessmentDiagram,
    charpy_toughness,
)
from rivetwise.mechanics.fracture.intensity import RivetedStrip, edge_crack_factor
from rivetwise.mechanics.fracture.laws import ParisLaw, TwoStageLaw, WalkerLaw
from rivetwise.mechanics.fracture.life import crack_life

__all__ = [
    "FailureAssessmentDiagram",
    "ParisLaw",
    "RivetedStrip",
    "TwoStageLaw",
    "WalkerLaw",
    "charpy_toughness",
    "crack_life",
    "edge_crack_factor",
]
