"""The side modulus of the quick rotational spring, fitted to the contact analysis (ours).

The quick spring takes the embedded length as rigid, so the modulus also stands for the pile's own
flexibility there. tests/benchmarks/contact_fit.py makes the constants and measures the error.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from bim_pilehead.calc.rings import Ring, bending_stiffness

CONSTANTS = (0.96, 2.68, 0.77, 0.98, 0.69)

# What the fitted joints span.
EMBEDMENTS = (0.1, 2.0)
STIFFNESSES = (0.75, 3.3)
REACHES = (1.1, 2.2)
MOST_AXIAL_RATIO = 1 / 3
# From N/(Fc·A) = this × (ℓ/D)² on, the pile top carries most of the moment and no side modulus helps.
TOP_GOVERNS = 0.6
# The least ℓ/D that the fit serves, and that for an empty steel pipe, whose wall bends locally.
SHALLOWEST = 0.15
SHALLOWEST_PIPE = 1.0
PIPE_SOLIDITY = 0.3
# From this ℓ/D on, the initial stiffness under compression is too high for most piles.
DEEP = 0.3


@dataclass(frozen=True)
class Stub:
    """The embedded length against a solid pile of the cap's concrete, which the defaults describe."""

    stiffness: float = 1.0  # ρ, of E·I
    solidity: float = 1.0  # φ, of the area
    reach: float = 1.4  # R/D, the round cap's radius

    @classmethod
    def of(cls, rings: Sequence[Ring], cap_modulus: float, cap_radius: float) -> "Stub":
        radius = rings[-1].outer
        stiffness = bending_stiffness(rings) / (cap_modulus * math.pi * radius**4 / 4)
        return cls(stiffness, 1 - (rings[0].inner / radius) ** 2, cap_radius / (2 * radius))


PLAIN = Stub()


def ovalling(stub: Stub, factor: float = CONSTANTS[1]) -> float:
    """How many times more a hollow pile gives under the side's pressure than a solid one."""
    return 1 + factor * (1 - stub.solidity) ** 2


def side_modulus(
    modulus: float,
    diameter: float,
    embedment: float,
    stub: Stub = PLAIN,
    constants: Sequence[float] = CONSTANTS,
) -> float:
    """Force on a unit length of pile for a unit displacement, in N/mm².

    Two flexibilities in series: bearing, raised by a hollow pile's ovalling and a narrow cap's spreading;
    and the pile's bending, which keeps k·ℓ³ bounded however deep it stands.
    """
    a, b, c, d, e = constants
    depth = max(embedment / diameter, EMBEDMENTS[0])
    spreading = 1 + c * depth / stub.reach**2
    bearing = a * math.sqrt(depth / stub.stiffness) * ovalling(stub, b) * spreading
    return modulus / (bearing + d * depth**3 / math.pow(stub.stiffness, e))


def is_backed(depth: float, stub: Stub, axial_ratio: float) -> bool:
    """Whether the spring of a joint without bars is taken to be within 25% of the contact analysis.

    `depth` is ℓ/D, and `axial_ratio` is N/(Fc·πD²/4).
    """
    shallowest = SHALLOWEST_PIPE if stub.solidity < PIPE_SOLIDITY else SHALLOWEST
    return (
        shallowest <= depth <= EMBEDMENTS[1]
        and STIFFNESSES[0] <= stub.stiffness <= STIFFNESSES[1]
        and stub.reach >= REACHES[0]
        and 0 <= axial_ratio <= MOST_AXIAL_RATIO
        and axial_ratio < TOP_GOVERNS * depth**2
    )
