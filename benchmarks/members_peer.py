"""The truss of members.py, beside a script with OpenSeesPy and pyLife on the same places.

Target: 10 times less time, with net ranges within 1 %. The script factorises the frame once, steps
an axle along the stringers, runs each train both ways by convolution, counts with the four-point
method and sums the damage. It takes only the sections and the trains from Rivetwise.

Its work at the places is timed on a seeded sample of the members, and scaled to all by the number
of places. Its imports and its frame are timed in full. Rivetwise's time is that of the whole
command, which also does what the script doesn't: dead stress, dynamic factors, crack growth and
the rules. The ranges are compared in a run of their own, with no dynamic factor. Times are the
processor's.
"""

import json
import random
import re
import subprocess
import sys
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time

import numpy as np
import openseespy.opensees as ops
import yaml
from members import ERAS, PANEL, PANELS, measured, whole_bridge
from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder
from scipy.fft import irfft, next_fast_len, rfft

from rivetwise import CrossSectionEntry
from rivetwise.plugins.traffic.catalogue import built_in

TARGET, MOST_APART = 10, 0.01
SAMPLE, SEED = 30, 1
STEPS = 104
"""To a panel: 50 mm, of which the spacings of today's trains are multiples."""
STEP = 1000 * PANEL / STEPS
TENTHS = np.linspace(0, 1, 11)
MODULUS, POISSON = 210e3, 0.3
CATEGORY, GAMMA_MF = 71.0, 1.35
KNEE = CATEGORY * (2e6 / 5e6) ** (1 / 3)
CUT_OFF = KNEE * (5e6 / 1e8) ** (1 / 5)
BUILT, TODAY = 1905, 2026.4


def build_frame(frame, sections):
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    tags = {name: tag for tag, name in enumerate(frame["nodes"], 1)}
    for name, place in frame["nodes"].items():
        ops.node(tags[name], *(1000.0 * x for x in place))
    for name, held in frame["supports"].items():
        ops.fix(tags[name], *(int(way in held) for way in "xyz"), 0, 0, 0)
    ops.geomTransf("Linear", 1, 0, 0, 1)
    ops.geomTransf("Linear", 2, -1, 0, 0)
    ops.uniaxialMaterial("Elastic", 1, MODULUS)
    for tag, member in enumerate(frame["members"].values(), 1):
        one, ends = sections[member["section"]], [tags[node] for node in member["nodes"]]
        if member["type"] == "bar":
            ops.element("Truss", tag, *ends, one.area, 1)
        else:
            start, end = (frame["nodes"][node] for node in member["nodes"])
            sizes = one.area, MODULUS, MODULUS / (2 + 2 * POISSON), one.j, one.iy, one.iz
            ops.element("elasticBeamColumn", tag, *ends, *sizes, 2 if start[:2] == end[:2] else 1)
    ops.timeSeries("Constant", 1)
    ops.system("BandSPD")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear", "-factorOnce")
    ops.analysis("Static")


def length_of(frame, name):
    start, end = (frame["nodes"][node] for node in frame["members"][name]["nodes"])
    return 1000 * np.linalg.norm(np.subtract(end, start))


def fixed_ends(share):
    """Return the six forces that hold each end of a stringer, under half of an axle of 1 N."""
    a, b, length = share, 1 - share, 1000 * PANEL
    start = 0, 0, b * b * (1 + 2 * a), 0, -length * a * b * b, 0
    end = 0, 0, a * a * (1 + 2 * b), 0, length * a * a * b, 0
    return np.array([start, end]) / 2


