"""Worked values of the springs and the customary checks."""

from bim_pilehead.calc import axial, customary, lateral
from bim_pilehead.calc.push_in import disc_area
from bim_pilehead.validation.tables import Row, Table


def tables() -> list[Table]:
    cast = axial.road_bridge("cast_in_place", 25_000, 1200, disc_area(1200) * 25_000)
    bored = axial.road_bridge("inner_bored", 23_300, 800, 248_500 * 40_000)
    springs = (
        Row("Cast in place, D 1200, L 25 m", "kN/m", 560_774, cast, 1),
        Row("Inner bored, D 800, L 23.3 m", "kN/m", 277_829, bored, 1),
    )
    worked = (
        Row("Edge punching", "MPa", 0.011, 167_100 / customary.edge_shear_area(1000, 100, 2450), 0.0005),
        Row(
            "Anchorage, D32 of SD390 in Fc 21", "mm", 1095, customary.anchorage_length(390, 32, 21, True), 0.5
        ),
        Row("Bar weld, D29 with a 6 mm leg", "mm", 162, customary.bar_weld_length(200, 642.4, 94.5, 6), 0.5),
        Row("kh, N 10 and D 600", "kN/m³", 25_976, lateral.subgrade_modulus(10, 600) * 1e6, 0.5),
    )
    return [
        Table("FORUM8 sample reports", "Axial springs by the road-bridge formula", "", springs),
        Table(
            "Public design programs",
            "Worked values of customary checks",
            "Each within its last printed digit.",
            worked,
        ),
    ]
