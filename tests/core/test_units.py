import pytest

from rivetwise.core.digits import significant_figures
from rivetwise.core.units import COMMON_UNITS, split_quantity, unit_factor, unit_from_pint


@pytest.mark.parametrize(
    "name",
    [
        "mm",
        "km",
        "inch",
        "ft",
        "kN",
        "lbf",
        "kip",
        "MPa",
        "GPa",
        "ksi",
        "kg",
        "week",
        "Hz",
        "psi",
        "kPa",
        "kgf",
        "tf",
        "lb",
        "mph",
        "kph",
    ],
)
def test_the_quick_table_agrees_with_pint(name):
    ours, theirs = COMMON_UNITS[name.lower()], unit_from_pint(name)
    assert (ours.size, *ours.powers) == pytest.approx((theirs.size, *theirs.powers))


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        ("1 7/16 in", "mm", 36.5125),
        ("6000/day", "1/year", 2.19e6),
        ("6000 1/day", "1/year", 2.19e6),
        ("20 per week", "1/year", 20 * 365 / 7),
        ("1 MPa√m", "N/mm^1.5", 1000**0.5),
        ("25 N/mm²", "MPa", 25),
        ("72 km/h", "mm/s", 20_000),
        ("1 kip-ft", "kN·m", 1.355818),
        ("1 ft-lb", "J", 1.355818),
        ("1 kNm", "N·mm", 1e6),
        ("1 tonf/m^2", "kPa", 9.80665),
        ("1 kg/cm2", "MPa", 0.0980665),
        ("1 MPa/100kN", "MPa/kN", 0.01),
        ("1 MPa/(100 kN)", "MPa/kN", 0.01),
        ("1 µm/m/t", "1/kN", 1e-6 / 9.80665),
        ("1 ksi*sqrt(in)", "MPa√m", 1.098843),
        ("80 kmph", "km/h", 80),
        ("2 Cycles/day", "1/year", 730),
        ("14 per 7 days", "1/year", 730),
        ("2 Kilonewtons", "N", 2000),
        ("3 metres", "mm", 3000),
        ("2 190 000 /year", "1/year", 2.19e6),
    ],
)
def test_a_quantity_as_people_type_it(typed, unit, value):
    number, given = split_quantity(typed)
    assert number * unit_factor(given, unit) == pytest.approx(value)


@pytest.mark.parametrize("typed", ["1,500 mm", "1.500.000 N", "3 tons", "2 knm"])
def test_what_has_two_meanings_is_refused(typed):
    with pytest.raises(ValueError, match=r"two ways|ambiguous"):
        unit_factor(split_quantity(typed)[1], "mm")


@pytest.mark.parametrize(
    "unit",
    [
        "/da",
        "hs",
        "pa",
        "c",
        "kcycles",
        "kilocycles",
        "rpm",
        "10³ kN",
        "1.000 kg",
        "tonf/in2",
        "0 m",
    ],
)
def test_an_accident_is_no_unit(unit):
    with pytest.raises(ValueError, match=r"not a unit|ambiguous"):
        unit_factor(unit, unit)


def test_a_life_rounds_down_but_not_for_a_floats_last_bit():
    assert [significant_figures(one, down=True) for one in (0.4759, 4 - 4e-16, 49.99)] == [
        "0.475",
        "4",
        "49.9",
    ]
