"""200 different ties, and the fibre beam beside OpenSees.

Targets: `rivetwise assess --json` takes under 10 s and 300 MB, and the two beams agree within 1 %.
"""

import json
import math
import resource
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import numpy as np

from rivetwise.mechanics.corrosion import Flat
from rivetwise.mechanics.corrosion.fibre_beam import FibreBeam

TIES, SECONDS, MEGABYTES, AGREEMENT = 200, 10, 300, 0.01
FLAT = Flat(width=70, thickness=10, pitch=350, modulus=210000, yield_strength=240)
HOLE, STEPS, FIBRES = 16, 100, 60


def random_tie(number, random):
    """From tight to far beyond yield, and up to above the yield resistance. Each has a forecast."""
    width, thickness = random.uniform(60, 200), random.uniform(8, 20)
    gap, loss = random.exponential(1.5), random.uniform(0, 0.12)
    return {
        "id": f"T{number}",
        "kind": "built-up-tie",
        "material": "early-mild-steel",
        "width": width,
        "thickness": thickness,
        "pitch": thickness * random.uniform(20, 50),
        "hole_diameter": random.uniform(14, 24),
        "axial_force": f"{random.uniform(0, 0.8) * 2 * width * thickness * 0.235:.1f} kN",
        "surveys": [
            {"date": "2015-05-01", "gap": 0.7 * gap, "section_loss": 0.8 * loss},
            {"date": "2025-05-01", "gap": gap, "section_loss": loss},
        ],
    }


def many_ties():
    random = np.random.default_rng(1)
    structure = {"name": "Ties", "use": "railway", "built": 1905, "assessed": "2026-06-01"}
    details = [random_tie(number, random) for number in range(TIES)]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "bridge.yaml"
        path.write_text(json.dumps({"format": 1, "structure": structure, "details": details}))
        command = [Path(sys.executable).with_name("rivetwise"), "assess", path, "--json"]
        start = time.perf_counter()
        printed = subprocess.run(command, capture_output=True, check=True).stdout
        seconds = time.perf_counter() - start
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    busy, megabytes = used.ru_utime + used.ru_stime, used.ru_maxrss / 1024
    statuses = Counter(detail["status"] for detail in json.loads(printed)["details"])
    print(
        f"{TIES} ties: {seconds:.1f} s ({busy:.1f} s of CPU), {megabytes:.0f} MB; {dict(statuses)}"
    )
    return seconds < SECONDS and megabytes < MEGABYTES and "not-assessed" not in statuses


def opensees_pressure(ops, force_ratio, gap):
    """Step half a flat of fibre elements, with P-Δ, to a gap."""
    beside = HOLE / 2 * np.sin(np.linspace(0, np.pi / 2, 17)) ** 2
    places = np.r_[beside, np.linspace(HOLE / 2, FLAT.pitch / 2, 41)[1:]]
    last, half = len(places) - 1, FLAT.thickness / 2
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for node, x in enumerate(places):
        ops.node(node, x, 0)
    ops.fix(0, 1, 1, 1)
    ops.fix(last, 0, 0, 1)
    # A trace of hardening keeps a hinge's stiffness from being singular.
    ops.uniaxialMaterial("Steel01", 1, FLAT.yield_strength, FLAT.modulus, 1e-5)
    ops.geomTransf("PDelta", 1)
    for element in range(1, last + 1):
        middle = (places[element - 1] + places[element]) / 2
        width = FLAT.width - math.sqrt(max(HOLE**2 - 4 * middle**2, 0))
        ops.section("Fiber", element)
        ops.patch("rect", 1, FIBRES, 1, -half, 0, half, width)
        ops.beamIntegration("Legendre", element, element, 2)
        ops.element("dispBeamColumn", element, element - 1, element, 1, element)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(last, force_ratio * FLAT.width * FLAT.thickness * FLAT.yield_strength, 0, 0)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-8, 100)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0)
    ops.analysis("Static")
    ops.analyze(1)
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    lengths = np.convolve(np.diff(places), [0.5, 0.5])
    for node, load in enumerate(FLAT.width * np.sin(np.pi * places / FLAT.pitch) ** 2 * lengths):
        ops.load(node, 0, load, 0)
    ops.integrator("DisplacementControl", last, 2, gap / 2 / STEPS)
    return math.nan if ops.analyze(STEPS) else ops.getLoadFactor(2)


def beside_opensees():
    import openseespy.opensees as ops

    states = [(ratio, gap) for ratio in (0, 0.25, 0.5) for gap in (1, 2, 3, 6)]
    start = time.perf_counter()
    ours = [FibreBeam(FLAT, HOLE, True).at_gap(*state).pressure for state in states]
    middle = time.perf_counter()
    theirs = [opensees_pressure(ops, *state) for state in states]
    our_time, their_time = middle - start, time.perf_counter() - middle
    apart = np.abs(np.divide(ours, theirs) - 1).max()
    print(
        f"{len(states)} states: Rivetwise {our_time:.3f} s, OpenSees {their_time:.2f} s: "
        f"{their_time / our_time:.0f} times as fast; the pressures differ by at most {apart:.2%}"
    )
    return apart < AGREEMENT


if __name__ == "__main__":
    sys.exit(int(not all([many_ties(), beside_opensees()])))
