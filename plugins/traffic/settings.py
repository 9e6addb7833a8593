"""What a bridge file and a ruleset say to the `traffic` loading."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from rivetwise import (
    Choice,
    Declaration,
    Factor,
    InfluenceType,
    Name,
    Number,
    OneOf,
    Rate,
    Share,
    Strength,
)
from rivetwise.common.traffic.dynamic_factors import DynamicFactor
from rivetwise.common.traffic.fleet import Fleet
from rivetwise.common.traffic.running import Traffic
from rivetwise.core.contracts.influence import Transient
from rivetwise.mechanics.moving_loads.passages import Direction
from rivetwise.plugins.traffic.wim.settings import WeighInMotion

InfluenceSettings = Annotated[Choice, OneOf(InfluenceType)]


class Reference(Declaration):
    """The load model that a ruleset's damage-equivalence check starts from."""

    vehicle: Name
    dynamic_factor: DynamicFactor | None = None
    exponent: Annotated[Number, Field(ge=1, le=20)] | None = None
    """The power by which the traffic's `equivalent_weight` is averaged."""


class SecondTrack(Fleet):
    """Another track or lane. With no vehicles of its own, it has those of the first."""

    influence: InfluenceSettings | None = None
    """Left out, it is the first track's line."""
    distribution: Factor | None = None
    """The member's share of this track's load. With a line of its own, it is 1 if left out."""
    direction: Direction = "worse"
    weigh_in_motion: WeighInMotion | None = None
    repeats: Rate | None = None
    """All the passages of its mix; or, with the first track's vehicles, all of theirs."""

    @model_validator(mode="after")
    def _says_how_it_acts(self) -> Self:
        if self.influence is None and self.distribution is None:
            raise ValueError("give the second track's distribution, or its own influence line")
        if self.repeats is not None and self.has_traffic and self.mix is None:
            raise ValueError("repeats counts the passages of a mix; give each vehicle its own")
        return self

    @property
    def has_traffic(self) -> bool:
        return bool(self.vehicles or self.mix or self.weigh_in_motion)


class TrafficSettings(Traffic):
    influence: InfluenceSettings
    """The gross stress at the detail, as a unit load moves along the track."""
    weigh_in_motion: WeighInMotion | None = None
    """A weigh-in-motion (WIM) table. It adds to `vehicles` and `mix`."""
    second_track: SecondTrack | None = None
    """A second track or lane that stresses the detail too."""
    meeting: Share | None = None
    """Simultaneous presence: the share of the less busy track's passages that meet another."""
    gate: Strength | None = None
    """Ranges below this are dropped. Use it for the ripple of a measured influence line."""
    reference: Reference | None = None
    includes: frozenset[Literal["section-loss"]] = frozenset()
    """`[section-loss]` if the line is that of the corroded section, so it isn't counted twice."""
    transient: Transient | None = None
    """Runs the vehicles over a frame in time, in place of a dynamic factor."""

    @property
    def in_time(self) -> bool:
        return self.transient is not None

    @model_validator(mode="after")
    def _meeting_goes_with_two_tracks(self) -> Self:
        if self.second_track and self.meeting is None:
            raise ValueError(
                "with a second track, say what share of the passages meet, as in 'meeting: 10 %'"
            )
        return self

    def of_second_track(self, second: SecondTrack) -> "TrafficSettings":
        """Return the second track's settings, as if it were the only one."""
        own: dict[str, Any] = {
            "influence": second.influence or self.influence,
            "distribution": second.distribution or 1.0,
            "direction": second.direction,
        }
        if second.has_traffic:
            own |= {
                name: getattr(second, name) for name in (*Fleet.model_fields, "weigh_in_motion")
            }
        return self.model_copy(update=own)
