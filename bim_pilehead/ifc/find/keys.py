"""Shear-key rings on the inner or outer face of a pipe's head."""

from bim_pilehead.ifc.find.members import Box, Part, grown
from bim_pilehead.ifc.geometry.fitting import KEYED_DIAMETERS, RING_HEIGHT_MM, RING_PROJECTION_MM
from bim_pilehead.ifc.geometry.mass import TOUCH_MM
from bim_pilehead.ifc.geometry.shaft import Shaft
from bim_pilehead.model.site import KeyRing

_WELDED_MM = 3.0  # the widest gap between a ring and the wall


def keyed_zone(pipe: Shaft) -> Box:
    diameter = pipe.section.diameter_mm
    ends = pipe.top_mm, pipe.at(KEYED_DIAMETERS * diameter)
    return grown((*map(min, *ends), *map(max, *ends)), diameter / 2, 0.0, 0.0)


def key_rings(pipe: Shaft, parts: list[Part], embedment_mm: float | None) -> tuple[KeyRing, ...]:
    """From the top down. A ring drawn twice counts once, and an outer ring below the soffit not at all."""
    rings = [*pipe.ribs, *filter(None, (_ring(pipe, part) for part in parts))]
    kept: list[KeyRing] = []
    for ring in sorted(rings, key=lambda ring: (round(ring.depth_mm), ring.side, ring.thickness_mm)):
        is_exposed = ring.side == "outer" and embedment_mm is not None and ring.depth_mm > embedment_mm
        is_copy = any(k.side == ring.side and ring.depth_mm - k.depth_mm < ring.thickness_mm for k in kept)
        if not (is_exposed or is_copy):
            kept.append(ring)
    return tuple(kept)


def _ring(pipe: Shaft, part: Part) -> KeyRing | None:
    outside, bore = pipe.section.diameter_mm, pipe.section.bore_mm
    if part.span_mm > 2 * outside or part.box[5] - part.box[2] > outside or (ring := part.shaft) is None:
        return None
    depths = pipe.depths_of(ring)
    if depths is None or ring.section.wall_mm is None or ring.length_mm > RING_HEIGHT_MM:
        return None
    depth = sum(depths) / 2
    if depths[0] < -TOUCH_MM or depth > KEYED_DIAMETERS * outside:
        return None
    inward, outward = (bore - ring.section.bore_mm) / 2, (ring.section.diameter_mm - outside) / 2
    inner_gap, outer_gap = (bore - ring.section.diameter_mm) / 2, (ring.section.bore_mm - outside) / 2
    if 1 < inward <= RING_PROJECTION_MM and inner_gap <= _WELDED_MM and outward < -0.5:
        return KeyRing("inner", min(inward, ring.section.wall_mm), depth)
    if 1 < outward <= RING_PROJECTION_MM and outer_gap <= _WELDED_MM and inward < -0.5:
        return KeyRing("outer", min(outward, ring.section.wall_mm), depth)
    return None
