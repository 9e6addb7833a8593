"""The `strain-life` model: the years until a crack starts at a notch."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Annotated

from pydantic import Field

from rivetwise import (
    Analysis,
    Array,
    Case,
    Declaration,
    DetailStress,
    Factor,
    FatigueProperties,
    Measure,
    Message,
    MissingFact,
    NotAssessable,
    Note,
    Number,
    Point,
    Spectrum,
    Value,
    detail_stress,
)
from rivetwise.mechanics.fatigue.notch import Given, MeanStress, NotchCycles, least_margin
from rivetwise.mechanics.fatigue.strain_life import MeanStressTooHigh
from rivetwise.plugins.strain_life import figures, working
from rivetwise.plugins.strain_life.life import Life, Margin

FEWEST_CYCLES = 100
LARGEST_VOLUME = 1e300
"""In years of today's traffic. Any more would overflow."""
NOTABLE_LIFT = 10.0
"""MPa of peak stress, which is about a tenth of the life under Morrow's correction."""

_MEAN_CURVE = (
    "The strain-life curve is a mean one, with no partial factor: half of such details crack "
    "sooner than it says."
)
_SCALED = (
    "The stress margin is approximate: it scales the true {what} in proportion to the traffic. "
)
_SCALED_ERRS = {
    "stress": "Yield makes that too small a margin, but a joint that slips can make it too large.",
    "strain": "Yield or slip makes the strain rise faster, so the real margin can be far smaller.",
}

GIVES = {
    "remaining_life": "Remaining life",
    "stress_margin": "Stress margin, as a share of the traffic's stress",
    "life": "Life from new, at today's traffic",
    "annual_damage": "Damage a year",
    "damage_to_date": "Damage to date",
    "local_stress_range": "Largest stress range at the notch",
    "local_strain_range": "Largest strain range at the notch",
    "worst_group": "Worst hole, or group of points",
    "worst_point": "Its worst point",
}


class NotchFacts(Declaration):
    notch_factor: Annotated[Number, Field(ge=1, le=100)] | None = None
    """Kt: the elastic stress at the notch over the gross stress. About 3 at an open hole."""


class StrainLifeSettings(Declaration):
    mean_stress: MeanStress = "none"
    """`none`, `morrow`, or `swt` (Smith, Watson and Topper)."""
    failure_damage: Factor = 1.0
    """Miner's sum at which a crack has started."""
    required_life: Annotated[float, Field(ge=0), Measure("year", "50 years")] | None = None
    """Gives `stress_margin`: the rise in the traffic's stress that would leave just this life."""


@dataclass(frozen=True)
class Notch:
    """Takes any spectrum of the detail's loading to its notch."""

    case: Case
    stress: DetailStress
    notch_factor: float | None
    correction: MeanStress

    @property
    def nominal(self) -> bool:
        return self.stress.loading.basis in ("gross", "net")

    @property
    def holds_dead_load(self) -> bool:
        """A loading at the notch says by a dead stress of zero that its means hold the weight."""
        return not self.nominal and self.stress.loading.dead_stress == 0

    def required_factor(self, reason: str) -> float:
        if self.notch_factor is None:
            raise MissingFact(reason, field="notch_factor")
        return self.notch_factor

    def live_factor(self) -> float:
        if not self.nominal:
            return 1.0
        return self.required_factor(
            f"strain life needs the stress at the notch, but the loading's basis is "
            f"{self.stress.loading.basis}. Give a notch_factor (about 3 at an open hole); or, "
            "if the loading is at the notch already, give it `basis: local-elastic` or `local`"
        )

    def cycles(self, point: Point, spectrum: Spectrum) -> NotchCycles:
        factor = self.live_factor()
        steel = self.case.material(FatigueProperties, point.material)
        spectrum = _occurring(spectrum, steel.modulus if point.quantity == "strain" else 1.0)
        amplitudes = self.stress.ranges(spectrum) * (factor / 2)
        given: Given = point.quantity if self.stress.loading.basis == "local" else "elastic"
        curves = steel.cyclic_curve(), steel.life_curve()
        means, dead = amplitudes, 0.0 * amplitudes
        if self.correction != "none":
            means, dead = (part * factor for part in self._means(spectrum))
        counts = spectrum.counts
        return NotchCycles(*curves, given, amplitudes, counts, self.correction, means, dead)

    def _means(self, spectrum: Spectrum) -> tuple[Array, Array]:
        """Return each cycle's mean, and the part of it that is not the traffic's."""
        dead_factor = 1.0
        if not self.nominal and self.stress.dead_stress(self.case):
            dead_factor = self.required_factor(
                "dead_stress is on the gross section, so a notch_factor must take it to the notch"
            )
        dead = replace(self.stress, scale=0.0).means(self.case, spectrum, dead_factor)
        if self.holds_dead_load and spectrum.means is not None and spectrum.means.size:
            # The least that it can be, so that a rise in the traffic lifts the means most.
            dead = dead + (spectrum.means - spectrum.ranges / 2).min() * self.stress.scale
        return self.stress.means(self.case, spectrum, dead_factor), dead


