"""Writes docs/api.md from the source of all that `rivetwise` and `rivetwise.testing` export."""

import ast
import inspect
import re
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import rivetwise
import rivetwise.testing

PAGE = Path(__file__).parents[1] / "docs" / "api.md"
OPENING = """# The Python API

Each name that `rivetwise` exports, with its arguments and members. [Writing a plugin](plugins.md)
explains them, and says [what is promised](plugins.md#what-is-promised). `python tools/api.py` makes
this page from the source, so don't edit it.

Fields are a class's arguments, in their order. Those after `KW_ONLY`, and all of a class that is
`kw_only`, are given by name. A `Protocol` is only ever handed to you, and so are `DetailStress`,
`Cycles`, `Table`, `Row` and the parts of a result.
"""
TITLES = {
    "Assessing a bridge": "core.assessing core.result.model",
    "Errors and text": "core.errors core.text core.digits core.units",
    "Declarations": "core.fields core.contracts.choices",
    "Models and policies": "core.contracts.model common.stress common.surveys",
    "The bridge": "core.contracts.context core.contracts.bridge",
    "Values and working": "core.contracts.working core.contracts.messages",
    "Figures": "core.contracts.figures",
    "Materials": "core.contracts.material common.properties",
    "Cracks": "core.contracts.geometry core.contracts.growth",
    "Loadings": "core.contracts.loading mechanics.fatigue.rainflow.counting "
    "mechanics.fatigue.rainflow.cycles",
    "Traffic": "core.contracts.vehicles core.contracts.influence common.traffic.fleet "
    "common.traffic.dynamic_factors common.traffic.running mechanics.moving_loads.passages",
    "Members": "core.contracts.members common.sections.entry",
    "Formats and tables": "core.contracts.tables core.contracts.cells core.tables.text_file "
    "common.gauges",
    "Hooks, resources and commands": "core.hookspecs core.contracts.extras "
    "core.files.command_context",
    "`rivetwise.testing`": "core.testing.checks",
}
PUBLIC = {*rivetwise.__all__, *rivetwise.testing.__all__}
_SHOWN_DECORATORS = ("dataclass", "property", "cached_property", "abstractmethod")


class Entry(NamedTuple):
    title: str
    node: ast.stmt
    lines: list[str]
    """Of its module."""
    docstring: ast.stmt | None = None
    """The one that follows an assignment."""


@cache
def defined() -> dict[str, Entry]:
    """Return what the API's modules define, public or not."""
    found = {}
    for title, module in ((title, one) for title, all_ in TITLES.items() for one in all_.split()):
        source = inspect.getsource(import_module(f"rivetwise.{module}"))
        for node, after in pairwise([*ast.parse(source).body, None]):
            if name := _name(node):
                said = after if isinstance(node, ast.Assign) and _is_text(after) else None
                found.setdefault(name, Entry(title, node, source.splitlines(), said))
    return found


def _name(node: ast.stmt) -> str:
    target = node.targets[0] if isinstance(node, ast.Assign) else getattr(node, "target", node)
    return getattr(target, "name", None) or getattr(target, "id", "")


def _is_text(node: ast.stmt | None) -> bool:
    return isinstance(node, ast.Expr) and isinstance(getattr(node.value, "value", None), str)


def _text(node: ast.stmt, lines: list[str]) -> list[str]:
    return lines[node.lineno - 1 : node.end_lineno]


def _head(node: ast.ClassDef | ast.FunctionDef, lines: list[str]) -> list[str]:
    marks = [f"@{ast.unparse(one)}" for one in node.decorator_list]
    marks = [" " * node.col_offset + one for one in marks if one[1:].startswith(_SHOWN_DECORATORS)]
    first = getattr(node.body[0], "decorator_list", None) or node.body
    return [*marks, *lines[node.lineno - 1 : max(first[0].lineno - 1, node.lineno)]]


def _function(node: ast.FunctionDef, lines: list[str]) -> list[str]:
    head = _head(node, lines)
    if _is_text(node.body[0]):
        return [*head, *_text(node.body[0], lines)]
    return [*head[:-1], head[-1].removesuffix(" ...") + " ..."]


def _class(node: ast.ClassDef, lines: list[str]) -> list[str]:
    """A base that is not public lends its fields, as if they were written here."""
    shown, said = _head(node, lines), node.body[:1] if _is_text(node.body[0]) else []
    lent = []
    for base in map(ast.unparse, node.bases):
        if base in defined() and base not in PUBLIC:
            shown[-1] = shown[-1].replace(f"({base})", "")
            lent += _members(defined()[base].node, defined()[base].lines)
    return [*shown, *(_text(said[0], lines) if said else ()), *lent, *_members(node, lines)]


def _members(node: ast.ClassDef, lines: list[str]) -> Iterator[str]:
    public = False
    for member in node.body:
        if not _is_text(member):
            name = _name(member)
            public = name in ("_", "__init__") or not name.startswith(("_", "model_"))
        if public and isinstance(member, ast.FunctionDef):
            yield from _function(member, lines)
        elif public:
            yield from _text(member, lines)


def stub(name: str) -> str:
    _, node, lines, docstring = defined()[name]
    if isinstance(node, ast.ClassDef):
        return "\n".join(_class(node, lines))
    if isinstance(node, ast.FunctionDef):
        return "\n".join(_function(node, lines))
    text = re.sub(r"^(\w+ = Annotated\[\w+).*\W_.*", r"\1, ...]", ast.unparse(node))
    return "\n".join([text.replace("'", '"'), *(_text(docstring, lines) if docstring else ())])


def mentioned() -> list[str]:
    """Return the names of ours that public annotations use, and that are not public themselves."""
    found, to_read = set(), set(PUBLIC)
    while to_read:
        name = to_read.pop()
        tree = ast.parse(stub(name))
        alias = name not in PUBLIC and not isinstance(tree.body[0], ast.ClassDef)
        parts = [tree] if alias else _annotations(tree)
        used = {name for part in parts for name in _types_in(part)}
        new = used - PUBLIC - found
        found |= new
        to_read |= new & defined().keys()
    return sorted(found)


def _types_in(node: ast.AST) -> Iterator[str]:
    """A call in an annotation is only a mark."""
    if isinstance(node, ast.Name):
        yield node.id
    elif not isinstance(node, ast.Call):
        for child in ast.iter_child_nodes(node):
            yield from _types_in(child)


def _annotations(tree: ast.AST) -> list[ast.AST]:
    each = (getattr(n, "annotation", None) or getattr(n, "returns", None) for n in ast.walk(tree))
    return [ast.parse(one.value) if _is_text(ast.Expr(one)) else one for one in each if one]


def api() -> str:
    stubs: dict[str, list[str]] = {}
    for name, entry in defined().items():
        if name in PUBLIC:
            stubs.setdefault(entry.title, []).append(stub(name))
    shorthand = [stub(name) for name in mentioned() if name in defined()]
    stubs["Shorthand on this page, which is not exported"] = shorthand
    parts = [f"## {title}\n\n```python\n{_joined(each)}\n```\n" for title, each in stubs.items()]
    return "\n".join([OPENING, *parts])


def _joined(stubs: list[str]) -> str:
    text = stubs[0]
    for before, one in pairwise(stubs):
        together = not any("def " in each or "class " in each for each in (before, one))
        text += ("\n" if together else "\n\n") + one
    return text


if __name__ == "__main__":
    PAGE.write_text(api(), "utf-8")
