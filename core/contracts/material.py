"""Materials: properties, each with its source."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, get_args

from rivetwise.core.contracts.type_checks import require_type, require_word

Standing = Literal["checked", "unchecked", "estimate", "assumption"]


@dataclass(frozen=True)
class Property:
    """A value in N, mm and MPa, or a function of the material's plain values that estimates it.

    An estimate follows a user's own values: a new tensile strength gives new cyclic constants.
    It returns None where it doesn't hold.
    """

    value: float | str | Mapping[str, float | str] | Callable[[Mapping[str, Any]], Any]
    source: str
    standing: Standing
    """`unchecked` has not been compared with its source's own text."""

    def __post_init__(self) -> None:
        require_word("a property's standing", self.standing, get_args(Standing))


@dataclass(frozen=True, kw_only=True)
class Material:
    """A property that nobody knows is left out, so that the user is asked for it."""

    name: str
    summary: str
    properties: Mapping[str, Property]

    def __post_init__(self) -> None:
        for key, one in self.properties.items():
            require_type(f"'{key}' of '{self.name}'", one, Property)
