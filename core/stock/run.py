"""Finds the bridge files, has those assessed that need it, and writes the register."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from rivetwise.core.errors import InputError
from rivetwise.core.files.inputs import Inputs
from rivetwise.core.files.outputs import check_output, write_whole
from rivetwise.core.registry import load_registry
from rivetwise.core.rules.resolve import resolve_ruleset
from rivetwise.core.stock.forms import FORMS
from rivetwise.core.stock.job import Done, Job, software_in_use
from rivetwise.core.stock.journal import Journal, report_name
from rivetwise.core.stock.register import Register, Stock, register_of
from rivetwise.core.text import printable

Runner = Callable[[Sequence[Job]], Iterable[Done]]


@dataclass(frozen=True)
class Request:
    folder: Path
    out: Path
    ruleset: str | None
    pdf: bool
    today: date


def assess_stock(request: Request, runner: Runner) -> tuple[Register, int]:
    """Return the register, and the number of bridges whose earlier result still held."""
    stock = Stock({}, {}, {}, [])
    jobs = {job.name: job for job in _jobs(request, stock)}
    _prepare(request.out)
    journal = Journal(request.out)
    for name, job in jobs.items():
        if summary := journal.still_true(job):
            stock.summaries[name] = summary
            if journal.has_report(name):
                stock.reports[name] = report_name(name)
    unchanged = len(stock.summaries)
    waiting = [job for name, job in jobs.items() if name not in stock.summaries]
    for done in runner(waiting) if waiting else ():
        journal.add(jobs[done.name], _entered(done, stock, request.out))
    journal.keep_only(jobs)
    if not stock.summaries and not stock.errors:
        raise InputError(f"there is no bridge file under '{request.folder}'")
    register = register_of(stock, request.today)
    contents = {name: form(register) for name, form in FORMS.items()}
    read = [request.folder / name for name in journal.files_read() if name.endswith(tuple(FORMS))]
    for name in contents:
        check_output(request.out / name, read)
    for name, content in contents.items():
        write_whole(request.out / name, content)
    return register, unchanged


def _entered(done: Done, stock: Stock, out: Path) -> Done:
    if done.pdf:
        try:
            write_whole(out / report_name(done.name), done.pdf)
            stock.reports[done.name] = report_name(done.name)
        except InputError as error:
            done = Done(done.name, error=str(error))
    if done.summary:
        stock.summaries[done.name] = done.summary
    elif done.error:
        stock.errors[done.name] = printable(done.error)
    else:
        stock.other_files.append(done.name)
    return done


def _prepare(out: Path) -> None:
    try:
        out.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder '{out}': {error.strerror}") from error
    for name in FORMS:
        check_output(out / name)


def _jobs(request: Request, stock: Stock) -> Iterator[Job]:
    if not request.folder.is_dir():
        raise InputError(f"there is no folder '{request.folder}'")
    root, ruleset, registry = request.folder.resolve(), request.ruleset, load_registry()
    if ruleset is not None:
        resolve_ruleset(ruleset, registry, Inputs(root))  # A mistake in it is one error, not many.
        ruleset = ruleset if ruleset in registry.rulesets else str(Path(ruleset).resolve())
    for name in sorted(_yaml_files(root, stock)):
        if printable(name) == name:
            yield Job(root, name, ruleset, request.pdf, software_in_use())
        else:
            stock.errors[printable(name)] = "Its name is not printable text; rename it."


def _yaml_files(root: Path, stock: Stock) -> Iterator[str]:
    def unreadable(error: OSError) -> None:
        name = printable(Path(os.path.relpath(error.filename, root)).as_posix())
        link = "It is a link that cannot be followed" if os.path.islink(error.filename) else ""  # noqa: PTH114 - it never raises
        stock.errors[name] = f"{link or 'Unreadable'}: {error.strerror}."

    visited = set()
    for folder, folders, files in os.walk(root, onerror=unreadable, followlinks=True):
        if (real := Path(folder).resolve()) in visited:
            folders.clear()
            continue
        visited.add(real)
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for path in (Path(folder, name) for name in files if not name.startswith(".")):
            try:
                path.stat()  # A folder that cannot be reached is listed among the files.
            except OSError as error:
                unreadable(error)
            else:
                if path.suffix.lower() in (".yaml", ".yml"):
                    yield path.relative_to(root).as_posix()
