"""Solids and placements, given in mm and written in the model's unit."""

import math
from collections.abc import Sequence

from ifc_samples.step import Raw, Step, enum

Point = tuple[float, float, float]
ORIGIN: Point = (0.0, 0.0, 0.0)
FACETS = 12


def ring(count: int, circle_mm: float, angle_deg: float = 0.0) -> list[tuple[float, float]]:
    """Points spaced evenly on a circle of that diameter, the first at `angle_deg` from +X."""
    angles = (math.radians(angle_deg) + math.tau * i / count for i in range(count))
    return [(circle_mm / 2 * math.cos(a), circle_mm / 2 * math.sin(a)) for a in angles]


class Shapes:
    def __init__(self, step: Step, unit_mm: float) -> None:
        self._step = step
        self._unit_mm = unit_mm

    def length(self, length_mm: float) -> float:
        return round(length_mm, 3) / self._unit_mm

    def point(self, at: Sequence[float]) -> Raw:
        return self._step.share("IfcCartesianPoint", [self.length(v) for v in at])

    def axes(self, at: Point = ORIGIN, turn_deg: float = 0.0) -> Raw:
        if not turn_deg:
            return self._step.add("IfcAxis2Placement3D", self.point(at), None, None)
        turn = math.radians(turn_deg)
        along = self._step.share("IfcDirection", (math.cos(turn), math.sin(turn), 0.0))
        return self._step.add("IfcAxis2Placement3D", self.point(at), self._up(), along)

    def box(self, size: Point) -> Raw:
        """Centred in plan, rising from the origin."""
        x, y, height = size
        return self._extrusion("IfcRectangleProfileDef", (x, y), height)

    def cylinder(self, diameter: float, wall: float | None, height: float) -> Raw:
        if wall is None:
            return self._extrusion("IfcCircleProfileDef", (diameter / 2,), height)
        return self._extrusion("IfcCircleHollowProfileDef", (diameter / 2, wall), height)

    def sweep(self, path: Sequence[Point], diameter: float) -> Raw:
        line = self._step.share("IfcPolyline", [self.point(p) for p in path])
        radius = self.length(diameter / 2)
        return self._step.share("IfcSweptDiskSolid", line, radius, None, 0.0, len(path) - 1.0)

    def prism(self, diameter: float, wall: float | None, bottom: float, top: float) -> Raw:
        """An upright cylinder as a faceted brep, as exporters write it when they give up the profile."""

        def loops(across: float) -> list[list[Raw]]:
            return [[self.point((x, y, z)) for x, y in ring(FACETS, across)] for z in (bottom, top)]

        def sides(a: list[Raw], b: list[Raw]) -> list[Raw]:
            return [self._face([a[i - 1], a[i], b[i], b[i - 1]]) for i in range(FACETS)]

        low, high = loops(diameter)
        if wall is None:
            faces = [self._face(low[::-1]), self._face(high), *sides(low, high)]
        else:
            low_in, high_in = loops(diameter - 2 * wall)
            ends = [self._face(low[::-1], low_in), self._face(high, high_in[::-1])]
            faces = [*ends, *sides(low, high), *sides(high_in, low_in)]
        return self._step.share("IfcFacetedBrep", self._step.share("IfcClosedShell", faces))

    def _face(self, outline: list[Raw], hole: list[Raw] | None = None) -> Raw:
        share = self._step.share
        bounds = [share("IfcFaceOuterBound", share("IfcPolyLoop", outline), enum("T"))]
        if hole:
            bounds.append(share("IfcFaceBound", share("IfcPolyLoop", hole), enum("T")))
        return share("IfcFace", bounds)

    def _extrusion(self, profile_kind: str, sizes: Sequence[float], height: float) -> Raw:
        share = self._step.share
        centre = share("IfcAxis2Placement2D", self.point((0, 0)), None)
        profile = share(profile_kind, enum("AREA"), None, centre, *map(self.length, sizes))
        position = share("IfcAxis2Placement3D", self.point(ORIGIN), None, None)
        return self._step.add("IfcExtrudedAreaSolid", profile, position, self._up(), self.length(height))

    def _up(self) -> Raw:
        return self._step.share("IfcDirection", (0.0, 0.0, 1.0))
