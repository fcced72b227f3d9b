import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bim_pilehead.calc import materials
from bim_pilehead.calc.section import cracked
from bim_pilehead.calc.section.arrays import find_roots
from bim_pilehead.calc.section.laws import Elastic, Ultimate
from bim_pilehead.calc.section.outline import Circle, square
from bim_pilehead.calc.section.section import Layout, Section
from bim_pilehead.calc.section.surface import Surface
from tests.calc.section.fibres import Fibres
from tests.calc.section.shapes import BAR_AREA, LAWS, SHAPES, across_range, ring, surface

ALONG_X = np.zeros(1, np.intp)


def one(value):
    return np.array([float(value)])


@pytest.mark.parametrize(
    ("diameter", "steel", "radius", "N_kN", "M_kNm", "concrete", "bar"),
    [
        pytest.param(864, 10 * 794.2, 316.7, 589, 670, 15.52, 316.9, id="NewJ-BAR least N"),
        pytest.param(864, 10 * 794.2, 316.7, 1767, 670, 14.78, 169.0, id="NewJ-BAR greatest N"),
        pytest.param(1400, 20 * 387.1, 450, -43, 147, 1.50, 58.15, id="FORUM8 tension"),
        pytest.param(1200, 24 * 506.7, 450, 546.25, 463.17, 4.25, 76.30, id="FORUM8 compression"),
    ],
)
def test_published_stresses_of_the_cracked_circle(diameter, steel, radius, N_kN, M_kNm, concrete, bar):
    section = Section([Layout(Circle(diameter), ring(360, radius))], steel / 360)
    found, _ = cracked.acting(
        Surface(section, Elastic(15, 10, 200)), ALONG_X, one(N_kN * 1e3), one(M_kNm * 1e6)
    )
    assert found.concrete[0] == pytest.approx(concrete, abs=0.01)
    assert found.bar_tension[0] == pytest.approx(bar, abs=0.05)


def test_singly_reinforced_rectangle_matches_the_closed_form():
    side, depth, steel, n, moment = 600, 540, 3000, 15, 2e8
    np_ = n * steel / (side * depth)
    k = math.sqrt(2 * np_ + np_**2) - np_
    force = moment / (depth * (1 - k / 3))
    section = Section([Layout(square(side), [(side / 2 - depth, 0)])], steel)
    found, compression = cracked.acting(Surface(section, Elastic(n, 8, 200)), ALONG_X, one(0), one(moment))
    assert found.neutral_axis[0] == pytest.approx(k * depth, rel=1e-3)
    assert found.bar_tension[0] == pytest.approx(force / steel, rel=1e-3)
    assert compression[0] == pytest.approx(force, rel=1e-3)


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("name", SHAPES)
def test_limit_states_balance_their_load_on_a_grid_of_fibres(name, law):
    solver = surface(name, law)
    fibres = Fibres(*SHAPES[name], BAR_AREA, LAWS[law])
    axial, views = across_range(solver, [0.02, 0.2, 0.5, 0.8, 0.97]), np.array([0, 7, 18, 31, 58])
    state = solver.under(views, axial)
    assert state.forces.axial == pytest.approx(axial, rel=1e-6)
    for k, angle in enumerate(solver.section.angles[views]):
        force, (x, y), compression = fibres.forces(angle, state.strain[k], state.curvature[k])
        moment = complex(state.forces.along[k], state.forces.across[k]) * np.exp(1j * angle)
        assert force == pytest.approx(axial[k], abs=5e-4 * solver.most_compression)
        assert compression == pytest.approx(state.forces.compression[k], abs=5e-4 * solver.most_compression)
        assert abs(moment - complex(x, y)) < 1e-3 * solver.table.along.max()


@given(fc=st.floats(5, 150))
def test_popovics_curve_starts_at_the_modulus_and_peaks_at_the_strength(fc):
    law = Ultimate(fc, materials.concrete_modulus(fc))
    strain = law.peak_strain * np.array([1e-9, 0.5, 0.5 + 1e-6, 1])
    stress = law.concrete(strain)
    assert stress[0] / strain[0] == pytest.approx(law.modulus, rel=1e-2)
    assert stress[3] == pytest.approx(fc)
    assert law.tangent(strain)[1] == pytest.approx(np.diff(stress)[1] / np.diff(strain)[1], rel=1e-4)
    assert law.peak_strain == 0.002 or fc > 42


def test_bars_harden_at_a_hundredth():
    stress = Ultimate(27, 23_576, 410).bar(np.array([0.001, 0.002, 0.012, -0.012]))
    assert stress == pytest.approx([205, 410, 430.5, -430.5])


def test_roots_are_found_case_by_case_or_end_at_the_nearer_bound():
    wanted = np.array([8.0, 0.001, -5.0, 2000.0])
    roots = find_roots(lambda x, cases: x**3 - wanted[cases], np.zeros(4), np.full(4, 10.0), 1e-12)
    assert roots == pytest.approx([2, 0.1, 0, 10])
