"""A pile head: all that its capacities depend on. Piles with alike heads share one."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property, wraps
from itertools import combinations, starmap
from typing import Any, Concatenate, ParamSpec, TypeVar

from shapely import Polygon

from bim_pilehead.calc import materials
from bim_pilehead.calc.side_bearing import side_share
from bim_pilehead.heads.plan import edge_distance, own_part
from bim_pilehead.model import needs
from bim_pilehead.model.findings import Finding
from bim_pilehead.model.inputs import BAR_AREAS_MM2, CAST_KINDS, STEEL_SHELLED, Inputs
from bim_pilehead.model.results import XY, XYZ


@dataclass(frozen=True)
class Bars:
    xy: tuple[XY, ...]
    diameter: float
    area: float  # of one bar
    fy: float
    square: bool  # on a square plate, whose sides run along `angle`
    angle: float  # radians from the head's x axis
    oriented: bool  # False for a ring whose turn nobody stated: a load's direction then tells nothing
    hold: needs.Hold
    anchorage: float | None  # above the pile top
    lap: float | None  # below it

    @cached_property
    def reach(self) -> float:
        """From the pile's axis to the farthest bar."""
        return max(math.hypot(x, y) for x, y in self.xy)

    @property
    def welded(self) -> bool:
        return self.hold in ("shell", "plate")

    @cached_property
    def spacing(self) -> float:
        """The least distance between centres."""
        return min(starmap(math.dist, combinations(self.xy, 2)), default=math.inf)


