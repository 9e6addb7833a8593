"""The built-in materials. A property that no source gives is left out, and so is asked for."""

from collections.abc import Iterator, Mapping
from typing import Any

from rivetwise import Material, Property

_CRACK_PAPER = "Van Maarschalkerwaart, IABSE Reports 59, 1990"
_STRAIN_PAPER = "Liu et al., Global-local fatigue assessment of an ancient riveted metallic bridge"
_UPPER_BOUND: dict[str, float | str] = {"c": 4e-13, "m": 3, "units": "mm, N/mm^1.5"}


_UNIFORM_LAW = "The uniform material law of Bäumel and Seeger, from the tensile strength"


def _holds(values: Mapping[str, Any]) -> bool:
    """The law is for plain and low-alloy steel. It gives wrought iron far too much ductility."""
    return values.get("family") != "wrought-iron" and {"tensile_strength", "modulus"} <= set(values)


def cyclic_curve(values: Mapping[str, Any]) -> dict[str, float] | None:
    return {"k": 1.65 * values["tensile_strength"], "n": 0.15} if _holds(values) else None


def strain_life_curve(values: Mapping[str, Any]) -> dict[str, float] | None:
    if not _holds(values):
        return None
    strength = values["tensile_strength"]
    ductility = min(1.0, 1.375 - 125 * strength / values["modulus"])
    return {"sigma_f": 1.5 * strength, "b": -0.087, "epsilon_f": 0.59 * ductility, "c": -0.58}


UNIFORM_MATERIAL_LAW = {
    "cyclic": Property(cyclic_curve, _UNIFORM_LAW, "estimate"),
    "strain_life": Property(strain_life_curve, _UNIFORM_LAW, "estimate"),
}


def _recalled(metal: str, **values: float) -> dict[str, Property]:
    source = f"German railway practice for {metal}, from memory"
    return {name: Property(value, source, "unchecked") for name, value in values.items()}


def _mild_steel() -> Material:
    metal = "mild steel of 1900 to about 1925"
    return Material(
        name="early-mild-steel",
        summary="Mild steel of 1900 to about 1925, where no test is at hand.",
        properties={
            "family": Property("mild-steel", "By definition", "checked"),
            **_recalled(metal, modulus=210e3, yield_strength=235.0, tensile_strength=335.0),
            "paris": Property(_UPPER_BOUND | {"c_lower": 1e-13}, _CRACK_PAPER, "checked"),
            **UNIFORM_MATERIAL_LAW,
        },
    )


def _wrought_iron() -> Material:
    return Material(
        name="wrought-iron",
        summary="Wrought (puddle) iron. It varies widely, and its cyclic constants need tests.",
        properties={
            "family": Property("wrought-iron", "By definition", "checked"),
            **_recalled(
                "wrought iron", modulus=200e3, yield_strength=220.0, tensile_strength=320.0
            ),
            "paris": Property(
                _UPPER_BOUND, f"{_CRACK_PAPER}: the upper bound of steel holds too", "checked"
            ),
        },
    )


def _hercilio_luz_steel() -> Material:
    tested = f"{_STRAIN_PAPER}: tensile test"
    return Material(
        name="hercilio-luz-steel",
        summary="The steel of the Hercílio Luz bridge (1926), as Liu et al. give it.",
        properties={
            "family": Property("mild-steel", _STRAIN_PAPER, "checked"),
            "modulus": Property(195.8e3, tested, "checked"),
            "yield_strength": Property(260.94, tested, "checked"),
            "tensile_strength": Property(437.35, tested, "checked"),
            **UNIFORM_MATERIAL_LAW,
        },
    )


def materials() -> Iterator[Material]:
    yield from (_mild_steel(), _wrought_iron(), _hercilio_luz_steel())
