"""The warehouse as its engineer would state it: grid, pile types, joints and loads. Sizes are in mm."""

from dataclasses import dataclass, field, replace

ROWS = "ABCD"
LINES = range(1, 7)
BAY_X, BAY_Y = 9000, 8000
BRACED = ("A3", "A4")  # The braced bay lifts these caps in an earthquake.


@dataclass(frozen=True)
class PileType:
    mark: str
    kind: str
    diameter: float
    wall: float
    length: float
    material: str
    inputs: dict[str, str | int | float] = field(default_factory=dict)


SP800 = PileType("SP800", "steel_pipe", 800, 12, 26_000, "SKK490")
SP600 = PileType("SP600", "steel_pipe", 600, 12, 26_000, "SKK490")
SC600 = PileType("SC600", "sc", 600, 90, 26_000, "SC Fc105", {"steel_wall_mm": 9.0, "pile_fc_mpa": 105.0})
PHC600 = PileType("PHC600", "phc", 600, 90, 18_000, "PHC Fc105", {"pile_fc_mpa": 105.0})


@dataclass(frozen=True)
class Footing:
    """A cap with its piles and their anchor bars."""

    name: str
    at: tuple[float, float]
    plan: tuple[float, float]
    piles: tuple[tuple[float, float], ...]
    segments: tuple[PileType, ...]  # From the top down.
    bar_count: int
    bar_diameter: int
    bar_anchorage: float
    bar_angle_deg: float
    long_kN: float  # On each pile.
    shear_kN: float

    @property
    def bar_circle(self) -> float:
        """The bars are welded to the outside of the steel."""
        return self.segments[0].diameter + self.bar_diameter


def _footing(row: str, line: int) -> Footing:
    name, at = f"{row}{line}", (BAY_X * (line - 1), BAY_Y * ROWS.index(row))
    eaves, gable = row in (ROWS[0], ROWS[-1]), line in (LINES[0], LINES[-1])
    if eaves and gable:
        return Footing(name, at, (2000, 2000), ((0, 0),), (SP800,), 12, 29, 1160, 15, 1500, 340)
    if eaves:
        segments = (replace(SC600, length=8000), PHC600)
        return Footing(name, at, (3000, 1500), ((-750, 0), (750, 0)), segments, 8, 25, 1000, 22.5, 1300, 120)
    if gable:
        return Footing(name, at, (1500, 3000), ((0, -750), (0, 750)), (SC600,), 8, 25, 1000, 22.5, 1400, 120)
    corners = ((-750, -750), (750, -750), (-750, 750), (750, 750))
    return Footing(name, at, (3000, 3000), corners, (SP600,), 8, 25, 1000, 22.5, 2350, 130)


FINAL = tuple(_footing(row, line) for row in ROWS for line in LINES)

_DRAFT_BARS = {
    "A1": {"bar_diameter": 16},  # bending
    "A3": {"bar_diameter": 19},  # uplift
    "D4": {"bar_anchorage": 450},  # anchorage
    "D6": {"bar_angle_deg": 0},  # runs into the ground beams' bars
}
DRAFT = tuple(replace(footing, **_DRAFT_BARS.get(footing.name, {})) for footing in FINAL)

PROJECT = """\
format = 1
loads = "{stem}.loads.csv"

# Sizes, bars, pile kinds and strengths come from the model.
[defaults]
axial_method = "road_bridge"
installation = "pre_bored"
soil_n_value = 4
bar_weld_length_mm = 180
bar_weld_leg_mm = 6
weld_strength_mpa = 235

[[piles]]
select = "material=SKK490"
installation = "inner_bored"
inner_key_count = 2
key_thickness_mm = 9
weld_leg_mm = 6

[[piles]]
select = "type=SP800"
key_thickness_mm = 12
bar_weld_leg_mm = 8

# 8 m of SC pile above 18 m of PHC pile, in series: 26 / (8/213,100 + 18/144,200).
[[piles]]
name = "[AD][2-5]-P?"
pile_area_mm2 = 160100
"""

DRAFT_KEYS = """
[[piles]]
name = "B3-*"
inner_key_count = 0

[[piles]]
name = "C4-*"
inner_key_count = 1
weld_leg_mm = 4
"""

HEAD_MOMENT_ARM = 2.7  # M/Q in diameters, about what this soil gives a fixed head.
ULTIMATE_FACTOR = 1.25


def loads() -> str:
    """One long-term case, an earthquake each way along X and Y, and one ultimate case."""
    rows = ["pile,case,term,N_kN,Qx_kN,Qy_kN,Mx_kNm,My_kNm"]
    for footing in FINAL:
        arm_m = HEAD_MOMENT_ARM * footing.segments[0].diameter / 1000
        for number in range(1, len(footing.piles) + 1):
            pile = f"{footing.name}-P{number}"
            rows.append(f"{pile},L,long,{footing.long_kN},0,0,0,0")
            for case, term, x, y in (
                ("EX+", "short", 1, 0),
                ("EX-", "short", -1, 0),
                ("EY+", "short", 0, 1),
                ("EY-", "short", 0, -1),
                ("UX+", "ultimate", ULTIMATE_FACTOR, 0),
            ):
                qx, qy = footing.shear_kN * x, footing.shear_kN * y
                n = footing.long_kN + _overturning_kN(footing, x, y)
                forces = (n, qx, qy, qy * arm_m, -qx * arm_m)
                rows.append(",".join([pile, case, term, *(str(round(force)) for force in forces)]))
    return "\n".join([*rows, ""])


def _overturning_kN(footing: Footing, x: float, y: float) -> float:
    """Extra compression on a pile when the building is pushed by (x, y) design earthquakes."""
    half_x, half_y = BAY_X * (len(LINES) - 1) / 2, BAY_Y * (len(ROWS) - 1) / 2
    frame = 500 * (x * (footing.at[0] / half_x - 1) + y * (footing.at[1] / half_y - 1))
    brace = 1800 * x * dict(zip(BRACED, (-1, 1), strict=True)).get(footing.name, 0)
    return frame + brace
