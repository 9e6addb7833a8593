"""The `crack-reliability` model: the probability that a crack reaches its limiting size."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from rivetwise import Analysis, Case, Declaration, Message, Note, Value, detail_stress
from rivetwise.mechanics.reliability import reliability_index
from rivetwise.plugins.cracks.critical_size import NOT_CHECKED
from rivetwise.plugins.cracks.laws import doubt
from rivetwise.plugins.cracks.reliability import figures, working
from rivetwise.plugins.cracks.reliability.failure_probability import PLAUSIBLE, Forecast
from rivetwise.plugins.cracks.reliability.settings import ReliabilitySettings
from rivetwise.plugins.cracks.reliability.study import Study, study_of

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


def run(case: Case, facts: Declaration, settings: ReliabilitySettings) -> Analysis:
    stress = detail_stress(case, "gross")
    study = study_of(case, settings, stress)
    values = _values(study)
    return Analysis(
        values=values,
        working=[*stress.working, *study.crack.working, *working.steps(study, values, case)],
        notes=[*study.crack.notes, *_assumptions(study), *_record_notes(study, values, case)],
        listings=[*study.crack.listings, *working.listings(study)],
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
    if any(
        one.blind and name in {x.method for x in case.inspections}
        for name, one in study.pods.items()
    ):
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
