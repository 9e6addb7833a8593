"""Which columns of a table name the step and the point."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from rivetwise import Column, InputError, ReadingScale, Table, find_column, numbers_in
from rivetwise.plugins.fe_results.headers import no_history
from rivetwise.plugins.fe_results.settings import ResultsSettings

_ROLES = {
    "case": "(?:load|output)?case|lc|lf|lastfall|load|stage",
    "step": "(?:load|last)?(?:step|schritt)",
    "substep": "substep|(?:step|total)?time|timestep|zeit|frame|increment|set",
    "point": "node|point|element|angle",
    "other point": "elem|joint|knoten|member|beam|area|plate|shell|stab",
    "within": "part|station|(?:frame|area)elem|face|layer|(?:section|integration|int)(?:point|pt)",
    "group": "hole|group|partinstance",
    "coordinate": "[xyz](?:location|coordinate|coord)?|elemstation",
    "remark": "(?:case|step|shell)type|index",
}
_PATTERNS = {
    role: re.compile(f"(?:{names})(?:number|num|label|no|nr|id|name)?")
    for role, names in _ROLES.items()
}
_NOT_USED = {
    "coordinate": "Not used: a coordinate",
    "remark": "Not used: a label or a remark",
    "empty": "Not used: empty",
}


@dataclass(frozen=True)
class Layout:
    """Each list holds the indices of columns."""

    cases: list[int]
    steps: list[int]
    """The steps within a load case, and then their substeps."""
    points: list[int]
    """The first is the one that `groups` names."""
    groups: list[int]
    values: list[int]
    """Whatever may hold results, or those that `value_columns` names."""
    unused: dict[int, str]


def plain_name(column: Column) -> str:
    return column.key.replace("_", "")


def layout_of(table: Table, settings: ResultsSettings) -> Layout:
    steps, points, values = (
        [find_column(table.columns, name, field=field) for name in getattr(settings, field)]
        for field in ("step_columns", "point_columns", "value_columns")
    )
    named = [*steps, *points, *values]
    if len(set(named)) < len(named):
        text = "a column is named twice among step_columns, point_columns and value_columns"
        raise InputError(text, field="value_columns" if values else "point_columns")
    roles = {i: role_of(table, i) for i in range(len(table.columns)) if i not in named}
    _settle_doubts(table, roles, settings)

    def having(*wanted: str) -> list[int]:
        return [index for role in wanted for index in roles if roles[index] == role]

    cases, steps = (steps[:1], steps[1:]) if steps else (having("case"), having("step", "substep"))
    points = points or _points(table, roles)
    groups = having("group")
    values = values or having("value")
    used = {*cases, *steps, *points, *groups, *values}
    unused = {i: _NOT_USED.get(role, "Not used") for i, role in roles.items() if i not in used}
    return Layout(cases, steps, points, groups, values, unused)


def role_of(table: Table, index: int) -> str:
    column, cells = table.columns[index], [row.cells[index] for row in table.rows]
    name = plain_name(column)
    if not any(cells):
        return "empty"
    if ReadingScale.of_unit(column.unit) and column.unit != "%":
        return "value"
    role = next((role for role, pattern in _PATTERNS.items() if pattern.fullmatch(name)), None)
    numeric = any(map(numbers_in, cells))
    if name == "load" and all(map(numbers_in, cells)):
        return "remark"  # The size of a load, which rises and falls.
    if name == "angle" and index and no_history(table.columns[index - 1]):
        return "remark"  # The direction of a principal stress.
    if name in ("x2", "x3") and any(one.key == "station" for one in table.columns):
        return "coordinate"
    if role == "other point" and any(
        re.fullmatch(r"-[\d.]+|\d*\.\d*[1-9]\d*", cell) for cell in cells
    ):
        return "value"  # The stress in a plate, and not its number.
    if name == "t" and column.unit == "s":
        return "substep"
    if not name and not index and cells[1:2] and _counts_rows(cells):
        return "remark"
    return role or ("value" if numeric or column.role != "text" else "remark")


def _counts_rows(cells: Sequence[str]) -> bool:
    return any(cells == [str(n) for n in range(start, start + len(cells))] for start in (0, 1))


def _settle_doubts(table: Table, roles: dict[int, str], settings: ResultsSettings) -> None:
    """A frame is a step in Abaqus, and a member in SAP2000."""
    names = {plain_name(column) for column in table.columns}
    for index in [i for i in roles if table.columns[i].key == "frame"]:
        if names & {"station", "outputcase", "stepnum"}:
            roles[index] = "frame"
        elif (
            "case" in roles.values()
            and not {"point", "other point"} & {*roles.values()}
            and not (settings.step_columns or settings.point_columns)
        ):
            text = "the column 'Frame' may be a step or a member; name it in `step_columns` or"
            raise InputError(f"{text} `point_columns`", field="point_columns")


def _points(table: Table, roles: dict[int, str]) -> list[int]:
    """A further column joins a point's name only if it tells two points apart."""

    def is_node(index: int) -> bool:
        named = table.columns[index].key.startswith(("node", "joint"))
        return named and not any(row.cells[index] == "Cent" for row in table.rows)

    found = [i for i, role in roles.items() if role in ("frame", "point", "other point", "within")]
    lead = sorted(found, key=lambda i: (not is_node(i), roles[i] == "within"))[:1]
    found.sort(key=lambda i: i not in lead)
    kept = [i for i in found if i in lead or roles[i] in ("frame", "point")]
    for index in found:
        if index not in kept and not follows(table, index, kept):
            kept.append(index)
    return [index for index in found if index in kept]


def follows(table: Table, index: int, others: Sequence[int]) -> bool:
    """Do the other columns settle what this one holds?"""
    pairs = {(tuple(row.cells[i] for i in others), row.cells[index]) for row in table.rows}
    return len(pairs) == len(dict(pairs))
