"""One crack's life of a million cycles, beside py-fatigue. Target: 1,000 times as fast.

py-fatigue knows no strip, so the plate is wide enough for F to be 1, and the answers can agree.
Times are the processor's. Ours includes the geometry, the spectrum's sums and the growth curve.
"""

import contextlib
import io
import itertools
import sys
from time import process_time
from timeit import repeat

import numpy as np
import py_fatigue
from py_fatigue.damage.crack_growth import get_crack_growth

from rivetwise import Loading, Spectrum
from rivetwise.mechanics.fracture import ParisLaw
from rivetwise.plugins.cracks.geometries.strip import ECCENTRIC_CRACK
from rivetwise.plugins.cracks.growth import CrackLoading

TARGET = 1000
C, M, INITIAL_SIZE, CYCLES = 4e-13, 3.0, 16.0, 1e6
WIDTHS = itertools.count(8000.0)
"""Each call gets another plate, so that no cache helps."""
SPECTRA = {
    "one range": (np.array([40.0]), np.array([CYCLES])),
    "50 ranges": (np.linspace(10, 60, 50), np.full(50, CYCLES / 50)),
}


def compare(name: str, ranges: np.ndarray, counts: np.ndarray) -> bool:
    count = py_fatigue.CycleCount(
        count_cycle=counts, stress_range=ranges, mean_stress=np.zeros_like(ranges), unit="MPa"
    )
    curve = py_fatigue.ParisCurve(slope=M, intercept=C, unit_string="MPa √mm")
    surface = py_fatigue.geometry.InfiniteSurface(initial_depth=INITIAL_SIZE)

    def theirs():
        with contextlib.redirect_stdout(io.StringIO()):
            return get_crack_growth(count, curve, surface)

    final_size = float(theirs().crack_depth[-1])

    def ours():
        plate = ECCENTRIC_CRACK.facts(width=next(WIDTHS), edge_distance=4000.0)
        crack = ECCENTRIC_CRACK.build(plate, None)
        load = CrackLoading(ParisLaw(c=C, m=M), Loading(spectrum=Spectrum(ranges, counts)), 1.0)
        return load.along(crack, INITIAL_SIZE, final_size).cycles

    apart = abs(ours() / CYCLES - 1)
    our_time = min(repeat(ours, timer=process_time, number=200, repeat=5)) / 200
    their_time = min(repeat(theirs, timer=process_time, number=1, repeat=3))
    ratio = their_time / our_time
    print(
        f"{name}: Rivetwise {our_time * 1e3:.3f} ms, py-fatigue {their_time:.2f} s: "
        f"{ratio:,.0f} times as fast. The cycles to {final_size:.1f} mm differ by {apart:.2%}"
    )
    return ratio >= TARGET and apart < 0.005


def main() -> int:
    met = [compare(name, *spectrum) for name, spectrum in SPECTRA.items()]
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
