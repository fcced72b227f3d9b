"""Piles under a rigid cap, in N and mm.

A cap's motion and load have six terms: x, y, z, then rotations about them, with z up. Arrays may have
leading axes, so that many caps and cases are solved at once; the piles of one cap run along the next.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bim_pilehead.calc.lateral import Array, through_joint

Flags = NDArray[np.bool_]

_UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True, slots=True)
class HeadForces:
    """What the cap puts on each pile head."""

    axial: Array  # compression positive
    shear: Array  # vectors square to the pile
    moment: Array


def line(arm: Array, direction: Array) -> Array:
    """A unit force at `arm` as a load on the cap. Its product with a motion is the movement along it."""
    return np.concatenate(np.broadcast_arrays(direction, np.cross(arm, direction)), axis=-1)


def cross_axes(axis: Array) -> tuple[Array, Array]:
    """Where x and y go when z is tilted onto the pile's axis by the shortest turn."""
    lean = (axis + _UP) / (1 + axis[..., 2:])
    return np.eye(3)[0] - axis[..., :1] * lean, np.eye(3)[1] - axis[..., 1:2] * lean


def head_motions(arm: Array, axis: Array) -> Array:
    """Rows that turn the cap's motion into a head's: along the pile, then sway and lean in two planes."""
    first, second = cross_axes(axis)
    still = np.zeros_like(first)
    leans = np.concatenate([still, second], axis=-1), np.concatenate([still, -first], axis=-1)
    return np.stack([line(arm, axis), line(arm, first), leans[0], line(arm, second), leans[1]], axis=-2)


def head_matrix(axial: Array, K1: Array, K2: Array, K4: Array) -> Array:
    """One pile's stiffness on the rows of `head_motions`. Its torsional stiffness is left out."""
    matrix = np.zeros((*np.shape(K1), 5, 5))
    matrix[..., 0, 0] = axial
    for sway, lean in ((1, 2), (3, 4)):
        matrix[..., sway, sway] = K1
        matrix[..., lean, lean] = K4
        matrix[..., sway, lean] = matrix[..., lean, sway] = -K2
    return matrix


def cap_matrix(motions: Array, heads: Array) -> Array:
    """K = Σ Tᵀ·k·T over the piles."""
    shape = (*motions.shape[:-3], -1, 6)
    matrix: Array = motions.reshape(shape).swapaxes(-1, -2) @ (heads @ motions).reshape(shape)
    return matrix


@dataclass(frozen=True, slots=True)
class Group:
    """Piles in soil. Arms run to the heads from their centroid, where the loads are taken."""

    motions: Array
    axial: Array
    K1: Array
    K2: Array
    K4: Array

    def rows(self, chosen: Flags) -> "Group":
        return Group(*(each[chosen] for each in (self.motions, self.axial, self.K1, self.K2, self.K4)))

    def motion(self, joint: Array, load: Array) -> Array:
        """Each head's five movements, by the displacement method."""
        heads = head_matrix(self.axial, *through_joint(self.K1, self.K2, self.K4, joint))
        cap = np.linalg.solve(cap_matrix(self.motions, heads), load[..., None])
        moved: Array = (self.motions @ cap[..., None, :, :])[..., 0]
        return moved

    def locked_moment(self, moved: Array) -> Array:
        """The head moment that a rigid joint would take under the same movements."""
        planes = self.K4[..., None] * moved[..., 2::2] - self.K2[..., None] * moved[..., 1::2]
        return np.hypot(planes[..., 0], planes[..., 1])

    def forces(self, joint: Array, moved: Array) -> HeadForces:
        K1, K2, K4 = (k[..., None] for k in through_joint(self.K1, self.K2, self.K4, joint))
        sway, lean = moved[..., 1::2], moved[..., 2::2]
        shear = ((K1 * sway - K2 * lean)[..., None] * self.motions[..., 1::2, :3]).sum(axis=-2)
        moment = ((K4 * lean - K2 * sway)[..., None] * self.motions[..., 2::2, 3:]).sum(axis=-2)
        return HeadForces(-self.axial * moved[..., 0], shear, moment)


def principal_axes(arm: Array, diameter: Array) -> tuple[Array, Flags]:
    """The group's two level principal axes as rows, and whether its piles stand in a line along each.

    They do where they are less than half a diameter from it (root mean square): axial forces then have no
    useful lever arm about it. A single pile is in line along both.
    """
    plan = arm[..., :2]
    spread, vectors = np.linalg.eigh(plan.swapaxes(-1, -2) @ plan / plan.shape[-2])
    axes = np.concatenate([vectors.swapaxes(-1, -2), np.zeros((*spread.shape, 1))], axis=-1)
    return axes, spread[..., ::-1] < (diameter.mean(axis=-1, keepdims=True) / 2) ** 2


def share_by_statics(
    arm: Array, axis: Array, diameter: Array, weights: tuple[Array, Array, Array], load: Array
) -> tuple[HeadForces, Array]:
    """Head forces that balance `load` with no head moment that statics can do without.

    Axial forces vary linearly over the group; level forces take what is left of the shear and torsion; a
    moment about a line of piles goes to their heads. `weights` are the piles' relative axial, lateral and
    bending stiffnesses. The second result is the torsion on each head, which only a lone pile has.
    """
    axial, lateral, bending = (weight / weight.sum(axis=-1, keepdims=True) for weight in weights)
    axes, in_line = principal_axes(arm, diameter)
    alone = np.asarray(in_line.all(axis=-1))
    # Six patterns of head forces and moments; equilibrium gives how much there is of each.
    force, couple = np.zeros((2, 6, *arm.shape))
    for index in (0, 1):
        force[index, ..., index] = lateral
        about, lined = axes[..., None, index, :], in_line[..., index, None, None]
        force[3 + index] = ~lined * axial[..., None] * np.cross(about, arm)[..., 2:] * axis
        couple[3 + index] = lined * bending[..., None] * about
    force[2] = axial[..., None] * axis
    force[5] = ~alone[..., None, None] * lateral[..., None] * np.cross(_UP, arm)
    couple[5] = alone[..., None, None] * bending[..., None] * axis
    totals = np.concatenate([force.sum(axis=-2), (np.cross(arm, force) + couple).sum(axis=-2)], axis=-1)
    amounts = np.linalg.solve(np.moveaxis(totals, 0, -1), load[..., None])
    force, couple = ((np.moveaxis(amounts, -2, 0)[..., None] * each).sum(axis=0) for each in (force, couple))
    along, twist = (force * axis).sum(axis=-1), (couple * axis).sum(axis=-1)
    return HeadForces(-along, force - along[..., None] * axis, couple - twist[..., None] * axis), twist