def _occurring(spectrum: Spectrum, scale: float) -> Spectrum:
    keep = (spectrum.counts > 0) & (spectrum.ranges > 0)
    means = None if spectrum.means is None else spectrum.means[keep] * scale
    return Spectrum(spectrum.ranges[keep] * scale, spectrum.counts[keep], means)


def run(case: Case, facts: NotchFacts, settings: StrainLifeSettings) -> Analysis:
    try:
        return _analysis(case, facts, settings)
    except MeanStressTooHigh as error:
        mean, limit = (Value(stress, "MPa") for stress in error.args)
        reason = Message(
            "the mean stress at the notch, {mean:.4g}, is not below σf' ({limit:.4g}), so Morrow's "
            "correction doesn't hold",
            mean=mean,
            limit=limit,
        )
        raise NotAssessable(reason) from error


def _analysis(case: Case, facts: NotchFacts, settings: StrainLifeSettings) -> Analysis:
    stress = detail_stress(case, "gross-or-local")
    loading = stress.loading
    if loading.points and loading.periods:
        raise NotAssessable("the loading has many points, but gives its periods for only one")
    notch = Notch(case, stress, facts.notch_factor, settings.mean_stress)
    points = loading.points or [Point("", "", loading.spectrum)]
    lives = [_life(notch, point, settings.failure_damage) for point in points]
    worst = min(lives, key=Life.urgency)
    steps = working.steps(worst, notch.live_factor() if notch.nominal else None, case)
    values, notes = _values(worst), _notes(notch, worst)
    if settings.required_life is not None:
        margin = _margin(notch, sorted(lives, key=Life.urgency), settings.required_life)
        values["stress_margin"] = Value(margin.share)
        steps += working.margin_steps(margin, case)
        notes += _margin_notes(notch, margin)
    passages = loading.values.get("annual_passages")
    return Analysis(
        values=values,
        working=[*stress.working, *steps],
        notes=notes,
        listings=[working.lives_by_group(lives, passages)] if loading.points else [],
        figures=partial(figures.draw, worst, lives),
    )


def _life(notch: Notch, point: Point, failure_damage: float) -> Life:
    loading = notch.stress.loading
    if point.spectrum is not loading.spectrum:
        loading = replace(loading, spectrum=point.spectrum)
    today = notch.cycles(point, point.spectrum)

    def annual(spectrum: Spectrum) -> float:
        return (
            today if spectrum is point.spectrum else notch.cycles(point, spectrum)
        ).annual_damage

    assessed = notch.case.context.structure.assessed
    to_date = loading.accumulated(annual, notch.case.installed, assessed)
    remaining = loading.years_until(annual, failure_damage - to_date, assessed)
    from_new = failure_damage / today.annual_damage if today.annual_damage else math.inf
    return Life(point, today, failure_damage, to_date, from_new, remaining)


