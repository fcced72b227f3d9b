"""Straight round rods that cross a pile's top. The bar reader decides whether they are anchor bars."""

from math import hypot

from bim_pilehead.ifc.find.members import Part
from bim_pilehead.ifc.find.stacks import Stack
from bim_pilehead.model.site import Rod

_THICKNESSES_MM = (9.0, 60.0)
_SPAN_MM = 90.0  # of the box round the thickest, turned in plan
_NEAR_MM = 100.0


def rods_at(stack: Stack, fittings: list[Part]) -> tuple[Rod, ...]:
    level, (dx, dy, dz) = stack.shaft.top_mm[2], stack.shaft.axis
    lean = hypot(dx, dy) / dz
    slack = _NEAR_MM + lean * stack.shaft.section.diameter_mm
    rods = []
    for part in stack.near + fittings:
        low, high = part.box[2], part.box[5]
        if low > level + slack or high < level + _NEAR_MM or part.span_mm > _SPAN_MM + lean * (high - low):
            continue
        if (shaft := part.shaft) is None or shaft.section.wall_mm:
            continue
        section, member = shaft.section, part.member
        is_stout = section.width_mm >= 0.8 * section.diameter_mm  # a hexagon has 0.87, a square 0.71
        if is_stout and _THICKNESSES_MM[0] <= section.diameter_mm <= _THICKNESSES_MM[1]:
            rods.append(
                Rod(member.element, member.entity.id(), section.diameter_mm, shaft.toe_mm, shaft.top_mm)
            )
    return tuple(rods)
