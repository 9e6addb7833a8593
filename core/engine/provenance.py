"""What a result rests on, in the order in which it was read."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from rivetwise.core.contracts.messages import Message
from rivetwise.core.contracts.working import Note, Value
from rivetwise.core.digits import figures, rounded
from rivetwise.core.result.model import MaterialProperty, Plain


class Read(NamedTuple):
    """A name that was looked up, such as `detail.width`."""

    root: str
    name: str
    value: Any = None


Mark = Read | Note | MaterialProperty
Trail = list[Mark]
"""Work that is given up is cut off its end; work that is cached keeps its slice."""


def names_read(trail: Trail, root: str) -> list[str]:
    return [mark.name for mark in trail if type(mark) is Read and mark.root == root]


def in_words(plain: Plain, digits: int = 4, *, nested: bool = True) -> str:
    """Return a fact or a setting as it would stand in a sentence."""
    if isinstance(plain, Mapping):
        if plain.keys() == {"value", "unit"}:
            if not (plain["unit"] and isinstance(plain["value"], int | float)):
                return f"{in_words(plain['value'], digits)} {plain['unit']}".strip()
            return Message("{it:.12g}", it=Value(rounded(plain["value"], digits), plain["unit"]))
        pairs = (f"{key} " + in_words(value, digits) for key, value in plain.items())
        return "(" * nested + Message.joined(pairs, ", ") + ")" * nested
    if isinstance(plain, list | tuple | frozenset):
        return Message.joined((in_words(item, digits) for item in plain), ", ") or "none"
    if isinstance(plain, bool):
        return "yes" if plain else "no"
    return figures(plain, digits) if isinstance(plain, int | float) else str(plain)
