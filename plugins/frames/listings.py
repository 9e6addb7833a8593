"""A frame as its file gives it, so that a checker can rebuild the model."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice

from rivetwise import Calculation, Context, InputError, Listing, Note, Value, quote
from rivetwise.plugins.frames.declarations import MemberKind
from rivetwise.plugins.frames.drawing import sketches
from rivetwise.plugins.frames.frame import frame_parts
from rivetwise.plugins.frames.parts import Parts

MOST_ROWS = 1000
"""A longer list would swamp the report, and is better checked in its own file."""
SECTION_UNITS = {"area": "mm^2", "iy": "mm^4", "iz": "mm^4", "j": "mm^4", "wy": "mm^3"}
SECTION_UNITS |= {"wy_top": "mm^3", "wz": "mm^3", "shear_area": "mm^2", "shear_area_y": "mm^2"}
Row = Sequence[Value]
BLANK = Value("")


def describe(name: str, context: Context) -> Calculation:
    try:
        parts = frame_parts(context, name)
    except InputError as error:  # Whatever uses the frame refuses it. If nothing does, all goes on.
        text = f"Frame {quote(name)} is not used, and has a fault: {error.problems[0]}"
        return Calculation(notes=[Note("warning", text)])
    tables = [
        ("Nodes, with z up", ("Node", "x", "y", "z", "Held in", "Mass"), _nodes(parts)),
        (
            "Members",
            ("Member", "From", "To", "Type", "Section", "Material", "Also"),
            _members(parts),
        ),
        ("Sections", ("Section", *SECTION_UNITS, "mass"), _sections(parts)),
        ("Materials", ("Material", "Young's modulus"), _materials(parts)),
        ("Tracks", ("Track", "Nodes", "Share of an axle", "Transfer"), _tracks(parts)),
    ]
    plane = " of the plane frame" if parts.entry.plane else " of the frame"
    listings = []
    for title, columns, rows in tables:
        subject, comma, rest = title.partition(",")
        listings.append(_listing(f"{subject}{plane} {name}{comma}{rest}", columns, rows))
    return Calculation(listings=listings, figures=partial(sketches, name, parts, None, None, None))


def _listing(title: str, columns: Sequence[str], every: Iterator[Row]) -> Listing:
    rows = list(islice(every, MOST_ROWS + 1))
    if len(rows) > MOST_ROWS:
        title, rows = f"{title}: only the first {MOST_ROWS}", rows[:MOST_ROWS]
    used = [i for i in range(len(columns)) if any(row[i] != BLANK for row in rows)]
    return Listing(title, [columns[i] for i in used], [[row[i] for i in used] for row in rows])


def _nodes(parts: Parts) -> Iterator[Row]:
    for name, place in parts.nodes.items():
        held, mass = " ".join(parts.entry.supports.get(name, ())), parts.entry.masses.get(name)
        lengths = (Value(float(length), "mm") for length in place)
        yield Value(str(name)), *lengths, Value(held), Value(mass, "t") if mass else BLANK


def _members(parts: Parts) -> Iterator[Row]:
    for name, (start, end, kind) in parts.members.items():
        words = (name, start, end, kind.type, kind.section, kind.material, "; ".join(_also(kind)))
        yield [Value(str(word)) for word in words]


def _also(kind: MemberKind) -> Iterator[str]:
    for end, released in (("start", kind.release_start), ("end", kind.release_end)):
        if released:
            yield f"{end} released in {' '.join(released)}"
    if kind.tension_only:
        yield "tension only"
    if kind.up:
        yield f"top faces [{', '.join(f'{one:g}' for one in kind.up)}]"


def _sections(parts: Parts) -> Iterator[Row]:
    for name, section in parts.sections.items():
        sizes = [(getattr(section, key), unit) for key, unit in SECTION_UNITS.items()]
        cells = [Value(size, unit) if size else BLANK for size, unit in sizes]
        yield Value(str(name)), *cells, Value(section.mass * 1e6, "kg/m") if section.mass else BLANK


def _materials(parts: Parts) -> Iterator[Row]:
    for name, modulus in parts.moduli.items():
        yield Value(str(name)), Value(modulus, "MPa")


def _tracks(parts: Parts) -> Iterator[Row]:
    for name, track in parts.entry.tracks.items():
        lines = track.wheel_lines or [track.nodes or []]
        for line, share in zip(lines, track.shares or [1 / len(lines)] * len(lines), strict=True):
            yield Value(str(name)), Value(", ".join(line)), Value(share), Value(track.transfer)
