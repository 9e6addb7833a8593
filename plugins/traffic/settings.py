"""What a bridge file and a ruleset say to the `traffic` loading."""

import re
from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from rivetwise import (
    Choice,
    Declaration,
    DynamicFactor,
    Factor,
    Fleet,
    InfluenceType,
    Measure,
    Name,
    Number,
    OneOf,
    Rate,
    Share,
    Speed,
    Strength,
    Traffic,
    Transient,
    Year,
)
from rivetwise.mechanics.moving_loads.passages import Direction
from rivetwise.plugins.traffic.wim.settings import WeighInMotion

InfluenceSettings = Annotated[Choice, OneOf(InfluenceType)]
FASTEST_GROWTH = 0.25
FLEET_KEYS = (*Fleet.model_fields, "weigh_in_motion")


def _without_per_year(given: object) -> object:
    if not isinstance(given, str):
        return given
    return re.sub(r"\s*(/|per\s|a\s)\s*(year|yr|annum|a)\s*$", "", given)


def _plausible(growth: float) -> float:
    if abs(growth) > FASTEST_GROWTH:
        raise ValueError(
            f"{growth * 100:g} % a year is beyond {FASTEST_GROWTH * 100:g} %; "
            "write a percentage with its sign, as in '1 %'"
        )
    return growth


Growth = Annotated[
    float, Measure("", "1 %"), BeforeValidator(_without_per_year), AfterValidator(_plausible)
]


def check_order(untils: Sequence[date | None]) -> None:
    *earlier, last = untils
    if last is not None:
        raise ValueError(
            f"nothing says what runs after {last}; end with a period that has no 'until'"
        )
    ends = [until for until in earlier if until is not None]
    if len(ends) < len(earlier):
        raise ValueError("every period but the last needs 'until'")
    for before, after in pairwise(ends):
        if after <= before:
            raise ValueError(f"the period until {after} follows the one until {before}")


def _check_tonnage(fleet: Fleet, table: WeighInMotion | None) -> None:
    if fleet.tonnage and (table or not (fleet.vehicles or fleet.mix)):
        raise ValueError(
            "tonnage scales the vehicles or the mix beside it, but no weigh_in_motion table; "
            "with periods, state it in each"
        )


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
        _check_tonnage(self, self.weigh_in_motion)
        return self

    @property
    def has_traffic(self) -> bool:
        return bool(self.vehicles or self.mix or self.weigh_in_motion)


class TrafficPeriod(Fleet):
    """The vehicles of some years."""

    until: Year | None = None
    """The first day on which it no longer holds; a year means 1 January. The last has none."""
    weigh_in_motion: WeighInMotion | None = None
    line_speed: Speed | None = None
    """Replaces the traffic's, in this period."""

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if not (self.vehicles or self.mix or self.weigh_in_motion):
            raise ValueError("there is no traffic in this period; give vehicles or a mix")
        if self.repeats is not None and self.mix is None:
            raise ValueError("repeats counts the passages of a mix; give each vehicle its own")
        _check_tonnage(self, self.weigh_in_motion)
        return self


class TrafficEntry(Traffic):
    """The traffic of a line or a road, with its history."""

    periods: Annotated[list[TrafficPeriod], Field(min_length=1, max_length=1000)] | None = None
    """In order of time, each with its own vehicles. The first runs from the bridge's opening."""
    growth: Growth | None = None
    """Compound growth a year in the number of passages, from the assessment date on."""
    rated_for: Name | None = None
    """The load that the bridge must carry, for rules to read. No built-in rule checks strength."""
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

    @model_validator(mode="after")
    def _one_fleet(self) -> Self:
        if self.periods:
            check_order([period.until for period in self.periods])
            for key in (key for key in FLEET_KEYS if getattr(self, key) not in (None, [])):
                raise ValueError(
                    f"the traffic has periods, so {key} belongs in one of them, and not beside them"
                )
        _check_tonnage(self, self.weigh_in_motion)
        return self

    def by_period(self) -> list[tuple[str, date | None, Self]]:
        """Return each period's name and end, and its settings as if it were the only one."""
        found = []
        for number, period in enumerate(self.periods or (), 1):
            own = {key: getattr(period, key) for key in FLEET_KEYS}
            own |= {"line_speed": period.line_speed or self.line_speed, "periods": None}
            found.append((f"Period {number}", period.until, self.model_copy(update=own)))
        return found or [("The traffic", None, self)]

    def of_second_track(self, second: SecondTrack) -> Self:
        """Return the second track's settings, as if it were the only one."""
        own: dict[str, Any] = {
            "distribution": second.distribution or 1.0,
            "direction": second.direction,
        }
        if second.has_traffic:
            own |= {name: getattr(second, name) for name in FLEET_KEYS}
        return self.model_copy(update=own)


class TrafficSettings(TrafficEntry):
    influence: InfluenceSettings | None = None
    """The stress at the detail, as a unit load moves along the track. Only a member needs none."""
    traffic: Name | None = None
    """An entry of the bridge's `traffic`. It gives the vehicles, and the settings left out here."""
