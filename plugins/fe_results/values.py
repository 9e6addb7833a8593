"""Which columns of a table are counted, where a row may hold several points."""

import re
from collections import Counter
from collections.abc import Sequence

from rivetwise import Column, InputError, Table, quote
from rivetwise.plugins.fe_results.components import Components, choose, whole_tensors
from rivetwise.plugins.fe_results.headers import heading, is_signed, no_history, refuse_no_history
from rivetwise.plugins.fe_results.settings import ResultsSettings

Parts = dict[str, Components]
"""What a row holds, by the name that each adds to the row's point."""


_STEP_NAME = re.compile(r"(?:^|_)(?:lc|lf|case|step|load|live|lastfall)_?\d")


def counted(table: Table, indices: list[int], settings: ResultsSettings, *, wide: bool) -> Parts:
    """`wide` says that no column names the point."""
    columns = [table.columns[index] for index in indices]
    if settings.component is None:
        _refuse_steps_across(columns)
        if tensors := _tensors(columns, settings.unit):
            if len(tensors) > 1 and not wide and any(map(_is_numbered, tensors)):
                _ask(columns)
            return tensors
        if found := _beam_stresses(columns):
            return each_a_point(found) if len(found) > 1 else {"": Components((*found,))}
        if _alike_but_for_place(columns, wide) and not _has_a_label(table, indices):
            return each_a_point(columns)
        if wide and len(columns) > 1:
            _ask(columns)
    choice = choose([tuple(columns)], settings.component, settings.unit)
    return {choice.columns[0].name if wide and not choice.axes else "": choice}


def each_a_point(columns: Sequence[Column]) -> Parts:
    refuse_no_history(*columns)
    _refuse_steps_across(columns)
    names = [column.name for column in columns]
    if len(set(names)) < len(names):
        twice = next(name for name in names if names.count(name) > 1)
        raise InputError(f"two columns are called {quote(twice)}; rename one", field="file")
    return {column.name: Components((column,)) for column in columns}


def _refuse_steps_across(columns: Sequence[Column]) -> None:
    """As points, the steps would each lose their change of sign."""
    across = [column.name for column in columns if _STEP_NAME.search(column.key)]
    if len(across) > 1:
        raise InputError(
            f"the columns {quote(across[0])} and {quote(across[1])} look like steps. Give each "
            "step its own rows or its own file; or, if they are points, rename them",
            field="file",
        )


def _is_numbered(place: str) -> bool:
    """Beside a column of points, a number in a header may as well be a step's."""
    return any(map(str.isdigit, place))


def _has_a_label(table: Table, indices: list[int]) -> bool:
    """One whole number all down a column that has no like may be an element's."""
    stems = Counter(_stem(table.columns[index]) for index in indices)
    for index in indices if len(indices) > 1 else ():
        column, first = table.columns[index], table.rows[0].cells[index]
        plain = not (column.unit or heading(column).quantity) and stems[_stem(column)] == 1
        number = first.isdecimal() and first != "0"
        if plain and number and all(row.cells[index] == first for row in table.rows):
            return True
    return False


def _stem(column: Column) -> str:
    return re.sub(r"\d+", "", column.key)


def _tensors(columns: Sequence[Column], unit: str | None) -> Parts:
    """A shell has a tensor for each face. One that is left out might be the worst."""
    tensors = whole_tensors(columns, unit)
    if not tensors:
        return {}
    first = heading(min(tensors, key=lambda one: one.kind == "elastic").columns[0])
    tensors = [one for one in tensors if one.kind == first.kind]
    places = {" ".join(heading(one.columns[0]).place): one for one in tensors}
    if first.kind in ("total", "elastic"):
        return {"": tensors[0]}
    stray = [
        column
        for column in columns
        if (own := heading(column)).axis in (0, 1, 2)
        and own.kind == first.kind
        and (own.place or own.unknown)
        and not no_history(column)
        and not any(column in one.columns for one in tensors)
    ]
    if stray or len(places) < len(tensors) or len({frozenset(t.axes) for t in tensors}) > 1:
        _ask(columns)
    return places


def _beam_stresses(columns: Sequence[Column]) -> list[Column]:
    """Midas has the normal stress at four corners, and SAP2000 beside the two shear stresses."""
    corners = [column for column in columns if re.match(r"cb[1-4](?:_|$)", column.key)]
    if len(corners) == len({column.key[:3] for column in corners}) == 4:
        return corners
    parts = [column for column in columns if heading(column).axis is not None]
    beam = [column.key for column in parts] == ["s11", "s12", "s13"]
    return parts[:1] if beam and any(column.key == "svm" for column in columns) else []


def _alike_but_for_place(columns: Sequence[Column], wide: bool) -> bool:
    """`Axial` and `Bending` are parts of one stress, and `Top` and `Bottom` are two points."""
    headings = [heading(column) for column in columns]
    if len({own.quantity for own in headings}) > 1 or any(map(no_history, columns)):
        return False
    if not all(own.place for own in headings):
        return False
    stems = set(map(_stem, columns))
    if len(stems) > 1 and len({bool(column.unit) for column in columns}) > 1:
        return False
    if not all(map(is_signed, columns)):
        return False
    if len(columns) == 1:
        return wide and not headings[0].quantity
    numbered = any(_is_numbered(word) for own in headings for word in own.place)
    return wide or (bool(headings[0].quantity) and not numbered)


def _ask(columns: Sequence[Column]) -> None:
    usable = [column for column in columns if not no_history(column)]
    if not usable:
        refuse_no_history(*columns)
    unusable = [f"{quote(c.name)} is {what}. " for c in columns if (what := no_history(c))]
    raise InputError(
        f"{''.join(unusable[:3])}The columns {', '.join(quote(c.name) for c in usable[:12])} "
        "aren't known as points, or as the components of one tensor. Name the one to count in "
        "`component`, or list in `value_columns` those that each hold a point's signed stress. "
        "A column of node or element numbers goes in `point_columns`",
        field="value_columns",
    )
