"""Laws of crack growth, and the result that a crack model hands to the inspection policies."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import ClassVar, Generic

from rivetwise.core.contracts.context import SettingsT
from rivetwise.core.contracts.figures import Array
from rivetwise.core.contracts.geometry import ROUNDING, Crack
from rivetwise.core.contracts.model import Case
from rivetwise.core.contracts.type_checks import require_declarations
from rivetwise.core.contracts.working import Calculation, Value
from rivetwise.core.fields import Declaration


@dataclass(frozen=True, kw_only=True, eq=False)
class GrowthRate(Calculation):
    """A growth law with one detail's constants put in. Its working and notes are printed."""

    per_cycle: Callable[[Array, Array], Array]
    """da/dN [mm] from ΔK [N/mm^1.5] and the stress ratio R < 1, two arrays of one shape.

    Kmax is ΔK / (1 − R). Give 0 below a threshold, and `inf` where the crack is unstable.
    """
    uses_ratio: bool = True
    """If so, the detail needs a dead stress, and a cycle with no tension does nothing. If not, R
    is given as 0 and every cycle counts."""


@dataclass(frozen=True, kw_only=True)
class GrowthLaw(Generic[SettingsT]):
    """A ruleset picks it with `law: {type: NAME, ...}`, where the rest are its `settings`."""

    name: str
    summary: str
    source: str
    settings: type[SettingsT]
    properties: Sequence[type[Declaration]] = ()
    """Each declaration that it may pass to `Case.material`."""
    build: Callable[[Case, SettingsT], GrowthRate]

    def __post_init__(self) -> None:
        require_declarations(self.name, self.properties, settings=self.settings)


@dataclass(frozen=True, kw_only=True, eq=False)
class CrackLife:
    """The years in which a crack grows between two sizes, as its `Crack` measures them [mm]."""

    initial_size: float
    final_size: float
    years: float
    """From the assessment date, or from `measured`. It may be 0 or `math.inf`."""
    critical: bool = False
    """Whether the plate breaks at `final_size`."""
    measured: date | None = None
    """For a detected crack: when it had its initial size."""
    remaining: float | None = None
    """For a detected crack: the years that are left on the assessment date."""
    years_from: Callable[[date], float] | None = None
    """For a missed crack, where the traffic has changed: its years from a past date."""

    def __post_init__(self) -> None:
        if not (self.years >= 0 and (self.remaining or 0) >= 0):
            raise ValueError("a crack's years are negative or not a number")


@dataclass(frozen=True, kw_only=True, eq=False)
class CrackGrowth:
    """As an analysis's `handover`, it is what `crack-growth` and `detected-crack` plan from."""

    crack: Crack
    missed: CrackLife
    """Of the largest crack that an inspection could miss."""
    detected: CrackLife | None = None
    to_critical: CrackLife | None = None
    """The missed crack up to its critical size, where that may govern the interval."""
    fracture_checked: bool = False
    law: str = ""
    """The name of the `GrowthLaw`, if one was used."""

    GIVES: ClassVar[Mapping[str, str]] = {
        "remaining_life": "Years left for the detected crack",
        "years": "Years to the limiting crack size",
        "initial_size": "Initial size",
        "final_size": "Limiting crack size",
        "reaches_edge": "The limiting size reaches the edge",
        "at_final_size": "The crack may be at its limiting size already",
        "fracture_checked": "Fracture was checked",
        "least_years": "Fewest years, for a missed or a detected crack",
        "found_size": "Size of the detected crack",
        "found_date": "Date on which it was measured",
    }
    """The labels of `values`, for a model's `gives`."""

    def __post_init__(self) -> None:
        if self.detected and None in (self.detected.measured, self.detected.remaining):
            raise ValueError("a detected crack's life needs `measured` and `remaining`")

    @property
    def lives(self) -> list[CrackLife]:
        """All that are given, any detected crack's first."""
        return [life for life in (self.detected, self.missed, self.to_critical) if life]

    @property
    def reaches_edge(self) -> bool:
        return self.lives[0].final_size >= self.crack.edge * (1 - ROUNDING)

    @property
    def values(self) -> dict[str, Value]:
        """What the built-in rules read of an analysis of crack growth."""
        lives, first = self.lives, self.lives[0]
        spent = not all(life.years if life.remaining is None else life.remaining for life in lives)
        if self.reaches_edge:
            spent = first.initial_size >= first.final_size
        values = {
            "years": Value(first.years, "year"),
            "initial_size": Value(first.initial_size, "mm"),
            "final_size": Value(first.final_size, "mm"),
            "reaches_edge": Value(self.reaches_edge),
            "at_final_size": Value(spent),
            "fracture_checked": Value(self.fracture_checked),
            "least_years": Value(min(life.years for life in lives), "year"),
        }
        if self.detected:
            values["remaining_life"] = Value(self.detected.remaining or 0.0, "year")
            values["found_size"] = Value(self.detected.initial_size, "mm")
            values["found_date"] = Value(str(self.detected.measured))
        return values
