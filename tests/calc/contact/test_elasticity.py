"""The elements, against closed forms."""

import numpy as np
import pytest
from skfem import MeshQuad

from bim_pilehead.calc.contact.elasticity import Body, W
from bim_pilehead.calc.contact.joint import RoundJoint
from bim_pilehead.calc.contact.loading import HeadLoad, end_patterns, rigid_motions
from bim_pilehead.calc.contact.mesh import mesh_body
from bim_pilehead.calc.contact.separated import ContactModel
from bim_pilehead.calc.rings import Material, Ring

E, NU = 25_000.0, 0.2
G = E / (2 * (1 + NU))
LAME = 2 * G * NU / (1 - 2 * NU)


def cylinder(radii, levels, distort=0.0):
    mesh = MeshQuad.init_tensor(np.asarray(radii, float), np.asarray(levels, float))
    points = mesh.p.copy()
    inner = mesh.interior_nodes()
    points[:, inner] += np.random.default_rng(1).uniform(-distort, distort, (2, len(inner)))
    return Body(MeshQuad(points, mesh.t), np.full(mesh.nelements, E), np.full(mesh.nelements, NU))


@pytest.fixture(scope="module")
def patch():
    return cylinder([0, 30, 70, 100], [0, 40, 70, 120], distort=9)


@pytest.mark.parametrize(("m", "motion"), [(0, 0), (1, 1), (1, 2)])
def test_a_rigid_motion_needs_no_force(patch, m, motion):
    K, u = patch.stiffness(m), rigid_motions(patch)[:, motion]
    assert np.abs(K @ u).max() < 1e-12 * abs(K).max() * np.abs(u).max()


@pytest.mark.parametrize(("m", "count"), [(0, 2), (1, 2), (2, 0), (5, 0)])
def test_nothing_but_the_rigid_motions_is_free_of_energy(m, count):
    """Mode 0 rises and twists; mode 1 sways and tilts."""
    energies = np.linalg.eigvalsh(cylinder([40, 70, 100], [0, 40, 70]).stiffness(m).toarray())
    assert (energies < 1e-10 * energies[-1]).sum() == count


# Each harmonic's uniform strain: (U, V, W) and twice its energy density.
UNIFORM = {
    0: (lambda r, z: (2 * r, 0 * r, 3 * z), LAME * 7**2 + 2 * G * (4 + 4 + 9)),  # εx = εy = 2, εz = 3
    1: (lambda r, z: (2 * z, -2 * z, r), G * 3**2),  # γxz = 3
    2: (lambda r, z: (r, -r, 0 * r), 2 * G * 2),  # εx = −εy = 1
}


@pytest.mark.parametrize("m", UNIFORM)
def test_a_distorted_patch_holds_a_uniform_strain(patch, m):
    field, density = UNIFORM[m]
    exact = np.concatenate(field(patch.r, patch.z))
    K = patch.stiffness(m)
    faces = np.unique(np.concatenate([patch.at(r=100), patch.at(z=0), patch.at(z=120)]))
    on_faces = exact * np.tile(np.isin(np.arange(patch.nodes), faces), 3)
    solved = on_faces + patch.solver(m, held=faces)(-K @ on_faces)
    assert solved == pytest.approx(exact, abs=1e-8)
    assert solved @ K @ solved == pytest.approx(density * np.pi * 100**2 * 120)


@pytest.mark.parametrize("m", [3, 4, 8])
def test_a_higher_harmonic_gives_the_ring_its_bending_stiffness(m):
    """A thin ring under p·cos mθ moves by p·R⁴/(EI·(m² − 1)²)."""
    ring = cylinder([499, 501], [0, 2])
    forces = np.zeros(3 * ring.nodes)
    middle = ring.at(r=500)
    forces[middle] = np.pi * 500 * np.array([1, 4, 1]) / 6
    moved = ring.solver(m)(forces)[middle[1]]
    assert moved == pytest.approx(500**4 / (E * 2**4 / 12 * (m**2 - 1) ** 2), rel=0.01)


def test_strains_of_pure_bending():
    """εz = κx and εx = εy = −νκx."""
    body = cylinder([0, 30, 70, 100], [0, 40, 120])
    r, z = body.r, body.z
    u = np.concatenate([-(z**2 + NU * r**2) / 2, (z**2 - NU * r**2) / 2, r * z])
    strains = body.strain_gauge(np.array([[20.0, 100.0], [50.0, 0.0]]))(1, u)
    assert strains == pytest.approx(np.outer([-NU, -NU, 1, 0, 0, 0], [20, 100]), abs=1e-9)


@pytest.mark.parametrize("bore", [0.0, 95.0])
def test_a_cantilever_bends_as_a_beam(bore):
    length = 6000.0
    beam = cylinder(np.linspace(bore, 100, 3), -length * np.linspace(1, 0, 25) ** 2)
    patterns = end_patterns(beam, -length)
    EI, EA = E * np.pi * (100**4 - bore**4) / 4, E * np.pi * (100**2 - bore**2)
    flexibility = patterns[:, 1:].T @ beam.solver(1, beam.at(z=0))(patterns[:, 1:])
    expected = np.array([[length**3 / 3, length**2 / 2], [length**2 / 2, length]]) / EI
    assert flexibility == pytest.approx(expected, rel=0.005)
    shortening = patterns[:, 0] @ beam.solver(0, beam.at(z=0))(patterns[:, 0])
    assert shortening == pytest.approx(length / EA, rel=0.005)


@pytest.mark.parametrize("highest", [1, 6])
def test_a_rigid_disc_on_a_large_block_matches_the_half_space(highest):
    """Boussinesq's E·D/(1 − ν²) and Borowicka's E·D³/(6(1 − ν²)), with the load inside the kern."""
    D = 1000.0
    rigid = (Ring(0, D / 2, Material(1e4 * E, NU)),)
    model = ContactModel(RoundJoint(rigid, 0, 60 * D, 60 * D, Material(E, NU)), highest)
    load = HeadLoad(1e6, 0, 1e6 * D / 20)
    state = model.solve(load)
    assert load.axial / state.motion[0] == pytest.approx(E * D / (1 - NU**2), rel=0.02)
    assert load.moment / state.rotation == pytest.approx(E * D**3 / (6 * (1 - NU**2)), rel=0.02)


def test_a_uniform_pressure_passes_through_the_mesh_of_a_joint():
    joint = RoundJoint(
        (Ring(0, 90, Material(E, 0)), Ring(90, 150, Material(E, 0))), 300, 360, 700, Material(E, 0)
    )
    pile = mesh_body(joint, "pile")
    u = pile.solver(0, pile.at(z=300))(end_patterns(pile, -joint.stub)[:, 0])
    assert u.reshape(3, -1)[W] == pytest.approx((300 - pile.z) / (E * np.pi * 150**2), abs=1e-14)
