"""What an exported spring assumes or lacks."""

from bim_pilehead.model.findings import Reason

NO_AXIAL = Reason(
    "support_no_axial",
    "incomplete",
    (
        "No axial spring for {piles}: every freedom that would move it along its axis is fixed.",
        "Give axial_method and its inputs.",
    ),
    (
        "{piles} の鉛直ばねが不明のため、杭軸方向に変位させる自由度は固定としました。",
        "axial_method と必要な入力を与えてください。",
    ),
)
NO_SOIL = Reason(
    "support_no_soil",
    "warning",
    (
        "No lateral springs for {piles}: sway and torsion are fixed, and the shaft is taken as rigid.",
        "They need soil_kh_kN_m3 or soil_n_value.",
    ),
    (
        "{piles} の水平ばねが不明のため、水平変位とねじれは固定とし、杭体の曲げ変形は無視しました。",
        "算定には soil_kh_kN_m3 または soil_n_value が必要です。",
    ),
)
NO_ROTATIONAL = Reason(
    "support_no_rotational",
    "warning",
    ("No rotational spring for {piles}: the joint is fixed.", "`bim-pilehead check` lists what it lacks."),
    (
        "{piles} の回転ばねが不明のため、杭頭は固定としました。",
        "不足する入力は `bim-pilehead check` で確認できます。",
    ),
)
LONE_TORSION = Reason(
    "support_torsion_fixed",
    "note",
    ("A single pile's torsion is not calculated, and is fixed.", ""),
    ("単杭のねじり剛性は算定せず、固定としました。", ""),
)
PINNED = Reason(
    "support_pinned",
    "warning",
    ("The joint of {piles} carries no moment under this axial force: it is a pin.", ""),
    ("{piles} の杭頭はこの軸力下で曲げを負担できず、ピンとなります。", ""),
)
NO_CASE = Reason(
    "support_no_case",
    "warning",
    (
        "{pile} has no known moment in case {case}, so its joint has the secant at the short-term capacity.",
        "",
    ),
    ("{pile} はケース {case} の曲げモーメントが不明のため、短期許容曲げ時の割線剛性を用いました。", ""),
)
OVERLOADED = Reason(
    "support_overloaded",
    "warning",
    (
        "Case {case} is past the capacity of {pile}, so its joint has the last secant of its M–θ curve.",
        "Strengthen the joint, or solve the frame again with these springs.",
    ),
    (
        "ケース {case} は {pile} の耐力を超えるため、M–θ 曲線の終点での割線剛性を用いました。",
        "接合部を補強するか、このばねで骨組を再解析してください。",
    ),
)
FAILS = Reason(
    "support_fails",
    "warning",
    ("{pile} fails its check, so its springs may change.", ""),
    ("{pile} は検定を満足しないため、ばねは変わる可能性があります。", ""),
)
MOVED = Reason(
    "support_moved",
    "note",
    (
        "The stiffness is carried rigidly to the node, {plan_mm:.0f} mm aside and {height_mm:.0f} mm up.",
        "",
    ),
    ("剛性は骨組の節点位置に剛体で移しました（平面 {plan_mm:.0f} mm、高さ {height_mm:+.0f} mm）。", ""),
)
NO_CAP = Reason(
    "support_no_cap",
    "warning",
    ("The pile has no cap, so the support stands at its top.", ""),
    ("この杭には基礎がないため、支点は杭天端に置きました。", ""),
)
SEVERAL_COLUMNS = Reason(
    "support_several_columns",
    "warning",
    (
        "The cap carries {count} columns, and its one support stands at the centroid of its piles.",
        "Tie the columns to it rigidly, or export with --what pile.",
    ),
    (
        "この基礎には柱が {count} 本あり、支点は杭群の図心に 1 つ置きました。",
        "柱脚を剛体で結ぶか、--what pile で出力してください。",
    ),
)
NOT_PLACED = Reason(
    "support_not_placed",
    "incomplete",
    ("{pile} is left out: it could not be measured.", "See `bim-pilehead inspect`."),
    ("{pile} は形状を計測できないため出力していません。", "`bim-pilehead inspect` で確認してください。"),
)
NO_JOINT = Reason(
    "support_no_joint",
    "incomplete",
    ("{pile} is left out: it meets no cap, so it has no joint.", "See `bim-pilehead inspect`."),
    ("{pile} は基礎に接していないため出力していません。", "`bim-pilehead inspect` で確認してください。"),
)
