"""What the checks of bending and the rotational spring may have to say."""

from bim_pilehead.model.findings import Reason

NO_SECTION = Reason(
    "no_virtual_section",
    "incomplete",
    (
        "An anchor bar or the pile's axis lies outside the cap's concrete, "
        "so bending and the rotational spring are not worked out.",
        "Correct bar_circle_mm, or enlarge the cap.",
    ),
    (
        "杭頭補強筋または杭心がパイルキャップの外にあるため、曲げと回転ばねを算定していません。",
        "bar_circle_mm を修正するか、パイルキャップを大きくしてください。",
    ),
)
DEEPER_THAN_TESTED = Reason(
    "embedment_beyond_tests",
    "warning",
    (
        "The embedment is {ratio:.2f}·D. The side bearing Mα was tested at 0.5·D only, "
        "and it grows with the square of the embedment.",
        "Judge whether the cap's sides can give it, or rely on Mβ alone.",
    ),
    (
        "埋込み長が {ratio:.2f}D です。側面支圧 Mα の実験は 0.5D のみで、Mα は埋込み長の2乗で増えます。",
        "パイルキャップ側面が負担できるかを確認するか、Mβ のみで判断してください。",
    ),
)
OUTSIDE_RANGE = Reason(
    "bending_outside_range",
    "warning",
    (
        "{name} is {value:g}. The bending method was tested and analysed from {low:g} to {high:g}.",
        "Judge whether it applies.",
    ),
    (
        "{name} = {value:g} は、曲げ耐力式の実験・解析の範囲（{low:g}～{high:g}）の外です。",
        "適用の可否を判断してください。",
    ),
)
SECTION_CUT = Reason(
    "virtual_section_cut",
    "note",
    ("The cap's edge or a neighbouring pile leaves {percent:.1f}% of the virtual section for Mβ.", ""),
    ("パイルキャップの縁または隣接杭により、Mβ の仮想断面は {percent:.1f}% に欠けています。", ""),
)
BARS_OUTSIDE_SECTION = Reason(
    "bars_outside_virtual_section",
    "warning",
    (
        "{count} anchor bars stand outside the {size_mm:.0f} mm virtual section. They count as they stand.",
        "Check bar_circle_mm, and that their force can reach the pile.",
    ),
    (
        "杭頭補強筋 {count} 本が仮想断面（{size_mm:.0f} mm）の外にあります。その位置で算入しています。",
        "bar_circle_mm と、鉄筋の力を杭に伝達できることを確認してください。",
    ),
)
AXIAL_OUT_OF_RANGE = Reason(
    "axial_force_beyond_section",
    "warning",
    (
        "In case {case}, N = {N_kN:,.0f} kN leaves the virtual section no bending capacity. "
        "It carries at most {low_kN:,.0f} to {high_kN:,.0f} kN in this term.",
        "Add anchor bars. Under compression, stronger concrete helps too.",
    ),
    (
        "ケース {case} の N = {N_kN:,.0f} kN では、仮想断面に曲げ耐力が残りません"
        "（軸力の範囲は最大で {low_kN:,.0f}～{high_kN:,.0f} kN）。",
        "杭頭補強筋を増やしてください。圧縮側ではコンクリート強度を上げることも有効です。",
    ),
)
SPRING_WITHOUT_LOAD = Reason(
    "rotational_spring_at_zero_N",
    "warning",
    (
        "There is no long-term load, so the rotational spring is that under N = 0.",
        "Add the long-term case: compression stiffens the joint.",
    ),
    (
        "長期荷重がないため、回転ばねは N = 0 として求めています。",
        "長期のケースを追加してください（圧縮軸力で剛性は高くなります）。",
    ),
)
SPRING_UNDER_LEAST_LOAD = Reason(
    "rotational_spring_at_least_N",
    "note",
    ("The long-term cases differ in N. The rotational spring is that under the least, in case {case}.", ""),
    ("長期のケースで軸力が異なるため、回転ばねは軸力が最小のケース {case} で求めています。", ""),
)
NO_SPRING = Reason(
    "no_rotational_spring",
    "warning",
    (
        "Under N = {N_kN:,.0f} kN the head has no short-term bending capacity, so no rotational spring.",
        "Model it as a pin, or add anchor bars.",
    ),
    (
        "N = {N_kN:,.0f} kN では杭頭に短期の曲げ耐力がないため、回転ばねは求まりません。",
        "ピン接合としてモデル化するか、杭頭補強筋を設けてください。",
    ),
)