def _margin(notch: Notch, lives: list[Life], required_life: float) -> Margin:
    case, loading = notch.case, notch.stress.loading
    today = case.context.structure.assessed
    years: dict[Spectrum, float] = {}
    to_come = loading.volumes(today, min(required_life, loading.years_for(LARGEST_VOLUME)))
    for spectrum, span in (*loading.stretches(case.installed, today), *to_come):
        years[spectrum] = years.get(spectrum, 0.0) + span

    def cycles(life: Life, spectrum: Spectrum) -> NotchCycles:
        return life.cycles if spectrum is loading.spectrum else notch.cycles(life.point, spectrum)

    exposures = ([(cycles(life, one), span) for one, span in years.items()] for life in lives)
    index, share = least_margin(exposures, lives[0].failure_damage)
    return Margin(share, required_life, lives[index])


def _margin_notes(notch: Notch, margin: Margin) -> Iterator[Note]:
    if notch.stress.loading.basis == "local":
        quantity = margin.life.point.quantity
        yield Note("assumption", Message(_SCALED, what=quantity) + _SCALED_ERRS[quantity])
    if notch.correction != "none" and notch.holds_dead_load:
        text = "For the stress margin, all above a point's lowest stress counts as the traffic's."
        yield Note("assumption", text)


def _values(worst: Life) -> dict[str, Value]:
    values = {
        "remaining_life": Value(worst.remaining, "year"),
        "life": Value(worst.from_new, "year"),
        "annual_damage": Value(worst.cycles.annual_damage, "1/year"),
        "damage_to_date": Value(worst.damage_to_date),
        "local_stress_range": Value(worst.stress_range, "MPa"),
        "local_strain_range": Value(worst.strain_range),
    }
    if worst.point.group:
        values["worst_group"] = Value(worst.point.group)
    if worst.point.label:
        values["worst_point"] = Value(worst.point.label)
    return values


def _notes(notch: Notch, worst: Life) -> list[Note]:
    loading, notes = notch.stress.loading, [Note("assumption", _MEAN_CURVE)]
    text: str
    if not loading.periods and worst.damage_to_date:
        text = Message(
            "Today's traffic has run unchanged since {year}.", year=notch.case.installed.year
        )
        notes.append(Note("assumption", text))
    if loading.basis == "net":
        notes.append(Note("note", "The notch factor multiplies the gross stress, not the net."))
    if notch.notch_factor and not notch.nominal:
        text = "The loading is at the notch already, so notch_factor doesn't multiply it."
        notes.append(Note("note", text))
    if loading.basis == "local" and notch.stress.scale != 1:
        text = Message(
            "The true stress or strain is multiplied by {scale:.3g}, though past the yield it is "
            "not in proportion to the load.",
            scale=notch.stress.scale,
        )
        notes.append(Note("warning", text))
    if (shortest := worst.cycles.lives.min(initial=math.inf)) < FEWEST_CYCLES:
        text = Message(
            "The largest cycle alone would crack the notch in {cycles:.2g} cycles, which is no "
            "longer fatigue. Check the loading's unit and basis, and the static strength.",
            cycles=float(shortest),
        )
        notes.append(Note("warning", text))
    if (
        notch.correction != "none"
        and notch.holds_dead_load
        and notch.stress.dead_stress(notch.case)
    ):
        text = "The loading holds the dead load already, so dead_stress counts it a second time."
        notes.append(Note("warning", text))
    if notch.correction == "none":
        notes.append(Note("assumption", "Mean stress is taken not to change the strain life."))
    elif (lift := worst.cycles.peak_raised_by_compression()) > NOTABLE_LIFT:
        text = Message(
            "The notch yields in compression, which can lift the peak stress by {lift:.3g}. "
            "The mean stress correction leaves that out, and so overstates the life.",
            lift=Value(lift, "MPa"),
        )
        notes.append(Note("warning", text))
    return notes
