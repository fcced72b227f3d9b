"""The findings of sharing a cap's load."""

from bim_pilehead.model.findings import Reason

METHODS = {
    "statics": Reason(
        "shared_by_statics",
        "note",
        ("The cap's load is shared by statics: a rigid cap, with its moment on the piles' axial forces.", ""),
        ("基礎の荷重は、基礎を剛体とし、モーメントを杭の軸力で負担するものとして分配しました。", ""),
    )(),
    "fixity": Reason(
        "shared_by_fixity",
        "note",
        (
            "The cap's load is shared through a rigid cap that does not turn: each head takes αr·Q/(2β), "
            "and the piles' axial forces balance those moments.",
            "",
        ),
        (
            "基礎の荷重は、回転しない剛な基礎として分配しました。杭頭曲げモーメントは αr·Q/(2β) とし、"
            "その合計は杭の軸力で釣り合わせています。",
            "",
        ),
    )(),
    "stiffness": Reason(
        "shared_by_stiffness",
        "note",
        ("The cap's load is shared through a rigid cap on the piles' axial, lateral and joint springs.", ""),
        ("基礎の荷重は、杭の鉛直ばね・水平ばね・杭頭回転ばねを用いた変位法で分配しました。", ""),
    )(),
}
NO_DIRECTION = Reason(
    "shared_without_direction",
    "note",
    (
        "A shear or moment on the cap has no direction, so the pile's largest and smallest N over all "
        "directions are each checked with its largest Q and M.",
        "Give x and y components for a closer result.",
    ),
    (
        "基礎のせん断力・曲げモーメントに方向の指定がないため、全方向での最大・最小軸力を"
        "それぞれ最大の Q、M と組み合わせて検定しました。",
        "x・y 成分を与えると、より実情に近い結果になります。",
    ),
)()
NEIGHBOUR_UNKNOWN = Reason(
    "shared_moment_unknown",
    "incomplete",
    (
        "The head moments under the cap's load cannot be shared, because that of another pile in the cap "
        "cannot be worked out.",
        "Complete the cap's other piles, or give the loads pile by pile.",
    ),
    (
        "同じ基礎に杭頭曲げモーメントを算定できない杭があるため、荷重を分配できません。",
        "他の杭の入力を補うか、荷重を杭ごとに与えてください。",
    ),
)()
UNEQUAL = Reason(
    "shared_without_springs",
    "incomplete",
    (
        "The cap's piles differ and not all have an axial spring, so their shares rest on E·A/L alone.",
        "Give each pile's axial_method and its inputs, or give the loads pile by pile.",
    ),
    (
        "基礎内の杭の諸元が異なり、鉛直ばねが不明の杭があるため、分担は E·A/L による暫定値です。",
        "各杭の axial_method と必要な入力を与えるか、荷重を杭ごとに与えてください。",
    ),
)
RAKE_NOT_DRAWN = Reason(
    "shared_rake_not_drawn",
    "incomplete",
    (
        "{pile} is not drawn with its stated rake_deg, and the cap's load is shared on the drawn axis.",
        "Draw the rake in the model, or give the loads pile by pile.",
    ),
    (
        "{pile} の rake_deg がモデルの形状と異なります。荷重はモデルの杭軸で分配しました。",
        "モデルに傾斜を反映するか、荷重を杭ごとに与えてください。",
    ),
)
UNDER_COLUMN = Reason(
    "shared_under_column",
    "note",
    ("The cap's load acts under its column, {offset_mm:.0f} mm from the centroid of its piles.", ""),
    ("基礎の荷重は、杭群の図心から {offset_mm:.0f} mm 偏心した柱の位置に作用させました。", ""),
)
COLUMN_UNLOADED = Reason(
    "column_without_load",
    "incomplete",
    (
        "Case {case} loads only {loaded} of the {columns} columns on the cap.",
        "Add a row for each of the others, with zeros where it carries nothing.",
    ),
    (
        "ケース {case} は、基礎上の柱 {columns} 本のうち {loaded} 本にしか荷重がありません。",
        "残りの柱の行を追加してください（荷重がなければ 0）。",
    ),
)
BOTH = Reason(
    "case_on_pile_and_cap",
    "incomplete",
    (
        "Case {case} is given both for this pile and for its cap. Each is checked alone, not their sum.",
        "Give the case in one of the two ways.",
    ),
    (
        "ケース {case} が杭と基礎の両方に与えられています。合算せず、それぞれを検定しました。",
        "どちらか一方にまとめてください。",
    ),
)
TORSION = Reason(
    "head_torsion",
    "incomplete",
    (
        "Case {case} twists the cap's only pile by {torsion_kNm:.4g} kN·m, which no check covers.",
        "Check it by hand; or, if ground beams take it, give the load for the pile itself.",
    ),
    (
        "ケース {case} で単杭にねじりモーメント {torsion_kNm:.4g} kN·m が生じますが、検定の対象外です。",
        "別途検討するか、基礎梁で負担する場合は荷重を杭に対して与えてください。",
    ),
)
SLIGHT_TORSION = Reason(
    "slight_head_torsion",
    "warning",
    (
        "Case {case} twists the cap's only pile slightly, by {torsion_kNm:.4g} kN·m, which no check covers.",
        "",
    ),
    (
        "ケース {case} で単杭にわずかなねじりモーメント {torsion_kNm:.4g} kN·m が生じます（検定の対象外）。",
        "",
    ),
)
UNSETTLED = Reason(
    "shares_unsettled",
    "incomplete",
    (
        "In case {case} the joints' secant springs did not settle, so the piles' shares are approximate.",
        "Give the loads pile by pile, from a frame analysis.",
    ),
    (
        "ケース {case} では杭頭の割線剛性が収束せず、分担は近似値です。",
        "骨組解析による荷重を杭ごとに与えてください。",
    ),
)
NO_PILES = Reason(
    "load_on_cap_without_piles",
    "incomplete",
    ("{source}: the cap has no pile to take this load.", "Check the name in that row."),
    ("{source}: この荷重を負担する杭が基礎にありません。", "その行の名称を確認してください。"),
)
