"""All the facts, or all the material properties, that the installed plugins declare."""

from collections.abc import Collection, Iterable
from functools import cached_property
from typing import Any

from pydantic import Field, create_model
from pydantic.fields import FieldInfo

from rivetwise.core.contracts.bridge import Inspection, Name
from rivetwise.core.fields import Declaration, Measure, Year, unwrap
from rivetwise.core.validation import validated


class DetailBasics(Declaration):
    """What every detail may state."""

    id: Name
    kind: Name
    """A label that rulesets select on, such as `rivet-hole` or `built-up-tie`."""
    location: str | None = Field(None, max_length=2000)
    """Where on the bridge it is, in words for the inspector."""
    material: Name | None = None
    """An installed material, or one of the file's `materials`."""
    loading: Name | None = None
    """One of the file's `loadings`."""
    installed: Year | None = None
    """When it began to carry load, if that was after the structure was built."""
    inspections: tuple[Inspection, ...] = ()


class Vocabulary:
    """One name means one thing: what its first declaration says."""

    def __init__(self, title: str, declarations: Iterable[tuple[str, type[Declaration]]]) -> None:
        self._title = title
        self.fields: dict[str, FieldInfo] = {}
        self.clashes: dict[str, str] = {}
        """By its owner, why a later declaration can't be used."""
        owners: dict[str, str] = {}
        for owner, declaration in declarations:
            for name, field in declaration.model_fields.items():
                first = self.fields.setdefault(name, field)
                if _meaning(first) != _meaning(field):
                    clash = f"{owners[name]} and {owner} declare '{name}' with different types"
                    self.clashes[owner] = clash
                owners.setdefault(name, owner)

    @cached_property
    def declaration(self) -> type[Declaration]:
        """All the fields as one declaration, in which each may be left out."""
        fields: dict[str, Any] = {
            name: (field.rebuild_annotation(), Field(None, description=field.description))
            for name, field in self.fields.items()
        }
        return create_model(self._title, __base__=Declaration, **fields)

    def read(
        self, typed: dict[str, Any], other_keys: Collection[str] = ()
    ) -> tuple[dict[str, Any], dict[str, Any]]:
        """Return what is stated, in the code's units and in the result's."""
        model = validated(self.declaration, typed, other_keys=other_keys)
        plain = model.model_dump(exclude_none=True)
        values = {str(name): getattr(model, name) for name in typed if name in plain}
        return values, {name: plain[name] for name in values}


def _meaning(field: FieldInfo) -> tuple[Any, list[str]]:
    annotation, marks = unwrap(field)
    return annotation, [mark.unit for mark in marks if isinstance(mark, Measure)]
