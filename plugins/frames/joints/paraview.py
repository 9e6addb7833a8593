"""Writes a joint's mesh and results for ParaView."""

import hashlib
import os
import re
from pathlib import Path

from rivetwise import NotAssessable
from rivetwise.plugins.frames.joints.holes import Peak
from rivetwise.plugins.frames.joints.layout import Floats
from rivetwise.plugins.frames.joints.levels import Solution
from rivetwise.plugins.frames.joints.results import von_mises
from rivetwise.plugins.frames.joints.tools import import_extra


def extreme_fields(solution: Solution, peak: Peak) -> dict[str, Floats]:
    """Return the nodes' results at the two ends of a peak's cycle, and the range between them."""
    low, high = (solution.fields(peak.history, step) for step in peak.steps)
    fields = {f"{name}_low": values for name, values in low.items()}
    fields |= {f"{name}_high": values for name, values in high.items()}
    fields["von_mises_range"] = von_mises(high["stress"] - low["stress"])
    return {name: values[: len(solution.solid.nodes)] for name, values in fields.items()}


def write_vtu(solution: Solution, peak: Peak, folder: Path, title: str) -> Path:
    """The name ends in a hash of the results, so two loadings on one joint keep a file each."""
    meshio, solid = import_extra("meshio"), solution.solid
    fields = extreme_fields(solution, peak)
    digest = hashlib.sha256(fields["von_mises_range"].round().tobytes()).hexdigest()[:6]
    path = folder / f"{re.sub(r'[^A-Za-z0-9]+', '-', title).strip('-')[-60:]}-{digest}.vtu"
    cells = [("hexahedron20" if solid.is_quadratic else "hexahedron", solid.elements)]
    grid = meshio.Mesh(solid.nodes, cells, point_data=fields, cell_data={"part": [solid.body]})
    scratch = path.with_suffix(f".{os.getpid()}.part")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        grid.write(scratch, file_format="vtu")
        scratch.replace(path)
    except OSError as error:
        raise NotAssessable(f"The submodel's results could not be written: {error}") from None
    return path
