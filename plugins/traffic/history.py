"""The `traffic` loading: each period's vehicles over the same influence line."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date

from rivetwise import Context, Influence, InputError, Listing, Loading, Message, Value
from rivetwise.plugins.traffic.loading import Shown, one_period
from rivetwise.plugins.traffic.periods import Part, in_turn
from rivetwise.plugins.traffic.settings import FLEET_KEYS, TrafficEntry, TrafficSettings
from rivetwise.plugins.traffic.tracks import Quick, influences_of


def run_traffic(settings: TrafficSettings, context: Context) -> Loading:
    check_named(settings, context)
    return whole_life(settings, influences_of(settings, context), context)


def check_named(settings: TrafficSettings, context: Context) -> None:
    """One key laid over a named traffic's vehicles would leave a blend that nobody meant."""
    if name := settings.traffic:
        entry = context.entry("traffic", name, TrafficEntry)
        for key in (*FLEET_KEYS, "periods"):
            if getattr(settings, key) != getattr(entry, key):
                text = f"the traffic '{name}' gives the vehicles; state {key} there"
                raise InputError(text, field=key)


def whole_life(
    settings: TrafficSettings,
    lines: Sequence[Influence],
    context: Context,
    *,
    lean: bool = False,
    quick: Quick | None = None,
) -> Loading:
    periods, today = settings.by_period(), context.structure.assessed
    now = next(i for i, (_, until, _) in enumerate(periods) if (until or date.max) > today)
    parts = []
    for index, (name, until, own) in enumerate(periods):
        shown: Shown = "all" if not lean else "working" if index == now else "nothing"
        with in_period(settings, index, settings.traffic, context):
            parts.append(Part(name, until, one_period(own, lines, context, shown, quick)))
    loading = parts[0].loading
    if settings.periods or settings.growth:
        loading = _with_working(
            in_turn(parts, settings.growth or 0.0, context), parts, now, context
        )
    if settings.rated_for:
        values = {**loading.values, "rated_for": Value(settings.rated_for)}
        loading = replace(loading, values=values)
    return loading


@contextmanager
def in_period(
    settings: TrafficEntry, index: int, entry: str | None, context: Context
) -> Iterator[None]:
    """Points a fault of the vehicles to the period, and to the named traffic, that holds them."""
    try:
        yield
    except InputError as error:
        if any(x.subject or x.field.partition(".")[0] not in FLEET_KEYS for x in error.problems):
            raise
        prefix = f"periods.{index}." if settings.periods else ""
        moved = type(error)(replace(x, field=prefix + x.field) for x in error.problems)
        raise (context.in_entry("traffic", entry, moved) if entry else moved) from None


def _with_working(whole: Loading, parts: Sequence[Part], now: int, context: Context) -> Loading:
    """The periods are no loadings of their own, so their notes and tables are shown here."""
    lived = [part for part in parts if (part.until or date.max) > context.structure.built]
    current = parts[now].loading
    listings = [
        Listing(Message.joined((part.name, one.title), ": "), one.columns, one.rows)
        for part in lived
        for one in part.loading.listings
    ]
    drawn = (current.figures, whole.figures)
    return replace(
        whole,
        working=current.working,
        notes=list(dict.fromkeys((*whole.notes, *(n for x in lived for n in x.loading.notes)))),
        listings=[*whole.listings, *listings],
        figures=lambda: [one for some in drawn for one in (some() if callable(some) else some)],
    )
