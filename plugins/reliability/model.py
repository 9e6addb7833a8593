"""The `crack-reliability` model: the probability that a crack reaches its final size, and when."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from rivetwise import Analysis, Case, Declaration, Note, Value, detail_stress
from rivetwise.plugins.cracks.fracture import NOT_CHECKED
from rivetwise.plugins.reliability import figures, working
from rivetwise.plugins.reliability.outlook import PLAUSIBLE, Outlook, reliability_index
from rivetwise.plugins.reliability.settings import ReliabilitySettings
from rivetwise.plugins.reliability.study import Study, study_of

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
    outlook, target = study.outlook, study.settings.target
    chance = outlook.chance(1) if outlook else 1.0
    values = {
        "years": Value(min((one.due for one in study.outlooks), default=0.0), "year"),
        "failure_probability": Value(chance),
        "reliability_index": Value(reliability_index(chance)),
        "target": Value(target),
        "target_index": Value(reliability_index(target)),
        "final_size": Value(study.final_size, "mm"),
        "reaches_edge": Value(study.reaches_edge),
        "at_final_size": Value(not study.has_room),
        "fracture_checked": Value(study.fracture is not None),
    }
    if study.found and study.found.size is not None:
        values["found_size"] = Value(study.found.size, "mm")
    return values | (_evidence_values(study, study.outlooks[-1]) if outlook else {})


def _evidence_values(study: Study, outlook: Outlook) -> dict[str, Value]:
    belief = outlook.beliefs[outlook.start]
    ratio = np.exp(belief.mean(np.log(belief.rates / study.histories[0].prior.rate.median)))
    values = {"start": Value(str(outlook.start)), "rate_ratio": Value(float(ratio))}
    if not study.found:
        sights = (study.sights[name] for name in study.settings.detection)
        after = [outlook.nothing_found(sight, 0).due for sight in sights]
        values["best_years"] = Value(max([outlook.due, *after]), "year")
        values["record_probability"] = Value(min(belief.standing(0), 1.0))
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
        error = f"{settings.sizing_error:.3g} mm"
        texts.append(f"A crack is measured with a standard deviation of {error} (sizing_error).")
        texts.append("The result is the worse of the detected crack's and that of one missed.")
    yield from (Note("assumption", text) for text in texts)
    if study.fracture is None:
        yield NOT_CHECKED
    elif study.final_size < settings.final_size:
        yield Note("note", f"The critical size takes the place of {settings.final_size:.4g} mm.")
    if doubt := study.law.doubt():
        yield Note("warning", doubt)


def _record_notes(study: Study, values: dict[str, Value], case: Case) -> Iterator[Note]:
    if ignored := max(len(case.inspections) - len(study.looks), 0):
        text = (
            f"{ignored} of the {len(case.inspections)} inspections earn no credit: those before "
            "the start, those repeated, those that can't see the crack, and those that missed a "
            "detected one."
        )
        yield Note("note", text)
    if any(
        one.blind and name in {x.method for x in case.inspections}
        for name, one in study.sights.items()
    ):
        yield Note("warning", "The crack is hidden, so inspections of the surface earn no credit.")
    if study.has_room and not study.outlooks:
        text = (
            "By the assumed C and stress, or the detected crack's own growth, a crack would have "
            "reached its limiting size by now. Failure is taken as certain."
        )
        yield Note("warning", text)
    elif study.found and study.outlooks and not (grown := study.outlooks[-1].history).finds:
        ratio = grown.prior.rate.median / study.histories[0].prior.rate.median
        text = (
            "The detected crack doesn't fit the assumed start, initial length, C and stress. So it "
            f"is grown from its measured size of {study.found.size:.4g} mm on {study.found.date}, "
            f"at {ratio:.3g} times the assumed median rate, with the same scatter. Measure the "
            "stress, and look for another cause."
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
