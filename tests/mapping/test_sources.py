"""Each input's value and source."""

import cmath
from dataclasses import replace

import pytest

from bim_pilehead.model.findings import Finding
from bim_pilehead.model.site import KeyRing, Socket
from tests.mapping.builders import anchor, cap, codes, element, pile, prop, ring

SOLID = {"wall_mm": None}


def found(joint, name):
    return joint.sources[name].value, joint.sources[name].source


def raised(joint):
    return [*joint.findings, *(doubt.finding for doubt in joint.doubts)]


def readings(joint, name):
    """The value used, then the others that are tried."""
    others = (each.inputs for doubt in joint.doubts for each in doubt.readings)
    return [joint.sources[name].value, *(each[name] for each in others if each.get(name) is not None)]


def test_each_source_outranks_the_next(desk):
    properties = [prop("Fc", 33), prop("Fc", 30, origin="type_property")]
    entries = '[[piles]]\nname = "*"\ncap_fc_mpa = 42\n[[piles]]\nname = "P?"\ncap_fc_mpa = 36'
    steps = [
        (cap("F1", *properties, materials=("Fc27",), type_name="Cap Fc24"), entries, (36, "piles")),
        (cap("F1", *properties, materials=("Fc27",), type_name="Cap Fc24"), "", (33, "property")),
        (cap("F1", properties[1], materials=("Fc27",), type_name="Cap Fc24"), "", (30, "type_property")),
        (cap(materials=("Fc27",), type_name="Cap Fc24"), "", (27, "material")),
        (cap(type_name="Cap Fc24"), "", (24, "name")),
        (cap(), "", (21, "defaults")),
    ]
    for its_cap, more, expected in steps:
        joint = desk.joint(its_cap=its_cap, project=f"[defaults]\ncap_fc_mpa = 21\n{more}")
        assert found(joint, "cap_fc_mpa") == expected
        assert joint.inputs.cap_fc_mpa == expected[0]


@pytest.mark.parametrize(
    ("stated", "strength"),
    [
        *[(prop("CompressiveStrength", value), 24) for value in (24, 2.4e7, "24", "24 N/mm²", "24,0 MPa")],
        *[(prop("StrengthClass", value), 24) for value in ("Fc24", "Ｆｃ２４", "FC 24", "Fc=24N/mm2")],
        (prop("CompressiveStrength", 24.0, "MPa", "material"), 24),
        (prop("設計基準強度（N/mm2）", 24), 24),
        (prop("StrengthClass", "C20/25"), 20),
        (prop("Concrete strength", "4,000 psi"), 27.579),
        (prop("f'c (ksi)", 4), 27.579),
        (prop("Fc", "240 kgf/cm2"), 23.536),
        (prop("構造マテリアル", "コンクリート Fc24"), 24),
    ],
)
def test_strength_in_a_property(desk, stated, strength):
    joint = desk.joint(its_cap=cap("F1", stated))
    assert joint.inputs.cap_fc_mpa == pytest.approx(strength, abs=1e-3)
    assert raised(joint) == []


@pytest.mark.parametrize(
    ("facts", "strength"),
    [
        ({"materials": ("CONCRETE/C30/37",)}, 30),
        ({"materials": ("Concrete - 4,000 psi", "Rebar 60 ksi")}, pytest.approx(27.579, abs=1e-3)),
        ({"materials": ("Fc36", "Fc18")}, 18),
        ({"materials": ("Beton", "C30", "Fc210")}, None),
        ({"type_name": "FC24"}, None),
        ({"type_name": "PC 12/14"}, None),
    ],
)
def test_strength_in_a_name(desk, facts, strength):
    assert desk.joint(its_cap=cap(**facts)).inputs.cap_fc_mpa == strength


def test_mpa_written_into_a_model_in_pascals(desk):
    joint = desk.joint(its_cap=cap("F1", prop("CompressiveStrength", 2.4e-5, "MPa")))
    assert (joint.inputs.cap_fc_mpa, codes(raised(joint))) == (24, ["stress_rescaled"])


