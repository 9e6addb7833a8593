"""What a bridge file says to the `joint` loading, and what it gets back."""

from typing import Annotated, Literal

from pydantic import Field

from rivetwise import Measure, Name, Share
from rivetwise.common.traffic.running import Traffic
from rivetwise.core.contracts.influence import Transient

GIVES = {
    "level": "Level of the submodel",
    "driven_by": "Its cuts take the frame's",
    "force_difference": "Difference of its forces from the frame's",
    "worst_hole": "Hole with the largest range",
    "annual_passages": "Passages a year",
    "dynamic_factor": "Largest dynamic factor",
    "share": "Joint's share of the members' forces",
    "diameter": "Diameter of the holes",
    "head_diameter": "Diameter of the heads",
    "shank_stress": "Clamping stress reached in the shanks",
    "friction": "Coefficient of friction",
    "holes": "Holes modelled",
    "elements": "Solid elements",
    "load_steps": "Load steps solved",
    "imbalance": "Error of the reactions, over the load",
    "mesh_checked": "Solved again on a finer mesh",
    "mesh_change": "Change of the largest range with it",
}


class JointSettings(Traffic):
    joint: Name
    """One of the file's `joints`."""
    track: Name | None = None
    """It may be left out if the joint's frame has only one."""
    transient: Transient | None = None
    """Runs the vehicles over the frame in time. The joint itself has no mass."""
    level: Literal["linear", "nonlinear"] = "linear"
    """`linear` screens with elastic plates and loose pins. `nonlinear` has headed rivets, contact,
    friction, clamping and plastic plates, and takes minutes."""
    driven_by: Literal["forces", "motions"] = "forces"
    """What the cuts take from the frame. Under `motions`, a joint that is softer than the frame's
    members takes less force than they carry, and a stiffer one more."""
    force_tolerance: Share = 0.1
    """Under `motions`, a joint whose forces differ more from the frame's is not assessed."""
    finer_mesh: bool | None = None
    """Solve again on a finer mesh, use that result, and report how far the range moved. Left out,
    it is true at the linear level and false at the nonlinear one."""
    time_limit: Annotated[float, Field(gt=0, le=7 * 86400), Measure("s", "30 min")] = 3600.0
    """For each run of the solver."""

    @property
    def checks_mesh(self) -> bool:
        return self.level == "linear" if self.finer_mesh is None else self.finer_mesh

    @property
    def in_time(self) -> bool:
        return self.transient is not None
