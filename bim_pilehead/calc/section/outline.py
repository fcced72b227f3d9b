"""The concrete of a section, as the area and first moments that lie above each depth."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bim_pilehead.calc.section.arrays import Floats

XY = tuple[float, float]

# Strips are even in √depth, so they are thinnest where a small compression zone lies.
STRIPS = 256
_LEVELS = np.linspace(0.0, 1.0, STRIPS + 1) ** 2


@dataclass(frozen=True)
class Profile:
    """An outline seen in each of the directions. `along` points to the top, `across` to its left."""

    top: Floats  # by direction: from the origin to the most compressed fibre
    height: Floats
    above: Floats  # (area, ∫along·dA, ∫across·dA) × direction × level; one direction if all are alike


@dataclass(frozen=True)
class Circle:
    diameter: float

    def profile(self, angles: Floats) -> Profile:
        radius = self.diameter / 2
        half_angle = np.arccos(1 - 2 * _LEVELS)
        area = radius**2 * (half_angle - np.sin(2 * half_angle) / 2)
        along = 2 / 3 * (radius * np.sin(half_angle)) ** 3
        above = np.array([area, along, np.zeros_like(area)])[:, None]
        return Profile(np.full(len(angles), radius), np.full(len(angles), self.diameter), above)


@dataclass(frozen=True)
class Polygon:
    """The outer ring anticlockwise and any holes clockwise, without closing points."""

    rings: Sequence[Sequence[XY]]

    def profile(self, angles: Floats) -> Profile:
        starts = np.concatenate([np.array(ring) for ring in self.rings])
        ends = np.concatenate([np.roll(np.array(ring), -1, axis=0) for ring in self.rings])
        (along, across), (along_end, across_end) = project(starts, angles), project(ends, angles)
        top = along.max(axis=0)
        height = top - along.min(axis=0)
        strips = _strips(top, height, (along, across), (along_end, across_end))
        return Profile(top, height, np.pad(strips.cumsum(axis=2), ((0, 0), (0, 0), (1, 0))))


Outline = Circle | Polygon


def square(side: float) -> Polygon:
    half = side / 2
    return Polygon((((half, half), (-half, half), (-half, -half), (half, -half)),))


def project(points: Floats, angles: Floats) -> tuple[Floats, Floats]:
    """`along` and `across` of each point (rows) in each direction (columns)."""
    x, y = points.reshape(-1, 2, 1).transpose(1, 0, 2)
    cos, sin = np.cos(angles), np.sin(angles)
    return x * cos + y * sin, y * cos - x * sin


def _strips(top: Floats, height: Floats, start: tuple[Floats, Floats], end: tuple[Floats, Floats]) -> Floats:
    """Area and first moments of each strip, by Green's theorem on the pieces of edge that lie in it."""
    edge, direction = np.nonzero(np.abs(end[0] - start[0]) > 1e-9 * height)
    u0, v0, u1, v1 = (side[edge, direction] for side in (*start, *end))
    shares = (top[direction] - np.array([np.maximum(u0, u1), np.minimum(u0, u1)])) / height[direction]
    first, last = np.minimum(np.sqrt(shares) * STRIPS, STRIPS - 1).astype(np.intp)
    counts = last - first + 1
    strip = np.arange(counts.sum()) + np.repeat(first - (counts.cumsum() - counts), counts)
    direction = np.repeat(direction, counts)
    u0, v0, u1, slope = (np.repeat(column, counts) for column in (u0, v0, u1, (v1 - v0) / (u1 - u0)))

    upper, lower = (top[direction] - height[direction] * _LEVELS[strip + k] for k in (0, 1))
    a, b = np.clip(u0, lower, upper), np.clip(u1, lower, upper)
    length, u = a - b, (a + b) / 2
    v = v0 + slope * (u - u0)
    spread = length**2 / 12
    pieces = (v * length, (u * v + slope * spread) * length, (v**2 + slope**2 * spread) / 2 * length)
    cells = direction * STRIPS + strip
    sums = [np.bincount(cells, piece, len(top) * STRIPS) for piece in pieces]
    return np.array(sums, dtype=float).reshape(3, len(top), STRIPS)
