"""Clear distances between bars, from their centre lines. Lengths are in mm.

A set of segments is an array (..., 2, 3) of their ends.
"""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def closest_points(first: Array, second: Array) -> tuple[Array, Array]:
    """The points at which two segments come nearest, one on each. The sets broadcast together.

    Minimises |p + s·u − q − t·v| over the unit square: s for the unbounded lines, then t for that s,
    then s again for that t, each held to 0…1.
    """
    p, q = first[..., 0, :], second[..., 0, :]
    u, v, w = first[..., 1, :] - p, second[..., 1, :] - q, p - q
    uu, uv, vv, uw, vw = _dot(u, u), _dot(u, v), _dot(v, v), _dot(u, w), _dot(v, w)
    s = _share(uv * vw - vv * uw, uu * vv - uv**2)
    t = _share(uv * s + vw, vv)
    s = _share(uv * t - uw, uu)
    return p + s[..., None] * u, q + t[..., None] * v


def clearance(
    first: Array, first_diameter: Array | float, second: Array, second_diameter: Array | float
) -> Array:
    """From surface to surface; negative where the bars overlap."""
    a, b = closest_points(first, second)
    return np.asarray(np.sqrt(_dot(a - b, a - b)) - (first_diameter + second_diameter) / 2)


def turned(points: Array, angles: Array) -> Array:
    """`points` (..., 3) turned anticlockwise about z by each angle, as (angles, ..., 3)."""
    cos, sin, zero = np.cos(angles), np.sin(angles), np.zeros_like(angles)
    rotations = np.array([[cos, -sin, zero], [sin, cos, zero], [zero, zero, zero + 1]])
    return np.asarray(np.einsum("ija,...j->a...i", rotations, points))


def _dot(a: Array, b: Array) -> Array:
    return np.asarray(np.einsum("...i,...i->...", a, b))


def _share(top: Array, bottom: Array) -> Array:
    """top/bottom held to 0…1. Parallel segments and points have no unique answer: 0 serves."""
    return np.clip(np.divide(top, bottom, out=np.zeros_like(top), where=bottom > 0), 0.0, 1.0)
