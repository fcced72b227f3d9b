"""Reads support reactions from an IFC structural analysis model, as loads on the foundation."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from bim_pilehead.ifc import unit_scales as units
from bim_pilehead.ifc.attributes import Entity, at, entities, is_a, named, text
from bim_pilehead.ifc.source import Source
from bim_pilehead.model.errors import PileHeadError
from bim_pilehead.model.loads import Reaction

Array = NDArray[np.float64]

_MAX_PLACEMENTS = 100
_INSTEAD = "Correct the analysis model, or give the loads as a table."


class _Unreadable(Exception):
    """Says what is wrong with one reaction."""


def read_reactions(sources: Iterable[Source]) -> list[Reaction]:
    """Every point reaction that is a force. One that cannot be read raises: a lost load could pass a pile."""
    found = []
    for source in sources:
        for link in source.file.by_type("IfcRelConnectsStructuralActivity"):
            if at(link, 5) is None:
                cause = "the load or reaction that this relation connects is missing"
                raise PileHeadError(cause, _INSTEAD, source.path or source.name, f"#{link.id()}")
        forces = [
            one
            for one in source.file.by_type("IfcStructuralPointReaction")
            if not is_a(at(one, 7), "IfcStructuralLoadSingleDisplacement")
        ]
        assigned = units.assigned_units(source.file) if forces else {}
        for entity in sorted(forces, key=lambda one: one.id()):
            try:
                found.append(_reaction(entity, source, assigned))
            except _Unreadable as error:
                cause = f"the reaction {error}"
                raise PileHeadError(cause, _INSTEAD, source.path or source.name, f"#{entity.id()}") from None
    return found


def _reaction(entity: Entity, source: Source, assigned: dict[str, list[Entity]]) -> Reaction:
    links = entities(entity.AssignedToStructuralItem, "IfcRelConnectsStructuralActivity")
    node = at(links[0], 4) if links else None
    if not is_a(node, "IfcProduct"):
        node = None
    force_kN, moment_kNm = _components(at(entity, 7), assigned)
    if harm := source.damaged.get(text(at(entity, 0))):
        raise _Unreadable(f"is damaged: {harm.data['what']}")
    # A reaction is what the support does to the structure; the foundation takes the opposite.
    turn = _axes(entity, node)
    Fx, Fy, Fz = (0.0 - turn @ force_kN).tolist()
    Mx, My, Mz = (0.0 - turn @ moment_kNm).tolist()
    point = _position(entity)
    if point is None and is_a(node, "IfcStructuralPointConnection"):
        point = _position(node)
    at_mm = None
    if point is not None:
        x, y, z = (point * source.mm_per_unit).tolist()
        at_mm = (x, y, z)
    return Reaction(
        case=_case(entity),
        name=(text(at(node, 2)) if node else "") or text(at(entity, 2)),
        element_ids=_elements(node),
        at_mm=at_mm,
        N_kN=0.0 - Fz,
        Qxy_kN=(Fx, Fy),
        Mxy_kNm=(Mx, My),
        Mz_kNm=Mz,
        source=f"{source.name}, #{entity.id()}",
    )


def _components(load: Entity, assigned: dict[str, list[Entity]]) -> tuple[Array, Array]:
    if not is_a(load, "IfcStructuralLoadSingleForce"):
        raise _Unreadable("holds no single force")
    values = _vector(tuple(0.0 if (value := at(load, index)) is None else value for index in range(1, 7)), 6)
    force, moment = values[:3], values[3:]
    return (
        force * _kilo(assigned, "FORCEUNIT", units.FORCE) if force.any() else force,
        moment * _kilo(assigned, "TORQUEUNIT", units.MOMENT) if moment.any() else moment,
    )


def _kilo(assigned: dict[str, list[Entity]], kind: str, dimension: units.Dimension) -> float:
    """Reading kN as N would pass every pile, so a unit that is not stated is not taken to be SI."""
    size = units.agreed_scale(assigned.get(kind, []), dimension)
    if size is None and kind == "TORQUEUNIT" and kind not in assigned:
        # In newtons and metres, the SI default and force times length are the same unit.
        force = units.agreed_scale(assigned.get("FORCEUNIT", []), units.FORCE)
        size = 1.0 if force == units.agreed_scale(assigned.get("LENGTHUNIT", []), units.LENGTH) == 1 else None
    if size is None:
        raise _Unreadable(f"has no unit: the project states no usable {kind}")
    return size / 1000


def _case(entity: Entity) -> str:
    """The load case or combination that the reaction's result group answers; else that group's name."""
    links = entities(entity.HasAssignments, "IfcRelAssignsToGroup")
    groups = [group for link in links for group in entities(at(link, 6), "IfcGroup")]
    results = entities(tuple(groups), "IfcStructuralResultGroup")
    cases = [case for group in results for case in entities(at(group, 6), "IfcStructuralLoadGroup")]
    candidates = [*cases, *results, *entities(tuple(groups), "IfcStructuralLoadGroup")]
    names = [*(text(at(group, 2)) for group in candidates), text(at(at(entity, 7), 0))]
    return next(filter(None, names), f"#{candidates[0].id()}" if candidates else "reactions")


def _elements(node: Entity | None) -> tuple[str, ...]:
    """The physical elements tied to the node, or failing that to the members that meet at it."""
    if node is None:
        return ()
    if node.is_a("IfcElement"):
        return (text(at(node, 0)),)
    found = _tied_to(node)
    if not found and node.is_a("IfcStructuralConnection"):
        members = tuple(at(link, 4) for link in node.ConnectsStructuralMembers)
        found = [one for member in entities(members, "IfcStructuralMember") for one in _tied_to(member)]
    return tuple(dict.fromkeys(text(at(element, 0)) for element in found))


def _tied_to(item: Entity) -> list[Entity]:
    found = [at(link, 6) for link in entities(item.HasAssignments, "IfcRelAssignsToProduct")]
    for link in item.ReferencedBy:
        found += entities(at(link, 4), "IfcElement")
    if item.is_a("IfcStructuralMember") and item.is_a(True).startswith("IFC2X3"):
        found += [at(link, 4) for link in item.ReferencesElement]
    return entities(tuple(found), "IfcElement")


def _axes(entity: Entity, node: Entity | None) -> Array:
    """From the reaction's axes to the world's.

    "Global" means the analysis model's axes, which are the placement that its items share. "Local" means
    the node's ConditionCoordinateSystem within that placement.
    """
    placed = next((one for one in (entity, node) if one is not None and at(one, 5) is not None), None)
    shared = _placement(at(placed, 5))[:3, :3] if placed else np.eye(3)
    local = named(node, "ConditionCoordinateSystem") if node else None
    if at(entity, 8) == "LOCAL_COORDS" and local is not None:
        return _placement(at(node, 5))[:3, :3] @ _frame(local)[:3, :3]
    return shared


def _position(product: Entity) -> Array | None:
    shape = at(product, 6)
    views = entities(at(shape, 2), "IfcRepresentation") if is_a(shape, "IfcProductRepresentation") else []
    vertices = [vertex for view in views for vertex in entities(at(view, 3), "IfcVertexPoint")]
    if vertices and is_a(point := at(vertices[0], 0), "IfcCartesianPoint"):
        matrix = _placement(at(product, 5))
        return matrix[:3, :3] @ _vector(at(point, 0), 3) + matrix[:3, 3]
    # With no vertex, a node's own placement is its position; a reaction's is only the shared one.
    if product.is_a("IfcStructuralPointConnection") and at(product, 5) is not None:
        return _placement(at(product, 5))[:3, 3]
    return None


def _placement(placement: Entity) -> Array:
    matrix = np.eye(4)
    for _ in range(_MAX_PLACEMENTS):
        if placement is None:
            return matrix
        if not is_a(placement, "IfcLocalPlacement"):
            raise _Unreadable("has a placement that is not an IfcLocalPlacement")
        matrix = _frame(at(placement, 1)) @ matrix
        placement = at(placement, 0)
    raise _Unreadable(f"has placements that form a cycle or nest more than {_MAX_PLACEMENTS} deep")


def _frame(axes: Entity) -> Array:
    if not is_a(axes, "IfcPlacement") or not is_a(at(axes, 0), "IfcCartesianPoint"):
        raise _Unreadable("has a placement with no origin")
    z = _direction(named(axes, "Axis"), (0.0, 0.0, 1.0))
    x = _direction(named(axes, "RefDirection"), (1.0, 0.0, 0.0) if abs(z[0]) < 1 else (0.0, 1.0, 0.0))
    x = _unit(x - (x @ z) * z)
    matrix = np.eye(4)
    matrix[:3] = np.column_stack([x, np.cross(z, x), z, _vector(at(at(axes, 0), 0), 3)])
    return matrix


def _direction(direction: Entity, default: tuple[float, ...]) -> Array:
    return _unit(_vector(at(direction, 0) if is_a(direction, "IfcDirection") else default, 3))


def _unit(vector: Array) -> Array:
    length = float(np.linalg.norm(vector))
    if length < 1e-9:
        raise _Unreadable("has a placement whose axes have no direction")
    return vector / length


def _vector(values: object, size: int) -> Array:
    if not isinstance(values, tuple) or not all(isinstance(x, int | float) and abs(x) < 1e30 for x in values):
        raise _Unreadable("has a value or a coordinate that is not a number")
    return np.array([*values, *[0.0] * size][:size], dtype=float)
