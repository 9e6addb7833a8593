"""A ruleset's expressions and messages: checked when read, compiled when first used."""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any, Literal

from jinja2 import Template, TemplateError, TemplateSyntaxError, Undefined, nodes
from jinja2.parser import Parser
from jinja2.runtime import Context
from jinja2.visitor import NodeTransformer

from rivetwise.core import limits
from rivetwise.core.contracts.messages import Message
from rivetwise.core.errors import InputError, suggest
from rivetwise.core.rules.sandbox import FUNCTIONS, SANDBOX, WORK_LEFT, spend, spend_on
from rivetwise.core.rules.values import View
from rivetwise.core.text import Text, printable, quote
from rivetwise.core.units import COMMON_UNITS

Reference = tuple[str, str | None]
"""A name that is read, and its attribute where that is spelt out."""
Comparison = tuple[str, str | float]
"""A name, such as `detail.kind`, and a word or a number that it is tested to equal."""

_WHOLLY_BRACED = re.compile(r"\s*\{\{((?:(?!\}\}\s*[^\s}]|\{\{).)*)\}\}\s*", re.DOTALL)
_ALLOWED_NODES = (
    *(nodes.Template, nodes.Output, nodes.If, nodes.Literal, nodes.Name, nodes.Getattr),
    *(nodes.Getitem, nodes.BinExpr, nodes.UnaryExpr, nodes.Compare, nodes.Operand, nodes.Concat),
    *(nodes.CondExpr, nodes.Filter, nodes.Test, nodes.Call, nodes.Keyword, nodes.Pair),
    nodes.Slice,
)
_FAULTS = (TemplateError, ArithmeticError, ValueError, TypeError, LookupError, AttributeError)
_FOR_UNDEFINED = ("defined", "undefined", "default")
_RESULT = "_result"
_COMPARES_TEXT = "it compares unlike things; is a number or its unit misspelt, and so read as text?"


class Scope(dict[str, object]):
    """The names that expressions see. One Jinja context serves them all, as it is slow to make."""

    def __init__(self, **names: object) -> None:
        super().__init__(FUNCTIONS, **names)
        self.warnings: list[str] = []
        """Of the numbers with no unit that its expressions have handed on."""
        self[WORK_LEFT] = [limits.EXPRESSION_WORK]
        self.context = Context(SANDBOX, self, None, {})


@dataclass(frozen=True)
class _Program:
    tree: nodes.Template
    references: frozenset[Reference]
    tested: frozenset[Reference]
    """Those that it tests with `is defined`, or gives a default."""
    comparisons: tuple[Comparison, ...]
    pairs: tuple[tuple[str, str], ...]
    """The names that are compared with each other."""
    guard: str | None
    """The name in a leading `NAME is defined and`, which settles most conditions at once."""

    @cached_property
    def template(self) -> Template:
        return SANDBOX.from_string(_MeteredJoins().visit(self.tree))


class _MeteredJoins(NodeTransformer):
    """Jinja has no hook for `~`, so each of its results goes through a filter, which is metered."""

    def visit_Concat(self, node: nodes.Concat) -> nodes.Node:  # noqa: N802 - Jinja's name
        joined = self.generic_visit(node)
        return nodes.Filter(joined, "string", [], [], None, None, lineno=1, environment=SANDBOX)


