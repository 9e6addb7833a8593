"""What a ruleset and a bridge file say about the report."""

from pathlib import Path
from typing import Annotated

from pydantic import Field, StringConstraints, model_validator

from rivetwise.core.contracts.bridge import Name
from rivetwise.core.fields import Date, Declaration, File

Heading = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=60)]
Paragraph = Annotated[str, StringConstraints(strip_whitespace=True, max_length=600)]


class Wording(Declaration):
    """The words that an owner may change. Those of a verdict are not among them."""

    contents: Heading = "Contents"
    summary: Heading = "Summary"
    details: Heading = "Details and their inspections"
    actions: Heading = "All actions"
    assumptions: Heading = "Register of assumptions"
    loadings: Heading = "Loadings"
    model: Heading = "Sections, traffic and frames"
    sheets: Heading = "Detail sheets"
    basis: Heading = "Basis of the assessment"
    field_sheet: Heading = "Field sheet"
    statement: Paragraph = ""
    """What those who sign declare. It stands above their names."""
    introduction: str = ""
    """Paragraphs that follow the contents, parted by empty lines."""
    footer: Annotated[str, StringConstraints(max_length=80)] = ""
    """A line at the foot of each page, such as a document's number."""
    field_instructions: Paragraph = ""
    """What the inspector must also know, such as how to get access."""


class ReportSettings(Declaration):
    """A ruleset's `report`."""

    title: Name = "Assessment of riveted details"
    organisation: Name | None = None
    """Who issues the report."""
    logo: File | None = None
    """A PNG, JPEG or SVG picture for the cover."""
    roles: tuple[Heading, ...] = Field(
        ("prepared", "checked", "approved"), min_length=1, max_length=6
    )
    """Who signs. The report is a draft until the bridge file's `sign_off` names each."""
    wording: Wording = Field(default_factory=Wording)
    template: File | None = None
    """A Jinja template that extends `report.html`."""

    @property
    def files(self) -> list[Path]:
        return [path for path in (self.logo, self.template) if path]


class Signatory(Declaration):
    """An entry of a bridge file's `sign_off`: a name alone, or a name and a date."""

    name: Name
    date: Date | None = None

    @model_validator(mode="before")
    @classmethod
    def _name_alone(cls, given: object) -> object:
        return {"name": given} if isinstance(given, str) else given
