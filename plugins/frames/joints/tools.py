"""Finds the programs that a submodel needs, or says what to install."""

import importlib
import os
import shutil
import sys
from pathlib import Path
from typing import Any

from rivetwise import NotAssessable

SOLVER_VARIABLE = "RIVETWISE_CCX"


def import_extra(name: str) -> Any:
    """Import gmsh or meshio."""
    try:
        return importlib.import_module(name)
    except ImportError:
        raise NotAssessable(
            f'A submodel needs {name}. Install it with: pip install "rivetwise[fe]"'
        ) from None
    except OSError as error:
        raise NotAssessable(
            f"{name} cannot load a system library ({error}). On Debian: apt install libglu1-mesa "
            "libgl1 libxrender1 libxcursor1 libxft2 libxinerama1 libgomp1"
        ) from None


def show_progress(subject: str, text: str) -> None:
    print(f"{subject}: {text}", file=sys.stderr, flush=True)


def find_solver() -> Path:
    """Return CalculiX. No file can choose it, since bridge files and rulesets come from others."""
    chosen = os.environ.get(SOLVER_VARIABLE)
    if found := shutil.which(chosen or "ccx"):
        return Path(found).absolute()
    if chosen:
        raise NotAssessable(f"{SOLVER_VARIABLE} is '{chosen}', which is not a program.")
    raise NotAssessable(
        "A submodel needs the solver CalculiX, and `ccx` is not on PATH. Install it (on Debian: "
        f"apt install calculix-ccx), or set {SOLVER_VARIABLE} to its path."
    )
