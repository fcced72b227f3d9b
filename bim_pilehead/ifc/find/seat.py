"""Measures a cap at one pile's own axis, on the safe side."""

from dataclasses import dataclass
from math import cos, hypot, pi, sin

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bim_pilehead.ifc.find import reasons
from bim_pilehead.ifc.geometry.mass import TOUCH_MM, Mass
from bim_pilehead.ifc.geometry.mesh import Span
from bim_pilehead.ifc.geometry.section import disc
from bim_pilehead.ifc.geometry.shaft import Shaft
from bim_pilehead.model.findings import Finding
from bim_pilehead.model.site import Seat

_CLEARANCE_MM = 10.0  # a pocket no wider than this round the pile is the pile's own imprint
_RECESS_MM = 300.0
_PROBES = 8
_STEPS = 16  # levels tried under a sloping top
_INSIDE_MM = 0.1
_REACH = 4.0  # in diameters and heights: farther concrete enters no check


@dataclass(frozen=True, slots=True)
class Stretch:
    """Levels of the cap on the plumb line through the centre of the pile's top."""

    soffit_mm: float
    underside_mm: float  # of the concrete over the pile: above the soffit where a pocket is cut out
    top_mm: float
    slope: tuple[float, float] = (0.0, 0.0)  # of the soffit
    is_recessed: bool = False  # in a pocket wider than the pile


def stretch_at(mass: Mass, shaft: Shaft) -> Stretch | None:
    x, y, head = shaft.top_mm
    if mass.block:
        return next((Stretch(low, low, high) for low, high in mass.spans(x, y)), None)
    mass = mass.around(x, y, shaft.section.diameter_mm + _RECESS_MM)
    span = _span_over(mass.spans(x, y), head)
    if span is None:
        return _in_a_hole(mass, shaft)
    underside, top = span
    lows, highs, radius = _ring(mass, shaft, span, _CLEARANCE_MM)
    if len(lows) < _PROBES:
        return Stretch(underside, underside, min([top, *highs]))
    # Opposite points of a plane average to its level at the axis. Otherwise, take the worst point.
    tops, soffits = _opposite_means(highs), _opposite_means(lows)
    if max(abs(level - top) for level in tops) > TOUCH_MM:
        top = min(top, *highs)
    slope = (0.0, 0.0)
    soffit = max(lows)
    if max(soffits) - min(soffits) <= TOUCH_MM and _is_plane(lows):
        soffit = max(soffits)
        slope = (lows[0] - lows[4]) / (2 * radius), (lows[2] - lows[6]) / (2 * radius)
    if soffit >= underside - _INSIDE_MM:
        farther = _ring(mass, shaft, span, _RECESS_MM)[0] if head <= underside + TOUCH_MM else []
        is_recessed = len(farther) == _PROBES and max(farther) < underside - TOUCH_MM
        return Stretch(soffit, underside, top, slope, is_recessed)
    return Stretch(soffit, underside, top, slope)


def _span_over(spans: list[Span], level: float) -> Span | None:
    """The first that reaches above the level, or else the last."""
    return next((span for span in spans if span[1] > level + TOUCH_MM), spans[-1] if spans else None)


def _ring(mass: Mass, shaft: Shaft, span: Span, beyond: float) -> tuple[list[float], list[float], float]:
    """Soffit and top at points round the pile, where there is concrete."""
    x, y, head = shaft.top_mm
    lean = hypot(*shaft.axis[:2]) / shaft.axis[2]
    radius = shaft.section.diameter_mm / 2 / shaft.axis[2] + beyond
    radius += lean * min(max(0.0, head - mass.envelope.soffit_mm), shaft.section.diameter_mm * 2)
    lows, highs = [], []
    for angle in (2 * pi * i / _PROBES for i in range(_PROBES)):
        spans = mass.spans(x + radius * cos(angle), y + radius * sin(angle))
        if found := next((s for s in spans if s[1] > span[0] and s[0] < span[1]), None):
            lows.append(found[0])
            highs.append(found[1])
    return lows, highs, radius


def _opposite_means(levels: list[float]) -> list[float]:
    half = _PROBES // 2
    return [(a + b) / 2 for a, b in zip(levels[:half], levels[half:], strict=True)]


def _is_plane(levels: list[float]) -> bool:
    """A step through the axis also has equal opposite means, but no slope that fits the diagonals."""
    along_x, diagonal, along_y, other = (levels[i] - levels[i + 4] for i in range(4))
    misfit = abs(diagonal - (along_x + along_y) * cos(pi / 4)) + abs(
        other - (along_y - along_x) * cos(pi / 4)
    )
    return misfit <= 2 * TOUCH_MM


def _in_a_hole(mass: Mass, shaft: Shaft) -> Stretch | None:
    """A cap with a hole right through where the pile is. No concrete stands over the pile."""
    lows, highs, _ = _ring(mass, shaft, (mass.envelope.soffit_mm, mass.envelope.top_mm), _CLEARANCE_MM)
    return Stretch(max(lows), min(highs), min(highs)) if len(lows) == _PROBES else None


