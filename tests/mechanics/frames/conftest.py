import pytest

from rivetwise.mechanics.frames import Frame, Member, SectionProperties


@pytest.fixture
def build():
    """Make a frame of E = 200 GPa, with its track as `main`. A member `A-B` joins A and B."""

    def build(nodes, members, supports, section, *lines, direct=True, shares=None, **more):
        members = members if isinstance(members, dict) else {name: {} for name in members.split()}
        usual = SectionProperties(**section)
        frame = Frame(
            nodes,
            {name: Member(*name.split("-"), usual, 200e3, **own) for name, own in members.items()},
            {node: held.split() for node, held in supports.items()},
            **more,
        )
        frame.main = frame.track(*lines, direct=direct, shares=shares)
        return frame

    return build


@pytest.fixture
def span(build):
    """A plane beam of 20 m, simply supported unless told otherwise."""

    def span(supports=None, member=None, **section):
        nodes = {"A": [0, 0, 0], "B": [20e3, 0, 0]}
        girder = {"area": 9e4, "iy": 4e10, "wy": 5e7} | section
        held = supports or {"A": "x z", "B": "z"}
        return build(nodes, {"A-B": member or {}}, held, girder, "AB", plane=True)

    return span
