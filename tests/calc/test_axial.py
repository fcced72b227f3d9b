import math

import numpy as np
import pytest

from bim_pilehead.calc import axial

NODULAR = {
    "length": 30_000,
    "friction_cut": 3000,
    "enlarged_length": 5000,
    "node_diameter": 800,
    "enlargement_ratio": 1.5,
    "area": 148_000,
    "modulus": 40_000,
    "tip_share": 0.3,
    "tip_modulus": 300,
}


def test_the_worked_enlarged_base():
    assert axial.enlarged_base(**NODULAR).stiffness == pytest.approx(288_390, abs=1)


@pytest.mark.parametrize("psi", [0.4, 0.7, 1.0])
def test_the_enlarged_base_integrates_its_force_diagram(psi):
    """Under a unit load the force falls in two straight lines, with the knee half-way down the shaft."""
    spring, gamma = axial.enlarged_base(**NODULAR, friction_shape=psi), 0.3
    knee = gamma + (psi - 0.5) * (1 - gamma)
    depths = np.arange(28_000) + 0.5
    force = np.interp(depths, [3000, 15_500, 28_000], [1, knee, gamma])
    tip = gamma * 1275 / (math.pi * 1275**2 / 4 * 300)
    settlement = force.sum() / spring.shaft_rigidity + gamma * 2000 / spring.base_rigidity + tip
    assert spring.stiffness == pytest.approx(1 / settlement, rel=1e-6)
