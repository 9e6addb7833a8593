"""The ways in which an assessment says no."""

import difflib
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

MOST_PROBLEMS_SHOWN = 200
"""The search for more ends here."""
_MOST_NAMES_COMPARED = 200
DEBUG = "RIVETWISE_DEBUG"
"""Set this in the environment to see a plugin's traceback."""


@dataclass(frozen=True)
class Problem:
    """One thing wrong with the input, and what to write instead."""

    message: str
    where: str = ""
    """`file:line`, or a workbook's sheet, row and column."""
    subject: str = ""
    """The detail, loading or rule."""
    field: str = ""
    """The key at fault; a nested one is dotted, as in `vehicles.0.speed`."""

    def __str__(self) -> str:
        return ": ".join(filter(None, (self.where, self.subject, self.field, self.message)))


class InputError(Exception):
    """The input is wrong, so nothing is assessed and the command exits with 2.

    A plugin names the `field`, and the engine adds the file, the line and the subject.
    """

    problems: tuple[Problem, ...]

    def __init__(
        self, problems: str | Iterable[Problem], *, where: str = "", field: str = ""
    ) -> None:
        if isinstance(problems, str):
            problems = [Problem(problems, where=where, field=field)]
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[:MOST_PROBLEMS_SHOWN]]
        if len(self.problems) > len(lines):
            lines.append("... and more. Mend these, and run it again.")
        return "\n".join(lines)

    def about(self, subject: str, where: str = "") -> "InputError":
        """Return the same problems, with a subject and a place for those that have none."""
        return type(self)(
            replace(problem, subject=problem.subject or subject, where=problem.where or where)
            for problem in self.problems
        )


class MissingFact(InputError):
    """A fact or a material property was left out. An optional analysis is skipped instead."""


class NotAssessable(Exception):
    """The input is sound, but the method doesn't hold for it or its solver gave no answer.

    The detail becomes `not-assessed` with this reason, and the rest of the bridge goes on.
    """

    @property
    def reason(self) -> str:
        """As it was given, so that a message keeps its quantities."""
        given = self.args[0] if len(self.args) == 1 else None
        return given if isinstance(given, str) else str(self)


class PluginError(Exception):
    """An installed plugin cannot be used, so a check would silently be missing."""


class Problems:
    """Gathers problems, so that the user hears of all of them at once."""

    def __init__(self) -> None:
        self._found: dict[Problem, None] = {}
        self._only_missing = True

    def add(self, message: str, where: str = "", subject: str = "", field: str = "") -> None:
        self.take(InputError([Problem(message, where, subject, field)]))

    def take(self, error: InputError) -> None:
        self._found |= dict.fromkeys(error.problems)
        self._only_missing &= isinstance(error, MissingFact)
        if len(self._found) > MOST_PROBLEMS_SHOWN:
            self.raise_any()

    def __bool__(self) -> bool:
        return bool(self._found)

    @contextmanager
    def gathering(self, subject: str = "", where: str = "") -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.take(error.about(subject, where))

    def raise_any(self) -> None:
        if self._found:
            raise (MissingFact if self._only_missing else InputError)(self._found)


def nearest(name: str, known: Iterable[str], likeness: float = 0.7) -> str | None:
    """Return the known name that is most like this one, if any is like enough."""
    names, name = {candidate.lower(): candidate for candidate in known}, name[:100].lower()
    in_order = sorted(names)
    start = max(bisect_left(in_order, name) - _MOST_NAMES_COMPARED, 0)
    found = difflib.get_close_matches(
        name, in_order[start : start + 2 * _MOST_NAMES_COMPARED], n=1, cutoff=likeness
    )
    return names[found[0]] if found else None


def suggest(name: str, known: Iterable[str], most_listed: int = 12) -> str:
    """Return a sentence with the nearest known name, or else with the names that there are."""
    names = {candidate.lower(): candidate for candidate in sorted(known)}
    if near := nearest(name, names.values()):
        return f"Did you mean '{near}'?"
    if not names:
        return "There are none."
    more = ", ..." if len(names) > most_listed else "."
    return "Choose from: " + ", ".join(list(names.values())[:most_listed]) + more
