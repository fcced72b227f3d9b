import numpy as np
import pytest

from bim_pilehead.model.loads import Load
from bim_pilehead.springs.rotation import moment_rotation
from tests import joints
from tests.heads import check, codes, pipe_head, solved

LONG = Load("L", "long", 2500)


def capacity(head, term, N_kN):
    return check(solved(head, Load("M", term, N_kN, 0, 1))).capacity


@pytest.mark.parametrize(
    "head", [pipe_head(), pipe_head(0), pipe_head(embedment_mm=0), pipe_head(0, embedment_mm=1000)]
)
def test_the_spring_is_the_secant_at_the_short_term_capacity_under_the_long_term_load(head):
    springs = solved(head, LONG).springs
    curve, short = springs.curve, capacity(head, "short", 2500)
    assert curve.N_kN == 2500
    assert curve.M_kNm[-1] == pytest.approx(capacity(head, "ultimate", 2500))
    assert springs.rotational_kNm_rad == pytest.approx(short / np.interp(short, curve.M_kNm, curve.theta_rad))
    assert springs.rotational_kNm_rad < springs.rotational_initial_kNm_rad
    assert springs.rotational_secants_kNm_rad == {"L": springs.rotational_initial_kNm_rad}


def test_each_case_has_its_own_secant():
    cases = [Load("small", "short", 2500, 0, 500), Load("large", "short", 2500, 0, 1500)]
    cases += [Load("pressed", "short", 5000, 0, 1500), Load("broken", "ultimate", 2500, 0, 9000)]
    springs = solved(pipe_head(), LONG, *cases, Load("no moment", "short", 2500, 100, None)).springs
    secants = springs.rotational_secants_kNm_rad
    assert secants["large"] < secants["small"] < secants["L"]
    assert secants["large"] < secants["pressed"]
    assert secants["broken"] is secants["no moment"] is None
    on_curve = np.interp(1500, springs.curve.M_kNm, springs.curve.theta_rad)
    assert secants["large"] == pytest.approx(1500 / on_curve, rel=0.02)


def test_without_a_long_term_load_the_spring_is_that_under_no_axial_force():
    result = solved(pipe_head(), Load("S", "short", 4000))
    assert (
        result.springs.rotational_kNm_rad
        == solved(pipe_head(), Load("L", "long", 0)).springs.rotational_kNm_rad
    )
    assert "rotational_spring_at_zero_N" in codes(result)


def test_of_several_long_term_loads_the_least_counts():
    result = solved(pipe_head(), Load("full", "long", 4000), LONG)
    assert result.springs.curve.N_kN == 2500
    assert "rotational_spring_at_least_N" in codes(result)


@pytest.mark.parametrize(("embedment", "N_kN"), [(0, 0), (0, -100), (100, -100), (100, 60_000)])
def test_a_head_without_capacity_has_no_spring_and_says_so(embedment, N_kN):
    result = solved(pipe_head(0, embedment_mm=embedment), Load("L", "long", N_kN))
    springs = result.springs
    assert springs.rotational_kNm_rad is springs.rotational_initial_kNm_rad is springs.curve is None
    assert "no_rotational_spring" in codes(result)


def test_curves_for_given_loads_agree_with_the_reported_secants():
    head = pipe_head(embedment_mm=400)
    loads = [
        Load("A", "short", 3000, 300, 1200),
        Load("B", "short", -500, 500, 600),
        Load("C", "short", -9000, 1, 1),
    ]
    reported = list(solved(head, *loads).springs.rotational_secants_kNm_rad.values())
    axial, shear, moment = np.array(
        [(load.N_kN * 1e3, load.Q_kN * 1e3, load.M_kNm * 1e6) for load in loads]
    ).T
    rotations, moments = moment_rotation(head, axial, shear)
    assert np.all(np.diff(rotations) >= 0) and np.all(np.diff(moments) >= 0)
    for k in (0, 1):
        assert moment[k] / 1e6 / np.interp(moment[k], moments[k], rotations[k]) == pytest.approx(
            reported[k], rel=0.02
        )
    assert not moments[2].any()
    assert moment_rotation(pipe_head(bar_grade=None), axial, shear) is None


def test_a_row_of_bars_in_tension_starts_slack_but_still_has_a_secant():
    springs = solved(
        pipe_head(2, embedment_mm=0), Load("L", "long", -20), Load("S", "short", -20, 0, 50)
    ).springs
    assert springs.rotational_kNm_rad > 0
    on_curve = np.interp(50, springs.curve.M_kNm, springs.curve.theta_rad)
    assert springs.rotational_secants_kNm_rad["S"] == pytest.approx(50 / on_curve, rel=0.02)


@pytest.mark.filterwarnings("error")
def test_a_tension_that_is_only_rounding_counts_as_none_without_bars():
    head = pipe_head(bar_count=0, embedment_mm=600)
    theta, moment = moment_rotation(head, np.array([-1e-9, 0.0]), np.zeros(2))
    assert (theta[0], moment[0]) == (pytest.approx(theta[1]), pytest.approx(moment[1]))


@pytest.mark.parametrize(
    ("changes", "N_kN", "rough"),
    [
        ({}, 2500, False),
        ({}, 200, True),
        ({"cap_width_mm": 1850}, 4000, False),
        ({"cap_width_mm": 1850, "bar_count": 28, "bar_grade": "SD490"}, 2500, True),
        ({}, 800, True),
        ({}, 1000, False),
        ({}, 8000, True),
        ({"embedment_mm": 900, "cap_height_mm": 2100}, 2500, True),
    ],
)
def test_a_spring_with_bars_says_where_the_nonlinear_analysis_does_not_back_it(changes, N_kN, rough):
    result = joints.checked(joints.load(N_kN, term="long"), **joints.BARS | changes)
    assert ("quick_spring_rough" in joints.codes(result)) == rough


def test_the_curve_of_a_deep_pile_with_bars_ends_where_its_cap_can_burst():
    loads = joints.load(2500, term="long", case="L"), joints.load(2500, 0, 100, "ultimate")
    result = joints.checked(*loads, **joints.BARS, embedment_mm=1000, cap_height_mm=2200)
    bent = joints.named(result, "bending")
    assert result.springs.curve.M_kNm[-1] == pytest.approx(bent.values["before_bursting_kNm"])
    assert (
        result.values["spring_moment_kNm"]
        <= 2 / 3 * result.springs.curve.M_kNm[-1] + 1e-6
        < 2 / 3 * bent.capacity
    )


@pytest.mark.parametrize(("embedment", "rough"), [(120, True), (200, False)])
def test_a_shallow_square_plate_has_a_rough_spring(embedment, rough):
    """At 120 mm the quick secant is 1.35 times that of the nonlinear analysis."""
    pile = {"pile_kind": "cast_in_place_steel", "diameter_mm": 800, "steel_wall_mm": 10, "pile_fc_mpa": 24}
    cap = {"cap_fc_mpa": 30, "cap_height_mm": 1520, "cap_width_mm": 2650, "embedment_mm": embedment}
    bars = {"bar_count": 8, "bar_size": "D32", "bar_grade": "SD345", "bar_circle_mm": 868}
    result = joints.checked(joints.load(2745, term="long"), base=pile | cap | bars, bar_layout="square")
    assert ("quick_spring_rough" in joints.codes(result)) == rough
