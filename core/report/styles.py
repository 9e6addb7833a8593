"""Lists what a page's style sheets declare, as a browser would read them."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import tinycss2

_FETCHING = ("url", "src", "image", "image-set", "-webkit-image-set")


class Declared(NamedTuple):
    within: tuple[str, ...]
    """The at-rules and selectors round it, the outermost first."""
    name: str
    value: str
    """In lower case, with its escapes undone."""

    def __str__(self) -> str:
        return f"{self.within[-1]} {{ {self.name}: {self.value} }}"


def declared(css: str | list[Any], within: tuple[str, ...] = ()) -> Iterator[Declared]:
    for part in tinycss2.parse_blocks_contents(css, skip_comments=True, skip_whitespace=True):
        if part.type == "declaration":
            yield Declared(within or ("",), part.lower_name, _text(part.value).lower())
        elif part.type != "error" and part.content:
            keyword = f"@{part.lower_at_keyword} " if part.type == "at-rule" else ""
            yield from declared(part.content, (*within, (keyword + _text(part.prelude)).strip()))


def fetched(css: str) -> Iterator[str]:
    """Yield each place that names a file or an address."""
    tokens = list(tinycss2.parse_component_value_list(css))
    while tokens:
        token = tokens.pop()
        inner = getattr(token, "arguments", None) or getattr(token, "content", None) or []
        tokens += inner
        named = [token] if token.type == "url" else []
        if token.type == "function" and token.lower_name in _FETCHING:
            named = [one for one in inner if one.type == "string"]
        if (token.type == "at-keyword" and token.lower_value == "import") or any(
            not one.value.strip().lower().startswith(("data:", "#")) for one in named
        ):
            yield token.serialize()


def _text(tokens: list[Any]) -> str:
    return str(tinycss2.serialize(one for one in tokens if one.type != "comment")).strip()
