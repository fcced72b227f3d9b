"""Mα: the bearing on the side of the embedded length (the square-plate report, equations 1 and 2, rebuilt).

The bearing is triangular. It peaks at the soffit, is zero at depth ℓ1, and presses on the back beyond that.
"""

import math
from dataclasses import dataclass

import numpy as np

from bim_pilehead.calc.section.arrays import Floats

BEARING_GAIN = 1.5
FRICTION = math.tan(math.radians(30))
_BURSTING_FC = 27.0


@dataclass(frozen=True)
class SideBearing:
    c3: Floats  # friction on the pile top; negative where it helps to carry Q
    l1: Floats
    c1: Floats  # on the front
    c2: Floats  # on the back
    moment: Floats  # Mα, about the pile top


def peak_bearing(fc: float, diameter: float) -> float:
    """w, a force for each unit of length; `fc` is the term's allowable stress."""
    return BEARING_GAIN * fc * diameter


def side_share(edge_cover: float, length: float, fc: float) -> float:
    """η, of the ultimate Mα: with less than 2·ℓ of concrete beside the pile, the cap bursts first (ours).

    Mα grows with Fc, and the moment that bursts a cap hardly does. η is rounded down to a hundredth.
    """
    if not length:
        return 1.0
    share = edge_cover / (2 * length) * min(1.0, _BURSTING_FC / fc)
    return min(1.0, math.floor(100 * share + 1e-6) / 100)


def side_bearing(w: float, length: float, shear: Floats, most_friction: Floats) -> SideBearing:
    c3 = np.minimum(most_friction, w * length / 2 - shear)
    if length == 0:
        return SideBearing(c3, *(np.zeros_like(c3) for _ in range(4)))
    l1 = length / (2 * (1 - (shear + c3) / (w * length)))
    l2 = length - l1
    c1, c2 = w * l1 / 2, w * l2**2 / (2 * l1)
    return SideBearing(c3, l1, c1, c2, c1 * (length - l1 / 3) - c2 * l2 / 3)


def front_force(moment: Floats, length: float, shear: Floats, most_friction: Floats) -> Floats:
    """The C1 that gives Mα = `moment`: the same equations, solved for w. They reduce to
    Mα = w·ℓ²/6 + (Q + C3)·ℓ/3.
    """
    if length == 0:
        return np.zeros_like(moment)
    net = np.minimum(shear + most_friction, 1.5 * moment / length)
    w_length = 6 * moment / length - 2 * net
    return np.where(moment > 0, w_length**2 / np.maximum(4 * (w_length - net), 1e-30), 0.0)
