"""Faceted breps, surface models and face sets, read from their own points."""

from collections.abc import Iterable, Sequence

import numpy as np

from bim_pilehead.ifc.attributes import named
from bim_pilehead.ifc.geometry.guards import Entity
from bim_pilehead.ifc.geometry.mesh import Mesh


def read_faces(item: Entity, mm_per_unit: float) -> Mesh | None:
    """The item's surface in mm, or None where it is not made of flat faces. A brep's voids are left out."""
    kind = item.is_a()
    if kind in ("IfcFacetedBrep", "IfcFacetedBrepWithVoids"):
        return read_shells([item[0]], mm_per_unit)
    if kind in ("IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel"):
        return read_shells(item[0], mm_per_unit)
    if kind in ("IfcTriangulatedFaceSet", "IfcTriangulatedIrregularNetwork"):
        triangles = item.CoordIndex
        return _indexed(item, triangles, range(len(triangles)), mm_per_unit)
    if kind == "IfcPolygonalFaceSet":
        loops, faces = [], []
        for number, face in enumerate(item.Faces):
            holes = face[1] if face.is_a() == "IfcIndexedPolygonalFaceWithVoids" else ()
            loops += [face[0], *holes]
            faces += [number] * (1 + len(holes))
        return _indexed(item, loops, faces, mm_per_unit)
    return None


def read_shells(shells: Iterable[Entity], mm_per_unit: float) -> Mesh | None:
    numbers: dict[int, int] = {}
    points: list[tuple[float, ...]] = []
    loops, faces = [], []
    for number, face in enumerate(face for shell in shells for face in shell[0]):
        for bound in face[0]:
            loop = bound[0]
            if loop.is_a() != "IfcPolyLoop":
                return None
            indices = []
            for point in loop[0]:
                index = numbers.setdefault(point.id(), len(points))
                if index == len(points):
                    points.append(point[0])
                indices.append(index)
            loops.append(indices)
            faces.append(number)
    return Mesh.of_loops(np.array(points, dtype=float) * mm_per_unit, loops, faces)


def _indexed(item: Entity, loops: Sequence[Sequence[int]], faces: Sequence[int], mm_per_unit: float) -> Mesh:
    points = np.array(item[0][0], dtype=float) * mm_per_unit
    if lookup := named(item, "PnIndex"):
        points = points[np.array(lookup) - 1]
    # IFC counts from 1: a spare first point takes up index 0, and `subset` drops what no face uses.
    mesh = Mesh.of_loops(np.concatenate((points[:1], points)), loops, faces)
    return mesh.subset(np.arange(len(mesh.starts)))
