"""The `risk` policy: inspect before the probability of failure reaches the target."""

import math
from collections.abc import Callable
from dataclasses import replace
from decimal import ROUND_FLOOR, Context
from functools import cache, partial
from typing import Annotated

from pydantic import Field

from rivetwise import (
    DAYS_A_YEAR,
    Case,
    Declaration,
    Duration,
    Listing,
    Message,
    Method,
    NotAssessable,
    Note,
    Plan,
    Step,
    Value,
)
from rivetwise.plugins.cracks.detected_cracks import AccessFacts
from rivetwise.plugins.cracks.interval_policy import handed_over
from rivetwise.plugins.cracks.reliability import figures
from rivetwise.plugins.cracks.reliability.detection import MethodPod, no_curve
from rivetwise.plugins.cracks.reliability.failure_probability import Forecast
from rivetwise.plugins.cracks.reliability.planning import Programme, programme
from rivetwise.plugins.cracks.reliability.study import Study, due_day

GIVES = {
    "planned_inspections": "Inspections within the horizon",
    "holds_target": "The method holds the target to the horizon",
}


class RiskSettings(Declaration):
    method: Method | None = None
    """The first method to try. If it can't hold the target, the next usual one is tried."""
    horizon: Annotated[Duration, Field(le=200)] = 30.0
    """How far ahead to plan."""
    shortest_interval: Annotated[Duration, Field(ge=0.01)] = 1.0
    """A method that needs less, after its first two intervals, can't hold the target. Below a
    year, the probability of failure in a year could be several times the target."""
    analysis: str | None = None
    """The id of the `crack-reliability` analysis. By default, the one that is due first."""


def plan(case: Case, facts: AccessFacts, settings: RiskSettings) -> Plan:
    studies = handed_over(case, Study, "by the model crack-reliability", settings.analysis)
    study, (since, years) = min(((x, x.interval()) for x in studies), key=lambda x: due_day(x[1]))
    pods = _usable(study, facts, settings)
    title = f"Years from {since} until the probability of failure reaches the target"
    growing = (
        ", if traffic grows from then" if study.histories[0].traffic.loading.growth > 0 else ""
    )
    dated = Plan(
        interval=years,
        since=since,
        method=pods[0].method,
        accepts=[name for name, one in study.pods.items() if one.origin < study.final_size],
        reason=(
            f"Counted from {since}, the probability of failure reaches {study.settings.target:.2g} "
            f"on the due date{growing}. Assessing it again with no inspection doesn't delay it."
        ),
        working=[Step(title, "T", Value(years, "year"))],
    )
    if not study.has_room:
        limit = "the edge" if study.reaches_edge else "its limiting size already"
        text = "No interval is safe: a crack of {size} is at {limit}."
        reason = Message(text, size=Value(study.final_size, "mm"), limit=limit)
        return replace(dated, reason=reason, working=[])
    if study.found or study.forecast is None:
        return _watch(dated, study, pods)
    first = (due_day((since, years)) - study.forecast.traffic.today.toordinal()) / DAYS_A_YEAR
    return _search(dated, study, study.forecast, max(first, 0.0), pods, settings, case.status_only)


def _listed(study: Study, wanted: str | None) -> list[str]:
    """`hands-on` is no alternative to `visual` while it has the same curve."""
    names = dict.fromkeys([*study.methods, *study.pods])
    return [x for x in names if x != "hands-on" or x == wanted or x in study.settings.detection]


def _usable(study: Study, facts: AccessFacts, settings: RiskSettings) -> list[MethodPod]:
    """Return the method that is asked for, and those to fall back on."""
    wanted = facts.inspection_method or settings.method
    names = _listed(study, wanted)
    if wanted:
        if wanted not in study.pods:
            field = "inspection_method" if facts.inspection_method else "method"
            raise no_curve(wanted, "of the plan", study.pods, field)
        ranked = study.methods
        better = ranked[ranked.index(wanted) + 1 if wanted in ranked else 0 :]
        names = [wanted, *(name for name in better if name in names)]
    pods = [study.pods[name] for name in names if name in study.pods]
    if not (pods := [pod for pod in pods if not pod.blind]):
        raise NotAssessable(
            "no method with a detection curve can see this crack; add a curve for ultrasound or "
            "radiography to the ruleset's detection"
        )
    return pods


