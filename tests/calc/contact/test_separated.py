from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from bim_pilehead.calc.contact.bonded import solve_bonded
from bim_pilehead.calc.contact.complementarity import NoContactState
from bim_pilehead.calc.contact.loading import HeadLoad
from bim_pilehead.calc.contact.separated import ContactModel, interface
from tests.calc.contact.joints import FILLED_PIPE, HOLLOW, PIPE, SOLID, SPECIMEN, SPECIMEN_LOAD

model_of = cache(ContactModel)
FLUSH = replace(SOLID, embedment=0)


def amounts(low, high):
    return st.integers(low, high).map(float)


@pytest.mark.parametrize("highest", [1, 4])
@pytest.mark.parametrize("joint", [SOLID, HOLLOW, PIPE, FILLED_PIPE])
@given(N=amounts(0, 5_000_000), Q=amounts(-(10**6), 10**6), M=amounts(-(10**9), 10**9))
@example(N=0.0, Q=0.0, M=1e8)
@example(N=1e6, Q=0.0, M=0.0)
def test_forces_balance_and_only_closed_nodes_carry_them(joint, highest, N, Q, M):
    model = model_of(joint, highest)
    state = model.solve(HeadLoad(N, Q, M))
    side, top = state.forces[:, model.on_side], state.forces[:, ~model.on_side]
    # Two meridians stand for a line load p0 + p1·cos θ, whose resultant is half their difference.
    along = np.cos(model.angles) / (2 if highest == 1 else 1)
    slack = 1e-6 * (N + abs(Q) + abs(M) / joint.radius)
    assert top.sum() == pytest.approx(N, abs=slack)
    assert (along @ side).sum() == pytest.approx(Q, abs=slack)
    moment = along @ top @ model.r[~model.on_side] - along @ side @ model.z[model.on_side]
    assert moment == pytest.approx(M, abs=slack * joint.radius)
    carried = state.side_moment + state.top_moment
    assert carried == pytest.approx(M + Q * joint.embedment, abs=5 * slack * joint.radius)
    assert state.forces.min() >= 0 and state.gaps.min() >= 0
    assert not (state.forces * state.gaps).any()


@pytest.mark.parametrize("highest", [1, 4])
def test_gaps_are_the_distances_between_the_two_deformed_bodies(highest):
    model = model_of(HOLLOW, highest)
    state = model.solve(HeadLoad(5e5, 2e5, 3e8))
    for angle, gaps in zip(model.angles, state.gaps, strict=True):
        faces = []
        for field in model.fields(state):
            side, top = interface(HOLLOW, field.body)
            radial, vertical = field.displacements(angle)
            faces.append(np.concatenate([radial[side], vertical[top]]))
        assert faces[1] - faces[0] == pytest.approx(gaps, abs=1e-6)


def test_the_rotation_converges_with_the_mesh():
    coarse, usual, fine = (model_of(SPECIMEN, 1, f).solve(SPECIMEN_LOAD).rotation for f in (0.5, 1.0, 2.0))
    assert abs(fine - usual) < abs(usual - coarse)
    assert usual == pytest.approx(fine, rel=0.005)


@pytest.mark.parametrize("joint", [SOLID, PIPE])
def test_other_piles_are_converged_too(joint):
    load = HeadLoad(1e6, 3e5, 5e8)
    usual, fine = (model_of(joint, 1, f).solve(load).rotation for f in (1.0, 2.0))
    assert usual == pytest.approx(fine, rel=0.01)


def test_the_rotation_converges_with_the_harmonics():
    two, five, nine, many = (model_of(SPECIMEN, h).solve(SPECIMEN_LOAD).rotation for h in (1, 4, 8, 16))
    assert abs(two - many) > abs(five - many) > abs(nine - many)
    assert nine == pytest.approx(many, rel=0.002)


def test_the_rotation_does_not_depend_on_where_the_pile_is_cut(monkeypatch):
    load = HeadLoad(1e6, 3e5, 5e8)
    usual = model_of(PIPE, 4).solve(load).rotation
    monkeypatch.setattr("bim_pilehead.calc.contact.joint.STUB_DIAMETERS", 8.0)
    assert ContactModel(PIPE, 4).solve(load).rotation == pytest.approx(usual, rel=0.005)


def test_a_flush_pile_inside_its_kern_is_linear_and_softer_than_the_bonded_one():
    load = HeadLoad(5e6, 0, 2e8)
    state = model_of(FLUSH, 4).solve(load)
    assert not state.gaps.any()
    assert state.rotation == pytest.approx(2 * model_of(FLUSH, 4).solve(HeadLoad(9e6, 0, 1e8)).rotation)
    assert state.rotation > solve_bonded(FLUSH, load)[0] > 0


def test_a_flush_pile_overturns_when_the_load_leaves_its_face():
    model = model_of(FLUSH, 4)
    assert model.solve(HeadLoad(1e6, 0, 0.99 * 1e6 * 500)).rotation > 0
    with pytest.raises(NoContactState):
        model.solve(HeadLoad(1e6, 0, 1.01 * 1e6 * 500))


@pytest.mark.parametrize(("joint", "load"), [(SOLID, (-1e3, 0, 0)), (FLUSH, (1e6, 1e3, 0))])
def test_tension_and_shear_on_a_flush_pile_would_need_friction(joint, load):
    with pytest.raises(NoContactState):
        model_of(joint, 4).solve(HeadLoad(*load))
