"""Reads attributes of entities that may be damaged: a value of the wrong kind counts as absent."""

from functools import cache
from typing import Any

import ifcopenshell

Entity = Any  # ifcopenshell.entity_instance, whose attributes depend on the schema


def at(entity: Entity, index: int) -> Any:
    """By position, which is several times quicker than by name."""
    try:
        return entity[index]
    except (RuntimeError, IndexError):
        return None


def named(entity: Entity, name: str) -> Any:
    """By name. Asking ifcopenshell for a name that the class lacks would load all its EXPRESS rules."""
    index = _positions(entity.is_a(True)).get(name)
    return None if index is None else at(entity, index)


@cache
def _positions(qualified_class: str) -> dict[str, int]:
    schema, _, ifc_class = qualified_class.partition(".")
    declared = ifcopenshell.schema_by_name(schema).declaration_by_name(ifc_class).as_entity()
    return {one.name(): index for index, one in enumerate(declared.all_attributes() if declared else ())}


def text(value: Any) -> str:
    return value if isinstance(value, str) else ""


def is_a(value: Any, ifc_class: str) -> bool:
    return isinstance(value, ifcopenshell.entity_instance) and bool(value.is_a(ifc_class))


def entities(value: Any, ifc_class: str) -> list[Entity]:
    """The members of a list, or the one value, that are of the class."""
    return [item for item in (value if isinstance(value, tuple) else (value,)) if is_a(item, ifc_class)]


def unwrapped(value: Any) -> Any:
    """What a typed value such as IfcLabel('a') holds; anything else as it is."""
    return at(value, 0) if isinstance(value, ifcopenshell.entity_instance) and not value.id() else value
