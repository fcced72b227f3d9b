"""Findings of the contact analysis, and of the quick spring that is held against it."""

from bim_pilehead.model.findings import Reason

_USE_CONTACT = 'Where the frame is sensitive to it, set rotation_method = "contact".'
_USE_CONTACT_JA = '架構への影響が大きい場合は rotation_method = "contact" を指定してください。'

QUICK_SPRING_ROUGH = Reason(
    "quick_spring_rough",
    "note",
    (
        "For a joint like this the quick rotational spring can be more than 25% from the contact analysis.",
        _USE_CONTACT,
    ),
    ("この接合部では、略算の回転ばねが接触解析と 25% を超えて異なることがあります。", _USE_CONTACT_JA),
)
QUICK_INITIAL_HIGH = Reason(
    "quick_initial_high",
    "note",
    (
        "At this embedment the quick spring's initial stiffness, and its secants at small moments, can be"
        " several times those of the contact analysis.",
        _USE_CONTACT,
    ),
    (
        "この埋込み長では、略算の初期剛性と小さい曲げでの割線剛性が、接触解析の数倍になることがあります。",
        _USE_CONTACT_JA,
    ),
)
SECTION_UNKNOWN = Reason(
    "spring_section_unknown",
    "note",
    ("The rotational spring takes the embedded length as solid and of the cap's concrete.", "Give {names}."),
    (
        "回転ばねは、埋込み部をパイルキャップと同じコンクリートの中実断面として算定しています。",
        "{names} を指定してください。",
    ),
)

SPRING_FROM_CONTACT = Reason(
    "contact_spring",
    "note",
    (
        "The rotational spring is from the contact analysis: {modes} modes, elastic, without friction,"
        " in a round cap of {diameter_mm:.0f} mm. Its curve ends at the short-term capacity.",
        "",
    ),
    (
        "回転ばねは接触解析（{modes} 項、直径 {diameter_mm:.0f} mm の円形パイルキャップ、"
        "弾性、摩擦なし）によります。M–θ 曲線は短期許容曲げまでです。",
        "",
    ),
)
MOMENT_FROM_QUICK = Reason(
    "contact_moment_from_quick",
    "warning",
    (
        "The head moments that are worked out from a shear follow the quick spring, not the contact"
        " analysis: {cases}.",
        "To check the contact spring's moments, export it to the frame and give the pile's own M_kNm.",
    ),
    (
        "せん断力から求めた杭頭曲げモーメントは、接触解析ではなく略算の回転ばねによります: {cases}。",
        "接触解析のばねによる曲げで検定するには、ばねを骨組解析に用い、杭ごとの M_kNm を与えてください。",
    ),
)
KEPT_FOR_BARS = Reason(
    "contact_has_no_bars",
    "warning",
    (
        "The contact analysis has no anchor bars, so this pile keeps the quick rotational spring.",
        'Set rotation_method = "contact" only for piles without bars.',
    ),
    (
        "接触解析は杭頭補強筋を扱わないため、この杭は略算の回転ばねのままです。",
        'rotation_method = "contact" は補強筋のない杭に指定してください。',
    ),
)
KEPT_FOR_INPUTS = Reason(
    "contact_lacks_inputs",
    "warning",
    ("The contact analysis lacks the pile's section, so this pile keeps the quick spring.", "Give {names}."),
    ("杭断面が不明で接触解析ができないため、略算の回転ばねのままです。", "{names} を指定してください。"),
)
NOT_APPLIED = Reason(
    "contact_not_applied",
    "warning",
    (
        "The contact analysis gives no spring here: it needs a round pile in a cap, under a long-term"
        " load that pressure alone can carry.",
        "See this pile's other findings and missing inputs.",
    ),
    (
        "接触解析による回転ばねは求められません。パイルキャップに埋め込まれた円形杭で、長期荷重を支圧のみで"
        "伝達できる場合に限ります。",
        "この杭の他の指摘と不足入力を確認してください。",
    ),
)
UNMESHABLE = Reason(
    "contact_unmeshable",
    "warning",
    (
        "The contact analysis cannot mesh a wall, or concrete over the pile top, thinner than D/1000,"
        " nor an embedment over 10·D.",
        "Check the walls, corrosion_mm, embedment_mm and cap_height_mm.",
    ),
    (
        "肉厚または杭頭上のコンクリートが D/1000 より薄いか、埋込み長が 10·D を超えるため、"
        "接触解析ができません。",
        "肉厚、corrosion_mm、embedment_mm、cap_height_mm を確認してください。",
    ),
)
KEPT_FOR_CASES = Reason(
    "contact_cases_left",
    "warning",
    (
        "The contact analysis has no tension and no yielding. These cases pull on the pile, pass its"
        " short-term capacity or are nearly all shear, and keep the quick spring's secant: {cases}.",
        "",
    ),
    (
        "接触解析は引抜きと塑性化を扱いません。"
        "引抜き、短期許容曲げの超過、またはほぼせん断力のみの"
        "次のケースは略算の割線剛性のままです: {cases}。",
        "",
    ),
)

