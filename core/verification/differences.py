"""Says where a report's result and pages differ from those of a new run."""

import math
from collections.abc import Callable, Iterator
from itertools import zip_longest
from typing import Any

from rivetwise.core.text import quote
from rivetwise.core.verification.ink import Box
from rivetwise.core.verification.reading import Page, Shown

TOLERANCE = 1e-6
"""Relative. Another processor may round the last digits otherwise."""
_ABSENT = object()
_EXTRAS = {
    "/Fields": "a form field",
    "/XFA": "a form",
    "/JavaScript": "a script",
    "/OpenAction": "an action",
    "/AA": "an action",
    "/OCProperties": "layers",
}


def in_results(reported: Any, fresh: Any) -> list[str]:
    """Return the verdicts first, and the lines of working last."""
    found = sorted(_differences(reported, fresh, ()), key=lambda each: _weight(each[0]))
    return [
        f"{'.'.join(place) or 'the result'}: {_shown(old)} in the report, {_shown(new)} now"
        for place, old, new in found
    ]


def _weight(place: tuple[str, ...]) -> int:
    if place[-1:] in (("status",), ("outcome",)):
        return 0
    return 2 if {"working", "listings"} & set(place) else 1


def _differences(
    old: Any, new: Any, place: tuple[str, ...]
) -> Iterator[tuple[tuple[str, ...], Any, Any]]:
    if isinstance(old, list) and isinstance(new, list):
        old, new = _by_name(old), _by_name(new)
    if isinstance(old, dict) and isinstance(new, dict):
        for key in new | old:
            yield from _differences(
                old.get(key, _ABSENT), new.get(key, _ABSENT), (*place, key[:80])
            )
    elif not _same(old, new):
        yield place, old, new


def _by_name(items: list[Any]) -> dict[str, Any]:
    """One detail that is missing must not make all that follow it differ."""
    for key in ("id", "rule", "name"):
        named = {str(item[key]): item for item in items if isinstance(item, dict) and key in item}
        if len(named) == len(items):
            return named
    return {str(number): item for number, item in enumerate(items, 1)}


def _same(old: Any, new: Any) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=TOLERANCE)
    return type(old) is type(new) and bool(old == new)


def _shown(value: Any) -> str:
    if value is _ABSENT:
        return "absent"
    return f"{value:.8g}" if isinstance(value, float) else quote(value)


def in_pages(reported: Shown, fresh: Shown, ink_on: Callable[[int], list[Box]]) -> Iterator[str]:
    """`ink_on` says where a page of the new report prints something."""
    if len(reported.pages) != len(fresh.pages):
        yield f"there should be {len(fresh.pages)} pages"
    for key in sorted(reported.extras - fresh.extras):
        yield f"the file has gained {_EXTRAS.get(key, quote(key))}, which no signature needs"
    for number, (old, new) in enumerate(zip(reported.pages, fresh.pages, strict=False), 1):
        yield from (f"page {number} {text}" for text in _in_page(old, new))
        visible = [(one, one.box) for one in old.annotations.signatures if one.box]
        printed = ink_on(number) if visible else []
        for signature, box in visible:
            if any(map(box.meets, printed)):
                yield f"page {number} has words or a figure covered by {signature}"


def _in_page(old: Page, new: Page) -> Iterator[str]:
    pairs = (pair for pair in zip_longest(old.lines, new.lines) if pair[0] != pair[1])
    if pair := next(pairs, None):
        yield f"reads {quote(pair[0])} in the report, {quote(pair[1])} now"
    elif old.drawing != new.drawing:
        yield "has the same words, but is drawn differently, or with other pictures or fonts"
    if changed := sorted({key for key, _ in old.view.items() ^ new.view.items()}):
        yield f"is cropped, turned or shown in another way: {', '.join(map(quote, changed))}"
    added = ["link"] if old.annotations.links - new.annotations.links else []
    if kinds := dict.fromkeys((*old.annotations.others, *added)):
        yield f"has annotations laid over it: {', '.join(kinds)}"
