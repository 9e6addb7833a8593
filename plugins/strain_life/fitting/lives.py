"""The strain-life curve and the cyclic curve, from strain-controlled tests."""

import re

import numpy as np
from numpy.typing import NDArray

from rivetwise import (
    Array,
    Axis,
    CyclicConstants,
    InputError,
    Plot,
    ReadingScale,
    Series,
    StrainLifeConstants,
    quote,
)
from rivetwise.mechanics import OutOfRange
from rivetwise.mechanics.fatigue.fitting import FEWEST_POINTS, fit_life_line, power_law
from rivetwise.mechanics.fatigue.strain_life import CyclicCurve, StrainLifeCurve
from rivetwise.plugins.strain_life.fitting.columns import MODULI_OF_IRONS, RUNOUT_MARKS, Readings
from rivetwise.plugins.strain_life.fitting.fitted import Fitted, checked

LEAST_PLASTIC = 5e-4
"""A smaller plastic amplitude is mostly the error of two larger numbers."""
LARGEST_AMPLITUDE = 0.1
_NO = ("", "0", "no", "n", "false", "-")
_MODULUS_UNITS = (1.0, 1e3)
_AMPLITUDE = re.compile(r"(?<![lr])amp(?!le)|/ ?2|half.?range|(?:[εσ_]|eps|sigma)_?a(?![a-z])")
_HALF_LIFE = re.compile(r"(?<![a-z])(?:n_?f?|life) ?/ ?2")
_MULTIPLE = re.compile(
    r"10|\de\d|thousand|million|(?<![a-z])(?:k|m|kilo|mega|mio)\W?(?:cyc|$|[])])"
)


def fit_lives(readings: Readings) -> Fitted:
    strain, stress = _amplitudes(readings, "strain"), _amplitudes(readings, "stress")
    reversals, broke = _lives(readings)
    modulus = _modulus(readings)
    plastic = strain - stress / modulus
    _check_amplitudes(readings, strain, plastic)
    yields = plastic >= LEAST_PLASTIC
    if (both := yields & broke).sum() < FEWEST_POINTS:
        raise InputError(
            f"the fit needs {FEWEST_POINTS} broken specimens with a plastic strain amplitude of "
            f"{100 * LEAST_PLASTIC:g} % or more, but there are {both.sum()}"
        )
    sigma_f, b = _against_life(stress[broke], reversals[broke])
    epsilon_f, c = _against_life(plastic[both], reversals[both])
    k, n = power_law(plastic[yields], stress[yields])
    properties = {
        "cyclic": checked(CyclicConstants, k=k, n=n),
        "strain_life": checked(StrainLifeConstants, sigma_f=sigma_f, b=b, epsilon_f=epsilon_f, c=c),
    }
    curve = StrainLifeCurve(modulus, sigma_f, b, epsilon_f, c)
    notes = list(readings.notes)
    if left_out := int((~yields).sum()):
        text = f"Tests with under {100 * LEAST_PLASTIC:g} % of plastic strain ({left_out}) shape"
        notes.append(f"{text} only sigma_f and b.")
    if not broke.all():
        notes.append(f"Runouts ({(~broke).sum()}) are left out of the strain-life curve.")
    return Fitted(
        test=f"{len(strain)} strain-life tests",
        properties={"modulus": modulus, **properties},
        assumptions={"strain_life": _reach(curve, strain[broke], reversals[broke] / 2)},
        notes=notes,
        plots=[
            _life_plot(curve, strain, plastic, reversals / 2, broke),
            _cyclic_plot(CyclicCurve(modulus, k, n), strain, stress),
        ],
    )


def _against_life(amplitudes: Array, reversals: Array) -> tuple[float, float]:
    try:
        return fit_life_line(amplitudes=amplitudes, reversals=reversals)
    except OutOfRange as error:
        raise InputError(f"{error}; check the columns") from None


def _positive(readings: Readings, index: int, numbers: Array) -> Array:
    if not (numbers > 0).all():
        text = f"every test needs its {quote(readings.header(index))}, above zero"
        raise InputError(text, where=readings.where(int(np.argmin(numbers > 0)), index))
    return numbers


def _amplitudes(readings: Readings, role: str) -> Array:
    """A range that was taken for an amplitude would make the life many times too long."""
    index = readings.require(role)
    header, is_range = readings.header(index).lower(), readings.hints.ranges
    if _AMPLITUDE.search(_HALF_LIFE.sub("", header)):
        is_range = False
    elif re.search("range|δ|∆|delta", header):
        is_range = True
    if is_range is None:
        text = f"does {quote(readings.header(index))} hold amplitudes or ranges?"
        raise InputError(f"{text} Say --amplitudes or --ranges")
    if readings.hints.ranges not in (None, is_range):
        text = f"the header {quote(readings.header(index))} says otherwise"
        raise InputError(text, field="--amplitudes" if is_range else "--ranges")
    return _positive(readings, index, readings.measured(role)) / (2 if is_range else 1)


