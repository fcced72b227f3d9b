import numpy as np
import pytest
from pytest import approx

from bim_pilehead.calc import lateral

EI, BETA = 5e14, 3e-4


def test_subgrade_modulus_of_practice():
    assert lateral.subgrade_modulus(10, 600) * 1e6 == approx(25_976, abs=0.5)


def test_long_pile_has_changs_free_head_deflection():
    head = lateral.head_stiffness(EI, BETA)
    assert approx((4 * EI * BETA**3, 2 * EI * BETA**2, 2 * EI * BETA)) == (head.K1, head.K2, head.K4)
    pinned, _, _ = lateral.through_joint(*np.array([head.K1, head.K2, head.K4, 0.0]))
    assert pinned == approx(2 * EI * BETA**3)


def test_stubby_pile_is_a_rigid_bar_on_its_springs():
    length, soil = 500.0, 4 * EI * BETA**4
    head = lateral.head_stiffness(EI, BETA, length)
    rigid = soil * length, soil * length**2 / 2, soil * length**3 / 3
    assert approx(rigid, rel=1e-3) == (head.K1, head.K2, head.K4)


def test_short_pile_meets_the_long_one():
    short, long = (lateral.head_stiffness(EI, BETA, span / BETA) for span in (2.999, 3.0))
    assert approx((long.K1, long.K2, long.K4), rel=0.02) == (short.K1, short.K2, short.K4)


@pytest.mark.parametrize("joint", [0.0, 1e10, EI * BETA, 1e13])
def test_fixity_and_head_moment(joint):
    head, ratio = lateral.head_stiffness(EI, BETA), joint / (EI * BETA + joint)
    assert lateral.fixity(head, joint) == approx(ratio)
    assert lateral.head_moment(head, joint, 1e5) == approx(ratio * 1e5 / (2 * BETA))
    K1, K2, _ = lateral.through_joint(*np.array([head.K1, head.K2, head.K4, joint]))
    assert approx(ratio / (2 * BETA)) == K2 / K1


@pytest.mark.parametrize(
    ("locked", "secant"),
    [
        (0.0, 10.0),
        (7.5, 10.0),
        (22.5, 12.5 / 2),  # θ = 2 and M = 12.5
        (30.0, 5.0),
        (1000.0, 5.0),  # past the peak, not along the level part
    ],
)
def test_secant_where_a_bilinear_curve_meets_the_shaft(locked, secant):
    theta, moment = np.array([[0, 0, 1, 3, 9.0]]), np.array([[0, 0, 10, 15, 15.0]])
    assert lateral.joint_secant(theta, moment, np.array([5.0]), np.array([locked])) == approx([secant])


def test_joint_with_no_capacity_is_a_pin():
    none = np.zeros((1, 4))
    assert lateral.joint_secant(none, none, np.ones(1), np.ones(1)) == [0.0]
