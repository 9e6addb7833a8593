"""Rivetwise: rules and reports for old riveted steel bridges. This is the whole public API."""

from importlib import import_module
from typing import TYPE_CHECKING

from rivetwise.core.contracts.bridge import Inspection, Method, Name, Structure
from rivetwise.core.contracts.cells import Cell, DecimalMark, cell_kind, is_unit, numbers_in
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
from rivetwise.core.contracts.influence import Influence, InfluenceType, Transient
from rivetwise.core.contracts.loading import (
    Basis,
    Loading,
    Period,
    Point,
    Spectrum,
    StressMeaning,
    calendar_year,
    years_between,
)
from rivetwise.core.contracts.material import Material, Property
from rivetwise.core.contracts.members import MemberType, Place, Places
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
    Clock,
    Column,
    NumberRows,
    PerCent,
    ReadOptions,
    Row,
    Source,
    Table,
    TableFormat,
    find_column,
)
from rivetwise.core.contracts.vehicles import Mix, SpreadLoad, Vehicle
from rivetwise.core.contracts.working import Calculation, Listing, Note, Sheet, Step, Value
from rivetwise.core.digits import significant_figures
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
from rivetwise.core.text import printable, quote, where_is
from rivetwise.core.units import DAYS_A_YEAR, split_quantity, unit_factor

if TYPE_CHECKING:
    from rivetwise.common.gauges import ReadingScale
    from rivetwise.common.properties import (
        CyclicConstants,
        Elastic,
        FatigueProperties,
        MetalProperties,
        Modulus,
        StrainLifeConstants,
        Tensile,
        Yielding,
    )
    from rivetwise.common.sections.entry import CrossSectionEntry
    from rivetwise.common.stress import DetailStress, NetSectionFacts, SectionFacts, detail_stress
    from rivetwise.common.surveys import SectionLoss, SurveyFacts, SurveyReading
    from rivetwise.common.traffic.dynamic_factors import DynamicFactor
    from rivetwise.common.traffic.fleet import Fleet
    from rivetwise.common.traffic.running import Passage, Traffic, TrafficRun
    from rivetwise.core.assessing import Result, assess
    from rivetwise.core.files.command_context import CommandContext
    from rivetwise.core.result.model import (
        AnalysisResult,
        DetailResult,
        Finding,
        LoadingResult,
        PlannedInspection,
        Remedy,
    )
    from rivetwise.core.tables.text_file import TextChunk, TextFile
    from rivetwise.mechanics.fatigue import Cycles, count_cycles
else:
    # These wait until they are asked for, as they are slow to import.
    _ON_DEMAND = {
        "core.assessing": "Result assess",
        "core.result.model": "AnalysisResult DetailResult Finding LoadingResult "
        "PlannedInspection Remedy",
        "common.properties": "CyclicConstants StrainLifeConstants "
        "Elastic FatigueProperties MetalProperties Modulus Tensile Yielding",
        "common.sections.entry": "CrossSectionEntry",
        "common.stress": "DetailStress NetSectionFacts SectionFacts detail_stress",
        "common.surveys": "SectionLoss SurveyFacts SurveyReading",
        "common.gauges": "ReadingScale",
        "common.traffic.dynamic_factors": "DynamicFactor",
        "common.traffic.fleet": "Fleet",
        "common.traffic.running": "Passage Traffic TrafficRun",
        "core.files.command_context": "CommandContext",
        "core.tables.text_file": "TextChunk TextFile",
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
    "Basis",
    "Block",
    "Calculation",
    "Case",
    "Cell",
    "Choice",
    "Circle",
    "Clock",
    "Column",
    "Command",
    "CommandContext",
    "Context",
    "Contour",
    "Crack",
    "CrackGrowth",
    "CrackLife",
    "CrossSectionEntry",
    "Cycles",
    "CyclicConstants",
    "DamageModel",
    "Date",
    "DecimalMark",
    "Declaration",
    "DetailResult",
    "DetailStress",
    "Dimension",
    "Distance",
    "Duration",
    "DynamicFactor",
    "Elastic",
    "FactSet",
    "Factor",
    "FatigueProperties",
    "Figure",
    "File",
    "Finding",
    "Fleet",
    "Force",
    "Geometry",
    "GrowthLaw",
    "GrowthRate",
    "Influence",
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
    "MemberType",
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
    "NumberRows",
    "OneOf",
    "Outline",
    "Passage",
    "PerCent",
    "Period",
    "Place",
    "Places",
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
    "ReadingScale",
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
    "StrainLifeConstants",
    "Strength",
    "Stress",
    "StressMeaning",
    "Structure",
    "SurveyFacts",
    "SurveyReading",
    "Table",
    "TableFormat",
    "Tensile",
    "TextChunk",
    "TextFile",
    "Traffic",
    "TrafficRun",
    "Transient",
    "Value",
    "Vehicle",
    "Year",
    "Yielding",
    "assess",
    "calendar_year",
    "cell_kind",
    "count_cycles",
    "detail_stress",
    "find_column",
    "hookimpl",
    "is_unit",
    "numbers_in",
    "printable",
    "quote",
    "significant_figures",
    "split_quantity",
    "suggest",
    "unit_factor",
    "where_is",
    "years_between",
]
