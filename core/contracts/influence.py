"""Influence lines: the stress at a detail, as a unit load moves along a track."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Annotated, Generic, Literal

import numpy as np
from pydantic import Field

from rivetwise.core.contracts.context import Context, SettingsT
from rivetwise.core.contracts.figures import Array
from rivetwise.core.contracts.type_checks import require_declarations, require_type, require_word
from rivetwise.core.contracts.vehicles import Vehicle
from rivetwise.core.contracts.working import Calculation, Listing
from rivetwise.core.fields import Declaration, Measure


class Transient(Declaration):
    """Run the axles over the frame in time, with its mass."""

    damping: Annotated[float, Field(ge=0.001, le=0.3), Measure("", "2 %")]
    """The share of critical damping, alike in every mode."""
    highest_frequency: Annotated[float, Field(gt=0, le=5000), Measure("Hz", "30 Hz")] | None = None
    """Higher modes act statically. Left out, it is ten times the track's own, and 30 Hz or more."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Influence(Calculation):
    """A line that is straight between its positions, and zero outside them.

    Its `values` may be `span` and `support_distance` [mm], which the loading passes on to rules.
    """

    positions: Array
    """Of the load [mm], never falling. One that is given twice is a jump."""
    ordinates: Array
    """The gross stress [MPa] from 1 N at each position, with tension positive."""
    basis: Literal["gross", "net"] = "gross"
    """With `net`, the ordinates and any history are on the net section, but not `dead_stress`."""
    simple_span: float | None = None
    """The span [mm], if the member is simply supported. It is then the determinant length."""
    refined: bool = False
    """It comes from a refined analysis or a measurement, for which a ruleset may give credit."""
    dead_stress: float | None = None
    """The gross stress from self-weight, where it is known."""
    history: Callable[[Vehicle, float | None, bool], tuple[Array, Array]] | None = None
    """Set where a passage is more than loads times ordinates. Given a vehicle with its factors,
    its speed [mm/s] and whether it runs backward, it returns the first axle's travel [mm], or in
    time the seconds, and the stresses from traffic."""
    vehicle_listings: Callable[[Vehicle], Sequence[Listing]] | None = None
    """Gives further listings for the worst vehicle."""

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in self.values:
            require_word("each value of an influence line", name, ("span", "support_distance"))
        x, y = self.positions, self.ordinates
        for array in (x, y):
            require_type("each part of an influence line", array, np.ndarray)
        if x.ndim != 1 or x.shape != y.shape or not np.isfinite([x, y]).all():
            raise ValueError("an influence line needs one finite ordinate at each position")
        if len(x) < 2 or x[0] == x[-1] or (x[1:] < x[:-1]).any():
            raise ValueError("an influence line needs two positions or more, in rising order")


@dataclass(frozen=True, kw_only=True)
class InfluenceType(Generic[SettingsT]):
    """A `type` of the `influence` of a `traffic` loading."""

    name: str
    summary: str
    settings: type[SettingsT]
    run: Callable[[SettingsT, Context], Influence]
    source: str = ""
    run_in_time: Callable[[SettingsT, Context, Transient], Influence] | None = None
    """Runs in its place under `transient`, and must set `history`. It needs the mass."""

    def __post_init__(self) -> None:
        require_declarations(self.name, settings=self.settings)
