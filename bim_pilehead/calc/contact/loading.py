"""How the load reaches the cut end of the pile, and what the joint's rotation is."""

from dataclasses import dataclass

import numpy as np

from bim_pilehead.calc.contact.elasticity import Array, Body, U, V, W
from bim_pilehead.calc.contact.joint import RoundJoint


@dataclass(frozen=True)
class HeadLoad:
    """At the soffit. Compression is positive; a positive moment is that of the shear acting from below."""

    axial: float
    shear: float
    moment: float


def end_patterns(body: Body, level: float) -> Array:
    """Nodal forces, as columns, of a unit N (mode 0), Q and M (mode 1) on the end face at `level`.

    The work of each on a displacement is the face's mean rise, sway and rotation.
    """
    even, linear = body.end_load(level, 0), body.end_load(level, 1)
    patterns = np.zeros((3, body.nodes, 3))
    patterns[W, :, 0] = even / even.sum()
    patterns[U, :, 1] = even / even.sum() / 2
    patterns[V, :, 1] = -patterns[U, :, 1]
    patterns[W, :, 2] = linear / (linear @ body.r)
    return patterns.reshape(-1, 3)


def end_forces(joint: RoundJoint, load: HeadLoad) -> Array:
    return np.array([load.axial, load.shear, load.moment - load.shear * joint.stub])


def rigid_motions(body: Body) -> Array:
    """Columns: a unit rise (mode 0), sway and rotation about the soffit's centre (mode 1)."""
    motions = np.zeros((3, body.nodes, 3))
    motions[W, :, 0] = 1.0
    motions[U, :, 1], motions[V, :, 1] = 1.0, -1.0
    motions[U, :, 2], motions[V, :, 2], motions[W, :, 2] = -body.z, body.z, body.r
    return motions.reshape(-1, 3)


def joint_rotation(joint: RoundJoint, load: HeadLoad, end_rotation: float) -> float:
    """What the pile turns by beyond a beam that is built in at the soffit (ours).

    A frame model has that beam already, so this is the rotation of the spring at its soffit node.
    """
    beam = (load.moment * joint.stub - load.shear * joint.stub**2 / 2) / joint.bending_stiffness
    return end_rotation - beam
