"""How a plugin shows its work. Text that holds a quantity is best given as a `Message`."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Annotated, Any, Literal, NamedTuple, NotRequired, get_args

from pydantic import GetCoreSchemaHandler, SerializeAsAny
from pydantic_core import CoreSchema, core_schema
from typing_extensions import TypedDict

from rivetwise.core.contracts.figures import Figures
from rivetwise.core.contracts.type_checks import require_list, require_type, require_word
from rivetwise.core.fields import in_result_units

TERM = re.compile(r"\[\[(.+?)\]\](?!\])")
"""A symbol in a formula, whose number is put in."""


class Value(NamedTuple):
    """A number with its unit; or a flag, a word or an ISO date. An infinite life is `math.inf`.

    Give N, mm, MPa, `year`, `1/year`, `cycles`, or a product such as `N·mm` or `N/mm^1.5`.
    """

    value: float | bool | str
    unit: str = ""

    @classmethod
    def __get_pydantic_core_schema__(cls, _: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return _in_json(_quantity, Quantity, handler)


_AS_ANY: Any = SerializeAsAny


class Quantity(TypedDict):
    """In mm, MPa, kN and years. What is infinite has no value, and is `unbounded`."""

    value: float | bool | str | None
    unit: NotRequired[str]
    unbounded: NotRequired[Literal[True]]
    negative: NotRequired[Literal[True]]


def _quantity(value: Value) -> Quantity:
    number, unit = value
    if isinstance(number, bool | str):
        return {"value": number, "unit": unit}
    if number == math.inf:
        return {"value": None, "unbounded": True}
    if number == -math.inf:
        return {"value": None, "unbounded": True, "negative": True}
    number, unit = in_result_units(number, unit)
    return {"value": number, "unit": unit}


def _in_json(write: Callable[[Any], Any], shape: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
    """The shape is only for the JSON Schema: to check each of many values by it is slow."""
    unchecked = handler.generate_schema(Annotated[shape, _AS_ANY()])
    return core_schema.any_schema(
        serialization=core_schema.plain_serializer_function_ser_schema(
            write, return_schema=unchecked
        )
    )


@dataclass(frozen=True, slots=True)
class Step:
    r"""One line of working, which the report prints in symbols and then in numbers.

    `formula` is LaTeX. Each `[[symbol]]` in it is a key of `terms`, whose number is put in, so
    write products out with `\cdot`:

        Step("Net area", "A_n", Value(2000, "mm^2"), r"[[b]] \cdot [[t]]",
             {"b": Value(200, "mm"), "t": Value(10, "mm")}, source="...")

    It must hold in any consistent units. A value that is only looked up has no formula.
    """

    title: str
    symbol: str
    result: Value
    formula: str = ""
    terms: Mapping[str, Value] = field(default_factory=dict)
    source: str = ""


@lru_cache(maxsize=256)
def _symbols(formula: str) -> tuple[str, ...]:
    return tuple(TERM.findall(formula))


class Sheet:
    """Lines of working, each of which may use the `terms` and the results before it."""

    terms: dict[str, Value]
    """Add to these at any time."""
    steps: list[Step]

    def __init__(self, terms: Mapping[str, Value] | None = None) -> None:
        self.terms = dict(terms or {})
        self.steps = []

    def add(
        self, title: str, symbol: str, result: Value, formula: str = "", source: str = ""
    ) -> None:
        self.terms[symbol] = result
        try:
            used = {name: self.terms[name] for name in _symbols(formula)}
        except KeyError as error:
            raise ValueError(f"the step '{title}' has no term for [[{error.args[0]}]]") from None
        self.steps.append(Step(title, symbol, result, formula, used, source))


NoteKind = Literal["warning", "departure", "assumption", "estimate", "unchecked", "unused", "note"]
NOTE_KINDS = get_args(NoteKind)


class Note(NamedTuple):
    """Something that the signer must know. It is printed, and changes no status."""

    kind: NoteKind
    text: str

    @classmethod
    def __get_pydantic_core_schema__(cls, _: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        keyed: Any = TypedDict
        return _in_json(cls._asdict, keyed("Note", cls.__annotations__), handler)


@dataclass(frozen=True)
class Listing:
    """A small table, such as the life of each hole."""

    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Value]]


@dataclass(frozen=True, kw_only=True, eq=False)
class Calculation:
    """Named values and the way to them. From these alone the report makes a whole section."""

    values: Mapping[str, Value] = field(default_factory=dict)
    working: Sequence[Step] = ()
    notes: Sequence[Note] = ()
    listings: Sequence[Listing] = ()
    figures: Figures = ()

    def __post_init__(self) -> None:
        require_list("`working`", self.working, Step)
        for step in self.working:
            for value in (step.result, *step.terms.values()):
                if not isinstance(value, Value):
                    require_type(f"each number of the step '{step.title}'", value, Value)
        require_list("`notes`", self.notes, Note)
        for note in self.notes:
            require_word("a note's kind", note.kind, NOTE_KINDS)
        require_list("`listings`", self.listings, Listing)
        for listing in self.listings:
            for row in listing.rows:
                require_list(f"the cells of '{listing.title}'", row, Value)
        if not (callable(self.figures) or isinstance(self.figures, Sequence)):
            raise TypeError("`figures` must be a list, or a function that returns one")
