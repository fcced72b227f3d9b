"""What Wada et al. report in §4 for their two-mode model, at N = 343 kN and Q = 98 kN."""

import numpy as np
import pytest

from bim_pilehead.calc.contact.bonded import solve_bonded
from bim_pilehead.calc.contact.separated import ContactModel
from tests.calc.contact.joints import SPECIMEN, SPECIMEN_LOAD

ANGLES = np.radians([0, 45, 90, 135, 180])
RADIAL, HOOP, VERTICAL = range(3)


@pytest.fixture(scope="module")
def model():
    return ContactModel(SPECIMEN)


@pytest.fixture(scope="module")
def state(model):
    return model.solve(SPECIMEN_LOAD)


@pytest.fixture(scope="module")
def strains(model, state):
    """One strain at (r, z) on each of ANGLES: in the separated model, and in the bonded one."""
    fields = (model.fields(state)[1], solve_bonded(SPECIMEN, SPECIMEN_LOAD)[1])
    return lambda kind, r, z: [
        field.strains(np.array([[r], [z]], float), ANGLES)[kind, 0] for field in fields
    ]


def test_a_gap_opens_at_the_back_near_the_soffit(model, state):
    near_soffit = model.on_side & (model.z < 75)
    assert (state.gaps[-1, near_soffit] > 0).all()
    assert not state.gaps[0, near_soffit].any()


def test_the_front_is_compressed_and_the_back_has_almost_no_tension(strains):
    separated, bonded = strains(RADIAL, 180, 30)
    assert separated[0] < 0 and bonded[0] < 0
    assert bonded[-1] > 0.5 * abs(bonded[0])
    assert separated[-1] < 0.05 * bonded[-1]


@pytest.mark.parametrize("r", [180, 255, 330])
def test_the_soffit_is_in_hoop_tension_where_the_bonded_model_is_compressed_at_90_degrees(strains, r):
    separated, bonded = strains(HOOP, r, 0)
    assert (separated > 0).all()
    assert bonded[2] < 0


def test_the_outer_face_stretches_most_at_the_front_near_the_soffit(strains):
    low, middle, high = (strains(HOOP, 360, z)[0] for z in (0, 150, 300))
    assert low[0] > middle[0] > high[0] > 0
    assert low[0] > abs(low[-1]) and middle[0] > abs(middle[-1])


def test_the_pile_top_carries_moment(strains, state):
    separated, _ = strains(VERTICAL, 120, 330)
    assert separated[0] < -abs(separated[-1])
    assert state.top_moment > 0


def test_the_joint_deforms_more_than_the_bonded_one(state):
    assert state.rotation > solve_bonded(SPECIMEN, SPECIMEN_LOAD)[0] > 0
