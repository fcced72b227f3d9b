"""A short cut through the commonest placements and mapped items, which come by the ten thousand.

It reads the parser's own entities, caches each distinct turn, and leaves the products of matrices to
one batch. Whatever it does not know goes to `Placements`. Translations here are in the file's unit.
"""

from typing import Any, TypeAlias

import ifcopenshell

from bim_pilehead.ifc.geometry.guards import Entity
from bim_pilehead.ifc.geometry.placement import IDENTITY, Array, Placements, compose

Shift: TypeAlias = tuple[float, ...]
NO_SHIFT: Shift = (0.0, 0.0, 0.0)

# ifcopenshell 0.8 wraps each of the parser's entities in a slower Python object.
_WRAPPED = ifcopenshell.entity_instance is not ifcopenshell.ifcopenshell_wrapper.entity_instance


def unwrap(entity: Entity) -> Any:
    return entity.wrapped_data if _WRAPPED else entity


class Quick:
    def __init__(self, file: ifcopenshell.file, placements: Placements) -> None:
        self._by_id = file.by_id
        self._placements = placements
        self._parents: dict[int, Array] = {0: placements.to_site}
        self._turns: dict[object, Array] = {(None, None): IDENTITY}
        self._leaves: dict[object, tuple[int, Array] | None] = {}

    def placement(self, bare: Any) -> tuple[Array, Shift, Array] | None:
        """The element's placement as parent, shift and turn, to be applied from right to left."""
        placement = bare.get_argument(5)
        if placement is None or placement.is_a() != "IfcLocalPlacement":
            return None
        parent, axes = placement.get_argument(0), placement.get_argument(1)
        number = 0 if parent is None else parent.id()
        if (outer := self._parents.get(number)) is None:
            outer = self._parents[number] = self._placements.placement(self._by_id(number))
        shift = axes.get_argument(0).get_argument(0)
        if len(shift) != 3 or type(shift[0]) is not float:
            return None
        key = _ratios(axes.get_argument(1)), _ratios(axes.get_argument(2))
        if (turn := self._turns.get(key)) is None:
            turn = self._turns[key] = _unshifted(self._placements.axes(self._by_id(axes.id())))
        return outer, shift, turn

    def items(self, bare: Any) -> list[tuple[int, Shift, Array]] | None:
        """For each item of the body: its number, then the shift and the matrix that place it."""
        representations = bare.get_argument(6).get_argument(2)
        if not representations or representations[0].get_argument(1) != "Body":
            return None
        found = []
        for item in representations[0].get_argument(3):
            if item.is_a() != "IfcMappedItem":
                found.append((item.id(), NO_SHIFT, IDENTITY))
                continue
            source, target = item.get_argument(0).id(), item.get_argument(1)
            read = target.get_argument
            kind, shift = target.is_a(), read(2).get_argument(0)
            if "3D" not in kind or len(shift) != 3 or type(shift[0]) is not float:
                return None
            scales = (read(3), read(5), read(6)) if kind.endswith("nonUniform") else read(3)
            key = source, scales, _ratios(read(0)), _ratios(read(1)), _ratios(read(4))
            if key not in self._leaves:
                self._leaves[key] = self._leaf(self._by_id(source), self._by_id(target.id()))
            if (leaf := self._leaves[key]) is None:
                return None
            found.append((leaf[0], shift, leaf[1]))
        return found

    def _leaf(self, source: Entity, target: Entity) -> tuple[int, Array] | None:
        items = source[1][3]
        if len(items) != 1 or items[0].is_a() == "IfcMappedItem":
            return None
        turn = _unshifted(self._placements.operator(target))
        return items[0].id(), compose(turn, self._placements.axes(source[0]))


def _ratios(direction: Any) -> Any:
    return None if direction is None else direction.get_argument(0)


def _unshifted(matrix: Array) -> Array:
    turn = matrix.copy()
    turn[:3, 3] = 0.0
    return IDENTITY if (turn == IDENTITY).all() else turn
