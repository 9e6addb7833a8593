"""The `crack-reliability` model: the probability that a crack reaches its limiting size."""

from collections.abc import Iterator, Mapping
from functools import partial

import numpy as np

from rivetwise import (
    Analysis,
    Case,
    Declaration,
    Listing,
    Message,
    Note,
    Sheet,
    Step,
    Value,
    detail_stress,
)
from rivetwise.mechanics.reliability import reliability_index
from rivetwise.plugins.cracks.critical_size import NOT_CHECKED
from rivetwise.plugins.cracks.laws import c_value, doubt, integral_unit
from rivetwise.plugins.cracks.reliability import figures
from rivetwise.plugins.cracks.reliability.failure_probability import PLAUSIBLE, Forecast
from rivetwise.plugins.cracks.reliability.settings import ReliabilitySettings
from rivetwise.plugins.cracks.reliability.study import CERTAIN, Study, study_of

GIVES = {
    "years": "Years until the probability of failure reaches the target",
    "failure_probability": "Probability of failure within a year",
    "reliability_index": "Reliability index for that year",
    "target": "Target for the probability of failure",
    "target_index": "Reliability index of the target",
    "best_years": "Years to the target if the best method detects no crack today",
    "start": "Date on which the crack is taken to begin",
    "record_probability": "Prior probability of no failure and no detected crack",
    "rate_ratio": "Growth rate after the evidence, over that assumed",
    "final_size": "Limiting crack size",
    "found_size": "Size of the detected crack",
    "reaches_edge": "The limiting size reaches the edge",
    "at_final_size": "No room is left for a crack to grow",
    "fracture_checked": "Fracture was checked",
}
QUADRATURE = "Quadrature over the initial length and k"


def run(case: Case, facts: Declaration, settings: ReliabilitySettings) -> Analysis:
    stress = detail_stress(case, "gross")
    study = study_of(case, settings, stress)
    values = _values(study)
    return Analysis(
        values=values,
        working=[*stress.working, *study.crack.working, *_steps(study, values, case)],
        notes=[*study.crack.notes, *_assumptions(study), *_record_notes(study, values, case)],
        listings=[*study.crack.listings, *_listings(study)],
        figures=partial(figures.of_the_past, study),
        handover=study,
    )


def _values(study: Study) -> dict[str, Value]:
    forecast, target = study.forecast, study.settings.target
    probability = forecast.probability(1) if forecast else 1.0
    values = {
        "years": Value(min((one.due for one in study.forecasts), default=0.0), "year"),
        "failure_probability": Value(probability),
        "reliability_index": Value(reliability_index(probability)),
        "target": Value(target),
        "target_index": Value(reliability_index(target)),
        "final_size": Value(study.final_size, "mm"),
        "reaches_edge": Value(study.reaches_edge),
        "at_final_size": Value(not study.has_room),
        "fracture_checked": Value(study.fracture is not None),
    }
    if study.found and study.found.size is not None:
        values["found_size"] = Value(study.found.size, "mm")
    return values | (_evidence_values(study, study.forecasts[-1]) if forecast else {})


def _evidence_values(study: Study, forecast: Forecast) -> dict[str, Value]:
    posterior = forecast.posteriors[forecast.start]
    ratio = np.exp(posterior.mean(np.log(posterior.rates / study.histories[0].prior.rate.median)))
    values = {"start": Value(str(forecast.start)), "rate_ratio": Value(float(ratio))}
    if not study.found:
        pods = (study.pods[name] for name in study.settings.detection)
        after = [forecast.none_detected(pod, 0).due for pod in pods]
        values["best_years"] = Value(max([forecast.due, *after]), "year")
        values["record_probability"] = Value(min(posterior.survival(0), 1.0))
    return values


def _assumptions(study: Study) -> Iterator[Note]:
    settings = study.settings
    texts = [
        "Failure means that one crack reaches the limiting size. The detail is taken to have such "
        "a crack, which has not reached that size by the assessment date.",
        "The crack grows by Paris's law, with no threshold, and any two tips alike.",
        "Inspections are independent: a crack that one missed is no harder for the next to detect. "
        f"But those by one method within {study.histories[0].window} days count as one.",
    ]
    if settings.start == "worst":
        texts.append("The crack begins on the worst of the dates that fit the inspections.")
    if settings.stress_scatter is None:
        texts.append("The stress is taken as certain, since there is no stress_scatter.")
    if study.found:
        text = "A crack is measured with a standard deviation of {error:.3g} (sizing_error)."
        texts.append(Message(text, error=Value(settings.sizing_error, "mm")))
        texts.append("The result is the worse of the detected crack's and that of one missed.")
    yield from (Note("assumption", text) for text in texts)
    if study.fracture is None:
        yield NOT_CHECKED
    elif study.final_size < settings.final_size:
        stated = Value(settings.final_size, "mm")
        yield Note("note", Message("The critical size takes the place of {size}.", size=stated))
    if text := doubt(study.law):
        yield Note("warning", text)


