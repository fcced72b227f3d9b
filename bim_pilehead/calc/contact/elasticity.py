"""A body of revolution under loads that vary as cos mθ, on nine-node elements.

Harmonic m moves as (u_r, u_θ, u_z) = (U·cos mθ, V·sin mθ, W·cos mθ). Harmonics do not couple, so each is
a plane problem in (r, z) (Wada et al., §3.1). A vector holds all nodes' U, then V, then W.
"""

from collections.abc import Callable
from itertools import combinations_with_replacement
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import splu
from skfem import Basis, BilinearForm, ElementQuad2, LinearForm, MeshQuad

Array = NDArray[np.float64]
Indices = NDArray[np.intp]

U, V, W = range(3)

# Hooke's law is λ·VOLUME + μ·SHAPE, on the strains (εr, εθ, εz, γrz, γrθ, γθz).
VOLUME = np.outer([1.0, 1, 1, 0, 0, 0], [1.0, 1, 1, 0, 0, 0])
SHAPE = np.diag([2.0, 2, 2, 1, 1, 1])


def strain_operator(m: int) -> Array:
    """B such that strain = B[0]·∂u/∂r + B[1]·∂u/∂z + B[2]·u/r, for u = (U, V, W)."""
    by_r = [[1, 0, 0], [0, 0, 0], [0, 0, 0], [0, 0, 1], [0, 1, 0], [0, 0, 0]]
    by_z = [[0, 0, 0], [0, 0, 0], [0, 0, 1], [1, 0, 0], [0, 0, 0], [0, 1, 0]]
    over_r = [[0, 0, 0], [1, m, 0], [0, 0, 0], [0, 0, 0], [-m, -1, 0], [0, 0, -m]]
    return np.array([by_r, by_z, over_r], dtype=float)


def circuit(m: int) -> float:
    """∮cos²mθ dθ: the factor of two between mode 0 and the others (Wada et al., note 1)."""
    return 2 * np.pi if m == 0 else np.pi


def _term(shape: Any, r: Array, which: int) -> Any:
    """∂/∂r, ∂/∂z or 1/r of a shape function."""
    return shape.grad[which] if which < 2 else np.asarray(shape) / r


class Body:
    """An elastic body with a modulus and a Poisson's ratio for each element."""

    def __init__(self, mesh: MeshQuad, modulus: Array, poisson: Array) -> None:
        self.basis = Basis(mesh, ElementQuad2(), intorder=5)
        self.modulus = modulus
        self.r: Array = self.basis.doflocs[0]
        self.z: Array = self.basis.doflocs[1]
        self.nodes = len(self.r)
        shear = modulus / (2 * (1 + poisson))
        lame = 2 * shear * poisson / (1 - 2 * poisson)
        self._integrals = [
            (law, a, b, self._integral(constant, a, b))
            for law, constant in ((VOLUME, lame), (SHAPE, shear))
            for a, b in combinations_with_replacement(range(3), 2)
        ]

    def _integral(self, constant: Array, a: int, b: int) -> Any:
        def form(u: Any, v: Any, w: Any) -> Any:
            r = w.x[0]
            return constant[:, None] * _term(v, r, a) * _term(u, r, b) * r

        return BilinearForm(form).assemble(self.basis)

    def stiffness(self, m: int) -> Any:
        """∫BᵀDB dV. The integrals over (r, z) serve every harmonic; only their factors change."""
        B = strain_operator(m)
        half = sum(
            sparse.kron(B[a].T @ law @ B[b] * (0.5 if a == b else 1.0), integral, format="csr")
            for law, a, b, integral in self._integrals
        )
        return circuit(m) * (half + half.T)  # type: ignore[union-attr]

    def at(self, *, r: float | None = None, z: float | None = None) -> Indices:
        """The nodes on a cylinder or on a level, in order along it."""
        across, level, along = (self.r, r, self.z) if z is None else (self.z, z, self.r)
        found = np.flatnonzero(np.abs(across - np.asarray(level)) < 1e-10 * self.r.max())
        return found[np.argsort(along[found])]

    def dofs(self, component: int, nodes: Indices) -> Indices:
        return component * self.nodes + nodes

    def end_load(self, z: float, power: int) -> Array:
        """∫E·rᵖ·N·r dr for each node of an end face: the shape of a beam's stress on that face."""
        facets = self.basis.mesh.facets_satisfying(lambda x: np.abs(x[1] - z) < 1e-10 * self.r.max())
        face = self.basis.boundary(facets, intorder=6)
        modulus = self.modulus[face.tind][:, None]
        return np.asarray(LinearForm(lambda v, w: modulus * w.x[0] ** (power + 1) * v).assemble(face))

    def _freedoms(self, m: int, held: Indices) -> Any:
        """Maps the unknowns to all freedoms, so that the axis moves as one point whatever θ."""
        free = np.ones((3, self.nodes), dtype=bool)
        axis = self.at(r=0.0)
        free[:, axis] = np.array([m == 1, False, m == 0])[:, None]
        free[V] &= m > 0
        free[:, held] = False
        tied = axis if m == 1 else axis[:0]
        size = 3 * self.nodes
        opposite = sparse.csc_matrix(
            (-np.ones(len(tied)), (self.dofs(V, tied), self.dofs(U, tied))), shape=(size, size)
        )
        return (sparse.identity(size, format="csc") + opposite).tocsc()[:, np.flatnonzero(free)]

    def solver(
        self, m: int, held: Indices | None = None, mounts: Array | None = None
    ) -> Callable[[Array], Array]:
        """Factorises harmonic m, and returns the function from nodal forces to displacements.

        `held` nodes are fixed. Each column of `mounts` is a pattern of forces that stands as a spring
        against one rigid motion, so that a floating body can be solved.
        """
        T = self._freedoms(m, np.empty(0, dtype=np.intp) if held is None else held)
        K = self.stiffness(m)
        if mounts is not None:
            K = K + sparse.csc_matrix(mounts) @ sparse.csc_matrix(mounts).T
        factors = splu(
            (T.T @ K @ T).tocsc(),
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=0.0,
            options={"SymmetricMode": True},
        )
        return lambda forces: np.asarray(T @ factors.solve(T.T @ forces))

    def strain_gauge(self, points: Array) -> Callable[[int, Array], Array]:
        """The function from a harmonic and its displacements to the six strains at (r, z) points."""
        basis = self.basis
        corners = basis.mesh.p[:, basis.mesh.t]
        low, high = corners.min(axis=1)[:, None, :], corners.max(axis=1)[:, None, :]
        outside = np.maximum(low - points[:, :, None], points[:, :, None] - high).max(axis=0)
        cells = outside.argmin(axis=1)
        local = basis.mapping.invF(points[:, :, None], tind=cells)
        shapes = [basis.elem.gbasis(basis.mapping, local, k, tind=cells)[0] for k in range(basis.Nbfun)]
        terms = np.array([[_term(s, points[0][:, None], a)[:, 0] for s in shapes] for a in range(3)])
        nodes = basis.element_dofs[:, cells]

        def strains(m: int, displacement: Array) -> Array:
            nodal = displacement.reshape(3, -1)[:, nodes]
            return np.asarray(np.einsum("asc,akp,ckp->sp", strain_operator(m), terms, nodal))

        return strains
