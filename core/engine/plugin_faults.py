"""A plugin that raises, or returns what is no number, costs only the detail that needed it."""

import math
import os
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np

from rivetwise.core.contracts.figures import Array
from rivetwise.core.contracts.geometry import Crack
from rivetwise.core.contracts.working import Calculation, Value
from rivetwise.core.errors import DEBUG, InputError, NotAssessable, PluginError
from rivetwise.core.registry import Registry

CalculationT = TypeVar("CalculationT", bound=Calculation)
T = TypeVar("T")

ITS_AUTHOR = "Report this to its author."
"""Ends the reason of each detail that a plugin's fault has cost."""


def blaming(registry: Registry, record: Any, run: Callable[[], T]) -> T:
    """Return `run()`, or refuse in the name of the record's plugin."""
    try:
        return run()
    except (InputError, NotAssessable, PluginError):
        raise
    except (Exception, SystemExit) as error:
        if os.environ.get(DEBUG):
            raise
        provider, deepest = registry.provider_of(record), registry.raiser_of(error)
        inside = f" inside {deepest}" if deepest and deepest != provider else ""
        raise NotAssessable(
            f"'{record.name}' of {provider} failed{inside}, with "
            f"{type(error).__name__}: {str(error)[:500]}. {ITS_AUTHOR}"
        ) from error


def guarded(
    registry: Registry, record: Any, kind: type[CalculationT], run: Callable[[], object]
) -> CalculationT:
    return blaming(registry, record, lambda: checked(run(), kind))


def guarded_crack(registry: Registry, record: Any, build: Callable[[], object]) -> Crack:
    """F is called from inside a model, which must not take the blame for it."""
    return _blamed(registry, record, guarded(registry, record, Crack, build))


# Like plates share one crack, and so the integrals along it.
@lru_cache(maxsize=128)
def _blamed(registry: Registry, record: Any, crack: Crack) -> Crack:
    def factor(sizes: Array) -> Array:
        return blaming(registry, record, lambda: _numbers(crack.factor(sizes)))

    return replace(crack, factor=factor)


def _numbers(factors: Array) -> Array:
    if np.isnan(factors).any():
        raise ValueError("its F is not a number")
    return factors


def checked(found: object, kind: type[CalculationT]) -> CalculationT:
    if not isinstance(found, kind):
        raise TypeError(f"it returned {type(found).__name__}, and not {kind.__name__}")
    if not getattr(found, "interval", 0) >= 0:
        raise ValueError("its interval is negative or not a number")
    for step in found.working:
        if step.result.value != step.result.value:
            raise ValueError(f"its step '{step.title}' is not a number")
    values = {name: _plain_value(name, value) for name, value in found.values.items()}
    unchanged = all(values[name] is value for name, value in found.values.items())
    return found if unchanged else replace(found, values=values)


def _plain_value(name: str, value: Value) -> Value:
    if not isinstance(value, Value):
        raise TypeError(f"its '{name}' is not a Value")
    given = value.value
    if hasattr(given, "item"):  # numpy's scalars
        value = value._replace(value=given.item())
    if not isinstance(value.value, str) and math.isnan(value.value):
        raise ValueError(f"its '{name}' is not a number")
    return value
