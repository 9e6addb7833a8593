"""One bridge's share of the work, wherever it runs."""

import hashlib
import tempfile
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import TypedDict

from rivetwise.core.contracts.extras import Resources
from rivetwise.core.contracts.working import Note
from rivetwise.core.engine.assessment import assess_file
from rivetwise.core.engine.plugin_faults import ITS_AUTHOR
from rivetwise.core.errors import InputError, PluginError
from rivetwise.core.files.bridge import is_bridge_file
from rivetwise.core.files.inputs import Inputs, with_unix_line_ends
from rivetwise.core.registry import load_registry, own_version
from rivetwise.core.report.writing import write_outputs
from rivetwise.core.result.model import BridgeResult
from rivetwise.core.stock.summary import Summary, summary_of


@dataclass(frozen=True)
class Job:
    root: Path
    name: str
    """The bridge file, relative to `root`."""
    ruleset: str | None
    pdf: bool
    software: str


class Sources(TypedDict):
    """What an assessment read, relative to the bridge file."""

    files: dict[str, str]
    """Each one's SHA-256."""
    patterns: dict[str, list[str]]
    """What each glob matched."""


@dataclass(frozen=True)
class Done:
    """With no summary and no error, the file is YAML but no bridge file."""

    name: str
    summary: Summary | None = None
    error: str = ""
    sources: Sources | None = None
    """None if the answer may change though no file does, as when a solver is installed."""
    pdf: bytes = field(default=b"", repr=False)


@cache
def software_in_use() -> str:
    """Return a digest of the versions, the installed rulesets and the templates."""
    registry = load_registry()
    digest = hashlib.sha256(f"{own_version()} {sorted(map(str, registry.providers))}".encode())
    for resources in registry.all(Resources):
        for folder in filter(None, (resources.rulesets, resources.templates)):
            for path in sorted(folder.rglob("*")):
                if path.is_file() and "__pycache__" not in path.parts:
                    content = with_unix_line_ends(path, path.read_bytes())
                    digest.update(path.relative_to(folder).as_posix().encode() + content)
    return digest.hexdigest()


def run_job(job: Job) -> Done:
    try:
        return _assessed(job)
    except (InputError, PluginError) as error:
        return Done(job.name, error=str(error).replace(f"{job.root}/", ""))
    except Exception as error:  # One bridge must not cost the others.
        return Done(job.name, error=f"A fault in Rivetwise: {type(error).__name__}: {error}")


def _is_settled(result: BridgeResult) -> bool:
    """A plugin may have failed only for want of memory, or of a solver."""
    failed = (one.message.endswith(ITS_AUTHOR) for d in result.details for one in d.findings)
    return all(loading.calculation for loading in result.loadings.values()) and not any(failed)


def _assessed(job: Job) -> Done:
    if job.software != software_in_use():
        raise PluginError("a worker has other versions of Rivetwise or its plugins than this one")
    path = job.root / job.name
    if not is_bridge_file(path):
        return Done(job.name)
    inputs = Inputs(path.parent)
    assessment = assess_file(path, job.ruleset, inputs)
    result = assessment.result
    sources: Sources = {
        "files": {one.name: one.sha256 for one in inputs if one.role != "installed-ruleset"},
        "patterns": {
            inputs.name_of(pattern): [inputs.name_of(match) for match in matches]
            for pattern, matches in inputs.patterns.items()
        },
    }
    pdf = b""
    if job.pdf:
        with tempfile.TemporaryDirectory() as folder:
            report = Path(folder, "report.pdf")
            warnings = write_outputs(assessment.with_remedies(), [report])
            result = replace(result, notes=[*result.notes, *(Note("warning", w) for w in warnings)])
            pdf = report.read_bytes()
    return Done(
        job.name, summary_of(result), sources=sources if _is_settled(result) else None, pdf=pdf
    )
