"""The properties that several models read. A model's declaration inherits those it needs."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from rivetwise import Declaration, Factor, Number, Strength
from rivetwise.mechanics.fatigue import CyclicCurve, StrainLifeCurve

STIFFNESS_OF_METALS = (40e3, 400e3)


def _check_modulus(modulus: float) -> float:
    low, high = STIFFNESS_OF_METALS
    if not low <= modulus <= high:
        raise ValueError(f"{modulus:g} MPa is no metal's modulus; write it as in '210 GPa'")
    return modulus


Modulus = Annotated[Strength, AfterValidator(_check_modulus)]


class Elastic(Declaration):
    modulus: Modulus
    """Young's modulus."""


class Yielding(Declaration):
    yield_strength: Strength


class Tensile(Declaration):
    tensile_strength: Strength


class MetalProperties(Elastic, Yielding, Tensile):
    family: Literal["wrought-iron", "mild-steel"] | None = None
    """The kind of metal, by which rulesets choose their factors."""


Exponent = Annotated[Number, Field(ge=-2, le=-0.01)]


class Cyclic(Declaration):
    """The constants of a cyclic stress-strain curve: a material's `cyclic`."""

    k: Strength
    """K', the cyclic strength coefficient."""
    n: Annotated[Number, Field(ge=0.01, lt=1)]
    """n', the cyclic hardening exponent: near 0.15 for steel, and not its inverse."""


class StrainLife(Declaration):
    """The constants of a strain-life curve: a material's `strain_life`."""

    sigma_f: Strength
    """σf', the fatigue strength coefficient."""
    b: Exponent
    """The fatigue strength exponent, near −0.09."""
    epsilon_f: Annotated[Factor, Field(le=10)]
    """εf', the fatigue ductility coefficient, as a plain strain or with `%`."""
    c: Exponent
    """The fatigue ductility exponent, near −0.6."""

    @model_validator(mode="after")
    def _plastic_line_is_steeper(self) -> Self:
        if self.c >= self.b:
            raise ValueError(f"c ({self.c:g}) must be below b ({self.b:g}); are they swapped?")
        return self


class FatigueProperties(Elastic):
    cyclic: Cyclic
    """The cyclic stress-strain curve, ε = σ/E + (σ/K')^(1/n')."""
    strain_life: StrainLife
    """The strain-life curve, ε = σf'/E (2N)^b + εf' (2N)^c."""

    def cyclic_curve(self) -> CyclicCurve:
        return CyclicCurve(self.modulus, self.cyclic.k, self.cyclic.n)

    def life_curve(self) -> StrainLifeCurve:
        life = self.strain_life
        return StrainLifeCurve(self.modulus, life.sigma_f, life.b, life.epsilon_f, life.c)
