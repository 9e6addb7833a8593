import pytest

from rivetwise import InputError

LOADINGS = {"a": {"type": "history", "values": [0, 60, 0], "repeats": "100/day"}}
NOTCH = {"id": "N", "kind": "notch", "material": "mine", "loading": "a", "notch_factor": 2}


@pytest.fixture
def notch_of(assess):
    def run(**material):
        bridge = {"materials": {"mine": material}, "loadings": LOADINGS, "details": [NOTCH]}
        return assess(bridge).details[0]

    return run


def by_name(detail):
    return {one.name: one for one in detail.properties}


def test_an_estimate_follows_the_users_strength_and_is_marked(notch_of):
    detail = notch_of(base="early-mild-steel", tensile_strength=400)
    cyclic, life = by_name(detail)["cyclic"], by_name(detail)["strain_life"]
    assert (cyclic.value["k"]["value"], life.value["sigma_f"]["value"]) == (660, 600)
    assert (life.value["epsilon_f"], life.standing) == (0.59, "estimate")
    assert {"estimate", "unchecked"} <= {note.kind for note in detail.notes}


def test_an_estimate_shows_the_unchecked_strength_that_it_rests_on(notch_of):
    assert by_name(notch_of(base="early-mild-steel"))["tensile_strength"].standing == "unchecked"


def test_a_strong_steel_is_less_ductile(notch_of):
    detail = notch_of(base="early-mild-steel", tensile_strength=800, modulus=200_000)
    assert by_name(detail)["strain_life"].value["epsilon_f"] == pytest.approx(0.59 * 0.875)


@pytest.mark.parametrize(
    "material", [{"base": "wrought-iron"}, {"base": "early-mild-steel", "family": "wrought-iron"}]
)
def test_wrought_irons_cyclic_constants_are_asked_for(notch_of, material):
    with pytest.raises(InputError, match="has no cyclic, and none is guessed"):
        notch_of(**material)


def test_a_users_value_carries_its_source_and_its_doubt(notch_of):
    detail = notch_of(
        base="hercilio-luz-steel",
        source="Test report 7",
        modulus="200 GPa",
        cyclic={"k": 700, "n": 0.2},
        assumptions={"cyclic": "The monotonic curve"},
    )
    modulus, cyclic = by_name(detail)["modulus"], by_name(detail)["cyclic"]
    assert (modulus.source, modulus.standing) == ("Test report 7", "checked")
    assert (cyclic.source, cyclic.standing) == ("The monotonic curve", "assumption")


@pytest.mark.parametrize(
    ("material", "words"),
    [
        ({"base": "early-mild-steel", "paris": {"c": 6.9e-12, "m": 3}}, "paris.units: missing"),
        ({"base": "early-mild-steel", "modulus": 210}, "no metal's modulus"),
        ({"base": "early-mild-steel", "yeild_strength": 240}, "Did you mean 'yield_strength'"),
        ({"base": "wrougth-iron"}, "Did you mean 'wrought-iron'"),
        ({"base": "mine"}, "its own base"),
    ],
)
def test_a_slip_in_a_material_is_refused(notch_of, material, words):
    with pytest.raises(InputError, match=words):
        notch_of(**material)
