"""What each method can see, and what the past inspections saw."""

import math
from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from rivetwise import Array, Case, Crack, InputError, MissingFact
from rivetwise.plugins.cracks.access import SEE_THROUGH
from rivetwise.plugins.cracks.finds import sizings
from rivetwise.plugins.reliability.belief import Likelihood
from rivetwise.plugins.reliability.settings import Detection


@dataclass(frozen=True)
class Sight:
    """A method's detection curve on one detail."""

    method: str
    curve: Detection
    beyond: str
    """What the visible length starts from, in words."""
    origin: float
    """The size at which a crack begins to show; endless if it never does."""

    @property
    def blind(self) -> bool:
        return math.isinf(self.origin)

    def clean(self, day: date) -> "Look":
        """Return an inspection by this method with no crack recorded."""
        return Look(day, self.method, self.missed, curve=self.curve)

    def missed(self, sizes: Array) -> Array:
        visible = (sizes - self.origin).clip(min=0)
        return np.asarray(1 / (1 + (visible / self.curve.x0) ** self.curve.b))


def sight_of(method: str, curve: Detection, crack: Crack, hidden: bool) -> Sight:
    surface = curve.beyond == "head" or (curve.beyond is None and method not in SEE_THROUGH)
    if surface and hidden:
        return Sight(method, curve, "nothing, since plates cover the crack", math.inf)
    if crack.from_edge:
        return Sight(method, curve, "the plate's edge", 0.0)
    if not surface:
        beyond = "the hole's edge" if crack.hole_radius else "the crack's centre"
        return Sight(method, curve, beyond, crack.hole_radius)
    if crack.head_radius is None:
        raise MissingFact(f"{method} sees only beyond the rivet's head", field="head_diameter")
    return Sight(method, curve, "the rivet's head", crack.head_radius)


def no_curve(method: str, wanted_for: str, sights: Mapping[str, Sight], field: str) -> InputError:
    return InputError(
        f"the method '{method}' {wanted_for} has no detection curve, and the ruleset has one for "
        f"{', '.join(sights) or 'no method'}; add '{method}: {{x0: ..., b: ...}}' to its detection",
        field=field,
    )


@dataclass(frozen=True)
class Look:
    """An inspection, past or planned."""

    date: date
    method: str
    likelihood: Likelihood
    size: float | None = None
    """Of the crack that it detected."""
    curve: Detection | None = None

    @property
    def family(self) -> str:
        return "visual" if self.method == "hands-on" else self.method

    def repeats(self, earlier: "Look", window: int) -> bool:
        return self.family == earlier.family and (self.date - earlier.date).days <= window


def finds_of(case: Case, crack: Crack, error: float, window: int) -> list[Look]:
    """Return a detected crack's measurements. A repeat replaces one, unless it shows growth."""
    methods = {one.date: one.method for one in case.inspections if one.found}
    kept: list[Look] = []
    for day, size in reversed(sizings(case, crack)):
        find = Look(day, methods[day], _measured(size, error), size)
        if not any(x.repeats(find, window) and (x.size or 0) - size <= error for x in kept):
            kept.insert(0, find)
    return kept


def searches_of(case: Case, sights: Mapping[str, Sight], since: date, final: float) -> list[Look]:
    """Return the inspections from `since` on, as evidence against a crack that is not on record.

    One that misses a detected crack is no reassurance, nor is one that can't see a crack in time.
    """
    detected = [one.date for one in case.inspections if one.found and one.date >= case.installed]
    until, looks = min(detected, default=date.max), []
    for one in case.inspections:
        if one.date >= since and (one.found or one.date < until or one.date in detected):
            sight = sights.get(one.method)
            if sight and sight.origin < final:
                looks.append(sight.clean(one.date))
            elif not (sight or one.date in detected):
                raise no_curve(one.method, f"of {one.date}", sights, "inspections")
    return looks


def counted(looks: Sequence[Look], window: int) -> list[Look]:
    """Drop those that a later one repeats. From the latest back, so that one more never costs.

    Where a family has two curves, which inspection is better depends on the crack, so all stay.
    """
    curves = {look.family: look.curve for look in looks if look.curve}
    mixed = {look.family for look in looks if look.curve and look.curve != curves[look.family]}
    kept: list[Look] = []
    for look in reversed(looks):
        repeated = any(later.curve and later.repeats(look, window) for later in kept)
        if not (repeated and look.curve) or look.family in mixed:
            kept.insert(0, look)
    return kept


def likelihood_of(looks: Sequence[Look], sizes: Callable[[date], Array], window: int) -> Array:
    """Return the record's probability for each crack. Of repeats, the best for it counts."""
    total = np.array(1.0)
    families: dict[str, tuple[list[int], list[Array]]] = {}
    for look in counted(looks, window):
        seen = look.likelihood(sizes(look.date))
        if look.size is not None:
            total = total * seen
            continue
        days, missed = families.setdefault(look.family, ([], [np.array(1.0)]))
        apart = bisect_left(days, look.date.toordinal() - window)
        seen *= missed[apart]
        missed.append(seen if apart == len(days) else np.minimum(seen, missed[-1]))
        days.append(look.date.toordinal())
    return math.prod((missed[-1] for _, missed in families.values()), start=total)


def _measured(size: float, error: float) -> Likelihood:
    return lambda sizes: np.exp(-(((sizes - size) / error) ** 2) / 2)
