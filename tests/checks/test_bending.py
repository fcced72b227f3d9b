import math
from dataclasses import replace

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from bim_pilehead.calc.bending import Loads, bending
from bim_pilehead.heads.interaction import interaction
from bim_pilehead.heads.virtual_section import placed
from bim_pilehead.model.loads import Load
from bim_pilehead.springs.rotation import add_rotational_springs
from tests.heads import check, check_bending, codes, design_pile, pipe_head, solved
from tests.joints import checked, load, named

EX = Load("EX", "short", 3000, 300, 1200)
NEAR_EDGE = shapely.box(-540, -1250, 1250, 1250)


def along(angle, load=EX):
    cos, sin = math.cos(angle), math.sin(angle)
    return replace(
        load, Qxy_kN=(load.Q_kN * cos, load.Q_kN * sin), Mxy_kNm=(-load.M_kNm * sin, load.M_kNm * cos)
    )


def test_worked_example():
    result = solved(pipe_head(), Load("L", "long", 2500), EX)
    found = check(result)
    assert (found.case, found.status, found.demand) == ("EX", "pass", pytest.approx(1230))
    assert found.values["Mbeta_kNm"] == pytest.approx(2066, rel=2e-3)
    assert found.values["Malpha_kNm"] == pytest.approx(84.8, rel=1e-3)
    assert found.values["concrete_stress_mpa"] == pytest.approx(18)
    assert found.values["edge_force_kN"] == 300
    friction = 1.5 * 0.76 * math.pi * 500**2 / 1e3
    assert check(result, "shear_transfer").capacity == pytest.approx(1.5 * 18 * 1000 * 100 / 2e3 + friction)
    assert not result.findings


def test_friction_comes_from_the_acting_load_and_not_from_the_capacity():
    flush = pipe_head(embedment_mm=0)
    assert check(solved(flush, Load("Q", "short", 0, 10, 0)), "shear_transfer").ratio is None
    pressed = check(solved(pipe_head(0, embedment_mm=0), Load("Q", "short", 600, 10, 0)), "shear_transfer")
    assert pressed.capacity == pytest.approx(600 * math.tan(math.radians(30)))
    bent = check(solved(flush, Load("Q", "short", 0, 10, 400)), "shear_transfer")
    assert 400 / 1.1 < bent.values["compression_kN"] < 400 / 0.7  # M over a lever arm of 0.7 to 1.1 m


def test_the_edge_takes_the_bearing_for_the_moment_that_the_top_leaves_over():
    found = check(solved(pipe_head(0, embedment_mm=1000, cap_height_mm=2000), Load("M", "short", 0, 0, 900)))
    assert found.values["Mbeta_kNm"] == 0
    assert found.capacity == pytest.approx(1.5 * 18 * 1000 * 1000**2 / 6e6)
    assert found.values["edge_force_kN"] == pytest.approx(900 / (2 / 3))


@pytest.mark.parametrize(("count", "N_kN"), [(0, -1), (0, 40_000), (16, -3600), (16, 40_000)])
def test_axial_force_outside_the_range_fails(count, N_kN):
    result = solved(pipe_head(count), Load("N", "short", N_kN, 0, 1))
    assert (check(result).status, check(result).ratio) == ("fail", None)
    assert "axial_force_beyond_section" in codes(result)


def test_capacities_that_need_no_load():
    values = solved(pipe_head()).values
    steel = 16 * 642.4
    assert values["virtual_area_mm2"] == pytest.approx(math.pi * 600**2)
    assert values["Nmin_long_kN"] == pytest.approx(-195 * steel / 1e3)
    assert values["Nmax_short_kN"] == pytest.approx(18 * (math.pi * 600**2 + 15 * steel) / 1e3)
    assert values["M0_short_kNm"] == check(solved(pipe_head(), Load("M", "short", 0, 0, 1))).capacity


@settings(max_examples=10)
@given(turn=st.floats(0, 7), heading=st.floats(-4, 4), line=st.floats(0, 7))
def test_turning_the_bars_or_the_model_changes_nothing(turn, heading, line):
    still, turned = pipe_head(6), pipe_head(6, turn=turn)
    assert check(solved(turned, EX)).capacity == check(solved(still, EX)).capacity
    found = check(solved(turned, along(line + turn + heading), heading=heading))
    assert found.capacity == pytest.approx(check(solved(still, along(line))).capacity, rel=1e-6)


