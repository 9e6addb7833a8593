"""The `life-index` model: the share of a life that is left, weighted by what rests on it."""

import math

from pydantic import Field

from rivetwise import (
    Analysis,
    Case,
    Declaration,
    Duration,
    Factor,
    InputError,
    Number,
    Sheet,
    Value,
)
from rivetwise.plugins.sn.terms import add_factors, years

GIVES = {"index": "Serviceability index", "rating": "Rating"}


class IndexSettings(Declaration):
    analysis: str
    """The id of the `s-n` analysis whose life is rated."""
    horizon: Duration
    """The life that is left is divided by the total life, or by this if it is longer."""
    factors: dict[str, Factor] = Field(max_length=9)
    """By title, what the share is multiplied by."""
    ratings: dict[str, Number] = Field(min_length=1)
    """By word, the least index that earns it."""
    lowest_rating: str
    """The word for an index below all those."""


def run(case: Case, _: Declaration, settings: IndexSettings) -> Analysis:
    if (rated := case.analyses("s-n").get(settings.analysis)) is None:
        raise InputError(f"no s-n analysis '{settings.analysis}' has run", field="analysis")
    total, age = (float(rated.values[name].value) for name in ("total_life", "age"))
    sheet, source = Sheet(), case.source_of("factors")
    sheet.terms |= {"Y": years(total), "a": years(age), "Y_0": years(settings.horizon)}
    if math.isinf(total):
        share = 1.0
        sheet.add("Share of the life that is left: all of an infinite one", "q", Value(share))
    else:
        share = (total - age) / max(total, settings.horizon)
        formula = r"\frac{[[Y]] - [[a]]}{\max([[Y]], [[Y_0]])}"
        title = "Share of the life that is left"
        sheet.add(title, "q", Value(share), formula, case.source_of("horizon"))
    formula = add_factors(sheet, settings.factors, "[[q]]")
    index = share * math.prod(settings.factors.values())
    sheet.add(GIVES["index"], "Q", Value(index), formula, source)
    earned = [(least, word) for word, least in settings.ratings.items() if index >= least]
    rating = max(earned)[1] if earned else settings.lowest_rating
    return Analysis(values={"index": Value(index), "rating": Value(rating)}, working=sheet.steps)
