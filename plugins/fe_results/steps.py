"""Which of a table's load cases make the passage, and in what order."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from fnmatch import fnmatchcase

from rivetwise import InputError, quote, suggest

Key = tuple[str, ...]
_NUMBER = re.compile(r"((?:(?<![^\s=(@:_/\\])-)?\d{1,18}(?:\.\d{1,18})?)")
_ENVELOPE = re.compile(r"(?<![a-z])(?<!\d )(?:m(?:ax|in)(?:imum)?|env(?:elope)?)(?![a-z])|\(all\)")
_NO_TRAFFIC = re.compile(
    r"(?:dead|self.?weight|s?dl|sw|eigengewicht|wind|temp(?:erature)?)(?:.?load)?(?:\(\w+\))?"
)
LIST_THEM = "List those of the passage, in order, in `load_cases`"


def natural(name: str) -> list[tuple[int, str]]:
    """Step 10 comes after step 9."""
    return [(int(n or -1), text) for n, text in re.findall(r"(\d{0,18})(\D*)", name.lower())]


def by_number(names: Sequence[str]) -> list[str] | None:
    """Sort names that differ in one number alone, such as `Live2` or `x = -2.5 m`."""
    with suppress(ValueError):
        if len(set(map(float, names))) == len(names):
            return sorted(names, key=float)
    pieces = [_NUMBER.split(name.lower()) for name in names]
    if len({tuple(own[::2]) for own in pieces}) > 1:
        return None
    varying = [cells for cells in zip(*pieces, strict=True) if len(set(cells)) > 1]
    if len(varying) != 1:
        return None
    numbers = dict(zip(names, varying[0], strict=True))
    decimals = [number.partition(".")[2] for number in varying[0]]
    if len(set(map(len, decimals))) > 1 and any(re.fullmatch(r"\d+0", one) for one in decimals):
        return sorted(names, key=natural)  # 1.9 and 1.10 are substeps
    return sorted(names, key=lambda name: float(numbers[name]))


def _ordered(names: list[str]) -> list[str]:
    """Other names keep the file's order, unless that is only the alphabet's."""
    if (numbered := by_number(names)) is not None:
        return numbered
    as_text = names in (sorted(names), sorted(names, key=str.lower))
    return sorted(names, key=natural) if as_text and any(map(_NUMBER.search, names)) else names


def in_order(keys: Iterable[Key], first: Sequence[str] = ()) -> list[Key]:
    """Order each column within the one before it. `first` is the first one's order, if stated."""
    within: dict[str, list[Key]] = {}
    for key in dict.fromkeys(keys):
        if not key:
            return [()]
        within.setdefault(key[0], []).append(key[1:])
    names = first or _ordered(list(within))
    return [(name, *rest) for name in names for rest in in_order(within[name])]


def chosen(names: Sequence[str], wanted: Sequence[str]) -> list[str]:
    """Return the load cases that `load_cases` lists, where `Live*` stands for many."""
    found: list[str] = []
    for one in wanted:
        pattern = one.replace("[", "[[]")
        own = [name for name in names if fnmatchcase(name, pattern) or _same_number(name, one)]
        if not own:
            text = f"there is no load case {quote(one)}. {suggest(one, list(names), 20)}"
            raise InputError(text, field="load_cases")
        if twice := set(own) & set(found):
            raise InputError(f"{quote(min(twice))} is listed twice", field="load_cases")
        found += _ordered(own)
    return found


def _same_number(one: str, other: str) -> bool:
    try:
        return float(one) == float(other)
    except ValueError:
        return False


def is_envelope(name: str) -> bool:
    return bool(_ENVELOPE.search(name.lower()))


def refuse_strangers(names: Sequence[str], *, traffic_alone: bool, one_series: bool) -> None:
    """Ask about load cases that may be no position of the traffic.

    `one_series` is for a program's own table, which has every load case of the model.
    """
    for name in names:
        if is_envelope(name):
            raise InputError(
                f"the step {quote(name)} looks like an envelope, whose Maximum and Minimum are no "
                f"history. Export a load case for each position of the vehicle. {LIST_THEM}",
                field="load_cases",
            )
        if traffic_alone and _NO_TRAFFIC.fullmatch(name.lower()):
            text = f"the load case {quote(name)} looks like no traffic. {LIST_THEM}"
            raise InputError(text, field="load_cases")
    stems = {re.sub(r"[-+]?[\d.]+(?:e[-+]?\d+)?", "", name.lower()): name for name in names}
    if len(stems) > 1 and (one_series or "" in stems):
        some = ", ".join(map(quote, list(stems.values())[:8]))
        text = f"the load cases {some} are not one numbered series. {LIST_THEM}"
        raise InputError(text, field="load_cases")
