"""What a message tells a user to write must itself be accepted."""

import re
from contextlib import suppress
from pathlib import Path

import pytest

from rivetwise import Declaration, Measure, ReadingScale
from rivetwise.core.fields import unwrap
from rivetwise.core.registry import load_registry
from rivetwise.core.units import _AMBIGUOUS, parse_unit, split_quantity

ROOT = Path(__file__).parents[2]
HINT = re.compile(r"(?:as in|such as|or) ['`](?:\w+: )?(\d[\d.e]* ?[^\W\d][^'`{}:,]*|\d+/\w+)['`]")


def declarations(base=Declaration):
    for one in base.__subclasses__():
        yield one
        yield from declarations(one)


def test_each_field_accepts_its_own_example():
    load_registry()
    tried = set()
    for declaration in declarations():
        own = declaration.__module__.startswith("rivetwise.")
        for field in declaration.model_fields.values() if own else ():
            for mark in unwrap(field)[1]:
                if isinstance(mark, Measure) and mark not in tried:
                    tried.add(mark)
                    assert mark._read(mark._example) > 0
    assert len(tried) > 15


def test_each_quantity_in_a_message_is_read():
    folders = ("core", "common", "mechanics", "plugins")
    sources = (path.read_text("utf-8") for one in folders for path in (ROOT / one).rglob("*.py"))
    hints = {hint for source in sources for hint in HINT.findall(source)}
    hints = {hint for hint in hints if " x " not in hint}  # A plate's sizes are no quantity.
    assert len(hints) > 15
    for hint in hints:
        with suppress(ValueError):
            ReadingScale.of_quantity(hint)
            continue
        parse_unit(split_quantity(hint)[1])


@pytest.mark.parametrize("hint", _AMBIGUOUS.values())
def test_the_units_offered_for_an_ambiguous_one_are_of_one_kind(hint):
    assert len({parse_unit(unit).powers for unit in hint.split(" or ")}) == 1
