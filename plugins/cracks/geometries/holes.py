"""Where a rivet hole sits in its plate."""

from rivetwise import Declaration, InputError, Length, Message, Value

SHORTEST_CRACK = 0.05
"""In mm. A shorter one spans only a grain or two, and ΔK no longer governs its growth."""


class HoleFacts(Declaration):
    hole_diameter: Length | None = None
    head_diameter: Length | None = None
    """The rivet's head, which hides the start of a crack."""

    @property
    def hole_radius(self) -> float:
        return (self.hole_diameter or 0.0) / 2

    @property
    def head_radius(self) -> float | None:
        if self.head_diameter is None:
            return None
        if self.head_diameter < 2 * self.hole_radius:
            raise InputError(
                f"a head of {self.head_diameter:g} mm is smaller than its hole of "
                f"{2 * self.hole_radius:g} mm; give the diameter of each",
                field="head_diameter",
            )
        return self.head_diameter / 2


def factor_title(size: float) -> Message:
    return Message("Geometry correction factor at a = {size}", size=Value(size, "mm"))


def to_nearer_edge(*, width: float, edge_distance: float, hole_radius: float) -> float:
    """Return the distance from a hole's centre to the nearer edge, whichever one was given."""
    distance = min(edge_distance, width - edge_distance)
    if distance <= hole_radius:
        raise InputError(
            f"{edge_distance:g} mm from the edge, the hole is not inside a plate {width:g} mm "
            "wide; give the distance from the hole's centre to the nearer edge",
            field="edge_distance",
        )
    return distance