def _lives(readings: Readings) -> tuple[Array, NDArray[np.bool_]]:
    """Return the reversals, and which specimens broke."""
    index, factor = readings.find("reversals"), 1
    if index is None:
        index, factor = readings.require("cycles"), 2
    if _MULTIPLE.search(readings.header(index).lower().replace("10%", "").replace("10 %", "")):
        text = (
            f"{quote(readings.header(index))} seems to count in multiples; write each life in full"
        )
        raise InputError(text, where=readings.where(0, index))
    lives = _positive(readings, index, readings.numbers(index, RUNOUT_MARKS))
    rows, flag = readings.table.rows, readings.find("runout")
    marked = [row.cells[index] != row.cells[index].strip(RUNOUT_MARKS) for row in rows]
    flagged = [flag is not None and row.cells[flag].lower() not in _NO for row in rows]
    remarked = [any(re.search("run.?out", cell.lower()) for cell in row.cells) for row in rows]
    return factor * lives, ~np.any([marked, flagged, remarked], axis=0)


def _modulus(readings: Readings) -> float:
    """Return the specimens' mean. No steel's could be mistaken between MPa and GPa."""
    if stated := readings.hints.stated_modulus():
        return stated
    if (index := readings.find("modulus")) is None:
        raise InputError("the table has no modulus; give it, as in '200 GPa'", field="--modulus")
    column, numbers = readings.quantities(index)
    numbers = _positive(readings, index, numbers)
    scale = ReadingScale.of_unit(column.unit)
    for size in [scale.size] if scale else _MODULUS_UNITS:
        if MODULI_OF_IRONS[0] <= size * numbers.min() <= size * numbers.max() <= MODULI_OF_IRONS[1]:
            return size * float(numbers.mean())
    text = "these are no moduli of iron or steel; put their unit in the header, as in 'E [ksi]'"
    raise InputError(text, where=readings.where(0, index))


def _check_amplitudes(readings: Readings, strain: Array, plastic: Array) -> None:
    """With a wrong unit, the elastic strain is above the total, or next to none of it."""
    elastic = 1 - plastic / strain
    if strain.max() > LARGEST_AMPLITUDE or not 0.15 < elastic.max() < 1.25:
        raise InputError(
            f"the strain amplitudes reach {strain.max():.3g}, and up to {100 * elastic.max():.3g} "
            "% of one is elastic. Give --strain-unit or --stress-unit",
            where=readings.where(int(elastic.argmax()), readings.require("strain")),
        )


def _reach(curve: StrainLifeCurve, strain: Array, cycles: Array) -> str:
    ratios = cycles / curve.cycles(strain)
    return (
        f"A mean curve with no margin: the tests lasted {ratios.min():.2g} to {ratios.max():.2g} "
        f"times as long. Beyond {cycles.max():,.0f} cycles it is extrapolated."
    )


def _life_plot(
    curve: StrainLifeCurve, strain: Array, plastic: Array, cycles: Array, broke: NDArray[np.bool_]
) -> Plot:
    span = np.geomspace(cycles.min() / 3, cycles.max() * 3, 200)
    plastic_line = curve.epsilon_f * (2 * span) ** curve.c
    fitted = broke & (plastic >= LEAST_PLASTIC)
    series = [
        Series("Total", cycles[broke], 100 * strain[broke], style="points"),
        Series("Elastic", cycles[broke], 100 * (strain - plastic)[broke], style="points"),
        Series("Plastic", cycles[fitted], 100 * plastic[fitted], style="points"),
        Series("Runouts", cycles[~broke], 100 * strain[~broke], style="points"),
        Series("Fitted total", span, 100 * curve.strain(span)),
        Series("Basquin", span, 100 * (curve.strain(span) - plastic_line)),
        Series("Manson-Coffin", span, 100 * plastic_line),
    ]
    axes = Axis("Cycles to failure", log=True), Axis("Strain amplitude", "%", log=True)
    return Plot("Strain-life curve", *axes, [one for one in series if len(one.x)])


def _cyclic_plot(curve: CyclicCurve, strain: Array, stress: Array) -> Plot:
    along = np.linspace(0, 1.1 * strain.max(), 200)
    series = [
        Series("Measured", 100 * strain, stress, style="points"),
        Series("Ramberg-Osgood", 100 * along, curve.stress(along)),
    ]
    axes = Axis("Strain amplitude", "%"), Axis("Stress amplitude", "MPa")
    return Plot("Cyclic curve", *axes, series)