def test_a_direction_counts_only_where_the_turn_of_the_bars_is_known():
    def Mbeta(head, load):
        return check(solved(head, replace(load, N_kN=0))).values["Mbeta_kNm"]

    on_a_bar, between = Mbeta(pipe_head(4), along(0)), Mbeta(pipe_head(4), along(math.pi / 4))
    assert between > 1.15 * on_a_bar
    assert Mbeta(pipe_head(4, oriented=False), along(math.pi / 4)) == pytest.approx(on_a_bar, rel=2e-3)


def test_beside_an_edge_an_unknown_turn_is_the_worst_one():
    turns = [
        check(solved(pipe_head(4, turn=turn, cap=NEAR_EDGE), EX)).capacity
        for turn in np.radians(range(0, 90, 9))
    ]
    assert max(turns) > 1.01 * min(turns)
    unknown = pipe_head(4, turn=0.3, oriented=False, cap=NEAR_EDGE)
    assert check(solved(unknown, EX)).capacity == pytest.approx(min(turns), rel=3e-3)


@pytest.mark.parametrize("head", [pipe_head(cap=NEAR_EDGE), pipe_head(neighbours=((-1080, 0, 1000),))])
def test_the_edge_or_a_neighbour_cuts_the_section(head):
    result, half_angle = solved(head, along(0)), math.acos(540 / 600)
    lost = 600**2 * (half_angle - math.sin(2 * half_angle) / 2)
    assert result.values["virtual_area_mm2"] == pytest.approx(math.pi * 600**2 - lost, rel=1e-3)
    assert "virtual_section_cut" in codes(result)
    assert check(result).capacity == pytest.approx(check(solved(head, along(math.pi))).capacity)
    assert check(result).capacity < 0.99 * check(solved(pipe_head(), along(0))).capacity


def test_bars_on_a_square_plate_take_the_square_section_of_specimen_6():
    plate = [complex(i * x, j * y) for i in (1, -1) for j in (1, -1) for x, y in ((218, 150), (150, 218))]
    facts = {"diameter_mm": 400, "embedment_mm": 200, "cap_fc_mpa": 33.2, "cap_modulus_mpa": 26_257}
    head = pipe_head(8, 436, bar_layout="square", bar_size="D19", bar_grade=None, bar_yield_mpa=410, **facts)
    turned = [bar * np.exp(0.3j) for bar in plate]
    head = replace(head, bar_xy=tuple((bar.real, bar.imag) for bar in turned), bar_angle=0.3)
    result = solved(head, along(0.3, Load("U", "ultimate", 1000, 290, 580)))
    assert result.values["virtual_side_mm"] == 540
    assert check(result).values["Mbeta_kNm"] == pytest.approx(433, abs=0.5)


@pytest.mark.parametrize(
    ("head", "code"),
    [
        (pipe_head(embedment_mm=600), "embedment_beyond_tests"),
        (pipe_head(cap_fc_mpa=42), "bending_outside_range"),
        (pipe_head(circle=1400), "bars_outside_virtual_section"),
    ],
)
def test_findings_on_the_range(head, code):
    assert code in codes(solved(head, EX))
    assert code not in codes(solved(pipe_head(embedment_mm=500), EX))


def test_what_cannot_be_worked_out_is_not_checked():
    outside = solved(pipe_head(circle=2600), EX)
    assert [finding.severity for finding in outside.findings] == ["incomplete"]
    for result in (outside, solved(pipe_head(bar_grade=None), EX), solved(pipe_head(cap_fc_mpa=None), EX)):
        assert (result.checks, result.values, result.springs.rotational_kNm_rad) == ([], {}, None)


def test_the_shortcut_never_turns_a_fail_into_a_pass():
    head, axial = pipe_head(7, turn=0.2, cap=NEAR_EDGE, embedment_mm=0), np.linspace(-1e6, 16e6, 60)
    for term in ("short", "ultimate"):
        direct = bending(placed(head).key.embedded(), term, Loads.axial_only(axial), thorough=True).capacity
        for factor, status in ((1 + 1e-9, "fail"), (1 - 1e-9, "pass")):
            loads = [
                Load(str(N), term, N / 1e3, 0, factor * M / 1e6) for N, M in zip(axial, direct, strict=True)
            ]
            one = design_pile(head, *loads)
            check_bending([one])
            assert {found.status for found in one.result.checks if found.check == "bending"} == {status}


