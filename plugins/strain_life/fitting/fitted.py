"""What a fit gives."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from pydantic import ValidationError

from rivetwise import Declaration, InputError, Plot


@dataclass(frozen=True, kw_only=True)
class Fitted:
    test: str
    """What was fitted, such as `a tensile test`."""
    properties: Mapping[str, float | Declaration]
    """A plain number is a stress [MPa]."""
    assumptions: Mapping[str, str] = field(default_factory=dict)
    notes: Sequence[str]
    plots: Sequence[Plot]


def checked(declaration: type[Declaration], **constants: float) -> Declaration:
    """Refuse constants that a bridge file would refuse."""
    try:
        return declaration(**constants)
    except ValidationError:
        found = ", ".join(f"{name} = {value:.4g}" for name, value in constants.items())
        text = f"the fit gives {found}, which no metal has; check the columns and their units"
        raise InputError(text) from None