@dataclass(frozen=True)
class Expression:
    """Gives a value; or, as a `message`, text."""

    text: Text
    kind: Literal["value", "message"]
    _program: _Program

    @classmethod
    def read(cls, typed: object, kind: Literal["value", "message"] = "value") -> "Expression":
        if not isinstance(typed, Text):
            example = "in quotes" if kind == "message" else "as in: detail.kind == 'notch'"
            raise ValueError(f"found {quote(typed)}; write one line, {example}")
        braced = _WHOLLY_BRACED.fullmatch(typed) if kind == "value" else None
        return cls(typed, kind, _program(braced[1] if braced else str(typed), kind))

    @classmethod
    def embedded(cls, typed: Text) -> "Expression":
        """Read a setting: a value if it is all in one pair of braces, and otherwise text."""
        return cls.read(typed, "value" if _WHOLLY_BRACED.fullmatch(typed) else "message")

    @property
    def references(self) -> frozenset[Reference]:
        return self._program.references

    @property
    def tested(self) -> frozenset[Reference]:
        return self._program.tested

    @property
    def comparisons(self) -> tuple[Comparison, ...]:
        return self._program.comparisons

    @property
    def pairs(self) -> tuple[tuple[str, str], ...]:
        return self._program.pairs

    def evaluate(self, scope: Scope) -> Any:
        try:
            return self._run(scope)
        except (*_FAULTS, RecursionError, SyntaxError) as error:
            reason = _COMPARES_TEXT if "not supported between" in str(error) else error
            raise self.fault(f"can't be worked out: {reason}") from None

    def fault(self, message: str) -> InputError:
        return InputError(f"{quote(self.text)} {message}", where=self.text.where)

    def _run(self, scope: Scope) -> Any:
        if self.kind == "message" and "{" not in self.text:
            return self.text.strip()
        program = self._program
        if program.guard and isinstance(scope.get(program.guard), Undefined):
            return False
        pieces = list(program.template.root_render_func(scope.context))
        if self.kind == "value":
            value = scope.context.vars.pop(_RESULT)
            # Other expressions may repeat it.
            if type(value) is not bool and spend_on(scope.context, value) > limits.EXPRESSION_WORK:
                raise ValueError(f"its value is past the limit of {limits.EXPRESSION_WORK} in size")
            return _defined(value)
        if len(text := "".join(pieces)) > limits.TEXT_LENGTH:
            raise ValueError(f"its text is past the limit of {limits.TEXT_LENGTH} characters")
        spend(scope.context, len(text))
        if any(isinstance(piece, Message) for piece in pieces):
            return _message(pieces)
        return printable(text).strip()


def _message(pieces: list[str]) -> Message:
    template = ""
    values: dict[str, Message] = {}
    for piece in pieces:
        if isinstance(piece, Message):
            values[name := f"_{len(values)}"] = Message(piece.template, **piece.values)
            template += f"{{{name}}}"
        else:
            template += piece.replace("{", "{{").replace("}", "}}")
    return Message(" ".join(printable(template).split()), **values)


def _defined(value: object) -> object:
    if type(value) is bool:
        return value
    if isinstance(value, Undefined):
        value._fail_with_undefined_error()
    if isinstance(value, View) or callable(value):
        raise ValueError("name one of its values, as in detail.id")
    if isinstance(value, list | tuple | dict):
        for item in (*value, *value.values()) if isinstance(value, dict) else value:
            _defined(item)
    return value


@lru_cache(maxsize=4096)
def _program(source: str, kind: str) -> _Program:
    if len(source) > limits.EXPRESSION_LENGTH:
        raise ValueError(f"it is past the limit of {limits.EXPRESSION_LENGTH} characters")
    try:
        tree = SANDBOX.parse(source) if kind == "message" else _parse_value(source)
        terms = list(tree.find_all(nodes.Node))
    except TemplateSyntaxError as error:
        reason = printable(str(error.message)).rstrip(".")
        if (stray := re.search(r"'(\w+)'$", reason)) and stray[1].lower() in COMMON_UNITS:
            reason += "; numbers here are bare, in mm, MPa, kN and years, so make it a parameter"
        raise ValueError(f"{quote(source)} is not an expression: {reason}") from None
    except RecursionError:
        raise ValueError(f"{quote(source)} is nested too deeply") from None
    if len(terms) > limits.EXPRESSION_TERMS:
        raise ValueError(f"it is past the limit of {limits.EXPRESSION_TERMS} terms")
    for term in terms:
        _check_allowed(term)
    references = frozenset(_references(terms))
    tests = [one for one in terms if isinstance(one, nodes.Test | nodes.Filter)]
    tested = frozenset(_references([t.node for t in tests if t.node and t.name in _FOR_UNDEFINED]))
    guard = None
    if kind == "value":
        tree = next(tree.find_all(nodes.List)).items[0]
        guard = _guard(tree)
        target = nodes.Name(_RESULT, "store")
        tree = nodes.Template([nodes.Assign(target, tree, lineno=1)], lineno=1)
    assert isinstance(tree, nodes.Template)
    comparisons, pairs = tuple(_comparisons(terms)), tuple(_pairs(terms))
    return _Program(tree, references, tested, comparisons, pairs, guard)


