"""Ramberg-Osgood's curve, from a tensile test or from the loops of a cyclic one."""

import re

import numpy as np

from rivetwise import Array, Axis, Declaration, InputError, Message, Plot, Series, Value
from rivetwise.common.properties import Cyclic
from rivetwise.mechanics.fatigue.fitting import (
    FEWEST_POINTS,
    PROOF_STRAIN,
    elastic_line,
    hardening_points,
    power_law,
    widest_branch,
)
from rivetwise.mechanics.fatigue.strain_life import CyclicCurve
from rivetwise.plugins.strain_life.fitting.columns import MODULI_OF_IRONS, Readings
from rivetwise.plugins.strain_life.fitting.fitted import Fitted, checked

PAST_THE_PEAK = 0.01
"""The strain that must follow the largest force, for that to be the tensile strength."""
PLATEAU = (0.002, 0.008, 1.05)
"""Between these plastic strains, a curve with a yield plateau rises by less than this factor."""
_TRUE = re.compile(r"true|wahr|(?<![a-z])log(?!g)")
MONOTONIC = "Fitted to a monotonic tensile curve, which is used as the cyclic one."
MASING = "Fitted to one loop, taken to be the cyclic curve doubled (Masing's rule)."


def fit_curve(readings: Readings) -> Fitted:
    strain, stress = readings.measured("strain"), readings.measured("stress")
    both = ~np.isnan(strain + stress)
    strain, stress = strain[both], stress[both]
    if len(strain) < 2 * FEWEST_POINTS or stress.max() <= 0:
        raise InputError("a curve needs six points or more, with tension positive")
    if not 0.003 < np.abs(strain).max() < 2:
        text = f"the largest strain is {np.abs(strain).max():.3g}, but a test must pass the yield"
        raise InputError(f"{text} and end below 2. Is its unit right?", field="--strain-unit")
    is_true = _is_true(readings)
    modulus, zero = _elastic_line(strain, stress, readings)
    strain = strain - zero
    if not is_true:
        strain, stress = np.log1p(strain.clip(min=-0.9)), stress * (1 + strain)
    fit = _cyclic if stress.min() < -0.3 * stress.max() else _tensile
    return fit(strain, stress, modulus, readings.notes)


def _is_true(readings: Readings) -> bool:
    if readings.hints.true is not None:
        return readings.hints.true
    headers = [readings.header(readings.require(role)).lower() for role in ("strain", "stress")]
    true = [bool(_TRUE.search(header)) for header in headers]
    if true[0] != true[1]:
        raise InputError("only one of the two columns is called true; say --true or --engineering")
    if not any(true) and not re.search("eng|nom", " ".join(headers)):
        readings.notes.append("The values are read as engineering ones; if not, say --true.")
    return true[0]


def _elastic_line(strain: Array, stress: Array, readings: Readings) -> tuple[float, float]:
    """Return the modulus, and the strain at which the first loading has no stress."""
    stated = readings.hints.stated_modulus()
    if (line := elastic_line(strain, stress)) is None:
        if stated is None:
            raise InputError("the curve has no elastic part; give the modulus", field="--modulus")
        return stated, 0.0
    slope, intercept = line
    if not MODULI_OF_IRONS[0] <= slope <= MODULI_OF_IRONS[1]:
        raise InputError(
            f"the elastic slope is {slope / 1000:.4g} GPa, which no iron or steel has. Give "
            "--strain-unit or --stress-unit. The strain must be an extensometer's, not the grips'"
        )
    if stated:
        own = Value(slope / 1000, "GPa")
        readings.notes.append(Message("The modulus is as stated; the curve's is {own}.", own=own))
    return stated or slope, -intercept / slope


def _tensile(strain: Array, stress: Array, modulus: float, notes: list[str]) -> Fitted:
    """The strain and the stress are true ones. Past the largest force the specimen necks."""
    onward = strain >= np.maximum.accumulate(strain)
    strain, stress = strain[onward], stress[onward]
    nominal, plastic = stress / np.exp(strain), strain - stress / modulus
    proof = int(np.argmax(plastic > PROOF_STRAIN))
    peak = proof + int(nominal[proof:].argmax())
    cyclic, curve, quality = _hardening(strain[: peak + 1], stress[: peak + 1], modulus)
    rising = np.maximum.accumulate(plastic)
    assumptions, notes = {"cyclic": MONOTONIC}, [*notes, quality]
    if strain[-1] - strain[peak] < PAST_THE_PEAK:
        assumptions["tensile_strength"] = "The test ends before its peak; this is the most reached."
    start, end = np.interp(PLATEAU[:2], rising, stress)
    if rising[-1] > PLATEAU[1] and end < PLATEAU[2] * start:
        notes.append("The steel has a yield plateau, which this curve cannot follow.")
    properties = {
        "modulus": modulus,
        "yield_strength": float(np.interp(PROOF_STRAIN, rising, nominal)),
        "tensile_strength": float(nominal[peak]),
    }
    plots = [
        _plot("The whole test", strain[: peak + 1], stress[: peak + 1], curve, strain[peak]),
        _plot("Its start", strain[strain < 0.01], stress[strain < 0.01], curve, 0.01),
    ]
    return Fitted(
        test="a tensile test",
        properties={**properties, "cyclic": cyclic},
        assumptions=assumptions,
        notes=notes,
        plots=plots,
    )


def _cyclic(strain: Array, stress: Array, modulus: float, notes: list[str]) -> Fitted:
    """Fit the last of the widest branches, halved."""
    start, end = widest_branch(strain, stress)
    half = [np.abs(one[start : end + 1] - one[start]) / 2 for one in (strain, stress)]
    cyclic, curve, quality = _hardening(half[0], half[1], modulus)
    way, rise = np.sign(strain[end] - strain[start]), np.linspace(0, half[0].max(), 200)
    loop = strain[start] + 2 * way * rise, stress[start] + 2 * way * curve.stress(rise)
    series = [Series("Measured", 100 * strain, stress), Series("Fitted", 100 * loop[0], loop[1])]
    return Fitted(
        test="a cyclic test",
        properties={"modulus": modulus, "cyclic": cyclic},
        assumptions={"cyclic": MASING},
        notes=[*notes, quality, "A mild steel is often softer than this at small amplitudes."],
        plots=[
            Plot("The loops", Axis("True strain", "%"), Axis("True stress", "MPa"), series),
            _plot("The branch that is fitted, halved", half[0], half[1], curve, half[0].max()),
        ],
    )


def _hardening(
    strain: Array, stress: Array, modulus: float
) -> tuple[Declaration, CyclicCurve, str]:
    even, measured = hardening_points(strain, stress, modulus)
    k, n = power_law(even, measured)
    cyclic = checked(Cyclic, k=k, n=n)
    quality = (
        f"From {100 * even[0]:.2g} to {100 * even[-1]:.2g} % of plastic strain, the fit is within "
        f"{100 * np.abs(k * even**n / measured - 1).max():.1f} % of the measured stress."
    )
    return cyclic, CyclicCurve(modulus, k, n), quality


def _plot(title: str, strain: Array, stress: Array, curve: CyclicCurve, end: float) -> Plot:
    along = np.linspace(0, end, 400)
    series = [
        Series("Measured", 100 * strain, stress, style="points"),
        Series("Ramberg-Osgood", 100 * along, curve.stress(along)),
    ]
    return Plot(title, Axis("True strain", "%"), Axis("True stress", "MPa"), series)
