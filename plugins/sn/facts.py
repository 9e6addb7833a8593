"""What is true of a riveted detail, from which a ruleset chooses its category and factors."""

import re
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from rivetwise import Declaration, Factor, Rate, Span

Connection = Literal[
    "splice-middle-plate",
    "splice-cover-plate",
    "flange-angle",
    "flange-cover-plate",
    "lattice",
    "single-shear-gusset",
    "bracing-to-flange",
    "cover-plate-end",
    "other",
]


def _categories(typed: object) -> object:
    """Spell `e'` and `E prime` as `E′`, and `50 MPa` as `50`."""
    if not isinstance(typed, str | list | tuple):
        return typed
    names = re.split(r"[,;/]", typed) if isinstance(typed, str) else typed
    return [
        re.sub(r"['’´`]|-?PRIME", "′", re.sub(r"\s|MPA$|\.0+$", "", name.upper()))
        if isinstance(name, str)
        else name
        for name in names
    ]


class CategoryFacts(Declaration):
    detail_category: (
        Annotated[
            tuple[str, ...],
            BeforeValidator(_categories, json_schema_input_type=str | int | list[str | int]),
        ]
        | None
    ) = None
    """The standard's own category, for a weld, an attachment or a repair: `E′`, or `36`. Give one
    for each standard, as in `[E′, 36]`. At a rivet it counts only if it is the worse."""
    bolted: bool = False
    """Whether its holes have bolts, as in a repair, so that the rivets' category doesn't bound its
    `detail_category`."""
    connection: Connection | None = None
    """The splices are symmetric, in double shear. `flange-angle` and `flange-cover-plate` are
    riveted continuously, the one to the web and the other to the angles."""
    bearing_ratio: Factor | None = None
    """The rivets' bearing stress over the net stress."""
    rivets_slip: bool | None = None
    """Whether the shear in a rivet exceeds what friction can carry."""
    rivet_condition: Literal["sound", "poor"] | None = None
    """`sound` if all are there and tight; `poor` if any is loose, missing or badly rusted."""
    hole_making: Literal["drilled", "reamed", "punched"] | None = None
    member_type: Literal["girder", "stringer", "floor-beam", "truss-member", "hanger"] | None = None
    redundant: bool | None = None
    """Whether the bridge would stand if this member broke."""
    flange_restraint: Literal["continuous"] | None = None
    """`continuous` if the deck holds its compression flange all along, for an owner's rules."""
    load_paths: int | None = Field(None, ge=1, le=1000)
    """The members side by side that share the load, such as the main girders."""
    continuous: bool | None = None
    """Whether the span is continuous over a support."""
    condition_rating: int | None = Field(None, ge=0, le=9)
    """The member's rating in the United States' National Bridge Inventory, where 9 is best."""
    span: Span | None = None
    """The span that the member belongs to, as in `30 m`."""
    lanes: int | None = Field(None, ge=1, le=30)
    """The traffic lanes on the bridge."""
    route: Literal["main", "secondary", "rural"] | None = None
    """`main` is an interstate, a main arterial or a critical route; `secondary` is any other
    arterial or an urban road."""
    adtt: Rate | None = None
    """Today's trucks in all lanes and both directions, as in `2500/day`."""
    adtt_sl: Rate | None = None
    """Today's trucks in the busiest lane."""
    adtt_sl_at_opening: Rate | None = None
    """The trucks in that lane when the detail was new."""
    adtt_sl_limit: Rate | None = None
    """The most trucks that the lane can carry."""
    stress_source: Literal["fatigue-truck", "weighed-trucks", "measured", "other"] | None = None
    """Where the loading's stresses come from. `fatigue-truck` is a code's own, with its impact
    and with no load factor."""
    refined_analysis: bool | None = None
    """Whether the member's share of the load comes from a refined model of the bridge."""
