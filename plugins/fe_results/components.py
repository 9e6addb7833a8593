"""Which of a file's columns are counted, and what they hold."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from rivetwise import Column, InputError, quote
from rivetwise.common.gauges import ReadingScale
from rivetwise.core.contracts.tables import find_column

AXES = ("xx", "yy", "zz", "xy", "yz", "xz")
_FAMILIES = {
    "stress": ("s", "sigma", "σ"),
    "total": ("epto", "me", "e", "le", "ne", "eps", "ε"),
    "elastic": ("epel", "ee"),
    "plastic": ("eppl", "pe"),
}
_KINDS = {prefix: kind for kind, prefixes in _FAMILIES.items() for prefix in prefixes}
_COMPONENT = re.compile(rf"({'|'.join(_KINDS)})_?([xyz]{{1,2}}|[123]{{2}})$")
_INVARIANT = re.compile(
    r"mises|eqv|equiv|tresca|prin|intensity|m(?:ax|in)_in_p|^(?:s|ep[a-z]{2})(?:[123]|int)$"
    r"|peeq|^s_?v_?m$|vergleich"
)


@dataclass(frozen=True)
class Components:
    """One column, or the components of one tensor."""

    columns: tuple[Column, ...]
    axes: tuple[int, ...] = ()
    """For a tensor, each column's place in AXES."""

    @property
    def kind(self) -> str | None:
        """One of `stress`, and the `total`, `elastic` or `plastic` strain, if its name says."""
        found = _parsed(self.columns[0])
        return found and _KINDS[found[0]]

    def __str__(self) -> str:
        return ", ".join(column.name for column in self.columns)


def refuse_invariant(name: str) -> None:
    if _INVARIANT.search(Column(name).key):
        raise InputError(
            f"{quote(name)} is an equivalent or a principal value. It hides a change from "
            "tension to compression, so its range may be half the true one. Export the "
            "components, or the stress along the hole's wall",
            field="component",
        )


def choose(tables: Sequence[tuple[Column, ...]], name: str | None, unit: str | None) -> Components:
    """`tables` has the columns of each kind of table in the file."""
    if name is not None:
        return Components((_named(tables, name),))
    columns = list(dict.fromkeys(column for table in tables for column in table))
    strain = unit is not None and _scale(unit).quantity == "strain"
    kinds = ("total", "elastic") if strain else ("stress",)
    tensors = [one for table in tables for one in whole_tensors(table) if one.kind in kinds]
    if tensors:
        return min(tensors, key=lambda one: kinds.index(str(one.kind)))
    if len(columns) > 1:
        names = ", ".join(column.name for column in columns[:40])
        raise InputError(f"say which column to count: {names}", field="component")
    refuse_invariant(columns[0].name)
    return Components((columns[0],))


def scale_for(choice: Components, unit: str | None) -> ReadingScale:
    own = {ReadingScale.of_unit(column.unit) for column in choice.columns}
    scales = {scale for scale in (*own, _scale(unit) if unit else None) if scale}
    if not scales:
        raise InputError(
            f"the file doesn't give the unit of {choice}. Add your model's, as in 'unit: MPa', "
            "'unit: Pa' or 'unit: strain'",
            field="unit",
        )
    if len(scales) > 1:
        units = " and ".join(sorted({column.unit for column in choice.columns} - {""}))
        raise InputError(f"the file gives {choice} in {units}; the units must agree", field="unit")
    scale = scales.pop()
    if choice.kind and (scale.quantity == "stress") != (choice.kind == "stress"):
        held = "stress" if choice.kind == "stress" else "strain"
        raise InputError(f"{choice} is a {held}, but the unit is not", field="unit")
    return scale


def _scale(unit: str) -> ReadingScale:
    if (scale := ReadingScale.of_unit(unit)) is None:
        text = f"{quote(unit)} is no unit of stress or strain; write MPa, Pa, strain or the like"
        raise InputError(text, field="unit")
    return scale


def _named(tables: Sequence[tuple[Column, ...]], name: str) -> Column:
    """A column that several tables share is one. Two alike in one table are ambiguous."""
    columns: list[Column] = []
    for table in tables:
        columns += [column for column in table if column not in columns]
    found = columns[find_column(columns, name, field="component", alias=_short, by_number=False)]
    refuse_invariant(found.name)
    return found


def _short(column: Column) -> str:
    """Abaqus names the variable before its component, as in S.S11."""
    return re.sub(r"^([a-z]+)_(?=\1)", "", column.key)


def _parsed(column: Column) -> tuple[str, int] | None:
    if not (found := _COMPONENT.match(_short(column))):
        return None
    axes = sorted(found[2].translate(str.maketrans("123", "xyz")))
    return found[1], AXES.index(axes[0] + axes[-1])


def whole_tensors(columns: Sequence[Column]) -> list[Components]:
    """Return each whole tensor: of a solid, of a plane, or of a plane with its normal."""
    families: dict[str, dict[int, Column]] = {}
    for column in columns:
        if found := _parsed(column):
            families.setdefault(found[0], {})[found[1]] = column
    whole = ({0, 1, 3}, {0, 1, 2, 3}, set(range(6)))
    return [Components((*own.values(),), (*own,)) for own in families.values() if set(own) in whole]