def test_a_pile_does_not_depend_on_the_others_in_the_run():
    random = np.random.default_rng(2)
    heads = [
        pipe_head(),
        pipe_head(cap=NEAR_EDGE),
        pipe_head(0),
        pipe_head(embedment_mm=300),
        pipe_head(turn=0.1),
    ]

    def loads():
        terms = ("long", "short", "ultimate")
        return [Load(term, term, *random.uniform((0, 0, 0), (5000, 400, 1500)).tolist()) for term in terms]

    piles = [design_pile(head, *loads()) for head in heads * 8]
    check_bending(piles)
    add_rotational_springs(piles)
    for one in piles[:5]:
        assert solved(one.head, *one.loads) == one.result


def test_the_diagram_holds_the_capacities_that_the_checks_use():
    head = pipe_head(cap=NEAR_EDGE)
    diagram = interaction(head)
    assert min(x for x, _ in diagram.outline_mm) == pytest.approx(-540)
    for term, curve in diagram.by_term.items():
        assert curve.N_kN == sorted(curve.N_kN)
        assert curve.M_kNm[0] == curve.M_kNm[-1] == 0
        found = check(solved(head, Load("N", term, curve.N_kN[15], 0, 1)))
        assert curve.M_kNm[15] == pytest.approx(found.capacity)
    assert interaction(pipe_head(bar_grade=None)) is None


@pytest.mark.parametrize(
    ("width", "moment", "doubted"), [(2000, 4500, True), (2000, 1500, False), (5000, 4500, False)]
)
def test_a_deep_pile_near_an_edge_cannot_count_on_all_its_side_bearing(width, moment, doubted):
    """With no N, Mα is w·ℓ²/6 = 6,750 kN·m, of which a cover of ℓ/2 is sure to give a quarter."""
    deep = {"embedment_mm": 1000, "cap_height_mm": 2200, "cap_width_mm": width, "punching_limit_mpa": 3}
    result = checked(load(0, 0, moment, "ultimate"), **deep)
    assert ("side_bearing_near_edge" in codes(result)) == doubted
    assert named(result, "bending").values.get("before_bursting_kNm") == (
        pytest.approx(6750 / 4) if width == 2000 else None
    )


def test_piles_that_share_a_section_each_keep_their_own_edge():
    heads = [pipe_head(cap=shapely.box(-half, -half, half, half), embedment_mm=500) for half in (900, 2000)]
    assert placed(heads[0]).key == placed(heads[1]).key
    piles = [design_pile(head, EX) for head in heads]
    check_bending(piles)
    add_rotational_springs(piles)
    near, far = (pile.result for pile in piles)
    assert [near, far] == [solved(head, EX) for head in heads]
    assert "before_bursting_kNm" in check(near).values and "before_bursting_kNm" not in check(far).values
    assert near.springs.curve.M_kNm[-1] < far.springs.curve.M_kNm[-1]


@pytest.mark.parametrize(("fc", "sure"), [(21, 1312.5), (27, 1687.5), (45, 1687.5)])
def test_stronger_concrete_does_not_raise_the_moment_that_bursts_the_cap(fc, sure):
    """A quarter of Mα = 1.5·Fc·D·ℓ²/6, up to Fc 27."""
    deep = {"embedment_mm": 1000, "cap_height_mm": 2200, "cap_width_mm": 2000, "cap_fc_mpa": fc}
    bent = named(checked(load(0, 0, 1000, "ultimate"), **deep), "bending")
    assert bent.values["before_bursting_kNm"] == pytest.approx(sure)


def test_a_moment_past_the_nonlinear_analysis_of_a_strong_narrow_cap_is_no_pass():
    """The analysis of this joint reaches 453 kN·m, under the same N and M/Q."""
    pile = {"pile_kind": "sc", "diameter_mm": 400, "wall_mm": 70, "steel_wall_mm": 6, "embedment_mm": 440}
    cap = {"cap_fc_mpa": 36, "cap_height_mm": 1440, "cap_width_mm": 950}
    bars = {"bar_count": 6, "bar_size": "D22", "bar_grade": "SD345", "bar_circle_mm": 422}
    result = checked(load(881, 263, 460, "ultimate"), **pile, **cap, **bars)
    assert named(result, "bending").ratio < 1
    assert "side_bearing_near_edge" in codes(result)
