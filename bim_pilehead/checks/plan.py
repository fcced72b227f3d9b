"""Plan geometry of a cap, seen from one pile's axis at the origin."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Point, Polygon

from bim_pilehead.model.results import XY, XYZ

AXIS = Point(0, 0)


def piece_at_axis(shape: shapely.Geometry) -> Polygon:
    """Concrete that is not joined to the pile's own does not help it."""
    pieces = (piece for piece in shapely.get_parts(shape) if isinstance(piece, Polygon))
    return next((piece for piece in pieces if piece.intersects(AXIS)), Polygon())


def own_part(cap: Polygon, neighbours: Sequence[XYZ]) -> Polygon:
    """The part of the cap nearer to the origin than to any neighbour, so no concrete counts twice."""
    part = cap
    for x, y, _ in sorted(neighbours, key=lambda other: math.hypot(other[0], other[1])):
        distance = math.hypot(x, y)
        if part.is_empty or distance == 0:
            return Polygon()
        reach = float(np.hypot(*shapely.get_coordinates(part).T).max())
        if distance / 2 >= reach:
            break
        along, across = np.array([x, y]) / distance, np.array([-y, x]) / distance
        corners = [(distance / 2, -2 * reach), (distance / 2, 2 * reach), (-2 * reach, 2 * reach)]
        half_plane = Polygon([a * along + b * across for a, b in [*corners, (-2 * reach, -2 * reach)]])
        part = piece_at_axis(part.intersection(half_plane))
    return part


def symmetric_part(plan: Polygon) -> Polygon:
    """What is point-symmetric about the axis: a bearing cone must be centred on its load."""
    return piece_at_axis(plan.intersection(shapely.transform(plan, np.negative)))


def rings(plan: Polygon) -> list[list[XY]]:
    """The outline anticlockwise, then the holes clockwise, each without its closing point."""
    if plan.is_empty:
        return []
    plan = shapely.geometry.polygon.orient(plan)
    return [[(x, y) for x, y in ring.coords[:-1]] for ring in (plan.exterior, *plan.interiors)]


def edge_distance(cap: Polygon) -> float:
    """From the axis to the nearest edge or hole; 0 where the axis is outside."""
    return float(cap.boundary.distance(AXIS)) if cap.intersects(AXIS) else 0.0
