"""The result of a contact analysis.

z points up from the cap's soffit. Angles run round the pile from the front, toward which the shear pushes it.
"""

from dataclasses import dataclass, field
from typing import Literal

from pydantic import TypeAdapter

from bim_pilehead.model.findings import Finding
from bim_pilehead.model.loads import Load

# An element's outline in the plane of the load: x, z and their displacements, in mm.
Outline = list[tuple[float, float, float, float]]


@dataclass(frozen=True, slots=True)
class Layer:
    inner_diameter_mm: float
    outer_diameter_mm: float
    modulus_mpa: float
    poisson: float


@dataclass(frozen=True, slots=True)
class Idealisation:
    """The bodies that were solved."""

    modes: int
    pile: list[Layer]
    pile_EI_kNm2: float
    embedment_mm: float
    cap: Layer
    cap_height_mm: float


@dataclass(frozen=True, slots=True)
class ContactNode:
    """The force is normal to the face, and includes its mirror image across the load's plane."""

    face: Literal["side", "top"]
    angle_deg: float
    r_mm: float
    z_mm: float
    force_kN: float
    pressure_mpa: float
    gap_mm: float


@dataclass(frozen=True, slots=True)
class Strain:
    """At one point of the cap. Tension is positive."""

    line: Literal["side", "top", "soffit", "outer"]
    angle_deg: float
    r_mm: float
    z_mm: float
    radial: float
    hoop: float
    vertical: float


@dataclass(frozen=True, slots=True)
class ContactResult:
    name: str
    load: Load
    rotation_rad: float  # of the spring between the cap and a beam that ends at the soffit
    bonded_rotation_rad: float
    two_mode_rotation_rad: float | None  # None where two modes cannot carry the load
    secant_kNm_rad: float | None  # M over the rotation; None without a moment
    Malpha_kNm: float  # of the pressure on the side, about the pile top
    Mbeta_kNm: float  # of the pressure on the top
    idealisation: Idealisation
    findings: list[Finding]
    nodes: list[ContactNode] = field(repr=False)
    strains: list[Strain] = field(repr=False)
    bonded_strains: list[Strain] = field(repr=False)
    elements: dict[Literal["pile", "cap"], list[Outline]] = field(repr=False)

    def to_json(self) -> str:
        """Everything but the elements, which only the picture needs."""
        return TypeAdapter(ContactResult).dump_json(self, exclude={"elements"}).decode() + "\n"
