"""A body of concrete in world coordinates: solids, less their voids."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bim_pilehead.ifc.geometry.mesh import Mesh, Span
from bim_pilehead.ifc.geometry.placement import Array
from bim_pilehead.ifc.geometry.profiles import in_plan
from bim_pilehead.ifc.geometry.solids import Prism, Shape, Solid

TOUCH_MM = 2.0  # faces this near each other touch; files round their coordinates
_FLAT_MM = 0.05
_FEW_VOIDS = 16


@dataclass(frozen=True, slots=True)
class Block:
    """One plan between two levels."""

    plan: BaseGeometry
    soffit_mm: float
    top_mm: float


class Mass:
    def __init__(self, shapes: Sequence[Shape]) -> None:
        self._shapes = shapes
        self._cuts: dict[float, BaseGeometry] = {}

    @cached_property
    def block(self) -> Block | None:
        """The whole body as a block, if it is one. Nearly every cap is."""
        if len(self._shapes) > 1 or self._shapes[0].voids:
            return None
        return _block(self._shapes[0].solid)

    @cached_property
    def levels(self) -> Array:
        """Those of all corners, rising."""
        solids = [solid for shape in self._shapes for solid in (shape.solid, *shape.voids)]
        return np.unique(np.concatenate([solid.mesh.vertices[:, 2] for solid in solids]).round(3))

    @cached_property
    def envelope(self) -> Block:
        """The block that holds the body."""
        if self.block:
            return self.block
        heights = np.concatenate([shape.solid.mesh.vertices[:, 2] for shape in self._shapes])
        plans = []
        for shape in self._shapes:
            plan = _shadow(shape.solid.mesh)
            plans.append(_shadow_less_voids(plan, shape) if shape.voids else plan)
        return Block(_closed_union(plans), float(heights.min()), float(heights.max()))

    def spans(self, x: float, y: float) -> list[Span]:
        """Where a plumb line is inside, rising."""
        if block := self.block:
            return [(block.soffit_mm, block.top_mm)] if shapely.intersects_xy(block.plan, x, y) else []
        found: list[Span] = []
        for shape in self._shapes:
            spans = shape.solid.mesh.spans(x, y)
            for void in shape.voids if spans else ():
                for low, high in void.mesh.spans(x, y):
                    pieces = [piece for a, b in spans for piece in ((a, min(b, low)), (max(a, high), b))]
                    spans = [(a, b) for a, b in pieces if b - a > _FLAT_MM]
            found += spans
        merged: list[Span] = []
        for low, high in sorted(found):
            if merged and low <= merged[-1][1] + TOUCH_MM:
                merged[-1] = merged[-1][0], max(merged[-1][1], high)
            else:
                merged.append((low, high))
        return merged

    def cut(self, z: float) -> BaseGeometry:
        if z not in self._cuts:
            self._cuts[z] = _closed_union([_cut(shape, z) for shape in self._shapes])
        return self._cuts[z]

    def around(self, x: float, y: float, reach: float) -> "Mass":
        """The body without the voids that lie far from a point. A raft may have thousands."""
        if all(len(shape.voids) <= _FEW_VOIDS for shape in self._shapes):
            return self
        shapes = []
        for shape, boxes in zip(self._shapes, self._void_boxes, strict=True):
            near = ((boxes[:, :2] - reach < (x, y)) & (boxes[:, 2:] + reach > (x, y))).all(axis=1)
            shapes.append(Shape(shape.solid, tuple(shape.voids[i] for i in np.flatnonzero(near))))
        return Mass(shapes)

    @cached_property
    def _void_boxes(self) -> list[Array]:
        plans = [[void.mesh.vertices[:, :2] for void in shape.voids] for shape in self._shapes]
        return [np.reshape([(p.min(axis=0), p.max(axis=0)) for p in voids], (-1, 4)) for voids in plans]

    def sheared(self, x: float, y: float, slope: tuple[float, float]) -> "Mass":
        """The body with a plane of this slope made level. Nothing moves in plan, nor at (x, y)."""

        def shear(solid: Solid) -> Mesh:
            vertices = solid.mesh.vertices.copy()
            vertices[:, 2] -= (vertices[:, :2] - (x, y)) @ slope
            return solid.mesh.reshaped(vertices)

        return Mass([Shape(shear(shape.solid), tuple(map(shear, shape.voids))) for shape in self._shapes])


def _cut(shape: Shape, z: float) -> BaseGeometry:
    area = shape.solid.mesh.cut(z)
    for void in shape.voids:
        area = area.difference(void.mesh.cut(z))
    return area


def _closed_union(areas: list[BaseGeometry]) -> BaseGeometry:
    """The union, without the hairline cracks that rounding leaves between neighbours."""
    if len(areas) == 1:
        return areas[0]
    grown = shapely.union_all([area.buffer(_FLAT_MM, join_style="mitre") for area in areas])
    return grown.buffer(-_FLAT_MM, join_style="mitre") if grown.area else shapely.Polygon()


def _shadow(mesh: Mesh) -> BaseGeometry:
    """The plan of a surface: the union of its faces, seen from above."""
    if block := _block(mesh):
        return block.plan
    flat = mesh.vertices[:, :2]
    lines = np.asarray(shapely.linestrings(np.stack((flat[mesh.starts], flat[mesh.ends]), axis=1)))
    order = np.argsort(mesh.faces, kind="stable")
    faces = np.asarray(shapely.multilinestrings(lines[order], indices=mesh.faces[order]))
    seen = np.abs(mesh.areas[:, 2]) > 1e-4 * np.linalg.norm(mesh.areas, axis=1)
    areas = [area for area in map(shapely.build_area, faces[seen]) if area.area > 0]
    return _closed_union(areas).simplify(_FLAT_MM / 10) if areas else shapely.Polygon()


def _shadow_less_voids(plan: BaseGeometry, shape: Shape) -> BaseGeometry:
    """Takes out of the plan what the voids remove at every level."""
    heights = shape.solid.mesh.vertices[:, 2]
    low, high = float(heights.min()) + _FLAT_MM, float(heights.max()) - _FLAT_MM
    for void in shape.voids:
        if void.mesh.vertices[:, 2].min() < low and void.mesh.vertices[:, 2].max() > high:
            plan = plan.difference(void.mesh.cut(low).intersection(void.mesh.cut(high)))
    return plan


def _block(solid: Solid) -> Block | None:
    if isinstance(solid, Prism):
        (dx, dy, rise), (ux, uy, _, base) = (
            solid.frame[:3, :3].dot(solid.run_mm).tolist(),
            solid.frame[2].tolist(),
        )
        x, y = solid.section.centre_mm
        if abs(dx) + abs(dy) + (abs(ux) + abs(uy)) * solid.section.diameter_mm < _FLAT_MM:
            base += ux * x + uy * y
            return Block(in_plan(solid.section.area, solid.frame), base + min(rise, 0), base + max(rise, 0))
    mesh = solid.mesh
    heights = mesh.vertices[:, 2]
    low, high = float(heights.min()), float(heights.max())
    if not mesh.is_closed or np.minimum(heights - low, high - heights).max() > _FLAT_MM:
        return None
    level, leaning = np.abs(mesh.areas[:, 2]), np.hypot(*mesh.areas[:, :2].T)
    if (np.minimum(level, leaning) > 1e-5 * np.maximum(level, leaning)).any():
        return None
    plan = mesh.cut((low + high) / 2)
    return Block(plan.simplify(_FLAT_MM / 10), low, high) if plan.area > 0 else None
