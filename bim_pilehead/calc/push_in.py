"""Push-in capacity of a steel pipe pile's head (JASPP 2009, chapter 1)."""

import math
from collections.abc import Sequence

from bim_pilehead.calc.materials import Term

# The ultimate share is ours: nine of the tests fall below the formula, the lowest at 0.82.
SHARE: dict[Term, float] = {"long": 1 / 3, "short": 2 / 3, "ultimate": 0.8}
MOST_RINGS = 4

XY = tuple[float, float]


def disc_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


def ring_area(outer_diameter: float, thickness: float) -> float:
    return math.pi * thickness * (outer_diameter - thickness)


def cone_diameter(diameter: float, depth: float) -> float:
    """D0: the load spreads at 45° through `depth` of concrete."""
    return diameter + 2 * depth


def bearing(fc: float, spread_area: float, loaded_area: float) -> float:
    """Fc·√(A0/A)·A, the form of Rbt, Rbo and Rbpc (§1.3, §1.5, §1.6)."""
    return fc * math.sqrt(spread_area * loaded_area)


def confinement(diameter: float, wall: float) -> float:
    """Gain in bearing strength from the pipe's hoop restraint (§3.2)."""
    return max(1.0, 5.05 - 0.053 * diameter / wall)


def inner_key_bearing(fc: float, diameter: float, wall: float, thickness: float, rings: int) -> float:
    """Rbi (§1.4)."""
    bore = diameter - 2 * wall
    return confinement(diameter, wall) * bearing(fc, disc_area(bore), rings * ring_area(bore, thickness))


def inner_weld_length(diameter: float, wall: float, thickness: float) -> float:
    return math.pi * (diameter - 2 * wall - thickness)


def outer_weld_length(diameter: float, thickness: float) -> float:
    return math.pi * (diameter + thickness)


def weld_capacity(shear_stress: float, length: float, leg: float) -> float:
    """Rw: a fillet's throat over its length (§1.7)."""
    return shear_stress * length * leg / math.sqrt(2)


def area_in_disc(rings: Sequence[Sequence[XY]], diameter: float) -> float:
    """The exact area of a plan inside a disc at the origin; for a centred square, table 2-2.

    The outline runs anticlockwise and holes clockwise.
    """
    edges = ((ring[i - 1], ring[i]) for ring in rings for i in range(len(ring)))
    return sum((_wedge(complex(*a), complex(*b), diameter / 2) for a, b in edges), 0.0)


def _wedge(a: complex, b: complex, radius: float) -> float:
    """Signed area that the triangle (0, a, b) shares with the disc: sector, triangle, sector."""
    if a == b:
        return 0.0
    foot = -a / (b - a)  # the origin, in units of the edge: along it, and off it
    half_chord = math.sqrt(max(0.0, (radius / abs(b - a)) ** 2 - foot.imag**2))
    enter, leave = (a + min(1.0, max(0.0, foot.real + sign * half_chord)) * (b - a) for sign in (-1, 1))
    turns = (a.conjugate() * enter, leave.conjugate() * b)
    angle = sum(math.atan2(turn.imag, turn.real) for turn in turns if turn)
    return (radius**2 * angle + (enter.conjugate() * leave).imag) / 2
