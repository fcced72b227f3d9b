"""The cracked elastic section under a given N and M."""

from dataclasses import dataclass

import numpy as np

from bim_pilehead.calc.section.arrays import Floats, Ints, blocks, first_least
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
    arm = surface.arm
    scale = np.hypot(axial, moment / arm) / np.hypot(state.forces.axial, state.forces.along / arm)
    found = stresses(surface, view, scale * state.strain, scale * state.curvature)
    return found, scale * state.forces.compression


def least_compression(
    surface: Surface, axial: Floats, moment: Floats, line: Floats, thorough: bool = False
) -> Floats:
    """The concrete's compression along `line` in the worse sense, or in the worst view where that is NaN.

    The table picks the view, which is then solved. `thorough` solves every view instead.
    """
    least = np.maximum(axial, 0.0)
    for part in blocks(len(axial)) if surface.section.bar_count else ():
        each = (_in_every_view if thorough else _off_the_table)(surface, axial[part], moment[part])
        views = surface.views_for(line[part])
        each, angles = each[views % surface.period], surface.section.angles[views, None]
        off_line = np.sin(angles) * np.cos(line[part]) - np.cos(angles) * np.sin(line[part])
        each[np.abs(off_line) > 0.999 * np.sin(surface.section.step)] = np.inf
        least[part] = acting(surface, first_least(each), axial[part], moment[part])[1]
    return least


def _in_every_view(surface: Surface, axial: Floats, moment: Floats) -> Floats:
    view = np.repeat(np.arange(surface.period), len(axial))
    compression = acting(surface, view, np.tile(axial, surface.period), np.tile(moment, surface.period))[1]
    return compression.reshape(surface.period, -1)


def _off_the_table(surface: Surface, axial: Floats, moment: Floats) -> Floats:
    table, arm = surface.table, surface.arm
    per_load = table.compression / np.hypot(table.axial, table.along / arm)
    wanted = np.arctan2(axial, moment / arm)
    read = np.array([np.interp(wanted, *row) for row in zip(surface.turns, per_load, strict=True)])
    estimate: Floats = read * np.hypot(axial, moment / arm)
    return estimate
