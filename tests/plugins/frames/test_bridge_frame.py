"""What a bridge file's frame adds to the mechanics: notes, the ranking, and refusals."""

import pytest

from rivetwise import InputError, NotAssessable, Vehicle
from rivetwise.core.contracts.influence import Transient
from rivetwise.plugins.frames.influence import histories_of

AXLE = Vehicle(name="Axle", summary="", source="", axles=[9e4], spacings=[])


def truss(build, diagonals, **more):
    """Three panels of 4 m, 3 m high. The middle one takes the given diagonals."""
    nodes = {name: [4e3 * i, 0, 0] for i, name in enumerate("ABCD")}
    nodes |= {"E": [4e3, 0, 3e3], "F": [8e3, 0, 3e3]}
    bars = ["A-B", "B-C", "C-D", "A-E", "E-F", "F-D", "B-E", "C-F"]
    members = {name: {"type": "bar"} for name in bars}
    members |= {name: {"type": "bar"} | own for name, own in diagonals.items()}
    more.setdefault("plane", True)
    supports = {"A": "x z", "D": "z"}
    return build(nodes, members, supports, {"area": 1e3}, "ABCD", transfer="nodes", **more)


def test_a_frame_that_states_no_mass_gives_no_dead_stress(span):
    frame = span()
    assert frame.stress("A-B", 0.5, "bottom").dead is None
    assert "gives no dead stress" in frame.notes[0].text


def test_joints_are_ranked_by_their_members_largest_range(build):
    rows = truss(build, {"E-C": {}}).ranking(None, AXLE).rows
    ranges = {row[1].value: row[4].value for row in rows}
    # The end posts carry 2/3 × 5/3 of the axle, and the diagonal swings by as much; B hangs on 1.
    assert ranges == pytest.approx(dict.fromkeys("ACDEF", 100) | {"B": 90})
    assert rows[-1][1].value == "B"


def test_a_missing_diagonal_is_refused_with_a_node_and_a_direction(build):
    with pytest.raises(InputError, match=r"mechanism: node '[BCEF]' can move in z"):
        truss(build, {})


def test_a_member_that_goes_slack_into_a_mechanism_is_not_assessable(build):
    frame = truss(build, {"E-C": {"tension_only": True}}, masses={"C": 1.0})
    with pytest.raises(NotAssessable, match="'E-C' goes slack"):
        frame.ranking(None, AXLE)


def in_time(frame, speed=60e3, **more):
    effect, transient = frame.stress("A-B", 0.5, "bottom"), Transient(damping=0.02, **more)
    return histories_of(effect, frame.named_track(None), transient)(AXLE, speed, False)


def test_a_run_in_time_asks_for_the_mass(span):
    with pytest.raises(InputError, match="needs the mass"):
        in_time(span())


def test_a_limit_below_the_tracks_own_frequency_is_refused(span):
    with pytest.raises(InputError, match=r"transient.highest_frequency: .* near 7\.0\d Hz"):
        in_time(span(mass=2.5e-3), highest_frequency=5)


def test_a_run_of_too_many_steps_is_refused(span):
    with pytest.raises(NotAssessable, match="Check the speed"):
        in_time(span(mass=2.5e-3), speed=1)
