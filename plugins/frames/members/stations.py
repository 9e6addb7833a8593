"""The cross-sections at which a member is screened, and the net stress at their corners."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from rivetwise import (
    Array,
    CrossSectionEntry,
    InputError,
    Message,
    NotAssessable,
    Note,
    Step,
    Value,
)
from rivetwise.mechanics.sections import BuiltUpSection, Corner
from rivetwise.plugins.frames.members.settings import MemberSection
from rivetwise.plugins.frames.parts import at_field

Action = Literal["axial", "plane", "spatial"]
SAME_PLACE = 0.5
"""[mm]"""
UNIT_LOAD = 1000.0
_TERMS = (
    ("N", "N", "A_{net}", "mm^2", ""),
    ("M_y", "N·mm", "I_{y,net}", "mm^4", "z"),
    ("M_z", "N·mm", "I_{z,net}", "mm^4", "y"),
)
_COVER_END = Note(
    "assumption",
    "A cover plate that stops short is fully effective from its stated ends. State them beyond the "
    "rivets that develop it.",
)


@dataclass(frozen=True, eq=False)
class Fibre:
    """One corner of one cross-section. Forces are N, My and Mz, where My pulls the top."""

    station: int
    at: float
    section: BuiltUpSection
    corner: Corner
    action: Action
    at_cover_end: bool

    def weights(self, *, net: bool = True) -> Array:
        """Return the stress from a unit of each force."""
        one, y, z = self.section, self.corner.y, self.corner.z
        area, iy, iz = (one.net_area, one.net_iy, one.net_iz) if net else (one.area, one.iy, one.iz)
        bends = self.action != "axial"
        return np.array([1 / area, bends * z / iy, (self.action == "spatial") * -y / iz])

    def name(self, origin: str = "") -> str:
        plate = self.corner.plate.name.replace("-", " ")
        if self.action == "axial":
            return Message("any section, {plate}", plate=plate)
        side = self.corner.name if self.action == "spatial" else self.corner.name.split("-")[0]
        return Message(
            "at {at:.4g}{origin}{end}, {side} fibre",
            origin=origin and f" from {origin}",
            at=Value(self.at / 1000, "m"),
            end=", where a cover ends" * self.at_cover_end,
            side=side,
        )

    def facts(self, net_factor: float) -> dict[str, float]:
        return {**CrossSectionEntry.facts_at(self.corner), "net_factor": net_factor}

    def step(self, title: str, symbol: str, forces: Array) -> Step:
        """Return the net stress from some forces."""
        one, formula, terms = self.section, "", dict[str, Value]()
        sizes, arms = (one.net_area, one.net_iy, one.net_iz), (1, self.corner.z, self.corner.y)
        used = (self.weights() != 0) & (forces != 0)
        for index in np.flatnonzero(used).tolist():
            force, force_unit, size, size_unit, arm = _TERMS[index]
            above = rf"[[{force}]] \cdot [[{arm}]]" if arm else f"[[{force}]]"
            formula += rf" {'-' if arm == 'y' else '+'} \frac{{{above}}}{{[[{size}]]}}"
            terms |= {force: Value(float(forces[index]), force_unit)}
            terms |= {size: Value(sizes[index], size_unit)}
            terms |= {arm: Value(arms[index], "mm")} if arm else {}
        stress = Value(float(forces @ self.weights()), "MPa")
        source = "On the net section; My pulls the top, z is up and y to the left"
        return Step(title, symbol, stress, formula.removeprefix(" + "), terms, source)


def stations_of(settings: MemberSection, regular: Iterable[float], length: float) -> Array:
    """Return the regular stations, and each change of section."""
    for index, extent in enumerate(settings.covers):
        if extent.end > length + SAME_PLACE:
            text = f"it is beyond the member's end, at {length / 1000:g} m"
            raise InputError(text, field=f"covers.{index}.to")
    changes = [x for x in _ends(settings) if SAME_PLACE < x < length - SAME_PLACE]
    kept = [x for x in regular if all(abs(x - change) > SAME_PLACE for change in changes)]
    return np.unique([*kept, *changes])


def _ends(settings: MemberSection) -> list[float]:
    return [x for extent in settings.covers for x in (extent.start, extent.end)]


def fibres_of(
    entry: CrossSectionEntry,
    settings: MemberSection,
    stations: Array,
    length: float,
    action: Action,
) -> list[Fibre]:
    _check_covers(entry, settings)
    fibres = []
    for station, at in enumerate(stations.tolist()):
        inside = min(max(at, 2 * SAME_PLACE), length - 2 * SAME_PLACE)
        top, bottom = (_covers_at(entry, settings, side, inside) for side in ("top", "bottom"))
        with at_field("thickness_lost"):
            section = entry.built(
                top_covers=top, bottom_covers=bottom, lost=settings.thickness_lost
            )
        if action != "axial" and section.inclined:
            raise NotAssessable(
                "Its section's principal axes are inclined, so M z / I is not its bending stress. "
                "If one angle of a pair has lost thickness, state that loss for both."
            )
        ends_here = any(abs(inside - x) <= SAME_PLACE for x in _ends(settings))
        fibres += [
            Fibre(station, at, section, c, action, ends_here) for c in _corners(section, action)
        ]
    return fibres


def _corners(section: BuiltUpSection, action: Action) -> Iterator[Corner]:
    """Of corners with the same stress, a crack has least room in the plate with the least edge."""
    seen = set()
    for corner in sorted(section.corners, key=lambda one: (one.plate.edge_distance, one.z)):
        place = {"axial": (), "plane": round(corner.z, 3), "spatial": corner.name}[action]
        if place not in seen:
            seen.add(place)
            yield corner


def _check_covers(entry: CrossSectionEntry, settings: MemberSection) -> None:
    top, bottom = entry.cover_counts
    for index, extent in enumerate(settings.covers):
        there = {"top": top, "bottom": bottom, "both": min(top, bottom)}[extent.flange]
        if extent.cover > there:
            text = f"the section has {top} at the top and {bottom} at the bottom; name the flange"
            raise InputError(text, field=f"covers.{index}.cover")


def _covers_at(entry: CrossSectionEntry, settings: MemberSection, flange: str, at: float) -> int:
    """At its very end, a cover carries nothing."""
    present = []
    for cover in range(1, entry.cover_counts[flange == "bottom"] + 1):
        extents = [x for x in settings.covers if x.cover == cover and x.flange in (flange, "both")]
        within = (x.start + SAME_PLACE < at < x.end - SAME_PLACE for x in extents)
        present.append(not extents or any(within))
    if present != sorted(present, reverse=True):
        text = f"at {at / 1000:.4g} m, an outer {flange} cover runs on where an inner one has ended"
        raise InputError(text, field="covers")
    return sum(present)


def net_factors(fibres: Sequence[Fibre], net: Array, gross: Array) -> Array:
    """Return each place's net stress over its gross, where its line [position, place] peaks."""
    peaks = np.abs(gross).max(axis=0)
    of_area = np.array([one.section.area / one.section.net_area for one in fibres])
    ratios: Array = np.divide(np.abs(net).max(axis=0), peaks, out=of_area, where=peaks > 0)
    return ratios.clip(min=1)


def section_notes(settings: MemberSection) -> list[Note]:
    notes = [_COVER_END] if settings.covers else []
    if settings.covers or settings.thickness_lost:
        text = "The member's stiffness and weight are those of its whole, sound section."
        notes.append(Note("assumption", text))
    return notes


def place_working(
    fibre: Fibre, position: float, per_newton: Array, dead: Array | None
) -> list[Step]:
    """Return the largest ordinate and the dead stress, each from the section's forces."""
    axle = Message("Net stress from an axle of {load:g} there", load=Value(UNIT_LOAD, "N"))
    steps = [
        Step("Place of the axle that stresses it most", "x", Value(position / 1000, "m")),
        fibre.step(axle, r"\sigma_1", UNIT_LOAD * per_newton),
    ]
    if dead is not None:
        steps.append(fibre.step("Net stress from permanent load", r"\sigma_G", dead))
    return steps