MODEL = Reason(
    "contact_model",
    "note",
    (
        "Pile and cap are elastic and uncracked, with no friction, bars or shear keys. The cap is round,"
        " {diameter_mm:.0f} mm across, and held over its top face. Q and M act in one plane, and add.",
        "",
    ),
    (
        "杭とパイルキャップは弾性体とし、ひび割れ・摩擦・鉄筋・ずれ止めは考慮しません。パイルキャップは直径"
        " {diameter_mm:.0f} mm の円形で、上面を固定します。Q と M は同一面内で同じ向きに作用します。",
        "",
    ),
)
TAKEN_FILLED = Reason(
    "contact_taken_filled",
    "note",
    ("The pile is taken as filled with the cap's concrete, which is bonded to it and counts in its E·I.", ""),
    ("杭はパイルキャップと同じコンクリートで中詰めされ、一体で曲げに抵抗するものとしています。", ""),
)
TWO_MODES = Reason(
    "contact_two_modes",
    "warning",
    (
        "Two modes overstate the rotation once a gap opens, at a shallow head many times over.",
        "Use them only to compare with Wada et al.",
    ),
    (
        "2 項の解析は、離間が生じると回転角を過大に評価し、埋込みが浅い場合は数倍以上になります。",
        "和田らの解析との比較にのみ使用してください。",
    ),
)
BARS_IGNORED = Reason(
    "contact_ignores_bars",
    "warning",
    ("The anchor bars are left out, so the real joint turns less.", "Take its spring from `calc`."),
    (
        "杭頭補強筋を無視しているため、実際の回転角はこれより小さくなります。",
        "回転ばねは `calc` で求めてください。",
    ),
)
PAST_ELASTIC = Reason(
    "contact_past_elastic",
    "warning",
    (
        "M + Q·ℓ = {demand_kNm:.1f} kN·m passes the short-term capacity of {capacity_kNm:.1f} kN·m without"
        " bars. Concrete that cracks or yields turns more than this elastic model.",
        "Check the joint with `calc`.",
    ),
    (
        "M + Q·ℓ = {demand_kNm:.1f} kN·m は補強筋なしの短期許容曲げ {capacity_kNm:.1f} kN·m を超えています。"
        "ひび割れや塑性化により、実際の回転角は弾性解より大きくなります。",
        "`calc` で検定してください。",
    ),
)
MOMENT_TAKEN_ZERO = Reason(
    "contact_moment_zero",
    "warning",
    ("The load gives a shear without its moment, so M is taken as zero at the soffit.", "Give M_kNm."),
    (
        "曲げモーメントの指定がないため、パイルキャップ底面で M = 0 としています。",
        "M_kNm を指定してください。",
    ),
)
