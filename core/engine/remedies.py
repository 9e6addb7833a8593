"""What would help a detail, found by assessing it again with one thing changed."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date
from functools import cache, partial
from typing import Any

from rivetwise.core.contracts.bridge import Inspection
from rivetwise.core.contracts.loading import Loading, scaled_from
from rivetwise.core.contracts.model import Relief
from rivetwise.core.digits import figures
from rivetwise.core.engine.case import DetailCase
from rivetwise.core.engine.context import BridgeContext
from rivetwise.core.engine.detail import assess_detail
from rivetwise.core.engine.loadings import with_values
from rivetwise.core.engine.provenance import names_read
from rivetwise.core.errors import InputError
from rivetwise.core.fields import unwrap
from rivetwise.core.files.details import Detail
from rivetwise.core.result.differences import lives
from rivetwise.core.result.model import WORST_FIRST, DetailResult, Remedy, Status

IMPROVABLE = ("fail", "attention")
LARGEST_REDUCTION = 95
"""In whole per cent, as each reduction is."""
MODEST_REDUCTION = 20
_OUTCOMES = {"pass": "it would pass", "attention": "it would no longer fail, but need attention"}


def remedies(detail: Detail, context: BridgeContext) -> list[Remedy]:
    case = DetailCase(detail, context)
    result = assess_detail(case)
    if result.status not in IMPROVABLE:
        return []
    fields = context.registry.facts.fields
    asked = dict.fromkeys(names_read(case.trail, "facts"))
    reliefs = [name for name in asked if name in fields and Relief() in unwrap(fields[name])[1]]
    loads = [name for name in reliefs if isinstance(detail.facts.get(name), float)]
    found = [*_inspection_now(case, result), *_lower_load(case, result, loads, "loading" in asked)]
    for name in reliefs:
        if unwrap(fields[name])[0] is str:
            found += _other_method(case, result.status, name)
    return found


def _spoken(fact: str) -> str:
    return fact.replace("_", " ")


def _is_better(status: Status, than: Status) -> bool:
    return status in _OUTCOMES and WORST_FIRST.index(status) > WORST_FIRST.index(than)


def _assessed_with(
    case: DetailCase, facts: Mapping[str, Any], factor: float = 1
) -> DetailResult | None:
    detail, context = case.detail, case.context
    try:
        values, plain = context.registry.facts.read(dict(facts))
        changed = replace(detail, facts={**detail.facts, **values}, plain={**detail.plain, **plain})
        lower = cache(partial(_lowered, factor=factor, today=context.structure.assessed))
        return assess_detail(
            DetailCase(changed, context, lower if factor < 1 else None, status_only=True)
        )
    except InputError:
        return None


def _status_of(result: DetailResult | None) -> Status:
    return result.status if result else "not-assessed"


def _inspection_now(case: DetailCase, result: DetailResult) -> Iterator[Remedy]:
    today = case.context.structure.assessed
    due = [plan for plan in result.schedule if plan.due and plan.due <= today and plan.interval]
    methods = [
        method for method in case.context.methods if any(plan.method == method for plan in due)
    ]
    if methods and not result.crack_detected:
        made = [*case.inspections, Inspection(date=today, method=methods[-1])]
        status = _status_of(_assessed_with(case, {"inspections": made}))
        if _is_better(status, result.status):
            text = f"If an inspection now ({methods[-1]}) detects no crack, {_OUTCOMES[status]}."
            yield Remedy("inspection", status, text, method=methods[-1])


def _lower_load(
    case: DetailCase, result: DetailResult, loads: list[str], has_loading: bool
) -> Iterator[Remedy]:
    has_loading = has_loading and "loading" in case.values
    if has_loading and not case.context.loadings.get(case.values["loading"]).result.calculation:
        return
    what = " and ".join(
        ["the traffic's stress"] * has_loading + [f"the {_spoken(n)}" for n in loads]
    )
    if not what:
        return

    @cache
    def lowered_by(percent: int) -> DetailResult | None:
        factor = 1 - percent / 100
        return _assessed_with(case, {name: case.values[name] * factor for name in loads}, factor)

    best = _status_of(lowered_by(LARGEST_REDUCTION))
    if best == "not-assessed":  # Nothing is known of it, so it can't be said not to help.
        return
    if not _is_better(best, result.status):
        text = (
            f"Lowering {what} from now on would not change the status, even by "
            f"{LARGEST_REDUCTION} %.{_gain(result, lowered_by(MODEST_REDUCTION))}"
        )
        yield Remedy("stress", None, text)
        return
    percents = range(LARGEST_REDUCTION)
    percent = bisect_left(percents, True, key=lambda one: _status_of(lowered_by(one)) == best)
    text = f"With {what} {percent} % lower from now on, {_OUTCOMES[best]}"
    # A force that is a fact has no history, so the trial forgets what it has done.
    text += ", if the present load has not damaged it." if loads else "."
    yield Remedy("stress", best, text, reduction=percent / 100)


def _gain(before: DetailResult, after: DetailResult | None) -> str:
    """Return a sentence on the shortest interval that would be longer, or else on such a life."""
    for times in (_intervals, _lives) if after else ():
        old, new = times(before), times(after or before)
        if longer := [(old[k], new[k], k) for k in old if new.get(k, 0) > 1.01 * old[k]]:
            was, becomes, name = min(longer)
            return (
                f" But {MODEST_REDUCTION} % less would lengthen {name} from "
                f"{figures(was, down=True)} to {figures(becomes, down=True)} years."
            )
    return ""


def _intervals(result: DetailResult) -> dict[str, float]:
    return {f"the interval of “{plan.title}”": plan.interval for plan in result.schedule}


def _lives(result: DetailResult) -> dict[str, float]:
    return {f"“{label}”": float(years.value) for label, years in lives(result).values()}


def _other_method(case: DetailCase, status: Status, fact: str) -> Iterator[Remedy]:
    best = status
    for method in case.context.methods:
        if _is_better(found := _status_of(_assessed_with(case, {fact: method})), best):
            best = found
            text = f"With {method} as its {_spoken(fact)}, {_OUTCOMES[found]}."
            yield Remedy("method", found, text, method=method)
    if best == status:
        yield Remedy("method", None, "No other method of inspection would change the status.")


def _lowered(loading: Loading, factor: float, today: date) -> Loading:
    return with_values(scaled_from(today, loading, factor))
