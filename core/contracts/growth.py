"""Laws of crack growth."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic

from rivetwise.core.contracts.context import SettingsT
from rivetwise.core.fields import Declaration


@dataclass(frozen=True, kw_only=True)
class GrowthLaw(Generic[SettingsT]):
    name: str
    summary: str
    source: str = ""
    settings: type[SettingsT]
    properties: Sequence[type[Declaration]] = ()
