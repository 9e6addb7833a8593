"""One of the bridge file's `sections`, and the section that it is at a place along a member."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Self

from pydantic import ValidationError, model_validator

from rivetwise.common.sections.keys import SectionKeys
from rivetwise.common.sections.shapes import Layout
from rivetwise.core.errors import InputError
from rivetwise.core.text import quote
from rivetwise.mechanics.sections import BuiltUpSection, Corner
from rivetwise.mechanics.sections.fit import ImpossibleSection

Losses = tuple[tuple[str, float], ...]


class CrossSectionEntry(SectionKeys):
    """A cross-section of plates, angles and rivets. Sizes are written as in `300 x 12`."""

    @property
    def cover_counts(self) -> tuple[int, int]:
        """On the top flange, and on the bottom one."""
        return len(self.covers or self.top_covers), len(self.covers or self.bottom_covers)

    def built(
        self,
        *,
        top_covers: int | None = None,
        bottom_covers: int | None = None,
        lost: Mapping[str, float] | None = None,
    ) -> BuiltUpSection:
        """Return it with so many covers on each flange, and with thickness [mm] lost from parts.

        Where all of a flange's covers have stopped, the holes of their last rivets remain.
        """
        counts = []
        for wanted, count in zip((top_covers, bottom_covers), self.cover_counts, strict=True):
            if wanted is not None and not 0 <= wanted <= count:
                raise InputError(f"that flange has {count} covers, so it can't have {wanted} here")
            counts.append(count if wanted is None else wanted)
        return self._variants(*counts, tuple(sorted((lost or {}).items())))

    @staticmethod
    def facts_at(corner: Corner) -> dict[str, float]:
        """Return a detail's facts for the plate at a corner."""
        keys = ("width", "thickness", "edge_distance", "holes", "hole_diameter", "head_diameter")
        return {key: value for key in keys if (value := getattr(corner.plate, key)) is not None}

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        try:
            self.built()
        except InputError as error:
            # Only a ValidationError can name a key from here, and with it the key's line.
            problem = error.problems[0]
            path = tuple(int(s) if s.isdecimal() else s for s in problem.field.split("."))
            reason = {"error": ValueError(problem.message)}
            raise ValidationError.from_exception_data(
                "section", [{"type": "value_error", "loc": path, "input": None, "ctx": reason}]
            ) from None
        return self

    @cached_property
    def _variants(self) -> Callable[..., BuiltUpSection]:
        layout = Layout(self)
        return lru_cache(maxsize=256)(lambda *how: _variant(layout, *how))


def _variant(layout: Layout, top: int, bottom: int, lost: Losses) -> BuiltUpSection:
    losses = _losses(layout, lost)
    gone = {*layout.covers["top"][top:], *layout.covers["bottom"][bottom:]}
    parts = [
        part.thinned(losses[part.name]) if part.name in losses else part
        for part in layout.parts
        if part.name not in gone
    ]
    rivets = [
        replace(rivet, through=tuple(one for one in rivet.through if one[0] not in gone))
        for rivet in layout.rivets
    ]
    try:
        return BuiltUpSection(tuple(parts), tuple(rivets), layout.keys.rivets.stagger)
    except ImpossibleSection as error:
        raise _explained(error, layout) from None


def _explained(error: ImpossibleSection, layout: Layout) -> InputError:
    field = layout.fields[error.part]
    if field.partition(".")[0].endswith("covers"):
        return InputError(
            f"the cover misses its rivets, since {error}; check its width", field=field
        )
    if error.rivet is None:
        return InputError(f"{error}; check their sizes and places", field=field)
    size = f"{error.fault}_diameter"
    text = f"{error}; check the {size}, and where the rivets are"
    return InputError(text, field=layout.fields.get(error.rivet, "rivets"))


def _losses(layout: Layout, lost: Losses) -> dict[str, float]:
    parts = {part.name: part for part in layout.parts}
    names = {name: [name] for name in parts} | layout.groups
    losses: dict[str, float] = {}
    listed = f"The parts are: {', '.join(names)}."
    for name, loss in lost:
        if name not in names:
            raise InputError(f"the section has no part {quote(name)}. {listed}")
        for one in names[name]:
            if one in losses:
                raise InputError(f"the loss from {one} is given twice, once as part of a group")
            thickness = parts[one].thickness
            if not 0 <= loss < thickness - 1e-6:
                text = f"{one} is {thickness:.4g} mm thick, so it can't have lost {loss:.4g} mm."
                raise InputError(f"{text} {listed}")
            losses[one] = loss
    return losses
