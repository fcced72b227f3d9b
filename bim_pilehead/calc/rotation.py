"""The rotational spring of an embedded head: M(θ) = Mα(θ) + Mβ(θ), about the pile top (ours).

Mβ follows the virtual section's moment and curvature. Mα is that of a rigid stub on yielding side springs,
with friction at its top. Each is held at its ultimate value once it gets there. What bends elastically beside
them adds its rotation to the joint's own.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from bim_pilehead.calc.barred_spring import barred_gauge
from bim_pilehead.calc.bending import EmbeddedHead, Loads, Mechanism
from bim_pilehead.calc.materials import CONCRETE_POISSON
from bim_pilehead.calc.section.arrays import Bools, Floats, Ints, find_roots
from bim_pilehead.calc.section.curvature import MomentCurvature

# The initial stiffness is the secant at this rotation, far below any that cracks or yields.
_SMALL_ROTATION = 1e-8
_CURVE_POINTS = 20


class Surroundings(NamedTuple):
    """What the spring needs beyond the virtual section, for all cases or for each."""

    side: Floats | float  # the side modulus
    side_share: Floats | float = 1.0  # of the ultimate Mα, which the cap's edge is sure to give
    stiffness: Floats | float = 1.0  # ρ, the pile's E·I over that of a solid one of the cap's concrete
    flexibility: Floats | float = 0.0  # θ over M of what bends in series with the joint


def gauge_length(head: EmbeddedHead, axial: Floats, stiffness: Floats | float = 1.0) -> Floats:
    """θ over curvature. Without bars it gives a rigid disc's rocking on a half-space, Ec·D³/(6(1 − ν²))."""
    disc = 3 * math.pi * (1 - CONCRETE_POISSON**2) * head.diameter / 32
    if head.virtual.section.bar_count:
        return barred_gauge(head, disc, axial, stiffness)
    return np.full(len(axial), disc)


def stub_moment(
    k: Floats | float, w: float, length: float, rotation: Floats, shear: Floats, most_friction: Floats
) -> Floats:
    """Mα(θ) on springs of modulus k that yield at w. The top sticks until its friction runs out."""
    if length == 0:
        return np.zeros_like(rotation)
    full = w * length
    # φ is 1 where a stub that turns about its middle first yields; h is the net force over w·ℓ.
    phi = np.maximum(k * rotation * length / (2 * w), 1e-30)
    stuck = np.where(phi <= 0.5, phi, 1 - 1 / (4 * phi))
    h = np.minimum(np.clip(stuck, (shear - most_friction) / full, (shear + most_friction) / full), 1.0)
    front_yields = (1 - h) * (3 - 2 * np.sqrt((1 - h) / phi))
    both_yield = 1.5 * (1 - h**2) - 1 / (2 * phi**2)
    about_middle = np.where(phi <= 1 - h, phi, np.where(phi * (1 - h) <= 1, front_yields, both_yield))
    moment: Floats = full * length * (h / 2 + about_middle / 6)
    return moment


@dataclass(frozen=True)
class Secants:
    """NaN where the moment is past the capacity. Under no moment the secant is the initial stiffness."""

    moment: Floats
    rotation: Floats
    secant: Floats


@dataclass(frozen=True)
class Curves:
    """One row for each case, from the origin to its ultimate capacity; all zero where it has none."""

    rotation: Floats
    moment: Floats

    def rising(self) -> Bools:
        """The points at which each curve rises. The last is where it reaches its capacity."""
        steps = (np.diff(column, prepend=-1.0) > 0 for column in (self.rotation, self.moment))
        return np.logical_and(*steps)


