"""The quick way through a chunk of text whose rows are all alike.

It gives the same numbers as the reading row by row, or it gives up and leaves the chunk to that.
"""

from collections.abc import Callable, Sequence

import numpy as np
import polars as pl

from rivetwise import Array, Block, Cell, TextChunk
from rivetwise.plugins.formats.cells import trimmed
from rivetwise.plugins.formats.channel import ChannelReader
from rivetwise.plugins.formats.dialect import SPACES
from rivetwise.plugins.formats.numbers import BadCell, NumberReader
from rivetwise.plugins.formats.timestamps import StampReader

_AROUND_SECONDS = (
    r"^(?<before>[^:]*:[0-9]{2}:)(?<seconds>[0-9]{2}(?:[.,][0-9]+)?)(?<after>|[ A-Za-z+-].*)$"
)


def plain_block(chunk: TextChunk, reader: ChannelReader, separator: str) -> Block | None:
    if not separator.isascii():
        return None
    data = _single_spaced(chunk.data) if separator == SPACES else chunk.data
    mark = separator.encode()
    width = _mean_width(data, mark, chunk.lines, len(reader.source.columns))
    wanted = [reader.column, *reader.time_columns]
    if width <= max(wanted) or (separator == SPACES and width != len(reader.source.columns)):
        return None
    try:
        frame = _frame(data, separator, width, reader)
        # No row is too long unless another is too short, and that one has no last cell.
        all_full = str(width - 1) in frame.columns and not frame[str(width - 1)].has_nulls()
        if frame.height != chunk.lines or not (all_full or _is_even(data, mark, width)):
            return None
        return _block(frame, reader, chunk.progress, lambda at: _texts(data, separator, width, at))
    except (pl.exceptions.PolarsError, BadCell):
        return None


def _single_spaced(data: bytes) -> bytes:
    data = data.replace(b"\t", b" ")
    while b"  " in data:
        data = data.replace(b"  ", b" ")
    return data.replace(b"\n ", b"\n").replace(b" \n", b"\n").removeprefix(b" ")


def _mean_width(data: bytes, separator: bytes, lines: int, columns: int) -> int:
    """Return the cells in the first row, or 0 if that is not the mean, or rows spill over."""
    width = data.count(separator, 0, data.index(b"\n")) + 1
    separators = np.count_nonzero(np.frombuffer(data, np.uint8) == ord(separator))
    spills = width > columns and data.count(separator * (width - columns) + b"\n") != lines
    return width if separators == (width - 1) * lines and not spills else 0


def _is_even(data: bytes, separator: bytes, width: int) -> bool:
    """Polars doesn't check that each row has as many cells as the first."""
    codes = np.frombuffer(data, np.uint8)
    marks = np.flatnonzero((codes == ord(separator)) | (codes == ord("\n")))
    return bool((codes.take(marks[width - 1 :: width]) == ord("\n")).all())


def _frame(data: bytes, separator: str, width: int, reader: ChannelReader) -> pl.DataFrame:
    """Return the wanted columns as numbers if they are nothing else, and otherwise as text."""
    numeric = {reader.column: reader.numbers}
    if reader.time_columns and not reader.stamps:
        numeric[reader.time_columns[0]] = reader.time_numbers
    comma = any(numbers.mark == "," for numbers in numeric.values())

    def read(types: dict[int, pl.DataType]) -> pl.DataFrame:
        schema = {str(index): types.get(index, pl.String()) for index in range(width)}
        return (
            pl.scan_csv(
                data,
                has_header=False,
                separator=separator,
                schema=schema,
                decimal_comma=comma and bool(types),
            )
            .select(str(index) for index in (reader.column, *reader.time_columns))
            .collect()
        )

    if comma and b"." in data:
        return read({})
    try:
        return read({index: _type_for(numbers) for index, numbers in numeric.items()})
    except pl.exceptions.PolarsError:
        return read({})


def _texts(data: bytes, separator: str, width: int, column: int) -> pl.Series:
    schema = {str(index): pl.String() for index in range(width)}
    frame = pl.scan_csv(data, has_header=False, separator=separator, schema=schema)
    return frame.select(str(column)).collect().to_series().fill_null("")


def _type_for(numbers: NumberReader) -> pl.DataType:
    """Until the decimal mark is known, only whole numbers are beyond doubt."""
    return pl.Float64() if numbers.mark else pl.Int64()


def _block(
    frame: pl.DataFrame, reader: ChannelReader, progress: float, texts: Callable[[int], pl.Series]
) -> Block | None:
    cells, *time_cells = frame.get_columns()
    kept = None
    if len(reader.source.columns) > 1 and (empty := _empty(cells)).any():
        if not time_cells:
            return None
        kept = ~(empty & _empty(time_cells[0]))
        cells, *time_cells = frame.filter(kept).get_columns()
    values, times = _numbers(cells, reader.numbers), None
    if reader.stamps:
        times = _stamps(time_cells, reader.stamps)
    elif time_cells:
        times = _numbers(time_cells[0], reader.time_numbers)

    def labels_at(index: int, places: Sequence[int] | None) -> list[Cell]:
        labels = texts(index) if kept is None else texts(index).filter(kept)
        return (labels.gather(list(places)) if places else labels.unique()).to_list()

    return reader.block(values, times, progress, labels_at)


def _empty(cells: pl.Series) -> pl.Series:
    if cells.dtype == pl.String:
        return cells.str.strip_chars().fill_null("") == ""
    return cells.is_null()


def _numbers(cells: pl.Series, reader: NumberReader) -> Array:
    if cells.dtype != pl.String:
        return cells.cast(pl.Float64).to_numpy()
    cells = plain = cells.str.strip_chars().fill_null("")
    if reader.mark == ",":
        plain = cells.str.replace(".", "?", literal=True).str.replace(",", ".", literal=True)
    numbers = plain.cast(_type_for(reader), strict=False)
    values = numbers.cast(pl.Float64).to_numpy(writable=True)
    odd = numbers.is_null()
    texts = cells.filter(odd).to_list()
    distinct = list(dict.fromkeys(texts))
    meanings = dict(zip(distinct, reader.read([trimmed(text) for text in distinct]), strict=True))
    values[odd.to_numpy()] = [meanings[text] for text in texts]
    return values


def _stamps(columns: list[pl.Series], reader: StampReader) -> Array:
    texts = columns[0].fill_null("")
    for more in columns[1:]:
        texts = texts + " " + more.fill_null("")
    if len(texts) and len(first := texts[0]) > 10 and first[4] == first[7] == "-":
        layout = f"%Y-%m-%d{'T' if first[10] == 'T' else ' '}%H:%M:%S%.f{'Z' * first.endswith('Z')}"
        moments = texts.str.to_datetime(layout, time_unit="us", strict=False, cache=False)
        if not moments.has_nulls():
            return np.asarray(moments.dt.epoch("us").to_numpy() / 1e6)
    parts = texts.str.extract_groups(_AROUND_SECONDS).struct.unnest()
    if not len(texts) or parts["seconds"].has_nulls():
        return reader.read([trimmed(text) for text in texts.to_list()])
    # Only the first of the rows that share a minute need be read the slow way.
    minutes = (parts["before"] + "00" + parts["after"]).rle().struct.unnest()
    starts = reader.read([trimmed(text) for text in minutes["value"].to_list()])
    seconds = parts["seconds"].str.replace(",", ".", literal=True).cast(pl.Float64)
    return np.asarray(np.repeat(starts, minutes["len"].to_numpy()) + seconds.to_numpy())
