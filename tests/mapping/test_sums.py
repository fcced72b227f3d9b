"""Loads that stand off a pile's axis, and loads that add up. Expected values are statics by hand."""

from dataclasses import replace

import pytest
from pytest import approx

from bim_pilehead.model.loads import Reaction
from tests.mapping.builders import cap, codes, pile

PAIR = [pile("P1", x=-600), pile("P2", x=600)]
APART = [*PAIR, pile("P3", under="F2", x=5000)], [cap(), cap("F2", x=5000)]
COLUMNS = "cap,column,case,term,N_kN\n"


def node(key="a", at=None, ids=(), N=2000.0, Q=(0.0, 0.0), name="N", case="long"):
    return Reaction(case, name, ids, at, N, Q, (0.0, 0.0), 0.0, f"site.ifc, {key}", key)


def found(mapped):
    return [codes(joint.findings) for joint in mapped.joints]


def on_cap(mapped):
    return [(row.load.case, row.load.N_kN, row.at_mm) for row in mapped.cap_loads]


@pytest.mark.parametrize(
    "one",
    [
        node(at=(300, 0, 0), ids=("id-P1",)),
        node(at=(300, 0, 1250), ids=("id-P1", "id-F1")),
        node(ids=("id-P1", "id-C1")),
    ],
)
def test_a_node_off_the_axis_bends_the_pile(desk, one):
    (load,) = desk.map(caps=[cap(columns=[("C1", 300.0)])], reactions=[one]).joints[0].loads
    assert (load.N_kN, load.M_kNm, *load.Mxy_kNm) == approx((2000, 600, 0, 600))


def test_unlinked_nodes_keep_their_offset_too(desk):
    mapped = desk.map(PAIR, reactions=[node(str(x), (x, 250, 0)) for x in (-600, 600)])
    assert [joint.loads[0].Mxy_kNm for joint in mapped.joints] == [approx((-500, 0))] * 2


def test_a_shear_off_the_axis_twists_the_pile(desk):
    (joint,) = desk.map(reactions=[node(at=(300, 0, 0), ids=("id-P1",), Q=(0.0, 400.0))]).joints
    assert [(each.code, each.data["torsion_kNm"]) for each in joint.findings] == [
        ("head_torsion", approx(120))
    ]


def test_drawing_noise_bends_nothing(desk):
    (joint,) = desk.map(reactions=[node(at=(1, -1, 0), ids=("id-P1",), Q=(0.0, 400.0))]).joints
    assert (joint.loads[0].M_kNm, joint.findings) == (0, ())


def test_a_force_along_a_raked_pile_bends_nothing_from_anywhere_on_its_axis(desk):
    raked = pile(drawn={"axis": (0.6, 0.0, 0.8)})
    one = node(at=(600, 0, 900), ids=("id-P1",), N=800.0, Q=(-600.0, 0.0))
    (load,) = desk.map([raked], reactions=[one]).joints[0].loads
    assert (load.N_kN, load.Q_kN, load.M_kNm) == approx((1000, 0, 0), abs=1e-9)


def test_a_node_named_for_a_column_acts_under_it(desk):
    mapped = desk.map(PAIR, [cap(columns=[("C1", -400.0), ("C2", 400.0)])], reactions=[node(name="C2")])
    assert on_cap(mapped) == [("long", 2000, (400, 0))]


@pytest.mark.parametrize("at", [(50_000, 0, 0), (-600, 0, -9000)])
def test_a_linked_node_that_lies_elsewhere_keeps_its_pile_from_passing(desk, at):
    mapped = desk.map(PAIR, reactions=[node(at=at, ids=("id-P1",))])
    assert (codes(mapped.findings), found(mapped)) == (["reaction_unplaced"], [["reaction_unplaced"], []])


