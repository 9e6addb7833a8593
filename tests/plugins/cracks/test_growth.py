"""The growth integral and its dates, against closed forms and against stepping through time."""

import math
from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest

from rivetwise import Crack, Loading, Period, Spectrum
from rivetwise.mechanics.fracture import ParisLaw, TwoStageLaw
from rivetwise.plugins.cracks.growth import CrackLoading

TODAY = date(2026, 6, 1)
PARIS = ParisLaw(c=4e-13, m=3)
ENDLESS_PLATE = Crack(factor=np.ones_like, smallest=0.01, largest=1000, edge=math.inf)


def spectrum(ranges, counts):
    return Spectrum(np.array(ranges, float), np.array(counts, float))


def growth(law, loading, start, end):
    return CrackLoading(law, loading, 1.0).along(ENDLESS_PLATE, start, end)


def closed_form(stage, stress, start, end):
    power = 1 - stage.m / 2
    return (end**power - start**power) / (power * stage.c * (stress * math.pi**0.5) ** stage.m)


@pytest.mark.parametrize("stage", [PARIS, ParisLaw(c=1e-15, m=4), ParisLaw(c=1e-11, m=2.5)])
@pytest.mark.parametrize(("start", "end"), [(28, 33), (16, 31), (0.05, 200)])
def test_paris_growth_in_an_endless_plate_is_the_closed_form(stage, start, end):
    found = growth(stage, Loading(spectrum=spectrum([40], [1e5])), start, end)
    assert found.cycles == pytest.approx(closed_form(stage, 40, start, end), rel=1e-4)
    assert closed_form(stage, found.reference_range, start, end) == pytest.approx(2e6, rel=1e-4)


def test_small_cycles_join_in_as_the_crack_lifts_them_over_the_threshold():
    """The equivalent range, 21.3 MPa, starts below this threshold and would give no growth."""
    threshold = 20 * math.sqrt(math.pi * 20)
    loading = Loading(spectrum=spectrum([20, 60], [1e6, 1e4]))
    found = growth(replace(PARIS, threshold=threshold), loading, 10, 30)
    alone = closed_form(PARIS, 1, 10, 20) / (1e4 * 60**3)
    together = closed_form(PARIS, 1, 20, 30) / (1e4 * 60**3 + 1e6 * 20**3)
    assert found.timing(TODAY, TODAY).years == pytest.approx(alone + together, rel=1e-3)


def test_two_stages_are_two_closed_forms_end_to_end():
    steep, main = ParisLaw(c=4.8e-18, m=5.1), ParisLaw(c=5.86e-13, m=2.88)
    law = TwoStageLaw(c=main.c, m=main.m, c_a=steep.c, m_a=steep.m)

    def cycles(stress):
        change = np.clip((law.transition / stress) ** 2 / math.pi, 5, 40)
        return closed_form(steep, stress, 5, change) + closed_form(main, stress, change, 40)

    found = growth(law, Loading(spectrum=spectrum([25], [1e5])), 5, 40)
    assert found.cycles == pytest.approx(cycles(25), rel=1e-5)
    assert cycles(found.reference_range) == pytest.approx(2e6, rel=1e-4)


def test_a_crack_below_the_threshold_never_grows():
    found = growth(replace(PARIS, threshold=200), Loading(spectrum=spectrum([20], [1e6])), 28, 33)
    timing = found.timing(date(2020, 1, 1), TODAY)
    assert (timing.years, timing.remaining, timing.size_today) == (math.inf, math.inf, 28)


@pytest.mark.parametrize("seed", range(8))
def test_changing_traffic_gives_the_dates_of_stepping_day_by_day(seed):
    random = np.random.default_rng(seed)
    law = replace(PARIS, threshold=120 * (seed % 2))
    ends = [date(2024, 1, 1), date(2025, 3, 1), date(2028, 1, 1), date.max]
    spectra = [spectrum(random.uniform((8, 22), (16, 34)), (4e5, 1e5)) for _ in ends]
    periods = [Period(*pair) for pair in zip(ends, spectra, strict=True)]
    loading = Loading(spectrum=spectra[2], periods=periods, growth=random.uniform(-0.02, 0.05))
    day = start = date(2023, 2, 1)
    size, size_today = 15.0, None
    while size < 25:
        cycles = next(period.spectrum for period in periods if day < period.until)
        more = (1 + loading.growth) ** max((day - TODAY).days / 365, 0)
        size += more * cycles.counts @ law(cycles.ranges * (math.pi * size) ** 0.5) / 365
        day += timedelta(days=1)
        size_today = size if day == TODAY else size_today
    timing = growth(law, loading, 15, 25).timing(start, TODAY)
    assert timing.years == pytest.approx((day - start).days / 365, rel=2e-3)
    assert timing.remaining == pytest.approx((day - TODAY).days / 365, abs=0.03)
    assert timing.size_today == pytest.approx(size_today, rel=1e-3)
