"""What a column's header says of the values below it."""

import re
import unicodedata
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from rivetwise import Column, InputError, ReadingScale, is_unit, quote

AXES = ("xx", "yy", "zz", "xy", "yz", "xz")
_SYMBOL = "s|sig|sigma|σ|tau|τ"
_FAMILIES = {
    "stress": f"{_SYMBOL}|stress|stresses|spannung|normalspannung|schubspannung|contrainte",
    "total": "epto|me|e|le|ne|eps|epsilon|ε|γ|gamma",
    "elastic": "epel|ee|elastic",
    "plastic": "eppl|pe|plastic",
}
_KINDS = {word: kind for kind, words in _FAMILIES.items() for word in words.split("|")}
_FACE = "top|bot|bottom|mid|middle"
_COMPONENT = re.compile(
    rf"({'|'.join(_KINDS)}|t(?=xy|yz|xz|zx|yx|zy))?([xyz]{{1,2}}|[123]{{2}})({_FACE})?"
)
_NEXT_WORD = re.compile(r"(?<=[a-z\d])(?=[A-Z][a-z])|(?<=[a-z]{2})(?=[A-Z])|(?=Top|Bot)")
_MINUS = re.compile(r"(?<=[,(yz])[-−](?=[yz]?(?:[-+)]|$))|[-−]$")
_FILLER = re.compile("normal|norm|shear|component|tensor|direction|dir|axis|probe|in|at|of|the")
_QUANTITY = re.compile(
    "value|strain|dehnung|total|hoop|tangential|circumferential|radial|axial|longitudinal"
    "|transverse|direct|bend|bending|membrane|combined|nominal|local|global|notch|hot|spot|gross"
    f"|net|true|nodal|averaged|unaveraged|avg|(?:{_SYMBOL}|ε|eps)?(?:θθ?|φφ?|theta|phi|rr)"
)
_PLACE = re.compile(
    rf"{_FACE}|upper|lower|left|right|inner|outer|north|south|east|west|plus|minus|node|point"
    r"|element|elem|hole|rivet|gauge|gage|detail|flange|web|chord|gusset|plate|shell|solid|beam"
    r"|stringer|girder|diagonal|hanger|midspan|support|edge|end|corner|fibre|fiber|deg"
    r"|punkt|knoten|pt|location|loc|sensor|section|cross|member|bar"
)
_LABEL = re.compile(r"\d+|(?!s[^g]|ps|l[cf])(?:[a-z]{1,2}\d+)+[a-z]?")
_INVARIANT = re.compile(
    r"mises|eqv|[eé]quiv|tresca|(?<!s)prin|intensity|m(?:ax|in)_in_p|peeq|vergleich|haupt|huber"
    r"|invariant|octahedral|(?:^|_)(?:s?vm|von|hmh|eq)(?:_|$)|effective_(?:plastic_)?str"
    r"|^(?:s|sig|sigma|σ)_?(?:v|v_?m|e|eq|eff|red|int|i{1,3}|p?_?[123])(?:_\D+)?$"
    r"|^(?:ep[a-z]{2}|eps|ε)_?(?:[123]|int)$"
)
_EXTREME = re.compile(
    rf"(?:^|_)(?:{_SYMBOL}|ε|t)?(?:m(?:ax|in)(?:imum|imal|shear)?|envelope|abs|absolute)(?:_|$)"
    r"|^(?:average|mean)$"
)


class Heading(NamedTuple):
    kind: str | None
    """One of `stress`, and the `total`, `elastic` or `plastic` strain."""
    axis: int | None
    """A component's place in AXES."""
    quantity: tuple[str, ...]
    """The words that say what is measured."""
    place: tuple[str, ...]
    """The words that say where."""
    unknown: tuple[str, ...]
    family: tuple[str, ...]
    """What the components of one tensor share."""


def words_in(name: str) -> list[str]:
    """`S11Top` is s11 and top; `σx,+` is σx and plus."""
    name = _NEXT_WORD.sub(" ", unicodedata.normalize("NFKC", name))
    name = _MINUS.sub(" minus ", name).replace("+", " plus ")
    return re.findall(r"[^\W_]+", name.lower())


def _less_unit(column: Column) -> str:
    return column.name.removesuffix(column.unit) or column.name


def _is_place(word: str, before: str, *, alone: bool) -> bool:
    """`σ_m` and `σ_b` are parts of one stress, and `N` and `M` are forces."""
    if len(word) == 1 and word.isalpha():
        subscript = re.fullmatch(_SYMBOL, before)
        return word.isascii() and not subscript and not (alone and word in "nmv")
    return bool(_PLACE.fullmatch(word.rstrip("0123456789")) or _LABEL.fullmatch(word))


