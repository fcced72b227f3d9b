"""Displacements and strains on any meridian, summed from the harmonics."""

from dataclasses import dataclass

import numpy as np

from bim_pilehead.calc.contact.elasticity import Array, Body, U, W


@dataclass(frozen=True)
class Field:
    body: Body
    harmonics: list[Array]

    def displacements(self, angle: float) -> Array:
        """Radial and vertical, as two rows over the nodes."""
        total = np.sum([u * np.cos(m * angle) for m, u in enumerate(self.harmonics)], axis=0)
        return np.asarray(total.reshape(3, -1)[[U, W]])

    def strains(self, points: Array, angles: Array) -> Array:
        """Radial, hoop and vertical strain at (r, z) points off the axis, as [strain, point, angle]."""
        gauge = self.body.strain_gauge(points)
        parts = [gauge(m, u)[:3, :, None] * np.cos(m * angles) for m, u in enumerate(self.harmonics)]
        return np.asarray(np.sum(parts, axis=0))