def test_the_cap_never_takes_the_piles_concrete_or_the_pile_the_caps_sizes(desk):
    one = pile("P1", prop("CompressiveStrength", 105), materials=("Fc105",), drawn=SOLID)
    joint = desk.joint(one, cap("F1", prop("t", 900), prop("D", 1250)))
    assert (joint.inputs.cap_fc_mpa, joint.inputs.pile_fc_mpa, joint.inputs.wall_mm) == (None, 105, None)
    assert raised(joint) == []


@pytest.mark.parametrize(
    ("kind", "drawn", "stated", "walls"),
    [
        ("鋼管杭", None, {"t": 12}, (12, None)),
        ("SC杭", None, {"t": 100, "ts": 9}, (100, 9)),
        ("SC杭", 9.0, {"t": 100}, (100, 9)),
        ("SC杭", 130.0, {"ts": 9}, (130, 9)),
        ("場所打ち鋼管コンクリート杭", None, {"t": 14}, (None, 14)),
        ("鋼管杭", 22.0, {"ts": 22, "t": 0}, (22, None)),
    ],
)
def test_japanese_walls(desk, kind, drawn, stated, walls):
    one = pile("P1", prop("杭種", kind), *(prop(*pair) for pair in stated.items()), drawn={"wall_mm": drawn})
    joint = desk.joint(one)
    assert (joint.inputs.wall_mm, joint.inputs.steel_wall_mm) == walls
    assert raised(joint) == []


def test_japanese_parameters(desk):
    stated = {
        "符号": "P3",
        "杭長(m)": 30,
        "杭径": "φ1000",
        "杭頭_主筋_径": "Ｄ２９",
        "杭頭_主筋_本数": "16本",
    }
    stated |= {"杭頭_主筋_鋼種": "SD295A", "工法": "中掘り杭工法"}
    joint = desk.joint(pile("A", *(prop(*pair) for pair in stated.items())))
    given = joint.inputs
    assert (given.bar_size, given.bar_count, given.bar_grade) == ("D29", 16, "SD295")
    assert (joint.mark, given.installation, raised(joint)) == ("P3", "inner_bored", [])


@pytest.mark.parametrize(
    ("facts", "kind"),
    [
        ({"type_name": "ＰＨＣ杭 600"}, "phc"),
        ({"type_name": "SC-600", "materials": ("SKK490",)}, "sc"),
        ({"type_name": "場所打ち杭"}, "cast_in_place"),
        ({"materials": ("SKK400",)}, "steel_pipe"),
        ({"materials": ("SKK400",), "drawn": {"wall_mm": 130.0}}, None),
        ({"materials": ("Concrete, Cast-in-Place",), "drawn": SOLID}, None),
        ({"type_name": "SC+PHC"}, None),
        ({"type_name": "Concrete-filled steel pipe"}, None),
        ({"type_name": "Screw pile"}, None),
        ({"type_name": "CPRC杭 600"}, "prc"),
        ({"type_name": "PHC節杭 600-450"}, "nodular"),
        ({"type_name": "PRC節付き杭"}, "prc"),
        ({"type_name": "RC杭", "drawn": {"wall_mm": 130.0}}, "rc"),
        ({"type_name": "RC杭", "drawn": SOLID}, None),
        ({"type_name": "場所打ちRC杭", "drawn": SOLID}, "cast_in_place"),
        ({"type_name": "RC 1000"}, None),
    ],
)
def test_pile_kind_only_where_clear(desk, facts, kind):
    assert desk.joint(pile(**facts)).inputs.pile_kind == kind


def test_a_strong_pipe_does_not_raise_a_stated_weld_strength(desk):
    one = pile("P1", prop("inner_key_count", 2), materials=("SKK490",))
    assert desk.joint(one, project="[defaults]\nweld_strength_mpa = 235").inputs.weld_strength_mpa == 235
    alone = desk.joint(one)
    assert (alone.inputs.weld_strength_mpa, codes(raised(alone))) == (325, ["weld_from_pipe"])
    assert readings(alone, "weld_strength_mpa") == [325, 235]
    without_rings = desk.joint(pile(materials=("SKK490",)))
    assert (without_rings.inputs.shell_yield_mpa, raised(without_rings)) == (325, [])


