"""What a ruleset chooses for the `paris` model, and the law of growth that follows."""

from typing import Literal

from rivetwise import Case, Declaration, Factor, InputError, Length, MissingFact
from rivetwise.core.contracts.geometry import ROUNDING
from rivetwise.plugins.cracks.laws import (
    GrowthLaw,
    GrowthProperties,
    Intensity,
    ParisConstants,
    Stage,
    TwoStageConstants,
)

Pattern = Literal["symmetric", "two-tip", "one-sided"]


class ParisSettings(Declaration):
    geometry: str
    """`eccentric-crack`, `hole-cracks`, `centre-crack`, `edge-crack`, `table`, or a plugin's."""
    initial_size: Length
    """The largest crack that an inspection could miss, from the hole's centre or the plate's edge.
    A crack that was found starts at its own size."""
    final_size: Length
    """The size that must not be passed. A smaller critical size takes its place."""
    pattern: Pattern = "symmetric"
    """`symmetric`: both tips alike. `two-tip`: each at its own rate. `one-sided`: one crack."""
    far_size: Length | None = None
    """For `two-tip`: where the tip further from the edge starts, from the hole's centre."""
    bound: Literal["upper", "lower"] = "upper"
    """Which C of Paris's law to take."""
    paris: ParisConstants | None = None
    """Constants to use in place of the material's."""
    two_stage: TwoStageConstants | None = None
    """A law of two stages, to use in place of Paris's."""
    threshold: Intensity | None = None
    """The ΔK below which a cycle does nothing. Each cycle is then judged alone."""
    load_factor: Factor = 1.0
    """Multiplies every stress range in the growth."""
    fracture_factor: Factor = 1.0
    """Multiplies the peak stress in the check of fracture and collapse."""
    presumed_toughness: Intensity | None = None
    """Where the material has no toughness, the one that the final size needs is set against it."""
    to_failure: bool = False
    """Also follow the crack past its final size: to the edge, and on as an edge crack."""


def require_consistent(settings: ParisSettings) -> None:
    """Each error names a setting, so that it points at the override or the ruleset that has it."""
    if settings.pattern == "two-tip":
        if settings.far_size is None:
            raise InputError("two-tip needs a far_size, from the hole's centre", field="pattern")
        if settings.far_size > settings.initial_size * (1 + ROUNDING):
            raise InputError(
                f"it is above the initial_size of {settings.initial_size:.4g} mm, but the tip "
                "nearer the edge must lead; give it the larger size",
                field="far_size",
            )
    if settings.two_stage and (settings.paris or settings.bound == "lower"):
        raise InputError("it has its own constants; leave out paris and bound", field="two_stage")


def growth_law(case: Case, settings: ParisSettings) -> GrowthLaw:
    threshold = settings.threshold or 0.0
    if settings.two_stage:
        steep, main = settings.two_stage.stages
        return GrowthLaw(main, steep, threshold)
    constants = settings.paris or case.material(GrowthProperties).paris
    c = constants.c if settings.bound == "upper" else constants.c_lower
    if c is None:
        raise MissingFact(
            "the lower bound of C is asked for, but none is known; give c_lower in the "
            "material's paris, or use the upper bound",
            field="material",
        )
    return GrowthLaw(Stage.of(c, constants.m, constants.units), None, threshold)
