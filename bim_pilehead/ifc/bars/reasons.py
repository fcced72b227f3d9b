"""What the bar reader reports."""

from bim_pilehead.model.findings import Reason

UNREADABLE = Reason(
    "bar_unreadable",
    "warning",
    (
        "{file}: {count} bar element(s) cannot be read and are left out, because {cause}: {ids}.",
        "Export them as swept or extruded solids, or state the anchor bars in the project file.",
    ),
    (
        "{file}: 鉄筋要素 {count} 個を読み取れないため除外しました（{cause}）: {ids}。",
        "スイープまたは押し出し形状で書き出すか、杭頭補強筋をプロジェクトファイルに記入してください。",
    ),
)
UNREADABLE_AT_HEAD = Reason(
    "bar_unreadable",
    "warning",
    (
        "{count} bar element(s) placed at this pile head cannot be read and are not counted: {ids}.",
        "If they are anchor bars, export them again or state the bars in the project file.",
    ),
    (
        "この杭頭付近の鉄筋要素 {count} 個を読み取れないため算入していません: {ids}。",
        "杭頭補強筋であれば、書き出し直すかプロジェクトファイルに記入してください。",
    ),
)
WRONG_UNIT = Reason(
    "bar_diameter_unit",
    "warning",
    (
        "Bars state a NominalDiameter of {stated_mm:g} mm, which looks like the wrong unit; it is ignored.",
        "Correct it in the authoring program.",
    ),
    (
        "鉄筋の NominalDiameter が {stated_mm:g} mm で、単位の誤りと思われるため使用しません。",
        "作成元のソフトで修正してください。",
    ),
)
SIZE_DISAGREES = Reason(
    "bar_diameter_disagrees",
    "warning",
    (
        "Bars are drawn {drawn_mm:.3g} mm thick but stated as {stated_mm:.3g} mm; the drawing is used.",
        "Correct the model, or set bar_size in a [[piles]] entry.",
    ),
    (
        "鉄筋の形状は径 {drawn_mm:.3g} mm ですが、属性は {stated_mm:.3g} mm です。形状の値を使用します。",
        "モデルを修正するか、[[piles]] で bar_size を指定してください。",
    ),
)
RIBS = Reason(
    "bar_drawn_over_ribs",
    "note",
    (
        "Bars stated as {stated_mm:.3g} mm are drawn {drawn_mm:.3g} mm thick, as if over their ribs; "
        "the stated size is used.",
        "",
    ),
    (
        "呼び径 {stated_mm:.3g} mm の鉄筋が最外径 {drawn_mm:.3g} mm で描かれているとみなし、"
        "呼び径を使用します。",
        "",
    ),
)
NOT_HELD = Reason(
    "bars_not_anchored",
    "warning",
    (
        "{count} bar(s) rise beside this pile head but are not counted: they do not reach the pile, "
        "stand clear of its wall, or lie outside the cap ({ids}).",
        "If a plate or coupler ties them to the pile, state bar_count, bar_size, bar_grade, bar_circle_mm, "
        "bar_layout and bar_anchorage_mm in a [[piles]] entry.",
    ),
    (
        "杭頭付近の縦筋 {count} 本は、杭に届いていない、杭体から離れている、"
        "またはパイルキャップの外にあるため算入していません（{ids}）。",
        "プレートやカプラーで杭に接合されている場合は、[[piles]] に bar_count、bar_size、bar_grade、"
        "bar_circle_mm、bar_layout、bar_anchorage_mm を記入してください。",
    ),
)
SHORT_LAP = Reason(
    "bar_short_lap",
    "warning",
    (
        "Anchor bars reach only {lap_mm:.0f} mm below the pile top.",
        "Make sure that a weld, stud or coupler carries their full strength into the pile.",
    ),
    (
        "杭頭補強筋の杭頭から下の長さが {lap_mm:.0f} mm しかありません。",
        "溶接、スタッドまたはカプラーで鉄筋の全強を杭に伝達できることを確認してください。",
    ),
)
CLEAR_OF_WALL = Reason(
    "bars_clear_of_wall",
    "warning",
    (
        "A ring of bars stands {gap_mm:.0f} mm clear of the pipe, and is counted as held by brackets.",
        "Check the brackets apart. If nothing ties the bars to the pipe, set bar_count = 0 under [[piles]].",
    ),
    (
        "円形に並ぶ鉄筋が鋼管から {gap_mm:.0f} mm 離れています。接合金物で固定されるものとして算入しました。",
        "金物は別途検討してください。鋼管に接合しない場合は [[piles]] で bar_count = 0 を指定してください。",
    ),
)
