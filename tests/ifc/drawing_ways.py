"""One joint in every way that exporters draw it.

A pipe of 1000 × 22 × 30,000 stands 100 into a cap of 2500 × 2500 × 1250 whose soffit is at level 0.
"""

import numpy as np

from tests.ifc import drawing_faces as faces
from tests.ifc.drawing import rectangle, ring

TOP, TOE, LENGTH = (0, 0, 100), (0, 0, -29_900), 30_000
PIPE = faces.pipe(1000, 22, -29_900, 100)
BLOCK = faces.prism(rectangle(2500, 2500), 0, 1250)


def _between(d, outer, inner):
    return d.extrusion(d.new("ArbitraryProfileDefWithVoids", "AREA", None, outer, [inner]), LENGTH, TOE)


def _circle(d, radius):
    return d.new("Circle", d.centre(), d.length(radius))


def _two_arcs(d, radius):
    segments = []
    for angles in ((0.0, 180.0), (180.0, 360.0)):
        trims = [[d.new("ParameterValue", angle)] for angle in angles]
        arc = d.new("TrimmedCurve", _circle(d, radius), *trims, True, "PARAMETER")
        segments.append(d.new("CompositeCurveSegment", "CONTINUOUS", True, arc))
    return d.new("CompositeCurve", segments, False)


def _indexed_arcs(d, radius):
    points = d.new("CartesianPointList2D", d.length(ring(2 * radius, 4)))
    return d.new(
        "IndexedPolyCurve", points, [d.new("ArcIndex", (1, 2, 3)), d.new("ArcIndex", (3, 4, 1))], False
    )


def _stretched(d):
    target = d.new(
        "CartesianTransformationOperator3DnonUniform", None, None, d.point(TOP), 2.0, None, 2.0, 30.0
    )
    return d.new("MappedItem", d.map(d.tube(500, 11, 1000)), target)


def _mirrored(d):
    x, y, z = (d.direction(axis) for axis in np.diag((1, -1, 1)))
    target = d.new("CartesianTransformationOperator3D", x, y, d.point((0, 700, 0)), None, z)
    return d.new("MappedItem", d.map(faces.brep(d, faces.moved(PIPE, (0, 700, 0)))), target)


def _revolved(d):
    wall = d.outline([(478, -29_900), (500, -29_900), (500, 100), (478, 100)])
    axis = d.new("Axis1Placement", d.point((0, 0, 0)), d.direction((0, 1, 0)))
    return d.new("RevolvedAreaSolid", wall, d.axes(z=(0, -1, 0), x=(1, 0, 0)), axis, 360.0)


def _primitives(d):
    outer, inner = (d.new("RightCircularCylinder", d.axes(TOE), *d.length((LENGTH, r))) for r in (500, 478))
    return d.new("CsgSolid", d.less(outer, inner))


def _advanced(d):
    """Two half cylinders outside and two inside, between two rings."""
    made, rims = [], {TOE: [], TOP: []}

    def face(surface, sense, *loops):
        edges = [[d.new("OrientedEdge", EdgeElement=e, Orientation=way) for e, way in loop] for loop in loops]
        bounds = [
            d.new("FaceBound" if i else "FaceOuterBound", d.new("EdgeLoop", e), True)
            for i, e in enumerate(edges)
        ]
        made.append(d.new("AdvancedFace", bounds, surface, sense))

    for radius in (500, 478):
        corners = {
            end: [d.new("VertexPoint", d.point((x, 0, end[2]))) for x in (radius, -radius)] for end in rims
        }
        arcs = {}
        for end, (a, b) in corners.items():
            curve = d.new("Circle", d.axes(end), d.length(radius))
            arcs[end] = [d.new("EdgeCurve", a, b, curve, True), d.new("EdgeCurve", b, a, curve, True)]
            rims[end].append(arcs[end])
        seams = [
            d.new("EdgeCurve", a, b, d.new("Polyline", [a.VertexGeometry, b.VertexGeometry]), True)
            for a, b in zip(corners[TOE], corners[TOP], strict=True)
        ]
        for i in (0, 1):
            loop = [(arcs[TOE][i], True), (seams[1 - i], True), (arcs[TOP][i], False), (seams[i], False)]
            loop = loop if radius == 500 else [(edge, not way) for edge, way in loop[::-1]]
            face(d.new("CylindricalSurface", d.axes(TOE), d.length(radius)), radius == 500, loop)
    for end, (outer, inner) in rims.items():
        up = end == TOP
        face(d.new("Plane", d.axes(end)), up, [(e, up) for e in outer], [(e, not up) for e in inner])
    return d.new("AdvancedBrep", d.new("ClosedShell", made))


