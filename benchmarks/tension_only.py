"""A train over a truss whose crossed diagonals take no compression, at ever greater lengths.

Targets: the time grows at most as the square of the number of bars, and the slack is that which
SciPy's non-negative least squares finds, case by case. Times are the processor's.
"""

import math
import sys
from time import process_time
from timeit import repeat

import numpy as np

from rivetwise.mechanics.frames import Frame, Member, SectionProperties
from rivetwise.mechanics.frames.passages import frame_passage
from rivetwise.mechanics.moving_loads.passages import AxleLoads, passage

BARS = (50, 200, 800)
PANEL, HEIGHT, MODULUS = 4000.0, 5000.0, 200e3
PANELS_A_SPAN = 25
TRAIN = AxleLoads(axles=[200e3] * 12, spacings=[1800, 9100, 1800, 3300] * 2 + [1800, 9100, 1800])


def stress_in_a_diagonal(bars):
    """A made-up continuous truss with pinned joints, and two diagonals in each panel."""
    count = bars // 2 + 1
    nodes = {f"{c}{i}": [PANEL * i, 0, HEIGHT * (c == "t")] for i in range(count) for c in "bt"}
    chord, flat = SectionProperties(area=3e4), SectionProperties(area=3e3)
    stiff = [(f"b{i}", f"t{i}") for i in range(count)]
    stiff += [(f"{c}{i - 1}", f"{c}{i}") for i in range(1, count) for c in "bt"]
    crossed = [(f"{c}{i - 1}", f"{d}{i}") for i in range(1, count) for c, d in ("bt", "tb")]
    members = {"-".join(ends): Member(*ends, chord, MODULUS, bar=True) for ends in stiff}
    for ends in crossed:
        members["-".join(ends)] = Member(*ends, flat, MODULUS, bar=True, tension_only=True)
    supports = {f"b{i}": ["x", "z"][bool(i) :] for i in range(0, count, PANELS_A_SPAN)}
    deck = [f"b{i}" for i in range(count)]
    frame = Frame(nodes, members, supports, masses=dict.fromkeys(deck, 2.0), plane=True)
    return frame.stress("t11-b12"), frame.track(deck, direct=False)


def seconds(bars):
    def run():
        frame_passage(*stress_in_a_diagonal(bars), TRAIN)

    return min(repeat(run, timer=process_time, number=1, repeat=2))


def apart(bars):
    """Return the largest difference in the bars' forces, as a share of the largest force."""
    effect, track = stress_in_a_diagonal(bars)
    slender = effect.frame.tension_only
    live = passage(effect.taut_influence(track), TRAIN).ordinates[:, 1:]
    some = slice(None, None, len(live) // 8)
    taut, ours = slender.dead + live[some], slender.slack(live)[some]
    theirs = np.array([slender._least_squares(forces) for forces in taut])
    return np.abs((ours - theirs) @ slender._coupling).max() / np.abs(taut).max()


def main() -> int:
    times = {bars: seconds(bars) for bars in BARS}
    powers = [math.log(times[n] / times[n // 4], 4) for n in BARS[1:]]
    overall = sum(powers) / len(powers)
    difference = max(map(apart, BARS))
    print("; ".join(f"{bars} bars take {time:.2f} s" for bars, time in times.items()))
    steps = ", and then ".join(f"{one:.2f}" for one in powers)
    print(f"The time grows as the power {overall:.2f} of the number of bars: {steps}")
    print(f"The bars' forces differ by at most {difference:.1e} of the largest")
    return int(overall > 2 or difference > 1e-6)


if __name__ == "__main__":
    sys.exit(main())
