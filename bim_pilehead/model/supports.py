"""Springs as a frame model takes them, in N, mm and radians, and the frame's own nodes.

Six terms run x, y, z, then rotations about them.
"""

import math
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from bim_pilehead.model.findings import Finding
from bim_pilehead.model.results import XYZ, Curve

# cap: a cap with its piles, to the ground. pile: one pile with its joint, to the ground. joint: pile to cap.
Kind = Literal["cap", "pile", "joint"]
Up = Literal["z", "y"]
Matrix = NDArray[np.float64]


@dataclass(frozen=True, slots=True)
class Frame:
    """The frame model's axes within the IFC model's. With y up, the frame's z is the plan's −y."""

    up: Up = "z"
    origin_mm: XYZ = (0.0, 0.0, 0.0)
    turn_deg: float = 0.0  # of its x axis, anticlockwise in plan

    @property
    def axes(self) -> Matrix:
        """Its x, y and z as rows."""
        cos, sin = (round(f(math.radians(self.turn_deg)), 15) for f in (math.cos, math.sin))
        x, y, z = (cos, sin, 0.0), (-sin, cos, 0.0), (0.0, 0.0, 1.0)
        return np.array((x, y, z) if self.up == "z" else (x, z, (sin, -cos, 0.0)))

    def from_model(self, point: XYZ) -> XYZ:
        x, y, z = (self.axes @ np.subtract(point, self.origin_mm)).tolist()
        return x, y, z

    def to_model(self, point: XYZ) -> XYZ:
        x, y, z = (np.array(point) @ self.axes + self.origin_mm).tolist()
        return x, y, z


@dataclass(frozen=True, slots=True)
class Station:
    """Where a spring belongs, in the model's coordinates, and the names that a node table may call it."""

    id: str  # of the cap or pile
    name: str
    names: tuple[str, ...]
    at_mm: XYZ  # on the soffit
    top_mm: float  # of the cap
    piles: tuple[str, ...]
    axis: XYZ = (0.0, 0.0, 1.0)  # up the pile


@dataclass(frozen=True, slots=True)
class Node:
    id: str
    at_mm: XYZ | None = None  # in the model's coordinates; None where only its name places it


@dataclass(frozen=True, slots=True)
class PileSprings:
    """One pile as separate springs, which together give its coupled stiffness. None is unknown."""

    name: str
    head_mm: XYZ  # from the support's node, in the frame's axes
    axes: tuple[XYZ, XYZ]  # up the pile, and one square to it
    axial_N_mm: float | None
    sway_N_mm: float | None  # K1, which acts `pivot_mm` below the head
    pivot_mm: float | None  # K2/K1
    shaft_Nmm_rad: float | None  # K4 − K2²/K1, about the pivot
    joint_Nmm_rad: float | None
    curve: Curve | None


@dataclass(frozen=True, slots=True, eq=False)
class Support:
    station: Station
    elements: tuple[str, ...]  # GlobalIds of what it stands for
    nodes: tuple[Node, ...]  # one; for a joint, the cap's and then the pile's
    at_mm: XYZ  # the point of the model that the stiffness refers to
    axes: Matrix  # of the stiffness, as rows in the frame's axes: the frame's own, or for a joint the pile's
    matrix: Matrix  # 6 × 6, with zeros in what is fixed
    fixed: tuple[bool, ...]
    piles: tuple[PileSprings, ...]
    notes: tuple[Finding, ...]

    @property
    def diagonal(self) -> list[float | None]:
        """None where it is fixed."""
        return [
            None if fixed else k for fixed, k in zip(self.fixed, self.matrix.diagonal().tolist(), strict=True)
        ]

    @property
    def coupling(self) -> float:
        """The largest |Kij|/√(Kii·Kjj) off the diagonal: 0 where six separate springs are exact."""
        scale = np.sqrt(np.outer(self.matrix.diagonal(), self.matrix.diagonal()))
        ratios = np.divide(np.abs(self.matrix), scale, out=np.zeros((6, 6)), where=scale > 0)
        return float(np.triu(ratios, 1).max())


@dataclass(frozen=True, slots=True)
class Supports:
    """All that one exported file holds."""

    kind: Kind
    models: list[str]
    frame: Frame
    basis: str  # which rotational spring the joints have
    numbered: bool  # the nodes are this tool's own, and not the frame's
    supports: list[Support]
    findings: list[Finding] = field(default_factory=list)  # "incomplete" for each spring that was left out
