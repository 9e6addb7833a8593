"""Rivetwise: rules and reports for old riveted steel bridges. This is the whole public API."""

from importlib import import_module
from typing import TYPE_CHECKING

from rivetwise.core.contracts.bridge import Inspection, Method, Name, Structure
from rivetwise.core.contracts.choices import Choice, OneOf
from rivetwise.core.contracts.context import Context, Section
from rivetwise.core.contracts.extras import Command, Resources
from rivetwise.core.contracts.figures import (
    Array,
    Axis,
    Circle,
    Contour,
    Dimension,
    Figure,
    Label,
    Marker,
    Outline,
    Plot,
    Series,
    Sketch,
)
from rivetwise.core.contracts.geometry import Crack, Geometry
from rivetwise.core.contracts.growth import CrackGrowth, CrackLife, GrowthLaw, GrowthRate
from rivetwise.core.contracts.influence import InfluenceType
from rivetwise.core.contracts.loading import (
    Loading,
    LoadingType,
    Period,
    Point,
    Spectrum,
    StressMeaning,
    calendar_year,
    years_between,
)
from rivetwise.core.contracts.material import Material, Property
from rivetwise.core.contracts.messages import Message
from rivetwise.core.contracts.model import (
    Analysis,
    Case,
    DamageModel,
    FactSet,
    InspectionPolicy,
    Plan,
    Relief,
)
from rivetwise.core.contracts.results import (
    AnalysisResult,
    DetailResult,
    Finding,
    PlannedInspection,
    Result,
)
from rivetwise.core.contracts.tables import (
    Block,
    Column,
    DecimalMark,
    ReadOptions,
    Row,
    Source,
    Table,
    TableFormat,
)
from rivetwise.core.contracts.vehicles import Mix, SpreadLoad, Vehicle
from rivetwise.core.contracts.working import Calculation, Listing, Note, Sheet, Step, Value
from rivetwise.core.errors import (
    InputError,
    MissingFact,
    NotAssessable,
    PluginError,
    Problem,
    Problems,
    suggest,
)
from rivetwise.core.fields import (
    Date,
    Declaration,
    Distance,
    Duration,
    Factor,
    File,
    Force,
    Length,
    Measure,
    Nothing,
    Number,
    Position,
    Rate,
    Share,
    Span,
    Speed,
    Strength,
    Stress,
    Year,
)
from rivetwise.core.hookspecs import hookimpl
from rivetwise.core.text import quote
from rivetwise.core.units import DAYS_A_YEAR, unit_factor

if TYPE_CHECKING:
    from rivetwise.common.properties import (
        Elastic,
        FatigueProperties,
        MetalProperties,
        Modulus,
        Tensile,
        Yielding,
    )
    from rivetwise.common.stress import DetailStress, SectionFacts, detail_stress
    from rivetwise.core.engine.assessment import assess
    from rivetwise.mechanics.fatigue import Cycles, count_cycles
else:
    # These wait until they are asked for: some import this module, and the engine is slow to.
    _ON_DEMAND = {
        "assess": "rivetwise.core.engine.assessment",
        "Cycles": "rivetwise.mechanics.fatigue",
        "count_cycles": "rivetwise.mechanics.fatigue",
        "DetailStress": "rivetwise.common.stress",
        "SectionFacts": "rivetwise.common.stress",
        "detail_stress": "rivetwise.common.stress",
        "Elastic": "rivetwise.common.properties",
        "FatigueProperties": "rivetwise.common.properties",
        "MetalProperties": "rivetwise.common.properties",
        "Modulus": "rivetwise.common.properties",
        "Tensile": "rivetwise.common.properties",
        "Yielding": "rivetwise.common.properties",
    }

    def __getattr__(name: str) -> object:
        if name not in _ON_DEMAND:
            raise AttributeError(f"module 'rivetwise' has no attribute {name!r}")
        return getattr(import_module(_ON_DEMAND[name]), name)


__all__ = [
    "DAYS_A_YEAR",
    "Analysis",
    "AnalysisResult",
    "Array",
    "Axis",
    "Block",
    "Calculation",
    "Case",
    "Choice",
    "Circle",
    "Column",
    "Command",
    "Context",
    "Contour",
    "Crack",
    "CrackGrowth",
    "CrackLife",
    "Cycles",
    "DamageModel",
    "Date",
    "DecimalMark",
    "Declaration",
    "DetailResult",
    "DetailStress",
    "Dimension",
    "Distance",
    "Duration",
    "Elastic",
    "FactSet",
    "Factor",
    "FatigueProperties",
    "Figure",
    "File",
    "Finding",
    "Force",
    "Geometry",
    "GrowthLaw",
    "GrowthRate",
    "InfluenceType",
    "InputError",
    "Inspection",
    "InspectionPolicy",
    "Label",
    "Length",
    "Listing",
    "Loading",
    "LoadingType",
    "Marker",
    "Material",
    "Measure",
    "Message",
    "MetalProperties",
    "Method",
    "MissingFact",
    "Mix",
    "Modulus",
    "Name",
    "NotAssessable",
    "Note",
    "Nothing",
    "Number",
    "OneOf",
    "Outline",
    "Period",
    "Plan",
    "PlannedInspection",
    "Plot",
    "PluginError",
    "Point",
    "Position",
    "Problem",
    "Problems",
    "Property",
    "Rate",
    "ReadOptions",
    "Relief",
    "Resources",
    "Result",
    "Row",
    "Section",
    "SectionFacts",
    "Series",
    "Share",
    "Sheet",
    "Sketch",
    "Source",
    "Span",
    "Spectrum",
    "Speed",
    "SpreadLoad",
    "Step",
    "Strength",
    "Stress",
    "StressMeaning",
    "Structure",
    "Table",
    "TableFormat",
    "Tensile",
    "Value",
    "Vehicle",
    "Year",
    "Yielding",
    "assess",
    "calendar_year",
    "count_cycles",
    "detail_stress",
    "hookimpl",
    "quote",
    "suggest",
    "unit_factor",
    "years_between",
]
