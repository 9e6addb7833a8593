"""What differs between the results of one bridge under several rulesets."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from rivetwise.core.contracts.working import Value
from rivetwise.core.result.model import BridgeResult, DetailResult, Plain, Worked

_WORDING = ("reason", "look_for", "source")
"""Settings that are only printed."""


class Difference(NamedTuple):
    name: str
    values: Sequence[Plain]
    """One for each ruleset; None where it has none."""
    subjects: Sequence[str] = ()
    """The details or loadings for which a setting differs in this way."""


def lives(detail: DetailResult) -> dict[str, tuple[str, Value]]:
    """Return, by `analysis.value`, the label and size of each analysis's most telling time."""
    found = {}
    for analysis in detail.valid_analyses.values():
        times = [name for name in analysis.labels if analysis.values[name].unit == "year"]
        for name in ["remaining_life"] if "remaining_life" in times else times[:1]:
            found[f"{analysis.id}.{name}"] = analysis.labels[name], analysis.values[name]
    return found


def parameter_differences(results: Sequence[BridgeResult]) -> list[Difference]:
    """Of the parameters that a result rests on, return those that are not the same in all."""
    every = [result.ruleset.parameters for result in results]
    used = dict.fromkeys(name for own in every for name, one in own.items() if one.used)
    values = [{name: one.value for name, one in own.items()} for own in every]
    return [one for name in used for one in _differing(name, [own.get(name) for own in values])]


def setting_differences(results: Sequence[BridgeResult]) -> list[Difference]:
    """Return the settings that differ, in whatever was worked out under more than one ruleset."""
    every = [dict(_worked(result)) for result in results]
    subjects: dict[str, list[str]] = {}
    found = []
    for key in dict.fromkeys(key for own in every for key in own):
        subject, prefix = key
        settings = [own[key].settings if key in own else None for own in every]
        ran = [one for one in settings if one is not None]
        for name in dict.fromkeys(name for one in ran for name in one if name not in _WORDING):
            if _same([one.get(name) for one in ran]):
                continue
            values = [one.get(name) if one else None for one in settings]
            for one in _differing(f"{prefix}.{name}", values):
                if repr(one) not in subjects:
                    found.append(one._replace(subjects=subjects.setdefault(repr(one), [])))
                subjects[repr(one)].append(subject)
    return sorted(found, key=lambda one: one.name)


def _worked(result: BridgeResult) -> Iterator[tuple[tuple[str, str], Worked]]:
    for name, loading in result.loadings.items():
        yield (name, f"loadings.{loading.type}"), loading
    for detail in result.details:
        yield from (((detail.id, name), one) for name, one in detail.analyses.items())
        yield from (((detail.id, f"schedule.{one.id}"), one) for one in detail.schedule)


def _differing(name: str, values: Sequence[Plain]) -> Iterator[Difference]:
    """Where all have the same shape, name only the parts that differ."""
    if _same(values):
        return
    parts = [_parts(value) for value in values]
    if not parts[0] or any(own.keys() != parts[0].keys() for own in parts):
        yield Difference(name, values)
        return
    for key in (key for key in parts[0] if key not in _WORDING):
        yield from _differing(f"{name}.{key}", [own[key] for own in parts])


def _parts(value: Plain) -> Mapping[object, Plain]:
    if isinstance(value, list | tuple):
        return dict(enumerate(value, 1))
    return value if isinstance(value, Mapping) and value.keys() != {"value", "unit"} else {}


def _same(values: Sequence[Plain]) -> bool:
    return all(_equal(values[0], other) for other in values[1:])


def _equal(one: Plain, other: Plain) -> bool:
    """`24 months` and `2 years` may differ in their last bit."""
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other)
    if isinstance(one, Mapping) and isinstance(other, Mapping):
        return one.keys() == other.keys() and all(_equal(one[key], other[key]) for key in one)
    if isinstance(one, list | tuple) and isinstance(other, list | tuple):
        return len(one) == len(other) and all(map(_equal, one, other))
    return bool(one == other)
