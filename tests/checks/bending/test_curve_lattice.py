import numpy as np
import pytest
from pytest import approx

from bim_pilehead.calc.lateral import joint_secant
from bim_pilehead.checks.bending.curve_lattice import CurveLattice
from bim_pilehead.checks.bending.rotation import moment_rotation
from bim_pilehead.checks.intake import open_works
from tests.checks.foundations import BETA, EI, ONE, footing


@pytest.mark.parametrize("inputs", [{}, {"bar_count": 0, "bar_size": None, "bar_circle_mm": None}])
def test_head_moments_agree_with_the_direct_solution(inputs):
    form = open_works(footing(ONE, **inputs))[0].form
    random = np.random.default_rng(0)
    axial = random.uniform(200e3, 7000e3, 500)
    shear = random.uniform(0, 0.15, 500) * axial
    shaft, locked = np.full(500, EI * BETA * 1e6), shear * 1e3 / (2 * BETA)
    ours = joint_secant(*CurveLattice(form).curves(axial, shear).swapaxes(0, 1), shaft, locked)
    direct = joint_secant(*moment_rotation(form, axial, shear), shaft, locked)
    assert ours / (ours + shaft) == approx(direct / (direct + shaft), rel=0.005)
