import pytest

from bim_pilehead.calc import materials


@pytest.mark.parametrize(
    ("fc", "term", "expected"),
    [(18, "long", 0.6), (24, "long", 0.73), (24, "short", 1.095), (24, "ultimate", 1.095)],
)
def test_concrete_shear(fc, term, expected):
    assert materials.concrete_shear(fc, term) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("fy", "bar", "term", "expected"),
    [
        (295, 19, "long", 195),
        (345, 25, "long", 215),
        (345, 29, "long", 195),
        (490, 25, "long", 215),
        (390, 32, "short", 390),
    ],
)
def test_bar_tension(fy, bar, term, expected):
    assert materials.bar_tension(fy, bar, term) == expected


@pytest.mark.parametrize(("fc", "ratio"), [(27, 15), (27.1, 13), (36, 13), (48, 11), (60, 9)])
def test_modular_ratio_steps(fc, ratio):
    assert materials.modular_ratio(fc) == ratio


def test_concrete_modulus_at_fc_24_is_the_familiar_value():
    assert materials.concrete_modulus(24) == pytest.approx(22_669, abs=1)
