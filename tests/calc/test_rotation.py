import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq

from bim_pilehead.calc import barred_spring
from bim_pilehead.calc.bending import EmbeddedHead, Loads, VirtualSection, mechanism
from bim_pilehead.calc.rotation import Spring, Surroundings, gauge_length, stub_moment
from bim_pilehead.calc.section.outline import Circle
from bim_pilehead.calc.section.section import Layout, Section
from tests.calc.section.fibres import Fibres
from tests.calc.section.shapes import BAR_AREA, LAWS, SHAPES, across_range, surface
from tests.calc.test_bending import specimen

MODULUS = 23_576
PLAIN = VirtualSection(Section([Layout(Circle(1000))]), 27, MODULUS)
SECTIONS = {name: VirtualSection(surface(name, "ultimate").section, 27, MODULUS, 345, 29) for name in SHAPES}
ONE = np.zeros(1, np.intp)


def spring(head, axial, shear=0.0, line=math.nan, side=30_000, flexibility=0.0):
    loads = Loads(*np.array([[axial], [shear], [0.0], [line]]))
    ultimate = mechanism(head, "ultimate", loads)
    return Spring(head, loads, ultimate, Surroundings(side, flexibility=flexibility)), ultimate


def test_a_flush_plain_head_starts_as_a_rigid_disc_on_a_half_space():
    found, _ = spring(EmbeddedHead(PLAIN, 1000, 0), 100e3)
    assert found.initial[0] == pytest.approx(MODULUS * 1000**3 / (6 * (1 - 0.2**2)), rel=1e-3)


def test_the_side_turns_about_the_top_under_friction_and_about_its_middle_without():
    k, length = 30_000, 400
    flush, stuck, loose = (
        spring(EmbeddedHead(PLAIN, 1000, depth), axial, side=k)[0]
        for depth, axial in ((0, 1e6), (length, 1e6), (length, 0))
    )
    assert stuck.initial[0] - flush.initial[0] == pytest.approx(k * length**3 / 3)
    assert loose.initial[0] == pytest.approx(k * length**3 / 12)


def test_a_wider_virtual_section_does_not_stiffen_a_head_that_is_pressed_all_over():
    thin_bars = Section([Layout(Circle(1200), [(515, 0), (0, 515), (-515, 0), (0, -515)])], 1)
    found, _ = spring(EmbeddedHead(VirtualSection(thin_bars, 27, MODULUS, 345, 29), 1000, 0), 100e3)
    disc = MODULUS * 1000**3 / (6 * (1 - 0.2**2))
    assert found.initial[0] == pytest.approx(disc / barred_spring.DISC, rel=2e-3)


def test_what_bends_in_series_adds_its_rotation():
    head, flexibility = EmbeddedHead(SECTIONS["round"], 1000, 300), 4e-13
    alone, both = (spring(head, 1e6, 2e5, flexibility=each)[0] for each in (0.0, flexibility))
    moment = 0.6 * alone.capacity
    assert both.rotation(moment) == pytest.approx(alone.rotation(moment) + flexibility * moment)
    assert 1 / both.initial == pytest.approx(1 / alone.initial + flexibility)
    assert both.capacity == alone.capacity


def test_bonded_bars_slip_less_as_n_takes_the_moment_from_them():
    welded, bonded = (EmbeddedHead(SECTIONS["round"], 1000, 100, hold=hold) for hold in ("shell", "fill"))
    axial = np.array([-1, 0, 1, 3]) * 6 * BAR_AREA * 345
    slip = gauge_length(bonded, axial) - gauge_length(welded, axial)
    assert slip[0] > 0 and slip / slip[0] == pytest.approx([1, 1, 1 / 2, 1 / 4])


def test_bars_in_tension_start_alone_over_their_gauge_length():
    head = EmbeddedHead(SECTIONS["round"], 1000, 0)
    [gauge] = gauge_length(head, np.array([-300e3]))
    assert spring(head, -300e3)[0].initial[0] == pytest.approx(
        205_000 * 6 * BAR_AREA * 515**2 / 2 / gauge, rel=1e-3
    )


