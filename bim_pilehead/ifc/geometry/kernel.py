"""Meshing by ifcopenshell, for the items that cannot be read from their parameters."""

import numpy as np

from bim_pilehead.ifc.geometry.guards import BadGeometry, Entity
from bim_pilehead.ifc.geometry.mesh import Mesh
from bim_pilehead.ifc.geometry.placement import Placements

_DEFLECTION_M = 0.0005


def kernel_mesh(item: Entity, placements: Placements) -> Mesh:
    """The item's surface in its own coordinates, in mm."""
    import ifcopenshell.geom

    placements.guard.check(item)
    settings = ifcopenshell.geom.settings()
    settings.set("mesher-linear-deflection", _DEFLECTION_M)
    try:
        shape = ifcopenshell.geom.create_shape(settings, item)
        points, triangles = np.reshape(shape.verts, (-1, 3)), np.reshape(shape.faces, (-1, 3)).tolist()
    except (RuntimeError, AttributeError):
        raise BadGeometry(f"ifcopenshell cannot mesh #{item.id()} {item.is_a()}") from None
    return Mesh.of_loops(points * 1000.0, triangles, range(len(triangles)))
