"""Writes a result in the form that each file's name asks for."""

from collections.abc import Sequence
from pathlib import Path

from rivetwise.core.errors import InputError
from rivetwise.core.files.outputs import check_output, write_whole
from rivetwise.core.result.json import as_json
from rivetwise.core.result.model import BridgeResult

FORMS = (".pdf", ".html", ".xlsx", ".json")


def check_outputs(paths: Sequence[Path]) -> None:
    """Refuse what can be known to fail, before a long assessment."""
    for path in paths:
        if path.suffix.lower() not in FORMS:
            raise InputError(f"cannot write '{path}': end its name with one of {', '.join(FORMS)}")
        check_output(path)
        if path.suffix.lower() == ".pdf":
            from rivetwise.core.report.pdf import load_weasyprint

            load_weasyprint()


def has_report(paths: Sequence[Path]) -> bool:
    return any(path.suffix.lower() != ".json" for path in paths)


def write_outputs(
    result: BridgeResult, paths: Sequence[Path], *, all_sheets: bool = False
) -> list[str]:
    """Return warnings about the files. Nothing is written until every form has been made."""
    inputs = [file.path for file in result.inputs]
    check_outputs(paths)
    for path in paths:
        check_output(path, inputs)
    contents, warnings = _contents(result, {path.suffix.lower() for path in paths}, all_sheets)
    for path in paths:
        write_whole(path, contents[path.suffix.lower()], inputs)
    return warnings


def _contents(
    result: BridgeResult, forms: set[str], all_sheets: bool
) -> tuple[dict[str, bytes], list[str]]:
    contents, warnings = {}, list[str]()
    if ".json" in forms:
        contents[".json"] = as_json(result)
    if forms & {".html", ".pdf"}:
        from rivetwise.core.report.document import Document

        document = Document(result, all_sheets)
        contents[".html"] = document.html.encode()
        if ".pdf" in forms:
            contents[".pdf"], warnings = document.laid_out
    if ".xlsx" in forms:
        from rivetwise.core.report.workbook import as_workbook

        contents[".xlsx"] = as_workbook(result, all_sheets)
    return contents, warnings