@pytest.mark.parametrize("axial", [-500e3, 0, 3000e3, 15_000e3])
def test_the_top_follows_a_grid_of_fibres(axial):
    head, fibres = (
        EmbeddedHead(SECTIONS["round"], 1000, 0),
        Fibres(*SHAPES["round"], BAR_AREA, LAWS["ultimate"]),
    )
    found, _ = spring(head, axial, line=0.0)
    for curvature in (2e-7, 1e-6, 3e-6):
        top = brentq(lambda strain, k=curvature: fibres.forces(0, strain, k)[0] - axial, -0.01, 0.003)
        expected = fibres.forces(0, top, curvature)[1][0]
        assert found.moment(curvature * gauge_length(head, np.array([axial])), ONE)[0] == pytest.approx(
            expected, rel=3e-3
        )


@given(rotation=st.floats(1e-4, 0.05), shear=st.floats(0, 0.5), friction=st.floats(0, 0.4))
def test_the_stub_matches_a_row_of_yielding_springs(rotation, shear, friction):
    k, w, length = 28_000, 40_000, 500
    shear, friction = shear * w * length, friction * w * length
    height = (np.arange(4000) + 0.5) / 4000 * length

    def forces(slip):
        return np.clip(k * (slip + rotation * height), -w, w) * length / 4000

    needed = forces(0).sum() - shear
    slip = 0.0
    if abs(needed) > friction:
        slip = brentq(lambda u: forces(u).sum() - shear - math.copysign(friction, needed), -100, 100)
    [found] = stub_moment(k, w, length, *np.array([[rotation], [shear], [friction]]))
    assert found == pytest.approx(forces(slip) @ height, rel=1e-4)


@settings(max_examples=60)
@given(
    name=st.sampled_from(list(SHAPES)),
    embedment=st.sampled_from([0, 10, 100, 500, 2000]),
    share=st.floats(0.1, 0.8),
    use=st.floats(0.001, 0.999),
    arm=st.sampled_from([math.inf, 5000, 2500]),
    series=st.sampled_from([0.0, 4e-13]),
)
def test_the_curve_rises_through_its_secant_to_the_ultimate_capacity(
    name, embedment, share, use, arm, series
):
    head = EmbeddedHead(SECTIONS[name], 1000, embedment)
    [axial] = across_range(head.virtual.surface("ultimate"), [share])
    moment = use * spring(head, axial)[0].capacity
    shear = min(moment[0] / arm, 5e5)
    found, ultimate = spring(head, axial, shear, flexibility=series)
    secants = found.secants(moment)
    curves = found.curves(ONE, secants)
    rotations, moments = curves.rotation[curves.rising()], curves.moment[curves.rising()]
    assert (rotations[0], moments[0]) == (0, 0)
    assert np.all(np.diff(rotations) > 0) and np.all(np.diff(moments) > 0)
    assert moments[-1] == ultimate.moment[0]
    assert found.moment(secants.rotation, ONE) == pytest.approx(moment, rel=1e-4)
    assert np.interp(secants.rotation, rotations, moments) == pytest.approx(moment, rel=1e-4)
    beyond = found.moment(rotations[-1] * np.array([0.9999, 1, 10]), np.zeros(3, np.intp))
    assert beyond == pytest.approx(ultimate.moment[0], rel=1e-3)
    assert beyond.max() <= ultimate.moment[0]


def test_no_stiffness_is_stated_for_what_the_joint_cannot_carry():
    for embedment, axial, shear in ((0, 0, 0), (0, -1e3, 0), (100, -1e3, 0), (100, 1e8, 0), (100, 1e6, 1e7)):
        found, _ = spring(EmbeddedHead(PLAIN, 1000, embedment), axial, shear)
        assert np.isnan([*found.initial, *found.secants(np.array([1e6])).secant]).all()
        assert not found.curves(ONE).moment.any()
    found, _ = spring(EmbeddedHead(PLAIN, 1000, 100), 1e6)
    assert np.isnan(found.secants(1.001 * found.capacity).secant[0])


@pytest.mark.parametrize(("name", "analysis"), [("No. 5", 187.7 / 575), ("No. 6", 194.4 / 651.6)])
def test_the_sides_share_at_the_end_of_the_curve_is_that_of_the_reports_analysis(name, analysis):
    head, axial = specimen(name)
    _, ultimate = spring(head, axial, 270e3, line=0.0)
    assert ultimate.side.moment[0] / ultimate.moment[0] == pytest.approx(analysis, abs=0.03)
