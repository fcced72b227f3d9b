"""The customary checks of a pile head, from Japanese practice."""

import math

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
