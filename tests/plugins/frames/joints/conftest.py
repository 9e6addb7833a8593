import numpy as np
import pytest
import yaml

from rivetwise.plugins.frames.joints.arrange import arrange
from rivetwise.plugins.frames.joints.calculix import Solver
from rivetwise.plugins.frames.joints.cuts import balanced
from rivetwise.plugins.frames.joints.declarations import Joint
from rivetwise.plugins.frames.joints.layout import Steel
from rivetwise.plugins.frames.joints.tools import find_solver

# A king-post truss of 8 by 3 m. An axle P at B pulls the post with P, and the tie with 2P/3.
TRUSS = """
materials:
  old: {base: hercilio-luz-steel}
  new: {base: early-mild-steel, tensile_strength: 490}
frames:
  truss:
    plane: true
    length_unit: m
    nodes: {A: [0, 0, 0], B: [4, 0, 0], C: [8, 0, 0], D: [4, 0, 3]}
    sections: {flat: {area: 1320 mm^2}}
    members:
      AB: {nodes: [A, B], type: bar, section: flat, material: old}
      BC: {nodes: [B, C], type: bar, section: flat, material: old}
      AD: {nodes: [A, D], type: bar, section: flat, material: old}
      DC: {nodes: [D, C], type: bar, section: flat, material: old}
      post: {nodes: [B, D], type: bar, section: flat, material: old}
    supports: {A: [x, z], C: [z]}
    tracks: {lane: {nodes: [A, B, C], transfer: nodes}}
joints:
  hanger:
    frame: truss
    rivets: {diameter: 22, head_diameter: 44, material: old, clamping: 82.7, friction: 0.35}
    gusset:
      node: B
      count: 2
      thickness: 10
      material: old
      outline: [[-55, -44], [55, -44], [55, 176], [-55, 176]]
      fixed_edge: [[-55, -44], [55, -44]]
      members:
        post:
          width: 110
          thickness: 12
          material: new
          start: 0
          pattern: {rows: 2, pitch: 88, end_distance: 44}
loadings:
  axle:
    type: joint
    joint: hanger
    vehicles: [{axles: [79.2 kN], repeats: 1000/day}]
    finer_mesh: false
details:
  - {id: J1, kind: notch, material: old, loading: axle}
"""


@pytest.fixture
def truss():
    """A bridge whose axle puts 60 MPa on the gross section of a post with two rivets."""
    return yaml.safe_load(TRUSS)


@pytest.fixture(scope="session")
def solver(tmp_path_factory):
    return Solver(find_solver(), tmp_path_factory.mktemp("solver"), time_limit_s=1200)


@pytest.fixture
def shared_runs(tmp_path, solver):
    """Let tests that solve the same joint share the solver's cache."""
    (tmp_path / ".rivetwise").mkdir()
    (tmp_path / ".rivetwise" / "solver").symlink_to(solver.folder)


@pytest.fixture(scope="session")
def steel():
    return Steel(205_000.0, 0.3)


@pytest.fixture(scope="session")
def lay_out(steel):
    def lay_out(headings=None, diameter=22, **kind):
        rivets = {"diameter": diameter, "head_diameter": 2 * diameter, "material": "steel"}
        joint = Joint.model_validate({"frame": "any", "rivets": rivets, **kind})
        return arrange(joint, lambda _: steel, steel, headings or {})

    return lay_out


@pytest.fixture(scope="session")
def on_last_cut():
    """Give one step of loads, with these forces on the last cut and their reactions."""

    def loads(layout, *forces):
        given = np.zeros((1, len(layout.cuts), 6))
        given[0, -1, : len(forces)] = forces
        return balanced(layout, given)

    return loads
