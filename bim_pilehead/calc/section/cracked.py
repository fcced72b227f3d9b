"""The cracked elastic section under a given N and M."""

from dataclasses import dataclass

import numpy as np

from bim_pilehead.calc.section.arrays import Floats, Ints
from bim_pilehead.calc.section.outline import ANGLES, DIRECTIONS
from bim_pilehead.calc.section.surface import Surface


@dataclass(frozen=True)
class Stresses:
    concrete: Floats
    bar_tension: Floats
    neutral_axis: Floats  # depth of the compression zone, at most the section's own


def stresses(surface: Surface, view: Ints, strain: Floats, curvature: Floats) -> Stresses:
    section, law = surface.section, surface.law
    pressed, height = np.maximum(strain, 0.0), section.height[view]
    stretched = np.maximum(curvature * section.bar_depths[1][view] - strain, 0.0) * bool(section.bar_count)
    depth = np.divide(pressed, curvature, out=np.where(strain > 0, height, 0.0), where=curvature > 0)
    return Stresses(law.concrete(pressed), law.bar(stretched), np.minimum(depth, height))


def acting(surface: Surface, view: Ints, axial: Floats, moment: Floats) -> tuple[Stresses, Floats]:
    """Stresses and the concrete's compression in a section with bars: a limit state, scaled to the load."""
    state = surface.toward(view, axial, moment)
    arm = surface.section.height[view]
    scale = np.hypot(axial, moment / arm) / np.hypot(state.forces.axial, state.forces.along / arm)
    found = stresses(surface, view, scale * state.strain, scale * state.curvature)
    return found, scale * state.forces.compression


def least_compression(surface: Surface, axial: Floats, moment: Floats, line: Floats) -> Floats:
    """The concrete's compression along `line` in the worse sense, or in the worst view where that is NaN."""
    section, table = surface.section, surface.table
    if not section.bar_count:
        return np.maximum(axial, 0.0)
    height = section.height[:, None]
    per_load = table.compression / np.hypot(table.axial, table.along / height)
    wanted, size = np.arctan2(axial, moment / height), np.hypot(axial, moment / height)
    estimate = size * np.array([np.interp(*row) for row in zip(wanted, surface.turns, per_load, strict=True)])
    off_line = np.abs(np.sin(ANGLES[np.arange(section.views) % DIRECTIONS, None] - line))
    estimate[off_line > np.sin(ANGLES[1])] = np.inf
    view = (estimate <= estimate.min(axis=0) * (1 + 1e-6)).argmax(axis=0)
    return acting(surface, view, axial, moment)[1]