def force_lines(frame):
    """Return each member's N, My and Mz from an axle of 1 N: [station, force, position]."""
    members = frame["members"]
    tags = {tuple(one["nodes"]): tag for tag, one in enumerate(members.values(), 1)}
    rails = frame["tracks"]["main"]["wheel_lines"]
    panels = list(zip(*([tags[pair] for pair in pairwise(rail)] for rail in rails), strict=True))
    ends = np.empty((len(members), 6, PANELS * STEPS + 1))
    wheels = np.zeros((len(members), len(TENTHS), ends.shape[-1]))
    for step in range(ends.shape[-1]):
        panel = min(step // STEPS, PANELS - 1)
        share = step / STEPS - panel
        ops.pattern("Plain", 1, 1)
        # The loads go on the nodes, so that the domain doesn't change and its factors are kept.
        held = fixed_ends(share)
        for tag in panels[panel]:
            for node, force in zip(ops.eleNodes(tag), held, strict=True):
                ops.load(node, *(-force).tolist())
            wheels[tag - 1, :, step] = 0.5 * (TENTHS - share).clip(min=0)
        if ops.analyze(1):
            sys.exit("OpenSees could not solve the frame.")
        ends[..., step] = [ops.eleResponse(tag, "localForce")[:6] for tag in tags.values()]
        for tag in panels[panel]:
            ends[tag - 1, :, step] += held[0]
        ops.remove("loadPattern", 1)
    if not np.isfinite(ends).all():
        sys.exit("OpenSees gave forces that are not finite.")
    lines = {}
    for name, (n, vy, vz, _, my, mz), wheel in zip(members, ends, wheels, strict=True):
        length = length_of(frame, name)
        x = length * TENTHS[:, np.newaxis]
        forces = np.broadcast_arrays(-n, length * wheel - my - x * vz, x * vy - mz)
        lines[name] = np.stack(forces, axis=1)
    return lines


def stress_lines(member, section, forces):
    """Return the net stress's line by (tenth, corner). A bar's is the same everywhere."""
    if member["type"] == "bar":
        return {None: forces[0, 0] / section.net_area}
    weights = {
        one.name: (1 / section.net_area, one.z / section.net_iy, -one.y / section.net_iz)
        for one in section.corners
    }
    return {(i, name): w @ at for i, at in enumerate(forces) for name, w in weights.items()}


def trains():
    """Yield each train's passages to date, an FFT's length, and its axles' FFT each way."""
    known = {one.name: one for one in built_in()}
    passages = {}
    for start, (end, numbers) in zip((BUILT, *ERAS), ERAS.items(), strict=False):
        passages |= {f"uic778-2/train-{n}": 12 * 365 * (end - start) for n in numbers}
    shares = known["en1991-2/heavy"].shares
    for name, share in shares.items():
        passages[name] = 20 * 365 * (TODAY - max(ERAS)) * share / sum(shares.values())
    for name, count in passages.items():
        at = (np.append(0, np.cumsum(known[name].spacings)) / STEP).round().astype(int)
        axles = np.bincount(at, known[name].axles)
        size = next_fast_len(len(axles) + PANELS * STEPS + 1, real=True)
        yield count, size, rfft([axles, axles[::-1]], size)


def ranges_of(stress):
    # From its peak round to its peak again, a passage leaves one cycle open: the largest.
    peak = stress.argmax()
    closed = np.concatenate((stress[peak:], stress[: peak + 1]))
    loops = FourPointDetector(recorder=LoopValueRecorder()).process(closed).recorder
    return np.append(np.abs(loops.values_from - loops.values_to), stress[peak] - stress.min())


def miner(ranges):
    ratios = GAMMA_MF * ranges[GAMMA_MF * ranges > CUT_OFF] / KNEE
    return np.minimum(ratios**3, ratios**5).sum() / 5e6


def screened(lines, traffic):
    """Return each place's damage to date and largest range. A train goes its worse way."""
    damage, largest = dict.fromkeys(lines, 0.0), dict.fromkeys(lines, 0.0)
    ordinates = np.array(list(lines.values()))
    for passages, size, axles in traffic:
        histories = irfft(rfft(ordinates, size)[:, np.newaxis] * axles, size)
        for place, ways in zip(lines, histories, strict=True):
            ranges = max(map(ranges_of, ways), key=lambda one: (one * one) @ one)
            damage[place] += passages * miner(ranges)
            largest[place] = max(largest[place], ranges[-1])
    return damage, largest


def assessed(bridge):
    """Return Rivetwise's fatigue values for each member, with no dynamic factor."""
    static = bridge | {"members": [one | {"dynamic_factor": 1} for one in bridge["members"]]}
    with TemporaryDirectory() as folder:
        path = Path(folder, "bridge.yaml")
        path.write_text(yaml.safe_dump(static), "utf-8")
        command = [Path(sys.executable).with_name("rivetwise"), "assess", path, "--json"]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
    if not run.stdout:
        sys.exit(f"The bridge was refused.\n{run.stderr}")
    details = json.loads(run.stdout)["details"]
    return {one["id"]: one["analyses"]["fatigue"]["values"] for one in details}


def place_named(text, length):
    if text.startswith("any section"):
        return None
    metres, corner = re.fullmatch(r"at (\S+) m from \w+, (.+) fibre", text).groups()
    return round(10 * 1000 * float(metres) / length), corner


def main() -> int:
    imports = process_time()
    bridge = whole_bridge(1)
    (frame,) = bridge["frames"].values()
    sections = {name: CrossSectionEntry(**one).built() for name, one in bridge["sections"].items()}
    build_frame(frame, sections)
    forces, traffic = force_lines(frame), list(trains())
    lines = {
        name: stress_lines(one, sections[one["section"]], forces[name])
        for name, one in frame["members"].items()
    }
    ready = process_time()
    sample = random.Random(SEED).sample(list(lines), SAMPLE)
    results = {name: screened(lines[name], traffic) for name in sample}
    sampling = process_time() - ready
    some, places = (sum(len(lines[name]) for name in names) for names in (sample, lines))
    scaled = sampling * places / some
    their_time = ready + scaled

    ours, apart, above = assessed(bridge), {}, {}
    for name, (_, largest) in results.items():
        # Rivetwise gives the range at the place with the least life, which may not be the largest.
        place = place_named(ours[name]["worst_place"]["value"], length_of(frame, name))
        apart[name] = abs(largest[place] / ours[name]["max_range"]["value"] - 1)
        above[name] = max(largest.values()) / largest[place] - 1
    worst, most = max(apart, key=apart.get), max(above, key=above.get)
    our_time, _ = measured(bridge, 1)
    ratio = their_time / our_time

    print(f"{len(lines)} members, {places} places, {len(traffic)} trains, steps of {STEP:.0f} mm")
    print(f"The script takes {imports:.1f} s to import and {ready - imports:.1f} s for the frame.")
    print(f"A seeded sample of {SAMPLE} members, with {some} places, takes {sampling:.1f} s,")
    print(f"which is scaled to {scaled:.1f} s for all")
    print(f"Rivetwise {our_time:.1f} s, OpenSeesPy and pyLife {their_time:.1f} s:", end=" ")
    print(f"{ratio:.1f} times as fast, for a target of {TARGET}")
    print(f"At the sample's worst places the largest net range differs by {apart[worst]:.2%}")
    print(f"at most ({worst}). Elsewhere on a member it is up to {above[most]:.1%} more ({most})")
    return int(ratio < TARGET or apart[worst] > MOST_APART)


if __name__ == "__main__":
    sys.exit(main())
