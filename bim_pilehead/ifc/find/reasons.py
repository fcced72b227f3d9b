"""What finding and measuring can have to say."""

from bim_pilehead.model.element import Element
from bim_pilehead.model.findings import Reason


def label(element: Element) -> str:
    return f"{element.name} ({element.global_id})" if element.name.strip() else element.global_id


_REDRAW = "Repair its body in the authoring tool and export again."
_REDRAW_JA = "オーサリングツールで形状を修正し、書き出し直してください。"
_ELEMENTS = "If any is a pile, name it under [elements] in the project file."
_ELEMENTS_JA = "杭であれば、プロジェクトファイルの [elements] で指定してください。"
_BY_HAND = "Correct the model, or check this joint by other means."
_BY_HAND_JA = "モデルを修正するか、この接合部を別途検討してください。"

PILE_UNREADABLE = Reason(
    "pile_unreadable",
    "incomplete",
    ("The geometry of {element} cannot be measured: {cause}.", _REDRAW),
    ("{element} の形状を計測できません（{cause}）。", _REDRAW_JA),
)
UNREADABLE = Reason(
    "unreadable_geometry",
    "warning",
    ("{file}: the geometry of {element} cannot be read, so it was left out: {cause}.", _REDRAW),
    ("{file}: {element} の形状を読み取れないため、除外しました（{cause}）。", _REDRAW_JA),
)
CAP_UNREADABLE = Reason(
    "cap_unreadable",
    "incomplete",
    ("{element} is or may be its cap, and cannot be measured: {cause}.", _REDRAW),
    ("パイルキャップとみられる {element} の形状を計測できません（{cause}）。", _REDRAW_JA),
)
NOT_PILES = Reason(
    "not_piles",
    "warning",
    (
        "{file}: {count} classed as piles hold a solid that is not shaped like one, "
        "and is not checked: {elements}.",
        _ELEMENTS,
    ),
    (
        "{file}: 杭クラスの要素 {count} 件は、杭の形状でない立体を含み、"
        "その部分は検定していません: {elements}。",
        _ELEMENTS_JA,
    ),
)
DOUBTFUL = Reason(
    "not_taken_as_piles",
    "warning",
    (
        "{file}: {count} named or shaped like piles were not taken as piles. They are not upright shafts, "
        "stand on something, or are neither under a cap nor in the ground: {elements}.",
        _ELEMENTS,
    ),
    (
        "{file}: 名称または形状が杭に似た要素 {count} 件は、鉛直な軸形状でないか、床や基礎の上に立つか、"
        "パイルキャップの下にも地中にもないため、杭としていません: {elements}。",
        _ELEMENTS_JA,
    ),
)
UNDECIDED = Reason(
    "piles_undecided",
    "incomplete",
    (
        "{file}: {count} buried shaft(s) end in a footing like piles, but stand on something like columns, "
        "and are not checked: {elements}.",
        "Name each as piles or exclude under [elements] in the project file.",
    ),
    (
        "{file}: 地中の軸状要素 {count} 件は、上端が基礎に入る一方で下端が他の部材に載っており、"
        "杭か柱か判断できないため検定していません: {elements}。",
        "プロジェクトファイルの [elements] で piles または exclude に指定してください。",
    ),
)
EMPTY_CAPS = Reason(
    "caps_without_piles",
    "warning",
    (
        "{file}: no pile was found under {count} classed or named as pile caps: {elements}.",
        "If they have piles, give the piles' file too, or name them under [elements] in the project file.",
    ),
    (
        "{file}: パイルキャップとされる要素 {count} 件の下に杭が見つかりません: {elements}。",
        "杭がある場合は、杭のファイルも指定するか、プロジェクトファイルの [elements] で指定してください。",
    ),
)
BLINDING = Reason(
    "blinding_left_out",
    "note",
    ("Thin layers that stick out under {cap} are taken as blinding, and not as part of the cap.", ""),
    ("{cap} の下に張り出す薄い層は捨てコンクリート等とみなし、パイルキャップに含めていません。", ""),
)
TEMPLATES = Reason(
    "templates",
    "note",
    (
        "{file}: {count} classed as piles are templates under a type, and are not checked: {elements}.",
        "A pile that is built belongs in the site, not in a type.",
    ),
    (
        "{file}: 杭クラスの要素 {count} 件はタイプに属するひな形のため、検定していません: {elements}。",
        "施工する杭は、タイプではなく敷地に配置してください。",
    ),
)
MOVED = Reason(
    "moved_by_map_conversion",
    "note",
    ("{file} has its own origin on the map. Its positions are given in the coordinates of {first}.", ""),
    ("{file} は地図上の原点が異なるため、位置を {first} の座標系で示します。", ""),
)
WRONG_SIZE = Reason(
    "implausible_size",
    "incomplete",
    (
        "The pile is drawn {diameter_mm:,.6g} mm across and {length_mm:,.6g} mm long, which no real pile is.",
        "Check the length unit of the file and of the export.",
    ),
    (
        "杭が径 {diameter_mm:,.6g} mm、長さ {length_mm:,.6g} mm で描かれており、現実的な寸法ではありません。",
        "ファイルと書き出し時の長さの単位を確認してください。",
    ),
)
WRONG_CAP_SIZE = Reason(
    "implausible_cap_size",
    "incomplete",
    (
        "The cap is drawn {height_mm:,.6g} mm deep, which no real cap is.",
        "Check the length unit of the file, and that the right element was taken as the cap.",
    ),
    (
        "パイルキャップのせいが {height_mm:,.6g} mm で、現実的な寸法ではありません。",
        "長さの単位と、正しい要素がパイルキャップとされているかを確認してください。",
    ),
)
NOTCHED = Reason(
    "notched_head",
    "incomplete",
    ("An opening cuts into the pile's head, and the methods need a whole section.", _BY_HAND),
    ("杭頭に切欠きがあります。各算定式は欠損のない断面が前提です。", _BY_HAND_JA),
)
DRAWN_TWICE = Reason(
    "drawn_twice",
    "warning",
    ("The same pile is also drawn as {other}. It is checked once.", "Delete one of the two."),
    ("同じ杭が {other} としても描かれています。1 本として検定します。", "どちらかを削除してください。"),
)
OVERLAPS = Reason(
    "overlapping_piles",
    "incomplete",
    (
        "{other} stands in the same place with other sizes, so it is not clear which will be built.",
        "Delete one, or exclude it under [elements] in the project file.",
    ),
    (
        "同じ位置に寸法の異なる {other} があり、どちらが正しいか判断できません。",
        "一方を削除するか、プロジェクトファイルの [elements] で除外してください。",
    ),
)
SHORT = Reason(
    "short_of_cap",
    "incomplete",
    (
        "The pile stops {gap_mm:.0f} mm short of its cap.",
        "Correct the level of the pile's top or of the cap.",
    ),
    (
        "杭頭がパイルキャップに {gap_mm:.0f} mm 届いていません。",
        "杭天端またはパイルキャップのレベルを修正してください。",
    ),
)
THROUGH = Reason(
    "through_cap",
    "incomplete",
    (
        "The pile goes right through its cap, so no concrete bears on its top.",
        "Cut the pile off at its design level.",
    ),
    (
        "杭がパイルキャップを貫通しており、杭頭上にコンクリートがありません。",
        "杭を設計天端で切断してください。",
    ),
)
BESIDE = Reason(
    "beside_cap",
    "incomplete",
    ("The pile's axis passes {distance_mm:.0f} mm outside {cap}.", "Move the pile or widen the cap."),
    (
        "杭心が {cap} から {distance_mm:.0f} mm 外れています。",
        "杭を移動するか、パイルキャップを広げてください。",
    ),
)
UNDER_A_BEAM = Reason(
    "cap_is_a_beam",
    "warning",
    (
        "The only body on this pile is {cap}, which is shaped like a beam. It is taken as the cap.",
        "If the cap is in another file, give that file too.",
    ),
    (
        "この杭の上には梁状の {cap} しかないため、これをパイルキャップとしています。",
        "パイルキャップが別のファイルにある場合は、そのファイルも指定してください。",
    ),
)
UNDER_A_PROXY = Reason(
    "cap_may_be_soil",
    "warning",
    (
        "The only body on this pile is {cap}, a wide proxy. It is taken as a raft.",
        "If it is soil, exclude it under [elements] in the project file.",
    ),
    (
        "この杭の上には広いプロキシ要素 {cap} しかないため、これを基礎スラブとしています。",
        "地盤であれば、プロジェクトファイルの [elements] で除外してください。",
    ),
)
TWO_CAPS = Reason(
    "two_caps",
    "warning",
    (
        "{cap} is taken as the cap, but the smaller {other} is drawn in the same place.",
        "Exclude the one that will not be built under [elements] in the project file.",
    ),
    (
        "{cap} をパイルキャップとしていますが、同じ位置により小さい {other} もあります。",
        "施工しない方をプロジェクトファイルの [elements] で除外してください。",
    ),
)
NOT_A_CAP = Reason(
    "not_a_cap",
    "incomplete",
    (
        "{cap} is at the pile's head, but is hollow or ends on its axis, or looks like soil or a filling.",
        "If it is the cap, draw it whole or name it under [elements] in the project file.",
    ),
    (
        "杭頭に {cap} がありますが、杭心位置が中空か端部であるか、地盤や中詰めのような形状です。",
        "パイルキャップであれば、一体で描くかプロジェクトファイルの [elements] で指定してください。",
    ),
)
ENCASED = Reason(
    "encased_pipe",
    "warning",
    (
        "The pipe is drawn inside a solid of {diameter_mm:.0f} mm. The pipe is taken as the pile.",
        "If the solid is the pile, give diameter_mm and pile_kind under [[piles]] in the project file.",
    ),
    (
        "径 {diameter_mm:.0f} mm の中実体の中に管が描かれているため、管を杭としています。",
        "中実体が杭であれば、プロジェクトファイルの [[piles]] で "
        "diameter_mm と pile_kind を指定してください。",
    ),
)
ASKEW = Reason(
    "head_askew",
    "warning",
    (
        "One edge of the pile's top is drawn {gap_mm:.0f} mm below the soffit. "
        "The checks take it as bearing all over.",
        "Embed the pile further, or cut its top parallel to the soffit.",
    ),
    (
        "杭頭の縁がパイルキャップ下端より {gap_mm:.0f} mm 下にあります。"
        "検定では全面が支圧するものとしています。",
        "埋込みを深くするか、杭頭を下端と平行に切断してください。",
    ),
)
NOTHING_OVER = Reason(
    "nothing_over_pile",
    "incomplete",
    ("No concrete that could bear was found over the pile's top.", _BY_HAND),
    ("杭頭の上に支圧を負担できるコンクリートが見つかりません。", _BY_HAND_JA),
)
RECESSED = Reason(
    "recessed",
    "warning",
    (
        "The pile stands in a pocket that is wider than it, and is taken as flush with the pocket's top.",
        "If the pocket is filled, draw the cap without it.",
    ),
    (
        "杭が杭径より広い箱抜きの中にあるため、埋込みなしとして扱います。",
        "箱抜きを充填する場合は、箱抜きのない形状で描いてください。",
    ),
)
UNEVEN = Reason(
    "uneven_cap",
    "note",
    (
        "The cap steps, slopes or is hollowed near this pile. "
        "Only the concrete that a centred cone reaches is counted.",
        "",
    ),
    (
        "杭の近くでパイルキャップに段差・勾配・欠込みがあるため、杭心に対称なコーンの範囲だけを有効としています。",
        "",
    ),
)
FUSED = Reason(
    "fused_with_cap",
    "warning",
    (
        "Pile and cap are one solid, so the embedment cannot be seen and is taken as 0.",
        "Give embedment_mm under [[piles]] in the project file.",
    ),
    (
        "杭とパイルキャップが一体の形状のため、埋込み長さを 0 としています。",
        "プロジェクトファイルの [[piles]] で embedment_mm を指定してください。",
    ),
)
SOCKET_NOT_ROUND = Reason(
    "socket_column_not_round",
    "incomplete",
    (
        "{column} stands in the pipe but is not round, and the socket formulas cover round columns only.",
        _BY_HAND,
    ),
    (
        "鋼管に差し込まれた {column} が円形ではありません。ソケット接合の算定式は円形柱のみが対象です。",
        _BY_HAND_JA,
    ),
)
SOCKET_OFF_AXIS = Reason(
    "socket_column_off_axis",
    "incomplete",
    (
        "{column} leans in its socket or stands {offset_mm:.0f} mm off its axis. "
        "The formulas need it centred.",
        _BY_HAND,
    ),
    (
        "{column} がソケット内で傾いているか、{offset_mm:.0f} mm 偏心しています。算定式は同心が前提です。",
        _BY_HAND_JA,
    ),
)
SOCKET_IN_CAP = Reason(
    "socket_in_cap",
    "warning",
    (
        "A column stands in the pile's pipe, and the head also lies in {cap}. Only the socket is checked.",
        'If the cap carries the load, set joint = "embedded" for this pile.',
    ),
    (
        "杭に柱が差し込まれ、杭頭は {cap} にも埋め込まれています。ソケット接合だけを検定します。",
        'パイルキャップが荷重を伝える場合は、この杭に joint = "embedded" を指定してください。',
    ),
)
