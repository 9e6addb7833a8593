"""Each method's probability of detection (POD), and the past inspections as evidence."""

import math
from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from rivetwise import Array, Case, Crack, InputError, MissingFact
from rivetwise.mechanics.reliability import PodCurve
from rivetwise.mechanics.reliability.posterior import Likelihood
from rivetwise.plugins.cracks.detected_cracks import SEE_THROUGH, detections, measurements_of
from rivetwise.plugins.cracks.reliability.settings import Detection


@dataclass(frozen=True)
class MethodPod:
    """A method's POD curve on one detail."""

    method: str
    curve: Detection
    beyond: str
    """What the visible length starts from, in words."""
    origin: float
    """The size at which a crack begins to show; infinite if it never does."""

    @property
    def blind(self) -> bool:
        return math.isinf(self.origin)

    def clean(self, day: date) -> "Evidence":
        """Return an inspection by this method with no crack recorded."""
        return Evidence(day, self.method, self.missed, curve=self.curve)

    def missed(self, sizes: Array) -> Array:
        return PodCurve(x0=self.curve.x0, b=self.curve.b, origin=self.origin).missed(sizes)


def pod_of(method: str, curve: Detection, crack: Crack, hidden: bool) -> MethodPod:
    surface = curve.beyond == "head" or (curve.beyond is None and method not in SEE_THROUGH)
    if surface and hidden:
        return MethodPod(method, curve, "nothing, since plates cover the crack", math.inf)
    if crack.from_edge:
        return MethodPod(method, curve, "the plate's edge", 0.0)
    if not surface:
        beyond = "the hole's edge" if crack.hole_radius else "the crack's centre"
        return MethodPod(method, curve, beyond, crack.hole_radius)
    if crack.head_radius is None:
        raise MissingFact(f"{method} sees only beyond the rivet's head", field="head_diameter")
    return MethodPod(method, curve, "the rivet's head", crack.head_radius)


def no_curve(method: str, wanted_for: str, pods: Mapping[str, MethodPod], field: str) -> InputError:
    return InputError(
        f"the method '{method}' {wanted_for} has no detection curve, and the ruleset has one for "
        f"{', '.join(pods) or 'no method'}; add '{method}: {{x0: ..., b: ...}}' to its detection",
        field=field,
    )


@dataclass(frozen=True)
class Evidence:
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

    def repeats(self, earlier: "Evidence", window: int) -> bool:
        return self.family == earlier.family and (self.date - earlier.date).days <= window


def measured_sizes(case: Case, crack: Crack, error: float, window: int) -> list[Evidence]:
    """Return a detected crack's measurements. A repeat replaces one, unless it shows growth."""
    methods = {one.date: one.method for one in case.inspections if one.found}
    kept: list[Evidence] = []
    for day, size in reversed(measurements_of(case, crack)):
        measurement = Evidence(day, methods[day], _measured(size, error), size)
        if not any(x.repeats(measurement, window) and (x.size or 0) - size <= error for x in kept):
            kept.insert(0, measurement)
    return kept


def searches_of(
    case: Case, pods: Mapping[str, MethodPod], since: date, final: float
) -> list[Evidence]:
    """Return the inspections from `since` on, as evidence against a crack that is not on record.

    One that misses a detected crack is no reassurance, nor is one that can't see a crack in time.
    """
    detected = [one.date for one in detections(case)]
    until, inspections = min(detected, default=date.max), []
    for one in case.inspections:
        if one.date >= since and (one.found or one.date < until or one.date in detected):
            pod = pods.get(one.method)
            if pod and pod.origin < final:
                inspections.append(pod.clean(one.date))
            elif not (pod or one.date in detected):
                raise no_curve(one.method, f"of {one.date}", pods, "inspections")
    return inspections


def counted(inspections: Sequence[Evidence], window: int) -> list[Evidence]:
    """Drop those that a later one repeats. From the latest back, so that one more never costs.

    Where a family has two curves, which inspection is better depends on the crack, so all stay.
    """
    curves = {one.family: one.curve for one in inspections if one.curve}
    mixed = {one.family for one in inspections if one.curve and one.curve != curves[one.family]}
    kept: list[Evidence] = []
    for inspection in reversed(inspections):
        repeated = any(later.curve and later.repeats(inspection, window) for later in kept)
        if not (repeated and inspection.curve) or inspection.family in mixed:
            kept.insert(0, inspection)
    return kept


def likelihood_of(
    inspections: Sequence[Evidence], sizes: Callable[[date], Array], window: int
) -> Array:
    """Return the record's probability for each crack. Of repeats, the best for it counts."""
    total = np.array(1.0)
    families: dict[str, tuple[list[int], list[Array]]] = {}
    for inspection in counted(inspections, window):
        seen = inspection.likelihood(sizes(inspection.date))
        if inspection.size is not None:
            total = total * seen
            continue
        days, missed = families.setdefault(inspection.family, ([], [np.array(1.0)]))
        apart = bisect_left(days, inspection.date.toordinal() - window)
        seen *= missed[apart]
        missed.append(seen if apart == len(days) else np.minimum(seen, missed[-1]))
        days.append(inspection.date.toordinal())
    return math.prod((missed[-1] for _, missed in families.values()), start=total)


def _measured(size: float, error: float) -> Likelihood:
    return lambda sizes: np.exp(-(((sizes - size) / error) ** 2) / 2)