@dataclass(frozen=True, eq=False)
class Head:
    """Plans are in the head's own axes: from the pile's axis, x along the cap's main direction.

    The sizes below may be read only when `usable`.
    """

    inputs: Inputs  # without the pile's length, soil and axial-spring inputs
    cap: Polygon | None = None
    neighbours: tuple[XYZ, ...] = ()  # x, y and diameter of the cap's other piles
    bar_xy: tuple[XY, ...] = ()
    bar_angle: float = 0.0
    bars_oriented: bool = False
    under_column: bool | None = None  # inside a column's 45° spread; None where no column is known
    thinning: float = 0.0  # how much shallower the cap gets within the punching perimeter
    misfits: tuple[Finding, ...] = ()  # why no method fits: not round, contradictory sizes, outside the cap
    kept: dict[object, Any] = field(default_factory=dict, init=False, repr=False)  # by `per_head`

    @property
    def covered(self) -> bool:
        return not self.misfits

    @cached_property
    def usable(self) -> bool:
        """An embedded head with a cap, a diameter, an embedment and a concrete strength."""
        stated = not needs.lacking(self.inputs, needs.cap(self.inputs))
        return self.covered and self.inputs.joint == "embedded" and self.cap is not None and stated

    @property
    def ready(self) -> bool:
        """Whether its kind of joint is described well enough for any check."""
        if self.inputs.joint == "embedded":
            return self.usable
        return self.covered and not needs.lacking(self.inputs, needs.socket(self.inputs))

    @cached_property
    def bars_known(self) -> bool:
        """False where there are bars but a fact about them is lacking, so bending cannot be judged."""
        return not needs.lacking(self.inputs, needs.bars(self.inputs))

    @cached_property
    def bars(self) -> Bars | None:
        """None without bars, and where they are not `bars_known`."""
        given = self.inputs
        if not self.bars_known or not self.bar_xy:
            return None
        # Where one fact is stated in two ways, the lesser counts.
        sizes = [(float(given.bar_size[1:]), BAR_AREAS_MM2[given.bar_size])] if given.bar_size else []
        if given.bar_diameter_mm:
            sizes.append((given.bar_diameter_mm, math.pi * given.bar_diameter_mm**2 / 4))
        diameter, area = min(sizes)
        fy = min(float(given.bar_grade[2:]) if given.bar_grade else math.inf, given.bar_yield_mpa or math.inf)
        square = given.bar_layout == "square"
        hold = needs.bar_hold(given)
        outside = max(math.hypot(x, y) for x, y in self.bar_xy) > (given.diameter_mm or math.inf) / 2
        if outside and given.pile_kind not in STEEL_SHELLED:
            hold = "loose"
        placing = (square, self.bar_angle, self.bars_oriented)
        return Bars(self.bar_xy, diameter, area, fy, *placing, hold, given.bar_anchorage_mm, given.bar_lap_mm)

    @cached_property
    def inner_bars(self) -> Bars | None:
        """The second ring, evenly spaced."""
        given = self.inputs
        if not (self.bars and given.inner_bar_count and given.inner_bar_size and given.inner_bar_grade):
            return None
        radius, pitch = stated(given.inner_bar_circle_mm) / 2, 2 * math.pi / given.inner_bar_count
        xy = [
            (radius * math.cos(k * pitch), radius * math.sin(k * pitch)) for k in range(given.inner_bar_count)
        ]
        anchorage = given.inner_bar_anchorage_mm
        return replace(
            self.bars,
            xy=tuple(xy),
            diameter=float(given.inner_bar_size[1:]),
            area=BAR_AREAS_MM2[given.inner_bar_size],
            fy=float(given.inner_bar_grade[2:]),
            square=False,
            hold="cast" if given.pile_kind in CAST_KINDS else "fill",
            anchorage=given.bar_anchorage_mm if anchorage is None else anchorage,
            lap=getattr(given, needs.inner_lap(given)),
        )

    @cached_property
    def rings(self) -> tuple[Bars, ...]:
        return tuple(bars for bars in (self.bars, self.inner_bars) if bars)

    @cached_property
    def own_plan(self) -> Polygon:
        """The part of the cap that is nearer to this pile than to any other."""
        assert self.cap is not None
        return own_part(self.cap, self.neighbours)

    @cached_property
    def edge(self) -> float:
        """From the axis to the cap's nearest edge."""
        assert self.cap is not None
        return edge_distance(self.cap)

    @cached_property
    def edge_cover(self) -> float:
        """Concrete between the pile's face and that edge."""
        return max(0.0, self.edge - self.diameter / 2)

    @cached_property
    def side_share(self) -> float:
        """Of the ultimate Mα, that the cap's edge is sure to give."""
        return side_share(self.edge_cover, self.embedment, self.fc)

    @cached_property
    def own_edge(self) -> float:
        """From the axis to the nearest edge of `own_plan`."""
        return edge_distance(self.own_plan)

    @cached_property
    def hollow(self) -> bool:
        return self.inputs.hollow

    @cached_property
    def is_stub(self) -> bool:
        """Method A: embedded a diameter or more, with no bars."""
        given = self.inputs
        return not given.bar_count and (given.embedment_mm or 0.0) >= (given.diameter_mm or math.inf)

    @cached_property
    def diameter(self) -> float:
        """The outer diameter, less corrosion where the pile has a steel face."""
        return stated(self.inputs.diameter_mm) - 2 * self.inputs.lost_mm

    @cached_property
    def embedment(self) -> float:
        return stated(self.inputs.embedment_mm)

    @cached_property
    def cover(self) -> float:
        """Depth of concrete over the pile top."""
        return stated(self.inputs.cap_height_mm) - self.embedment

    @cached_property
    def fc(self) -> float:
        return stated(self.inputs.cap_fc_mpa)

    @cached_property
    def modulus(self) -> float:
        """Of the cap's concrete."""
        return self.inputs.cap_modulus_mpa or materials.concrete_modulus(self.fc)


P = ParamSpec("P")
T = TypeVar("T")
_UNKNOWN = object()


def per_head(work_out: Callable[Concatenate[Head, P], T]) -> Callable[Concatenate[Head, P], T]:
    """Keeps each result for as long as its head lives."""

    @wraps(work_out)
    def remembered(head: Head, /, *more: P.args, **named: P.kwargs) -> T:
        key = (work_out, more, *named.items()) if named else (work_out, more)
        found: T = head.kept.get(key, _UNKNOWN)
        if found is _UNKNOWN:
            found = head.kept[key] = work_out(head, *more, **named)
        return found

    return remembered


def stated(value: float | None) -> float:
    """An input that the caller has already found to be there."""
    assert value is not None
    return value
