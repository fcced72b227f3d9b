"""A section, and the forces that a plane of strain raises in it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bim_pilehead.calc.section.arrays import Floats, Ints, blocks, total
from bim_pilehead.calc.section.laws import Law
from bim_pilehead.calc.section.outline import DIRECTIONS, STRIPS, XY, Circle, Outline, project

# Gauss points in √depth over the compression zone, as shares of its depth.
_nodes, _weights = np.polynomial.legendre.leggauss(8)
_ROOTS = (_nodes[:, None] + 1) / 2
_SHARES = _ROOTS**2
_WEIGHTS = _weights[:, None] * _ROOTS
_ROOTS_AND_END = np.vstack([_ROOTS, [1.0]])


@dataclass(frozen=True)
class Layout:
    outline: Outline
    bars: Sequence[XY] = ()


class Forces(NamedTuple):
    axial: Floats
    along: Floats  # the moment that compresses the top
    across: Floats  # the moment that compresses the left side; zero in a plane of symmetry
    compression: Floats  # the concrete's part of `axial`


class Section:
    """Bars of one size in one layout, or in several where it is not known which holds: the worst counts.

    A view is one layout bent in one direction. Views are numbered layout by layout.
    """

    def __init__(self, layouts: Sequence[Layout], bar_area: float = 0.0) -> None:
        self.layouts = tuple(layouts)
        self.bar_area = bar_area
        profiles = [layout.outline.profile for layout in layouts]
        self.top: Floats = np.concatenate([profile.top for profile in profiles])
        self.height: Floats = np.concatenate([profile.height for profile in profiles])
        self.views = len(self.top)

        above = np.concatenate([profile.above for profile in profiles], axis=1)
        self._above = above.reshape(3, -1)
        self._rise = np.diff(self._above, append=self._above[:, -1:])
        counts = np.array([profile.above.shape[1] for profile in profiles])
        rows = (counts.cumsum() - counts)[:, None] + np.arange(DIRECTIONS) % counts[:, None]
        self._first_level = rows.ravel() * (STRIPS + 1)
        self.area = float(above[0, :, -1].min())

        placed = [project(np.array(layout.bars, dtype=float)) for layout in layouts]
        self._bar_along, self._bar_across = (np.hstack(side) for side in zip(*placed, strict=True))
        self.bar_depth: Floats = self.top - self._bar_along
        self.bar_count = len(self.bar_depth)
        self.steel_area = self.bar_count * bar_area

    @cached_property
    def is_plain_circle(self) -> bool:
        """Then every view is the same."""
        return not self.bar_count and self.views == DIRECTIONS and isinstance(self.layouts[0].outline, Circle)

    @cached_property
    def bar_depths(self) -> tuple[Floats, Floats]:
        """Of the highest and the lowest bar in each view; without bars, of the two faces."""
        if not self.bar_count:
            return np.zeros(self.views), self.height
        return self.bar_depth.min(axis=0), self.bar_depth.max(axis=0)

    def axial(self, law: Law, view: Ints, strain: Floats, curvature: Floats) -> Floats:
        """The axial force for a `strain` at the top that falls by `curvature` with depth."""
        return self._sums(law, view, strain, curvature, moments=False)[0]  # type: ignore[no-any-return]

    def forces(self, law: Law, view: Ints, strain: Floats, curvature: Floats) -> Forces:
        return Forces(*self._sums(law, view, strain, curvature, moments=True))

    def _sums(self, law: Law, view: Ints, strain: Floats, curvature: Floats, moments: bool) -> Floats:
        sums = np.empty((4 if moments else 1, len(view)))
        for part in blocks(len(view)):
            views, top, slope, out = view[part], strain[part], curvature[part], sums[:, part]
            weight, level, share = self._concrete(law, views, top, slope)
            for k in range(3 if moments else 1):
                out[k] = total(weight * (self._above[k].take(level) + share * self._rise[k].take(level)))
            if moments:
                out[3] = out[0]
            if self.bar_count:
                stress = law.bar(top - slope * self.bar_depth.take(views, axis=1))
                out[0] += self.bar_area * total(stress)
                for k, arm in ((1, self._bar_along), (2, self._bar_across)) if moments else ():
                    out[k] += self.bar_area * total(stress * arm.take(views, axis=1))
        return sums

    def _concrete(
        self, law: Law, view: Ints, strain: Floats, curvature: Floats
    ) -> tuple[Floats, Ints, Floats]:
        """Weights, and the places in the profile at which they apply.

        By parts, ∫σ·dA = σ(x)·A(x) + ∫A(d)·E(ε)·dε over a compression zone of depth x, where A(d) is the
        area above depth d. A is continuous even where the width jumps, so a few Gauss points are enough.
        """
        strain = np.maximum(strain, 0.0)
        full_fall = curvature * self.height.take(view)
        fall = np.minimum(strain, full_fall)
        zone = np.divide(fall, full_fall, out=np.ones_like(fall), where=full_fall > 0)
        weight = np.empty((len(_ROOTS_AND_END), len(view)))
        weight[:-1] = law.tangent(strain - fall * _SHARES) * (fall * _WEIGHTS)
        weight[-1] = law.concrete(strain - fall)
        place = _ROOTS_AND_END * (np.sqrt(zone) * STRIPS)
        level = place.astype(np.intp)
        return weight, level + self._first_level.take(view), place - level
