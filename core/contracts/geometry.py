"""Crack geometries: the F of ΔK = F(a) Δσ √(πa)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic

from rivetwise.core.contracts.context import Context, FactsT
from rivetwise.core.contracts.figures import Array
from rivetwise.core.contracts.messages import Message
from rivetwise.core.contracts.type_checks import require_declarations
from rivetwise.core.contracts.working import Calculation, Step, Value
from rivetwise.core.errors import NotAssessable

ROUNDING = 1e-6
"""A size typed in other units may miss the end of a range by this share."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Crack(Calculation):
    """A geometry with one detail's sizes put in. Sizes are in mm, and stress is gross.

    A size runs from the hole's centre, or from the plate's edge if the crack is `from_edge`.
    """

    factor: Callable[[Array], Array]
    """F at each size from `smallest` to `largest`."""
    smallest: float
    largest: float
    edge: float
    """The size at which the crack has cut through to an edge; `math.inf` if that is unknown."""
    limited_by: str = ""
    """Why F ends at `largest`, as in `half the gauge`."""
    smooth: bool = True
    """False if F has kinks, so that it must be integrated in finer steps."""
    explain: Callable[[float, float], Sequence[Step]] | None = None
    """The working for F at one size, given that size and F."""
    hole_radius: float = 0.0
    head_radius: float | None = None
    from_edge: bool = False
    width: float | None = None
    """The plate's. Without it there is no sketch, and no check of collapse."""

    def require(self, *sizes: float) -> None:
        """Refuse a size at which F is not known."""
        for size in sizes:
            if not self.smallest * (1 - ROUNDING) <= size <= self.largest * (1 + ROUNDING):
                raise NotAssessable(
                    Message(
                        "a crack size of {size} is outside the geometry's range, which is from "
                        "{smallest} to {largest}",
                        size=Value(size, "mm"),
                        smallest=Value(self.smallest, "mm"),
                        largest=Value(self.largest, "mm"),
                    )
                    + self._why_outside(size)
                )

    def _why_outside(self, size: float) -> str:
        if size > self.largest:
            return Message(" ({why})", why=self.limited_by) if self.limited_by else ""
        return " (a size runs from the hole's centre)" if self.hole_radius else ""


@dataclass(frozen=True, kw_only=True)
class Geometry(Generic[FactsT]):
    """`build` raises `InputError` for an impossible plate, `NotAssessable` outside its range."""

    name: str
    summary: str
    source: str
    facts: type[FactsT]
    build: Callable[[FactsT, Context], Crack]

    def __post_init__(self) -> None:
        require_declarations(self.name, facts=self.facts)
