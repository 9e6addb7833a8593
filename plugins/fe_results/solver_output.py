"""Reads the text that CalculiX, Abaqus and ANSYS write."""

import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from rivetwise import Column, InputError, TextFile

Lines = Iterable[tuple[str, str]]
"""Each line, after its place."""
BYTES_TO_RECOGNISE = 1 << 16

# In fixed columns, a minus sign or nothing at all may part two numbers.
_FIXED = re.compile(r"[-+]?\d*\.\d+E[-+]\d{2,3}?(?=[-+\s]|$|\d\.)|[-+]?[\d.]+(?=[-\s]|$)|\S+")
_FRD_TENSORS = ("STRESS", "TOSTRAIN", "MESTRAIN")
_ABAQUS_NAMES = re.compile(r"\s{2,}|\t|\s(?=[A-Z]+\.[A-Z])")
_ANSYS_STEP = re.compile(r"(LOAD STEP|SUBSTEP|TIME|LOAD CASE)=\s*(\S+)")
_ANSYS_AXES = ("X", "Y", "Z", "XY", "YZ", "XZ")


class Row(NamedTuple):
    """One point in one step."""

    where: str
    step: Hashable
    point: str
    """As `groups` names it."""
    name: str
    """As the report does."""
    columns: tuple[Column, ...]
    cells: Sequence[str]
    group: str = ""


@dataclass(frozen=True)
class Export:
    name: str
    mark: re.Pattern[str]
    read: Callable[[Lines], Iterator[Row]]
    shear_strain: float
    """Takes its shear strain to the tensor's, which is half the angle."""

    def rows(self, path: Path) -> Iterator[Row]:
        lines = enumerate(TextFile(path).lines(), 1)
        return self.read((f"{path.name}:{number}", line) for number, line in lines)


def _calculix(lines: Lines) -> Iterator[Row]:
    columns: tuple[Column, ...] = ()
    step, wanted, node_ends, where, ended = 0, False, 13, "", False
    for where, line in lines:
        if line.startswith(" -1"):
            if wanted:
                node, cells = line[3:node_ends].strip(), _FIXED.findall(line, node_ends)
                yield Row(where, step, node, f"node {node}", columns, cells)
        elif line.startswith("  100C"):
            step, node_ends = step + 1, _frd_node_width(line, where) + 3
        elif line.startswith(" -4"):
            columns, wanted = (), line[5:13].strip() in _FRD_TENSORS
        elif line.startswith(" -5"):
            columns += (Column(line[5:13].strip()),)
        elif line.startswith(" -3"):
            wanted = False
        ended = line.strip() == "9999" if line.strip() else ended
    if not ended:
        raise InputError("the file stops short of its end; did the solver finish?", where=where)


def _frd_node_width(line: str, where: str) -> int:
    if "MODAL" in line or line[56:58].strip() in ("2", "4"):
        raise InputError("these are mode shapes, not the steps of a passage", where=where)
    return 5 if line[73:75].strip() == "0" else 10


def _abaqus(lines: Lines) -> Iterator[Row]:
    frame: dict[str, str] = {}
    places: list[str] = []
    columns: dict[str, tuple[Column, ...]] = {}
    above = noun = ""
    for where, line in lines:
        cells = line.split()
        if cells and cells[0] in ("ODB:", "Step:", "Frame:"):
            frame[cells[0]], places = " ".join(cells), []
        elif found := re.findall(r"@Loc\s(\d+)", line):
            places, columns = found, _abaqus_columns(above, found, where)
            noun = above.split()[0].lower()
        elif places and cells and cells[0].isdecimal():
            if len(cells) <= len(places) or cells[-len(places)].isdecimal():
                raise InputError(f"this row needs {len(places)} values", where=where)
            values = list(zip(places, cells[-len(places) :], strict=True))
            for place, names in columns.items():
                own = [cell for at, cell in values if at == place]
                yield Row(where, tuple(frame.values()), cells[0], f"{noun} {cells[0]}", names, own)
        above = line if cells else above


