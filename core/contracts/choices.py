"""A setting that chooses one of the installed records of a kind, and gives that one's settings."""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Literal, Union, cast

from pydantic import Field, create_model

from rivetwise.core.fields import Declaration, unwrap


class Choice(Declaration):
    """The settings of the record that `type` names, which it is an instance of too."""

    type: str


@dataclass(frozen=True)
class OneOf:
    """Marks a setting as in `Annotated[Choice, OneOf(GrowthLaw)]`, written `{type: NAME, ...}`."""

    kind: type


def with_choices(
    declaration: type[Declaration], installed: Callable[[type], Sequence[Any]]
) -> type[Declaration]:
    """Return the declaration with each choice spelt out, so that it is checked and described."""
    fields: dict[str, Any] = {}
    for name, field in declaration.model_fields.items():
        annotation, marks = unwrap(field)
        if choice := next((mark for mark in marks if isinstance(mark, OneOf)), None):
            options: Any = tuple(_option(one.name, one.settings) for one in installed(choice.kind))
            spelt: Any = Annotated[Union[options], Field(discriminator="type"), choice]  # noqa: UP007
        elif isinstance(annotation, type) and issubclass(annotation, Declaration):
            if (spelt := with_choices(annotation, installed)) is annotation:
                continue
        else:
            continue
        bare = copy(field)
        bare.metadata = []
        # The field's own attributes would override those of the annotation.
        if choice and field.default is not None:
            bare.discriminator = "type"
        fields[name] = spelt | None if field.default is None else spelt, bare
    return _extended(declaration, (declaration,), fields) if fields else declaration


@cache
def _option(name: str, settings: type[Declaration]) -> type[Declaration]:
    tag: Any = Literal[name]
    return _extended(settings, (settings, Choice), {"type": (tag, ...)})


def _extended(named: type, bases: Any, fields: dict[str, Any]) -> type[Declaration]:
    extended: Any = create_model(
        named.__name__, __base__=bases, __doc__=named.__doc__, __module__=__name__, **fields
    )
    return cast(type[Declaration], extended)