def _guard(term: nodes.Node) -> str | None:
    while isinstance(term, nodes.And):
        term = term.left
    if (
        isinstance(term, nodes.Test)
        and term.name == "defined"
        and isinstance(term.node, nodes.Name)
    ):
        return term.node.name
    return None


def _parse_value(source: str) -> nodes.Node:
    parser = Parser(SANDBOX, source, state="variable")
    expression = parser.parse_expression()
    if not parser.stream.eos:
        parser.fail(f"unexpected '{parser.stream.current.value}'")
    # The wrapper makes the expression itself one of the terms that are checked.
    return nodes.Getitem(nodes.List([expression]), nodes.Const(0), "load").set_environment(SANDBOX)


def _check_allowed(term: nodes.Node) -> None:
    if not isinstance(term, _ALLOWED_NODES):
        raise ValueError(f"an expression may not use '{type(term).__name__.lower()}'")
    if isinstance(term, nodes.Const) and not _is_sound(term.value):
        raise ValueError(f"{quote(term.value)} is too large, or not printable")
    if getattr(term, "dyn_args", None) or getattr(term, "dyn_kwargs", None):
        raise ValueError("an expression may not unpack arguments")
    if isinstance(term, nodes.Filter) and term.name not in SANDBOX.filters:
        raise ValueError(f"there is no filter '{term.name}'. {suggest(term.name, SANDBOX.filters)}")
    if isinstance(term, nodes.Test) and term.name not in SANDBOX.tests:
        raise ValueError(f"there is no test '{term.name}'. {suggest(term.name, SANDBOX.tests)}")


def _is_sound(constant: object) -> bool:
    if isinstance(constant, int | float):
        return abs(constant) <= sys.float_info.max
    return not isinstance(constant, str) or printable(constant) == constant


def _comparisons(terms: list[nodes.Node]) -> Iterator[Comparison]:
    for term in terms:
        match term:
            case nodes.Compare(
                expr=nodes.Const() as word, ops=[nodes.Operand(op="eq" | "ne") as right]
            ):
                name, words = right.expr, list[nodes.Expr]([word])
            case nodes.Compare(expr=name, ops=[nodes.Operand(op=operator, expr=other)]):
                listed = other.items if isinstance(other, nodes.List | nodes.Tuple) else []
                words = [other] if operator in ("eq", "ne") else listed
            case _:
                continue
        for one in words:
            if isinstance(one, nodes.Const) and type(one.value) in (str, int, float):
                yield _dotted(name), one.value


def _pairs(terms: list[nodes.Node]) -> Iterator[tuple[str, str]]:
    for term in terms:
        if isinstance(term, nodes.Compare):
            sides = map(_dotted, (term.expr, *(operand.expr for operand in term.ops)))
            yield from (pair for pair in pairwise(sides) if all(pair))


def _dotted(term: nodes.Node) -> str:
    if isinstance(term, nodes.Getattr):
        return f"{_dotted(term.node)}.{term.attr}"
    return term.name if isinstance(term, nodes.Name) else ""


def _references(terms: list[nodes.Node]) -> Iterator[Reference]:
    for term in terms:
        if isinstance(term, nodes.Name):
            yield term.name, None
        elif isinstance(term, nodes.Getattr) and isinstance(term.node, nodes.Name):
            yield term.node.name, term.attr
        elif (
            isinstance(term, nodes.Getitem)
            and isinstance(term.node, nodes.Name)
            and isinstance(term.arg, nodes.Const)
        ):
            yield term.node.name, str(term.arg.value)
