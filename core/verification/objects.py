"""Hashes a PDF's objects by what they mean, so that saving it again changes nothing."""

import hashlib
import io
import re
from typing import Any

from fontTools.ttLib import TTFont
from pypdf.generic import BooleanObject, IndirectObject, NullObject, StreamObject

_STORAGE = ("/Length", "/Filter", "/DecodeParms", "/DL")
_ALWAYS_USED = ("/DefaultGray", "/DefaultRGB", "/DefaultCMYK")


def resolved(value: Any) -> Any:
    value = value.get_object() if isinstance(value, IndirectObject) else value
    return None if isinstance(value, NullObject) else value


def entry(mapping: Any, key: str, default: Any = None) -> Any:
    value = resolved(resolved(mapping).get(key))
    return default if value is None else value


def widths_of(font: Any) -> dict[int, float]:
    """By glyph, in thousandths of the type's size. WeasyPrint lists each that it uses."""
    listed = list(map(resolved, entry(font, "/W", [])))
    return {
        glyph: float(width)
        for first, widths in zip(listed[::2], listed[1::2], strict=False)
        if isinstance(widths, list)
        for glyph, width in enumerate(widths, int(first))
    }


class Digests:
    def __init__(self) -> None:
        self._known: dict[int, str] = {}

    def drawn(self, instructions: bytes, resources: Any) -> str:
        """Of the resources, which all pages share, only those count that are named."""
        names = {name.decode("latin-1") for name in re.findall(rb"/[^\s/\[\]()<>]+", instructions)}
        used = [
            (kind, name, self.of(entry(named, name)))
            for kind in sorted(resolved(resources) or {})
            if isinstance(named := entry(resources, kind), dict)
            for name in sorted(names.union(_ALWAYS_USED).intersection(named))
        ]
        return _hashed(instructions + repr(used).encode())

    def of(self, value: Any) -> str:
        value = resolved(value)
        if isinstance(value, dict):
            if id(value) not in self._known:
                self._known[id(value)] = "itself"
                self._known[id(value)] = self._of_mapping(value)
            return self._known[id(value)]
        if isinstance(value, list):
            return repr([self.of(item) for item in value])
        if isinstance(value, int | float):
            return f"{float(value) + 0.0:.4g}"
        return str(value.value if isinstance(value, BooleanObject) else value)

    def _of_mapping(self, mapping: Any) -> str:
        keys = mapping.keys() - {*_STORAGE, "/Resources", "/FontFile2"}
        parts = [f"{key} {self.of(entry(mapping, key))}" for key in sorted(keys)]
        if isinstance(mapping, StreamObject):
            data = mapping.get_data()
            drawing = "/Resources" in mapping
            parts.append(self.drawn(data, mapping["/Resources"]) if drawing else _hashed(data))
        if (program := entry(entry(mapping, "/FontDescriptor", {}), "/FontFile2")) is not None:
            parts.append(_outlines(program.get_data(), widths_of(mapping)))
        return _hashed(repr(parts).encode())


def _outlines(program: bytes, glyphs: dict[int, float]) -> str:
    """Another machine may pack the same letters into other bytes."""
    try:
        font = TTFont(io.BytesIO(program))
        table = font["glyf"]
        shapes = [table[font.getGlyphName(one)].getCoordinates(table)[:2] for one in glyphs]
        return repr((font["head"].unitsPerEm, [(list(at), list(ends)) for at, ends in shapes]))
    except Exception:  # It is damaged, or has no outlines.
        return _hashed(program)


def _hashed(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
