"""Reads what CalculiX writes."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from rivetwise.plugins.frames.joints.deck import STIFFENING
from rivetwise.plugins.frames.joints.layout import Floats

_BLOCK = re.compile(rb"^ -4  (\w+).*?\n((?: -1[^\n]*\n)+) -3", re.MULTILINE | re.DOTALL)
_POINTS_IN_A_BRICK = 8
_MOTIONS = ("DISP", "TOSTRAIN", "PE", "WATCHED")


@dataclass(frozen=True)
class Results:
    """The end of each step, as [step, node, component]. Tensors run xx, yy, zz, xy, yz, zx."""

    fields: dict[str, Floats]
    folder: Path

    @property
    def displacement(self) -> Floats:
        return self.fields["DISP"]

    @property
    def force(self) -> Floats:
        """The force from outside on each node."""
        return self.fields["FORC"]

    @property
    def stress(self) -> Floats:
        return self.fields["STRESS"]

    @property
    def strain(self) -> Floats:
        """Elastic and plastic together."""
        return self.fields["TOSTRAIN"]

    @property
    def plastic_strain(self) -> Floats:
        """The equivalent plastic strain gathered since the start."""
        return self.fields["PE"]

    @property
    def printed(self) -> Floats:
        """The mean σzz of each printed element, in the order printed, over all steps."""
        return self.fields["PRINTED"]

    @property
    def watched(self) -> Floats:
        """The displacement of each watched node."""
        return self.fields["WATCHED"].reshape(len(self.displacement), -1, 3)


def read_fields(frd: Path, dat: Path) -> dict[str, Floats]:
    """Return each nodal field of a .frd file, and what was printed to a .dat file."""
    steps: dict[str, list[Floats]] = {}
    for name, rows in _BLOCK.findall(frd.read_bytes().replace(b"\r\n", b"\n")):
        steps.setdefault(name.decode(), []).append(_nodal_values(rows))
    fields = {name: np.array(blocks) for name, blocks in steps.items()}
    text = dat.read_text(encoding="ascii")
    axial = _printed_rows(text, "stresses", columns=8)[:, 4]
    fields["PRINTED"] = axial.reshape(-1, _POINTS_IN_A_BRICK).mean(axis=1)
    fields["WATCHED"] = _printed_rows(text, "displacements", columns=4)[:, 1:]
    return {
        name: values * (STIFFENING if name in _MOTIONS else 1) for name, values in fields.items()
    }


def _printed_rows(text: str, heading: str, columns: int) -> Floats:
    tables = re.findall(rf"{heading} \(.*\n\s*\n((?: +\d+ .*\n)+)", text)
    rows = [row.split()[:columns] for row in "".join(tables).splitlines()]
    return np.array(rows, dtype=np.float64).reshape(-1, columns)


def _nodal_values(rows: bytes) -> Floats:
    """Parse fixed columns, where a minus sign may be all that parts two numbers."""
    count = (rows.index(b"\n") - 13) // 12
    columns = [("key", "S3"), ("node", "S10"), ("values", "S12", (count,)), ("end", "S1")]
    table = np.frombuffer(rows, dtype=np.dtype(columns))
    nodes = table["node"].astype(np.int64) - 1
    values = np.zeros((nodes.max() + 1, count))
    values[nodes] = table["values"].astype(np.float64)
    return values


def von_mises(stress: Floats) -> Floats:
    normal, shear = stress[..., :3], stress[..., 3:]
    differences = normal - np.roll(normal, 1, axis=-1)
    equivalent: Floats = np.sqrt((differences**2).sum(axis=-1) / 2 + 3 * (shear**2).sum(axis=-1))
    return equivalent
