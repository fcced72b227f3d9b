from functools import partial

import pytest

from bim_pilehead.mapping.joint_file import read_joint
from bim_pilehead.mapping.project import Project
from bim_pilehead.model.errors import PileHeadError
from bim_pilehead.model.site import Roles

PLAIN = """format = 1
loads = "tables/loads.csv"
[defaults]
pile_kind = "steel_pipe"
cap_fc_mpa = 27
[[piles]]
name = "杭表1"
inner_key_count = 0
"""

FORMS = {
    "bom": PLAIN.encode("utf-8-sig"),
    "utf-16": PLAIN.replace("\n", "\r\n").encode("utf-16"),
    "shift-jis": ("# 設計条件\n" + PLAIN).encode("cp932"),
    "old mac": PLAIN.replace("\n", "\r"),
    "fenced": f"```toml\n{PLAIN}```\n",
    "full width": PLAIN.replace("cap_fc_mpa = 27", "ｃａｐ_fc_mpa\u3000＝\xa0２７　＃ 注"),
    "curly quotes": PLAIN.replace('"steel_pipe"', "“Steel pipe”"),
    "numbers as text": PLAIN.replace("27", '"27"').replace("= 1\n", '= "1"\n').replace("= 0", "= 0.0"),
    "in words": PLAIN.replace("27", '"Ｆｃ２７"').replace("steel_pipe", "鋼管杭"),
    "with a unit": PLAIN.replace("27", '"27 N/mm²"'),
    "capitals": PLAIN.replace("defaults", "Defaults").replace("cap_fc_mpa", "cap_Fc_MPa"),
    "windows path": PLAIN.replace('"tables/loads.csv"', r"'tables\loads.csv'"),
    "one table": PLAIN.replace("[[piles]]", "[piles]"),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_reads_alike(desk, form):
    project = desk.project(FORMS[form])
    assert project.loads == desk.folder / "tables" / "loads.csv"
    assert project.defaults == {"pile_kind": "steel_pipe", "cap_fc_mpa": 27}
    assert [(entry.names, entry.values) for entry in project.piles] == [(("杭表1",), {"inner_key_count": 0})]
    assert project.findings == ()


def test_comments_may_be_in_any_encoding(desk):
    project = desk.project("[defaults] # Бети Босеме\ncap_fc_mpa = 27".encode("cp1251"))
    assert (project.defaults, project.findings) == ({"cap_fc_mpa": 27}, ())


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("[defaults]\ncap_fc = 27", r'\[defaults\]: there is no input "cap_fc". Did you mean "cap_fc_mpa"\?'),
        ('[defaults]\n"杭径" = 600', 'Did you mean "diameter_mm"'),
        ("[default]", 'Did you mean "defaults"'),
        ("cap_fc_mpa = 27", r"go under \[defaults\]"),
        ('[defaults]\nloads = "a.csv"', "top of the file"),
        ("[loads]\nsheet = 1", r"under \[load_table\]"),
        ('loads = "data\\new.csv"', "backslash"),
        ("format = 2\nnew_key = 1", "format 2 is newer"),
        ("format = true", "not a format number"),
        ("[defaults]\ncap_fc_mpa =\n", "line 2: .* Give it a value"),
        ("[defaults]\npile_kind = sc", 'line 2: .* "quotes"'),
        ("[defaults]\ncap_fc_mpa = 2.7e7", "outside the limits. It takes 5 – 150 MPa"),
        ("[defaults]\ncap_fc_mpa = nan", "not a number"),
        ("[defaults]\ncap_fc_mpa = true", "not a number"),
        ('[defaults]\ncap_fc_mpa = "27 mm"', "has a unit of length"),
        ('[defaults]\nembedment_mm = "1,200"', "may mean 1200 or 1.2"),
        ("[defaults]\nbar_count = 2.5", "not a whole number"),
        ('[defaults]\ninstallation = "drivn"', 'Did you mean "driven"'),
        ('[defaults]\nbar_size = "D20"', "not one of the choices"),
        ("[defaults]\nwall_mm = 9\nWall_mm = 12", "given twice"),
        ("[[piles]]\nwall_mm = 9", r"\[\[piles\]\] 1: the entry names no piles"),
        ("defaults = 3", "not a table"),
        ('[properties]\n"Data.Fc" = "cap_fc_mpa"', "Put the input first"),
        ('[properties]\nlength_mm = { property = "L", unit = "kN" }', "not a unit for this input"),
        ("[elements]\npile = []", 'Did you mean "piles"'),
        ("[elements]\ncaps = [{}]", "either a name or a selector"),
        ('[load_table]\nencoding = "base64"', "no encoding"),
        ('[load_table]\nterms = { E = "quake" }', "not a choice"),
        ("a = " + "[" * 5000, "nested too deeply"),
    ],
    ids=lambda value: value[:24],
)
def test_errors_name_place_cause_and_remedy(desk, content, message):
    with pytest.raises(PileHeadError, match=message) as caught:
        desk.project(content)
    assert caught.value.file.endswith("site.toml")