def _abaqus_columns(above: str, places: list[str], where: str) -> dict[str, tuple[Column, ...]]:
    """A shell has its variables once for each place through its thickness."""
    names = _ABAQUS_NAMES.split(above.strip())
    if len(names) <= len(places) or not names[0].startswith(("Node", "Element")):
        text = "the columns are not whole; write the report with no limit to the page's width"
        raise InputError(text, where=where)
    pairs = list(zip(places, names[-len(places) :], strict=True))
    return {place: tuple(Column(name) for at, name in pairs if at == place) for place in places}


class _AnsysSteps:
    """A step starts at a new title or heading, or where a node comes again after a summary."""

    def __init__(self) -> None:
        self._step = 0
        self._heading: dict[str, str] = {}
        self._nodes = set[str]()
        self._last = ""
        self._summed_up = self._in_parts = False

    def begin(self) -> None:
        self._step, self._nodes = self._step + 1, set()

    def read_text(self, line: str, where: str) -> None:
        if "FREQ=" in line:
            raise InputError("these are results by frequency, not a passage's steps", where=where)
        labels = _ANSYS_STEP.findall(line)
        if any(self._heading.get(label, value) != value for label, value in labels):
            self.begin()
        self._heading.update(labels)
        self._summed_up |= bool(re.match(r"\s*M(?:AX|IN)IMUM VALUES", line))
        self._in_parts |= bool(re.search(r"RESULTS ARE.*(?:MATERIAL|TOP|BOTTOM|LAYER)", line))

    def of_node(self, node: str, where: str) -> int:
        if node in self._nodes and self._summed_up:
            self.begin()
        elif node in self._nodes and node != self._last and not self._in_parts:
            text = f"node {node} comes again, with no heading to say that a step begins"
            raise InputError(f"{text}; put /GOPR in the loop that lists them", where=where)
        self._nodes.add(node)
        self._last, self._summed_up = node, False
        return self._step


def _ansys(lines: Lines) -> Iterator[Row]:
    columns: tuple[Column, ...] = ()
    steps = _AnsysSteps()
    for where, line in lines:
        if row := re.match(r"\s*(\d+)(?=[-\s]+[\d.*N])", line):
            if columns:
                node, cells = row[1], _FIXED.findall(line, row.end())
                yield Row(where, steps.of_node(node, where), node, f"node {node}", columns, cells)
        elif title := re.match(r"\s*PRINT (\w+)", line):
            steps.begin()
            tensor = title[1] in ("S", "EPTO", "EPEL") and "PER NODE" in line
            columns = tuple(Column(title[1] + axes) for axes in _ANSYS_AXES) if tensor else ()
        elif re.match(r"\s*NODE\s+[A-Z]", line):
            if (named := tuple(map(Column, line.split()[1:]))) != columns:
                columns = named
                steps.begin()
        elif "ELEMENT=" in line:
            raise InputError("list the results by node, with PRNSOL", where=where)
        else:
            steps.read_text(line, where)


EXPORTS = (
    Export("CalculiX", re.compile(r"\A\s*1C.*\s+(?:1U|2C)"), _calculix, 1.0),
    Export("Abaqus", re.compile(r"Field\sOutput\sReport"), _abaqus, 0.5),
    Export("ANSYS", re.compile(r"SOLUTION PER (?:NODE|ELEMENT)|POST1 NODAL"), _ansys, 0.5),
)


def recognise(path: Path) -> Export | None:
    """Return None for a file that may be a table."""
    with path.open("rb") as file:
        head = file.read(BYTES_TO_RECOGNISE)
    text = TextFile.decoded(head)
    export = next((one for one in EXPORTS if one.mark.search(text)), None)
    if export and not TextFile.recognises(head):
        text = "the file is binary; have it written as text (in CalculiX, with *EL FILE)"
        raise InputError(text, where=path.name)
    return export
