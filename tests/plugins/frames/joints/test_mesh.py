"""Any joint that is accepted must mesh into sound bricks that meet face to face."""

import math

import numpy as np
import pytest

from rivetwise import InputError
from rivetwise.plugins.frames.joints import mesh, quads
from rivetwise.plugins.frames.joints.layout import cross
from rivetwise.plugins.frames.joints.plan import CONTACT_MESHES, LINEAR_MESHES, mesh_plan
from rivetwise.plugins.frames.joints.solid import extrude, weld

NEIGHBOURS = [
    (1, 3, 4),
    (2, 0, 5),
    (3, 1, 6),
    (0, 2, 7),
    (7, 5, 0),
    (4, 6, 1),
    (5, 7, 2),
    (6, 4, 3),
]


def random_end(random, diameter):
    rows, lines = [(2, 1), (1, 3), (2, 2), (3, 2)][random.integers(4)]
    pitch, gauge = (diameter * random.uniform(2, 7, 2)).round().clip(2 * diameter).tolist()
    end, edge = (diameter * random.uniform(1, 4, 2)).round().clip(diameter).tolist()
    pattern = {"rows": rows, "lines": lines, "pitch": pitch, "gauge": gauge, "end_distance": end}
    plate = {"width": (lines - 1) * gauge + 2 * edge, "thickness": 12, "material": "steel"}
    if random.random() < 0.5:
        plate["flanges"] = {"width": 150, "thickness": 10}
    return plate, pattern


def random_layout(lay_out, seed):
    random = np.random.default_rng(seed)
    diameter = int(random.integers(16, 27))
    covers = {"count": int(random.integers(1, 3)), "thickness": 10, "material": "steel"}
    plate, pattern = random_end(random, diameter)
    lap = {"member": "any", "plate": plate, "pattern": pattern}
    if seed % 4 == 0:
        return lay_out(diameter=diameter, lap=lap)
    if seed % 4 == 1:
        return lay_out(diameter=diameter, splice=lap | {"covers": covers})
    headings = {"a": 0.0, "b": random.uniform(1.2, 2.2), "c": random.uniform(3.1, 4.5)}
    ends = {name: random_end(random, diameter) for name in headings}
    start = round(max(plate["width"] for plate, _ in ends.values()) * 1.2)
    members = {
        name: one | {"start": start, "pattern": rivets} for name, (one, rivets) in ends.items()
    }
    return lay_out(headings, diameter, gusset=covers | {"node": "any", "members": members})


@pytest.mark.parametrize("seed", range(16))
def test_random_joints_mesh_soundly(lay_out, seed):
    layout = random_layout(lay_out, seed)
    density = (*LINEAR_MESHES, CONTACT_MESHES[0])[seed % 3]
    solid = mesh.mesh_with_rivets(layout, density)
    corners = solid.nodes[solid.elements]
    edges = corners[:, NEIGHBOURS] - corners[:, :, None]
    assert np.linalg.det(edges).min() > 0
    for number, plate in enumerate(layout.plates):
        plan = mesh_plan(layout, number, density)
        holes = sum(number in rivet.plates for rivet in layout.rivets)
        outline, turn = np.array(plate.outline), 2 * math.pi / density.segments
        sides = np.roll(outline, -1, axis=0) - outline
        hole = density.segments * layout.diameter**2 / 8 * math.sin(turn)
        wall = density.segments * layout.diameter * math.sin(turn / 2)
        assert quads.areas(plan).sum() == pytest.approx(
            cross(outline, sides).sum() / 2 - holes * hole
        )
        assert free_length(plan) == pytest.approx(np.hypot(*sides.T).sum() + holes * wall)


def free_length(plan):
    """Return the length of the sides that belong to one cell only. A hanging node adds to it."""
    solid = weld({0: extrude(plan, [0, 1])})
    sides = np.sort(solid.elements[:, [(0, 1), (1, 2), (2, 3), (3, 0)]].reshape(-1, 2))
    sides, counts = np.unique(sides, axis=0, return_counts=True)
    return np.linalg.norm(np.diff(solid.nodes[sides[counts == 1]], axis=1), axis=-1).sum()


def test_a_stub_is_four_depths_long(lay_out):
    plate = {"width": 200, "thickness": 10, "material": "steel"}
    plate["flanges"] = {"width": 100, "thickness": 15}
    pattern = {"rows": 2, "pitch": 80, "end_distance": 40}
    layout = lay_out(lap={"member": "any", "plate": plate, "pattern": pattern})
    reach = mesh.mesh_plates(layout, LINEAR_MESHES[0]).nodes.max(axis=0)
    assert reach == pytest.approx([80 + 2 * 22 + 4 * 230, 115, 55])


def test_members_that_run_into_each_other_are_refused(lay_out):
    end = {"width": 100, "thickness": 10, "material": "steel", "start": 20}
    end["pattern"] = {"rows": 2, "pitch": 80, "end_distance": 40}
    gusset = {"node": "any", "thickness": 10, "material": "steel", "members": {"a": end, "b": end}}
    with pytest.raises(InputError, match="a and b run into each other"):
        lay_out({"a": 0.0, "b": 0.8}, gusset=gusset)
