import numpy as np
import pytest

from rivetwise.mechanics.frames import tension_only

PANELS, LOAD, AREA = 12, 9e4, 1e3


@pytest.mark.parametrize("limits", [{}, {"MOST_DENSE": 0}, {"MOST_GUESSES": 0}], ids=str)
def test_one_of_two_crossed_diagonals_takes_the_panels_shear(build, monkeypatch, limits):
    """By statics, in square panels, it carries √2 V, and the other nothing."""
    for name, value in limits.items():
        monkeypatch.setattr(tension_only, name, value)
    nodes = {f"{c}{i}": [4e3 * i, 0, 4e3 * (c == "t")] for i in range(PANELS + 1) for c in "bt"}
    members = {f"b{i}-t{i}": {"bar": True} for i in range(PANELS + 1)}
    for i in range(PANELS):
        for c, d in ("bb", "tt", "bt", "tb"):
            members[f"{c}{i}-{d}{i + 1}"] = {"bar": True, "tension_only": c != d}
    deck, section = [f"b{i}" for i in range(PANELS + 1)], {"area": AREA, "mass": 1e-14}
    supports = {"b0": "x z", deck[-1]: "z"}
    frame = build(nodes, members, supports, section, deck, direct=False, plane=True)
    at = np.array([1, 2, 3, 4, 5, 11, 6, 2, 9, 10])
    wheels = frame.main.wheels(4e3 * at[:, None], np.ones(len(at)), np.array([LOAD]))
    shear = LOAD * (1 - at / PANELS - (at <= 4))
    for member, sign in (("t4-b5", 1), ("b4-t5", -1)):
        expected = (sign * shear).clip(min=0) * 2**0.5 / AREA
        assert frame.stress(member).under(wheels)[:, 0] == pytest.approx(expected, abs=1e-3)
