"""The keys of a ruleset."""

import re
from collections.abc import Iterator
from functools import partial
from typing import Annotated, Any, Literal

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    PlainValidator,
    StringConstraints,
    WithJsonSchema,
)

from rivetwise.core import limits
from rivetwise.core.contracts.bridge import Method, Name, Use
from rivetwise.core.contracts.report import ReportSettings
from rivetwise.core.fields import Declaration
from rivetwise.core.files.free_values import free_value
from rivetwise.core.rules.expressions import Expression
from rivetwise.core.rules.settings import expressions_in, with_expressions
from rivetwise.core.text import Text


def _mapping(typed: object) -> object:
    if not isinstance(typed, dict):
        raise ValueError("expected keys and values")
    return typed


def _value_alone(typed: object) -> object:
    return typed if isinstance(typed, dict) else {"value": typed}


def _identifier(name: str) -> str:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", name):
        raise ValueError("expressions use this id, so write it in letters, digits and _")
    return name


def _one_or_more(typed: object) -> object:
    return [typed] if isinstance(typed, Text) else typed


Condition = Annotated[
    Expression, PlainValidator(Expression.read), WithJsonSchema({"type": ["string", "boolean"]})
]
Message = Annotated[
    Expression,
    PlainValidator(partial(Expression.read, kind="message"), json_schema_input_type=str),
]
Settings = Annotated[
    dict[str, Any],
    PlainValidator(lambda typed: with_expressions(_mapping(typed))),
    WithJsonSchema({"type": "object"}),
]
Identifier = Annotated[str, AfterValidator(_identifier)]
Phrase = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=80)]

NOT_CHECKED = ("strength (load-carrying capacity)", "stability", "connections", "bearings")


class Parameter(Declaration):
    value: Annotated[Any, AfterValidator(free_value)]
    """A number, a quantity, a word, or a list or a mapping of them."""
    clause: str = ""
    checked: bool = True
    """False if it has not been compared with its source's own text."""
    known: str = ""
    """How an unchecked value is known."""


class Assumption(Declaration):
    value: Annotated[Any, AfterValidator(with_expressions)]
    clause: str = ""
    """Where the value comes from, or why it is on the safe side."""


class Selection(Declaration):
    title: str = ""
    applies: Condition | None = Field(None, alias="for")
    """Which details it is for; by default, all."""
    settings: Settings = Field(default_factory=dict, alias="with")
    clause: Message | None = None


class Superseded(Declaration):
    when: Condition
    message: str
    """Printed in place of the analysis."""


class AnalysisEntry(Selection):
    model: Name
    covers: Phrase | None = None
    """The limit state that it checks, for the verdict's scope. By default, its title."""
    optional: bool = False
    """If a fact is missing, skip the analysis and say what to add."""
    incidental: Condition | None = None
    """Where it runs for a detail that was not written for it. It is then optional, and facts that
    don't suit it leave the detail not assessed, in place of an error."""
    superseded: Superseded | None = None
    """Where its result no longer applies. Rules can still fail on it, but it is not printed."""
    supplementary: bool = False
    """It doesn't by itself make a detail assessed."""


class ScheduleEntry(Selection):
    policy: Name


class Rule(Declaration):
    title: str = ""
    when: Condition | None = None
    """Which details it judges; by default, all."""
    require: Condition
    otherwise: Literal["fail", "not-assessed", "attention"] = "fail"
    supplementary: bool = False
    """Meeting it doesn't by itself make a detail pass."""
    clause: Message | None = None
    message: Message | None = None
    """What is wrong, when the rule doesn't hold."""
    action: Message | None = None


class RulesetTest(Declaration):
    detail: dict[str, Any]
    loading: dict[str, Any] | None = None
    structure: dict[str, Any] = {}
    materials: dict[str, Any] = {}
    loadings: dict[str, Any] = {}
    expect: dict[str, Any] = Field(min_length=1)


class RulesetFile(Declaration):
    """Policy: which method runs on which detail, with which factors, and what passes."""

    format: float = 1
    id: Name | None = None
    title: Name | None = None
    version: Name | None = None
    extends: Annotated[
        tuple[str, ...], BeforeValidator(_one_or_more, json_schema_input_type=str | list[str])
    ] = ()
    """Rulesets to start from, by name or path. Later ones win."""
    units: str = "si"
    """What a bare size or stress means in this file: `si` or `us`."""
    uses: Annotated[tuple[Use, ...], BeforeValidator(_one_or_more)] = ()
    """The uses of structure that it is written for; by default, any."""
    parameters: dict[str, Annotated[Parameter, BeforeValidator(_value_alone)]] = {}
    loadings: dict[str, Settings] = {}
    """Default settings by loading type."""
    members: Settings = {}
    """Default settings of a member's traffic. They may read `member`, and `detail` as stated."""
    assume: dict[str, Annotated[Assumption, BeforeValidator(_value_alone)]] = {}
    """Values for facts that are left out."""
    methods: tuple[Method, ...] = Field((), max_length=20)
    """The methods of inspection, the poorest first. Each stands in for those before it. By
    default, those of `papers`."""
    crack_growth: dict[Literal["hole", "edge"], Identifier] = {}
    """The ids under which rules read the growth of a crack from a hole, and from an edge. Where
    that analysis doesn't run, any other that gives a crack's growth stands in for it."""
    derived: dict[Identifier, Condition] = Field({}, max_length=limits.RULESET_ANALYSES)
    """Named expressions of a detail's facts, which the others read as `derived.NAME`."""
    analyses: dict[Identifier, AnalysisEntry] = Field({}, max_length=limits.RULESET_ANALYSES)
    rules: dict[Name, Rule] = {}
    schedule: dict[Name, ScheduleEntry] = Field({}, max_length=limits.RULESET_ANALYSES)
    not_checked: tuple[Phrase, ...] = Field(NOT_CHECKED, max_length=12)
    """The limit states and parts that the verdict says nothing of."""
    report: ReportSettings = Field(default_factory=ReportSettings)
    tests: dict[str, RulesetTest] = Field({}, max_length=limits.RULESET_TESTS)


def expressions_of(entry: Selection | Rule) -> Iterator[Expression]:
    superseded = getattr(entry, "superseded", None)
    return expressions_in([*vars(entry).values(), superseded and superseded.when])


def names_in(entry: Selection | Rule) -> set[str]:
    """Return the names that an entry's expressions start from, such as `detail` or `fatigue`."""
    return {root for expression in expressions_of(entry) for root, _ in expression.references}
