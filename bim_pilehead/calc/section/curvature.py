"""Moment against curvature under a constant N, up to the ultimate capacity."""

import numpy as np

from bim_pilehead.calc.materials import STEEL_MODULUS
from bim_pilehead.calc.section.arrays import Floats, Ints, find_roots
from bim_pilehead.calc.section.capacity import Capacity
from bim_pilehead.calc.section.laws import Ultimate
from bim_pilehead.calc.section.section import Section


class MomentCurvature:
    """One path for each case, in the view that governs its `ultimate` capacity. N must be in range."""

    def __init__(self, section: Section, law: Ultimate, axial: Floats, ultimate: Capacity) -> None:
        if not section.bar_count:  # its range admits a tension that is only rounding, which no strain gives
            axial = np.maximum(axial, 0.0)
        self._section, self._law, self._axial, self._ultimate = section, law, axial, ultimate
        view, zero = ultimate.view, np.zeros(len(axial))
        self._straight = self._uniform_strain()
        # An uneven section has a moment about the pile's axis before it bends, and its capacity lies between
        # two views. Both offsets are small; they are taken out so that the path runs from zero to capacity.
        self._start = section.forces(law, view, self._straight, zero).along
        reached = section.forces(law, view, ultimate.strain, ultimate.curvature).along - self._start
        self._shortfall = ultimate.moment - reached

    def _uniform_strain(self) -> Floats:
        section, law, axial = self._section, self._law, self._axial

        def excess(strain: Floats, cases: Ints) -> Floats:
            concrete = section.area * law.concrete(np.maximum(strain, 0.0))
            return concrete + section.steel_area * law.bar(strain) - axial[cases]

        # Neither material is stiffer than at the start, and in tension the bars are still elastic.
        low = axial / (section.steel_area * STEEL_MODULUS + (axial >= 0) * section.area * law.modulus)
        high = np.where(axial > 0, law.peak_strain, low)
        return find_roots(excess, low, high, 1e-12 * np.abs(axial))

    def at(self, curvature: Floats, cases: Ints) -> tuple[Floats, Floats]:
        """The moment and the concrete's compression. Both are held once the ultimate state is reached."""
        section, law, ultimate = self._section, self._law, self._ultimate
        moment, compression = ultimate.moment[cases], ultimate.compression[cases]
        rising = np.flatnonzero((curvature < ultimate.curvature[cases]) & (moment > 0))
        curvature, cases = curvature[rising], cases[rising]
        forces = section.forces(law, ultimate.view[cases], self._top_strain(curvature, cases), curvature)
        progress = curvature / ultimate.curvature[cases]
        found = forces.along - self._start[cases] + progress * self._shortfall[cases]
        moment[rising], compression[rising] = np.clip(found, 0, moment[rising]), forces.compression
        return moment, compression

    def _top_strain(self, curvature: Floats, cases: Ints) -> Floats:
        section, law = self._section, self._law
        view, axial, straight = self._ultimate.view[cases], self._axial[cases], self._straight[cases]

        def excess(strain: Floats, among: Ints) -> Floats:
            return section.axial(law, view[among], strain, curvature[among]) - axial[among]

        height, (highest, lowest) = section.height[view], (depth[view] for depth in section.bar_depths)
        low = straight + curvature * np.minimum(highest, 0.0)
        high = straight + curvature * np.maximum(lowest, height)
        # Past the peak, more strain carries less force: stay on the rising branch.
        high = np.minimum(high, np.minimum(law.peak_strain + curvature * height / 2, law.concrete_limit))
        bending_force = np.minimum(law.modulus * curvature * height, law.fc) * section.area
        scale = np.minimum(bending_force, np.abs(axial) + section.steel_area * law.fc)
        return find_roots(excess, low, high, 1e-6 * scale)
