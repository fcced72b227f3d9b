import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from bim_pilehead.calc.clearance import clearance, closest_points, turned

UPRIGHT = np.array([[0.0, 0, 0], [0, 0, 1000]])
segments = arrays(float, (2, 3), elements=st.integers(-20, 20))


@pytest.mark.parametrize(
    ("other", "distance"),
    [
        ([[-500, 60, 300], [500, 60, 300]], 60),  # crossing
        ([[30, 40, 900], [30, 40, 2000]], 50),  # parallel
        ([[30, 0, 1040], [500, 0, 1040]], 50),  # end to end
        ([[0, 0, 1200], [0, 0, 1100]], 100),  # in line
        ([[70, 0, 500], [70, 0, 500]], 70),  # a point
        ([[-1, 0, 500], [1, 0, 500]], 0),
    ],
)
def test_clearance_is_the_distance_less_both_radii(other, distance):
    assert clearance(UPRIGHT, 29, np.array(other, float), 25) == pytest.approx(distance - 27)


@given(segments, segments)
def test_distances_in_a_plane_agree_with_shapely(first, second):
    first[:, 2] = second[:, 2] = 0
    expected = shapely.distance(*(shapely.multipoints(each).convex_hull for each in (first, second)))
    assert clearance(first, 0, second, 0) == pytest.approx(expected, abs=1e-9)


@given(segments, segments)
def test_no_two_points_are_nearer(first, second):
    a, b = closest_points(first, second)
    along_first, along_second = (np.linspace(*each, 41) for each in (first, second))
    sampled = np.linalg.norm(along_first[:, None] - along_second, axis=2).min()
    assert sampled - 2 <= np.linalg.norm(a - b) <= sampled + 1e-9


def test_a_turn_is_anticlockwise_from_above():
    assert turned(np.array([2.0, 0, 5]), np.radians([90])) == pytest.approx(np.array([[0, 2, 5]]))
