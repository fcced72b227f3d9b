"""Small models written as text, so that tests decide every byte, and results to write into them."""

import ifcopenshell
import ifcopenshell.validate

from bim_pilehead.ifc.checked_copy import checked_copy
from bim_pilehead.ifc.source import open_model
from bim_pilehead.model.inputs import Sourced
from bim_pilehead.model.results import CapResult, Check, PileResult, Place, Results, Springs, worst

SCHEMAS = ["IFC2X3", "IFC4", "IFC4X3_ADD2"]
MM = "#2=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);\n#3=IFCUNITASSIGNMENT((#2));"


def guid(number):
    return f"{number:022d}"


P1, P2, CAP = guid(21), guid(22), guid(23)


def text(extra="", schema="IFC4", name="P1", units=MM, owner=True):
    """Two piles (#21, #22) and a cap (#23). Numbers from 100 are free for `extra`."""
    old = schema == "IFC2X3"
    history = "#9" if old and owner else "$"
    kind = ".DRIVEN." if not old else ".FRICTION."
    people = """#5=IFCPERSON($,'A',$,$,$,$,$,$);
#6=IFCORGANIZATION($,'B',$,$,$);
#7=IFCPERSONANDORGANIZATION(#5,#6,$);
#8=IFCAPPLICATION(#6,'1','C','C');
#9=IFCOWNERHISTORY(#7,#8,$,.NOCHANGE.,$,$,$,0);
"""
    return f"""ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('ViewDefinition [CoordinationView]'),'2;1');
FILE_NAME('site.ifc','2026-01-01T00:00:00',(''),(''),'','','');
FILE_SCHEMA(('{schema}'));
ENDSEC;
DATA;
#1=IFCPROJECT('{guid(1)}',{history},'Site',$,$,$,$,(#12),#3);
{units}
{people if history != "$" else ""}#10=IFCCARTESIANPOINT((0.,0.,0.));
#11=IFCAXIS2PLACEMENT3D(#10,$,$);
#12=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.0E-05,#11,$);
#13=IFCLOCALPLACEMENT($,#11);
#14=IFCAXIS2PLACEMENT2D(#19,$);
#15=IFCCIRCLEPROFILEDEF(.AREA.,'D1000',#14,500.000);
#16=IFCEXTRUDEDAREASOLID(#15,#11,#17,9000.);
#17=IFCDIRECTION((0.,0.,1.));
#18=IFCSHAPEREPRESENTATION(#12,'Body','SweptSolid',(#16));
#19=IFCCARTESIANPOINT((0.,0.));
#20=IFCPRODUCTDEFINITIONSHAPE($,$,(#18));
#21=IFCPILE('{P1}',{history},'{name}',$,$,#13,#20,'T1',{kind},$);
#22=IFCPILE('{P2}',{history},'P2',$,$,$,$,$,{kind},$);
#23=IFCFOOTING('{CAP}',{history},'F1',$,$,$,$,$,.PILE_CAP.);
{extra}
ENDSEC;
END-ISO-10303-21;
"""


def pset(number, name, members, owners="#21", history="$"):
    return (
        f"#{number}=IFCPROPERTYSET('{guid(number)}',{history},'{name}',$,({members}));\n"
        f"#{number + 1}=IFCRELDEFINESBYPROPERTIES('{guid(number + 1)}',{history},$,$,({owners}),#{number});\n"
    )


def on_map(east_m, north_m, x_axis="1.,0."):
    """Lines that say where the file's origin lies."""
    return f"""#90=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#91=IFCPROJECTEDCRS('EPSG:6677',$,$,$,$,$,#90);
#92=IFCMAPCONVERSION(#12,#91,{east_m:.1f},{north_m:.1f},0.,{x_axis},$);
"""


def save(folder, content, name="site.ifc"):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def pile(pile_id, ratio, elements=None, case="L"):
    status = "pass" if ratio is not None and ratio <= 1 else "fail"
    inputs = {"diameter_mm": 1000, "rake_deg": 5.0, "cap_fc_mpa": 24.0, "bar_count": 16, "pile_kind": "sc"}
    inputs |= {"pile_filled": True, "pile_inertia_mm4": 8e16, "soil_kh_kN_m3": 2e4}
    return PileResult(
        id=pile_id,
        name=f"pile {pile_id[-2:]}",
        status=status,
        place=Place("site.ifc", elements or [pile_id[:22]], (0, 0, 0), (0, 0, 1), "round"),
        inputs={name: Sourced(value, "geometry") for name, value in inputs.items()},
        values={"A0_mm2": 6193127.0, "Rbt_kN": 17469.0, "Mu_kNm": 2150.0, "alpha": 1e-7},
        checks=[Check("push_in", case, 1.0, 1.0, "kN", ratio, status, {})],
        springs=Springs(axial_kN_m=526561.0, rotational_kNm_rad=1.25e6),
    )


def results(*piles, cap=CAP):
    piles = list(piles) or [pile(P1, 0.75), pile(P2, 1.46, case="地震'X\\")]
    ids = [one.id for one in piles]
    status = worst(one.status for one in piles)
    caps = [CapResult(cap, "F1", "site.ifc", cap, status, ids, [], 0.0, 1.0)] if cap else []
    return Results(piles=piles, caps=caps)


def copy_of(folder, content, checked=None):
    return b"".join(checked_copy(open_model(save(folder, content, "in.ifc")), checked or results()))


def errors(file, rules=False):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, logger, express_rules=rules)
    return sorted(str(entry["message"])[:300] for entry in logger.statements)


def is_subsequence(lines, among):
    rest = iter(among)
    return all(line in rest for line in lines)
