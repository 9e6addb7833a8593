"""What the model finds at one place."""

from dataclasses import dataclass

from rivetwise import Point
from rivetwise.mechanics.fatigue.notch import NotchCycles

SOURCE = (
    "Liu, Correia, Carvalho, Mourão, de Jesus, Calçada and Berto, Global-local fatigue assessment "
    "of an ancient riveted metallic bridge based on submodelling of the critical detail"
)


@dataclass(frozen=True, eq=False)
class Life:
    point: Point
    cycles: NotchCycles
    """Those of the assessment date."""
    failure_damage: float
    damage_to_date: float
    from_new: float
    remaining: float

    @property
    def stress_range(self) -> float:
        return 2 * float(self.cycles.stresses.max(initial=0.0))

    @property
    def strain_range(self) -> float:
        return 2 * float(self.cycles.strains.max(initial=0.0))

    def urgency(self) -> tuple[float, float, float]:
        """Sorts the worst first, also among places whose life is exhausted or infinite."""
        return self.remaining, self.from_new, -self.strain_range


@dataclass(frozen=True)
class Margin:
    share: float
    required_life: float
    life: Life
    """Of the point that has the least margin, at the stress as it is."""