def test_roles_by_name_global_id_and_selector(desk):
    import ifcopenshell

    from bim_pilehead.ifc.select import select
    from bim_pilehead.ifc.source import open_model

    file = ifcopenshell.file(schema="IFC4")
    units = file.createIfcUnitAssignment([file.createIfcSIUnit(None, "LENGTHUNIT", "MILLI", "METRE")])
    file.createIfcProject("3" * 22, UnitsInContext=units)
    ids = {name: f"{n:022}" for n, name in enumerate(["P[1]", "P1", "杭 A/2", "Pole", "F1"])}
    for name, global_id in ids.items():
        file.create_entity("IfcSlab" if name == "F1" else "IfcBeam", global_id, Name=name)
    project = desk.project(
        '[elements]\npiles = ["P[1]", "杭 a/*", "Po*"]\n'
        f'caps = {{ select = "IfcSlab" }}\nexclude = "{ids["Pole"]}"'
    )
    roles = project.roles(partial(select, [open_model(file)]))
    assert roles == Roles({ids["P[1]"], ids["杭 A/2"]}, {ids["F1"]}, {ids["Pole"]})
    with pytest.raises(PileHeadError, match=r"site.toml, \[elements\] caps: the selector"):
        desk.project('[elements]\ncaps = { select = "=" }').roles(partial(select, []))
    assert Project().roles(partial(select, [])) == Roles()


def test_a_joint_file(desk):
    content = 'diameter_mm = 1000\n[[loads]]\ncase = "EX"\nterm = "短期"\nN_kN = -5\nQx_kN = 3\nQy_kN = 4\n'
    joint = read_joint(desk.write("F2.toml", content))
    (load,) = joint.loads
    assert (joint.name, joint.inputs.diameter_mm, joint.sources["diameter_mm"].detail) == (
        "F2",
        1000,
        "F2.toml",
    )
    assert (load.case, load.term, load.N_kN, load.Q_kN, load.M_kNm) == ("EX", "short", -5, 5, None)


@pytest.mark.parametrize(
    ("loads", "message"),
    [
        ([{"N_kN": 1}], "has no term"),
        ([{"term": "long"}], "has no N_kN"),
        ([{"term": "long", "N": 1}], "there is no key"),
        ([{"term": "long", "N_kN": float("inf")}], "not a number"),
        ([{"term": "long", "N_kN": 1, "wall_mm": 9}], "above the first"),
        (
            [{"case": "L", "term": "long", "N_kN": n} for n in (1, 2)],
            r'\[\[loads\]\] 2: case "L" is given twice',
        ),
        ("loads.csv", "is not a load"),
    ],
)
def test_a_joint_with_bad_loads_is_refused(loads, message):
    with pytest.raises(PileHeadError, match=message):
        read_joint({"name": "J", "loads": loads})
