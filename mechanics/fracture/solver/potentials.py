"""Exact elastic fields, symmetric about the crack's line, as Muskhelishvili's potentials.

The hole's centre is the origin, cracks lie on the x axis, and the member is pulled along y.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Reals = NDArray[np.float64]
Points = NDArray[np.complex128]


class Field(NamedTuple):
    """The stresses at some points, as two complex numbers each."""

    mean: Points
    """2Φ, whose real part is (σx + σy) / 2."""
    deviator: Points
    """z̄Φ' + Ψ = (σy − σx) / 2 + iτ."""

    def opening_stress(self) -> Reals:
        return (self.mean + self.deviator).real

    def traction(self, normal: Points) -> Reals:
        """Return the normal stresses on faces with these normals, and below them the shears."""
        both = self.mean.real - normal**2 * self.deviator
        return np.concatenate([both.real, both.imag])


def side_by_side(*fields: Field) -> Field:
    return Field(*(np.hstack(parts) for parts in zip(*fields, strict=True)))


def _field(z: Points, phi: Points, slope: Points, psi: Points) -> Field:
    return Field(2 * phi, z.conj() * slope + psi)


def tension(z: Points, radius: float) -> Field:
    """Return what a hole adds to a unit tension along y (Kirsch)."""
    q = (radius / z) ** 2
    return _field(z, q / 2, -q / z, (q + 3 * q**2) / 2)


def forces_in_hole(z: Points, radius: float) -> Field:
    """Return the field of unit forces that push a hole's crown and invert apart."""
    inverse = 1 / (z**2 + radius**2)
    phi = radius / np.pi * inverse
    psi = radius / np.pi * (1 / z**2 + 2 * radius**2 * inverse**2)
    return _field(z, phi, -2 * z * inverse * phi, psi)


def forces_on_crack(z: Points, near: float, far: float) -> Field:
    """Return the field of unit forces that open, at x = 0, a plain crack from −far to near."""
    phi = np.sqrt(near * far) / (2 * np.pi * z * np.sqrt(z - near) * np.sqrt(z + far))
    slope = -phi * (1 / z + 0.5 / (z - near) + 0.5 / (z + far))
    return _field(z, phi, slope, -z * slope)


def dislocations(z: Points, at: Reals, radius: float) -> Field:
    """Return the fields of opening dislocations that came out of a hole, whose edge is free."""
    pole = 1 / (z - at)
    if radius == 0:
        return _field(z, pole, -pole * pole, pole + at * pole * pole)
    image = radius**2 / at
    dipole = image * (1 - image / at)
    image_pole = 1 / (z - image)
    phi = pole - image_pole * (1 - dipole * image_pole)
    slope = -pole * pole + image_pole * image_pole * (1 - 2 * dipole * image_pole)
    mirrored = radius**2 / z
    mirrored_pole = 1 / (mirrored - image)
    phi_mirrored = 1 / (mirrored - at) - mirrored_pole * (1 - dipole * mirrored_pole)
    return _field(z, phi, slope, mirrored / z * (phi + phi_mirrored - z * slope))


def outer_poles(z: Points, at: Points) -> Field:
    """Return four fields for each pole outside the strip, taken with its mirror image."""
    above, below = 1 / (z - at), 1 / (z - at.conj())
    even, odd = above + below, 1j * (above - below)
    turn_above, turn_below = -above * above / above.conj(), -below * below / below.conj()
    nothing = np.zeros_like(even)
    return Field(
        np.hstack([2 * even, 2 * odd, nothing, nothing]),
        np.hstack([turn_above + turn_below, 1j * (turn_above - turn_below), even, odd]),
    )


def hole_multipoles(z: Points, radius: float, count: int) -> Field:
    """Return the Laurent terms of Φ and of Ψ that carry no force and open no gap."""
    order = np.arange(2, 2 + count)
    term = np.cumprod(np.repeat(radius / z, count, axis=1), axis=1) * (radius / z)
    return side_by_side(
        _field(z, term, -order * term / z, order * term * (radius / z) ** 2),
        Field(np.zeros_like(term), term),
    )
