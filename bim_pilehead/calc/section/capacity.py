"""The moment that a section can carry under N: along a known line in either sense, or else the least.

Under one N the views' moments trace a closed contour round the origin. The capacity is the distance to that
contour, so the neutral axis turns as far as an uneven section needs. The contour is convex, and the chords
drawn between its points lie inside it, by 0.1% on a circle.
"""

from dataclasses import dataclass, fields

import numpy as np

from bim_pilehead.calc.section.arrays import Bools, Floats, Ints, blocks, first_least, put
from bim_pilehead.calc.section.outline import ANGLES, DIRECTIONS
from bim_pilehead.calc.section.surface import State, Surface

_COS, _SIN = np.cos(ANGLES[1]), np.sin(ANGLES[1])

# Where the table missed the direct solution by more than this, it may have picked the wrong chord too.
_TRUSTED = 0.004


@dataclass(frozen=True)
class Capacity:
    """Where N alone is too much for the section, `in_range` is False and the forces are zero."""

    in_range: Bools
    moment: Floats
    compression: Floats  # of the concrete
    view: Ints  # the nearest one, to which the strains belong
    strain: Floats
    curvature: Floats


def capacity(surface: Surface, axial: Floats, line: Floats, thorough: bool = False) -> Capacity:
    """`line` is NaN where it is not known.

    The table picks the governing chord, whose ends are then solved. `thorough` solves every view instead.
    """
    parts = [_capacity(surface, axial[part], line[part], thorough) for part in blocks(len(axial))]
    return Capacity(*(np.concatenate([getattr(part, f.name) for part in parts]) for f in fields(Capacity)))


def _capacity(surface: Surface, axial: Floats, line: Floats, thorough: bool) -> Capacity:
    in_range = (axial >= -surface.most_tension) & (axial <= surface.most_compression)
    axial = np.where(in_range, axial, 0.0)
    if surface.section.is_plain_circle:
        state = surface.under(np.zeros(len(axial), np.intp), axial)
        found = _blend(state, state, np.zeros(len(axial)), state.forces.along, state.forces.along > 0)
    else:
        found, trusted = _on_contour(surface, axial, line, thorough)
        again = np.flatnonzero(~trusted & in_range)
        if len(again) and not thorough:
            direct, _ = _on_contour(surface, axial[again], line[again], thorough=True)
            put(found, again, direct)
    unloaded = (axial == 0) & (surface.section.bar_count == 0)  # in range, yet it carries no moment
    carries = in_range & found.in_range & ~unloaded
    moment, compression = (np.where(carries, force, 0.0) for force in (found.moment, found.compression))
    in_range &= found.in_range | unloaded
    return Capacity(in_range, moment, compression, found.view, found.strain, found.curvature)


def _on_contour(surface: Surface, axial: Floats, line: Floats, thorough: bool) -> tuple[Capacity, Bools]:
    views, cases = np.arange(surface.views), np.arange(len(axial))
    following = views - views % DIRECTIONS + (views + 1) % DIRECTIONS
    if thorough:
        forces = surface.under(np.repeat(views, len(axial)), np.tile(axial, len(views))).forces
        along, across = (moment.reshape(len(views), -1) for moment in (forces.along, forces.across))
    else:
        along, across = surface.estimate(axial)
    start, end = (along, across), _turned(along[following], across[following])
    distance = _nearest(start, end)[0]
    known = np.flatnonzero(~np.isnan(line))
    if len(known):
        picked = [(x[:, known], y[:, known]) for x, y in (start, end)]
        reach, share = _crossing(picked[0], picked[1], line[known] - ANGLES[views % DIRECTIONS, None])
        distance[:, known] = np.where(np.abs(share - 0.5) <= 0.5 + 1e-9, reach, np.inf)
    view = first_least(distance)

    first, second = surface.under(view, axial), surface.under(following[view], axial)
    chord = (first.forces.along, first.forces.across), _turned(second.forces.along, second.forces.across)
    moment, share = _nearest(*chord)
    if len(known):
        crossing = _crossing(*chord, np.nan_to_num(line) - ANGLES[view % DIRECTIONS])
        moment[known], share[known] = crossing[0][known], crossing[1][known]
    inside = (along.min(axis=0) > 0) & _encloses_origin(along, across, following)
    trusted = inside & (np.abs(moment - distance[view, cases]) <= _TRUSTED * moment)
    trusted &= np.abs(share - 0.5) <= 1
    return _blend(first, second, np.clip(share, 0, 1), moment, inside), trusted


def _blend(first: State, second: State, share: Floats, moment: Floats, inside: Bools) -> Capacity:
    compression = first.forces.compression + share * (second.forces.compression - first.forces.compression)
    nearer = share < 0.5 + 1e-3
    view = np.where(nearer, first.view, second.view)
    strain = np.where(nearer, first.strain, second.strain)
    curvature = np.where(nearer, first.curvature, second.curvature)
    return Capacity(inside, moment, compression, view, strain, curvature)


Points = tuple[Floats, Floats]


def _turned(along: Floats, across: Floats) -> Points:
    """A view's moments in the axes of the view before it."""
    return along * _COS - across * _SIN, along * _SIN + across * _COS


def _nearest(start: Points, end: Points) -> tuple[Floats, Floats]:
    """Distance from the origin to each chord, and how far along the chord that is."""
    (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
    share = np.clip(-(x * dx + y * dy) / np.maximum(dx * dx + dy * dy, 1e-30), 0, 1)
    return np.sqrt((x + share * dx) ** 2 + (y + share * dy) ** 2), share


def _crossing(start: Points, end: Points, line: Floats) -> tuple[Floats, Floats]:
    """Distance from the origin to where each chord meets the line, and how far along the chord that is."""
    cos, sin = np.cos(line), np.sin(line)
    off_start, off_end = (y * cos - x * sin for x, y in (start, end))
    on_start, on_end = (x * cos + y * sin for x, y in (start, end))
    share = np.divide(off_start, off_start - off_end, out=np.full_like(cos, 2.0), where=off_start != off_end)
    return np.abs(on_start + share * (on_end - on_start)), share


def _encloses_origin(along: Floats, across: Floats, following: Ints) -> Bools:
    """Whether every layout's contour winds round the origin: N alone is then within the section's range."""
    angles = ANGLES[np.arange(len(along)) % DIRECTIONS, None]
    cos, sin = np.cos(angles), np.sin(angles)
    x, y = along * cos - across * sin, along * sin + across * cos
    above = y > 0
    left_turn = x * y[following] > y * x[following]
    winding = (~above & above[following] & left_turn).astype(int) - (above & ~above[following] & ~left_turn)
    return (winding.reshape(len(along) // DIRECTIONS, DIRECTIONS, -1).sum(axis=1) == 1).all(axis=0)  # type: ignore[no-any-return]
