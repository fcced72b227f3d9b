"""The joint as two bodies of revolution. This module alone imports without scipy and scikit-fem."""

from dataclasses import dataclass

from bim_pilehead.calc.rings import Material, Ring, bending_stiffness

# The pile is cut this many diameters below the soffit, where even a thin pipe bends as a beam again.
STUB_DIAMETERS = 3.0
# In a thinner layer or a deeper socket, rounding errors swamp the elements' stiffness.
THINNEST_DIAMETERS = 0.001
DEEPEST_DIAMETERS = 10.0


@dataclass(frozen=True)
class RoundJoint:
    """A pile, given by its rings from the inside out, standing in a round cap that is held at its top."""

    rings: tuple[Ring, ...]
    embedment: float
    cap_radius: float
    cap_height: float
    cap: Material

    @property
    def radius(self) -> float:
        return self.rings[-1].outer

    @property
    def stub(self) -> float:
        return STUB_DIAMETERS * 2 * self.radius

    @property
    def is_meshable(self) -> bool:
        layers = [self.cap_height - self.embedment, *(ring.outer - ring.inner for ring in self.rings)]
        diameter = 2 * self.radius
        return min(layers) >= THINNEST_DIAMETERS * diameter and self.embedment <= DEEPEST_DIAMETERS * diameter

    @property
    def bending_stiffness(self) -> float:
        return bending_stiffness(self.rings)
