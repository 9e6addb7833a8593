"""The net section, to scale."""

from rivetwise import Circle, Dimension, Outline, Sketch
from rivetwise.common.stress import NetSectionFacts


def net_section(plate: NetSectionFacts) -> Sketch:
    """Where the holes lie doesn't enter the method, so they are spread evenly."""
    width, hole, gap = plate.width, plate.hole_diameter, plate.width / 14
    half = max(2.2 * gap, hole)
    centres = [width * (index + 0.5) / plate.holes for index in range(plate.holes)]
    shapes: list[Outline | Circle | Dimension] = [
        Outline([(0, -half), (width, -half), (width, half), (0, half)], style="plate"),
        Outline([(0, 0), (width, 0)], style="hidden"),
        *(Circle((x, 0), hole) for x in centres),
        *(
            Outline([(0.9 * width, s * half / 2), (0.9 * width, s * half)], style="arrow")
            for s in (1, -1)
        ),
        *(
            Dimension((x - hole / 2, 0), (x + hole / 2, 0), half + gap, label="d₀")
            for x in centres[:1]
        ),
        Dimension((0, -half), (width, -half), -gap, label="W"),
    ]
    return Sketch("The net section, with its holes drawn evenly spaced", shapes)
