"""A member: the places along it and round its section at which it may crack."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic

from rivetwise.core.contracts.context import Context, SettingsT
from rivetwise.core.contracts.figures import Array
from rivetwise.core.contracts.influence import Influence
from rivetwise.core.contracts.type_checks import require_declarations
from rivetwise.core.contracts.working import Calculation

XYZ = tuple[float, float, float]


@dataclass(frozen=True, eq=False)
class Place:
    """One fibre of one cross-section."""

    name: str
    facts: Mapping[str, Any]
    """A detail's facts there, in N and mm, such as the plate's sizes. Stated ones win."""
    influence: Callable[[], Influence]
    """Gives its line with the working, if the place may govern."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Places(Calculation):
    """All the places of a member. A ruleset's `members` reads its `values` as `member.NAME`.

    The influence line of a place is `ordinates @ weights[place]`, so a few lines serve them all.
    """

    places: Sequence[Place]
    positions: Array
    """Of the load [mm], never falling. One that is given twice is a jump."""
    ordinates: Array
    """[position, line], from 1 N."""
    weights: Array
    """[place, line], giving MPa on the basis of each place's `influence`."""
    dead: Array | None = None
    """[place]: the stress from permanent load on that basis, where it is known."""
    simple_span: float | None = None
    axis: tuple[XYZ, XYZ] | None = None
    """Its two ends [mm], with z up, for the key drawing."""


@dataclass(frozen=True, kw_only=True)
class MemberType(Generic[SettingsT]):
    """A way to find a member's stresses, for an entry of the bridge file's `members`."""

    name: str
    summary: str
    settings: type[SettingsT]
    """Its keys of an entry. The others are the traffic's settings, and a detail's facts."""
    places: Callable[[str, SettingsT, Context], Places]
    """Takes the member's id first."""
    keys: Sequence[str]
    """An entry with any of these is of this type. With a `section`, the first names its entry."""
    gives: Mapping[str, str] = field(default_factory=dict)
    section: str | None = None
    """A `Section` whose entries each hold many members, such as `frames`."""
    members: Callable[[str, Context], Mapping[str, Mapping[str, str]]] | None = None
    """Lists such an entry's members by id, each with the keys that it has already."""

    def __post_init__(self) -> None:
        require_declarations(self.name, settings=self.settings)
