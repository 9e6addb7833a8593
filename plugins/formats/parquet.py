"""Apache Parquet files."""

from collections.abc import Iterator
from pathlib import Path

import polars as pl

from rivetwise import ReadOptions, Source
from rivetwise.plugins.formats.arrays import SLICE, ArraySource, Slice, column_of
from rivetwise.plugins.formats.columns import ROWS_SAMPLED
from rivetwise.plugins.formats.read_errors import read_errors_refused


def open_parquet(path: Path, options: ReadOptions) -> Source:
    with read_errors_refused(path, "Parquet file"):
        return _ParquetSource(path)


class _ParquetSource(ArraySource):
    def __init__(self, path: Path) -> None:
        self._frame = pl.scan_parquet(path.resolve(), glob=False, hive_partitioning=False)
        self._length: int = self._frame.select(pl.len()).collect().item()
        head = self._frame.head(ROWS_SAMPLED).collect()
        super().__init__(path, [column_of(_title(cells), "", _array(cells)) for cells in head])

    def length(self, column: int) -> int:
        return self._length

    def slices(self, column: int) -> Iterator[Slice]:
        return (self.slice_at(column, count) for count in range(-(-self._length // SLICE)))

    def slice_at(self, column: int, count: int) -> Slice:
        with read_errors_refused(self.path, "Parquet file"):
            cells = self._frame.select(pl.nth(column)).slice(count * SLICE, SLICE)
            return _array(cells.collect().to_series())


def _title(cells: pl.Series) -> str:
    """An index that pandas saved is no channel."""
    return "index" if cells.name.startswith("__index_level_") else cells.name


def _array(cells: pl.Series) -> Slice:
    return (cells.cast(pl.Float64) if cells.dtype.is_numeric() else cells).to_numpy()