PILES = {
    "hollow profile": lambda d: [d.tube(1000, 22, LENGTH, TOP)],
    "extruded downward": lambda d: [d.extrusion(d.circle(1000, 22), LENGTH, TOP, along=(0, 0, -1))],
    "upside down": lambda d: [d.extrusion(d.circle(1000, 22), LENGTH, TOP, z=(0, 0, -1))],
    "circle with a void": lambda d: [_between(d, _circle(d, 500), _circle(d, 478))],
    "trimmed arcs": lambda d: [_between(d, _two_arcs(d, 500), _two_arcs(d, 478))],
    "12-sided profile": lambda d: [d.extrusion(d.outline(ring(1000, 12), ring(956, 12)), LENGTH, TOE)],
    "mapped twice": lambda d: [
        d.mapped(d.map(d.mapped(d.map(d.tube(1000, 22, LENGTH)), (0, 0, 40))), (0, 0, 60))
    ],
    "mapped and stretched": lambda d: [_stretched(d)],
    "mirrored": lambda d: [_mirrored(d)],
    "bored by a boolean": lambda d: [
        d.less(d.tube(1000, None, LENGTH, TOP), d.tube(956, None, 31_000, (0, 0, 600)))
    ],
    "cut off by a plane": lambda d: [d.less(d.tube(1000, 22, 31_000, (0, 0, 1100)), d.above(TOP))],
    "cut off by a box": lambda d: [
        d.less(d.tube(1000, 22, 30_500, (0, 0, 600)), d.box(2500, 2500, 1150, TOP))
    ],
    "primitives": lambda d: [_primitives(d)],
    "swept disk": lambda d: [
        d.new("SweptDiskSolid", d.polyline([TOE, TOP], False), *d.length((500, 478)), 0.0, 1.0)
    ],
    "revolved": lambda d: [_revolved(d)],
    "brep": lambda d: [faces.brep(d, PIPE)],
    "12-sided brep": lambda d: [faces.brep(d, faces.pipe(1000, 22, -29_900, 100, 12))],
    "triangulated brep": lambda d: [faces.brep(d, list(faces.triangulated(PIPE)))],
    "surface model": lambda d: [faces.surface_model(d, PIPE)],
    "tubes without ends": lambda d: [faces.surface_model(d, PIPE[2:])],
    "an item for each face": lambda d: [faces.surface_model(d, [face]) for face in PIPE],
    "two segments": lambda d: [d.tube(1000, 14, 20_000, (0, 0, -9900)), d.tube(1000, 22, 10_000, TOP)],
}
PILES_SINCE_IFC4 = {
    "advanced brep": lambda d: [_advanced(d)],
    "indexed arcs": lambda d: [_between(d, _indexed_arcs(d, 500), _indexed_arcs(d, 478))],
    "triangle set": lambda d: [faces.triangle_set(d, PIPE)],
    "polygon set": lambda d: [faces.polygon_set(d, PIPE)],
}


def _bounded_cut(d):
    plane = d.new("Plane", d.axes((0, 0, 1250)))
    cutter = d.new("PolygonalBoundedHalfSpace", plane, False, d.axes(), d.polyline(rectangle(4000, 4000)))
    return d.less(d.box(2500, 2500, 2000), cutter)


def _common_part(d):
    return d.new("BooleanResult", "INTERSECTION", d.box(2500, 4000, 1250), d.box(4000, 2500, 1250))


CAPS = {
    "box": lambda d: [d.box(2500, 2500, 1250)],
    "outline": lambda d: [
        d.extrusion(d.outline(rectangle(2500, 2500)), 1250, (0, 0, 1250), along=(0, 0, -1))
    ],
    "extruded sideways": lambda d: [d.extrusion(d.rectangle(2500, 1250), 2500, (0, 1250, 625), z=(0, -1, 0))],
    "block": lambda d: [d.new("Block", d.axes((-1250, -1250, 0)), *d.length((2500, 2500, 1250)))],
    "two lifts": lambda d: [d.box(2500, 2500, 600), d.box(2500, 2500, 650, (0, 0, 600))],
    "two halves": lambda d: [d.box(1250, 2500, 1250, (x, 0, 0)) for x in (-625, 625)],
    "cut by a plane": lambda d: [d.less(d.box(2500, 2500, 2000), d.above((0, 0, 1250)))],
    "cut by a bounded plane": lambda d: [_bounded_cut(d)],
    "intersection": lambda d: [_common_part(d)],
    "pocket cut out": lambda d: [d.less(d.box(2500, 2500, 1250), d.tube(1000, None, 500, TOP))],
    "pipe's wall cut out": lambda d: [d.less(d.box(2500, 2500, 1250), d.tube(1000, 22, 500, TOP))],
    "brep": lambda d: [faces.brep(d, BLOCK)],
    "brep with a pocket": lambda d: [
        faces.brep(
            d, [[*BLOCK[0], faces.at_level(ring(1000), 0)], *BLOCK[1:], *faces.prism(ring(1000), 0, 100)[1:]]
        )
    ],
    "surface model": lambda d: [faces.surface_model(d, BLOCK)],
}
CAPS_SINCE_IFC4 = {
    "triangle set": lambda d: [faces.triangle_set(d, BLOCK)],
    "polygon set": lambda d: [faces.polygon_set(d, BLOCK)],
}


def draw_joint(d, pile="hollow profile", cap="box"):
    d.element("Footing", "F1", *(CAPS | CAPS_SINCE_IFC4)[cap](d))
    d.element("Pile", "P1", *(PILES | PILES_SINCE_IFC4)[pile](d))
    return d


def ways(schema):
    """Each as the arguments of `draw_joint`."""
    piles, caps = (PILES, CAPS) if schema == "IFC2X3" else (PILES | PILES_SINCE_IFC4, CAPS | CAPS_SINCE_IFC4)
    return [(pile, "box") for pile in piles] + [("hollow profile", cap) for cap in list(caps)[1:]]
