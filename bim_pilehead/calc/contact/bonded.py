"""Pile and cap as one body, for comparison (Wada et al., §4). It is linear, so two modes are exact."""

from bim_pilehead.calc.contact.fields import Field
from bim_pilehead.calc.contact.joint import RoundJoint
from bim_pilehead.calc.contact.loading import HeadLoad, end_forces, end_patterns, joint_rotation
from bim_pilehead.calc.contact.mesh import mesh_body


def solve_bonded(joint: RoundJoint, load: HeadLoad, fineness: float = 1.0) -> tuple[float, Field]:
    """The joint's rotation and the displacements."""
    body = mesh_body(joint, "bonded", fineness)
    top = body.at(z=joint.cap_height)
    patterns, forces = end_patterns(body, -joint.stub), end_forces(joint, load)
    pressed = body.solver(0, top)(patterns[:, 0] * forces[0])
    bent = body.solver(1, top)(patterns[:, 1:] @ forces[1:])
    return joint_rotation(joint, load, float(patterns[:, 2] @ bent)), Field(body, [pressed, bent])
