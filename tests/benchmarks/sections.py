"""Ultimate section capacities a second, against concreteproperties on the same sections and laws.

python -m tests.benchmarks.sections
"""

import math
import time
from dataclasses import dataclass

import numpy as np

from bim_pilehead.calc import materials
from bim_pilehead.calc.section import outline
from bim_pilehead.calc.section.capacity import capacity
from bim_pilehead.calc.section.laws import BAR_STRAIN_LIMIT, HARDENING, LIMIT_STRAIN, Ultimate
from bim_pilehead.calc.section.section import Layout, Section
from bim_pilehead.calc.section.surface import Surface


@dataclass(frozen=True)
class Sample:
    """Symmetric about the x axis and the y axis, and bent along x."""

    name: str
    concrete: outline.Outline
    bars: tuple
    bar_area: float
    fc: float
    fy: float

    @property
    def law(self):
        return Ultimate(self.fc, materials.concrete_modulus(self.fc), self.fy)

    def axial_forces(self, count):
        """From half the bars' tension to 60% of the squash load: the concrete's strain governs throughout."""
        section = Section([Layout(self.concrete, self.bars)], self.bar_area)
        return np.linspace(-0.5 * section.steel_area * self.fy, 0.6 * section.area * self.fc, count)


def ring(count, radius):
    angles = np.arange(count) * 2 * math.pi / count
    return tuple(zip((radius * np.cos(angles)).tolist(), (radius * np.sin(angles)).tolist(), strict=True))


_PLATE = tuple((i * x, j * y) for i in (1, -1) for j in (1, -1) for x, y in ((218, 150), (150, 218)))
SAMPLES = (
    Sample("circle 1200, 16 D29", outline.Circle(1200), ring(16, 514.5), 642.4, 27, 345),
    Sample("circle 800, 8 D25", outline.Circle(800), ring(8, 312.5), 506.7, 36, 390),
    Sample("square 540, 8 D19", outline.square(540), _PLATE, 286.5, 24, 345),
)


def ours(sample, axial):
    """From scratch, tables included."""
    surface = Surface(Section([Layout(sample.concrete, sample.bars)], sample.bar_area), sample.law)
    return capacity(surface, axial, np.zeros(len(axial))).moment


def peer_section(sample, law_points=20, sides=48):
    """The peer takes a law as straight pieces and a circle as a polygon of the same area."""
    from concreteproperties import stress_strain_profile as profiles
    from concreteproperties.concrete_section import ConcreteSection
    from concreteproperties.material import Concrete, SteelBar
    from sectionproperties.pre.geometry import CompoundGeometry
    from sectionproperties.pre.library import circular_section_by_area, rectangular_section

    law, strains = sample.law, np.linspace(0, LIMIT_STRAIN, law_points + 1)
    n, x = law.exponent, strains / law.peak_strain
    stresses = sample.fc * n * x / (n - 1 + x**n)
    ultimate = profiles.ConcreteUltimateProfile([-LIMIT_STRAIN, *strains], [0.0, *stresses], sample.fc)
    concrete = Concrete("cap", 0, profiles.ConcreteLinear(law.modulus), "grey", ultimate, 0)
    modulus = materials.STEEL_MODULUS
    strength = sample.fy + HARDENING * (modulus * BAR_STRAIN_LIMIT - sample.fy)
    steel = SteelBar("bar", 0, profiles.SteelHardening(sample.fy, modulus, BAR_STRAIN_LIMIT, strength), "red")
    if isinstance(sample.concrete, outline.Circle):
        body = circular_section_by_area(math.pi * sample.concrete.diameter**2 / 4, sides, concrete)
    else:
        side = 2 * sample.concrete.rings[0][0][0]
        body = rectangular_section(side, side, concrete).shift_section(-side / 2, -side / 2)
    # Laid over the concrete, not cut out of it: nothing is deducted for the bars. The peer bends along y.
    bars = [circular_section_by_area(sample.bar_area, 4, steel).shift_section(y, x) for x, y in sample.bars]
    return ConcreteSection(CompoundGeometry([body, *bars]), moment_centroid=(0.0, 0.0))


def peer(section, axial):
    return np.array([section.ultimate_bending_capacity(n=float(force)).m_x for force in axial])


def measure(cases=1000, peer_cases=4):
    """Capacities a second of CPU time for both programs, their ratio, and the largest difference."""
    import warnings

    our_time = peer_time = difference = 0.0
    for sample in SAMPLES:
        many, few = sample.axial_forces(cases), sample.axial_forces(peer_cases)
        start = time.process_time()
        ours(sample, many)
        our_time += time.process_time() - start
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".*overlapping")
            section = peer_section(sample)
        start = time.process_time()
        expected = peer(section, few)
        peer_time += time.process_time() - start
        difference = max(difference, float(np.abs(ours(sample, few) / expected - 1).max()))
    our_rate, peer_rate = len(SAMPLES) * cases / our_time, len(SAMPLES) * peer_cases / peer_time
    return {
        "ours_per_s": our_rate,
        "peer_per_s": peer_rate,
        "times": our_rate / peer_rate,
        "largest_difference": difference,
    }


if __name__ == "__main__":
    figures = measure()
    print(f"bim-pilehead        {figures['ours_per_s']:10,.0f} capacities/s")
    print(f"concreteproperties  {figures['peer_per_s']:10,.1f} capacities/s")
    print(f"{figures['times']:,.0f} times as fast, and within {figures['largest_difference']:.2%}")
