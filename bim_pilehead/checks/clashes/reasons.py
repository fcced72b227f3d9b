"""What the search for clashes reports."""

from bim_pilehead.model.findings import Reason

CLASH = Reason(
    "bar_clash",
    "warning",
    (
        "Anchor bars run into other bars by up to {gap_mm:.0f} mm; "
        "{count} pair(s) overlap or are tight: {bars}.",
        "Turn the ring or use a square layout, as proposed, or move those bars.",
    ),
    (
        "杭頭補強筋が他の鉄筋と最大 {gap_mm:.0f} mm 干渉します（干渉またはあき不足 {count} 組: {bars}）。",
        "提案に従って配置を回転するか正方形配置にする、または相手の鉄筋を移動してください。",
    ),
)
TIGHT = Reason(
    "bar_clearance_tight",
    "warning",
    (
        "Anchor bars pass within {gap_mm:.0f} mm of other bars; {count} pair(s) have less than "
        "{limit_mm:.0f} mm clear: {bars}.",
        "Turn the ring or use a square layout, as proposed, or move those bars.",
    ),
    (
        "杭頭補強筋と他の鉄筋のあきが最小 {gap_mm:.0f} mm です"
        "（{limit_mm:.0f} mm 未満 {count} 組: {bars}）。",
        "提案に従って配置を回転するか正方形配置にする、または相手の鉄筋を移動してください。",
    ),
)
STILL_TIGHT = Reason(
    "still_tight",
    "warning",
    ("This ends the overlap, but leaves only {gap_mm:.0f} mm clear.", "Set the bars out with a template."),
    (
        "干渉は解消しますが、あきは {gap_mm:.0f} mm しかありません。",
        "テンプレートなどで位置を管理してください。",
    ),
)
PLATE = Reason(
    "square_plate_needed",
    "note",
    (
        "A square layout needs a plate on the pile head.",
        "Design the plate and its welds: they are not checked here.",
    ),
    ("正方形配置には杭頭に定着板が必要です。", "定着板とその溶接は検定対象外のため、別途設計してください。"),
)
NO_LAYOUT = Reason(
    "no_clear_layout",
    "warning",
    (
        "No turn of the bars and no square layout clears the other bars.",
        "Move those bars, or use fewer and larger anchor bars.",
    ),
    (
        "配置の回転でも正方形配置でも、他の鉄筋を避けられません。",
        "相手の鉄筋を移動するか、杭頭補強筋を太径にして本数を減らしてください。",
    ),
)
