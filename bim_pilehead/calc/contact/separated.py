"""Pile and cap as separate bodies, condensed to the nodes where they meet (Wada et al., §3.2).

With harmonics 0 to H, contact is judged on H + 1 meridians from the front to the back. H = 1 is the
paper's model; more is ours.
"""

from dataclasses import dataclass

import numpy as np

from bim_pilehead.calc.contact.complementarity import Complementarity, NoContactState
from bim_pilehead.calc.contact.elasticity import Array, Body, Indices, U, W
from bim_pilehead.calc.contact.fields import Field
from bim_pilehead.calc.contact.joint import RoundJoint
from bim_pilehead.calc.contact.loading import HeadLoad, end_patterns, joint_rotation, rigid_motions
from bim_pilehead.calc.contact.mesh import mesh_body

# The rigid motions (rise, sway, rotation) that each harmonic has.
RIGID = {0: [0], 1: [1, 2]}


@dataclass(frozen=True)
class ContactState:
    """`forces` and `gaps` are [meridian, ring]. A force includes its mirror image across the load's plane."""

    forces: Array
    gaps: Array
    motion: Array
    rotation: float
    side_moment: float  # Mα, about the pile top
    top_moment: float  # Mβ


def interface(joint: RoundJoint, body: Body) -> tuple[Indices, Indices]:
    """A body's nodes on the pile's side, upward, and on its top, outward.

    A node on the axis is left out: a pressure gives it no force.
    """
    slack = 1e-9 * joint.radius
    side, top = body.at(r=joint.radius), body.at(z=joint.embedment)
    on_side = (body.z[side] > -slack) & (body.z[side] < joint.embedment + slack) & (joint.embedment > 0)
    on_top = (body.r[top] > max(joint.rings[0].inner - slack, slack)) & (body.r[top] < joint.radius + slack)
    return side[on_side], top[on_top]


def _normals(joint: RoundJoint, body: Body) -> Array:
    """A unit force out of the pile at each ring, as columns: radial on the side, vertical on the top."""
    side, top = interface(joint, body)
    dofs = np.concatenate([body.dofs(U, side), body.dofs(W, top)])
    normals = np.zeros((3 * body.nodes, len(dofs)))
    normals[dofs, np.arange(len(dofs))] = 1.0
    return normals


