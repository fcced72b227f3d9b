"""Where things are: placements and mapped items as 4 × 4 matrices.

Translations are in mm, so multiply an item's own coordinates by ``mm_per_unit`` before applying a matrix.
Matrices are shared between callers and must not be changed. Attributes are read by index, which is
twice as fast as by name; each index used here is the same in every schema.
"""

from collections.abc import Sequence
from math import isfinite, sqrt
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from bim_pilehead.ifc.geometry.grid import grid_frame
from bim_pilehead.ifc.geometry.guards import (
    MAX_ITEMS_IN_ELEMENT,
    MAX_ITEMS_IN_FILE,
    MAX_MAPPING_DEPTH,
    MAX_PLACEMENT_DEPTH,
    BadGeometry,
    CycleGuard,
    Entity,
    quiet,
    refusal,
)
from bim_pilehead.ifc.geometry.validity import well_typed

Array: TypeAlias = NDArray[np.float64]
Vector: TypeAlias = tuple[float, float, float]
PlacedItem: TypeAlias = tuple[Entity, Array]

IDENTITY: Array = np.eye(4)
IDENTITY.flags.writeable = False
_X, _Y, _Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)

_NOT_BODIES = frozenset(
    {"axis", "box", "footprint", "annotation", "profile", "clearance", "cog", "lighting", "plan", "row"}
)
_NOT_SOLID_TYPES = ("curve", "point", "boundingbox", "annotation", "geometriccurveset", "fillarea", "text")


def compose(outer: Array, inner: Array) -> Array:
    if inner is IDENTITY:
        return outer
    return inner if outer is IDENTITY else outer.dot(inner)


def transform(matrix: Array, points_mm: Array) -> Array:
    return points_mm if matrix is IDENTITY else points_mm @ matrix[:3, :3].T + matrix[:3, 3]


def bodies_of(product: Entity) -> list[Entity]:
    """The representations that hold the product's solid: each `Body`, or else the first that could."""
    shape = product[6]
    representations = (shape[2] or ()) if shape is not None else ()
    bodies: list[Entity] = []
    others: list[Entity] = []
    for representation in representations:
        identifier = (representation[1] or "").lower()
        if identifier not in _NOT_BODIES and not (representation[2] or "").lower().startswith(
            _NOT_SOLID_TYPES
        ):
            (bodies if identifier == "body" else others).append(representation)
    if len(bodies) < 2:
        return bodies or others[:1]
    # Bodies in different contexts are other views of the same solid.
    first = min(bodies, key=lambda body: body[0] is not None and body[0][1] == "Plan")
    return [body for body in bodies if body[0] == first[0]]


