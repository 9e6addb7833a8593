"""Influence lines."""

from dataclasses import dataclass
from typing import Generic

from rivetwise.core.contracts.context import SettingsT


@dataclass(frozen=True, kw_only=True)
class InfluenceType(Generic[SettingsT]):
    name: str
    summary: str
    source: str = ""
    settings: type[SettingsT]
