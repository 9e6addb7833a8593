"""One list of all that the signer must know, and that changes no status."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rivetwise.core.contracts.working import NOTE_KINDS, Note, NoteKind
from rivetwise.core.report.phrases import sentence, shortened
from rivetwise.core.report.printer import Printer
from rivetwise.core.result.model import BridgeResult

MOST_VARIANTS = 8
KINDS: dict[NoteKind, tuple[str, str]] = {
    "warning": ("Warning", "Warnings"),
    "departure": ("Departure", "Departures from the ruleset"),
    "assumption": ("Assumption", "Assumptions"),
    "estimate": ("Estimate", "Estimates"),
    "unchecked": ("Unchecked value", "Unchecked values"),
    "unused": ("Unused", "Stated but not used"),
    "note": ("Note", "Notes"),
}
"""What one is called, and the heading of all."""


@dataclass(frozen=True)
class Entry:
    kind: NoteKind
    text: str
    subjects: Sequence[str]


def entries(result: BridgeResult, printer: Printer) -> list[Entry]:
    """Return each note once, with all that it applies to."""
    subjects: dict[Note, dict[str, None]] = {}
    for subject, note in _notes(result):
        subjects.setdefault(note, {})[subject] = None
    found = [Entry(kind, printer.prose(text), list(to)) for (kind, text), to in subjects.items()]
    found += _unchecked(result, printer)
    return sorted(found, key=lambda entry: NOTE_KINDS.index(entry.kind))


def _notes(result: BridgeResult) -> Iterator[tuple[str, Note]]:
    yield from (("The assessment", note) for note in result.notes)
    for key, held in result.entries.items():
        yield from ((f"{key}.{one.id}", note) for one in held.values() for note in one.notes)
    members = {detail.loading: detail.id for detail in result.details if detail.member}
    loadings: dict[Note, list[str]] = {}
    for name, loading in result.loadings.items():
        if name in members:
            yield from ((members[name], note) for note in loading.notes)
            continue
        for note in dict.fromkeys(loading.notes):
            loadings.setdefault(note, []).append(name)
    for note, (first, *others) in loadings.items():
        yield f"Loading{'s' * bool(others)} {first}", note
        yield from ((name, note) for name in others)
    for detail in result.details:
        yield from ((detail.id, note) for note in detail.all_notes())


def _unchecked(result: BridgeResult, printer: Printer) -> Iterator[Entry]:
    for name, each in result.ruleset.parameters.items():
        if each.used and not each.checked:
            value = shortened(printer.plain(each.value), 100)
            said = (f"{name} = {value}", each.clause, each.known and f"Known: {each.known}")
            text = " ".join(sentence(part) for part in said if part)
            yield Entry("unchecked", text, ["The ruleset"])


def condensed(found: Sequence[Entry]) -> list[Entry]:
    """Join the many notes that differ only in their numbers. A departure always stands alone."""
    alike: dict[tuple[str, str], list[Entry]] = {}
    for entry in found:
        pattern = entry.text if entry.kind == "departure" else re.sub(r"\d[\d.]*", "", entry.text)
        alike.setdefault((entry.kind, pattern), []).append(entry)
    return [entry for variants in alike.values() for entry in _joined(variants)]


def _joined(variants: list[Entry]) -> list[Entry]:
    if len(variants) <= MOST_VARIANTS:
        return variants
    first = variants[0]
    subjects = dict.fromkeys(subject for entry in variants for subject in entry.subjects)
    aside = f"The numbers are those of {first.subjects[0]}; the attached result has each one's own."
    return [Entry(first.kind, f"{first.text} ({aside})", list(subjects))]
