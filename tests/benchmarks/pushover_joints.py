"""Seeded joints with bars, as a designer might draw them."""

import math

import numpy as np

from bim_pilehead.model.inputs import BAR_AREAS_MM2

# Kind, where its bars stand, and the range of D.
FAMILIES = (
    ("steel_pipe", "shell", 400, 1600),
    ("phc", "inside", 300, 1200),
    ("sc", "plate", 400, 1200),
    ("cast_in_place", "inside", 800, 2200),
    ("sc", "shell", 400, 1200),
    ("cast_in_place_steel", "shell", 800, 2200),
    ("steel_pipe", "inside", 500, 1400),
    ("cast_in_place_steel", "plate", 800, 2200),
)
EACH = 4
SIZES = ("D16", "D19", "D22", "D25", "D29", "D32", "D35", "D38", "D41")


def joints(seed):
    """32 joint files. Each family spans every range, by Latin hypercube."""
    rng = np.random.default_rng(seed)
    shares = {
        family: (np.argsort(rng.random((8, EACH))) + rng.random((8, EACH))) / EACH for family in FAMILIES
    }
    return [joint(rng, *family, shares[family][:, n]) for n in range(EACH) for family in FAMILIES]


def joint(rng, kind, place, least, most, shares):
    size, depth, width, axial, steel, strength, cover, lever = shares.tolist()
    D = 100 * round((least - 49 + size * (most - least + 98)) / 100)
    fc, area = 21 + 3 * int(6 * strength), math.pi * D**2 / 4
    deepest = 0.4 if kind.startswith("cast") else 1.3
    embedment = 100 if depth < 0.35 else 10 * round(10 + (depth - 0.35) / 0.65 * (deepest * D - 100) / 10)
    given = {"pile_kind": kind, "diameter_mm": D, "embedment_mm": embedment, "cap_fc_mpa": fc}
    shell = max(6, round(D / rng.uniform(45, 90)))
    if kind == "steel_pipe":
        given |= {"wall_mm": shell, "inner_key_count": 2, "key_thickness_mm": 12, "weld_leg_mm": 10}
    elif kind in ("phc", "sc"):
        given |= {"wall_mm": 5 * round((30 + 0.1 * D) / 5), "pile_fc_mpa": int(rng.choice([85, 105]))}
    else:
        given["pile_fc_mpa"] = int(rng.choice([24, 30, 36]))
    if kind in ("sc", "cast_in_place_steel"):
        given["steel_wall_mm"] = shell

    bar = SIZES[int(np.clip(round(D / 230 + rng.uniform(-1.5, 1.5)), 0, len(SIZES) - 1))]
    db = int(bar[1:])
    inside = D - 2 * given["wall_mm"] - 40 - db if kind == "phc" else D - 200 - db
    circle = {"shell": D + db, "plate": D + 2 * round(0.0225 * D) + db, "inside": inside}[place]
    room = (4 if place == "plate" else math.pi) * circle / (2.7 * db + 20)
    count = min((0.004 + 0.018 * steel) * area / BAR_AREAS_MM2[bar], room)
    given |= {
        "bar_count": max(8, 4 * int(count / 4)) if place == "plate" else max(6, 2 * int(count / 2)),
        "bar_size": bar,
        "bar_grade": str(rng.choice(["SD345", "SD390", "SD490"], p=[0.5, 0.35, 0.15])),
        "bar_circle_mm": circle,
        "bar_layout": "square" if place == "plate" else "circle",
        "bar_anchorage_mm": 40 * db,
        "cap_height_mm": embedment + 50 * math.ceil(max(40 * db + 100, (0.8 + cover) * D) / 50),
        "cap_width_mm": 50 * round(max((1.8 + 1.7 * width) * D, D + 400) / 50),
    }
    N = round((0.33 * axial - 0.03) * fc * area / 1e3)
    # Half take a pure moment, as the spring is stated; the rest a shear at 1.5·D to 5·D.
    Q = 0 if lever < 0.5 else round(100e3 / ((1.5 + 7 * (lever - 0.5)) * D), 1)
    return given | {"loads": [{"case": "L", "term": "long", "N_kN": N, "Q_kN": Q, "M_kNm": 100}]}
