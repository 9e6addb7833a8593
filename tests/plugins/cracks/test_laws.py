"""Laws of growth: their units, their stages and their threshold."""

import pytest
from pydantic import TypeAdapter, ValidationError

from rivetwise.plugins.cracks.laws import Intensity, ParisConstants, TwoStageConstants, stage

MILLIMETRES = "mm, N/mm^1.5"
KSI_ROOT_INCH = 34.7485
"""In N/mm^1.5."""


@pytest.mark.parametrize(
    ("c", "units"),
    [
        (4e-13, MILLIMETRES),
        (4e-13, "mm, MPa√mm"),
        (4e-13, "mm/cycle and N/mm^(3/2)"),
        (1.265e-11, "m, MPa√m"),
        (1.265e-11, "m/cycle, MPa*sqrt(m)"),
        (1.265e-11, "m; MPa.m^1/2"),
        (1.265e-11, "m, MPa m^0.5"),
        (1.265e-8, "mm, MPa√m"),
        (4e-13 * KSI_ROOT_INCH**3 / 25.4, "in, ksi√in"),
    ],
)
def test_the_papers_c_is_the_same_in_any_units(c, units):
    assert stage(c, 3, units).c == pytest.approx(4e-13, rel=2e-4, abs=0)


@pytest.mark.parametrize("typed", ["2 MPa√m", "2 MPa sqrt(m)", "63.25 N/mm^1.5", "63.25 N/mm^3/2"])
def test_a_stress_intensity_is_read_in_its_usual_spellings(typed):
    assert TypeAdapter(Intensity).validate_python(typed) == pytest.approx(63.25, abs=0.005)


@pytest.mark.parametrize(
    ("constants", "said"),
    [
        ({}, "units"),
        ({"units": "mm"}, "unit of the growth and then that of ΔK"),
        ({"units": "MPa√m, m"}, "unit of the growth and then that of ΔK"),
        ({"units": MILLIMETRES, "c": 1.265e-8}, "Check C and its units"),
        ({"units": "mm, MPa√m"}, "Check C and its units"),
        ({"units": MILLIMETRES, "c_lower": 5e-13}, "c_lower is above c"),
    ],
)
def test_constants_that_cannot_be_right_are_refused(constants, said):
    with pytest.raises(ValidationError, match=said):
        ParisConstants.model_validate({"c": 4e-13, "m": 3} | constants)


@pytest.mark.parametrize(
    ("c_a", "m_a", "c_b", "printed"),
    [
        pytest.param(1.21e-26, 8.16, 3.98e-13, 363, id="BS 7910, R < 0.5, mean"),
        pytest.param(4.37e-26, 8.16, 6.77e-13, 315, id="BS 7910, R < 0.5, upper"),
        pytest.param(4.80e-18, 5.10, 5.86e-13, 196, id="BS 7910, R ≥ 0.5, mean"),
        pytest.param(2.10e-17, 5.10, 1.29e-12, 144, id="BS 7910, R ≥ 0.5, upper"),
    ],
)
def test_the_two_stages_meet_at_the_published_intensity(c_a, m_a, c_b, printed):
    law = TwoStageConstants(c_a=c_a, m_a=m_a, c_b=c_b, m_b=2.88, units=MILLIMETRES).law
    assert law.transition == pytest.approx(printed, abs=0.6)