class ContactModel:
    """Making one does the finite-element work; `solve` then only searches for the contact state."""

    def __init__(self, joint: RoundJoint, highest_harmonic: int = 1, fineness: float = 1.0) -> None:
        self.joint = joint
        self.pile, self.cap = mesh_body(joint, "pile", fineness), mesh_body(joint, "cap", fineness)
        side, top = interface(joint, self.pile)
        rings = np.concatenate([side, top])
        self.r, self.z = self.pile.r[rings], self.pile.z[rings]
        self.on_side = np.arange(len(rings)) < len(side)
        self.angles = np.linspace(0, np.pi, highest_harmonic + 1)
        # Forces on the meridians sample a line load Σ pm·cos mθ. Their sum against cos mθ counts the
        # highest harmonic twice, which for H = 1 is the factor of two in note 1 of Wada et al.
        self._waves = np.cos(np.outer(np.arange(highest_harmonic + 1), self.angles))
        self._shares = np.append(np.ones(highest_harmonic), 0.5)
        self._end = end_patterns(self.pile, -joint.stub)
        self._rigid = rigid_motions(self.pile)
        self._condense()

    def _condense(self) -> None:
        on_pile, on_cap = _normals(self.joint, self.pile), _normals(self.joint, self.cap)
        top = self.cap.at(z=self.joint.cap_height)
        orders = range(len(self.angles))
        self._cap_moves = [self.cap.solver(m, top)(on_cap) for m in orders]
        self._pile_moves = [self._pile_response(m, -on_pile) for m in orders]
        flexibility = np.zeros((len(self.angles) * len(self.r),) * 2)
        for m in orders:
            opening = on_cap.T @ self._cap_moves[m] - on_pile.T @ self._pile_moves[m]
            opening = (opening + opening.T) / 2  # rounding spoils the symmetry of a thin pipe's
            flexibility += np.kron(self._shares[m] * np.outer(self._waves[m], self._waves[m]), opening)
        # Each row sums the forces to N, Q or M/radius; `_scale` then takes the load to the same terms.
        closing = self._rigid.T @ on_pile
        balance = np.array([np.kron(self._waves[m], row) for m, row in zip((0, 1, 1), closing, strict=True)])
        self._lengths = np.array([1.0, 1.0, self.joint.radius])
        self._scale = 1 / (self._lengths * self._shares[[0, 1, 1]])
        self._problem = Complementarity(flexibility, balance / self._lengths[:, None])

    def _pile_response(self, m: int, forces: Array) -> Array:
        """Displacements measured from the pile's cut end, where a beam's stresses balance the forces."""
        if m not in RIGID:
            return self.pile.solver(m)(forces)
        end, rigid = self._end[:, RIGID[m]], self._rigid[:, RIGID[m]]
        springs = np.sqrt(self.pile.modulus.max() * self.joint.radius) / np.linalg.norm(end, axis=0)
        moves = self.pile.solver(m, mounts=end * springs)(forces)
        return np.asarray(moves - rigid @ np.linalg.solve(end.T @ rigid, end.T @ moves))

    def solve(self, load: HeadLoad) -> ContactState:
        """Raises NoContactState where pressure alone cannot carry the load."""
        if load.axial < 0:
            raise NoContactState
        resultants = np.array([load.axial, load.shear, load.moment])
        forces, gaps, motion = self._problem.solve(self._scale * resultants)
        forces, motion = forces.reshape(len(self.angles), -1), motion / self._lengths
        sway = self._amplitudes(forces)[1]
        return ContactState(
            forces=forces,
            gaps=gaps.reshape(forces.shape),
            motion=motion,
            rotation=joint_rotation(self.joint, load, float(motion[2])) if load.shear or load.moment else 0.0,
            side_moment=float((sway * (self.joint.embedment - self.z))[self.on_side].sum()),
            top_moment=float((sway * self.r)[~self.on_side].sum()),
        )

    def _amplitudes(self, forces: Array) -> Array:
        """Each harmonic's nodal forces."""
        return np.asarray(self._shares[:, None] * self._waves @ forces)

    def fields(self, state: ContactState) -> tuple[Field, Field]:
        """The displacements of the pile and of the cap (Wada et al., §3.4)."""
        amplitudes = self._amplitudes(state.forces)
        pile = [moves @ forces for moves, forces in zip(self._pile_moves, amplitudes, strict=True)]
        cap = [moves @ forces for moves, forces in zip(self._cap_moves, amplitudes, strict=True)]
        for m, motions in RIGID.items():
            pile[m] += self._rigid[:, motions] @ state.motion[motions]
        return Field(self.pile, pile), Field(self.cap, cap)

    def areas(self) -> Array:
        """The area behind each force. The elements share out a pressure by Simpson's rule."""
        side = _simpson_lengths(self.z[self.on_side])
        radii = self.r[~self.on_side]
        hollow = self.joint.rings[0].inner > 0
        top = _simpson_lengths(radii) if hollow else _simpson_lengths(np.append(0.0, radii))[1:]
        lengths = np.concatenate([side, top])
        arcs = np.full(len(self.angles), 2 * self.angles[1])
        arcs[[0, -1]] /= 2
        return np.outer(arcs, lengths * self.r)


def _simpson_lengths(positions: Array) -> Array:
    lengths, elements = np.zeros(len(positions)), np.diff(positions[::2])
    lengths[1::2] = 4 * elements / 6
    lengths[:-1:2] += elements / 6
    lengths[2::2] += elements / 6
    return lengths
