"""The checks' names, and what every report says that the tool assumes and leaves out: (English, Japanese)."""

CHECKS: dict[str, tuple[str, str]] = {
    "push_in": ("Push-in", "押込み"),
    "key_weld": ("Shear-key welds", "ずれ止めの溶接"),
    "bending": ("Bending", "曲げ"),
    "shear_transfer": ("Shear transfer", "せん断伝達"),
    "punching": ("Punching", "押抜きせん断"),
    "edge_punching": ("Punching toward an edge", "水平押抜きせん断"),
    "uplift": ("Uplift", "引抜き"),
    "anchorage": ("Anchorage length", "定着長さ"),
    "anchorage_fit": ("Anchorage within the cap", "定着長さの納まり"),
    "bar_weld": ("Bar welds", "補強筋の溶接長"),
    "bar_spacing": ("Bar spacing", "鉄筋間隔"),
    "socket": ("Socket bending", "ソケット接合部の曲げ"),
    "socket_column": ("Socket against the column's strength", "柱の耐力に対するソケット接合部"),
}

ASSUMPTIONS: tuple[tuple[str, str], ...] = (
    (
        "Inner shear keys count only if the pipe is filled with concrete past the lowest ring.",
        "内面ずれ止めは、最下段より下まで中詰めコンクリートが充填されていることを前提とする。",
    ),
    (
        "A hollow pile's head is filled with concrete, unless pile_filled is false.",
        "中空の杭は、pile_filled が false でない限り、杭頭が中詰めされているものとする。",
    ),
    (
        "Loads act at the cap's soffit, along and across the pile's axis, and are already combined.",
        "荷重はパイルキャップ下端での杭軸方向・直交方向の値で、組合せ済みとする。",
    ),
    (
        "The rotational spring is this project's own model. No measured curve confirms it.",
        "回転ばねは本ツール独自のモデルであり、実測の曲線では検証していない。",
    ),
    (
        "Allowable stresses and customary checks follow common Japanese practice, read second-hand.",
        "許容応力度と慣用の検定は国内の一般的な設計慣行によるもので、規準の原典では確認していない。",
    ),
)

OUTSIDE: tuple[tuple[str, str], ...] = (
    ("The pile shaft and its splices.", "杭体および継手の検定。"),
    ("The soil: bearing, pull-out, settlement and liquefaction.", "地盤の支持力、引抜き抵抗、沈下、液状化。"),
    (
        "The cap's own flexure and shear, and the ground beams.",
        "パイルキャップ自体の曲げ・せん断、および基礎梁。",
    ),
    (
        "How bars that are not welded to a steel shell are held in the pile, and a square plate's own welds.",
        "鋼管に溶接しない補強筋の杭体側の定着、および角型プレート自体の溶接。",
    ),
    ("The axial force in a socket joint.", "ソケット接合部の軸力。"),
    ("Torsion, fatigue and durability.", "ねじり、疲労、耐久性。"),
)
