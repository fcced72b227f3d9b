"""The customary checks of a pile head, from Japanese practice."""

import math
from collections.abc import Sequence

import numpy as np

STRAIGHT_BAR = 1.25  # S


def cone_shear_area(diameter: float, depth: float) -> float:
    """The surface, half-way out along a 45° cone, that resists punching or pulling out."""
    return math.pi * (diameter + depth) * depth


def edge_shear_area(diameter: float, embedment: float, edge: float) -> float:
    """The surface that resists punching toward an edge, `edge` from the pile's face."""
    return edge * (2 * embedment + diameter + 2 * edge)


def bond_strength(fc: float) -> float:
    return fc / 40 + 0.9


def anchorage_factor(confined: bool) -> float:
    return 1.0 if confined else 1.25


def anchorage_length(stress: float, bar_diameter: float, fc: float, confined: bool) -> float:
    return anchorage_factor(confined) * STRAIGHT_BAR * stress * bar_diameter / (10 * bond_strength(fc))


def bar_weld_length(bar_stress: float, bar_area: float, weld_stress: float, leg: float) -> float:
    """A bar welded along both sides, each throat 0.7 of the leg."""
    return bar_stress * bar_area / (1.4 * weld_stress * leg)


def bar_spacing(bar_diameter: float) -> float:
    """Least distance between centres."""
    return 2.7 * bar_diameter + 20


def worst_bar_share(bars: Sequence[tuple[float, float]]) -> float:
    """The most loaded bar's force over the mean, under a pull on the axis shared by plane sections.

    It is 1 where the bars are centred on the axis, and infinite where they cannot balance the pull.
    """
    balance = np.array([(1.0, x, y) for x, y in bars]).T
    forces = np.linalg.lstsq(balance, [1.0, 0.0, 0.0], rcond=None)[0]
    balanced = np.allclose(balance @ forces, [1, 0, 0], atol=1e-3)
    return float(forces.max()) * len(bars) if balanced else math.inf
