import numpy as np
import pytest

from rivetwise import Column, InputError, Source
from rivetwise.core.contracts.cells import cell_kind, numbers_in
from rivetwise.core.contracts.tables import find_column

COLUMNS = [Column("SG1", "MPa"), Column("sg1"), Column("Hoop stress"), Column("2"), Column("%")]


@pytest.mark.parametrize(
    ("wanted", "index"),
    [
        ("SG1", 0),
        ("sg1", 1),
        ("sg1 (mpa)", 0),
        ("hoop_stress", 2),
        ("2", 3),
        ("column 2", 1),
        ("3", 2),
    ],
)
def test_an_exact_name_wins_then_the_only_loose_one_then_a_number(wanted, index):
    assert find_column(COLUMNS, wanted, field="column") == index


@pytest.mark.parametrize(
    ("wanted", "words"),
    [
        ("Sg1", "several columns: 'SG1' and 'sg1'. Write 'column 1' or 'column 2'"),
        ("Hoop stres", "Did you mean 'Hoop stress'"),
        *((name, "no column") for name in ("", "?", "0", "6", "SG1 [ksi]")),
    ],
)
def test_a_doubtful_name_is_refused(wanted, words):
    with pytest.raises(InputError, match=words):
        find_column(COLUMNS, wanted, field="column")


def test_a_cell_is_read_under_each_decimal_mark():
    assert numbers_in("1,234") == {".": "1234", ",": "1.234"}
    kinds = [cell_kind(cell) for cell in (1.5, "1,5", "1,5 m", "#N/A", "2024-01-30")]
    assert kinds == ["number", "number", "quantity", "gap", "text"]


class Listed(Source):
    def rows(self):
        return iter(
            [
                (2, ["a", "1,5"]),
                (3, ["b", "7"]),
                (4, ["a", "1.250"]),
                (5, ["a", ""]),
                (6, ["a", "x"]),
            ]
        )

    def blocks(self, column):
        return iter(())


def test_any_format_gives_its_rows_as_numbers(tmp_path):
    source = Listed(tmp_path, [Column("Lane"), Column("Load")])
    (rows,) = source.numbers([1], {0: lambda cell: cell == "a"})
    assert list(rows.lines) == [2, 4, 5, 6]
    np.testing.assert_equal(rows.numbers[1], [1.5, 1250, np.nan, np.inf])
