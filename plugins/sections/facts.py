"""What follows for a single detail that names a section."""

from dataclasses import replace
from typing import Literal

from rivetwise import Context, CrossSectionEntry, Declaration, InputError, Name


class NamedSectionFacts(Declaration):
    section: Name | None = None
    """One of the file's `sections`. It gives the plate's sizes and the `net_factor`."""
    fibre: Literal["bottom", "top"] | None = None
    """The side of that section on which the detail lies. It is needed if the two differ."""


def plate_facts(facts: NamedSectionFacts, context: Context) -> dict[str, float]:
    if facts.section is None:
        raise InputError("a fibre needs the section that it lies in; name one", field="fibre")
    try:
        entry = context.entry("sections", facts.section, CrossSectionEntry)
    except InputError as error:
        placed = (one if one.where else replace(one, field="section") for one in error.problems)
        raise InputError(placed) from None
    section = entry.built()
    levels = [facts.fibre] if facts.fibre else ["bottom", "top"]
    first, *others = (
        entry.facts_at(section.corner(f"{level}-{side}"))
        for level in levels
        for side in ("left", "right")
    )
    if any(other != first for other in others):
        if not facts.fibre:
            text = "the plates at its corners differ; add 'fibre: bottom' or 'fibre: top'"
            raise InputError(text, field="section")
        first = min(first, *others, key=lambda plate: plate["edge_distance"])
    # Whether the stress is from force or from bending isn't known here.
    ratio = max(section.area / section.net_area, section.iy / section.net_iy)
    return first | {"net_factor": ratio}
