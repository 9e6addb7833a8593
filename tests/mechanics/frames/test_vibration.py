"""Against the series for a force that crosses a simple beam, integrated step by step."""

import numpy as np
import pytest
from scipy.signal import lsim

from rivetwise.mechanics.frames import frame_passage
from rivetwise.mechanics.frames.passages import vibration
from rivetwise.mechanics.moving_loads import AxleLoads

L, EI, W, MASS = 20e3, 200e3 * 4e10, 5e7, 2.5e-3
FIRST = np.pi / (2 * L**2) * np.sqrt(EI / MASS)
AXLES, OFFSETS = np.array([60e3, 170e3, 170e3]), np.array([0, 5200.0, 6500.0])


def in_time(effect, speed, backward=False, damping=0.02):
    modes = vibration(effect, effect.frame.main, damping)
    times, modal = modes.run(AXLES, OFFSETS, speed, backward)
    travel = speed * times[:, None] - OFFSETS
    places = L - travel if backward else travel
    rest = np.interp(places, modes.positions, modes.remainder[:, 0], left=0, right=0)
    return times, modal[:, 0] + rest @ AXLES


def series(times, speed, share, damping):
    places = (speed * times[:, None] - OFFSETS).clip(0, L)
    moment = np.minimum(places * (1 - share), share * (L - places)) @ AXLES
    for n in range(1, 8):
        omega = 2 * np.pi * FIRST * n**2
        static = 2 * L / (n * np.pi) ** 2 * np.sin(n * np.pi * places / L) @ AXLES
        moving = lsim(([omega**2], [1, 2 * damping * omega, omega**2]), static, times)[1]
        moment += (moving - static) * np.sin(n * np.pi * share)
    return moment / W


def test_a_simple_beam_has_the_frequencies_of_the_closed_form(span):
    frame = span(mass=MASS)
    frequencies = frame.modes(frame.main, 70).frequencies
    lengthwise = np.sqrt(200e3 * 9e4 / MASS) / (4 * L)
    assert frequencies == pytest.approx([FIRST, 4 * FIRST, lengthwise, 9 * FIRST], rel=1e-3)


def test_a_mass_on_a_light_beam_swings_as_on_a_spring(build):
    nodes = {"A": [0, 0, 0], "B": [L / 2, 0, 0], "C": [L, 0, 0]}
    light = {"area": 9e4, "iy": 4e10, "mass": 1e-9}
    supports = {"A": "x z", "C": "z"}
    frame = build(nodes, "A-B B-C", supports, light, "ABC", plane=True, masses={"B": 30.0})
    expected = np.sqrt(48 * EI / L**3 / 30) / (2 * np.pi)
    assert frame.modes(frame.main).frequencies[0] == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("speed", "share", "backward", "damping"),
    [(60e3, 0.5, False, 0.02), (90e3, 0.3, False, 0.01), (36e3, 0.3, True, 0.05)],
)
def test_moving_axles_follow_the_series_until_the_vibration_has_died_away(
    span, speed, share, backward, damping
):
    effect = span(mass=MASS).stress("A-B", share, "bottom")
    times, stress = in_time(effect, speed, backward, damping)
    expected = series(times, speed, 1 - share if backward else share, damping)
    np.testing.assert_allclose(stress, expected, atol=0.005 * expected.max())
    ringing = expected[times > (L + OFFSETS[-1]) / speed]
    assert np.abs(ringing[-100:]).max() < 0.02 * np.abs(ringing).max()


def test_a_crawling_vehicle_gives_the_static_stress(span):
    frame, truck = span(mass=MASS), AxleLoads(axles=AXLES, spacings=np.diff(OFFSETS))
    effect = frame.stress("A-B", 0.5, "bottom")
    stress = frame_passage(effect, frame.main, truck, speed=500, damping=0.02).ordinates
    static = (60e3 * 2400 + 170e3 * 5000 + 170e3 * 4350) / W
    assert np.ptp(stress) == pytest.approx(static, rel=0.003)
