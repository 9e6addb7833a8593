"""Lays out the parts and the rivets of each shape. z starts at the back of the bottom angles."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from rivetwise.common.sections.keys import Channel, SectionKeys
from rivetwise.core.errors import InputError, suggest
from rivetwise.core.text import quote
from rivetwise.mechanics.sections import Part, Rivet
from rivetwise.mechanics.sections.parts import Strip, about, extent, moments_of

T = TypeVar("T")
SIDES = (("left", 1), ("right", -1))
LEVELS = (("top", 1), ("bottom", -1))
TABLE_RATIOS = {"area": 1.15, "iy": 1.2, "iz": 1.5, "centroid": 1.35}
"""How far a table may be from the plain rectangles. Tapered flanges lower the last two most."""


class Layout:
    """Each shape reads its keys through `_need` and `_take`, so that any other can be refused."""

    def __init__(self, keys: SectionKeys) -> None:
        self.keys = keys
        self.parts: list[Part] = []
        self.rivets: list[Rivet] = []
        self.groups: dict[str, list[str]] = {}
        """Names for several parts at once."""
        self.covers: dict[str, list[str]] = {"top": [], "bottom": []}
        self.fields: dict[str | Rivet, str] = {}
        """The key that gave each part, by name, and each rivet."""
        self._read = {"shape", "mass", "rivets"}
        self._read |= {f"rivets.{key}" for key in ("hole_diameter", "head_diameter", "pitch")}
        getattr(self, f"_{keys.shape}")()
        stated = [key for key, value in keys if value not in (None, ())]
        stated += [f"rivets.{key}" for key, value in keys.rivets if value]
        for key in stated:
            if key not in self._read:
                text = f"it has no place in this section, of shape '{keys.shape}'; remove it"
                raise InputError(text, field=key)

    def _take(self, key: str, value: T | None) -> T | None:
        self._read.add(key)
        return value

    def _need(self, key: str, value: T | None, example: str) -> T:
        if value is None:
            hint = f"{key.rpartition('.')[2]}: {example}"
            raise InputError(f"missing; add it, as in '{hint}'", field=key)
        self._read.add(key)
        return value

    def _add(self, part: Part, field: str, *groups: str) -> None:
        self.parts.append(part)
        self.fields[part.name] = field
        for group in groups:
            self.groups.setdefault(group, []).append(part.name)

    def _rivet(self, through: Sequence[tuple[str, int]], at: float, field: str) -> None:
        rivet = Rivet(
            through=tuple(through),
            at=at,
            hole_diameter=self.keys.rivets.hole_diameter,
            head_diameter=self.keys.rivets.head_diameter,
        )
        self.rivets.append(rivet)
        self.fields[rivet] = field

    def _i(self) -> None:
        if self.keys.web is None and (bars := self._bars()):
            depth, gap, web = self._need("depth", self.keys.depth, "400"), bars[1], []
        else:
            depth, gap = self._web("web", 0.0)
            web = [("web", 0)]
        for level, rise in LEVELS:
            self._flange(level, rise, depth, gap / 2, [web])

    def _box(self) -> None:
        half = self._need("spacing", self.keys.spacing, "300") / 2
        for side, left in SIDES:
            depth, thickness = self._web(f"{side}-web", left * half, left)
        self.groups["web"] = self.groups["webs"] = ["left-web", "right-web"]
        for level, rise in LEVELS:
            webs = [[("left-web", 0)], [("right-web", 0)]]
            self._flange(level, rise, depth, half + thickness, webs)

    def _tee(self) -> None:
        depth, thickness = self._need("web", self.keys.web, "300 x 12")
        if self.keys.angles or not (flange := self._take("flange", self.keys.flange)):
            self._add(_upright("web", depth, thickness, 0.0, depth / 2), "web")
            self._flange("top", 1, depth, thickness / 2, [[("web", 0)]])
            return
        if flange[1] >= depth or thickness >= flange[0]:
            raise InputError(
                "the tee's flange and web don't stand out from each other", field="web"
            )
        table = Strip("flange", False, about(0, flange[0]), extent(depth, -flange[1]))
        stem = Strip("web", True, (0, depth), about(0, thickness))
        self._add(Part("tee", (table, stem)), "flange")
        self._need("rivets.gauge", self.keys.rivets.gauge, "80")
        self._lines([("tee", 0)], 0.0)

    def _angles(self) -> None:
        gap = self._need("spacing", self.keys.spacing, "10")
        depth = self._need("angles", self.keys.angles, "100 x 100 x 12")[1]
        self._flange("top", 1, depth, gap / 2, [[]])

    def _flats(self) -> None:
        width, thickness = self._need("flat", self.keys.flat, "200 x 12")
        if (gap := self._take("spacing", self.keys.spacing)) is None:
            self._add(_upright("flat", width, thickness, 0.0, width / 2), "flat")
        else:
            for side, left in SIDES:
                y = left * (gap + thickness) / 2
                self._add(_upright(f"{side}-flat", width, thickness, y, width / 2), "flat", "flats")
        self._lines([(part.name, 0) for part in self.parts], width / 2)

    def _channels(self) -> None:
        keys, rivets = self.keys, self.keys.rivets
        example = "{web: 300 x 10, flange: 100 x 16, area: 58.8 cm^2, iy: 8030 cm^4, "
        channel = self._need("channel", keys.channel, example + "iz: 495 cm^4, centroid: 27}")
        half, depth = self._need("spacing", keys.spacing, "200") / 2, channel.web[0]
        out = 1 if channel.toes == "out" else -1
        for side, left in SIDES:
            part = _channel(f"{side}-channel", channel, left * half, left * out)
            self._add(part, "spacing", "channels")
        for strip, (level, rise) in enumerate(LEVELS, start=1):
            covers = self._covers(level, rise, depth)
            for side, left in SIDES if covers or self._bars() else ():
                y = left * (half + out * self._need("rivets.back_mark", rivets.back_mark, "55"))
                self._rivet([(f"{side}-channel", strip), *covers], y, "rivets.back_mark")
        if rivets.lines or rivets.gauge or not self.rivets:
            webs = [(f"{side}-channel", 0) for side, _ in SIDES]
            for through in [[web] for web in webs] if half else [webs]:
                self._lines(through, depth / 2)

    def _parts(self) -> None:
        parts = self._need("parts", self.keys.parts, "{web: {plate: 300 x 12, upright: true}}")
        for name, one in parts.items():
            if one.angle and one.toes:
                a, b, t = one.angle
                a, b = (a if "left" in one.toes else -a), (b if "up" in one.toes else -b)
                part = Part.angle(name, leg_y=a, leg_z=b, thickness=t, y=one.y, z=one.z)
            elif one.plate:
                b, t = one.plate
                part = Part.plate(name, width=b, thickness=t, y=one.y, z=one.z, upright=one.upright)
            self._add(part, f"parts.{name}")
        self._read.add("rivets.stagger")
        for index, hole in enumerate(
            self._need("holes", self.keys.holes, "[{through: [web], z: 0}]")
        ):
            field = f"holes.{index}"
            through = [self._strip(name, hole.y is None, field) for name in hole.through]
            self._rivet(through, hole.y or hole.z or 0.0, field)

    def _strip(self, name: str, upright: bool, field: str) -> tuple[str, int]:
        parts = {part.name: part for part in self.parts}
        if name not in parts:
            raise InputError(f"there is no part {quote(name)}. {suggest(name, parts)}", field=field)
        for number, strip in enumerate(parts[name].strips):
            if strip.upright == upright:
                return name, number
        lies, key = ("level", "y") if upright else ("upright", "z")
        raise InputError(
            f"{quote(name)} is {lies}, so a hole in it is placed by {key}", field=field
        )

    def _bars(self) -> tuple[float, ...] | None:
        if self.keys.lacing:
            return self._take("lacing", self.keys.lacing)
        return self._take("battens", self.keys.battens)

    def _web(self, name: str, face: float, side: int = 0) -> tuple[float, float]:
        """Return the depth over the angles, and the web's thickness."""
        height, thickness = self._need("web", self.keys.web, "1000 x 10")
        depth = self._take("depth", self.keys.depth) or height
        if depth < height * (1 - 1e-9):
            raise InputError("the depth over the angles is less than the web's", field="depth")
        self._add(_upright(name, height, thickness, face + side * thickness / 2, depth / 2), "web")
        return depth, thickness

    def _flange(
        self, level: str, rise: int, depth: float, heel: float, webs: list[list[tuple[str, int]]]
    ) -> None:
        """Add two angles with their covers. With one entry in `webs`, one rivet joins both."""
        rivets, back = self.keys.rivets, depth if rise > 0 else 0.0
        a, b, t = self._need("angles", self.keys.angles, "100 x 100 x 12")
        mark = self._need("rivets.back_mark", rivets.back_mark, "55")
        prefix = "" if self.keys.shape in ("tee", "angles") else f"{level}-"
        names = [f"{prefix}{side}-angle" for side, _ in SIDES]
        for name, (_, left) in zip(names, SIDES, strict=True):
            angle = Part.angle(
                name, leg_y=left * a, leg_z=-rise * b, thickness=t, y=left * heel, z=back
            )
            self._add(angle, "angles", *{"angles", f"{prefix}angles"})
        legs = [[(name, 0)] for name in names] if len(webs) > 1 else [[(n, 0) for n in names]]
        for own, web in zip(legs, webs, strict=True):
            self._rivet([*own, *web], back - rise * mark, "rivets.back_mark")
        covers = self._covers(level, rise, depth)
        self._read |= {"rivets.stagger", "rivets.outstanding_back_mark"}
        if covers or (len(webs) > 1 and self._bars()):
            field = f"rivets.{'outstanding_' if rivets.outstanding_back_mark else ''}back_mark"
            for name, (_, left) in zip(names, SIDES, strict=True):
                y = left * (heel + (rivets.outstanding_back_mark or mark))
                self._rivet([(name, 1), *covers], y, field)

    def _covers(self, level: str, rise: int, depth: float) -> list[tuple[str, int]]:
        key = f"{level}_covers"
        if self.keys.covers and getattr(self.keys, key):
            raise InputError("give covers, or top_covers and bottom_covers, not both", field=key)
        if self.keys.covers and self.keys.shape in ("tee", "angles"):
            raise InputError("this shape has only a top flange; say top_covers", field="covers")
        key = "covers" if self.keys.covers else key
        face = depth if rise > 0 else 0.0
        for index, (width, thickness) in enumerate(self._take(key, getattr(self.keys, key)) or ()):
            name, z = f"{level}-cover-{index + 1}", face + rise * thickness / 2
            cover = Part.plate(name, width=width, thickness=thickness, y=0.0, z=z)
            self._add(cover, f"{key}.{index}")
            face += rise * thickness
            self.covers[level].append(name)
        return [(name, 0) for name in self.covers[level]]

    def _lines(self, through: Sequence[tuple[str, int]], middle: float) -> None:
        gauge = self._take("rivets.gauge", self.keys.rivets.gauge)
        lines = self._take("rivets.lines", self.keys.rivets.lines) or (2 if gauge else 1)
        for line in range(lines):
            at = middle + (line - (lines - 1) / 2) * (gauge or 0.0)
            self._rivet(through, at, "rivets.gauge" if gauge else "rivets.hole_diameter")