def test_nodes_on_one_pile_add_up(desk):
    both = [node("a", (300, 0, 0), ("id-P1",)), node("b", (-300, 0, 0), ("id-P1",), N=1000.0)]
    (joint,) = desk.map(reactions=both).joints
    assert ([(load.N_kN, load.M_kNm) for load in joint.loads], joint.findings) == ([approx((3000, 300))], ())
    (joint,) = desk.map(reactions=[replace(each, at_mm=None) for each in both]).joints
    assert (joint.loads[0].N_kN, codes(joint.findings)) == (3000, ["load_places_unknown"])
    assert found(desk.map(reactions=[*both, replace(both[0], N_kN=1.0)])) == [["case_twice_in_sum"]]


@pytest.mark.parametrize(("at", "notes"), [((0, 0, 0), []), (None, ["load_places_unknown"])])
def test_nodes_on_one_cap_add_up_and_one_node_counts_once(desk, at, notes):
    mapped = desk.map(PAIR, reactions=[node(key, at, ("id-F1",)) for key in "aba"])
    assert (on_cap(mapped), found(mapped)) == ([("long", 2000, at and at[:2])] * 2, [notes] * 2)


def test_columns_that_are_not_drawn_add_up_but_have_no_place(desk):
    rows = "F1,C1,L,long,12000\nF1,C2,L,long,12000\nF2,C1,L,long,7\nF2,c1,L,long,7\n"
    mapped = desk.map(*APART, loads=COLUMNS + rows)
    assert on_cap(mapped) == [("L", 12000, None), ("L", 12000, None), ("L", 7, None)]
    assert found(mapped) == [["load_places_unknown"], ["load_places_unknown"], []]


def test_a_column_that_the_cap_lacks_keeps_its_piles_from_passing(desk):
    mapped = desk.map(PAIR, [cap(columns=[("C1", 0.0)])], loads=COLUMNS + "F1,C1,L,long,1\nF1,C2,L,long,1\n")
    assert found(mapped) == [["column_not_on_cap"]] * 2


def test_a_case_twice_among_loads_that_add_up(desk):
    rows = "F1,,L,long,500\nF1,,L,long,600\nF1,C1,L,long,9000\n"
    mapped = desk.map(PAIR, [cap(columns=[("C1", 0.0)])], loads=COLUMNS + rows)
    assert found(mapped) == [["case_twice_in_sum"]] * 2


def test_a_caps_repeated_rows_may_be_one_for_each_column(desk):
    twin = cap(columns=[("C1", -400.0), ("C2", 400.0)])
    mapped = desk.map(PAIR, [twin], loads=COLUMNS + "F1,,L,long,12000\n" * 2)
    assert found(mapped) == [["case_twice_under_columns"]] * 2


def test_one_piles_forces_from_two_columns(desk):
    rows = COLUMNS + "F1,C1,L,long,5\nF1,C2,L,long,5\nF2,C1,L,long,5\n"
    mapped = desk.map(*APART, "[load_table]\nper_pile = true", rows)
    assert ["per_pile_columns" in each for each in found(mapped)] == [True, True, False]


@pytest.mark.parametrize(
    ("ids", "corners", "reached"),
    [
        (("id-F1",), (), [0, 1]),
        (("id-P2", "id-F2"), (), [1, 2]),
        ((), ((3000, 0, 1250), (9000, 0, 1250)), [2]),
        ((), ((-9e3, -9e3, 0), (9e3, -9e3, 0), (9e3, 9e3, 0), (-9e3, 9e3, 0)), [0, 1, 2]),
        ((), ((3000, 0, 9000), (9000, 0, 9000)), []),
    ],
)
def test_a_line_or_surface_reaction_is_never_dropped(desk, ids, corners, reached):
    wall = replace(node(ids=ids), spread_mm=corners)
    mapped = desk.map(*APART, reactions=[wall])
    assert [(each.code, each.severity) for each in mapped.findings] == [("reaction_spread", "incomplete")]
    assert [n for n, each in enumerate(found(mapped)) if each == ["reaction_spread"]] == reached
    assert desk.map(*APART, '[load_table.terms]\nlong = "ignore"', reactions=[wall]).findings == ()