@pytest.mark.parametrize(
    ("one", "entry", "diameter", "finding"),
    [
        (pile("P1", prop("杭径", 800)), "", 1000, ("sources_disagree", "incomplete")),
        (pile("P1", prop("杭径", 1e6, "mm")), "", 1000, ("property_unusable", "warning")),
        (pile(drawn={"diameter_mm": 180_000.0}), "", None, ("geometry_out_of_limits", "incomplete")),
        (pile(drawn={"diameter_mm": 180_000.0}), "diameter_mm = 180", 180, None),
        (pile(), "embedment_mm = 1000", 1000, ("override_less_safe", "warning")),
        (pile(), "embedment_mm = 50", 1000, ("overridden", "note")),
        (pile("P1", prop("corrosion", 1, pset="PileHead_Input")), "", 1000, ("input_unknown", "incomplete")),
        (
            pile("P1", prop("corrosion_mm", "a little", pset="PileHead_Input")),
            "",
            1000,
            ("input_unusable", "incomplete"),
        ),
        (pile("P1", prop("diameter_mm", 800, pset="PileHead_Basis")), "", 1000, None),
    ],
)
def test_disagreements_and_bad_values(desk, one, entry, diameter, finding):
    joint = desk.joint(one, project=f'[[piles]]\nname = "P1"\n{entry}')
    assert joint.inputs.diameter_mm == diameter
    assert [(each.code, each.severity) for each in raised(joint)] == ([finding] if finding else [])


def test_own_inputs_on_pile_type_and_cap(desk):
    own = {"pset": "PileHead_Input"}
    one = pile("P1", prop("weld_leg_mm", 9, **own), prop("inner_key_count", 2, origin="type_property", **own))
    given = desk.joint(one, cap("F1", prop("key_thickness_mm", 12.0, "mm", **own))).inputs
    assert (given.weld_leg_mm, given.inner_key_count, given.key_thickness_mm) == (9, 2, 12)


def test_any_property_maps_to_any_input(desk):
    project = """[properties]
    cap_fc_mpa = "Data.Sterkte"
    friction_cut_mm = { property = "cut", unit = "m" }
    soil_n_value = { property = "SPT", on = "cap" }
    tip_share = "Absent"
    """
    piles = [pile("P1", prop("Sterkte", 85), prop("Cut", 3))]
    mapped = desk.map(piles, [cap("F1", prop("Sterkte", 30), prop("Fc", 21), prop("SPT", 8))], project)
    given = mapped.joints[0].inputs
    assert (given.cap_fc_mpa, given.friction_cut_mm, given.soil_n_value) == (30, 3000, 8)
    assert codes(mapped.findings) == ["entry_unmatched"]


def test_one_fact_under_two_names_keeps_the_better_source(desk):
    project = """[defaults]
    pile_kind = "steel_pipe"
    steel_wall_mm = 9
    bar_diameter_mm = 20
    [[piles]]
    name = "P1"
    bar_yield_mpa = 500
    """
    given = desk.joint(pile(drawn={"anchors": ring(8, 1029)}), project=project).inputs
    assert (given.steel_mm, given.bar_size, given.bar_diameter_mm) == (22, "D29", None)
    assert (given.bar_grade, given.bar_yield_mpa) == (None, 500)


def test_a_drawn_ring_of_bars(desk):
    joint = desk.joint(pile(drawn={"anchors": ring(16, 1029, diameter=28.6)}))
    for name, value in {"count": 16, "size": "D29", "circle_mm": 1029, "layout": "circle"}.items():
        assert found(joint, f"bar_{name}") == (value, "geometry")
    assert (joint.inputs.bar_grade, joint.inputs.bar_anchorage_mm, raised(joint)) == ("SD345", 1000, [])


