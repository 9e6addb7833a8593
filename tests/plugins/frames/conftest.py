import pytest

from rivetwise.plugins.frames.declarations import FrameEntry
from rivetwise.plugins.frames.frame import BridgeFrame
from rivetwise.plugins.frames.parts import Parts


@pytest.fixture
def build():
    """Make a frame in N, mm and t, of E = 200 GPa. A member `A-B` joins the nodes A and B."""

    def build(nodes, members, supports, section, track, *, transfer="direct", **more):
        usual = {"type": "beam", "section": "usual", "material": "steel"}
        members = members if isinstance(members, dict) else {name: {} for name in members.split()}
        way = {"nodes": list(track)} if isinstance(track, str | list) else track
        entry = FrameEntry(
            nodes=nodes,
            members={key: usual | {"nodes": key.split("-")} | own for key, own in members.items()},
            supports={node: held.split() for node, held in supports.items()},
            sections={"usual": section} | more.pop("sections", {}),
            tracks={"main": way | {"transfer": transfer}},
            **more,
        )
        joined = {name: (*one.nodes, one) for name, one in entry.members.items()}
        return BridgeFrame("test", Parts(entry, entry.nodes, joined, {"steel": 200e3}))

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
