"""Prints a count in the terminal, and writes the files of `rivetwise count -o`."""

import csv
import io
import math
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from rivetwise.core.digits import figures
from rivetwise.core.files.command_context import CommandContext
from rivetwise.core.text import printable
from rivetwise.plugins.records.summary import Summary
from rivetwise.plugins.records.timing import spelt_duration

BAR_WIDTH = 30
SUFFIXES = (".csv", ".json", ".png", ".svg", ".pdf")


def show(summary: Summary, outputs: Sequence[Path], *, as_json: bool) -> None:
    if as_json:
        print(summary.as_json())
    else:
        written = [f"Wrote {path}" for path in outputs]
        parts = ([summary.title], list(_values(summary)), list(_histogram(summary)), written)
        text = "\n\n".join("\n".join(part) for part in parts if part)
        print(printable(text), flush=True)
    for note in summary.notes:
        print(printable(f"{note.kind.capitalize()}: {note.text}"), file=sys.stderr)


def _values(summary: Summary) -> Iterator[str]:
    values = {name: float(value.value) for name, value in summary.values.items()}
    unit = summary.unit or "(the file gives no unit)"
    rows = {
        "Samples": f"{summary.samples:,}",
        "Missing": f"{summary.missing:,}",
        "Time covered": spelt_duration(summary.seconds) if summary.seconds else "not known",
        "Cycles": f"{values['cycles']:,.12g}",
        "Largest range": f"{figures(values['max_range'], 4)} {unit}",
        "Equivalent range": f"{figures(values['equivalent_range'], 4)} {summary.unit}".strip()
        + " (cubic mean)",
    }
    return (f"  {label:<18}{text}" for label, text in rows.items())


def _histogram(summary: Summary) -> Iterator[str]:
    """The bars are logarithmic, since small cycles outnumber the large ones that do the damage."""
    if not (bars := summary.histogram()):
        return
    tallest = math.log1p(2 * max(bar.cycles for bar in bars))
    heading = f"Range [{summary.unit}]" if summary.unit else "Range"
    yield f"  {heading:>20}  {'Cycles':>12}  {'(log scale)':<{BAR_WIDTH}}  Share of n × range³"
    for bar in bars:
        span = f"{figures(bar.low)} to {figures(bar.high)}"
        drawn = "#" * math.ceil(BAR_WIDTH * math.log1p(2 * bar.cycles) / tallest)
        yield f"  {span:>20}  {bar.cycles:>12,.12g}  {drawn:<{BAR_WIDTH}}  {100 * bar.share:5.1f} %"


def write_outputs(summary: Summary, outputs: Sequence[Path], context: CommandContext) -> None:
    contents = [_content(summary, path.suffix.lower()) for path in outputs]
    for path, content in zip(outputs, contents, strict=True):
        context.write(path, content)


def _content(summary: Summary, suffix: str) -> bytes:
    if suffix == ".json":
        return f"{summary.as_json()}\n".encode()
    return _spectrum(summary) if suffix == ".csv" else _plot(summary, suffix[1:])


def _spectrum(summary: Summary) -> bytes:
    """A bare heading would be read as MPa, and means from no stated zero as true ones."""
    unit, cycles = summary.unit or "unknown unit", summary.cycles
    rows: dict[tuple[str, str], float] = {}
    for size, mean, count in zip(cycles.ranges, cycles.means, cycles.counts, strict=True):
        key = f"{size:.10g}", f"{mean:.10g}" if summary.knows_means else ""
        rows[key] = rows.get(key, 0) + count
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow((f"Range [{unit}]", "Cycles", f"Mean [{unit}]"))
    writer.writerows((size, f"{count:.15g}", mean) for (size, mean), count in rows.items())
    # Excel needs the mark to show µ, and only then.
    return text.getvalue().encode("ascii" if unit.isascii() else "utf-8-sig")


def _plot(summary: Summary, kind: str) -> bytes:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 3.8), layout="constrained")
    exceeded, shares = figure.subplots(1, 2, sharey=True)
    figure.suptitle(summary.title, parse_math=False)
    exceeded.set_ylabel(f"Range [{summary.unit}]" if summary.unit else "Range", parse_math=False)
    exceeded.set(xlabel="Cycles of this range or more", xscale="log")
    shares.set_xlabel("Share of Σ n × range³ [%]")
    if bars := summary.histogram():
        ranges, counts = summary.cycles.ranges, summary.cycles.counts
        reached = np.concatenate(([0.3], counts.cumsum()))
        exceeded.step(reached, np.concatenate((ranges[:1], ranges)), color="black", where="pre")
        lows, percents = [bar.low for bar in bars], [100 * bar.share for bar in bars]
        shares.barh(lows, percents, bars[0].high, align="edge", color="0.75", edgecolor="black")
        exceeded.set(xlim=(0.3, None), ylim=(0, None))
    for axes in (exceeded, shares):
        axes.grid(color="0.9")
        axes.set_axisbelow(True)
    picture = io.BytesIO()
    figure.savefig(picture, format=kind, dpi=150)
    return picture.getvalue()
