"""The types with which a plugin declares its facts and settings.

A declaration reads a file's text, with its units, into N, mm, MPa and years. A float passed from
Python is taken to be in those units already.
"""

import re
import types
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from datetime import date
from pathlib import Path
from typing import Annotated, Any, Self, Union, get_args, get_origin

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    PlainSerializer,
    WithJsonSchema,
)
from pydantic.fields import FieldInfo
from pydantic_core import CoreSchema, core_schema

from rivetwise.core.docstrings import field_docstrings
from rivetwise.core.text import Text, quote
from rivetwise.core.units import NoNumber, split_quantity, unit_factor


class Declaration(BaseModel):
    """Facts, settings or properties: frozen, and closed to unknown keys.

    The docstring under a field is its documentation in `rivetwise show` and the JSON Schema.
    """

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        defer_build=True,
    )

    @classmethod
    def __pydantic_init_subclass__(cls, **kwargs: Any) -> None:
        for name, text in field_docstrings(cls.__name__, cls.__module__).items():
            if (field := cls.model_fields.get(name)) and field.description is None:
                field.description = text


class Nothing(Declaration):
    """For a record that takes no facts, no properties or no settings."""


class Computed(float):
    """A number from a ruleset's expression. With no unit of its own, it is in the result's."""

    __slots__ = ("on_presumed_unit", "unit")
    unit: str | None
    on_presumed_unit: Callable[[str], None] | None
    """Told which unit it is read in, where it was typed with none and should have one."""

    def __new__(cls, number: float, unit: str | None = None) -> Self:
        self = super().__new__(cls, number)
        self.unit, self.on_presumed_unit = unit, None
        return self


def in_result_units(number: float, unit: str) -> tuple[float, str]:
    """The code's units are the result's, but for forces, which the result gives in kN."""
    return (number / 1000, f"k{unit}") if unit in ("N", "N·mm", "N/mm") else (number, unit)


@dataclass(frozen=True)
class Measure:
    """Marks a float as a quantity, as in `Annotated[float, Measure("mm^3")]`."""

    unit: str
    """The unit in which the code receives it."""
    example: str = ""
    _: KW_ONLY
    bare_us: str | None = None
    """Only where this is set may the unit be left out. It is the unit meant under `units: us`."""

    def _read(self, given: object) -> object:
        if isinstance(given, str):
            return self._from_text(given)
        if isinstance(given, Computed):
            unit = given.unit or in_result_units(1, self.unit)[1]
            if given.on_presumed_unit and self.unit and self.bare_us is None:
                given.on_presumed_unit(unit)
            return self._convert(given, unit, f"{given:g} {unit}")
        if isinstance(given, bool):
            raise ValueError(f"{quote(given)} is not a number")
        return given

    def _from_text(self, text: str) -> float:
        try:
            number, unit = split_quantity(text)
        except NoNumber as error:
            raise ValueError(f"{error}; write it as in '{self._example}'") from None
        if unit:
            return self._convert(number, unit, text)
        if self.bare_us is None and self.unit:
            raise ValueError(f"{quote(text)} needs a unit, as in '{self._example}'")
        if self.bare_us and isinstance(text, Text) and text.origin.units == "us":
            return number * unit_factor(self.bare_us, self.unit)
        return number

    def _convert(self, number: float, unit: str, typed: str) -> float:
        try:
            return number * unit_factor(unit, self.unit)
        except ValueError as error:
            raise ValueError(f"{quote(typed)}: {error}; write it as in '{self._example}'") from None

    @property
    def _example(self) -> str:
        return self.example or f"10 {self.unit}".strip()

    def _dump(self, number: float) -> object:
        value, unit = in_result_units(number, self.unit)
        return {"value": value, "unit": unit} if unit else value

    def __get_pydantic_core_schema__(
        self, source: Any, handler: GetCoreSchemaHandler
    ) -> CoreSchema:
        dump = core_schema.plain_serializer_function_ser_schema(self._dump)
        return core_schema.no_info_before_validator_function(
            self._read, handler(source), serialization=dump
        )

    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        needs_unit = self.unit and self.bare_us is None
        return {
            "type": "string" if needs_unit else ["number", "string"],
            "examples": [self._example],
            "x-unit": self.unit,
        }


_PLATE_SIZE = Measure("mm", "220 mm", bare_us="in")
_STRESS = Measure("MPa", "25 MPa", bare_us="ksi")
_SPAN = Measure("mm", "10 m")

