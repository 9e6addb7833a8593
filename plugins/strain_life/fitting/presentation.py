"""Fits a file, and presents the fit as a material block and a picture."""

import io
import json
import sys
import textwrap
from collections.abc import Sequence
from itertools import cycle
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from rivetwise import Declaration, InputError, Material, Plot, Table
from rivetwise.core.files.command_context import CommandContext
from rivetwise.core.text import printable
from rivetwise.mechanics import OutOfRange
from rivetwise.plugins.strain_life.fitting.columns import Hints, Readings
from rivetwise.plugins.strain_life.fitting.fitted import Fitted
from rivetwise.plugins.strain_life.fitting.lives import fit_lives
from rivetwise.plugins.strain_life.fitting.stress_strain import fit_curve

PICTURES = (".png", ".svg", ".pdf")
STRESSES = ("k", "sigma_f")
WIDTH = 96


def fit_and_show(
    file: Path, hints: Hints, *, name: str, base: str | None, plot: Path | None, as_json: bool
) -> None:
    plot = plot or (None if as_json else Path(f"{file.stem}-fit.png"))
    context = CommandContext()
    table = context.table(file, hints.sheet)
    if plot:
        context.check_output(plot, PICTURES)
    if base is not None:
        context.record(Material, base)
    fitted = fit_table(table, file.name, hints)
    block = _block(fitted, printable(file.name), base)
    if plot:
        context.write(plot, _picture(fitted.plots, plot.suffix[1:].lower()))
    if as_json:
        print(json.dumps({"materials": {name: block}, "notes": fitted.notes}, indent=2))
        return
    notes = list(fitted.notes)
    if base is None and "strain_life" not in block:
        notes.append("Strain life also needs strain_life: give it, or a base that estimates it.")
    text = _comments(notes) + _as_yaml(name, block)
    encoding = sys.stdout.encoding or "utf-8"
    print(text.encode(encoding, "replace").decode(encoding), end="", flush=True)
    print(printable(f"Wrote {plot}"), file=sys.stderr)


def fit_table(table: Table, file: str, hints: Hints) -> Fitted:
    """A table with lives holds strain-life tests; any other is one curve."""
    readings = Readings(table, hints)
    try:
        lives = readings.find("reversals"), readings.find("cycles")
        is_curve = lives == (None, None) or (readings.measured("stress") < 0).sum() > 1
        readings = Readings(table, hints)  # afresh, since that reading left its notes
        with np.errstate(all="ignore"):
            return fit_curve(readings) if is_curve else fit_lives(readings)
    except InputError as error:
        raise error.about("", file) from None
    except OutOfRange as error:
        raise InputError(str(error), where=file) from None


def _block(fitted: Fitted, file: str, base: str | None) -> dict[str, Any]:
    """Every stress has its unit, so that the block means the same under `units: us`."""
    block: dict[str, Any] = {"base": base} if base else {}
    block["source"] = f"Fitted to {fitted.test} in {file}"
    for key, given in fitted.properties.items():
        if isinstance(given, Declaration):
            block[key] = {name: _written(value, name in STRESSES) for name, value in given}
        else:
            block[key] = _written(given, True)
    return block | {"assumptions": dict(fitted.assumptions)}


def _written(number: float, is_stress: bool) -> str | float:
    rounded = float(f"{number:.4g}")
    return f"{rounded:g} MPa" if is_stress else rounded


def _comments(notes: Sequence[str]) -> str:
    lines = [line for note in notes for line in textwrap.wrap(printable(note), WIDTH)]
    return "".join(f"# {line}\n" for line in "\n".join(lines).splitlines())


def _as_yaml(name: str, block: dict[str, Any]) -> str:
    return yaml.safe_dump({"materials": {name: block}}, sort_keys=False, width=WIDTH)


def _picture(plots: Sequence[Plot], kind: str) -> bytes:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(10, 4.2), layout="constrained")
    for axes, plot in zip(figure.subplots(1, len(plots)), plots, strict=True):
        symbols, dashes = cycle("os^>"), cycle(("-", "--", ":"))
        for series in plot.series:
            look: dict[str, Any] = {"ls": "none", "marker": next(symbols), "fillstyle": "none"}
            if series.style == "line":
                look = {"ls": next(dashes)}
            axes.plot(series.x, series.y, label=series.label, markersize=4.5, **look)
        for letter, axis in (("x", plot.x), ("y", plot.y)):
            label = f"{axis.label} [{axis.unit}]" if axis.unit else axis.label
            axes.set(**{f"{letter}label": label, f"{letter}scale": "log" if axis.log else "linear"})
        axes.set_title(plot.title)
        axes.grid(color="0.9")
        axes.legend(loc="lower left" if plot.x.log else "lower right", fontsize="small")
    picture = io.BytesIO()
    figure.savefig(picture, format=kind, dpi=150)
    return picture.getvalue()