@lru_cache(maxsize=1024)
def heading(column: Column) -> Heading:
    kinds, axes = list[str](), list[int]()
    quantity, place, unknown, family = (list[str]() for _ in range(4))
    words = words_in(_less_unit(column))
    for before, word in zip(["", *words], words, strict=False):
        found = _COMPONENT.fullmatch(word)
        # Digits alone are a node's number, unless a symbol leads them.
        if found and (found[1] or not found[2].isdigit() or before in _KINDS):
            ends = sorted(found[2].translate(str.maketrans("123", "xyz")))
            axes.append(AXES.index(ends[0] + ends[-1]))
            kinds += [_KINDS.get(found[1], "stress")] if found[1] else []
            quantity.append(word.removesuffix(found[3] or ""))
            place += [found[3]] if found[3] else []
            family += [found[1]] if found[1] and kinds[-1] != "stress" else []
        elif word in _KINDS and (word not in ("e", "me", "ne") or len(words) > 1):
            kinds.append(_KINDS[word])
            quantity.append(word)
        elif _FILLER.fullmatch(word):
            quantity += [word] if word in ("normal", "shear") else []
        elif _QUANTITY.fullmatch(word):
            quantity.append(word)
            family.append(word)
        elif _is_place(word, before, alone=len(words) == 1):
            place.append(word)
        else:
            unknown.append(word)
    axis = axes[0] if len(axes) == 1 else None
    if "strain" in words:
        kinds = [kind for kind in kinds if kind != "stress"] or ["total"]
    elif "stress" in words:
        kinds = ["stress"]
    elif axis is None:
        kinds = []  # A lone S or E may be a point's name.
    shared = (*family, *place, *unknown)
    return Heading(next(iter(kinds), None), axis, (*quantity,), (*place,), (*unknown,), shared)


def is_signed(column: Column) -> bool:
    """Does each word of its header belong to a signed stress or strain, or to a place?"""
    own = heading(column)
    return bool(own.quantity or own.place) and not own.unknown and not no_history(column)


def names_a_place(column: Column) -> bool:
    """In `Stress V`, a lone letter may as well stand for von Mises."""
    return any(len(word) > 1 for word in heading(column).place)


def no_history(column: Column) -> str | None:
    """Say what a column is, if it can't be counted."""
    key = "_".join(words_in(_less_unit(column)))
    if _INVARIANT.search(key):
        return "an equivalent or a principal value"
    if _EXTREME.search(key):
        shear = re.search("shear|tau|τ", key)
        return "a maximum shear stress" if shear else "an extreme or a mean of other values"
    return None


def is_invariant(text: str) -> bool:
    """Does a title or a label speak of an equivalent or a principal stress?"""
    stress = r"(?:equivalent|principal|effective|max\w*.? shear)[ _-]stress"
    return bool(
        re.search(rf"(?<!pre)mises|tresca|seqv|(?:vergleichs|haupt)sp|{stress}", text.lower())
    )


def refuse_no_history(*columns: Column) -> None:
    if faults := [f"{quote(one.name)} is {what}" for one in columns if (what := no_history(one))]:
        raise InputError(
            f"{', and '.join(faults[:4])}. Such a value follows no one direction at one point, and "
            "hides a change from tension to compression, so its range may be half the true one. "
            "Export the components at each node, or the stress along the hole's wall. If the "
            "column is a signed stress after all, rename it",
            field="component",
        )


def with_true_unit(column: Column) -> Column:
    """The brackets of `Bend(+z)` hold no unit, and the end of `Stress_kPa` is one."""
    if not column.unit:
        last = re.split(r"[\s_]|/(?=[kMG]?Pa$|[kp]si$)", column.name)[-1]
        united = re.fullmatch(r"\w+/[cm]?m\^?[2²]|\w+/(?:in|ft)\^?[2²]", last) or (
            is_unit(last) and ReadingScale.of_unit(last) and last.lower() not in ("strain", "eps")
        )
        return replace(column, unit=last) if united and last != column.name else column
    if column.unit.lower() in ("text", "unitless"):
        return replace(column, unit="")
    if ReadingScale.of_unit(column.unit) or column.unit not in column.title:
        return column
    inner = Column(column.unit)
    own = heading(inner)
    worded = not own.unknown and all(_PLACE.fullmatch(word) for word in own.place)
    if no_history(inner) or (worded and (own.quantity or own.place) and not is_unit(column.unit)):
        return replace(column, name=column.title, unit="")
    return column
