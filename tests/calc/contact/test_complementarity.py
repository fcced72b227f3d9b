from itertools import combinations

import numpy as np
import pytest

from bim_pilehead.calc.contact.complementarity import Complementarity, NoContactState

X = np.linspace(-1, 1, 201)
BAR = Complementarity(np.eye(len(X)), np.array([np.ones_like(X), X]))


def test_a_rigid_bar_on_springs_lifts_as_the_textbook_says():
    """Beyond the kern the pressure is a triangle of length 3·(half-width − eccentricity)."""
    forces, gaps, _ = BAR.solve(np.array([1.0, 0.6]))
    assert np.ptp(X[forces > 0]) == pytest.approx(3 * (1 - 0.6), abs=0.02)
    assert (gaps[forces == 0] >= 0).all() and gaps[0] > 0


@pytest.mark.parametrize("load", [(1.0, 1.001), (-1.0, 0.0), (0.0, 1.0)])
def test_a_load_outside_the_bar_has_no_state(load):
    with pytest.raises(NoContactState):
        BAR.solve(np.array(load))


@pytest.mark.parametrize("seed", range(10))
def test_it_finds_the_state_that_trying_every_state_finds(seed):
    random = np.random.default_rng(seed)
    root, B = random.normal(size=(7, 7)), random.normal(size=(2, 7))
    C, load = root.T @ root + 0.1 * np.eye(7), B @ random.uniform(size=7)
    found = []
    for touching in (list(nodes) for count in range(2, 8) for nodes in combinations(range(7), count)):
        system = np.block(
            [[C[np.ix_(touching, touching)], -B.T[touching]], [B[:, touching], np.zeros((2, 2))]]
        )
        unknowns = np.linalg.solve(system, np.append(np.zeros(len(touching)), load))
        forces = np.zeros(7)
        forces[touching] = unknowns[:-2]
        if forces.min() >= 0 and (C @ forces - B.T @ unknowns[-2:]).min() > -1e-9:
            found.append(forces)
    assert len(found) == 1
    assert Complementarity(C, B).solve(load)[0] == pytest.approx(found[0], abs=1e-6)