def test_bars_on_a_turned_square_and_on_nothing(desk):
    side = [complex(550, y) * 1j**turn * cmath.rect(1, 0.3) for y in (-400, 0, 400) for turn in range(4)]
    anchors = tuple(anchor(point.real, point.imag) for point in side)
    given = desk.joint(pile(drawn={"anchors": anchors})).inputs
    assert (given.bar_layout, given.bar_circle_mm) == ("square", 1100)
    joint = desk.joint(pile(drawn={"anchors": ring(8, 1029) + ring(8, 700)}))
    assert (joint.inputs.bar_circle_mm, codes(raised(joint))) == (1029, ["bars_irregular"])


@pytest.mark.parametrize(
    ("anchors", "expected", "findings"),
    [
        (ring(4, 900, diameter=25.0, grade="B500B"), (None, 25, None, 500), []),
        (
            ring(4, 900, diameter=20.0, grade="", described=element("b", materials=("Grade 60",))),
            (None, 20, None, 413.7),
            [],
        ),
        (
            ring(4, 900, diameter=25.0, described=element("杭頭補強筋 D22")),
            ("D22", None, "SD345", None),
            ["bar_drawn_over_ribs"],
        ),
        (
            ring(4, 900) + ring(3, 900, diameter=25.0, grade="SD390"),
            ("D25", None, "SD345", None),
            ["mixed_in_model"] * 2,
        ),
        (ring(4, 900) + ring(3, 900, grade=""), ("D29", None, None, None), ["bars_partly_graded"]),
        (
            ring(4, 900, grade="", described=element("b", prop("YieldStress", 3.45e8))),
            ("D29", None, "SD345", None),
            [],
        ),
        (ring(4, 900, diameter=29_000.0), (None, None, "SD345", None), ["geometry_out_of_limits"]),
    ],
)
def test_sizes_and_grades_of_drawn_bars(desk, anchors, expected, findings):
    joint = desk.joint(pile(drawn={"anchors": anchors}))
    given = joint.inputs
    assert (given.bar_size, given.bar_diameter_mm, given.bar_grade, given.bar_yield_mpa) == expected
    assert codes(raised(joint)) == findings


def test_drawn_keys_count_only_where_they_bear(desk):
    keys = (
        KeyRing("inner", 12, 250),
        KeyRing("inner", 12, 550),
        KeyRing("outer", 12, 60),
        KeyRing("outer", 9, 400),
    )
    given = desk.joint(pile(drawn={"keys": keys})).inputs
    assert (given.inner_key_count, given.outer_key_count, given.key_thickness_mm) == (2, 1, 12)
    assert (given.key_pitch_mm, given.key_depth_mm) == (300, 60)


def test_a_drawn_socket(desk):
    pipe, column = element("S", materials=("SKK400",)), element("C", materials=("STK490",))
    socket = Socket(pipe, column, 1000.0, 12.0, 900.0, 600.0, 19.0)
    given = desk.joint(pile(drawn={"socket": socket, "in_cap": None})).inputs
    assert (given.joint, given.socket_depth_mm, given.column_diameter_mm) == ("socket", 900, 600)
    assert (given.socket_yield_mpa, given.column_yield_mpa, given.socket_fc_mpa) == (235, 325, None)


@pytest.mark.parametrize(
    ("its_cap", "expected"),
    [
        (cap(materials=("Concrete C20",)), ["strength_contradicted"]),
        (cap(materials=("Beton B25",)), ["strength_contradicted"]),
        (cap(materials=("Fc210",)), ["strength_contradicted"]),
        (cap(materials=("LC25/28",)), ["strength_contradicted"]),
        (cap("F1", prop("StrengthClass", "C16")), ["property_unusable", "strength_contradicted"]),
        (cap("F1", prop("Fc", 3000.0)), ["property_unusable", "strength_contradicted"]),
        (cap(materials=("C30",)), ["strength_unclear"]),  # 24 if by cube
        (cap(materials=("C40",)), []),
        (cap("C20", materials=("Concrete 2400 kg/m3", "Concrete 20 mm aggregate")), []),
    ],
)
def test_a_default_does_not_hide_a_weaker_concrete_that_is_unclearly_named(desk, its_cap, expected):
    joint = desk.joint(its_cap=its_cap, project="[defaults]\ncap_fc_mpa = 27")
    assert (found(joint, "cap_fc_mpa"), codes(raised(joint))) == ((27, "defaults"), expected)
    settled = desk.joint(its_cap=its_cap, project='[[piles]]\nname = "*"\ncap_fc_mpa = 27')
    assert settled.doubts == ()
    assert codes(settled.findings) == ["override_less_safe"] * ("strength_contradicted" in expected)