Length = Annotated[float, Field(gt=0), _PLATE_SIZE]
"""A plate size above zero [mm]. A bare number is mm, or inches under `units: us`."""
Distance = Annotated[float, Field(ge=0), _PLATE_SIZE]
"""A plate size that may be zero [mm]."""
Stress = Annotated[float, _STRESS]
"""A stress of either sign [MPa]. A bare number is MPa, or ksi under `units: us`."""
Strength = Annotated[float, Field(gt=0), _STRESS]
"""A stress above zero [MPa]."""
Span = Annotated[float, Field(gt=0), _SPAN]
"""A length along the bridge, above zero [mm]. It needs its unit, as do all the types below."""
Position = Annotated[float, _SPAN]
"""A place along the bridge [mm]."""
Force = Annotated[float, Measure("N", "84 kN")]
Speed = Annotated[float, Field(gt=0), Measure("mm/s", "80 km/h")]
Duration = Annotated[float, Field(gt=0), Measure("year", "7 days")]
Rate = Annotated[float, Field(ge=0), Measure("1/year", "6000/day")]
Number = Annotated[float, Measure("", "1.2")]
"""A plain number, or a percentage."""
Factor = Annotated[float, Field(gt=0), Measure("", "1.2")]
"""A plain number above zero."""
Share = Annotated[float, Field(ge=0, le=1), Measure("", "12 %")]
"""A part of a whole: `0.12` or `12 %`."""

_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ]\d\d?:[\d:.+Z-]+)?", re.ASCII)
_YEAR_LAST = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})(?: \d\d?:[\d:]+)?", re.ASCII)


def _read_date(given: object) -> object:
    if isinstance(given, date):
        return given
    text = str(given).strip()
    if match := _YEAR_FIRST.fullmatch(text):
        year, month, day = map(int, match.groups())
    elif match := _YEAR_LAST.fullmatch(text):
        day, month, year = int(match[1]), int(match[3]), int(match[4])
        if match[2] != "." and day != month and max(day, month) <= 12:
            raise ValueError(f"{quote(text)} could be read two ways; write it as in 2026-06-01")
        if match[2] != "." and month > 12:
            day, month = month, day
    else:
        raise ValueError(f"{quote(given)} is not a date; write it as in 2026-06-01")
    if not 1700 <= year <= 2999:
        raise ValueError(f"{quote(text)} is not between the years 1700 and 2999")
    try:
        return date(year, month, day)
    except ValueError:
        raise ValueError(f"{quote(text)} is not a day of the calendar") from None


def _read_year(given: object) -> object:
    text = f"{given:g}" if isinstance(given, int | float) else str(given).strip()
    return _read_date(f"{text}-01-01" if re.fullmatch(r"\d{4}", text) else given)


def _read_path(given: object) -> object:
    return resolve_path(given) if isinstance(given, Text) else given


def resolve_path(given: Text) -> Path:
    if not given.strip() or "\0" in given:
        raise ValueError(f"{quote(given)} is not a file's name")
    folder = given.origin.folder
    path = folder / given.replace("\\", "/")
    if given.origin.confined and not path.resolve().is_relative_to(folder.resolve()):
        raise ValueError(f"{quote(given)} is outside the ruleset's folder")
    if given.origin.confined and re.search(r"[*?\[]", given):
        raise ValueError(f"{quote(given)} is a pattern, but a ruleset must name each file")
    return path


Date = Annotated[date, BeforeValidator(_read_date)]
Year = Annotated[
    date,
    BeforeValidator(_read_year),
    PlainSerializer(lambda day: day.year if (day.month, day.day) == (1, 1) else day),
    WithJsonSchema({"type": ["integer", "string"]}),
]
"""A date, or a year alone, which means 1 January."""
File = Annotated[Path, BeforeValidator(_read_path), PlainSerializer(lambda path: path.name)]
"""A path, relative to the file that names it. Open it through the context, which records it."""


def unwrap(field: FieldInfo) -> tuple[Any, list[Any]]:
    """Return a field's type, less `None`, and all that annotates it."""
    annotation: Any = field.annotation
    marks = list(field.metadata)
    if get_origin(annotation) in (Union, types.UnionType):
        options = [option for option in get_args(annotation) if option is not type(None)]
        annotation = options[0] if len(options) == 1 else annotation
    if get_origin(annotation) is Annotated:
        annotation, *more = get_args(annotation)
        marks += more
    return annotation, marks
