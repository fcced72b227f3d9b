import csv
import io

from bim_pilehead.report.springs_table import springs_csv
from tests.report import made


def rows(results):
    return list(csv.DictReader(io.StringIO(springs_csv(results).removeprefix("\ufeff"), newline="")))


def test_one_row_a_pile_with_unrounded_springs():
    table = rows(made.site())
    assert [row["name"] for row in table] == ["P1", "P2", "P3", "P4", "P5"]
    assert (table[0]["axial_kN_m"], table[0]["rotational_kNm_rad"]) == ("526561.25", "1234567.5")
    assert (table[2]["cap"], table[2]["status"], table[2]["z_mm"]) == ("F-P3", "fail", "-1150.0")


def test_an_unknown_spring_is_empty_and_says_what_it_lacks():
    row = rows(made.site())[4]
    assert (row["axial_kN_m"], row["missing"]) == ("", "loads cap_fc_mpa")


def test_names_never_become_formulas():
    names = [row["name"] for row in rows(made.hostile())]
    assert names[:4] == [made.HOSTILE[0], "'" + made.HOSTILE[1], made.HOSTILE[2], "'" + made.HOSTILE[3]]


def test_only_text_beyond_ascii_gets_a_byte_order_mark():
    assert springs_csv(made.site()).startswith("id,")
    assert springs_csv(made.results(made.pile(1, name="杭1"))).startswith("\ufeffid,")
