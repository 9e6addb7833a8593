"""The facts that the engine itself reads from a bridge file."""

import difflib
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, StringConstraints, computed_field, model_validator

from rivetwise.core.fields import Date, Declaration, Distance, Year

Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=200)]
Use = Literal["railway", "road", "foot", "other"]

KINDS = ("rivet-hole", "corroded-edge", "notch", "built-up-tie")
"""The usual kinds of detail. A ruleset may have others."""

_SPELLINGS = ("visual", "magnetic-particle", "ultrasound", "radiography")
"""Not `hands-on`: a stored file may have a method of its own that is nearly that."""


def _read_method(typed: str) -> str:
    """An owner may have other methods, but a mistake in a usual one must not become a new one."""
    method = "-".join(typed.lower().replace("_", " ").split())
    if method == "handson":
        return "hands-on"
    if method not in _SPELLINGS and (near := difflib.get_close_matches(method, _SPELLINGS, 1, 0.8)):
        raise ValueError(f"unknown method '{method}'. Did you mean '{near[0]}'?")
    return method


Method = Annotated[Name, AfterValidator(_read_method)]


class Structure(Declaration):
    """The bridge."""

    name: Name
    use: Use
    """What it carries. A ruleset written for another use is refused."""
    built: Year
    assessed: Date
    """The date from which lives and intervals count."""
    owner: Name | None = None
    location: Name | None = None
    reference: Name | None = None
    """Its number in the owner's register."""

    @model_validator(mode="after")
    def _built_before_assessed(self) -> Self:
        if self.built > self.assessed:
            raise ValueError(f"it is built in {self.built.year}, after it is assessed")
        return self


class Inspection(Declaration):
    """One inspection of a detail. With neither length, no crack was detected."""

    date: Date
    method: Method
    """`visual`, `hands-on` (within arm's reach), `magnetic-particle`, `ultrasound`, `radiography`,
    or an owner's own."""
    beyond_head: Distance | None = None
    """The length of a crack that was found, from the edge of the rivet's head."""
    beyond_hole: Distance | None = None
    """The length of a crack that was found, from the edge of the hole, or of a plate with none."""
    remarks: str | None = Field(None, max_length=2000)

    @computed_field  # type: ignore[prop-decorator]
    @property
    def found(self) -> bool:
        return self.beyond_head is not None or self.beyond_hole is not None

    @model_validator(mode="after")
    def _one_length(self) -> Self:
        if self.beyond_head is not None and self.beyond_hole is not None:
            raise ValueError("give beyond_head or beyond_hole, not both")
        return self
