"""The tables from which a checker can redo the sums."""

from datetime import date

import numpy as np

from rivetwise import Listing, Loading, Spectrum, Value, years_between
from rivetwise.plugins.sn.damage import Damage
from rivetwise.plugins.sn.terms import mpa, years

MOST_CYCLES_LISTED = 8


def of_damage(damage: Damage, loading: Loading, installed: date, assessed: date) -> list[Listing]:
    listings = []
    if np.count_nonzero(damage.by_cycle[loading.spectrum]) > 1:
        listings.append(_by_cycle(damage, loading.spectrum))
    if len(damage.cycles) > 1 and not damage.below_limit:
        listings.append(_by_period(damage, loading, installed, assessed))
    return listings


def _by_cycle(damage: Damage, today: Spectrum) -> Listing:
    cycles, damages = damage.cycles[today], damage.by_cycle[today]
    harmful = np.flatnonzero(damages)
    order = harmful[np.argsort(-damages[harmful])]
    listed, rest = order[:MOST_CYCLES_LISTED], order[MOST_CYCLES_LISTED:]
    rows = [
        [
            mpa(counted),
            mpa(counted * damage.factor),
            Value(count, "1/year"),
            Value(count / share, "cycles"),
            Value(share, "1/year"),
        ]
        for counted, count, share in zip(
            *(column[listed].tolist() for column in (cycles.counted, cycles.counts, damages)),
            strict=True,
        )
    ]
    if len(rest):
        count, share = (Value(float(x[rest].sum()), "1/year") for x in (cycles.counts, damages))
        rows.append([Value(f"{len(rest)} more"), Value(""), count, Value(""), share])
    columns = ["Net range that counts", "With both factors", "Cycles", "Endurance N", "Damage"]
    return Listing("Today's cycles that do damage, worst first", columns, rows)


def _by_period(damage: Damage, loading: Loading, start: date, assessed: date) -> Listing:
    rows = []
    for period in loading.periods:
        if period.until > start:
            past = max(years_between(start, min(period.until, assessed)), 0.0)
            annual = damage.annual(period.spectrum)
            rows.append(
                [
                    Value(start.isoformat()),
                    Value(annual, "1/year"),
                    years(past),
                    Value(annual * past),
                ]
            )
            start = period.until
    return Listing("Damage by period", ["From", "Damage a year", "Time so far", "Damage"], rows)
