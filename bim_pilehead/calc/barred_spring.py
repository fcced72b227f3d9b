"""What the quick rotational spring of a joint with bars takes from the nonlinear analysis (ours).

tests/benchmarks/pushover_fit.py makes the constants and measures the error.
"""

import math

import numpy as np

from bim_pilehead.calc.bending import EmbeddedHead
from bim_pilehead.calc.customary import bond_strength
from bim_pilehead.calc.materials import concrete_tension
from bim_pilehead.calc.push_in import disc_area
from bim_pilehead.calc.section.arrays import Floats
from bim_pilehead.calc.side_modulus import EMBEDMENTS, Stub, ovalling

DISC, PLATE, SLIP, SIDE, STUB, CAP = 0.79, 1.89, 0.34, 1.86, 0.35, 0.88
_PLATE_STIFFNESS = 1.0  # what a square plate and the concrete in its corners add to ρ

# What the fitted joints span.
NARROWEST, MOST_AXIAL_RATIO = 1.8, 0.3
STEEL_RATIOS = (0.0035, 0.026)
# Where they parted from the analysis: a pile so deep that the cap splits early, a plate too shallow to
# carry its corners, a cap whose mean bending stress is so near ft that it cracks beside the pile, and so
# little N, over Fc·A or over As·fy, that the bars' slip is most of the rotation.
DEEPEST, SHALLOWEST_PLATE, MOST_CAP_STRESS = 0.75, 0.2, 0.4
LEAST_AXIAL_RATIO, LEAST_OVER_PULL = 0.02, 0.25


def barred_gauge(head: EmbeddedHead, disc: float, axial: Floats, stiffness: Floats | float) -> Floats:
    """θ over curvature, from the gauge length `disc` of the bare pile top and the pile's `stiffness` ρ.

    The virtual section is wider than what presses on the cap, so its gauge is longer by as much as it is
    stiffer. A deep plate does press over its square. Bars that are not welded slip out of the pile too, and
    strain its head, as far as N leaves them to carry the moment.
    """
    virtual = head.virtual
    gauge: Floats = np.full(len(axial), DISC * disc * (virtual.section.area / disc_area(head.diameter)) ** 2)
    if head.hold == "plate":
        return gauge / (1 + PLATE * head.embedment / head.diameter)
    if head.hold == "shell":
        return gauge
    bonded = 0.86 * virtual.fy * virtual.bar_diameter / (10 * bond_strength(virtual.fc))
    pull = virtual.section.steel_area * virtual.fy
    share: Floats = pull / (pull + np.maximum(axial, 0.0))
    return gauge + SLIP * math.sqrt(bonded * head.diameter) * share / stiffness


def barred_side(modulus: float, depth: float, stub: Stub) -> float:
    """The side modulus at ℓ/D = `depth`. Friction acts at D/2, and so counts for most at a shallow head."""
    return SIDE * modulus / (max(depth, EMBEDMENTS[0]) * ovalling(stub))


def flexibility(modulus: float, D: float, embedment: float, width: float, stub: Stub, plate: bool) -> float:
    """θ over M of what bends in series with the joint: the embedded length, and a cube of the cap."""
    pile = (stub.stiffness + plate * _PLATE_STIFFNESS) * math.pi * D**4 / 64
    # A pile that is nearer an edge than any in the fit seldom has the other edges as near.
    return (STUB * embedment / pile + CAP * 12 / max(width, NARROWEST * D) ** 3) / modulus


def is_backed(head: EmbeddedHead, width: float, axial: float, moment: float) -> bool:
    """Whether the secant at `moment` is taken to be within 25% of the nonlinear analysis's."""
    fc, area, depth = head.virtual.fc, disc_area(head.diameter), head.embedment / head.diameter
    steel = head.virtual.section.steel_area
    return (
        (SHALLOWEST_PLATE if head.hold == "plate" else 0) <= depth <= DEEPEST
        and width >= NARROWEST * head.diameter
        and 6 * moment / width**3 - axial / width**2 <= MOST_CAP_STRESS * concrete_tension(fc)
        and LEAST_AXIAL_RATIO <= axial / (fc * area) <= MOST_AXIAL_RATIO
        and axial >= LEAST_OVER_PULL * steel * head.virtual.fy
        and STEEL_RATIOS[0] <= steel / area <= STEEL_RATIOS[1]
    )
