"""Names, counts, dates and lists as words, and within a length."""

from collections.abc import Iterable
from datetime import date

STATUS_WORDS = {
    "fail": "Fail",
    "not-assessed": "Not assessed",
    "attention": "Attention",
    "pass": "Pass",
}


def words(name: str) -> str:
    """Return a key or a method as words: `magnetic-particle` as `Magnetic particle`."""
    text = name.replace("_", " ").replace("-", " ")
    return text[:1].upper() + text[1:]


def sentence(text: str) -> str:
    text = text.strip()
    return text if text.endswith((".", "?", "!", "…")) else f"{text}."


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def shortened(text: str, most: int) -> str:
    if len(text) <= most:
        return text
    start, _, _ = text[:most].rpartition(" ")
    return (start if len(start) > most / 2 else text[: most - 1]).rstrip(",.;:") + "…"


def listed(names: Iterable[str], most_characters: int) -> str:
    """Return as many names as fit, and the number of the others."""
    left = list(names)
    text, shown = shortened(left[0], most_characters) if left else "", 1
    while shown < len(left) and len(text) + len(left[shown]) + 2 <= most_characters:
        text, shown = f"{text}, {left[shown]}", shown + 1
    return f"{text} and {len(left) - shown} more" if shown < len(left) else text


def day(when: date | None) -> str:
    return when.isoformat() if when else ""