def _watch(dated: Plan, study: Study, pods: list[MethodPod]) -> Plan:
    same = [pod for pod in pods if study.found and pod.method == study.found.method]
    if forecast := min(study.forecasts, key=lambda one: one.due, default=None):
        horizon = min(2 * forecast.due, 100) or 1
        dated = replace(dated, figures=partial(figures.of_the_plan, forecast, None, horizon))
    return replace(
        dated,
        later_interval=0.0,
        method=(same or pods)[0].method,
        reason=f"{dated.reason} The crack's size then decides what follows.",
        look_for="Measure the detected crack again, and look for others beside it.",
    )


def _search(
    dated: Plan,
    study: Study,
    forecast: Forecast,
    first: float,
    pods: list[MethodPod],
    settings: RiskSettings,
    status_only: bool,
) -> Plan:
    @cache
    def planned(method: str) -> Programme:
        pod = study.pods[method]
        return programme(forecast, pod, first, settings.horizon, settings.shortest_interval)

    methods = [pod.method for pod in pods]
    chosen = next((one for one in map(planned, methods) if one.holds), None) or max(
        map(planned, methods), key=lambda x: x.times[-1]
    )
    then, listings = _then(chosen, planned(methods[0]), settings), _dates(forecast, chosen)
    if not status_only:  # No rule reads it, and it plans with every method.
        names = _listed(study, methods[0])
        listings.append(_comparison(study, forecast, names, planned, settings.horizon))
    pod = chosen.pod
    return replace(
        dated,
        later_interval=min(chosen.intervals, default=0.0) if chosen.holds else 0.0,
        method=pod.method,
        reason=f"{dated.reason} {then}",
        look_for=Message(
            "A crack of any length across the stress, beyond {origin}. The plan counts on "
            "detecting half of those {length:.3g} long.",
            origin=pod.beyond,
            length=Value(pod.curve.x0, "mm"),
        ),
        crack_length=Value(pod.curve.x0, "mm"),
        values={
            "planned_inspections": Value(len(chosen.inspections)),
            "holds_target": Value(chosen.holds),
        },
        notes=[] if chosen.holds else [Note("warning", then)],
        listings=listings,
        figures=partial(figures.of_the_plan, forecast, chosen, settings.horizon),
    )


def _then(chosen: Programme, first: Programme, settings: RiskSettings) -> str:
    if not chosen.holds:
        return (
            f"No method holds the target for {settings.horizon:.3g} years at workable intervals: "
            "plan to strengthen or replace the part."
        )
    text = "Assess it again after each inspection."
    if chosen.inspections:
        text = f"If no crack is detected, later intervals are {_span(chosen.intervals)}. {text}"
    if chosen is not first:
        text += f" {first.pod.method.capitalize()} inspection would be needed too often."
    return text


def _span(intervals: list[float]) -> str:
    least, most = (_rounded_down(pick(intervals)) for pick in (min, max))
    return f"{least} years" if least == most else f"{least} to {most} years"


def _rounded_down(years: float) -> str:
    two_digits = Context(prec=2, rounding=ROUND_FLOOR).create_decimal(f"{years:.12g}")
    return f"{float(two_digits):g}" if math.isfinite(years) else "unlimited"


def _dates(forecast: Forecast, chosen: Programme) -> list[Listing]:
    rows = [
        [Value(str(forecast.traffic.day(time))), Value(chosen.pod.method), Value(interval, "year")]
        for time, interval in zip(chosen.inspections, chosen.intervals, strict=True)
    ]
    title = "The coming inspections, as long as none detects a crack"
    return [Listing(title, ["By", "Method", "Resulting inspection interval"], rows)] if rows else []


def _comparison(
    study: Study,
    forecast: Forecast,
    names: list[str],
    planned: Callable[[str], Programme],
    horizon: float,
) -> Listing:
    rows = []
    for name in names:
        if name in study.pods and not study.pods[name].blind:
            one = planned(name)
            today = Value(forecast.none_detected(one.pod, 0).due, "year")
            last = Value(one.intervals[-1], "year") if one.intervals else Value("–")
            count = Value(len(one.inspections) if one.holds else "too many")
            rows.append([Value(name), today, last, count])
        else:
            why = "can't see the crack" if name in study.pods else "no detection curve"
            rows.append([Value(name), Value(why), Value("–"), Value("–")])
    columns = ["Method", "Time to the target, if no crack is detected today"]
    columns += ["Last interval planned", f"Inspections in {horizon:.3g} years"]
    return Listing("The resulting inspection intervals, by method", columns, rows)
