"""Which bars anchor the pile. It is 1000 × 22, its top is at the origin, and the cap ends 1400 above."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from bim_pilehead.ifc.bars import attach_bars
from ifc_samples.shapes import ORIGIN, ring
from tests.ifc.bars.drawing import Drawing, codes, head

R = 514.5


def with_paths(*paths, site=None, diameter=29):
    drawing = Drawing()
    for path in paths:
        drawing.bar("Bar", ORIGIN, path, diameter, "SD345")
    return drawing.attached(site)


def upright(x, low, high, y=0):
    return [(x, y, low), (x, y, high)]


OTHER_BARS = {
    "hoop": [(x, y, 200) for x, y in ring(24, 1080)],
    "spiral": [(x, y, -100 + 5 * i) for i, (x, y) in enumerate(ring(24, 1029) * 4)],
    "mat": [(-1100, 0, 400), (-1100, 0, 70), (1100, 0, 70), (1100, 0, 400)],
    "mat turned up at the pile": [(1200, 0, -50), (R, 0, -50), (R, 0, 400)],
    "beam bar": [(-4000, 0, 200), (4000, 0, 200)],
    "beam bar hooked down beside the pile": [(-4000, 0, 1300), (R, 0, 1300), (R, 0, -50)],
    "cage bar": [(R, 0, -50), (R, 0, 1300), (1200, 0, 1300), (1200, 0, -50)],
    "stirrup": [(R, 0, -50), (R, 0, 1300), (R, 100, 1300), (R, 100, -50), (R, 0, -50)],
    "column bar": upright(300, 300, 3000),
    "column bar with a foot": [(200, 0, 30), (490, 0, 30), (490, 0, 3000)],
    "column bar that dips into the pile": upright(300, -300, 3000),
    "column bar beside the pile": upright(R, -50, 3000),
    "pile bar that ends at the top": upright(400, -3000, 0),
    "bar far from the pile": upright(1100, -50, 1300),
    "diagonal bar": [(R - 100, 0, -100), (R + 600, 0, 600)],
}


@pytest.mark.parametrize("wall", [22.0, None])
@pytest.mark.parametrize("kind", OTHER_BARS)
def test_other_bars_belong_to_the_cap(kind, wall):
    site = with_paths(OTHER_BARS[kind], site=head(wall, column=True))
    assert site.piles[0].anchors == ()
    assert len(site.caps[0].bars) == 1
    assert codes(site.piles[0].findings) == []


@pytest.mark.parametrize(
    ("path", "wall", "anchorage", "lap", "findings"),
    [
        (upright(R, -100, 1000), 22.0, 1000, 100, []),
        (upright(463.5, -200, 1000), 22.0, 1000, 200, []),  # welded inside
        (upright(300, -1200, 1000), 22.0, 1000, 1200, []),  # in the fill
        (upright(400, -20_000, 1000), None, 1000, 20_000, []),  # a cast-in-place pile's own
        (upright(300, -1200, 3000), None, 1400, 1200, []),  # on into the column
        (upright(R, -100, 1600), 22.0, 1400, 100, []),  # out of the cap
        (upright(440, 0, 1000), 130.0, 1000, 0, ["bar_short_lap"]),  # a stud on the end plate
        (upright(300, -400, 1000), 22.0, 1000, 400, ["bar_short_lap"]),
        ([(R, 0, -100), (R, 0, 50), (R + 150, 0, 1000)], 22.0, 1000, 100, []),  # splayed
    ],
)
def test_anchor_bars_are_measured(path, wall, anchorage, lap, findings):
    site = with_paths(path, site=head(wall))
    (anchor,) = site.piles[0].anchors
    assert (*anchor.offset_mm, anchor.anchorage_mm, anchor.lap_mm) == pytest.approx(
        (path[0][0], 0, anchorage, lap)
    )
    assert anchor.grade == "SD345"
    assert codes(site.piles[0].findings) == findings
    assert site.caps[0].bars == ()


@pytest.mark.parametrize(
    ("path", "site"),
    [
        (upright(R, 40, 1000), head()),
        (upright(600, -100, 1000), head()),
        (upright(300, -100, 1000), head()),
        (upright(300, -100, 1000), head(wall=None)),
        (upright(R, -100, 1000), head(plan=shapely.box(-1250, -1250, 505, 1250))),
    ],
    ids=["stops short", "clear of the wall", "hangs in the hollow", "dips into a solid", "outside the cap"],
)
def test_a_bar_that_nothing_holds_is_reported_and_not_counted(path, site):
    (pile,) = with_paths(path, site=site).piles
    assert pile.anchors == ()
    assert codes(pile.findings) == ["bars_not_anchored"]


def test_a_hairpin_is_two_bars():
    (pile,) = with_paths([(R, 0, -100), (R, 0, 900), (-R, 0, 900), (-R, 0, -100)]).piles
    assert [(anchor.offset_mm[0], anchor.anchorage_mm) for anchor in pile.anchors] == [(R, 900), (-R, 900)]


def test_bundled_bars_are_two_and_copies_are_one():
    site = with_paths(upright(R, -100, 1000), upright(R, -100, 800, y=2), upright(R, -100, 1000, y=31))
    assert [anchor.anchorage_mm for anchor in site.piles[0].anchors] == [800, 1000]
    assert site.caps[0].bars == ()


def test_bars_may_be_in_other_files_and_in_two_of_them():
    sources = []
    for unit, count in (("mm", 16), ("m", 8)):
        drawing = Drawing(unit=unit)
        drawing.bar(
            "Bar", ORIGIN, upright(0, -100, 1000), 29, "", offsets=[(*p, 0) for p in ring(count, 1029)]
        )
        sources.append(drawing.source())
    assert len(attach_bars(sources, head()).piles[0].anchors) == 16


def test_an_excluded_bar_is_left_out():
    drawing = Drawing()
    drawing.bar("Bar", ORIGIN, upright(R, -100, 1000), 29, "SD345")
    source = drawing.source()
    excluded = frozenset({source.file.by_type("IfcReinforcingBar")[0].GlobalId})
    assert attach_bars([source], head(), excluded=excluded).piles[0].anchors == ()


def test_bars_with_no_steel_grade_each_keep_their_material():
    d = Drawing()
    for x, material in ((R, "SD390"), (-R, "SD295")):
        d.drawn([d.rod((x, 0, -100), 1100)], grade="Steel", material=material)
    assert [anchor.element.materials for anchor in d.attached().piles[0].anchors] == [("SD390",), ("SD295",)]


def test_the_gap_under_a_cap_is_no_anchorage():
    site = head(embedment=0.0)
    site = replace(site, caps=(replace(site.caps[0], soffit_mm=60.0),))
    (anchor,) = with_paths(upright(R, -100, 1000), site=site).piles[0].anchors
    assert anchor.anchorage_mm == pytest.approx(940)


@given(st.floats(0, 20), st.floats(0, 360))
def test_a_raked_pile_keeps_its_ring(rake_deg, bearing_deg):
    rake, bearing = math.radians(rake_deg), math.radians(bearing_deg)
    across = np.array([-math.sin(bearing), math.cos(bearing), 0])
    axis = np.array([math.sin(rake) * math.cos(bearing), math.sin(rake) * math.sin(bearing), math.cos(rake)])
    feet = [x * np.cross(across, axis) + y * across for x, y in ring(8, 1029)]
    paths = [[tuple((foot + axis * s).tolist()) for s in (-100, 1000)] for foot in feet]
    (pile,) = with_paths(*paths, site=head(axis=tuple(axis), embedment=300.0)).piles
    measured = [
        (math.hypot(*anchor.offset_mm), anchor.anchorage_mm, anchor.lap_mm) for anchor in pile.anchors
    ]
    assert np.array(measured) == pytest.approx(np.tile((R, 1000, 100), (8, 1)), abs=0.01)


@pytest.mark.parametrize(
    ("plate_at", "side", "count"),
    [((0, 0, 0), 1250, 8), ((0, 0, 0), 1000, 0), ((0, 0, 60), 1250, 0), ((0, 0, -200), 1250, 0)],
    ids=["on the pile", "too small", "above the pile", "below the bars"],
)
def test_a_plate_on_the_head_holds_a_square_of_bars(plate_at, side, count):
    d = Drawing()
    d.member("IfcPlate", "Plate", plate_at, d.shapes.box((side, side, 32)))
    places = [(a * x, b * y, 32) for x, y in ((560, 380), (380, 560)) for a in (1, -1) for b in (1, -1)]
    d.bar("Bar", ORIGIN, upright(0, 0, 1000), 29, "SD345", offsets=places)
    site = d.attached()
    assert [anchor.anchorage_mm for anchor in site.piles[0].anchors] == [1000] * count
    assert codes(site.piles[0].findings) == ([] if count else ["bars_not_anchored"])
    assert site.caps[0].bars == ()


def test_bars_keep_their_own_properties():
    d = Drawing()
    for x, leg in ((R, 6.0), (-R, 8.0)):
        bar = d.drawn([d.rod((x, 0, -100), 1100)])
        d.describe(str(leg), [bar], {"PileHead_Input": {"bar_weld_leg_mm": leg}})
    assert [anchor.element.properties[0].value for anchor in d.attached().piles[0].anchors] == [6, 8]


def test_templates_under_a_type_are_no_bars():
    d = Drawing()
    bar = d.drawn([d.rod((R, 0, -100), 1100)])
    d.add("IfcRelAggregates", "0" * 22, None, None, None, d.pile_type("Cage", {}), [bar.entity])
    assert d.attached().piles[0].anchors == ()


@pytest.mark.parametrize("on_storey", [True, False])
def test_a_file_with_another_map_origin_is_moved_to_the_first(on_storey):
    first, second = Drawing(), Drawing()
    for d, east in ((first, 1000.0), (second, 6000.0)):
        crs = d.add("IfcProjectedCRS", "EPSG:6677", *[None] * 6)
        d.add("IfcMapConversion", None, crs, east, 0.0, 0.0, None, None, None)
    at = (R - 5000, 0, 0)
    placement = (
        second.place(at, None) if on_storey else second.add("IfcLocalPlacement", None, second.frame(at))
    )
    shape = second.shape("SweptSolid", [second.rod((0, 0, -100), 1100)])
    second.element("IfcReinforcingBar", "Bar", placement, shape, None, *[None] * 6)
    (anchor,) = attach_bars([first.source(), second.source()], head()).piles[0].anchors
    assert anchor.offset_mm == pytest.approx((R, 0))
