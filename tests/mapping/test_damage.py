"""A damaged file ends in a result or a clear error."""

import math

from hypothesis import given, settings
from hypothesis import strategies as st

from bim_pilehead.mapping.joint_file import read_joint
from bim_pilehead.model.errors import PileHeadError
from bim_pilehead.model.inputs import SPECS
from tests.mapping import test_load_text, test_load_workbook
from tests.mapping.builders import cap, pile, prop

PROJECT = b"""format = 1
loads = "loads.csv"
[defaults]
cap_fc_mpa = 27
bar_size = "D29"
[[piles]]
name = ["P*"]
select = "IfcPile"
bar_confined = true
[properties]
length_mm = { property = "L", unit = "m" }
[elements]
exclude = ["Pole", { select = "IfcWall" }]
[load_table]
encoding = "cp932"
terms = { "E*" = "short" }
columns = { V = "Q_kN" }
"""
JOINT = b'name = "J"\nwall_mm = 22\n[[loads]]\ncase = "L"\nterm = "long"\nN_kN = 1\nQx_kN = 2\nMy_kNm = 3\n'
TABLES = [form if isinstance(form, bytes) else form.encode() for form in test_load_text.FORMS.values()]
WORKBOOK = test_load_workbook.workbook(
    {"A": [*test_load_workbook.FORMULA, test_load_workbook.ROW]}, ["A2:A3"]
)
PIECES = [
    *(char.encode() for char in "\n\r\0\t,;.\"'[]{}=#-*\\/ 09x杭"),
    b"1e999",
    b"nan",
    b"\xff",
    b"(kN)",
    b"true",
]


@st.composite
def damaged(draw, samples):
    data = draw(st.sampled_from(samples))
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        end = start + draw(st.sampled_from([0, 0, 1, 1, 3, 12, 1000]))
        piece = draw(st.sampled_from([b"", data[start:end] * 2, *PIECES]))
        data = data[:start] + piece + data[end:]
    return data


def ends_well(read):
    try:
        joints = read()
    except PileHeadError as error:
        assert error.file and error.cause and error.remedy
        return
    for joint in joints:
        assert all(math.isfinite(load.N_kN + load.Q_kN + (load.M_kNm or 0)) for load in joint.loads)
        assert len({load.case for load in joint.loads}) == len(joint.loads)


@settings(max_examples=400)
@given(damaged(TABLES))
def test_tables(desk, data):
    ends_well(lambda: desk.map(loads=data).joints)


@given(st.sampled_from([rb"<v>", rb'r="D2"', rb"A2:A3", rb"<row ", rb't="n"']), st.sampled_from(PIECES[3:22]))
def test_workbooks(desk, pattern, piece):
    data = test_load_workbook.edited(WORKBOOK, pattern, lambda found: found[0][:-1] + piece + found[0][-1:])
    ends_well(lambda: desk.map(loads=data).joints)


@settings(max_examples=300)
@given(damaged([PROJECT]))
def test_project_files(desk, data):
    ends_well(lambda: desk.map(project=data, loads=test_load_text.PLAIN).joints)


@settings(max_examples=100)
@given(damaged([JOINT]))
def test_joint_files(desk, data):
    ends_well(lambda: [read_joint(desk.write("joint.toml", data))])


@settings(max_examples=200)
@given(
    st.sampled_from(list(SPECS)),
    st.floats() | st.integers() | st.booleans() | st.text("019.,-eFcD/ mN²", max_size=8),
)
def test_no_property_stops_the_run(desk, name, value):
    stated = prop(name, value, pset="PileHead_Input")
    joint = desk.joint(pile("P1", stated), cap("F1", prop("Fc", value, "MPa"), materials=(str(value),)))
    assert all(getattr(joint.inputs, key) == source.value for key, source in joint.sources.items())
