"""A pile's section as concentric elastic rings."""

import math
from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Material:
    modulus: float
    poisson: float


@dataclass(frozen=True)
class Ring:
    """One layer of the pile's section. The layers are bonded to each other."""

    inner: float
    outer: float
    material: Material


def bending_stiffness(rings: Sequence[Ring]) -> float:
    return sum(ring.material.modulus * math.pi * (ring.outer**4 - ring.inner**4) / 4 for ring in rings)
