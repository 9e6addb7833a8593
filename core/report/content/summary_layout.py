"""How much of the summary fits on its one page. The sizes [mm] follow the style sheet's.

A column's width there is that of its text, and its padding comes on top.
"""

from collections.abc import Sequence

from rivetwise.core.report.content.actions import Action
from rivetwise.core.report.content.inspections import Round
from rivetwise.core.report.fonts import lines_of
from rivetwise.core.text import UnitSystem

ROOM: dict[UnitSystem, float] = {"si": 150.0, "us": 132.0}
"""What the verdict, the headings and the closing lines leave of an A4 or a Letter page."""
TYPE, LEADING, ROW_SPACE = 2.963, 1.36, 2.0
ROUNDS_KEPT = 3


def _height(text: str, scale: float, width: float, *, bold: bool = False) -> float:
    return lines_of(text, scale * TYPE, width, bold=bold) * scale * TYPE * LEADING


def panel_height(lead: str, lines: Sequence[str]) -> float:
    return _height(lead, 1.4, 84, bold=True) + sum(_height(t, 1.08, 84) + 1.1 for t in lines)


def scope_height(*sentences: str) -> float:
    return sum(_height(sentence, 1, 162) + 1.2 for sentence in sentences)


def _action_height(action: Action) -> float:
    said = _height(action.action, 1, 106, bold=True) + _height(action.reason, 1, 106)
    return max(said, _height(action.details, 1, 33)) + ROW_SPACE


def _round_height(each: Round) -> float:
    cells = ((each.title, 36), (each.method, 27), (each.interval, 35), (each.details, 28))
    return max(_height(text, 0.92, width) for text, width in cells) + ROW_SPACE


def fitting(actions: Sequence[Action], rounds: Sequence[Round], room: float) -> tuple[int, int]:
    """Return how many of each fit. Actions come first, but a few rounds keep their room."""
    of_actions, of_rounds = list(map(_action_height, actions)), list(map(_round_height, rounds))
    shown = max(_count(of_actions, room - sum(of_rounds[:ROUNDS_KEPT])), min(len(actions), 1))
    return shown, _count(of_rounds, room - sum(of_actions[:shown]))


def _count(heights: Sequence[float], room: float) -> int:
    return max(count for count in range(len(heights) + 1) if sum(heights[:count]) <= max(room, 0))
