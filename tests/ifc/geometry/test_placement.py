import math

import ifcopenshell.util.placement
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from bim_pilehead.ifc.geometry import guards
from bim_pilehead.ifc.geometry.placement import Placements
from bim_pilehead.model.errors import PileHeadError
from tests.ifc.drawing import SCHEMAS, Drawing

POINTS = st.tuples(*[st.floats(-1e5, 1e5)] * 3)
UPWARD = st.tuples(st.floats(-1, 1), st.floats(-1, 1), st.floats(0.5, 1))


@given(st.lists(st.tuples(POINTS, UPWARD, st.floats(0, 6)), min_size=1, max_size=4))
def test_local_placements_agree_with_ifcopenshell(steps):
    d, placement = Drawing(), None
    for at, z, turn in steps:
        x = np.cross(z, (math.cos(turn), math.sin(turn), 0))
        placement = d.new("LocalPlacement", placement, d.axes(at, z, x))
    expected = ifcopenshell.util.placement.get_local_placement(placement)
    assert Placements("model.ifc", 1.0).placement(placement) == approx(expected, abs=1e-6)


def on_grid(d, first, second, offsets):
    u, v = (d.new("GridAxis", None, curve, True) for curve in (first, second))
    d.rooted(
        "Grid", ObjectPlacement=d.new("LocalPlacement", None, d.axes((0, 50_000, 0))), UAxes=[u], VAxes=[v]
    )
    crossing = d.new("VirtualGridIntersection", [u, v], d.length(offsets))
    d.element(
        "Pile",
        "P1",
        d.tube(600, None, 9000),
        ObjectPlacement=d.new("GridPlacement", PlacementLocation=crossing),
    )
    return d.read().piles[0].top_mm


@pytest.mark.parametrize("schema", SCHEMAS)
def test_grid_offsets_are_to_the_left_of_each_axis(schema):
    d = Drawing(schema, "m")
    east, north = d.polyline([(0, 4000), (9000, 4000)], False), d.polyline([(6000, 0), (6000, 9000)], False)
    assert on_grid(d, east, north, (100, 200, -300)) == approx((5800, 54_100, -300))


def test_a_radial_grid():
    d = Drawing()
    spoke = d.polyline([(0, 0), (6000, 8000)], False)
    assert on_grid(d, d.new("Circle", d.centre(), 10_000.0), spoke, (0, 0)) == approx((6000, 58_000, 0))


@pytest.mark.parametrize("unit", ["mm", "m", "ft"])
def test_a_linear_placement(unit):
    d = Drawing("IFC4X3_ADD2", unit)
    line = d.new("Line", d.point((0, 0)), d.new("Vector", d.direction((1, 0)), 1.0))
    start = d.new("Axis2Placement2D", d.point((0, 0)), d.direction((0, 1)))
    run = [d.new("LengthMeasure", d.length(mm)) for mm in (0, 100_000)]
    road = d.new("CompositeCurve", [d.new("CurveSegment", "DISCONTINUOUS", start, *run, line)], False)
    along = d.new("LengthMeasure", d.length(40_000))
    station = d.new("PointByDistanceExpression", along, d.length(3000), d.length(-500), None, road)
    placement = d.new("LinearPlacement", None, d.new("Axis2PlacementLinear", station))
    d.element("Pile", "P1", d.tube(600, None, 9000), ObjectPlacement=placement)
    assert d.read().piles[0].top_mm == approx((-3000, 40_000, -500), abs=0.01)


def placement_cycle(d):
    d.frame.PlacementRelTo = d.pile().ObjectPlacement


def deep_placements(d):
    for _ in range(guards.MAX_PLACEMENT_DEPTH):
        d.frame = d.new("LocalPlacement", d.frame, d.frame.RelativePlacement)
    d.pile()


def map_cycle(d):
    source = d.map(d.tube(600, None, 9000))
    source.MappedRepresentation.Items = [d.mapped(source)]
    d.element("Beam", "B", d.mapped(source))


def nested_maps(d, depth, copies):
    items = [d.tube(600, None, 9000)]
    for _ in range(depth):
        source = d.map(*items)
        items = [d.mapped(source) for _ in range(copies)]
    d.element("Pile", "P1", *items)


def boolean_cycle(d, operator, operand):
    result = d.new("BooleanResult", operator, d.box(900, 900, 9000), d.box(100, 100, 100))
    result[operand] = result
    d.element("Pile", "P1", result)


def doubled_booleans(d, operator):
    solid = d.box(900, 900, 9000)
    for _ in range(60):
        solid = d.new("BooleanResult", operator, solid, solid)
    d.element("Pile", "P1", solid)


def curve_cycle(d):
    segment = d.new("CompositeCurveSegment", "CONTINUOUS", True)
    segment.ParentCurve = d.new("CompositeCurve", [segment], False)
    d.element(
        "Pile", "P1", d.extrusion(d.new("ArbitraryClosedProfileDef", "AREA", None, segment.ParentCurve), 9000)
    )


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (placement_cycle, "cycle"),
        (deep_placements, "nested"),
        (map_cycle, "cycle"),
        (lambda d: nested_maps(d, guards.MAX_MAPPING_DEPTH + 1, 1), "nested"),
        (lambda d: nested_maps(d, 20, 10), "expand"),
        (lambda d: boolean_cycle(d, "DIFFERENCE", 1), "cycle"),
        (lambda d: boolean_cycle(d, "DIFFERENCE", 2), "cycle"),
        (lambda d: boolean_cycle(d, "UNION", 1), "cycle"),
        (lambda d: boolean_cycle(d, "INTERSECTION", 2), "cycle"),
        (lambda d: doubled_booleans(d, "UNION"), "expand"),
        (lambda d: doubled_booleans(d, "DIFFERENCE"), "expand"),
        (lambda d: doubled_booleans(d, "INTERSECTION"), "expand"),
        (curve_cycle, "cycle"),
    ],
)
def test_cycles_and_deep_nesting_are_refused(damage, cause):
    d = Drawing()
    damage(d)
    with pytest.raises(PileHeadError, match=rf"^model\.ifc, #\d+ Ifc\w+: .*{cause}"):
        d.read()


def test_nesting_up_to_the_limit_is_read():
    d = Drawing()
    nested_maps(d, guards.MAX_MAPPING_DEPTH, 1)
    assert d.read().piles[0].length_mm == approx(9000)
