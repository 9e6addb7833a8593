"""Runs CalculiX under a time limit, and keeps each result under the hash of its input."""

import hashlib
import os
import re
import shutil
import subprocess
import tempfile
import time
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from rivetwise import NotAssessable
from rivetwise.plugins.frames.joints.deck import Deck
from rivetwise.plugins.frames.joints.layout import Floats
from rivetwise.plugins.frames.joints.processes import running
from rivetwise.plugins.frames.joints.results import Results, read_fields

Progress = Callable[[str], None]

JOB = "job"
LOG = "solver.log"
FIELDS = "fields.npz"
DIVERGED = "diverged"
_STEP_ENDED = re.compile(rb"^(?: +\d+){4} +\S+ +0\.100000E\+01 ", re.MULTILINE)
_GAVE_UP = re.compile(r"increment size smaller than minimum|too many cutbacks|max\. # of incr")


@dataclass(frozen=True)
class Solver:
    program: Path
    folder: Path
    """Holds one folder for each input ever solved."""
    time_limit_s: float
    """For each run."""
    progress: Progress = lambda _: None

    def solve(self, deck: Deck, title: str) -> Results:
        """Return the results of a deck: from the cache, or else from the solver."""
        identity = hashlib.sha256(self.program.read_bytes() + deck.text.encode("ascii")).hexdigest()
        home = self.folder / identity[:20]
        try:
            if (fields := _cached(home)) is None:
                if (home / DIVERGED).exists():
                    raise _failure(title, "did not converge", home)
                fields = self._solve_afresh(deck, title, home)
        except OSError as error:
            raise NotAssessable(f"CalculiX could not run in {self.folder}: {error}") from None
        return Results(fields, home)

    def _solve_afresh(self, deck: Deck, title: str, home: Path) -> dict[str, Floats]:
        """Work in a private folder, so that two runs at once never write to one file."""
        home.mkdir(parents=True, exist_ok=True)
        scratch = Path(tempfile.mkdtemp(prefix="running-", dir=home))
        try:
            (scratch / f"{JOB}.inp").write_text(deck.text, encoding="ascii")
            code = self._run(scratch, title, deck.text.count("*END STEP"))
            if code is None:
                limit = f"{self.time_limit_s:g} s"
                raise _failure(title, f"was stopped at its `time_limit` of {limit}", home)
            fields = _collect(scratch, code, deck.states, title, home)
            np.savez(scratch / FIELDS, allow_pickle=False, **fields)
            return fields
        finally:
            for name in (f"{JOB}.inp", LOG, FIELDS):
                if (scratch / name).exists():
                    (scratch / name).replace(home / name)
            shutil.rmtree(scratch, ignore_errors=True)

    def _run(self, scratch: Path, title: str, steps: int) -> int | None:
        """Return the solver's exit code, or None if its time ran out."""
        deadline = time.monotonic() + self.time_limit_s
        # A second thread gains little, and makes results differ from run to run.
        environment = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
        with (
            (scratch / LOG).open("wb") as log,
            running(
                [self.program, "-i", JOB],
                cwd=scratch,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
            ) as process,
        ):
            shown = 0
            while (left := deadline - time.monotonic()) > 0:
                if (step := min(_steps_done(scratch) + 1, steps)) > shown:
                    self.progress(f"{title}: step {step} of {steps}" if steps > 1 else title)
                    shown = step
                try:
                    return process.wait(min(left, 1.0))
                except subprocess.TimeoutExpired:
                    continue
            return None


def _steps_done(scratch: Path) -> int:
    """The log is buffered, but the status file gets a row as each increment ends."""
    try:
        return len(_STEP_ENDED.findall((scratch / f"{JOB}.sta").read_bytes()))
    except FileNotFoundError:  # It may be gone for a moment, even after it was seen.
        return 0


def _cached(home: Path) -> dict[str, Floats] | None:
    try:
        with np.load(home / FIELDS, allow_pickle=False) as stored:
            return dict(stored)
    except (FileNotFoundError, ValueError, EOFError, zipfile.BadZipFile):
        return None


def _collect(scratch: Path, code: int, states: int, title: str, home: Path) -> dict[str, Floats]:
    """Return the results if they are whole. CalculiX can exit with 0 after an error."""
    log = (scratch / LOG).read_text(encoding="ascii", errors="replace")
    if _GAVE_UP.search(log):
        (home / DIVERGED).touch()
        raise _failure(title, "did not converge", home)
    if error := re.search(r"\*ERROR(.*)", log):
        raise _failure(title, f"stopped with an error ({error[1].strip(' :')})", home)
    if code != 0 or "Job finished" not in log:
        raise _failure(title, f"stopped early, with exit code {code}", home)
    try:
        fields = read_fields(scratch / f"{JOB}.frd", scratch / f"{JOB}.dat")
    except (ValueError, FileNotFoundError):
        raise _failure(title, "wrote results that cannot be read", home) from None
    whole = all(len(fields.get(name, ())) == states for name in ("DISP", "FORC", "STRESS"))
    if not whole or not all(np.isfinite(values).all() for values in fields.values()):
        raise _failure(title, "left results out", home)
    return fields


def _failure(title: str, what: str, home: Path) -> NotAssessable:
    return NotAssessable(f"{title}: CalculiX {what}. Its log is {home / LOG}")
