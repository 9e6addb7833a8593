"""Checks the page that an owner's template made, as an HTML5 parser reads it.

It is set beside the usual page, so it doesn't matter by what means a template changed a verdict.
"""

import io
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any, NoReturn

import cssselect2
import tinycss2.color4
import tinyhtml5

from rivetwise.core.errors import InputError
from rivetwise.core.report.styles import Declared, declared, fetched
from rivetwise.core.text import quote

Element = Any
"""A `cssselect2.ElementWrapper`."""

_KEPT = {
    "verdict": "the verdict",
    "draft": "the draft mark",
    "running-state": "the verdict and the draft mark at the foot of each page",
    "sheet-status": "a sheet's verdict",
    "not-installed": "the cover's note of what is not installed",
}
"""By class, what no template may change."""
ON_TOP = "<style>.verdict, .draft, .not-installed { position: relative; z-index: 9999 }</style>\n"

_FORBIDDEN_TAGS = (
    *("script", "iframe", "frame", "frameset", "object", "embed", "link", "base", "form"),
    # Parsers disagree on what these hold.
    *("noscript", "noembed", "noframes", "template", "select"),
)
_ADDRESSES = ("src", "srcset", "href", "poster", "background", "ping")
_HIDING = re.compile(
    r"(-\w+-)?(all|animation.*|clip.*|content-visibility|filter|mask.*|mix-blend-mode|offset.*|"
    r"opacity|rotate|scale|text-fill-color|transform|translate|visibility|zoom|z-index|"
    r"overflow(-[xy])?|contain|max-height|max-lines|line-clamp|"
    r"top|right|bottom|left|inset.*)"
)
_ONLY_IF = {
    "display": r"none|table-column|var\(",
    "position": r"absolute|fixed|running|var\(",
    "float": r"footnote|var\(",
    "text-indent": r"-|var\(",
    "font-size": r"^0*(\.0\d*)?[a-z%]*$",
    "font": r"(^|\s)0[a-z%]*[\s/]",
}


def check_page(page: str, usual: str) -> None:
    own, ours = _elements(page), _elements(usual)
    policy = next(one.etree_element.attrib for one in ours if "http-equiv" in _attributes(one))
    for element in own:
        if element.local_name != "meta" or element.etree_element.attrib != policy:
            _check_inert(element)
    # The page's policy stops all but a redirect, so none may lie where a browser might find it.
    if page.lower().count("<meta") > sum(one.local_name.startswith("meta") for one in own):
        _refuse_live("<meta> inside a comment or other text")
    kept = _kept(own, ours)
    usual_styles = set(_styles(ours))
    for style in _styles(own):
        if style not in usual_styles and (what := _hidden_by(style, kept)):
            raise InputError(f"the style {quote(str(style))} could hide or change {what}; drop it")


def _elements(page: str) -> list[Element]:
    root = tinyhtml5.parse(io.StringIO(page))
    return list(cssselect2.ElementWrapper.from_html_root(root).iter_subtree())


def _attributes(element: Element) -> dict[str, str]:
    given = element.etree_element.attrib
    return {re.split("[}:]", name)[-1]: value.strip() for name, value in given.items()}


def _css(element: Element) -> str:
    if element.local_name == "style":
        return "".join(element.etree_element.itertext())
    return str(element.etree_element.get("style", ""))


def _check_inert(element: Element) -> None:
    if (tag := element.local_name) in _FORBIDDEN_TAGS:
        _refuse_live(f"<{tag}>")
    for name, text in _attributes(element).items():
        linked = tag == "a" and name == "href" and text.startswith(("https://", "mailto:"))
        if (
            name.startswith("on")
            or name in ("http-equiv", "rel", "attributeName")
            or (name in _ADDRESSES and not (linked or text.startswith(("data:", "#"))))
        ):
            _refuse_live(f"{name}={quote(text)}")
    for address in fetched(_css(element)):
        _refuse_live(quote(address))


def _refuse_live(what: str) -> NoReturn:
    raise InputError(
        f"{what} is not allowed: a report runs nothing, and fetches no file and no address. "
        "Use the ruleset's logo, or a data: URI"
    )


def _marked(elements: list[Element]) -> Iterator[tuple[Element, str, str]]:
    """Yield what must be kept, with its name, and a text of its place and all that it holds."""
    for element in elements:
        for name in element.classes & _KEPT.keys():
            place = [(one.local_name, _attributes(one)) for one in element.ancestors]
            inside = element.etree_element
            whole = [(one.tag, one.attrib) for one in inside.iter()], list(inside.itertext())
            yield element, name, repr((place, whole))


def _kept(own: list[Element], ours: list[Element]) -> dict[Element, str]:
    wanted, found = list(_marked(ours)), list(_marked(own))
    needed = Counter((name, text) for _, name, text in wanted)
    given = Counter((name, text) for _, name, text in found)
    # A second running foot would take the place of the first.
    added = [key for key in given - needed if key[0] == "running-state"]
    if changed := [*(needed - given), *added]:
        names = " and ".join(dict.fromkeys(_KEPT[name] for name, _ in changed))
        raise InputError(
            f"it changes or removes {names}, which no template may. Leave the variable `report` "
            "as it is, and close each tag and comment in the block that opens it"
        )
    return {element: _KEPT[name] for element, name, text in found if (name, text) in needed}


def _styles(elements: list[Element]) -> Iterator[Declared]:
    for element in elements:
        if css := _css(element):
            yield from declared(css)


def _hidden_by(style: Declared, kept: dict[Element, str]) -> str | None:
    if "@bottom-left" in style.within or (
        style.name == "string-set" and re.search(r"state|var\(", style.value)
    ):
        return _KEPT["running-state"]
    if style.name == "z-index" and not re.fullmatch(r"auto|-?\d{1,3}", style.value):
        return _KEPT["verdict"]
    selectors = [one for one in style.within if one and not one.startswith("@")]
    rewrites = style.name in ("content", "string-set")
    if not selectors or not (rewrites or _hides(style)):
        return None
    try:
        compiled = cssselect2.compile_selector_list(selectors[-1].replace("&", "*"))
    except cssselect2.SelectorError:  # A browser may know it.
        return _KEPT["verdict"]
    for element, what in kept.items():
        inside = list(element.iter_subtree())
        for one in compiled:
            around = () if one.pseudo_element or style.name == "string-set" else element.ancestors
            if any(map(one.test, (*inside, *around))):
                return what
    return None


def _hides(style: Declared) -> bool:
    if style.name == "color":
        colour = tinycss2.color4.parse_color(style.value)
        return bool(getattr(colour, "alpha", 1) < 0.5)
    if style.name in _ONLY_IF:
        return bool(re.search(_ONLY_IF[style.name], style.value))
    if style.name.startswith("margin"):
        return bool(re.search(r"-\d{3}", style.value))
    return bool(_HIDING.fullmatch(style.name))