class Placements:
    """Cached placements of one file.

    A cycle, or nesting past a limit, raises PileHeadError. A fault of one element raises one of
    ``guards.UNREADABLE``.
    """

    def __init__(self, file_name: str, mm_per_unit: float, to_site: Array = IDENTITY) -> None:
        self.file_name = file_name
        self.to_site = to_site
        self.mm_per_unit = mm_per_unit
        self.guard = CycleGuard(file_name)
        self._placements: dict[int, tuple[Array, int]] = {}
        self._axes: dict[int, Array] = {}
        self._directions: dict[int, Vector] = {}
        self._maps: dict[int, tuple[list[PlacedItem], int]] = {}
        self._item_count = 0

    def of(self, product: Entity) -> Array:
        """Product to world. A product with no placement is drawn in world coordinates."""
        return self.placement(product[5])

    def items(self, product: Entity) -> list[PlacedItem]:
        """The items of the product's body, with mapped items opened, each with its matrix to the product."""
        return [leaf for body in bodies_of(product)[:1] for leaf in self.leaves(body)]

    def all_items(self, product: Entity) -> list[PlacedItem]:
        """Those of every body, for a caller that can tell a solid drawn twice from two solids."""
        return [leaf for body in bodies_of(product) for leaf in self.leaves(body)]

    def leaves(self, representation: Entity) -> list[PlacedItem]:
        return self._open(representation, ())[0]

    def placement(self, placement: Entity | None) -> Array:
        """An IfcObjectPlacement, to world."""
        chain: dict[int, Array] = {}
        matrix, depth, start = self.to_site, 0, placement
        while placement is not None and len(chain) <= MAX_PLACEMENT_DEPTH:
            key = placement.id()
            if known := self._placements.get(key):
                matrix, depth = known
                break
            if key in chain:
                raise refusal(self.file_name, placement, "placements refer to each other in a cycle.")
            placement, chain[key] = self._step(placement)
        if depth + len(chain) > MAX_PLACEMENT_DEPTH:
            raise refusal(self.file_name, start, f"placements are nested over {MAX_PLACEMENT_DEPTH} deep.")
        for key, relative in reversed(chain.items()):
            matrix, depth = compose(matrix, relative), depth + 1
            self._placements[key] = matrix, depth
        return matrix

    def axes(self, position: Entity | None) -> Array:
        """An IfcAxis2Placement2D or 3D."""
        if position is None:
            return IDENTITY
        key = position.id()
        matrix = self._axes.get(key)
        if matrix is None:
            if position.is_a() == "IfcAxis2Placement2D":
                z, x = _Z, self.direction(position[1], _X)
            else:
                z, x = self.direction(position[1], _Z), self.direction(position[2], _X)
            matrix = self._axes[key] = frame(self._point(position[0]), z, x)
        return matrix

    def direction(self, direction: Entity | None, default: Vector = _Z) -> Vector:
        """An IfcDirection as a unit vector."""
        if direction is None:
            return default
        key = direction.id()
        vector = self._directions.get(key)
        if vector is None:
            x, y, z = (*direction[0], 0.0)[:3]
            norm = sqrt(x * x + y * y + z * z)
            if not (norm > 0 and isfinite(norm)):
                raise BadGeometry(f"direction #{key} has no length")
            vector = self._directions[key] = x / norm, y / norm, z / norm
        return vector

    def operator(self, operator: Entity) -> Array:
        """An IfcCartesianTransformationOperator, which may scale and mirror."""
        kind = operator.is_a()
        solid = "3D" in kind
        x, y = operator[0], operator[1]
        z = self.direction(operator[4]) if solid else _Z
        matrix = frame(self._point(operator[2]), z, self.direction(x, _X))
        scale = operator[3] or 1.0
        scales = [scale, scale, scale if solid else 1.0]
        if kind.endswith("nonUniform"):
            scales[1] = operator[5 if solid else 4] or scale
            scales[2] = (operator[6] or scale) if solid else 1.0
        if y is not None and matrix[:3, 1].dot(self.direction(y)) < 0:
            scales[1] = -scales[1]
        return matrix if scales == [1.0, 1.0, 1.0] else matrix * (*scales, 1.0)

    def _point(self, point: Entity) -> Vector:
        x, y, z = (*point[0], 0.0)[:3]
        return x * self.mm_per_unit, y * self.mm_per_unit, z * self.mm_per_unit

    def _step(self, placement: Entity) -> tuple[Entity | None, Array]:
        """The parent of a placement, and the matrix to that parent."""
        kind = placement.is_a()
        if kind == "IfcLocalPlacement":
            if (relative := placement[1]) is None:
                raise BadGeometry(f"placement #{placement.id()} has no position")
            return placement[0], self.axes(relative)
        if kind == "IfcGridPlacement":
            parent, origin, x = grid_frame(placement, self)
            return parent, frame(origin, _Z, x)
        if kind == "IfcLinearPlacement":
            return placement.PlacementRelTo, self._along_alignment(placement)
        raise BadGeometry(f"#{placement.id()} is {kind}, not a placement")

    def _along_alignment(self, placement: Entity) -> Array:
        import ifcopenshell.geom

        relative = placement.RelativePlacement
        try:
            self.guard.check(relative)
            well_typed(relative)
            settings = ifcopenshell.geom.settings()
            with quiet():
                matrix = np.array(ifcopenshell.geom.create_shape(settings, relative).matrix).reshape(4, 4).T
        except (BadGeometry, RuntimeError, TypeError, AttributeError):
            if placement.CartesianPosition is None:
                raise BadGeometry(f"linear placement #{placement.id()} cannot be evaluated") from None
            return self.axes(placement.CartesianPosition)
        matrix[:3, 3] *= 1000.0  # The kernel answers in metres.
        return matrix

    def _open(self, representation: Entity, path: tuple[int, ...]) -> tuple[list[PlacedItem], int]:
        """The leaves of a representation, and how deep its mapped items nest."""
        leaves: list[PlacedItem] = []
        depth = 0
        for item in representation[3]:
            if item.is_a() != "IfcMappedItem":
                leaves.append((item, IDENTITY))
                continue
            mapped, below = self._mapped(item[0], path)
            depth = max(depth, below)
            self._count(item, len(leaves), len(mapped))
            target = self.operator(item[1])
            leaves += [(leaf, compose(target, matrix)) for leaf, matrix in mapped]
        return leaves, depth

    def _mapped(self, source: Entity, path: tuple[int, ...]) -> tuple[list[PlacedItem], int]:
        key = source.id()
        if key in path:
            raise refusal(self.file_name, source, "mapped items refer to each other in a cycle.")
        known = self._maps.get(key)
        if len(path) + (known[1] if known else 1) > MAX_MAPPING_DEPTH:
            raise refusal(self.file_name, source, f"mapped items are nested over {MAX_MAPPING_DEPTH} deep.")
        if known is None:
            leaves, depth = self._open(source[1], (*path, key))
            origin = self.axes(source[0])
            known = self._maps[key] = [(leaf, compose(origin, matrix)) for leaf, matrix in leaves], depth + 1
        return known

    def _count(self, item: Entity, held: int, added: int) -> None:
        self._item_count += added
        if held + added > MAX_ITEMS_IN_ELEMENT:
            cause = f"mapped items expand to over {MAX_ITEMS_IN_ELEMENT:,} solids in one element."
            raise refusal(self.file_name, item, cause)
        if self._item_count > MAX_ITEMS_IN_FILE:
            raise refusal(self.file_name, item, f"mapped items expand to over {MAX_ITEMS_IN_FILE:,} solids.")


def frame(origin: Sequence[float], z: Vector, x: Vector) -> Array:
    """Right-handed axes from Z and a rough X, as IfcBuildAxes makes them."""
    ox, oy, oz = origin
    if not (ox or oy or oz) and z == _Z and x == _X:
        return IDENTITY
    (zx, zy, zz), (xx, xy, xz) = z, x
    along = xx * zx + xy * zy + xz * zz
    if abs(along) > 1 - 1e-12:
        return frame(origin, z, _Y if abs(zx) > 0.9 else _X)
    xx, xy, xz = xx - along * zx, xy - along * zy, xz - along * zz
    norm = sqrt(xx * xx + xy * xy + xz * xz)
    xx, xy, xz = xx / norm, xy / norm, xz / norm
    yx, yy, yz = zy * xz - zz * xy, zz * xx - zx * xz, zx * xy - zy * xx
    return np.array((xx, yx, zx, ox, xy, yy, zy, oy, xz, yz, zz, oz, 0.0, 0.0, 0.0, 1.0)).reshape(4, 4)
