"""Rivetwise: rules and reports for old riveted steel bridges. This is the whole public API."""

from importlib import import_module
from typing import TYPE_CHECKING

from rivetwise.core.contracts.bridge import Inspection, Method, Name, Structure
from rivetwise.core.contracts.cells import DecimalMark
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
    LoadingType,
    Plan,
    Relief,
)
from rivetwise.core.contracts.tables import (
    Block,
    Column,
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
    from rivetwise.common.stress import DetailStress, NetSectionFacts, SectionFacts, detail_stress
    from rivetwise.common.surveys import SectionLoss, SurveyFacts, SurveyReading
    from rivetwise.core.assessing import Result, assess
    from rivetwise.core.result.model import (
        AnalysisResult,
        DetailResult,
        Finding,
        LoadingResult,
        PlannedInspection,
        Remedy,
    )
    from rivetwise.mechanics.fatigue import Cycles, count_cycles
else:
    # These wait until they are asked for, as they are slow to import.
    _ON_DEMAND = {
        "core.assessing": "Result assess",
        "core.result.model": "AnalysisResult DetailResult Finding LoadingResult "
        "PlannedInspection Remedy",
        "common.properties": "Elastic FatigueProperties MetalProperties Modulus Tensile Yielding",
        "common.stress": "DetailStress NetSectionFacts SectionFacts detail_stress",
        "common.surveys": "SectionLoss SurveyFacts SurveyReading",
        "mechanics.fatigue": "Cycles count_cycles",
    }

    def __getattr__(name: str) -> object:
        for module, names in _ON_DEMAND.items():
            if name in names.split():
                return getattr(import_module(f"rivetwise.{module}"), name)
        raise AttributeError(f"module 'rivetwise' has no attribute {name!r}")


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
    "LoadingResult",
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
    "NetSectionFacts",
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
    "Remedy",
    "Resources",
    "Result",
    "Row",
    "Section",
    "SectionFacts",
    "SectionLoss",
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
    "SurveyFacts",
    "SurveyReading",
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
