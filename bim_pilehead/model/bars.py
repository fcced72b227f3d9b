"""Reinforcement as measured, in world coordinates and mm."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from bim_pilehead.model.element import Element


@dataclass(frozen=True, slots=True, eq=False)
class Bar:
    global_id: str
    file: str
    name: str
    diameter_mm: float
    path_mm: NDArray[np.float64]  # centre line, (n, 3)


@dataclass(frozen=True, slots=True, eq=False)
class AnchorBar:
    """A bar that ties a pile's head into its cap."""

    bar: Bar
    offset_mm: tuple[float, float]  # from the pile's axis at the pile top, along world x and y
    anchorage_mm: float  # straight length inside the cap above the pile top
    lap_mm: float  # length below the pile top
    grade: str  # the SteelGrade attribute, as written
    element: Element  # bars of one kind may share one description
