"""The columns that stand on a cap."""

import shapely
from shapely.geometry.base import BaseGeometry

from bim_pilehead.ifc.find.members import Box, Member, Part
from bim_pilehead.ifc.find.pairing import Body
from bim_pilehead.ifc.geometry.mass import TOUCH_MM
from bim_pilehead.ifc.geometry.shaft import Shaft
from bim_pilehead.model.site import Column

_BEDDING_MM = 200.0  # room for grout and a base plate
_RISES_MM = 100.0
# What the model does not class as a column must be at least this tall and wide.
_TALL_MM, _WIDE_MM = 1500.0, 150.0
_PLUMB_DEG = 15.0
_MINOR_MM2 = 250.0**2


def space_over(cap: Body) -> Box:
    block = cap.mass.envelope
    left, bottom, right, top = block.plan.bounds
    return left, bottom, block.soffit_mm, right, top, block.top_mm + _BEDDING_MM


def columns_on(cap: Body, near: list[Part], piles: set[Part]) -> tuple[Column, ...]:
    feet: dict[Member, list[tuple[BaseGeometry, float]]] = {}
    for part in near:
        if (
            part.member is cap.member
            or part in piles
            or part.box[2] < cap.mass.envelope.soffit_mm - _BEDDING_MM
        ):
            continue
        if (shaft := _as_column(part)) and (level := _standing_level(cap, shaft)) is not None:
            depth = (shaft.top_mm[2] - level) / shaft.axis[2]
            feet.setdefault(part.member, []).append((shaft.footprint(depth), level))
    found = [(member, column) for member, on_cap in feet.items() for column in _columns(member, on_cap)]
    if any(member.kind == "column" for member in feet):
        found = [
            (m, column) for m, column in found if m.kind == "column" or column.footprint.area >= _MINOR_MM2
        ]
    return _outermost([column for _, column in found])


def _outermost(columns: list[Column]) -> tuple[Column, ...]:
    """Neither a steel core nor a drain pipe inside a column is a second column."""
    if len(columns) < 2:
        return tuple(columns)
    sizes = [(round(column.footprint.area), -index) for index, column in enumerate(columns)]
    tree = shapely.STRtree([column.footprint for column in columns])
    pairs = tree.query([shapely.Point(column.foot_mm[:2]) for column in columns], "intersects").T.tolist()
    inner = {index for index, around in pairs if sizes[around] > sizes[index]}
    return tuple(column for index, column in enumerate(columns) if index not in inner)


def _as_column(part: Part) -> Shaft | None:
    member = part.member
    if member.kind == "column":
        return part.shaft
    if member.kind in ("wall", "slab") or part.box[5] - part.box[2] < _TALL_MM or not part.is_slender:
        return None
    shaft = part.shaft
    return shaft if shaft and shaft.section.breadth_mm >= _WIDE_MM and shaft.rake_deg <= _PLUMB_DEG else None


def _standing_level(cap: Body, shaft: Shaft) -> float | None:
    """Where the column leaves the cap, if it stands on it or in it."""
    x, y, foot = shaft.toe_mm
    spans = cap.mass.around(x, y, shaft.section.diameter_mm).spans(x, y)
    if not spans:
        return None
    soffit, top = spans[0][0], spans[-1][1]
    if soffit - TOUCH_MM <= foot <= top + _BEDDING_MM and shaft.top_mm[2] >= top + _RISES_MM:
        return max(foot, top)
    return None


def _columns(member: Member, feet: list[tuple[BaseGeometry, float]]) -> list[Column]:
    """Plates that touch make one column."""
    outlines = [outline for outline, _ in feet]
    if len(feet) > 1:
        groups = shapely.get_parts(shapely.union_all([outline.buffer(TOUCH_MM) for outline in outlines]))
        outlines = [shapely.union_all([o for o in outlines if o.intersects(g)]).convex_hull for g in groups]
    level = min(level for _, level in feet)
    return [
        Column(member.element, (*outline.centroid.coords[0], level), outline)  # type: ignore[arg-type]
        for outline in outlines
    ]
