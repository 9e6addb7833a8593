"""A section's properties, and the way to them."""

from collections.abc import Iterator

from rivetwise import Calculation, Context, CrossSectionEntry, Listing, Message, Note, Sheet, Value
from rivetwise.mechanics.sections import BuiltUpSection, Part
from rivetwise.plugins.sections.drawing import sketch

GIVES = {
    "area": "Gross area",
    "net_area": "Net area",
    "iy": "Second moment of area about y, gross",
    "net_iy": "Second moment of area about y, net",
    "iz": "Second moment of area about z, gross",
    "wy": "Section modulus at the bottom fibre, gross",
    "net_wy": "Section modulus at the bottom fibre, net",
}
STAGGER = "EN 1993-1-1:2005, 6.2.2.2, Eq. (6.3)"


def describe(name: str, context: Context) -> Calculation:
    entry = context.entry("sections", name, CrossSectionEntry)
    section = entry.built()
    sheet = _sheet(section)
    symbols = ("A", "A_{net}", "I_y", "I_{y,net}", "I_z", "W_y", "W_{y,net}")
    return Calculation(
        values={k: sheet.terms[s] for k, s in zip(GIVES, symbols, strict=True) if s in sheet.terms},
        working=sheet.steps,
        notes=list(_notes(name, entry, section)),
        listings=[_listing(section)],
        figures=lambda: [sketch(name, section)],
    )


def _mm(number: float, power: int = 1) -> Value:
    return Value(round(number, 6) + 0.0, "mm" if power == 1 else f"mm^{power}")


def _sheet(section: BuiltUpSection) -> Sheet:
    sheet, own = Sheet(), sum(part.iy for part in section.parts)
    sheet.terms |= {r"\Sigma I_0": _mm(own, 4), r"\Sigma A z^2": _mm(section.iy - own, 4)}
    bottom = -section.corner("bottom-left").z
    sheet.add("Gross area, the sum of the parts", "A", _mm(section.area, 2))
    sheet.add("Height of the centroid above the bottom fibre", "z_b", _mm(bottom))
    sheet.add(GIVES["iy"], "I_y", _mm(section.iy, 4), r"[[\Sigma I_0]] + [[\Sigma A z^2]]")
    sheet.add(GIVES["iz"], "I_z", _mm(section.iz, 4))
    sheet.add("Torsion constant, the sum of b t³ / 3 of the loose parts", "J", _mm(section.j, 4))
    for gauge, hole in {round(gauge, 6): hole for hole, gauge in section.staggered}.items():
        diameter = hole.rivet.hole_diameter
        sheet.terms |= {"s": _mm(section.stagger), "g": _mm(gauge), "d_0": _mm(diameter)}
        sheet.add(
            "Width deducted for the second, staggered hole of an angle",
            "d_s",
            _mm(max(diameter - section.stagger**2 / (4 * gauge), 0)),
            r"\max(0, [[d_0]] - \frac{[[s]]^2}{4 \cdot [[g]]})",
            STAGGER,
        )
    sheet.terms["A_h"] = _mm(section.area - section.net_area, 2)
    sheet.terms["I_h"] = _mm(section.iy - section.net_iy, 4)
    sheet.add(
        "Net area, less all the holes", "A_{net}", _mm(section.net_area, 2), "[[A]] - [[A_h]]"
    )
    title = "Net second moment, about the gross section's axis"
    sheet.add(title, "I_{y,net}", _mm(section.net_iy, 4), "[[I_y]] - [[I_h]]")
    if not section.inclined:
        sheet.add(GIVES["wy"], "W_y", _mm(section.wy, 3), r"\frac{[[I_y]]}{[[z_b]]}")
        formula = r"\frac{[[I_{y,net}]]}{[[z_b]]}"
        sheet.add(GIVES["net_wy"], "W_{y,net}", _mm(section.net_wy, 3), formula)
    return sheet


def _size(part: Part) -> str:
    sizes = [strip.width for strip in part.strips[:2]]
    is_angle = len(part.strips) == 2 and part.strips[0].upright
    return _times([*(sizes[::-1] if is_angle else sizes), part.strips[0].thickness])


def _times(sizes: list[float]) -> str:
    return Message.joined((Message("{size:.5g}", size=_mm(size)) for size in sizes), " × ")


def _listing(section: BuiltUpSection) -> Listing:
    """Pieces that mirror each other share a row."""
    pieces = [(part.name, _size(part), part.area, *part.centre, part.iy) for part in section.parts]
    for hole in section.holes:
        size = _times([hole.rivet.hole_diameter, hole.strip.thickness])
        own = hole.area * hole.outline.sides[1] ** 2 / 12
        kind = "staggered hole" if hole.share < 1 else "hole"
        pieces.append((f"{kind} in {hole.place}", size, -hole.area, *hole.outline.centre, -own))
    (y0, z0), alike = section.centroid, dict[tuple[Value, ...], list[str]]()
    for name, size, area, y, z, own in pieces:
        cells = (Value(size), _mm(area, 2), _mm(abs(y - y0)), _mm(z - z0), _mm(own, 4))
        alike.setdefault((*cells, _mm(area * (z - z0) ** 2, 4)), []).append(name)
    return Listing(
        "Parts and holes: the values are for one piece, and y and z are from the gross centroid",
        ("Part", "Number", "Size", "A", "±y", "z", "Own I₀", "A z²"),
        [(Value(_together(names)), Value(len(names)), *cells) for cells, names in alike.items()],
    )


def _together(names: list[str]) -> str:
    if len(names) == 1:
        return names[0]
    return "; ".join(dict.fromkeys(n.replace("left-", "").replace("right-", "") for n in names))


def _notes(name: str, entry: CrossSectionEntry, section: BuiltUpSection) -> Iterator[Note]:
    if section.inclined:
        text = "Section {name} has inclined principal axes, so it may carry only axial force."
        yield Note("note", Message(text, name=name))
    if any(section.staggered):
        text = "Section {name}: staggered holes follow {source}. Unverified: secondary source."
        yield Note("unchecked", Message(text, name=name, source=STAGGER))
    if entry.lacing or entry.battens:
        text = (
            "Section {name}: the {bars} are taken to make its parts act as one, and add nothing "
            "to its area or weight."
        )
        bars = "lacing bars" if entry.lacing else "battens"
        yield Note("assumption", Message(text, name=name, bars=bars))
    if entry.channel:
        text = "Section {name}: the channels' properties are as stated, and they are drawn square."
        yield Note("note", Message(text, name=name))
