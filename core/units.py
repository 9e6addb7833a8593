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
_GRAVITY = 9806.65
_MASS = (1, -1, 2)
# Loading pint takes longer than a whole assessment, so it is asked only for the rarer units.
# These match in any case: `mPa` is a mistake for MPa, never a millipascal.
COMMON_UNITS = (
    _units((0, 0, 0), {"% percent": 0.01, "cycle cycles": 1})
    | _units((0, 0, 0), {"trains trucks lorries vehicles passages": 1, "‰ permille": 1e-3})
    | _units((0, 0, 0), {"µε με uε ue µe μe microstrain µstrain μstrain ustrain ppm": 1e-6})
    | _units((1, 0, 0), {"kgf": _GRAVITY / 1e3, "tf tonf": _GRAVITY, "klbf": 1e3 * _POUND_FORCE})
    | _units((1, 0, 0), {"n": 1, "kn": 1e3, "lbf": _POUND_FORCE, "kip kips": 1e3 * _POUND_FORCE})
    | _units((0, 1, 0), {"mm": 1, "cm": 10, "m": 1e3, "km": 1e6, "µm μm um": 1e-3})
    | _units((0, 1, 0), {'in inch inches " ″': 25.4, "ft foot feet ' ′": 304.8})
    | _units((1, -2, 0), {"mpa": 1, "gpa": 1e3, "ksi": 1e3 * _POUND_FORCE / 25.4**2})
    | _units((1, -2, 0), {"kpa": 1e-3, "psi": _POUND_FORCE / 25.4**2})
    | _units((1, -2, 0), {"psf": _POUND_FORCE / 304.8**2, "ksf": 1e3 * _POUND_FORCE / 304.8**2})
    | _units(_MASS, {"kg kgs": 1e-3, "t tonne tonnes": 1, "lb lbs": _POUND_FORCE / _GRAVITY})
    | _units((0, 1, -1), {"kmph kph kmh": 1e6 / 3600, "mph": 447.04})
    | _units((0, 0, 1), {"sec secs": 1, "mins": 60, "hr hrs": 3600, "wk": 7 * 86400})
    | _units((0, 0, 1), {"s": 1, "min": 60, "h hour hours": 3600, "d day days": 86400})
    | _units((0, 0, 1), {"week weeks": 7 * 86400, "month months": SECONDS_A_YEAR / 12})
    | _units((0, 0, 1), {"year years yr yrs y a annum": SECONDS_A_YEAR})
    | _units((0, 0, -1), {"hz": 1})
)
# In another case, these would be other units.
_CASED_UNITS = (
    _units((0, 0, 0), {"rad radian radians": 1, "mrad": 1e-3, "deg degree degrees": math.pi / 180})
    | _units((1, 0, 0), {"daN": 10, "MN": 1e6, "GN": 1e9, "kp": _GRAVITY / 1e3, "Mp": _GRAVITY})
    | _units((0, 1, 0), {"dm": 100, "yd": 914.4, "mi": 1_609_344})
    | _units((1, 1, 0), {"Nmm": 1, "Nm kNmm J": 1e3, "kNcm": 1e4, "kNm kJ": 1e6, "MNm MJ": 1e9})
    | _units((1, -2, 0), {"Pa": 1e-6, "hPa": 1e-4, "hbar": 10, "kpsi": COMMON_UNITS["ksi"].size})
    | _units((1, -2, 0), {"Mpsi": 1e3 * COMMON_UNITS["ksi"].size})
    | _units(_MASS, {"g": 1e-6, "Mg": 1})
    | _units((0, 1, -1), {"mps": 1e3, "fps": 304.8})
    | _units((0, 0, 1), {"ms": 1e-3, "µs μs us": 1e-6})
    | _units((0, 0, -1), {"kHz": 1e3, "mHz": 1e-3})
)
_AMBIGUOUS = {
    "ton": "t or lb",
    "tons": "t or lb",
    "mn": "MN or kN",
    "nm": "N·m",
    "knm": "kN·m",
    "mil": "mm or in",
}
_TON_BESIDE_INCHES = re.compile(r"(?=.*\b(?:t|tf|tonf)\b).*\b(?:in|inch|ft)(?![a-z])", re.I)

_NUMBER = re.compile(
    r"(?P<sign>[-+]?)\s*(?:"
    r"(?:(?P<whole>\d+)[ -])?(?P<above>\d+)/(?P<below>[1-9]\d*)(?![\d.])"
    r"|(?P<decimal>(?:\d{1,3}(?:[ _]\d{3})+(?!\d)|\d+)(?:\.\d*)?(?:[eE][-+]?\d+)?"
    r"|\.\d+(?:[eE][-+]?\d+)?))",
    re.ASCII,
)
_FACTOR = re.compile(
    r"\s*(?P<joint>[/*·⋅×]|per\b|(?<=[^\W_])[-.](?=[^\W\d]))?\s*(?P<root>√)?"
    r"(?:\((?P<group>[^()]+)\)"
    r"|(?:(?P<scale>(?![1-9]\d*\.\d{3})\d+(?:\.\d+)?) ?)?(?P<name>[^\W\d]+|[%‰\"'″′]))"
    r"(?:(?:\^|\*\*)?(?P<power>-?\d(?:\.\d+)?))?(?:\.(?!\w))?\s*"
)
_SPELLINGS = str.maketrans("¹²³⁴⁻−–\u00a0\u202f\u2009", "1234---   ")


