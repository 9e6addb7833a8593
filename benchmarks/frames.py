"""Every member's end forces at 200 places of a load, beside OpenSeesPy.

Targets: 5 times as fast on 500 nodes and 1,500 members, with the same forces; and time in
proportion at ten times the length. Each side builds its model, and factorises it once. Times are
the processor's.
"""

import sys
from functools import partial
from itertools import pairwise
from time import process_time
from timeit import repeat

import numpy as np
import openseespy.opensees as ops

from rivetwise.mechanics.frames.members import POISSON
from rivetwise.plugins.frames.declarations import FrameEntry
from rivetwise.plugins.frames.frame import BridgeFrame
from rivetwise.plugins.frames.parts import Parts

TARGET = 5
MOST_GROWTH = 13
POSITIONS = 200
PANEL, WIDTH, HEIGHT, MODULUS = 4000.0, 5000.0, 6000.0, 200e3
SECTION = {"area": 12e3, "iy": 3e8, "iz": 1e8, "j": 2e6, "shear_area": 5e3, "shear_area_y": 6e3}
CORNERS = {"a": (0, 0), "b": (WIDTH, 0), "c": (WIDTH, HEIGHT), "d": (0, HEIGHT)}
SOLVERS = ("BandSPD", "ProfileSPD", "SparseSYM", "UmfPack")


def box_truss(frames):
    """A continuous through truss with rigid joints: 4 nodes and 12 members to each frame."""
    nodes = {f"{c}{i}": [PANEL * i, *yz] for i in range(frames) for c, yz in CORNERS.items()}
    piers = np.linspace(0, frames - 1, 8 * frames // 125).round().astype(int)
    pairs = [(f"a{i}", f"c{i}") for i in piers]
    for i in range(frames):
        for one, other in pairwise("abcda"):
            pairs.append((f"{one}{i}", f"{other}{i}"))
            if i:
                pairs += [(f"{one}{i - 1}", f"{one}{i}"), (f"{one}{i - 1}", f"{other}{i}")]
    beam = {"type": "beam", "section": "all", "material": "steel"}
    return {
        "nodes": nodes,
        "sections": {"all": SECTION},
        "members": {"-".join(pair): {"nodes": pair, **beam} for pair in pairs},
        "supports": {f"{c}{i}": ["x", "y", "z"][bool(i) :] for i in piers for c in "ab"},
        "tracks": {"main": {"nodes": [f"a{i}" for i in range(frames)], "transfer": "nodes"}},
    }


def places_on(truss):
    return np.linspace(0.3, len(truss["tracks"]["main"]["nodes"]) - 1.3, POSITIONS) * PANEL


def ours(truss):
    entry = FrameEntry(**truss)
    joined = {name: (*one.nodes, one) for name, one in entry.members.items()}
    frame = BridgeFrame("truss", Parts(entry, entry.nodes, joined, {"steel": MODULUS}))
    count = len(truss["members"])
    # The peer gives the force on each end, which at the first end is minus the section's.
    weights = np.tile(np.vstack((-np.eye(6), np.eye(6))), (count, 1))
    ends = frame.effect(np.arange(count).repeat(12), np.tile([0] * 6 + [1] * 6, count), weights)
    return ends.under(frame.named_track("main").unit_loads(places_on(truss), np.ones(POSITIONS)))


def theirs(truss, solver, read=True):
    tags = build_peer(truss)
    ops.timeSeries("Constant", 1)
    ops.system(solver)
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear", "-factorOnce")
    ops.analysis("Static")
    forces = np.empty((POSITIONS, len(truss["members"]), 12))
    for case, place in enumerate(places_on(truss)):
        panel, share = divmod(place / PANEL, 1)
        ops.pattern("Plain", 1, 1)
        for node, load in ((int(panel), 1 - share), (int(panel) + 1, share)):
            ops.load(tags[f"a{node}"], 0, 0, -load, 0, 0, 0)
        ops.analyze(1)
        if read:
            forces[case] = [ops.eleResponse(i + 1, "localForce") for i in range(forces.shape[1])]
        ops.remove("loadPattern", 1)
    return forces.reshape(POSITIONS, -1)


def build_peer(truss):
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    tags = {name: tag for tag, name in enumerate(truss["nodes"], 1)}
    for name, place in truss["nodes"].items():
        ops.node(tags[name], *map(float, place))
    for name, held in truss["supports"].items():
        ops.fix(tags[name], *(int(way in held) for way in "xyz"), 0, 0, 0)
    ops.geomTransf("Linear", 1, 0, 0, 1)
    ops.geomTransf("Linear", 2, -1, 0, 0)
    ops.geomTransf("Linear", 3, 1, 0, 0)
    sizes = [SECTION[key] for key in ("area", "j", "iy", "iz", "shear_area_y", "shear_area")]
    moduli = MODULUS, MODULUS / (2 + 2 * POISSON)
    for tag, member in enumerate(truss["members"].values(), 1):
        start, end = (truss["nodes"][node] for node in member["nodes"])
        axes = 1 if start[:2] != end[:2] else 2 if end[2] > start[2] else 3
        nodes = [tags[node] for node in member["nodes"]]
        ops.element("ElasticTimoshenkoBeam", tag, *nodes, *moduli, *sizes, axes)
    return tags


def seconds(run, times):
    return min(repeat(run, timer=process_time, number=1, repeat=times))


def main() -> int:
    truss, long = box_truss(125), box_truss(1250)
    solving, solver = min((seconds(partial(theirs, truss, s, False), 1), s) for s in SOLVERS)
    their_time = seconds(lambda: theirs(truss, solver), 2)
    expected = theirs(truss, solver).reshape(-1, 6)
    errors = np.abs(ours(truss).reshape(-1, 6) - expected).max(axis=0)
    apart = (errors / np.abs(expected).max(axis=0)).max()
    our_time, long_time = seconds(lambda: ours(truss), 7), seconds(lambda: ours(long), 3)
    ratio, growth = their_time / our_time, long_time / our_time
    print(f"{len(truss['nodes'])} nodes, {len(truss['members'])} members, {POSITIONS} positions")
    print(f"Rivetwise {our_time:.3f} s, OpenSeesPy {their_time:.3f} s by its fastest solver here,")
    print(f"{solver}: {ratio:.1f} times as fast, or {solving / our_time:.1f} if it reads no force")
    print(f"Each kind of force differs by at most {apart:.1e} of its largest")
    print(f"Ten times the length takes {long_time:.2f} s: {growth:.1f} times as long")
    return int(ratio < TARGET or apart > 1e-6 or growth > MOST_GROWTH)


if __name__ == "__main__":
    sys.exit(main())