def _upright(name: str, width: float, thickness: float, y: float, z: float) -> Part:
    return Part.plate(name, width=width, thickness=thickness, y=y, z=z, upright=True)


def _channel(name: str, channel: Channel, back: float, toes: int) -> Part:
    (depth, web), (width, flange) = channel.web, channel.flange
    if 2 * flange >= depth or web >= width:
        raise InputError("its flanges and web don't stand out from each other", field="channel")
    across = extent(back, toes * width)
    plain = Part(
        name,
        (
            Strip("web", True, (0, depth), extent(back, toes * web)),
            Strip("top flange", False, across, extent(depth, -flange)),
            Strip("bottom flange", False, across, (0, flange)),
        ),
    )
    from_sizes = plain.area, plain.iy, plain.iz, abs(plain.centre[0] - back)
    for (key, most), expected in zip(TABLE_RATIOS.items(), from_sizes, strict=True):
        if not 1 / most <= (ratio := getattr(channel, key) / expected) <= most:
            text = (
                f"it is {ratio:.3g} times what the channel's sizes give; check both, and the unit"
            )
            raise InputError(text, field=f"channel.{key}")
    y = back + toes * channel.centroid
    table = moments_of(channel.area, y, depth / 2, channel.iy, channel.iz)
    return replace(plain, fillets=tuple((table - plain.moments).tolist()))