@pytest.mark.parametrize("material", ["普通 24-18-20N", "24-8-25BB", "２４－１８－２０"])
def test_a_ready_mix_name_gives_its_strength(desk, material):
    assert found(desk.joint(its_cap=cap(materials=(material,))), "cap_fc_mpa") == (24, "material")


@pytest.mark.parametrize(
    ("material", "wall", "expected"),
    [
        ("Concrete C60/75", 130.0, ["material_contradicts"]),
        ("Timber", None, ["material_contradicts"]),
        ("Concrete", None, ["material_disagrees"]),
        ("Steel", None, []),
    ],
)
def test_a_default_kind_is_held_against_the_material(desk, material, wall, expected):
    one = pile(materials=(material,), drawn={"wall_mm": wall})
    assert codes(raised(desk.joint(one, project='[defaults]\npile_kind = "steel_pipe"'))) == expected
    assert codes(raised(desk.joint(one, project='[[piles]]\nname = "*"\npile_kind = "steel_pipe"'))) == []


def test_a_name_with_two_kinds_does_not_give_the_lower_one(desk):
    assert "pile_kind" not in desk.joint(pile(type_name="上杭SC 下杭PHC")).sources


@pytest.mark.parametrize(
    ("its_cap", "expected"),
    [
        (cap("F1", prop("Fc", 36), materials=("Fc21",)), [36, 21]),
        (cap("F1", prop("Fc", 30), prop("Fc", 24), prop("Fc", 27)), [24, 27, 30]),
        (cap("F1", prop("StrengthClass", "C30/37, C16/20")), [16, 30]),
        *[(cap("F1", prop("Fc", text)), [21, 24]) for text in ("24; 21", "21～24", "21-24 MPa", "Fc24/Fc21")],
        (cap("F1", prop("Fc", "3000 to 4000 psi")), pytest.approx([20.68, 27.58], abs=0.01)),
        (cap(materials=("コンクリート Fc21～24",)), [21, 24]),
        (cap(materials=("Concrete 4000 psi (28 MPa)",)), pytest.approx([27.58], abs=0.01)),
        (cap("F1", prop("呼び強度", "24-18-20N")), [24]),
        (cap(materials=("Concrete C20",)), [27, 16, 20]),
        (cap("F1", prop("Fc", 30), materials=("C30",)), [30]),
        (cap("F1", prop("Fc", 30), prop("Fc", 21, origin="type_property")), [30]),
        (cap("F1", prop("Fc", 30), prop("Fc", 21, origin="type_property", pset="Other")), [30, 21]),
    ],
)
def test_every_strength_that_the_model_may_mean_is_a_reading(desk, its_cap, expected):
    joint = desk.joint(its_cap=its_cap, project="[defaults]\ncap_fc_mpa = 27")
    assert readings(joint, "cap_fc_mpa") == expected
    assert desk.joint(its_cap=its_cap, project='[[piles]]\nname = "*"\ncap_fc_mpa = 16').doubts == ()


@pytest.mark.parametrize(
    ("stated", "blocks"),
    [
        (prop("腐食代", "1 per side"), True),
        (prop("杭頭_主筋_本数", "8+4"), True),
        (prop("杭種", "H鋼"), True),
        (replace(prop("腐食代", 1.0), bound="least"), True),
        (replace(prop("Fc", 60.0), bound="most"), True),
        (replace(prop("Fc", 60.0), bound="least"), False),
        (prop("杭頭_主筋_本数", "by others"), False),
        (prop("杭種", "N/A"), False),
        (prop("工法", "独自工法"), False),
        (prop("杭径", "1 big"), False),
    ],
)
def test_no_default_stands_in_for_what_the_model_says_unreadably(desk, stated, blocks):
    defaults = '[defaults]\npile_kind = "phc"\nbar_count = 16\ninstallation = "driven"'
    joint = desk.joint(pile("P1", stated), project=defaults)
    assert any(finding.severity == "incomplete" for finding in joint.findings) == blocks