def _plain(text: str) -> str:
    """10³ is not 103."""
    if not text.isascii():
        text = re.sub(r"(?<=[0-9])(?=[¹²³⁴⁻])", "^", text).translate(_SPELLINGS)
    return text.strip()


def split_quantity(text: str) -> tuple[float, str]:
    """Return the number and the unit of `8.5 in`, `1 7/16 in` or `6000/day`."""
    clean = _plain(text)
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
    """Return how many `to` there are in one `unit`.

    Where only a force fits, a mass stands for its weight, as in `kg/cm2`.
    """
    given, wanted = parse_unit(unit), parse_unit(to)
    if not all(map(math.isclose, given.powers, wanted.powers)):
        given = _product(unit, weights=True)
    if not all(map(math.isclose, given.powers, wanted.powers)):
        raise ValueError(f"{unit or 'a plain number'} can't be converted to {to or 'a number'}")
    return given.size / wanted.size


@lru_cache(maxsize=1024)
def parse_unit(unit: str) -> Unit:
    """Read a product of units, such as `N/mm2`, `MPa√m`, `kip-ft`, `MPa/100kN` or `/day`."""
    return _product(unit, weights=False)


def _product(unit: str, *, weights: bool) -> Unit:
    if len(unit.strip()) > LONGEST_QUANTITY / 2:
        raise ValueError(f"{quote(unit)} is not a unit")
    text = re.sub(r"^1(?=\s*(?:/|per\b|$))", "", _plain(unit))
    text = re.sub(r"\s*sqrt\s*", "√", text)
    text = re.sub(r"\^\(?(-?[13])/2\)?", lambda power: f"^{int(power[1]) / 2}", text)
    if (weights or "tonf" in text.lower()) and _TON_BESIDE_INCHES.match(text):
        raise ValueError(f"the ton in {quote(unit)} is ambiguous; use kip or lb")
    size, powers, position, sign = 1.0, [0.0, 0.0, 0.0], 0, 1
    while position < len(text):
        match = _FACTOR.match(text, position)
        divides = match is not None and match["joint"] in ("/", "per")
        if not match or (match["scale"] and position and not divides):
            raise ValueError(f"{quote(unit)} is not a unit")
        # A hyphen makes one unit of two, so both of `/kip-ft` divide.
        sign = sign if match["joint"] == "-" else -1 if divides else 1
        power = sign * float(match["power"] or 1) / (2 if match["root"] else 1)
        factor, scale = _factor(match, weights), float(match["scale"] or 1)
        if not scale:
            raise ValueError(f"{quote(unit)} is not a unit")
        size *= scale**sign * factor.size**power
        powers = [total + power * own for total, own in zip(powers, factor.powers, strict=True)]
        position = match.end()
    if not 1 / LARGEST_NUMBER < size < LARGEST_NUMBER:
        raise ValueError(f"{quote(unit)} is not a unit")
    return Unit(size, (powers[0], powers[1], powers[2]))


def _factor(match: re.Match[str], weights: bool) -> Unit:
    if match["group"]:
        if not re.search(r"[^\W\d]|%", match["group"]):
            raise ValueError(f"{quote(match[0])} is not a unit")
        return _product(match["group"], weights=weights)
    unit = _named_unit(match["name"])
    if weights and unit.powers == _MASS and match["name"] != "g":  # g may be gravity itself
        return Unit(unit.size * _GRAVITY, (1, 0, 0))
    return unit


def _named_unit(name: str) -> Unit:
    if name in _CASED_UNITS:
        return _CASED_UNITS[name]
    if name.lower() in _AMBIGUOUS:
        raise ValueError(f"the unit {quote(name)} is ambiguous; use {_AMBIGUOUS[name.lower()]}")
    return COMMON_UNITS.get(name.lower()) or _spelt_out(name)


def _spelt_out(name: str) -> Unit:
    """pint puts any prefix before any symbol, so that `da` is a tenth of a year. So it is trusted
    only with a name in full, and with no plain number: its cycle is 2π."""
    word = name.lower().replace("metre", "meter")
    in_full = {prefix + stem for prefix, stem, _ in _pint_registry().parse_unit_name(word)}
    if "_" in word or in_full & {word, word.removesuffix("s")}:
        unit = unit_from_pint(word)
        if any(unit.powers) and not re.search("revolution|cycle|turn", word):
            return unit
    raise ValueError(f"{quote(name)} is not a unit")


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