def _record_notes(study: Study, values: dict[str, Value], case: Case) -> Iterator[Note]:
    if ignored := max(len(case.inspections) - len(study.inspections), 0):
        text = (
            f"{ignored} of the {len(case.inspections)} inspections earn no credit: those before "
            "the start, those repeated, those that can't see the crack, and those that missed a "
            "detected one."
        )
        yield Note("note", text)
    used = {one.method for one in case.inspections}
    if any(pod.blind and name in used for name, pod in study.pods.items()):
        yield Note("warning", "The crack is hidden, so inspections of the surface earn no credit.")
    if study.has_room and not study.forecasts:
        text = (
            "By the assumed C and stress, or the detected crack's own growth, a crack would have "
            "reached its limiting size by now. Failure is taken as certain."
        )
        yield Note("warning", text)
    elif (
        study.found and study.forecasts and not (grown := study.forecasts[-1].history).measurements
    ):
        ratio = grown.prior.rate.median / study.histories[0].prior.rate.median
        text = Message(
            "The detected crack doesn't fit the assumed start, initial length, C and stress. So it "
            "is grown from its measured size of {size} on {day}, at {ratio:.3g} times the assumed "
            "median rate, with the same scatter. Measure the stress, and look for another cause.",
            size=Value(study.found.size or 0.0, "mm"),
            day=study.found.date,
            ratio=ratio,
        )
        yield Note("warning", text)
    record = float(values.get("record_probability", Value(1.0)).value)
    if record < PLAUSIBLE:
        text = (
            f"Under these assumptions, no failure and no detected crack had a probability of only "
            f"{record:.2g}. So the result rests on an unlikely crack. It may have begun later "
            "and be faster: 'start: worst' allows for that."
        )
        yield Note("warning", text)


def _steps(study: Study, values: Mapping[str, Value], case: Case) -> list[Step]:
    sheet = Sheet()
    source = case.source_of("final_size")
    if study.final_size < study.settings.final_size:
        source = "The critical size, by the failure assessment diagram"
    sheet.add("Limiting crack size", "a_f", Value(study.final_size, "mm"), source=source)
    if study.forecast:
        _assumed(sheet, study, case)
        _median_crack(sheet, study)
        if study.found:
            for number, which in enumerate(("a crack that was missed", "the detected crack")):
                probability = Value(study.forecasts[number].probability(1))
                title = f"Probability of failure within a year, from {which}"
                sheet.add(title, f"P_{number + 1}", probability, source=QUADRATURE)
        _probabilities(sheet, study.forecast, values)
    sheet.add("Target", "P_t", values["target"], source=case.source_of("target"))
    title = "Years until the probability of failure since the assessment date reaches the target"
    sheet.add(title, "T", values["years"], source=QUADRATURE if study.forecast else "")
    return sheet.steps


def _assumed(sheet: Sheet, study: Study, case: Case) -> None:
    settings, law = study.settings, study.law
    length, factor = settings.initial_length, settings.stress_scatter or CERTAIN
    sheet.add("Exponent of Paris's law", "m", Value(law.m))
    for name, title, symbol, median, sigma in (
        ("initial_length", "initial length", "l", Value(length.median, "mm"), length.sigma_ln),
        ("paris_c", "C", "C", c_value(law.c, law.m), settings.paris_c.sigma_ln),
        ("stress_scatter", "factor on the stress", "B", Value(factor.median), factor.sigma_ln),
    ):
        sheet.add(f"Median {title}", symbol, median, source=case.source_of(name))
        sheet.add("Standard deviation of its logarithm", f"s_{symbol}", Value(sigma))


def _median_crack(sheet: Sheet, study: Study) -> None:
    prior, traffic, law = study.histories[0].prior, study.histories[0].traffic, study.law
    spectrum = traffic.loading.spectrum
    formula = r"\sqrt{[[s_C]]^2 + ([[m]] \cdot [[s_B]])^2}"
    sheet.add("The same for the rate, k = C B^m", "s_k", Value(prior.rate.sigma), formula)
    title = "Growth integral ∫ da / (F √(πa))^m, from the median length to the limiting size"
    sheet.add(
        title, "G", Value(float(prior.left(0.0)), integral_unit(law.m)), source="Simpson's rule"
    )
    stress = Value(traffic.scale * spectrum.equivalent_range(law.m), "MPa")
    sheet.add("Equivalent stress range today", r"\Delta\sigma_e", stress)
    sheet.add("Cycles a year today", "n", Value(spectrum.annual_cycles, "1/year"))
    if annual := traffic.annual(spectrum):
        sheet.add(
            "Whole life of the median crack, at today's traffic",
            "T_{50}",
            Value(prior.median_life / annual, "year"),
            r"\frac{[[G]]}{[[C]] \cdot ([[B]] \cdot [[\Delta\sigma_e]])^{[[m]]} \cdot [[n]]}",
        )


def _probabilities(sheet: Sheet, forecast: Forecast, values: Mapping[str, Value]) -> None:
    fitting = forecast.posteriors[forecast.start].survival(0)
    probability = values["failure_probability"]
    title = f"Weight of the cracks since {forecast.start} that fit the inspections, and stand today"
    sheet.add(title, "W", Value(fitting), source=QUADRATURE)
    failing = Value(fitting * float(probability.value))
    sheet.add("Weight of those that fail within a year", "W_1", failing, source=QUADRATURE)
    sheet.add("Probability of failure within a year", "P_f", probability, "[[W_1]] / [[W]]")
    sheet.add("Reliability index", r"\beta", values["reliability_index"], r"-\Phi^{-1}([[P_f]])")


def _listings(study: Study) -> list[Listing]:
    curves = [
        [Value(name), Value(one.curve.x0, "mm"), Value(one.curve.b), Value(one.beyond)]
        for name, one in study.pods.items()
        if name in study.settings.detection
        or any(inspection.method == name for inspection in study.inspections)
    ]
    inspections = [
        [
            Value(str(inspection.date)),
            Value(inspection.method),
            Value("no crack recorded") if inspection.size is None else Value(inspection.size, "mm"),
        ]
        for inspection in study.inspections
    ]
    title = "Probability of detection (POD) of a length x: 1 − 1 / (1 + (x / x0)^b)"
    tables = [
        Listing(title, ["Method", "x0", "b", "x is the length beyond"], curves),
        Listing("The inspections that count", ["Date", "Method", "Detected crack"], inspections),
    ]
    return [table for table in tables if table.rows]
