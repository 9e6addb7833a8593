"""The hooks. A plugin is a module, named by an entry point of the group `rivetwise`.

A hook yields named records, the same each time that it is called. No two records of a kind may
share a name, and the order of plugins never matters. Every plugin is imported at every start, so
import a record's code inside its hook, and compute nothing until the record is run.
"""

from collections.abc import Iterable
from typing import Any

import pluggy

from rivetwise.core.contracts.context import Section
from rivetwise.core.contracts.extras import Command, Resources
from rivetwise.core.contracts.geometry import Geometry
from rivetwise.core.contracts.growth import GrowthLaw
from rivetwise.core.contracts.influence import InfluenceType
from rivetwise.core.contracts.material import Material
from rivetwise.core.contracts.members import MemberType
from rivetwise.core.contracts.model import DamageModel, FactSet, InspectionPolicy, LoadingType
from rivetwise.core.contracts.tables import TableFormat
from rivetwise.core.contracts.vehicles import Mix, Vehicle

hookspec = pluggy.HookspecMarker("rivetwise")
hookimpl = pluggy.HookimplMarker("rivetwise")


@hookspec
def rivetwise_materials() -> Iterable[Material]:
    """Yield materials. A detail names one as its `material`, and a user's own as its `base`."""


@hookspec
def rivetwise_geometries() -> Iterable[Geometry[Any]]:
    """Yield crack geometries. A ruleset names one as the `geometry` of a crack model."""


@hookspec
def rivetwise_growth_laws() -> Iterable[GrowthLaw[Any]]:
    """Yield laws of crack growth. A ruleset names one as the `type` of a crack model's `law`."""


@hookspec
def rivetwise_damage_models() -> Iterable[DamageModel[Any, Any]]:
    """Yield analyses of one detail. A ruleset names one as the `model` of an analysis."""


@hookspec
def rivetwise_inspection_policies() -> Iterable[InspectionPolicy[Any, Any]]:
    """Yield ways to plan inspections. A ruleset's `schedule` names one as its `policy`."""


@hookspec
def rivetwise_loadings() -> Iterable[LoadingType[Any]]:
    """Yield sources of stress cycles. A bridge file names one as the `type` of a loading."""


@hookspec
def rivetwise_influence_lines() -> Iterable[InfluenceType[Any]]:
    """Yield influence lines. A `traffic` loading names one as the `type` of its `influence`."""


@hookspec
def rivetwise_member_types() -> Iterable[MemberType[Any]]:
    """Yield ways to find a member's stresses. An entry of `members` picks one by its keys."""


@hookspec
def rivetwise_vehicles() -> Iterable[Vehicle | Mix]:
    """Yield vehicles and mixes of them, which the `traffic` loading names."""


@hookspec
def rivetwise_formats() -> Iterable[TableFormat]:
    """Yield readers of records and tables. Each is asked whether it knows a file's content."""


@hookspec
def rivetwise_facts() -> Iterable[FactSet]:
    """Yield facts and properties that bridge files may state for rulesets to read."""


@hookspec
def rivetwise_sections() -> Iterable[Section]:
    """Yield further top-level keys of the bridge file, which loadings can refer to."""


@hookspec
def rivetwise_resources() -> Iterable[Resources]:
    """Yield folders of rulesets and of report templates."""


@hookspec
def rivetwise_commands() -> Iterable[Command]:
    """Yield subcommands of `rivetwise`."""
