"""The supporting entities that the writers add, described once as data: units, owner and GlobalIds."""

import base64
import hashlib
import math
import re
import string
from collections.abc import Container
from typing import Any, NamedTuple

import ifcopenshell

from bim_pilehead.ifc.attributes import Entity, at, entities
from bim_pilehead.ifc.psets.fields import MARK


class Node(NamedTuple):
    """An entity to be made. Its values may be further nodes, which are made once however often used."""

    ifc_class: str
    values: tuple[Any, ...]


class Typed(NamedTuple):
    ifc_type: str
    value: Any


class Enum(NamedTuple):
    name: str


DERIVED = Enum("*")

_LETTERS = string.ascii_uppercase + string.ascii_lowercase
_TO_IFC_DIGITS = bytes.maketrans(
    (_LETTERS + string.digits + "+/").encode(), (string.digits + _LETTERS + "_$").encode()
)


def units_by_measure(label: str) -> dict[str, Node]:
    """The unit that each kind of value carries, so that it is right in a model of any units."""
    # IFC4X3 gave derived units a name, which its release candidates did not yet have.
    name = [None] if re.fullmatch(r"IFC4X3(?!_RC)\w*", label.strip(), re.I) else []

    def si(kind: str, prefix: str | None, name: str) -> Node:
        return Node("IfcSIUnit", (DERIVED, Enum(kind), prefix and Enum(prefix), Enum(name)))

    def derived(kind: str, *powers: tuple[Node, int]) -> Node:
        elements = tuple(Node("IfcDerivedUnitElement", power) for power in powers)
        return Node("IfcDerivedUnit", (elements, Enum(kind), None, *name))

    m, mm = si("LENGTHUNIT", None, "METRE"), si("LENGTHUNIT", "MILLI", "METRE")
    kN, rad = si("FORCEUNIT", "KILO", "NEWTON"), si("PLANEANGLEUNIT", None, "RADIAN")
    per_degree = Node("IfcMeasureWithUnit", (Typed("IfcPlaneAngleMeasure", math.pi / 180), rad))
    degree = (Node("IfcDimensionalExponents", (0,) * 7), Enum("PLANEANGLEUNIT"), "degree", per_degree)
    return {
        "IfcLengthMeasure": mm,
        "IfcAreaMeasure": si("AREAUNIT", "MILLI", "SQUARE_METRE"),
        "IfcMomentOfInertiaMeasure": derived("MOMENTOFINERTIAUNIT", (mm, 4)),
        "IfcPressureMeasure": si("PRESSUREUNIT", "MEGA", "PASCAL"),
        "IfcPlaneAngleMeasure": Node("IfcConversionBasedUnit", degree),
        "IfcForceMeasure": kN,
        "IfcTorqueMeasure": derived("TORQUEUNIT", (kN, 1), (m, 1)),
        "IfcLinearStiffnessMeasure": derived("LINEARSTIFFNESSUNIT", (kN, 1), (m, -1)),
        "IfcRotationalStiffnessMeasure": derived("ROTATIONALSTIFFNESSUNIT", (kN, 1), (m, 1), (rad, -1)),
        "IfcModulusOfSubgradeReactionMeasure": derived("MODULUSOFSUBGRADEREACTIONUNIT", (kN, 1), (m, -3)),
    }


def owner_history(file: ifcopenshell.file) -> Entity | Node | None:
    """IFC2X3 demands one: the project's, else any, else a new one. Later schemas need none."""
    if file.schema != "IFC2X3":
        return None
    stated = tuple(at(project, 1) for project in file.by_type("IfcProject"))
    if existing := entities(stated, "IfcOwnerHistory") or file.by_type("IfcOwnerHistory"):
        return existing[0]
    person = Node("IfcPerson", (None, MARK, *[None] * 6))
    organization = Node("IfcOrganization", (None, MARK, None, None, None))
    user = Node("IfcPersonAndOrganization", (person, organization, None))
    application = Node("IfcApplication", (organization, "1", MARK, MARK))
    # No date, so that the same inputs give the same file.
    return Node("IfcOwnerHistory", (user, application, None, Enum("NOCHANGE"), None, None, None, 0))


class GlobalIds:
    """GlobalIds that follow from an element's own, and so stay the same from run to run."""

    def __init__(self, taken: Container[str] = ()) -> None:
        self._taken = taken
        self._given: set[str] = set()

    def new(self, element: str, purpose: str) -> str:
        made = _hashed(f"{MARK} {element} {purpose}")
        while made in self._given or made in self._taken:
            made = _hashed(made)
        self._given.add(made)
        return made


def _hashed(key: str) -> str:
    digest = hashlib.blake2b(key.encode(errors="replace"), digest_size=16).digest()
    return base64.b64encode(b"\0\0" + digest)[2:].translate(_TO_IFC_DIGITS).decode()
