"""Quantities as people type them. A year is 365 days, and a month is a twelfth of it."""

import math
import re
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from rivetwise.core.text import quote

if TYPE_CHECKING:
    import pint

DAYS_A_YEAR = 365
SECONDS_A_YEAR = DAYS_A_YEAR * 86400
LONGEST_QUANTITY = 100
LARGEST_NUMBER = 1e30


class NoNumber(ValueError):
    """The text doesn't start with one."""


class Unit(NamedTuple):
    """A unit's size in N, mm and s, and its powers of force, length and time."""

    size: float
    powers: tuple[float, float, float]


def _units(powers: tuple[float, float, float], sizes: dict[str, float]) -> dict[str, Unit]:
    return {name: Unit(size, powers) for names, size in sizes.items() for name in names.split()}


_POUND_FORCE = 4.4482216152605
# Loading pint takes longer than a whole assessment, so it is asked only for the rarer units.
# These match in any case: `mPa` is a mistake for MPa, never a millipascal.
COMMON_UNITS = (
    _units((0, 0, 0), {"% percent": 0.01, "cycle cycles": 1})
    | _units((1, 0, 0), {"n": 1, "kn": 1e3, "lbf": _POUND_FORCE, "kip kips": 1e3 * _POUND_FORCE})
    | _units((0, 1, 0), {"mm": 1, "cm": 10, "m": 1e3, "km": 1e6, "µm μm um": 1e-3})
    | _units((0, 1, 0), {'in inch inches " ″': 25.4, "ft foot feet ' ′": 304.8})
    | _units((1, -2, 0), {"mpa": 1, "gpa": 1e3, "ksi": 1e3 * _POUND_FORCE / 25.4**2})
    | _units((1, -1, 2), {"kg": 1e-3, "t tonne tonnes": 1})
    | _units((0, 0, 1), {"s": 1, "min": 60, "h hour hours": 3600, "d day days": 86400})
    | _units((0, 0, 1), {"week weeks": 7 * 86400, "month months": SECONDS_A_YEAR / 12})
    | _units((0, 0, 1), {"year years yr yrs y a annum": SECONDS_A_YEAR})
    | _units((0, 0, -1), {"hz": 1})
)
_AMBIGUOUS = {
    "ton": "t, or kip",
    "tons": "t, or kip",
    "mn": "kN",
    "nm": "N·m",
    "knm": "kN·m",
    "mil": "mm, or in",
}

_NUMBER = re.compile(
    r"(?P<sign>[-+]?)\s*(?:"
    r"(?:(?P<whole>\d+)[ -])?(?P<above>\d+)/(?P<below>[1-9]\d*)(?![\d.])"
    r"|(?P<decimal>(?:\d{1,3}(?:[ _]\d{3})+(?!\d)|\d+)(?:\.\d*)?(?:[eE][-+]?\d+)?"
    r"|\.\d+(?:[eE][-+]?\d+)?))",
    re.ASCII,
)
_FACTOR = re.compile(
    r"\s*(?P<joint>[/*·⋅]|per\b)?\s*(?P<root>√)?(?P<name>[^\W\d]+|[%\"'″′])"
    r"(?:(?:\^|\*\*)?(?P<power>-?\d(?:\.\d+)?))?\s*"
)
_SPELLINGS = str.maketrans("²³⁴−–\u00a0\u202f\u2009", "234--   ")


def split_quantity(text: str) -> tuple[float, str]:
    """Return the number and the unit of `8.5 in`, `1 7/16 in` or `6000/day`."""
    clean = text.translate(_SPELLINGS).strip()
    match = _NUMBER.match(clean) if len(clean) <= LONGEST_QUANTITY else None
    if not match:
        raise NoNumber(f"{quote(text)} is not a number")
    unit = clean[match.end() :].strip()
    if re.match(r"(?!1/\D)[,.'’]?\d", unit):
        raise ValueError(
            f"{quote(text)} could be read two ways; "
            "write a point for decimals, and no mark between thousands"
        )
    if match["decimal"]:
        number = float(match["decimal"].replace(" ", ""))
    else:
        number = int(match["whole"] or 0) + int(match["above"]) / int(match["below"])
    if number > LARGEST_NUMBER:
        raise ValueError(f"{quote(text)} is too large")
    return -number if match["sign"] == "-" else number, unit


@lru_cache(maxsize=1024)
def unit_factor(unit: str, to: str) -> float:
    """Return how many `to` there are in one `unit`."""
    given, wanted = parse_unit(unit), parse_unit(to)
    if not all(map(math.isclose, given.powers, wanted.powers)):
        raise ValueError(f"{unit or 'a plain number'} can't be converted to {to or 'a number'}")
    return given.size / wanted.size


@lru_cache(maxsize=1024)
def parse_unit(unit: str) -> Unit:
    """Read a product of units, such as `N/mm2`, `MPa√m`, `kN·m` or `/day`."""
    text = unit.translate(_SPELLINGS).strip().removeprefix("1")
    size, powers, position = 1.0, [0.0, 0.0, 0.0], 0
    while position < len(text):
        match = _FACTOR.match(text, position)
        if not match or len(text) > LONGEST_QUANTITY / 2:
            raise ValueError(f"{quote(unit)} is not a unit")
        power = float(match["power"] or 1) / (2 if match["root"] else 1)
        power *= -1 if match["joint"] in ("/", "per") else 1
        factor = _named_unit(match["name"])
        size *= factor.size**power
        powers = [total + power * own for total, own in zip(powers, factor.powers, strict=True)]
        position = match.end()
    if not 1 / LARGEST_NUMBER < size < LARGEST_NUMBER:
        raise ValueError(f"{quote(unit)} is not a unit")
    return Unit(size, (powers[0], powers[1], powers[2]))


def _named_unit(name: str) -> Unit:
    if name.lower() in _AMBIGUOUS and name != "MN":
        raise ValueError(f"the unit {quote(name)} is ambiguous; use {_AMBIGUOUS[name.lower()]}")
    return COMMON_UNITS.get(name.lower()) or unit_from_pint(name)


def unit_from_pint(name: str) -> Unit:
    import pint

    try:
        base = _pint_registry().Quantity(1.0, name).to_base_units()
    except (pint.PintError, ValueError, TypeError, AttributeError):
        raise ValueError(f"{quote(name)} is not a unit") from None
    if set(base.dimensionality) - {"[mass]", "[length]", "[time]"}:
        raise ValueError(f"{quote(name)} is not a unit of mechanics")
    mass, length, time = (
        float(base.dimensionality[f"[{kind}]"].real) for kind in ("mass", "length", "time")
    )
    size = float(base.magnitude) * 1e-3**mass * 1e3**length
    return Unit(size, (mass, length - mass, time + 2 * mass))


@cache
def _pint_registry() -> "pint.UnitRegistry[float]":
    import pint

    return pint.UnitRegistry()
