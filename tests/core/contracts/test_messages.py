import pickle

import pytest

from rivetwise import InputError, Message, Value
from rivetwise.core.report.printer import NO_BREAK, Printer


def printed(text, units="us"):
    return Printer(units).prose(text).replace(NO_BREAK, " ")


CRACK = Message("A crack of {size:.3g} at {place}.", size=Value(25.4, "mm"), place="rivet {3}")


def test_it_is_its_own_text_in_si_units():
    assert CRACK == "A crack of 25.4 mm at rivet {3}." == printed(CRACK, "si")
    assert Message("{force}", force=Value(84_000, "N")) == "84 kN"


def test_only_its_values_are_converted():
    named = Message("{name}: {size}", name="Plate 20 mm", size=Value(50.8, "mm"))
    assert printed(named) == "Plate 20 mm: 2 in"


@pytest.mark.parametrize(
    "kept",
    [
        lambda text: "" + text + "",
        lambda text: Message.joined(["", text]),
        lambda text: Message("{inner}", inner=text),
        lambda text: pickle.loads(pickle.dumps(text)),
    ],
)
def test_its_quantities_survive(kept):
    assert isinstance(kept(CRACK), Message)
    assert printed(kept(CRACK)) == "A crack of 1 in at rivet {3}."


def test_a_rules_message_carries_its_quantities_and_keeps_other_text_as_text(rod):
    text = "{{ detail.id }} carries\n {{ pulled.force | quantity('kN', 2, down=true) }}."
    rules = {"rules": {"strong": {"message": text}}}
    message = rod(rules, id="{9 mm}", pull="178.9 kN").details[0].findings[0].message
    assert message == "{9 mm} carries 170 kN."
    assert printed(message) == "{9 mm} carries 38.2 kip."


def test_a_quantity_needs_a_unit_that_is_known(rod):
    rules = {"rules": {"strong": {"message": "{{ pulled.force | quantity('coats') }}"}}}
    with pytest.raises(InputError, match="coats"):
        rod(rules, pull="200 kN")
