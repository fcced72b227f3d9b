"""What a table says in words is honoured, or stops the run."""

import pytest

from bim_pilehead.mapping.joint_file import read_joint
from bim_pilehead.model.errors import PileHeadError
from tests.mapping.builders import HEADER, codes, forces

BARE = "pile,case,term,N,Q,M\n"
ROW = "P1,L,long,2,0,0\n"
KN = 'force_unit = "kN"\nmoment_unit = "kNm"'
TF = 9.80665


def placed(note, header):
    """Above, among the rows, below, and beside."""
    note = f'"{note}"\n'
    beside = header.replace("\n", ",備考\n") + ROW.replace("\n", ",") + note
    return [note + header + ROW, header + ROW + note + ROW, header + ROW + note, beside]


@pytest.mark.parametrize(
    "note",
    [
        *(
            "単位: ×1000 kN, m",
            "Units: 10^3 kN",
            "Units: 10³ kN",
            "(単位: 10kN)",
            "単位：千kN",
            "単位: kN×1000",
        ),
        *(
            "Forces in 10^3 kN",
            "Loads in thousands of kN",
            "単位: 0.1 kN",
            "単位: tf, m",
            "※単位は tf, tf・m",
        ),
        *("Units: tons", "単位：トン", "All loads in kips", "Units: N, mm", "単位: kN, kN·cm", "(単位 t)"),
    ],
)
def test_a_note_of_another_unit_stops_the_run(desk, note):
    for header, options in ((HEADER, ""), (BARE, KN)):
        for content in placed(note, header):
            with pytest.raises(PileHeadError, match=r"scales the numbers|another unit"):
                desk.table(content, options)


@pytest.mark.parametrize(
    "note",
    [
        *(
            "※軸力は引張を正とする",
            "圧縮を負とする",
            "正:引張 負:圧縮",
            "引抜き(+) 圧縮(-)",
            "Tension positive",
        ),
        *("Compression is negative.", "N: +ve tension", "Positive values indicate uplift", "N > 0: tension"),
    ],
)
def test_a_note_that_tension_is_positive_needs_the_option(desk, note):
    for content in placed(note, HEADER):
        with pytest.raises(PileHeadError, match="makes tension positive"):
            desk.table(content)
        assert desk.table(content, 'sign = "compression_negative"').rows[0].load.N_kN == -2


@pytest.mark.parametrize(
    "note",
    [
        *(
            "単位: kN, m",
            "Units: N [kN], Q [kN], M [kNm]",
            "Units in kN and kNm",
            "単位はSI、軸力Nは圧縮を正",
        ),
        *(
            "Unit 10 warehouse, 2026-10-01",
            "Capacity 1000 kN",
            "単位体積重量 18 kN/m3",
            "Fc (N/mm2)",
            "1 tf = 9.8 kN",
        ),
        *(
            "正:圧縮 負:引張",
            "圧縮:正 引張:負",
            "圧縮(+) 引張(-)",
            "+:圧縮 -:引張",
            "引張を負とする",
            "引抜力を修正",
        ),
        *("Pile loads - compression positive", "Compression +ve, tension -ve", "L+E tension case"),
        *("Positive moment: tension below", "軸力(N)は圧縮を正とする", "PL 1000×1000 t=22"),
    ],
)
def test_a_note_that_agrees_or_is_beside_the_point_changes_nothing(desk, note):
    for header, options in ((HEADER, ""), (BARE, KN)):
        for content in placed(note, header):
            assert desk.table(content, options).rows[0].load.N_kN == 2


