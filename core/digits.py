"""Numbers with sensible digits."""

import math
from decimal import ROUND_FLOOR, ROUND_HALF_UP, Decimal

UNBOUNDED = "unlimited"
# Takes up the last bits of a float, so that 4 years less 1e-16 doesn't round down to 3.99.
_EXACT_DIGITS = 12


def rounded(number: float, digits: int = 3, *, down: bool = False) -> float:
    """Round to significant digits. Lives and intervals go `down`, never in the bridge's favour."""
    if number == 0 or not math.isfinite(number):
        return number
    exact = Decimal(f"{number:.{_EXACT_DIGITS}g}")
    step = Decimal(1).scaleb(exact.adjusted() - digits + 1)
    return float(exact.quantize(step, ROUND_FLOOR if down else ROUND_HALF_UP))


def significant_figures(number: float, digits: int = 3, *, down: bool = False) -> str:
    """Return a number as text, as in `0.474`, `1250` or `4.22e5`."""
    if math.isinf(number):
        return UNBOUNDED
    number = rounded(number, digits, down=down)
    if number == 0 or 1e-3 <= abs(number) < 1e5:
        return f"{number + 0.0:.{max(digits, 6)}g}"
    mantissa, exponent = f"{number:.{digits - 1}e}".split("e")
    return f"{float(mantissa):.{digits}g}e{int(exponent)}"
