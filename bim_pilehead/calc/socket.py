"""Mean ultimate moments of a steel column in a concrete-filled socket (Takashima et al. 2008)."""

import math
from dataclasses import dataclass

from bim_pilehead.calc.push_in import disc_area, ring_area

FRICTION = math.tan(math.radians(20))
COHESION = 0.7  # N/mm², on a plain pipe
SOCKET_MODULUS = 200_000.0  # not printed; table 5 implies it
RIB_CORRECTION = 0.780  # α of equation (6)
PLAIN_FIT, RIBBED_FIT, RATIO_FIT = 8560.0, 4963.0, 0.697  # a, a and b of equation (10)


@dataclass(frozen=True, slots=True)
class Ribs:
    count: int
    height: float
    thickness: float


@dataclass(frozen=True, slots=True)
class Socket:
    diameter: float
    wall: float
    depth: float
    column: float  # its diameter
    fc: float
    fy: float
    ribs: Ribs | None = None


def steel_area(socket: Socket) -> float:
    ribs = socket.ribs
    return ring_area(socket.diameter, socket.wall) + (
        ribs.count * ribs.height * ribs.thickness if ribs else 0.0
    )


def concrete_area(socket: Socket) -> float:
    return disc_area(socket.diameter - 2 * socket.wall) - disc_area(socket.column)


def bearing_strength(socket: Socket) -> float:
    """σch, equations (9) and (10)."""
    fit = RIBBED_FIT if socket.ribs else PLAIN_FIT
    restraint = steel_area(socket) / concrete_area(socket) * socket.fy / SOCKET_MODULUS
    return fit * restraint * (socket.diameter / socket.column - RATIO_FIT) * socket.fc


def projected_width(socket: Socket) -> float:
    """dr: the column with a rib on either side."""
    return socket.column + (2 * socket.ribs.height if socket.ribs else 0.0)


def bearing_moment(socket: Socket, height: float) -> float:
    """At the socket's mouth, for a load `height` above it; infinite for a moment alone.

    Equations (7) and (8) give the moment at mid-depth: only with h/(h + L/2) does table 5 come out.
    """
    d, depth, stress = socket.column, socket.depth, bearing_strength(socket)
    arm = height + depth / 2
    if socket.ribs:
        width = projected_width(socket)
        middle = stress * depth / (1 / (depth * width / 6 + FRICTION * d**2 / 4) + 1 / (width * arm))
    else:
        middle = math.pi * stress * d * depth / (4 * (1 / (depth / 6 + FRICTION * d / 4) + 1 / arm))
    return middle * (1 - depth / 2 / arm)


def railway_friction(socket: Socket, bearing: float, shear: float) -> float:
    """T, equation (2)."""
    rest = bearing - shear
    cohesion = COHESION * math.pi / 4 * socket.column * socket.depth * rest / (bearing + rest)
    return cohesion + math.pi / (2 * math.sqrt(2)) * rest * FRICTION


def railway_moment_under(socket: Socket, bearing: float, shear: float) -> float:
    """Equation (1), with the greatest bearing force P and the shear Q."""
    p, q = bearing, shear
    couple = railway_friction(socket, p, q) * 2 * math.sqrt(2) / math.pi * socket.column
    return couple + socket.depth * ((p - q) * (5 * p - 2 * q) - p**2) / (3 * (2 * p - q))


def railway_moment(socket: Socket, bearing: float, height: float) -> float:
    """Equation (1) solved with Q = M/h. It falls as Q rises, and is negative at Q = P."""
    if math.isinf(height):
        return railway_moment_under(socket, bearing, 0.0)
    low, high = 0.0, bearing
    for _ in range(60):
        shear = (low + high) / 2
        low, high = (
            (shear, high) if railway_moment_under(socket, bearing, shear) > shear * height else (low, shear)
        )
    return low * height


def hole_strength(hole_diameter: float, fc: float) -> float:
    """Pupbl, equation (5)."""
    return 1.787 * hole_diameter**2 * fc


def rib_lever_sum(count: int, turn: float | None = None) -> float:
    """Σ|cos θ| of evenly spaced ribs, the first at `turn` from the load's plane.

    With no turn given, the least over all turns, which puts a rib on the neutral axis.
    """
    first = math.pi / 2 if turn is None else turn
    return sum(abs(math.cos(first + 2 * math.pi * index / count)) for index in range(count))


def rib_moment(holes: int, strength: float, radius: float, lever_sum: float) -> float:
    """Mpbl, equation (4)."""
    return (holes + 1) / 2 * strength * radius * lever_sum


def additive_moment(railway: float, ribs: float) -> float:
    """Equation (6)."""
    return railway + RIB_CORRECTION * ribs


def tube_plastic_moment(diameter: float, wall: float, fy: float) -> float:
    return fy * (diameter**3 - (diameter - 2 * wall) ** 3) / 6
