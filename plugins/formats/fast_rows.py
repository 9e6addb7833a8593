"""The quick way through a chunk of a long table, for `Source.numbers`."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
import polars as pl

from rivetwise.core.contracts.cells import Cell
from rivetwise.core.contracts.tables import NumberRows
from rivetwise.core.tables.text_file import TextChunk
from rivetwise.plugins.formats.cells import trimmed
from rivetwise.plugins.formats.grid import GridSource


def plain_rows(
    chunk: TextChunk,
    source: GridSource,
    separator: str,
    columns: Sequence[int],
    only: Mapping[int, Callable[[Cell], bool]],
) -> NumberRows | None:
    """Return None unless each line is one row, whose numbers can be read in only one way."""
    above = max(source.header.first_line - chunk.first_line, 0)
    data, height = chunk.data.split(b"\n", above)[-1], chunk.lines - above
    if not data or data.count(separator.encode()) != (len(source.columns) - 1) * height:
        return None
    number, comma = pl.Float64 if source.decimal else pl.Int64, source.decimal == ","
    schema = {str(i): number if i in columns else pl.String for i in range(len(source.columns))}
    try:
        frame = pl.read_csv(
            data, has_header=False, separator=separator, schema=schema, decimal_comma=comma
        )
    except pl.exceptions.PolarsError:
        return None
    if frame.height != height or (comma and _has_points(data, separator, columns)):
        return None
    numbers = {index: frame[:, index].cast(pl.Float64).to_numpy() for index in columns}
    if np.isnan(list(numbers.values())).all(axis=0).any():
        return None
    keep = np.ones(height, dtype=bool)
    for index, test in only.items():
        texts = frame[:, index].cast(pl.String).fill_null("")
        keep &= texts.is_in([text for text in texts.unique() if test(trimmed(text))]).to_numpy()
    lines = chunk.first_line + above + np.flatnonzero(keep)
    return NumberRows(lines, {index: column[keep] for index, column in numbers.items()})


def _has_points(data: bytes, separator: str, columns: Sequence[int]) -> bool:
    """Polars would read 1.520 as one and a half, where its point marks the thousands."""
    if b"." not in data:
        return False
    texts = pl.read_csv(data, has_header=False, separator=separator, infer_schema=False)
    return any(texts[:, index].str.contains(".", literal=True).any() for index in columns)
