"""Surfaces for the test drawings. A face is a list of loops, and a loop a list of points in mm."""

import numpy as np
import shapely

from tests.ifc.drawing import ring


def at_level(points, z):
    return [(x, y, z) for x, y in np.asarray(points).tolist()]


def walls(lower, upper):
    count = len(lower)
    return [[[lower[i], lower[(i + 1) % count], upper[(i + 1) % count], upper[i]]] for i in range(count)]


def prism(outline, low, high, *holes):
    rings = [outline, *(hole[::-1] for hole in holes)]
    sides = [face for points in rings for face in walls(at_level(points, low), at_level(points, high))]
    return [
        [at_level(points[::-1], low) for points in rings],
        [at_level(points, high) for points in rings],
        *sides,
    ]


def pipe(diameter, wall, low, high, sides=24):
    return prism(ring(diameter, sides), low, high, *([ring(diameter - 2 * wall, sides)] if wall else []))


def lathed(profile, sides=24):
    """A closed outline of (diameter, level), turned about Z."""
    rings = [at_level(ring(diameter, sides), z) for diameter, z in profile]
    return [face for a, b in zip(rings, rings[1:] + rings[:1], strict=True) for face in walls(a, b)]


def moved(faces, by=(0, 0, 0), turn=None):
    turn = np.eye(3) if turn is None else turn
    return [[list(map(tuple, (np.array(loop) @ turn.T + by).tolist())) for loop in face] for face in faces]


def triangulated(faces):
    """Of convex faces, and of rings whose two loops match point for point."""
    for outer, *holes in faces:
        inner = holes[0][::-1] if holes else []
        start = min(
            range(len(inner)), key=lambda i: shapely.LineString([inner[i], outer[0]]).length, default=0
        )
        for (loop,) in walls(outer, inner[start:] + inner[:start]) if holes else [[outer]]:
            yield from ([[loop[0], loop[i], loop[i + 1]]] for i in range(1, len(loop) - 1))


def _numbered(faces):
    numbers = {}
    indexed = [[[numbers.setdefault(p, len(numbers) + 1) for p in loop] for loop in face] for face in faces]
    return list(numbers), indexed


def _faces(d, faces):
    points, indexed = _numbered(faces)
    points = [d.point(point) for point in points]
    return [
        d.new(
            "Face",
            [
                d.new(
                    "FaceBound" if i else "FaceOuterBound",
                    d.new("PolyLoop", [points[n - 1] for n in loop]),
                    True,
                )
                for i, loop in enumerate(face)
            ],
        )
        for face in indexed
    ]


def brep(d, faces):
    return d.new("FacetedBrep", d.new("ClosedShell", _faces(d, faces)))


def surface_model(d, faces):
    """Each face with points of its own."""
    loose = [drawn for face in faces for drawn in _faces(d, [face])]
    return d.new("ShellBasedSurfaceModel", [d.new("OpenShell", loose)])


def triangle_set(d, faces):
    points, indexed = _numbered(list(triangulated(faces)))
    listed = d.new("CartesianPointList3D", d.length(points))
    return d.new("TriangulatedFaceSet", Coordinates=listed, CoordIndex=[face[0] for face in indexed])


def polygon_set(d, faces):
    points, indexed = _numbered(faces)
    drawn = [
        d.new("IndexedPolygonalFaceWithVoids", outer, holes)
        if holes
        else d.new("IndexedPolygonalFace", outer)
        for outer, *holes in indexed
    ]
    return d.new("PolygonalFaceSet", Coordinates=d.new("CartesianPointList3D", d.length(points)), Faces=drawn)
