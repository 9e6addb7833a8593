"""What a ruleset chooses for the `paris` model, and the law of growth that follows."""

from typing import Annotated, Literal

from rivetwise import Choice, Declaration, Factor, GrowthLaw, InputError, Length, OneOf
from rivetwise.plugins.cracks.constants import ROUNDING
from rivetwise.plugins.cracks.laws import (
    Intensity,
    ParisConstants,
    ParisLawSettings,
    TwoStageConstants,
    TwoStageSettings,
)

Pattern = Literal["symmetric", "two-tip", "one-sided"]


class ParisSettings(Declaration):
    geometry: str
    """`eccentric-crack`, `hole-cracks`, `centre-crack`, `edge-crack`, `table`, or a plugin's."""
    initial_size: Length
    """The largest crack that an inspection could miss, from the hole's centre or the plate's edge.
    A detected crack starts at its own size."""
    final_size: Length
    """The size that must not be passed. A smaller critical size takes its place."""
    pattern: Pattern = "symmetric"
    """`symmetric`: both tips alike. `two-tip`: each at its own rate. `one-sided`: one crack."""
    far_size: Length | None = None
    """For `two-tip`: where the tip further from the edge starts, from the hole's centre."""
    law: Annotated[Choice | None, OneOf(GrowthLaw)] = None
    """Any installed growth law, as in `{type: walker, gamma: 0.5}`. Left out, the next four
    settings give Paris's law or the two-stage one."""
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
    """Where the material has no toughness, what the limiting size needs is set against this."""
    to_failure: bool = False
    """Also follow the crack past its limiting size: to the edge, and on as an edge crack."""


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
    short_forms = settings.paris, settings.two_stage, settings.threshold, settings.bound == "lower"
    if settings.law and any(short_forms):
        text = "it has its own settings; leave out paris, two_stage, threshold and bound"
        raise InputError(text, field="law")
    if settings.two_stage and (settings.paris or settings.bound == "lower"):
        raise InputError("it has its own constants; leave out paris and bound", field="two_stage")


def chosen_law(settings: ParisSettings) -> tuple[str, Declaration]:
    """Return the law's name and settings: those of `law`, or what the short forms stand for."""
    if settings.law:
        return settings.law.type, settings.law
    threshold = settings.threshold
    if stages := settings.two_stage:
        return "two-stage", TwoStageSettings.model_construct(**dict(stages), threshold=threshold)
    return "paris", ParisLawSettings.model_construct(
        constants=settings.paris, bound=settings.bound, threshold=threshold
    )
