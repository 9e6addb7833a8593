"""Every member of a through truss, screened at all its places, beside a file with one detail.

Targets: at most 8 times as long as the one detail, in under 600 MB; and time in proportion with ten
such spans. Times are the processor's, for the whole command. The truss and its traffic are made up.
"""

import os
import subprocess
import sys
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

import yaml

TARGET, MOST_MEGABYTES, MOST_GROWTH = 8, 600, 12
PANELS, PANEL, HEIGHT = 8, 5.2, 6.0
ACROSS = {"S": 0.0, "A": 1.55, "B": 3.35, "N": 4.9}
STEEL = "early-mild-steel"
RIVETS = {"hole_diameter": 21, "head_diameter": 32, "back_mark": 50, "pitch": 100}
BOX = {"shape": "box", "web": "400 x 14", "spacing": 360, "angles": "90 x 90 x 12"}
PLAIN = {"shape": "i", "angles": "100 x 100 x 12"}
SECTIONS = {
    "bottom": BOX,
    "top": BOX | {"top_covers": ["580 x 14"]},
    "web": PLAIN | {"web": "360 x 10"},
    "cross": PLAIN | {"web": "950 x 12", "covers": ["260 x 14"]},
    "stringer": PLAIN | {"web": "720 x 10", "covers": ["220 x 10"]},
}
ERAS = {1930: (2, 4), 1960: (8, 10), 1985: (15, 17)}
HEAD = {
    "format": 1,
    "ruleset": "eurocode-rail",
    "structure": {"name": "Benchmark", "use": "railway", "built": 1905, "assessed": "2026-06-01"},
}


def links():
    """Yield each member's two nodes, its section and its type."""
    for i in range(PANELS + 1):
        for one, other in pairwise(ACROSS):
            yield f"{one}{i}", f"{other}{i}", "cross", "beam"
    for i in range(PANELS):
        for row in ACROSS:
            yield f"{row}{i}", f"{row}{i + 1}", "stringer" if row in "AB" else "bottom", "beam"
        yield f"S{i}", f"N{i + 1}", "web", "bar"
        yield f"N{i}", f"S{i + 1}", "web", "bar"
    for side in "SN":
        top = [f"{side}0", *(f"T{side}{i}" for i in range(1, PANELS)), f"{side}{PANELS}"]
        yield from ((one, other, "top", "beam") for one, other in pairwise(top))
        yield from ((f"{side}{i}", top[i], "web", "beam") for i in range(1, PANELS))
        for i in range(1, PANELS - 1):
            high, low = (i, i + 1) if i < PANELS / 2 else (i + 1, i)
            yield top[high], f"{side}{low}", "web", "bar"
    yield from ((f"TS{i}", f"TN{i}", "web", "beam") for i in range(1, PANELS))


def truss(span):
    """Each span is a little longer than the last, so that none can borrow another's work."""
    xs = [i * (PANEL + span / 100) for i in range(PANELS + 1)]
    nodes = {f"{row}{i}": [x, y, 0] for row, y in ACROSS.items() for i, x in enumerate(xs)}
    nodes |= {f"T{s}{i}": [xs[i], ACROSS[s], HEIGHT] for s in "SN" for i in range(1, PANELS)}
    members = {
        f"{span}-{a}-{b}": {"nodes": [a, b], "section": section, "type": kind, "material": STEEL}
        for a, b, section, kind in links()
    }
    held = {"S0": "xyz", "N0": "xz", f"S{PANELS}": "yz", f"N{PANELS}": "z"}
    rails = [[f"{row}{i}" for i in range(PANELS + 1)] for row in "AB"]
    return {
        "length_unit": "m",
        "nodes": nodes,
        "members": members,
        "masses": {node: "1.1 t" for rail in rails for node in rail},
        "supports": {node: list(ways) for node, ways in held.items()},
        "tracks": {"main": {"wheel_lines": rails, "transfer": "direct"}},
    }


def whole_bridge(spans):
    periods = [
        {
            "until": year,
            "vehicles": [{"name": f"uic778-2/train-{n}", "repeats": "12/day"} for n in ns],
        }
        for year, ns in ERAS.items()
    ]
    periods.append({"mix": "en1991-2/heavy", "repeats": "20/day"})
    frames = {f"span-{span}": truss(span) for span in range(spans)}
    return HEAD | {
        "sections": {name: one | {"rivets": dict(RIVETS)} for name, one in SECTIONS.items()},
        "frames": frames,
        "traffic": {"line": {"line_speed": "90 km/h", "periods": periods}},
        "members": [{"frame": x, "traffic": "line", "determinant_length": "9 m"} for x in frames],
    }


def one_detail():
    line = {"type": "simple-span", "span": "10 m", "section_modulus": "2e7 mm^3"}
    plate = {"width": 220, "thickness": 12, "edge_distance": 50, "hole_diameter": 21}
    return HEAD | {
        "loadings": {"line": {"type": "traffic", "influence": line, "mix": "en1991-2/heavy"}},
        "details": [
            {"id": "D", "kind": "rivet-hole", "material": STEEL, "loading": "line"} | plate
        ],
    }


def measured(bridge, times):
    """Return the least seconds, and the peak MB, of the command."""
    runs = []
    with TemporaryDirectory() as folder:
        path = Path(folder, "bridge.yaml")
        path.write_text(yaml.safe_dump(bridge), "utf-8")
        command = [Path(sys.executable).with_name("rivetwise"), "assess", path, "--json"]
        for _ in range(times):
            with path.with_suffix(".json").open("w") as output:
                process = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
                _, _, used = os.wait4(process.pid, 0)
            if not path.with_suffix(".json").stat().st_size:
                sys.exit("The bridge was refused.")
            runs.append((used.ru_utime + used.ru_stime, used.ru_maxrss / 1024))
    return min(runs)


def main() -> int:
    (detail, _), (whole, megabytes) = measured(one_detail(), 3), measured(whole_bridge(1), 2)
    print(f"One detail takes {detail:.2f} s. {len(list(links()))} members take {whole:.1f} s,")
    print(f"which is {whole / detail:.1f} times as long, and {megabytes:.0f} MB", flush=True)
    long, more = measured(whole_bridge(10), 1)
    print(f"Ten such spans take {long:.0f} s and {more:.0f} MB: {long / whole:.1f} times as long")
    return int(whole > TARGET * detail or megabytes > MOST_MEGABYTES or long > MOST_GROWTH * whole)


if __name__ == "__main__":
    sys.exit(main())