@pytest.mark.parametrize(
    ("code", "counts", "once_stated"),
    [("bar_unreadable", [16], []), ("bars_not_anchored", [16, 0], ["override_less_safe"])],
)
def test_default_bars_that_stand_in_for_drawn_ones_are_a_doubt(desk, code, counts, once_stated):
    one = pile(drawn={"findings": (Finding(code, "warning", ""),)})
    joint = desk.joint(one, project="[defaults]\nbar_count = 16")
    assert (codes(raised(joint)), readings(joint, "bar_count")) == (["bars_not_as_drawn"], counts)
    assert codes(raised(desk.joint(one, project='[[piles]]\nname = "*"\nbar_count = 16'))) == once_stated


def test_of_mixed_bars_the_greatest_is_tried_too(desk):
    joint = desk.joint(pile(drawn={"anchors": ring(4, 900) + ring(3, 900, diameter=25.0, grade="SD390")}))
    assert (readings(joint, "bar_size"), readings(joint, "bar_grade")) == (["D25", "D29"], ["SD345", "SD390"])


def test_a_bar_whose_material_is_weaker_than_its_grade_is_reported(desk):
    bars = ring(8, 1029, grade="SD390", described=element("bar", materials=("SD295",)))
    joint = desk.joint(pile(drawn={"anchors": bars}))
    assert (found(joint, "bar_grade"), codes(raised(joint))) == (("SD390", "property"), ["sources_disagree"])


def test_more_bars_than_are_drawn_ask_for_the_model_to_follow(desk):
    one = pile(drawn={"anchors": ring(12, 1029)})
    (finding,) = desk.joint(one, project='[[piles]]\nname = "*"\nbar_count = 20').findings
    assert "20, which is more than the model's 12" in finding.message


@pytest.mark.parametrize(
    ("materials", "count"),
    [
        (("Steel S355",), 1),
        (("砕石",), 1),
        (("Steel", "Concrete"), 0),
        (("Default",), 0),
        (("鉄筋コンクリート",), 0),
    ],
)
def test_a_cap_of_another_material_does_not_take_the_default_concrete(desk, materials, count):
    joint = desk.joint(its_cap=cap(materials=materials), project="[defaults]\ncap_fc_mpa = 27")
    assert codes(raised(joint)) == ["cap_not_concrete"] * count


@pytest.mark.parametrize(
    ("text", "strengths"),
    [
        *[(text, [21, 36]) for text in ("Fc36(一部21)", "Fc36/21", "Fc36,21", "Fc36 partly 21N")],
        *[(text, [21, 36]) for text in ("Fc36 21", "Fc36_21", "Fc36+21", "Fc36:21")],
        *[(text, [21, 30, 36]) for text in ("Fc36/30/21", "Fc36 30 21")],
        ("Fc36-24", [24, 36]),
        *[(text, [36]) for text in ("Fc36-18", "Fc36 18 20N", "Fc36 2", "Fc36 150")],
        *[
            (text, [36])
            for text in ("Fc36/18/20N", "Fc36 スランプ18", "Fc36 (28日)", "Fc36 Dmax 20", "Fc36 P-21")
        ],
    ],
)
def test_a_second_lower_number_in_a_strength_is_a_doubt(desk, text, strengths):
    for its_cap in (cap("F1", prop("StrengthClass", text)), cap(materials=(text,))):
        assert readings(desk.joint(its_cap=its_cap), "cap_fc_mpa") == strengths


def test_a_lower_number_beside_a_bare_strength_or_in_a_name(desk):
    bare = cap("F1", prop("Fc", "36(一部21)"), materials=("Fc36",))
    assert readings(desk.joint(its_cap=bare), "cap_fc_mpa") == [36, 21]
    assert readings(desk.joint(its_cap=cap(type_name="F1 Fc36(一部21)")), "cap_fc_mpa") == [21, 36]
    assert readings(desk.joint(its_cap=cap(type_name="Fc36 cap (21)")), "cap_fc_mpa") == [36]