def seat_in(cap_id: str, mass: Mass, shaft: Shaft, stretch: Stretch) -> tuple[Seat, list[Finding]]:
    x, y, head = shaft.top_mm
    height = stretch.top_mm - stretch.soffit_mm
    gap, embedment = stretch.underside_mm - head, head - stretch.soffit_mm
    embedment = embedment if gap <= TOUCH_MM and embedment > _INSIDE_MM else 0.0
    findings = []
    plan, least = mass.envelope.plan, None
    if head > stretch.top_mm - TOUCH_MM or stretch.underside_mm >= stretch.top_mm:
        findings.append(reasons.THROUGH())
    else:
        findings += [reasons.SHORT(gap_mm=gap)] if gap > TOUCH_MM else []
        findings += [reasons.RECESSED()] if stretch.is_recessed else []
        if not mass.block:
            near = mass.around(x, y, _REACH * (height + shaft.section.diameter_mm))
            plan, least, is_cut = _bearing_plan(near, shaft, stretch)
            findings += [reasons.UNEVEN()] if is_cut else []
    piece = piece_at(plan, x, y)
    if not findings or findings[-1].code == reasons.UNEVEN.code:
        findings += _misfits(piece, shaft, stretch, embedment)
    return Seat(cap_id, embedment, height, piece or piece_at(mass.envelope.plan, x, y), least), findings


def piece_at(area: BaseGeometry, x: float, y: float) -> shapely.Polygon:
    """The connected piece nearest to a point."""
    if isinstance(area, shapely.Polygon):
        return area
    pieces = [piece for piece in shapely.get_parts(area) if isinstance(piece, shapely.Polygon)]
    return min(pieces, key=lambda piece: piece.distance(shapely.Point(x, y)), default=shapely.Polygon())


def _misfits(plan: shapely.Polygon, shaft: Shaft, stretch: Stretch, embedment: float) -> list[Finding]:
    findings = []
    (nx, ny, nz), (sx, sy) = shaft.end, stretch.slope
    fall = hypot(nx / nz + sx, ny / nz + sy) * nz * shaft.section.diameter_mm / 2
    if fall > embedment + TOUCH_MM:
        findings.append(reasons.ASKEW(gap_mm=fall - embedment))
    if plan.is_empty:
        findings.append(reasons.NOTHING_OVER())
    return findings


def _bearing_plan(mass: Mass, shaft: Shaft, stretch: Stretch) -> tuple[BaseGeometry, float | None, bool]:
    """The plan that a 45° cone from the pile's top can count on.

    A cone that stops at some level may use the plan common to all sections up to there. The level that
    gives the largest centred area is taken. If it is below the top, the plan is trimmed to that cone, so
    that the full height cannot widen it. Also returns the least height within the punching perimeter,
    and whether the cap's shape has cost anything.
    """
    x, y, head = shaft.top_mm
    if hypot(*stretch.slope) > 1e-6:
        mass = mass.sheared(x, y, stretch.slope)
    start, top, radius = max(head, stretch.underside_mm), stretch.top_mm, shaft.section.diameter_mm / 2
    plan = base = mass.cut(min(start + TOUCH_MM, top))
    if start - stretch.soffit_mm > TOUCH_MM:
        middle = (start + stretch.soffit_mm) / 2
        shift = (start - middle) * hypot(*shaft.axis[:2]) / shaft.axis[2]
        imprint = disc(x, y, radius / shaft.axis[2] + shift + 2 * _CLEARANCE_MM)
        plan = base = _common(plan, mass.cut(middle).union(imprint))
    corners = [z for z in mass.levels.tolist() if start + 2 * TOUCH_MM < z < top - TOUCH_MM]
    corners = corners[:: len(corners) // (4 * _STEPS) + 1]
    best, punched = (0.0, top, plan), start
    low = start + TOUCH_MM
    for high in (*corners, top):
        under, over = mass.cut(low + _INSIDE_MM), mass.cut(high - _INSIDE_MM)
        plan = _common(plan, under)
        is_plumb = _common(under, over) is under
        for level in [high] if is_plumb else np.linspace(low, high, _STEPS + 1)[1:].tolist():
            plan = _common(plan, mass.cut(level - _INSIDE_MM))
            area = _centred_area(plan, x, y, radius + level - start)
            best = (area, level, plan) if area >= best[0] else best
            perimeter = disc(x, y, radius + (level - start) / 2)
            if plan is base or base.difference(plan).intersection(perimeter).area < 1e-4 * perimeter.area:
                punched = level
        low = high
    area, level, plan = best
    if level < top:
        plan = plan.intersection(disc(x, y, radius + level - start))
    is_cut = area < 0.995 * _centred_area(base, x, y, radius + top - start)
    return plan, (punched - stretch.soffit_mm if punched < top else None), is_cut


def _common(plan: BaseGeometry, other: BaseGeometry) -> BaseGeometry:
    """The intersection; `plan` itself where the other covers it but for rounding."""
    common = plan.intersection(other)
    return plan if plan.area - common.area <= 0.01 * plan.length else common


def _centred_area(plan: BaseGeometry, x: float, y: float, radius: float) -> float:
    within = plan.intersection(disc(x, y, radius))
    return float(within.intersection(shapely.transform(within, lambda points: (2 * x, 2 * y) - points)).area)
