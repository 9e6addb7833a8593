"""Fills the template. An owner's template runs in the same sandbox as our own."""

import traceback
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from jinja2 import FileSystemLoader, StrictUndefined, TemplateError, TemplateSyntaxError, nodes
from jinja2.exceptions import TemplateNotFound
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup, escape

from rivetwise.core.errors import InputError, PluginError, suggest
from rivetwise.core.report.content.view import Report
from rivetwise.core.report.formulas import with_powers
from rivetwise.core.text import printable, quote

BASE = "report.html"
LONGEST_ADDITION = 20_000_000
"""Characters that an owner's template may add to the report."""
# No template can remove this, and with it a browser fetches nothing and runs nothing.
_OPENING = (
    '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
    '<meta http-equiv="Content-Security-Policy" content="default-src \'none\'; '
    "img-src data:; font-src data:; style-src 'unsafe-inline'; base-uri 'none'; "
    "form-action 'none'\">\n"
)


class OwnTemplate(NamedTuple):
    name: str
    source: str


@cache
def _environment(*folders: Path) -> ImmutableSandboxedEnvironment:
    environment = ImmutableSandboxedEnvironment(
        loader=FileSystemLoader(folders),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,
    )
    environment.filters["powers"] = with_powers
    environment.filters["breakable"] = _breakable
    # These would make two runs differ.
    del environment.filters["random"], environment.globals["lipsum"]
    return environment


def _breakable(key: str) -> Markup:
    """Let a long key wrap after an underscore, and not in the middle of a word."""
    return Markup("_<wbr>").join(key.split("_")) if len(key) > 18 else escape(key)


def fill(report: Report, folders: Sequence[Path]) -> str:
    try:
        template = _environment(*folders).get_template(BASE)
    except TemplateNotFound:
        raise PluginError(f"no plugin provides the template {BASE}; install again") from None
    return _OPENING + printable(template.render(report=report))


def fill_own(report: Report, folders: Sequence[Path], own: OwnTemplate, usual: str) -> str:
    """Jinja's sandbox bounds neither time nor memory, so call this `confined`."""
    from rivetwise.core.report.own_page import ON_TOP, check_page

    environment = _environment(*folders)
    try:
        tree = environment.parse(own.source)
        _check_blocks(tree, environment, own.name)
        page = environment.from_string(tree).render(report=report)
    except (
        TemplateError,
        ArithmeticError,
        LookupError,
        TypeError,
        ValueError,
        RecursionError,
    ) as error:
        cause = (
            f"there is no installed template {error}"
            if isinstance(error, TemplateNotFound)
            else error
        )
        raise InputError(printable(str(cause)[:300]), where=own.name + _line_of(error)) from None
    if len(page) > len(usual) + LONGEST_ADDITION:
        limit = f"the limit of {LONGEST_ADDITION // 10**6} million characters"
        raise InputError(f"it adds more than {limit}", where=own.name)
    page = _OPENING + ON_TOP + printable(page)
    try:
        check_page(page, _OPENING + ON_TOP + usual.removeprefix(_OPENING))
    except InputError as error:
        raise error.about("", own.name) from None
    return page


def _line_of(error: Exception) -> str:
    if isinstance(error, TemplateSyntaxError):
        return f":{error.lineno}"
    frames = traceback.extract_tb(error.__traceback__)
    return next((f":{f.lineno}" for f in reversed(frames) if f.filename == "<template>"), "")


def _check_blocks(
    tree: nodes.Template, environment: ImmutableSandboxedEnvironment, name: str
) -> None:
    """Jinja says nothing of a misspelt block, and prints the report without it."""
    parent = _parent(tree)
    if parent is None:
        raise InputError(f'start it with {{% extends "{BASE}" %}}', where=name)
    known: set[str] = set()
    while parent and environment.loader:
        above = environment.parse(environment.loader.get_source(environment, parent)[0])
        known |= {block.name for block in above.find_all(nodes.Block)}
        parent = _parent(above)
    for block in tree.body:
        if isinstance(block, nodes.Block) and block.name not in known:
            message = f"there is no block {quote(block.name)}. {suggest(block.name, known, 30)}"
            raise InputError(message, where=f"{name}:{block.lineno}")


def _parent(tree: nodes.Template) -> str | None:
    for node in tree.body:
        if isinstance(node, nodes.Extends) and isinstance(node.template, nodes.Const):
            return str(node.template.value)
    return None