@pytest.mark.parametrize(
    ("content", "axial"),
    [
        (BARE + ROW + "※単位は tf\n", [2 * TF]),
        ("pile,term,N,単位\nP1,long,2,tf\n", [2 * TF]),
        ("pile,term,N_kN,Unit\nP1,long,2,A\n", [2]),
        ("単位: kN\n" + BARE + ROW + "単位: tf\n" + BARE + ROW + BARE + ROW, [2, 2 * TF, 2 * TF]),
        ("単位: tf\n" + BARE + ROW + HEADER + ROW, [2 * TF, 2]),
        ("pile,term,N_kN,factor\nP1,long,2,1.0\nP2,long,3,\n", [2, 3]),
        ("pile,term,N_kN,Q_kN,My_kNm,torsion (kNm)\nP1,long,2,1,1,1\n", [2]),
    ],
)
def test_what_is_clear_is_read(desk, content, axial):
    assert [row.load.N_kN for row in desk.table(content).rows] == pytest.approx(axial)


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("pile,term,N_kN,単位\nP1,long,2,tf\n", "", "another unit"),
        ("pile,term,N,unit\nP1,long,2,kN\nP2,long,2,tf\n", "", "another unit"),
        ("荷重表 (tf)\n\n" + BARE + ROW, KN, "another unit"),
        ("Names,,,Forces (×1000 kN)\n" + BARE + ROW, KN, "scales the numbers"),
        ("pile,term,P (×10³ kN)\nP1,long,2\n", 'columns = { "P (×10³ kN)" = "N_kN" }', "scales the numbers"),
        (BARE + ROW + "※以下 単位: tf\n" + ROW, "", "has no unit"),
        ("Units in kN\n" + BARE + "P1,L,long,2,1,1\n", "", '"M" has no unit'),
        ("圧縮を正\n" + HEADER + ROW, 'sign = "compression_negative"', "makes compression positive"),
        ("pile,term,N_kN,割増係数\nP1,long,2,1.5\n", "", "holds the factor"),
        ("pile,term,N_kN,Q_kN,My_kNm,Mz_kNm\nP1,long,2,1,1,9\n", "", "member axes"),
        ("cap,term,N_kN,Q_kN,Mx_kNm,Mz_kNm\nF1,long,2,1,1,9\n", "", "member axes"),
        ("cap,term,N_kN,Q_kN,Mz_kNm\nF1,long,2,1,9\n", "", "member axes"),
        (HEADER + "P1,L,long,±2,0,0\n", "", "stands for two loads"),
        ("cap,term,N_kN,Qx_kN\nF1,long,2,±1\n", "", "stands for two loads"),
        (HEADER + "P1,長期,short,2,0,0\n", "", 'the name of case "長期"'),
        (HEADER + "P1,長期(G+P),short,2,0,0\n", 'terms = { "*" = "short" }', "the name of case"),
        (HEADER + "P1,短期X+,ultimate,2,0,0\n", "", "the name of case"),
        (HEADER + "P1,DL,short,2,0,0\n", 'terms = { DL = "long" }', "the entry for case"),
        ("pile,case,N_kN\nP1,長期X,2\n", 'terms = { "*X" = "short" }', "the entry for case"),
    ],
)
def test_what_is_in_doubt_stops_the_run(desk, content, options, cause):
    with pytest.raises(PileHeadError, match=cause):
        desk.table(content, options)


@pytest.mark.parametrize(
    ("case", "cell", "options", "term"),
    [
        ("長期+地震", "", "", "short"),
        ("長期+地震", "ultimate", "", "ultimate"),
        ("長期+積雪", "short", "", "short"),
        ("長期±Ex", "short", "", "short"),
        ("長期", "", 'terms = { "*" = "short" }', "long"),
        ("DL", "long", 'terms = { "*" = "short" }', "long"),
        ("短期X", "ultimate", 'terms = { "短期X" = "ultimate" }', "ultimate"),
    ],
)
def test_terms_that_do_not_disagree(desk, case, cell, options, term):
    assert desk.table(f"{HEADER}P1,{case},{cell},2,0,0\n", options).rows[0].load.term == term


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("pile;term;N_Ed [kN];V_Ed [kN];M_Ed [kNm]\nP1;U;9,5;3;4\n", [("ultimate", 9.5, 3, 4)]),
        ("杭符号,NL(kN),NS(kN),Qs(kN),Ms(kNm)\nP1,8,9,3,4\n", [("long", 8, 0, 0), ("short", 9, 3, 4)]),
        ("杭符号,長期杭反力(kN)\nP1,8\n", [("long", 8, 0, 0)]),
        (HEADER + "P1,E,short,9,±3.5,+/-4\n", [("short", 9, 3.5, 4)]),
    ],
)
def test_customary_titles_and_signs(desk, content, expected):
    assert [row[2:] for row in forces(desk.table(content))] == expected


@pytest.mark.parametrize("title", ["Uplift_kN", "Nu (kN)", "N_kN"])
def test_no_remedy_guesses_what_a_column_holds(desk, title):
    with pytest.raises(PileHeadError) as caught:
        desk.table(f"pile,term,N_kN,{title}\nP1,long,1,9\n")
    assert "=" not in caught.value.remedy


def test_a_joint_file_is_held_to_the_same():
    load = {"term": "short", "N_kN": 1, "M_kNm": 5}
    assert codes(read_joint({"loads": [load]}).findings) == ["shear_absent"]
    assert read_joint({"loads": [load | {"Q_kN": 0}]}).findings == ()
    with pytest.raises(PileHeadError, match="another term"):
        read_joint({"loads": [load | {"case": "長期"}]})
