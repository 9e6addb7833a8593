"""The working of the `crack-reliability` model."""

from collections.abc import Mapping

from rivetwise import Case, Listing, Sheet, Step, Value
from rivetwise.plugins.cracks.laws import c_value, integral_unit
from rivetwise.plugins.cracks.reliability.failure_probability import Forecast
from rivetwise.plugins.cracks.reliability.study import CERTAIN, Study

QUADRATURE = "Quadrature over the initial length and k"


def steps(study: Study, values: Mapping[str, Value], case: Case) -> list[Step]:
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


def listings(study: Study) -> list[Listing]:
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
