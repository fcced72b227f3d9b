"""What a file's relations say about its bars, read from the relations' side, which is the quicker."""

import math
from collections import defaultdict
from collections.abc import Iterator

from bim_pilehead.ifc.attributes import Entity, at, entities, named
from bim_pilehead.ifc.source import Source

_DESCRIBING = ("IfcRelDefinesByProperties", "IfcRelDefinesByType", "IfcRelAssociatesMaterial")


def type_sizes(source: Source) -> dict[int, float]:
    """The NominalDiameter of each bar's type, by the bar's number."""
    sizes: dict[int, float] = {}
    for link in source.file.by_type("IfcRelDefinesByType"):
        for bar_type in entities(at(link, 5), "IfcReinforcingBarType"):
            if isinstance(size := named(bar_type, "NominalDiameter"), int | float) and math.isfinite(size):
                sizes |= dict.fromkeys(_numbers(at(link, 4)), size)
    return sizes


def descriptions(source: Source) -> dict[int, tuple[int, ...]]:
    """The relations that give each element its properties, type and material."""
    links: dict[int, tuple[int, ...]] = defaultdict(tuple)
    for link in (link for kind in _DESCRIBING for link in source.file.by_type(kind)):
        own = (link.id(),)
        for number in _numbers(at(link, 4)):
            links[number] += own
    return links


def left_out(source: Source, excluded: frozenset[str]) -> set[int]:
    """What is aggregated, however deep, under an excluded element or as a template under a type object."""
    parts: dict[int, list[Entity]] = defaultdict(list)
    wholes = []
    for link in source.file.by_type("IfcRelAggregates"):
        for whole in entities(at(link, 4), "IfcObjectDefinition"):
            parts[whole.id()].append(link)
            if whole.is_a("IfcTypeObject") or at(whole, 0) in excluded:
                wholes.append(whole.id())
    found: set[int] = set()
    while wholes:
        members = {number for link in parts[wholes.pop()] for number in _numbers(at(link, 5))} - found
        found |= members
        wholes += members
    return found


def _numbers(members: object) -> Iterator[int]:
    return (
        member.id() for member in (members if isinstance(members, tuple) else ()) if hasattr(member, "id")
    )
