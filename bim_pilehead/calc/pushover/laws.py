"""Stress against strain, as points from the origin on."""

import math
from dataclasses import dataclass

import numpy as np

from bim_pilehead.calc.materials import STEEL_MODULUS, concrete_tension
from bim_pilehead.calc.section.arrays import Floats

_AGGREGATE = 20.0
# What is left after softening, so that the stiffness matrix stays regular.
_CRACKED, _CRUSHED = 0.01, 0.1
_TENSILE_STRENGTH = 1.3  # of a bar, over its yield strength


@dataclass(frozen=True)
class Law:
    strain: Floats
    stress: Floats
    damage: Floats  # loss of stiffness; the rest of the inelastic strain is plastic


def _law(strain: Floats | list[float], stress: Floats | list[float], damage: Floats | float = 0.0) -> Law:
    return Law(*(np.append(0.0, column) for column in np.broadcast_arrays(strain, stress, damage)))


def cracking(fc: float, modulus: float, band: float) -> Law:
    """Hordijk's softening, with JSCE's fracture energy spread over an element of size `band`."""
    ft, energy = concrete_tension(fc), 0.01 * (_AGGREGATE * fc) ** (1 / 3)
    opening = np.array([0, 0.05, 0.1, 0.2, 0.35, 0.6, 1])
    share = (1 + 27 * opening**3) * np.exp(-6.93 * opening) - 28 * opening * math.exp(-6.93)
    stress = ft * np.maximum(share, _CRACKED)
    strain = stress / modulus + opening * 5.136 * energy / (ft * band)
    # A large element would snap back.
    strain = np.maximum(strain, ft / modulus * (1 + opening))
    return _law(strain, stress, np.maximum(1 - stress / (modulus * strain), 0.0))


def crushing(fc: float, modulus: float, band: float) -> Law:
    """Feenstra's parabolas, with Nakamura's fracture energy spread over `band`."""
    elastic, energy = fc / (3 * modulus), 8.8 * math.sqrt(fc)
    rise, fall = np.linspace(0, 1, 5), np.linspace(0.2, 1, 5)
    left = np.maximum(1 - fall**2, _CRUSHED)
    strain = np.append(elastic * (1 + 4 * rise), 5 * elastic + fall * 1.5 * energy / (band * fc))
    stress = fc * np.append((1 + 4 * rise - 2 * rise**2) / 3, left)
    return _law(strain, stress, np.append(np.zeros(len(rise)), 1 - left))


def uncracked(modulus: float) -> Law:
    return _law([1e-4, 1.0], [1e-4 * modulus, modulus])


def steel(fy: float) -> Law:
    """It hardens at E/100 up to its tensile strength."""
    first, most = fy / STEEL_MODULUS, _TENSILE_STRENGTH * fy
    return _law([first, first + 100 * (most - fy) / STEEL_MODULUS, 1.0], [fy, most, 1.001 * most])


def bond(fc: float, surface: float) -> Law:
    """Force against slip: Model Code 2010 in good bond, held at its peak."""
    slip = np.array([0.03, 0.1, 0.3, 1.0, 100.0])
    return _law(slip, surface * 2.5 * math.sqrt(fc) * np.append(slip[:-1] ** 0.4, 1.01))


def dowel(fc: float, fy: float, diameter: float, area: float) -> Law:
    """Force against slip across the pile top: Model Code 2010's 1.6·As·√(fc·fy), reached at 0.15·db."""
    share = np.array([0.02, 0.2, 1.0])
    force = 1.6 * area * math.sqrt(fc * fy) * np.append(np.sqrt(share), 1.01)
    return _law(np.append(0.15 * diameter * share, 100.0), force)
