"""Reads one attribute of many entities at a time, straight from the parser: twice as fast as one by one.

What is unset stays None, and what cannot be read becomes DAMAGED.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import repeat
from types import NoneType
from typing import Any

import ifcopenshell

from bim_pilehead.ifc.attributes import Entity

DAMAGED = object()

_NUMERIC = frozenset({NoneType, int, float})
_Bare = ifcopenshell.ifcopenshell_wrapper.entity_instance


def bare_entities(entities: Sequence[Entity]) -> Sequence[Any]:
    """ifcopenshell 0.8 wraps each of the parser's entities in a slower Python object."""
    return entities if ifcopenshell.entity_instance is _Bare else [one.wrapped_data for one in entities]


def column(values: Sequence[Any], *path: int) -> Sequence[Any]:
    """The attribute at each position of `path` in turn."""
    for index in path:
        values = _each(_Bare.get_argument, values, index)
    return values


def numeric(values: Sequence[Any], *path: int) -> Sequence[Any]:
    """A column of numbers or of lists of numbers, which can serve as keys."""
    found = column(values, *path)
    if _NUMERIC.issuperset(map(type, found)):
        return found
    return [
        value if _NUMERIC.issuperset(map(type, value if type(value) is tuple else (value,))) else DAMAGED
        for value in found
    ]


def ids(values: Sequence[Any]) -> Sequence[Any]:
    return _each(_Bare.id, values)


def classes(values: Sequence[Any]) -> Sequence[Any]:
    return _each(_Bare.is_a, values)


def _each(method: Callable[..., Any], values: Sequence[Any], *arguments: int) -> Sequence[Any]:
    """The parser must be given entities alone: it would take None as a null pointer."""
    kinds = set(map(type, values))
    if kinds == {NoneType}:
        return values
    if kinds == {_Bare}:
        with suppress(RuntimeError, IndexError):
            return list(map(method, values, *map(repeat, arguments)))
    return [None if value is None else _one(method, value, arguments) for value in values]


def _one(method: Callable[..., Any], value: Any, arguments: tuple[int, ...]) -> Any:
    try:
        return method(value, *arguments) if isinstance(value, _Bare) else DAMAGED
    except (RuntimeError, IndexError):
        return DAMAGED
