"""Sorts what lies over a page into links, fields for a digital signature, and all the rest."""

from typing import Any, NamedTuple

from pypdf import PageObject

from rivetwise.core.verification.ink import Box
from rivetwise.core.verification.objects import Digests, entry

_MM = 25.4 / 72
_STRAYING = 8 | 16
"""The flags NoZoom and NoRotate, with which a viewer draws it outside its own box."""
_MOST_GENERATIONS = 20


class Signature(NamedTuple):
    signed: bool
    box: Box | None
    """None if it is invisible."""
    page_height: float

    def __str__(self) -> str:
        what = "digital signature" if self.signed else "field for a digital signature, still empty"
        if not (box := self.box):
            return f"an invisible {what}"
        size = f"{(box.right - box.left) * _MM:.0f} × {(box.top - box.bottom) * _MM:.0f} mm"
        down = (self.page_height - box.top) * _MM
        return f"a {what}, {size}, {box.left * _MM:.0f} mm from the left and {down:.0f} mm down"


class Annotations(NamedTuple):
    links: set[str]
    signatures: list[Signature]
    others: list[str]
    """The kind of each."""


def annotations_of(page: PageObject, digests: Digests) -> Annotations:
    found = Annotations(set(), [], [])
    for note in entry(page, "/Annots", []):
        kind, action = entry(note, "/Subtype"), entry(note, "/A")
        if kind == "/Link":
            goes = action and entry(action, "/S") == "/GoTo" and not entry(action, "/Next")
            looks = [entry(note, key) for key in ("/Rect", "/BS", "/Border", "/AP", "/AA")]
            found.links.add(digests.of([*looks, None if goes else action]))
        elif kind == "/Widget" and _is_plain_signature(note):
            signed = isinstance(_inherited(note, "/V"), dict)
            found.signatures.append(Signature(signed, _box(note), float(page.mediabox.top)))
        else:
            found.others.append("form field" if kind == "/Widget" else str(kind).lstrip("/")[:40])
    return found


def beyond_signatures(form: Any) -> set[str]:
    """Return the parts of the file's form that no signature needs."""
    parts = {"/XFA"} if entry(form, "/XFA") else set()
    fields = list(entry(form, "/Fields", []))
    while fields:
        if kids := entry(field := fields.pop(), "/Kids"):
            fields += kids
        elif _inherited(field, "/FT") != "/Sig":
            parts.add("/Fields")
    return parts


def _is_plain_signature(note: Any) -> bool:
    acts = _inherited(note, "/A") or _inherited(note, "/AA")
    strays = _box(note) and int(entry(note, "/F", 0)) & _STRAYING
    return _inherited(note, "/FT") == "/Sig" and not acts and not strays


def _inherited(field: Any, key: str) -> Any:
    for _ in range(_MOST_GENERATIONS):
        if (value := entry(field, key)) is not None:
            return value
        field = entry(field, "/Parent", {})
    return None


def _box(note: Any) -> Box | None:
    left, bottom, right, top = (side.get_object() for side in entry(note, "/Rect"))
    return Box.round((left, bottom), (right, top)) if left != right and bottom != top else None
