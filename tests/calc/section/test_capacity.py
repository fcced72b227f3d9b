import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bim_pilehead.calc.section import cracked
from bim_pilehead.calc.section.capacity import capacity
from bim_pilehead.calc.section.laws import Elastic
from bim_pilehead.calc.section.outline import Circle
from bim_pilehead.calc.section.section import Layout, Section
from bim_pilehead.calc.section.surface import Surface
from tests.benchmarks import sections as benchmark
from tests.calc.section.fibres import Fibres
from tests.calc.section.shapes import BAR_AREA, DISC, LAWS, SHAPES, across_range, ring, surface


def moments(solver, axial, line=math.nan, thorough=False):
    axial = np.atleast_1d(axial).astype(float)
    return capacity(solver, axial, np.broadcast_to(line, axial.shape), thorough).moment


def test_plain_circle_matches_the_closed_forms():
    diameter, fc = 1000, 9
    area, modulus = math.pi * diameter**2 / 4, math.pi * diameter**3 / 32
    solver = Surface(Section([Layout(Circle(diameter))]), Elastic(15, fc))
    axial = [0.75 * fc * area, 0.5 * fc * area, fc * diameter**2 / 6]  # whole, at the kern, half open
    assert moments(solver, axial) == pytest.approx(np.array([0.25, 0.5, 0.5]) * fc * modulus, rel=2e-4)


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("name", SHAPES)
def test_known_line_takes_the_weaker_sense_with_the_axis_free_to_turn(name, law):
    solver, fibres = surface(name, law), Fibres(*SHAPES[name], BAR_AREA, LAWS[law], across=80)
    for share, line in ((0.25, 0.4), (0.6, 2.0)):
        [axial] = across_range(solver, [share])
        expected = min(fibres.capacity(axial, line), fibres.capacity(axial, line + math.pi))
        assert moments(solver, axial, line)[0] == pytest.approx(expected, rel=4e-3)


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("name", SHAPES)
def test_unknown_line_takes_the_least_of_all(name, law):
    solver, lines = surface(name, law), np.linspace(0, math.pi, 360)
    for axial in across_range(solver, [0.15, 0.6]):
        least = moments(solver, np.full(len(lines), axial), lines).min()
        assert moments(solver, axial)[0] == pytest.approx(least, rel=1e-3)


@settings(max_examples=20)
@given(st.sampled_from(list(SHAPES)), st.sampled_from(list(LAWS)), st.floats(0, 7))
def test_the_worst_does_not_depend_on_how_the_section_is_turned(name, law, turn):
    still, turned = surface(name, law), surface(name, law, turn)
    axial = across_range(still, [0.2, 0.4, 0.7])
    assert moments(turned, axial) == pytest.approx(moments(still, axial), rel=2e-3)


def test_a_corner_of_the_contour_between_two_directions_errs_low():
    """An elastic square is strongest along its sides, where its contour has a corner."""
    still = surface("square", "elastic")
    axial, turn = across_range(still, [0.2, 0.4, 0.7]), still.section.step / 2
    ratio = moments(surface("square", "elastic", turn), axial, turn) / moments(still, axial, 0.0)
    assert np.all((ratio > 0.94) & (ratio < 1))


@pytest.mark.parametrize("count", [4, 6, 8, 10, 16, 20, 22, 30])
def test_bending_between_two_bars_of_a_ring(count):
    bars, law, between = ring(count, 515), LAWS["elastic"], math.pi / count
    expected = math.hypot(*Fibres(DISC, bars, BAR_AREA, law, across=80).limit(between, 0.0))
    solver = Surface(Section([Layout(Circle(1200), bars)], BAR_AREA), law)
    assert moments(solver, 0.0, between)[0] == pytest.approx(expected, rel=5e-3)


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("name", SHAPES)
def test_the_table_picks_what_solving_every_direction_picks(name, law):
    solver, random = surface(name, law), np.random.default_rng(1)
    axial = across_range(solver, random.beta(0.7, 0.7, 120))
    line = np.where(random.random(120) < 0.5, math.nan, random.uniform(-4, 4, 120))
    direct = moments(solver, axial, line, thorough=True)
    assert moments(solver, axial, line) == pytest.approx(direct, rel=5e-3)
    if law == "elastic":
        acting = (solver, axial, direct * random.random(120), line)
        expected = cracked.least_compression(*acting, thorough=True)
        assert cracked.least_compression(*acting) == pytest.approx(expected, rel=5e-3, abs=1e3)


@pytest.mark.parametrize("law", LAWS)
def test_axial_force_beyond_the_range_leaves_no_capacity(law):
    solver = surface("round", law)
    steel, concrete = 6 * BAR_AREA, math.pi * 600**2
    squash = 18 * (concrete + 15 * steel) if law == "elastic" else 27 * concrete + 345 * steel
    axial = np.array([-1.001 * steel * 345, -0.99 * steel * 345, 0.9 * squash, 1.001 * squash, math.nan])
    found = capacity(solver, axial, np.full(5, math.nan))
    assert found.in_range.tolist() == (found.moment > 0).tolist() == [False, True, True, False, False]


def test_an_uneven_section_cannot_take_its_squash_load_on_the_pile_axis():
    solver = surface("plain", "elastic")
    across_the_cut = np.array([math.pi / 2])
    assert not capacity(solver, np.array([0.99 * solver.most_compression]), across_the_cut).in_range[0]


def test_without_bars_zero_axial_force_is_in_range_but_gives_no_moment():
    found = capacity(
        surface("plain", "ultimate"), np.array([-1e3, -1e-9, 0, 1e-9, 1e3]), np.full(5, math.nan)
    )
    assert found.in_range.tolist() == [False, True, True, True, True]
    assert found.moment == pytest.approx([0, 0, 0, 0, 1e3 * 500], rel=0.02)


@pytest.mark.filterwarnings("ignore:.*overlapping")
def test_ultimate_capacity_agrees_with_concreteproperties():
    pytest.importorskip("concreteproperties")
    for sample in benchmark.SAMPLES[1:]:
        axial = sample.axial_forces(3)
        expected = benchmark.peer(benchmark.peer_section(sample), axial)
        assert benchmark.ours(sample, axial) == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("count", [2, 3, 16, 22, 36])
@pytest.mark.parametrize("line", [math.nan, 0.3, 2.0])
def test_solving_one_period_of_a_ring_is_solving_every_view(count, line):
    layout = Layout(Circle(1200), ring(count, 515))
    short, whole = (
        Surface(Section(layouts, BAR_AREA), LAWS["elastic"]) for layouts in ([layout], [layout, layout])
    )
    assert short.period <= short.section.views / 2
    assert whole.period == whole.section.views
    axial, lines = across_range(short, [0.02, 0.2, 0.5, 0.95]), np.full(4, line)
    moment = moments(whole, axial, line)
    assert moments(short, axial, line) == pytest.approx(moment, rel=1e-6)
    assert cracked.least_compression(short, axial, moment / 2, lines) == pytest.approx(
        cracked.least_compression(whole, axial, moment / 2, lines), rel=1e-6
    )


def test_a_ring_with_one_bar_out_of_place_has_no_period():
    section = Section([Layout(Circle(1200), [(515, 0.01), *ring(16, 515)[1:]])], BAR_AREA)
    assert section.period == section.views
