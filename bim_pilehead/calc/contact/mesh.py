"""The mesh of a joint, graded toward the corners of the interface."""

from itertools import pairwise
from typing import Literal

import numpy as np
from skfem import MeshQuad

from bim_pilehead.calc.contact.elasticity import Array, Body
from bim_pilehead.calc.contact.joint import RoundJoint

# An element is D/50 at a corner of the interface, and grows by half its distance from the corner.
CORNER_SIZE = 0.02
GROWTH = 0.5


def graded(breaks: list[float], corners: list[float], size: float, fineness: float) -> Array:
    """Grid lines through every break, spaced at `size` + GROWTH × the distance to the nearest corner."""
    lines = [np.array([min(breaks)])]
    crowded = (1 - np.cos(np.linspace(0, np.pi, 401))) / 2
    for start, end in pairwise(sorted(set(breaks))):
        x = start + (end - start) * crowded
        middles = (x[1:] + x[:-1]) / 2
        spacing = size + GROWTH * np.abs(middles[:, None] - np.array(corners)).min(axis=1)
        count = np.concatenate([[0.0], np.cumsum(fineness * np.diff(x) / spacing)])
        steps = np.linspace(0, count[-1], int(np.ceil(count[-1])) + 1)
        lines.append(np.append(np.interp(steps[1:-1], count, x), end))
    return np.concatenate(lines)


def mesh_body(joint: RoundJoint, part: Literal["pile", "cap", "bonded"], fineness: float = 1.0) -> Body:
    """One part, cut from a grid that is the same for all, so that nodes meet across the interface."""
    a, top, bore = joint.radius, joint.embedment, joint.rings[0].inner
    # A shallow socket pries on its two ends, which then need smaller elements.
    size = CORNER_SIZE * 2 * a * (float(np.clip(top / a, 0.2, 1)) if top else 1.0)
    radii = [0.0, a, joint.cap_radius, *(ring.inner for ring in joint.rings)]
    grid = MeshQuad.init_tensor(
        graded(radii, [a, bore or a], size, fineness),
        graded([-joint.stub, 0.0, top, joint.cap_height], [0.0, top], size, fineness),
    )
    r, z = grid.p[:, grid.t].mean(axis=1)
    regions = []
    if part != "cap":
        regions += [((ring.inner < r) & (r < ring.outer) & (z < top), ring.material) for ring in joint.rings]
    if part != "pile":
        regions += [((z > top) | ((z > 0) & (r > a)), joint.cap)]
    modulus = np.sum([inside * material.modulus for inside, material in regions], axis=0)
    poisson = np.sum([inside * material.poisson for inside, material in regions], axis=0)
    kept = np.flatnonzero(modulus)
    return Body(grid.restrict(kept), modulus[kept], poisson[kept])
