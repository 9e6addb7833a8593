"""The command `rivetwise`."""

import errno
import gc
import io
import os
import sys
import traceback
from collections.abc import Callable
from typing import Annotated

import typer

from rivetwise.core.cli.assess import assess
from rivetwise.core.cli.check import check
from rivetwise.core.cli.compare import compare
from rivetwise.core.cli.init import init
from rivetwise.core.cli.installed import list_installed, show
from rivetwise.core.cli.schema import schema
from rivetwise.core.cli.stock import stock
from rivetwise.core.cli.verify import verify
from rivetwise.core.contracts.extras import Command
from rivetwise.core.errors import InputError, NotAssessable, PluginError
from rivetwise.core.registry import load_registry, own_version
from rivetwise.core.text import printable

BAD_INPUT = 2
OWN_FAULT = 3

BUILT_IN_COMMANDS: dict[str, Callable[..., None]] = {
    "assess": assess,
    "init": init,
    "check": check,
    "compare": compare,
    "list": list_installed,
    "show": show,
    "verify": verify,
    "stock": stock,
    "schema": schema,
}


def _print_version(asked: bool) -> None:
    if asked:
        print(f"rivetwise {own_version()}")
        raise typer.Exit


def _options(
    _: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    """Says what is safe in an old riveted steel bridge, for how long, and when to inspect."""


def application() -> typer.Typer:
    app = typer.Typer(
        name="rivetwise",
        callback=_options,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    for name, function in BUILT_IN_COMMANDS.items():
        app.command(name)(function)
    registry = load_registry(Command)
    for command in registry.all(Command):
        if command.name in BUILT_IN_COMMANDS:
            raise PluginError(f"{registry.provider_of(command)} redefines '{command.name}'")
        app.command(command.name, short_help=command.summary)(command.run)
    return app


def _drop_output() -> None:
    """Or Python would try to write what is left, on its way out."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _run() -> None:
    try:
        try:
            application()()
        finally:
            if sys.stdout:
                sys.stdout.flush()
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise
        _drop_output()
        what = f"'{error.filename}'" if error.filename else "the output"
        message = f"cannot write {what} whole: {error.strerror}. Make room, and run it again"
        raise InputError(message) from None


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    # A result is many small objects that all stay alive, and collecting often only revisits them.
    gc.set_threshold(100_000)
    try:
        _run()
    except (InputError, NotAssessable, PluginError) as error:
        print(printable(str(error)), file=sys.stderr)
        sys.exit(BAD_INPUT)
    except BrokenPipeError:
        _drop_output()
    except Exception:  # Exit 1 is the verdict of --strict, and must not also mean a crash.
        traceback.print_exc()
        print("This is a fault in Rivetwise or a plugin. Please report it.", file=sys.stderr)
        sys.exit(OWN_FAULT)
    finally:
        gc.freeze()  # Or Python walks every object, several times, on its way out.
