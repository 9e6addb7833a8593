"""The `risk` policy: inspect before the probability of failure reaches the target."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Annotated

from pydantic import Field

from rivetwise import (
    DAYS_A_YEAR,
    Case,
    Declaration,
    Duration,
    Listing,
    Method,
    NotAssessable,
    Note,
    Plan,
    Step,
    Value,
)
from rivetwise import significant_figures as printed
from rivetwise.plugins.cracks.access import AccessFacts
from rivetwise.plugins.cracks.policy import handed_over
from rivetwise.plugins.reliability import figures
from rivetwise.plugins.reliability.looks import Sight, no_curve
from rivetwise.plugins.reliability.outlook import Outlook
from rivetwise.plugins.reliability.planning import Programme, programme
from rivetwise.plugins.reliability.study import Study, due_day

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
    studies: list[Study] = handed_over(case, "crack-reliability", settings.analysis)
    study, (since, years) = min(((x, x.interval()) for x in studies), key=lambda x: due_day(x[1]))
    sights = _usable(study, facts, settings)
    title = f"Years from {since} until the probability of failure reaches the target"
    growing = ", if traffic grows from then" if study.histories[0].clock.loading.growth > 0 else ""
    dated = Plan(
        interval=years,
        since=since,
        method=sights[0].method,
        accepts=[name for name, one in study.sights.items() if one.origin < study.final_size],
        reason=(
            f"Counted from {since}, the probability of failure reaches {study.settings.target:.2g} "
            f"on the due date{growing}. Assessing it again with no inspection doesn't delay it."
        ),
        working=[Step(title, "T", Value(years, "year"))],
    )
    if not study.has_room:
        limit = "the edge" if study.reaches_edge else "its limiting size already"
        reason = f"No interval is safe: a crack of {study.final_size:.4g} mm is at {limit}."
        return replace(dated, reason=reason, working=[])
    if study.found or study.outlook is None:
        return _watch(dated, study, sights)
    first = (due_day((since, years)) - study.outlook.clock.today.toordinal()) / DAYS_A_YEAR
    return _search(dated, study, study.outlook, max(first, 0.0), sights, settings)


def _listed(study: Study, wanted: str | None) -> list[str]:
    """`hands-on` is no alternative to `visual` while it has the same curve."""
    names = dict.fromkeys([*study.methods, *study.sights])
    return [x for x in names if x != "hands-on" or x == wanted or x in study.settings.detection]


def _usable(study: Study, facts: AccessFacts, settings: RiskSettings) -> list[Sight]:
    """Return the method that is asked for, and those to fall back on."""
    wanted = facts.inspection_method or settings.method
    names = _listed(study, wanted)
    if wanted:
        if wanted not in study.sights:
            field = "inspection_method" if facts.inspection_method else "method"
            raise no_curve(wanted, "of the plan", study.sights, field)
        ranked = study.methods
        better = ranked[ranked.index(wanted) + 1 if wanted in ranked else 0 :]
        names = [wanted, *(name for name in better if name in names)]
    sights = [study.sights[name] for name in names if name in study.sights]
    if not (sights := [sight for sight in sights if not sight.blind]):
        raise NotAssessable(
            "no method with a detection curve can see this crack; add a curve for ultrasound or "
            "radiography to the ruleset's detection"
        )
    return sights


def _watch(dated: Plan, study: Study, sights: list[Sight]) -> Plan:
    same = [sight for sight in sights if study.found and sight.method == study.found.method]
    if outlook := min(study.outlooks, key=lambda one: one.due, default=None):
        horizon = min(2 * outlook.due, 100) or 1
        dated = replace(dated, figures=partial(figures.of_the_plan, outlook, None, horizon))
    return replace(
        dated,
        later_interval=0.0,
        method=(same or sights)[0].method,
        reason=f"{dated.reason} The crack's size then decides what follows.",
        look_for="Measure the detected crack again, and look for others beside it.",
    )


def _search(
    dated: Plan,
    study: Study,
    outlook: Outlook,
    first: float,
    sights: list[Sight],
    settings: RiskSettings,
) -> Plan:
    names = _listed(study, sights[0].method)
    programmes = {
        name: programme(outlook, sight, first, settings.horizon, settings.shortest_interval)
        for name, sight in study.sights.items()
        if name in names and not sight.blind
    }
    tried = [programmes[sight.method] for sight in sights]
    chosen = next((one for one in tried if one.holds), None) or max(
        tried, key=lambda x: x.times[-1]
    )
    sight = chosen.sight
    return replace(
        dated,
        later_interval=min(chosen.intervals, default=0.0) if chosen.holds else 0.0,
        method=sight.method,
        reason=f"{dated.reason} {_then(chosen, tried[0], settings)}",
        look_for=(
            f"A crack of any length across the stress, beyond {sight.beyond}. The plan counts on "
            f"finding half of those {sight.curve.x0:.3g} mm long."
        ),
        crack_length=Value(sight.curve.x0, "mm"),
        values={
            "planned_inspections": Value(len(chosen.inspections)),
            "holds_target": Value(chosen.holds),
        },
        notes=[] if chosen.holds else [Note("warning", _then(chosen, tried[0], settings))],
        listings=[
            *_dates(outlook, chosen),
            _comparison(study, outlook, names, programmes, settings.horizon),
        ],
        figures=partial(figures.of_the_plan, outlook, chosen, settings.horizon),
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
        text += f" {first.sight.method.capitalize()} inspection would be needed too often."
    return text


def _span(intervals: list[float]) -> str:
    least, most = (printed(pick(intervals), 2, down=True) for pick in (min, max))
    return f"{least} years" if least == most else f"{least} to {most} years"


def _dates(outlook: Outlook, chosen: Programme) -> list[Listing]:
    rows = [
        [Value(str(outlook.clock.day(time))), Value(chosen.sight.method), Value(interval, "year")]
        for time, interval in zip(chosen.inspections, chosen.intervals, strict=True)
    ]
    title = "The coming inspections, as long as none detects a crack"
    return [Listing(title, ["By", "Method", "Resulting inspection interval"], rows)] if rows else []


def _comparison(
    study: Study,
    outlook: Outlook,
    names: list[str],
    programmes: Mapping[str, Programme],
    horizon: float,
) -> Listing:
    rows = []
    for name in names:
        if one := programmes.get(name):
            today = Value(outlook.nothing_found(one.sight, 0).due, "year")
            last = Value(one.intervals[-1], "year") if one.intervals else Value("–")
            count = Value(len(one.inspections) if one.holds else "too many")
            rows.append([Value(name), today, last, count])
        else:
            why = "can't see the crack" if name in study.sights else "no detection curve"
            rows.append([Value(name), Value(why), Value("–"), Value("–")])
    columns = [
        "Method",
        "Time to the target, if no crack is detected today",
        "Last interval planned",
    ]
    columns.append(f"Inspections in {horizon:.3g} years")
    return Listing("What each method would buy", columns, rows)
