"""Refuses references of the wrong class. The parser lets them through, and the kernel crashes on them."""

from functools import cache
from typing import Any

import ifcopenshell

from bim_pilehead.ifc.geometry.guards import BadGeometry, Entity, references


def well_typed(root: Entity) -> list[Entity]:
    """The entity and all that it refers to. Raises BadGeometry where the schema forbids a reference."""
    found, seen = [root], {root.id()}
    for entity in found:
        for value, classes in zip(entity, _allowed(entity.is_a(True)), strict=False):
            for child in references((value,)):
                if not any(map(child.is_a, classes)):
                    raise BadGeometry(f"#{entity.id()} {entity.is_a()} cannot refer to {child.is_a()}")
                if child.id() not in seen:
                    seen.add(child.id())
                    found.append(child)
    return found


@cache
def _allowed(qualified_class: str) -> list[list[str]]:
    """For each attribute, the classes that it may refer to."""
    schema, _, ifc_class = qualified_class.partition(".")
    declared = ifcopenshell.schema_by_name(schema).declaration_by_name(ifc_class).as_entity()
    return [_classes(attribute.type_of_attribute()) for attribute in declared.all_attributes()]


def _classes(declared: Any) -> list[str]:
    if hasattr(declared, "type_of_element"):
        return _classes(declared.type_of_element())
    if hasattr(declared, "select_list"):
        return [name for option in declared.select_list() for name in _classes(option)]
    if hasattr(declared, "all_attributes"):
        return [declared.name()]
    inner = declared.declared_type() if hasattr(declared, "declared_type") else ""
    return [] if isinstance(inner, str) else _classes(inner)
