"""The moment that a section can carry under N: along a known line in either sense, or else the least.

Under one N the views' moments trace a closed contour round the origin. The capacity is the distance to that
contour, so the neutral axis turns as far as an uneven section needs. The contour is convex, and the chords
drawn between its points lie inside it, by 0.1% on a circle.
"""

from dataclasses import dataclass, replace

import numpy as np

from bim_pilehead.calc.section.arrays import Bools, Floats, Ints, blocks, first_least, join, put, take
from bim_pilehead.calc.section.section import Section
from bim_pilehead.calc.section.surface import State, Surface

# Where the table missed the direct solution by more than this, it may have picked the wrong chord too.
_TRUSTED = 0.004
# Above this share of the greatest compression the contour shrinks too fast for the table.
_TABLED_RANGE = 0.9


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
    return join([_capacity(surface, axial[part], line[part], thorough) for part in blocks(len(axial))])


def _capacity(surface: Surface, axial: Floats, line: Floats, thorough: bool) -> Capacity:
    # Without bars, an N that is zero but for rounding is in range, and yet carries no moment.
    unloaded = (np.abs(axial) <= 1e-8 * surface.most_compression) & (surface.section.bar_count == 0)
    in_range = (axial >= -surface.most_tension) & (axial <= surface.most_compression)
    axial = np.where(in_range, axial, 0.0)
    if surface.section.is_plain_circle:
        state = surface.under(np.zeros(len(axial), np.intp), axial)
        found = _blend(state, state, np.zeros(len(axial)), state.forces.along, state.forces.along > 0)
    else:
        found, trusted = _on_contour(surface, axial, line, thorough)
        trusted &= axial < _TABLED_RANGE * surface.most_compression
        again = np.flatnonzero(~trusted & in_range & ~unloaded)
        if len(again) and not thorough:
            direct, _ = _on_contour(surface, axial[again], line[again], thorough=True)
            put(found, again, direct)
    carries = in_range & found.in_range & ~unloaded
    moment, compression = (np.where(carries, force, 0.0) for force in (found.moment, found.compression))
    in_range = (in_range & found.in_range) | unloaded
    return Capacity(in_range, moment, compression, found.view, found.strain, found.curvature)


def _on_contour(surface: Surface, axial: Floats, line: Floats, thorough: bool) -> tuple[Capacity, Bools]:
    """The capacity, and whether the table that picked its chord can be trusted."""
    section, views, period = surface.section, surface.views_for(line), surface.period
    following = views - views % section.directions + (views + 1) % section.directions
    if thorough:
        solved = surface.under(np.repeat(views[:period], len(axial)), np.tile(axial, period))
        along, across = (moment.reshape(period, -1) for moment in (solved.forces.along, solved.forces.across))
    else:
        along, across = surface.estimate(axial)
    chords = [
        _in_plan(along[end % period], across[end % period], section.angles[end, None])
        for end in (views, following)
    ]
    reach, share = _reach(chords[0], chords[1], line)
    reach[np.abs(share - 0.5) > 0.5 + 1e-9] = np.inf
    view = first_least(reach)

    pair, cases = np.concatenate([view, following[view]]), np.tile(np.arange(len(axial)), 2)
    if thorough:
        both = replace(take(solved, pair % period * len(axial) + cases), view=pair)
    else:
        both = surface.under(pair, axial[cases])
    ends = take(both, slice(len(view))), take(both, slice(len(view), None))
    start, end = (_in_plan(at.forces.along, at.forces.across, section.angles[at.view]) for at in ends)
    moment, share = _reach(start, end, line)
    inside = along.min(axis=0) > 0
    if period == section.views:  # a contour that repeats is centred on the origin
        inside &= _encloses_origin(section, *chords)
    trusted = inside & (np.abs(moment - reach.min(axis=0)) <= _TRUSTED * moment) & (np.abs(share - 0.5) <= 1)
    return _blend(*ends, np.clip(share, 0, 1), moment, inside), trusted


def _blend(first: State, second: State, share: Floats, moment: Floats, inside: Bools) -> Capacity:
    compression = first.forces.compression + share * (second.forces.compression - first.forces.compression)
    nearer = share < 0.5 + 1e-3
    view = np.where(nearer, first.view, second.view)
    strain = np.where(nearer, first.strain, second.strain)
    curvature = np.where(nearer, first.curvature, second.curvature)
    return Capacity(inside, moment, compression, view, strain, curvature)


Points = tuple[Floats, Floats]


def _in_plan(along: Floats, across: Floats, angle: Floats) -> Points:
    cos, sin = np.cos(angle), np.sin(angle)
    return along * cos - across * sin, along * sin + across * cos


def _reach(start: Points, end: Points, line: Floats) -> tuple[Floats, Floats]:
    """Distance from the origin to each chord, along the line where there is one; and where on the chord."""
    unknown = np.isnan(line)
    if unknown.all():
        return _nearest(start, end)
    reach, share = _crossing(start, end, np.where(unknown, 0.0, line))
    if unknown.any():
        least, place = _nearest(start, end)
        return np.where(unknown, least, reach), np.where(unknown, place, share)
    return reach, share


def _nearest(start: Points, end: Points) -> tuple[Floats, Floats]:
    (x, y), dx, dy = start, end[0] - start[0], end[1] - start[1]
    share = np.clip(-(x * dx + y * dy) / np.maximum(dx * dx + dy * dy, 1e-30), 0, 1)
    return np.sqrt((x + share * dx) ** 2 + (y + share * dy) ** 2), share


def _crossing(start: Points, end: Points, line: Floats) -> tuple[Floats, Floats]:
    cos, sin = np.cos(line), np.sin(line)
    off_start, off_end = (y * cos - x * sin for x, y in (start, end))
    on_start, on_end = (x * cos + y * sin for x, y in (start, end))
    parallel = np.full_like(off_start, 2.0)
    share = np.divide(off_start, off_start - off_end, out=parallel, where=off_start != off_end)
    return np.abs(on_start + share * (on_end - on_start)), share


def _encloses_origin(section: Section, start: Points, end: Points) -> Bools:
    """Whether every layout's contour winds round the origin: N alone is then within the section's range."""
    above, ends_above, left_turn = start[1] > 0, end[1] > 0, start[0] * end[1] > start[1] * end[0]
    upward, downward = ~above & ends_above & left_turn, above & ~ends_above & ~left_turn
    by_layout = (len(section.layouts), section.directions, -1)
    winding = upward.reshape(by_layout).sum(axis=1) - downward.reshape(by_layout).sum(axis=1)
    encloses: Bools = (winding == 1).all(axis=0)
    return encloses
