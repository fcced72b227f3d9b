"""Frictionless contact of a floating body, as a linear complementarity problem.

Find forces f and the body's rigid motion α such that (Wada et al., equations 13 and 14)

    gap = C·f − Bᵀ·α ≥ 0,    f ≥ 0,    f·gap = 0,    B·f = load.

These are the conditions for the least complementary energy ½·fᵀCf among the compressive forces that
balance the load. With C = RᵀR that is a non-negative least-squares problem. Its active-set method
(Lawson and Hanson) lowers the energy at each step, so no contact state comes twice and the search ends,
which guessing and correcting states does not promise.
"""

import numpy as np
from scipy.linalg import cholesky
from scipy.optimize import nnls

from bim_pilehead.calc.contact.elasticity import Array

# Balance enters as heavily weighted rows, which is to hang the body on springs 1/WEIGHT² as stiff as
# the contact. They take about that share of a load that contact can carry, and the rest of any other.
WEIGHT = 1e5
UNBALANCED = 1e-6


class NoContactState(Exception):
    """No set of compressive forces balances the load."""


class Complementarity:
    """C is the flexibility, symmetric and positive definite. The rows of B are of like size."""

    def __init__(self, flexibility: Array, balance: Array) -> None:
        self._flexibility = flexibility
        self._balance = balance
        root = cholesky(flexibility / flexibility.diagonal().max())
        self._rows = np.vstack([WEIGHT * balance, root])

    def solve(self, load: Array) -> tuple[Array, Array, Array]:
        """Forces, gaps and the rigid motion."""
        count = len(self._flexibility)
        size = float(np.linalg.norm(load))
        if size == 0:
            return np.zeros(count), np.zeros(count), np.zeros(len(load))
        target = np.concatenate([WEIGHT * load / size, np.zeros(count)])
        forces = size * nnls(self._rows, target, maxiter=100 * count)[0]
        if np.linalg.norm(self._balance @ forces - load) > UNBALANCED * size:
            raise NoContactState
        # The touching nodes fix the motion. One that they leave free stays at zero, as on the springs.
        touching = forces > 0
        opening = self._flexibility @ forces
        motion = np.linalg.lstsq(self._balance.T[touching], opening[touching], rcond=1e-9)[0]
        gaps = opening - self._balance.T @ motion
        gaps[touching | (np.abs(gaps) < 1e-7 * np.abs(opening).max())] = 0.0
        return forces, gaps, motion.astype(float)
