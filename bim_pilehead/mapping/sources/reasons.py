"""Findings about inputs and their sources."""

from dataclasses import replace

from bim_pilehead.model.findings import Reason

_STATE_IT = "Correct the model, or state {name} under [[piles]]."
_STATE_IT_JA = "モデルを修正するか、[[piles]] で {name} を指定してください。"

SOURCES_DISAGREE = Reason(
    "sources_disagree",
    "warning",
    ("{name} is {value} by {source}, but {other} by {other_source}. The first is used.", _STATE_IT),
    (
        "{name} が食い違っています。{source} の {value} を使い、{other_source} の {other} は使いません。",
        _STATE_IT_JA,
    ),
)
BOLDER_THAN_MODEL = Reason(
    "override_less_safe",
    "warning",
    (
        "{source} sets {name} to {value}, which may be less safe than the model's {other} ({other_source}).",
        "Change the model to match before it is built.",
    ),
    (
        "{source} の {name} = {value} は、モデルの {other}（{other_source}）より危険側の可能性があります。",
        "施工前にモデルを合わせてください。",
    ),
)
MORE_THAN_MODEL = Reason(
    "override_less_safe",
    "warning",
    (
        "{source} sets {name} to {value}, which is more than the model's {other} ({other_source}).",
        "The result holds only once the model is changed to match.",
    ),
    (
        "{source} の {name} = {value} は、モデルの {other}（{other_source}）を上回っています。",
        "この結果は、モデルを合わせて修正した場合にのみ有効です。",
    ),
)
MAY_BE_WEAKER = Reason(
    "strength_unclear",
    "warning",
    (
        "{name} is {value:g} by {source}, but the model says {text}, which may mean {low:.3g} to {high:.3g}.",
        _STATE_IT,
    ),
    (
        "{name} は {source} の {value:g} ですが、モデルの {text} は {low:.3g}～{high:.3g} とも読めます。",
        _STATE_IT_JA,
    ),
)
IS_WEAKER = replace(MAY_BE_WEAKER, code="strength_contradicted", severity="incomplete")
OTHER_MATERIAL = Reason(
    "material_disagrees",
    "warning",
    ("{name} is {value} by {source}, but the pile's material is {material}.", _STATE_IT),
    ("{name} は {source} の {value} ですが、杭の材料は {material} です。", _STATE_IT_JA),
)
WRONG_MATERIAL = replace(OTHER_MATERIAL, code="material_contradicts", severity="incomplete")
CAP_NOT_CONCRETE = Reason(
    "cap_not_concrete",
    "incomplete",
    ("The cap's material is {material}, and the methods cover concrete caps only.", _STATE_IT),
    ("パイルキャップの材料が {material} です。各算定式はコンクリートが対象です。", _STATE_IT_JA),
)
OVERRIDDEN = Reason(
    "overridden",
    "note",
    ("{source} sets {name} to {value}; the model has {other} ({other_source}).", ""),
    ("{source} により {name} を {value} としました。モデルでは {other}（{other_source}）です。", ""),
)
DEFAULT_UNUSED = Reason(
    "default_unused",
    "note",
    (
        "{name} is {value} by {source}, so the {other} in [defaults] does not apply.",
        "To overrule the model, use [[piles]].",
    ),
    (
        "{name} は {source} の {value} とし、[defaults] の {other} は使いません。",
        "モデルより優先するには [[piles]] を使ってください。",
    ),
)
ODD_GEOMETRY = Reason(
    "geometry_out_of_limits",
    "incomplete",
    ("{name} measures {value}, outside {allowed}: the model may be in the wrong unit.", _STATE_IT),
    ("{name} の計測値 {value} は範囲（{allowed}）外です。モデルの単位が違う可能性があります。", _STATE_IT_JA),
)
ODD_LENGTH = replace(ODD_GEOMETRY, severity="warning")
UNUSABLE_PROPERTY = Reason(
    "property_unusable",
    "warning",
    ("Property {property} = {value} is not used: {name} takes {allowed}.", _STATE_IT),
    ("プロパティ {property} = {value} は {name}（{allowed}）として使えません。", _STATE_IT_JA),
)
# The user chose this property, so a lower source must not stand in for it unnoticed.
UNUSABLE_INPUT = replace(UNUSABLE_PROPERTY, code="input_unusable", severity="incomplete")
UNKNOWN_INPUT = Reason(
    "input_unknown",
    "incomplete",
    ("PileHead_Input has a property {property}, which is no input.", "Rename it{near} or remove it."),
    (
        "PileHead_Input のプロパティ {property} は入力名ではありません。",
        "名前を直す{near}か、削除してください。",
    ),
)
STRESS_RESCALED = Reason(
    "stress_rescaled",
    "warning",
    ("Property {property} is {stated:g} MPa in the model's unit, and was read as {value:g} MPa.", _STATE_IT),
    (
        "プロパティ {property} はモデルの単位では {stated:g} MPa のため、{value:g} MPa と読みました。",
        _STATE_IT_JA,
    ),
)
WELD_FROM_PIPE = Reason(
    "weld_from_pipe",
    "warning",
    (
        "weld_strength_mpa is the pipe's {value:g} ({material}), which needs rings as strong.",
        "State weld_strength_mpa if they are of a lower grade.",
    ),
    (
        "weld_strength_mpa は鋼管（{material}）の {value:g} としました。ずれ止めも同強度が前提です。",
        "低い鋼種の場合は weld_strength_mpa を指定してください。",
    ),
)
MIXED = Reason(
    "mixed_in_model",
    "warning",
    ("The model has several values of {name}: {values}. The least is used.", _STATE_IT),
    ("モデルに {name} の値が複数あります（{values}）。最小値を使います。", _STATE_IT_JA),
)
SOME_UNGRADED = Reason(
    "bars_partly_graded",
    "warning",
    ("{count} of the anchor bars have no grade, so that of the others is not used.", _STATE_IT),
    ("杭頭補強筋のうち {count} 本に鋼種がないため、他の鉄筋の鋼種も使いません。", _STATE_IT_JA),
)
BAR_DRAWN_FAT = Reason(
    "bar_drawn_over_ribs",
    "warning",
    ("Anchor bars named {size} are drawn {drawn_mm:g} mm across, and are taken as {size}.", _STATE_IT),
    (
        "{size} という名前の杭頭補強筋が径 {drawn_mm:g} mm で描かれています。{size} として扱います。",
        _STATE_IT_JA,
    ),
)
BARS_IRREGULAR = Reason(
    "bars_irregular",
    "note",
    ("The anchor bars stand on neither a circle nor a square. bar_circle_mm is the circle round them.", ""),
    ("杭頭補強筋は円形にも正方形にも並んでいません。bar_circle_mm は外接円の径です。", ""),
)
UNMATCHED_ENTRY = Reason(
    "entry_unmatched",
    "incomplete",
    ("{file}, {place}: {text} matches nothing in the model.", "Correct it{near} or remove it."),
    (
        "{file} の {place}: {text} に該当するものがモデルにありません。",
        "修正する{near}か、削除してください。",
    ),
)