class Spring:
    """The M–θ paths of one head, one for each case. `ultimate` is its ultimate mechanism under `loads`.

    A case that the joint cannot carry gives NaN. Private methods take the joint's own rotation.
    """

    def __init__(self, head: EmbeddedHead, loads: Loads, ultimate: Mechanism, around: Surroundings) -> None:
        virtual, top = head.virtual, ultimate.top
        self._head, self._loads = head, loads
        self._gauge, self._w = (
            gauge_length(head, loads.axial, around.stiffness),
            head.peak_bearing("ultimate"),
        )
        self._most_side = around.side_share * ultimate.side.moment
        self._k: Floats = np.broadcast_to(around.side, loads.axial.shape)
        self._series: Floats = np.broadcast_to(around.flexibility, loads.axial.shape)
        axial = np.where(top.in_range, loads.axial, 0.0)
        self._path = MomentCurvature(virtual.section, virtual.ultimate_law, axial, top)
        slides = loads.shear > self._w * head.embedment / 2 + ultimate.most_friction
        self.capacity: Floats = np.where(slides, 0.0, ultimate.with_side(around.side_share))
        side_end = self._w / (self._k * ultimate.side.l1) if head.embedment else 0.0
        self._end = np.maximum(np.where(top.moment > 0, top.curvature * self._gauge, 0.0), side_end)

    def moment(self, rotation: Floats, cases: Ints) -> Floats:
        """M(θ), under each case's own shear."""
        series = self._series[cases]

        def excess(own: Floats, among: Ints) -> Floats:
            return own + series[among] * self._moment(own, cases[among]) - rotation[among]

        least = np.maximum(rotation - series * self.capacity[cases], 1e-6 * rotation)
        return self._moment(find_roots(excess, least, rotation, 1e-7 * rotation), cases)

    def _moment(self, rotation: Floats, cases: Ints, shear: Floats | None = None) -> Floats:
        head = self._head
        top, compression = self._path.at(rotation / self._gauge[cases], cases)
        shear = self._loads.shear[cases] if shear is None else shear
        friction = head.most_friction("ultimate", compression)
        side = stub_moment(self._k[cases], self._w, head.embedment, rotation, shear, friction)
        return top + np.minimum(side, self._most_side[cases])

    @property
    def initial(self) -> Floats:
        """The slope at the origin, under N alone."""
        return self._initial / (1 + self._series * self._initial)

    @cached_property
    def _initial(self) -> Floats:
        stiffness, cases = np.full(len(self.capacity), np.nan), np.flatnonzero(self.capacity > 0)
        small = np.full(len(cases), _SMALL_ROTATION)
        stiffness[cases] = self._moment(small, cases, np.zeros(len(cases))) / small
        return stiffness

    @cached_property
    def _straight_end(self) -> Floats:
        """The θ at which the first slope would reach the capacity; at most the path's own end, since a row of
        bars in tension has no first slope about its own line.
        """
        steep = self._initial * self._end > self.capacity
        end: Floats = np.divide(self.capacity, self._initial, out=self._end.copy(), where=steep)
        return end

    def rotation(self, moment: Floats) -> Floats:
        """The θ at which each path reaches `moment`."""
        carried = (moment <= self.capacity) & (self.capacity > 0)
        share = np.divide(moment, self.capacity, out=np.full(len(moment), np.nan), where=carried)
        rotation: Floats = share * self._straight_end
        cases = np.flatnonzero(rotation > _SMALL_ROTATION)
        wanted, straight = moment[cases], np.log(rotation[cases])

        # On logarithmic axes the path is nearly straight, from its first stiffness to its capacity.
        def excess(log_rotation: Floats, among: Ints) -> Floats:
            return np.log(np.maximum(self._moment(np.exp(log_rotation), cases[among]) / wanted[among], 1e-30))

        low, high = np.full(len(cases), math.log(_SMALL_ROTATION / 100)), np.log(self._end[cases])
        ends = low - straight, np.log(self.capacity[cases] / wanted)
        rotation[cases] = np.exp(find_roots(excess, low, high, 1e-5, ends, (straight, straight + 1.5)))
        return rotation + self._series * moment

    def secants(self, moment: Floats) -> Secants:
        rotation = self.rotation(moment)
        secant = np.divide(moment, rotation, out=self.initial, where=moment > 0)
        return Secants(moment, rotation, secant)

    def curves(self, cases: Ints, secants: Secants | None = None) -> Curves:
        """Each passes through its secant's point. Up to there Q grows with θ, and then it stays.

        Without `secants` the whole of Q acts from the start.
        """
        rotation, moment = np.zeros((2, len(cases), _CURVE_POINTS + 2))
        rows = np.flatnonzero(self.capacity[cases] > 0)
        cases = cases[rows]
        end, capacity = self._end[cases, None], self.capacity[cases, None]
        first = np.minimum(self._straight_end[cases, None] / 8, end / 250)
        grid = end * (first / end) ** np.linspace(1, 0, _CURVE_POINTS)
        shear, marked, marked_moment = self._loads.shear[cases, None] * np.ones_like(grid), end, capacity
        if secants is not None:
            own = (secants.rotation - self._series * secants.moment)[cases, None]
            reached = own > 0
            marked = np.where(reached, own, end)
            marked_moment = np.where(reached, secants.moment[cases, None], capacity)
            shear *= np.minimum(grid / marked, 1.0)
        found = self._moment(grid[:, :-1].ravel(), np.repeat(cases, _CURVE_POINTS - 1), shear[:, :-1].ravel())
        found = np.hstack(
            [np.minimum(found.reshape(-1, _CURVE_POINTS - 1), capacity), capacity, marked_moment]
        )
        grid = np.hstack([grid, marked])
        order = grid.argsort(axis=1, kind="stable")
        rotation[rows, 1:] = np.take_along_axis(grid, order, axis=1)
        moment[rows, 1:] = np.maximum.accumulate(np.take_along_axis(found, order, axis=1), axis=1)
        rotation[rows] += self._series[cases, None] * moment[rows]
        return Curves(rotation, moment)
