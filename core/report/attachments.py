"""The files that a PDF carries, so that it can be run again."""

import hashlib
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePosixPath
from typing import Any, Literal, NamedTuple

import yaml
from pydantic import BaseModel, Field

from rivetwise.core.errors import InputError
from rivetwise.core.files.inputs import InputFile, Role
from rivetwise.core.result.json import as_json
from rivetwise.core.result.model import BridgeResult

RESULT, RULESET, MANIFEST = "result.json", "resolved-ruleset.yaml", "manifest.json"
LARGEST_ATTACHED = 5_000_000
ALL_ATTACHED = 20_000_000
"""Bytes of records and tables. Past these, a file is named by its hash alone."""
MOST_INPUTS = 100_000


class ListedInput(BaseModel):
    name: str = Field(min_length=1, max_length=1000)
    role: Role
    sha256: str = Field(pattern="^[0-9a-f]{64}$")
    size: int = Field(ge=0)
    attachment: str | None


class Manifest(BaseModel):
    """How the report was asked for, and where each of its inputs is."""

    format: Literal[1]
    version: str = Field(max_length=100)
    ruleset: str | None = Field(max_length=1000)
    """The ruleset that was chosen in place of the bridge file's own."""
    all_sheets: bool
    inputs: list[ListedInput] = Field(max_length=MOST_INPUTS)


class Attachment(NamedTuple):
    name: str
    content: bytes
    description: str
    relationship: Literal["Source", "Data", "Supplement"]


@dataclass(frozen=True)
class Attachments:
    result: BridgeResult
    all_sheets: bool

    @cached_property
    def _names(self) -> dict[InputFile, str]:
        """The smallest go first, so that one long record doesn't crowd out a table."""
        room, kept = ALL_ATTACHED, set()
        for file in sorted(self.result.inputs, key=lambda file: file.size):
            if file.role in ("bridge", "ruleset"):
                kept.add(file)
            elif file.role == "data" and file.size <= min(room, LARGEST_ATTACHED):
                kept.add(file)
                room -= file.size
        attached = [file for file in self.result.inputs if file in kept]
        digits = len(str(len(attached)))
        return {
            file: f"input-{number:0{digits}}-{_safe(file.name)}"
            for number, file in enumerate(attached, 1)
        }

    def kept(self, file: InputFile) -> str:
        if file in self._names:
            return "Attached"
        return "Installed" if file.role == "installed-ruleset" else "By hash only"

    def files(self) -> list[Attachment]:
        """Return them in the order of their names, in which a PDF must list them."""
        return [
            *(
                Attachment(name, content_of(file), f"The input {file.name}", "Source")
                for file, name in self._names.items()
            ),
            Attachment(MANIFEST, self._manifest(), "The list of inputs", "Supplement"),
            Attachment(
                RULESET, resolved_ruleset(self.result), "The ruleset, all in one", "Supplement"
            ),
            Attachment(RESULT, as_json(self.result), "The result", "Data"),
        ]

    def _manifest(self) -> bytes:
        inputs = [
            ListedInput(
                name=file.name,
                role=file.role,
                sha256=file.sha256,
                size=file.size,
                attachment=self._names.get(file),
            )
            for file in self.result.inputs
        ]
        manifest = Manifest(
            format=1,
            version=self.result.versions.rivetwise,
            ruleset=self.result.ruleset.chosen,
            all_sheets=self.all_sheets,
            inputs=inputs,
        )
        return manifest.model_dump_json(indent=1).encode()


def resolved_ruleset(result: BridgeResult) -> bytes:
    typed = _as_typed(result.ruleset.resolved)
    return yaml.safe_dump(typed, allow_unicode=True, sort_keys=False).encode()


def content_of(file: InputFile) -> bytes:
    """Return an input as it was when it was assessed."""
    if file.content is not None:
        return file.content
    try:
        with file.path.open("rb") as source:
            content = source.read(file.size + 1)
    except OSError as error:
        raise InputError(f"cannot read '{file.path}' for the report: {error.strerror}") from error
    if hashlib.sha256(content).hexdigest() != file.sha256:
        raise InputError(f"'{file.path}' has changed since it was assessed; assess it again")
    return content


def _safe(name: str) -> str:
    return re.sub(r"[^A-Za-z0-9._-]+", "_", PurePosixPath(name).name)[-80:]


def _as_typed(data: Any) -> Any:
    if isinstance(data, dict):
        return {str(key): _as_typed(value) for key, value in data.items()}
    if isinstance(data, list):
        return [_as_typed(item) for item in data]
    return str(data) if isinstance(data, str) else data
