import ifcopenshell

from bim_pilehead.ifc.bars.columns import DAMAGED, bare_entities, classes, column, numeric


def test_unset_values_stay_unset_and_wrong_ones_are_marked():
    file = ifcopenshell.file(schema="IFC4")
    point = file.create_entity("IfcCartesianPoint", (1.0, 2.0, 3.0))
    up = file.create_entity("IfcDirection", (0.0, 0.0, 1.0))
    axes = [file.create_entity("IfcAxis2Placement3D", point, axis) for axis in (up, None)]
    bare = bare_entities([*axes, point])
    assert column(bare[:2], 0, 0) == [(1.0, 2.0, 3.0)] * 2
    assert column(bare, 1, 0) == [(0.0, 0.0, 1.0), None, DAMAGED]
    assert column(bare, 0, 0)[2] is DAMAGED
    assert numeric(bare, 0) == [DAMAGED, DAMAGED, (1.0, 2.0, 3.0)]
    assert classes([bare[2], None, 1.5]) == ["IfcCartesianPoint", None, DAMAGED]
