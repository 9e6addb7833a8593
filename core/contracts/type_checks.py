"""Refuses what has the wrong type where it is made, so that the fault is laid at its plugin."""

from collections.abc import Collection, Sequence

from rivetwise.core.fields import Declaration


def require_type(what: str, given: object, kind: type) -> None:
    if not isinstance(given, kind):
        raise TypeError(f"{what} must be of the type {kind.__name__}, not {type(given).__name__}")


def require_list(what: str, given: object, kind: type) -> None:
    if not isinstance(given, Sequence) or isinstance(given, kind | str):
        raise TypeError(f"{what} must be a list of {kind.__name__}")
    for one in given:
        if not isinstance(one, kind):
            require_type(f"each of {what}", one, kind)


def require_word(what: str, given: object, known: Collection[str]) -> None:
    if given not in known:
        raise ValueError(f"{what} must be one of {', '.join(known)}, not {given!r}")


def require_declarations(name: str, properties: object = (), **others: object) -> None:
    """`name` is the record's."""
    if not isinstance(properties, Sequence):
        raise TypeError(f"`properties` of '{name}' must be a list of declarations")
    for key, given in (*others.items(), *(("properties", one) for one in properties)):
        if not (isinstance(given, type) and issubclass(given, Declaration)):
            raise TypeError(f"`{key}` of '{name}' takes a subclass of Declaration, such as Nothing")
