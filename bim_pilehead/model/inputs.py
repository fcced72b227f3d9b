"""Every input, declared once. Files, properties, `init`, the IDS and the reference page follow from it.

Limits only catch slips of unit or typing. The range a method was tested on is the checks' concern.
"""

from dataclasses import dataclass
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel, ConfigDict
from pydantic.fields import FieldInfo

from bim_pilehead.model.spec import Spec, Value
from bim_pilehead.model.spec import declare as _

PileKind = Literal["steel_pipe", "sc", "phc", "cast_in_place", "cast_in_place_steel"]
Installation = Literal[
    "driven", "vibro", "cast_in_place", "inner_bored", "pre_bored", "soil_cement", "rotary"
]
BarSize = Literal["D10", "D13", "D16", "D19", "D22", "D25", "D29", "D32", "D35", "D38", "D41", "D51"]
BarGrade = Literal["SD295", "SD345", "SD390", "SD490"]

# Kinds with a steel pipe on the outside, to which bars can be welded.
STEEL_SHELLED = ("steel_pipe", "sc", "cast_in_place_steel")
HOLLOW_KINDS = ("steel_pipe", "sc", "phc")

BAR_AREAS_MM2: dict[str, float] = dict(
    zip(
        get_args(BarSize),
        (71.33, 126.7, 198.6, 286.5, 387.1, 506.7, 642.4, 794.2, 956.6, 1140.0, 1340.0, 2027.0),
        strict=True,
    )
)

# In order of precedence. "method" is a method's own constant; "derived" follows from other inputs.
Source = Literal[
    "piles", "geometry", "property", "type_property", "material", "name", "defaults", "method", "derived"
]


@dataclass(frozen=True, slots=True)
class Sourced:
    value: Value
    source: Source
    detail: str = ""  # the entry, property or material that gave it


# fmt: off
class Inputs(BaseModel):
    """The inputs of one joint. None means that no source states it."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    pile_kind: PileKind | None = _("pile", "Kind of pile", "杭種", aliases="杭種 杭種別 PileKind")
    diameter_mm: float | None = _(
        "pile", "Outer diameter", "杭径", (50, 10_000), "杭径 外径 D Diameter PileDiameter OuterDiameter")
    wall_mm: float | None = _(
        "pile", "Whole wall thickness", "肉厚（全厚）", (0.5, 2000), "t 肉厚 WallThickness")
    steel_wall_mm: float | None = _(
        "pile", "Steel wall thickness", "鋼管の板厚", (0.5, 200), "ts 鋼管厚 鋼管板厚")
    length_mm: float | None = _("pile", "Pile length", "杭長", (500, 200_000), "杭長 杭全長 PileLength")
    rake_deg: float | None = _("pile", "Rake from the vertical", "傾斜角", (0, 60), "傾斜角")
    corrosion_mm: float = _("pile", "Corrosion off the outer face", "腐食代", (0, 20), "腐食代 腐食しろ", 0.0)
    pile_fc_mpa: float | None = _(
        "pile", "Strength of the pile's concrete", "杭体コンクリートの設計基準強度", (5, 250),
        "杭体強度 杭体Fc")
    pile_area_mm2: float | None = _(
        "pile", "Transformed section area", "杭の換算断面積", (100, 1e8), "換算断面積")
    pile_modulus_mpa: float | None = _(
        "pile", "Young's modulus of the pile", "杭のヤング係数", (5000, 250_000), "ヤング係数")
    pile_inertia_mm4: float | None = _(
        "pile", "Transformed second moment of area", "杭の換算断面二次モーメント", (1e4, 1e15))
    pile_filled: bool = _("pile", "Head filled with the cap's concrete", "中詰めの有無", default=True)

    embedment_mm: float | None = _(
        "cap", "Embedment in the cap", "埋込み長", (0, 20_000), "埋込み長 埋込長 埋込み長さ Embedment")
    cap_height_mm: float | None = _("cap", "Height of the cap", "パイルキャップのせい", (100, 20_000))
    cap_width_mm: float | None = _(
        "cap", "Width of a square, centred cap", "パイルキャップの幅（正方形）", (100, 100_000))
    cap_fc_mpa: float | None = _(
        "cap", "Strength of the cap's concrete", "パイルキャップの設計基準強度", (5, 150))
    cap_modulus_mpa: float | None = _(
        "cap", "Young's modulus of the cap", "パイルキャップのヤング係数", (5000, 60_000))
    punching_limit_mpa: float | None = _(
        "cap", "Long-term punching shear limit", "長期許容押抜きせん断応力度", (0.05, 3))
    edge_limit_diameters: float | None = _(
        "cap", "Least distance from pile axis to cap edge", "へりあきの下限", (0.5, 10))
    spacing_limit_diameters: float | None = _("cap", "Least pile spacing", "杭間隔の下限", (1, 20))

    inner_key_count: int | None = _(
        "keys", "Inner shear-key rings", "内面ずれ止めの段数", (0, 20), "内面ずれ止め段数 ずれ止め段数")
    outer_key_count: int | None = _(
        "keys", "Outer shear-key rings", "外面ずれ止めの段数", (0, 20), "外面ずれ止め段数")
    key_thickness_mm: float | None = _(
        "keys", "Projection of a ring", "ずれ止めの厚さ", (1, 100), "ずれ止め厚さ ずれ止め厚")
    key_pitch_mm: float | None = _("keys", "Pitch of the rings", "ずれ止めの間隔", (10, 5000), "ずれ止め間隔")
    key_depth_mm: float | None = _(
        "keys", "Pile top to the lowest outer ring", "杭頭から最下段の外面ずれ止めまでの距離", (0, 20_000))
    weld_leg_mm: float | None = _("keys", "Weld leg of a ring", "ずれ止めの溶接脚長", (1, 50), "溶接脚長")
    weld_strength_mpa: float | None = _("keys", "Weld strength F", "溶接部の基準強度", (100, 700))

    bar_count: int | None = _("bars", "Anchor bars", "杭頭補強筋の本数", (0, 400), "杭頭_主筋_本数")
    bar_size: BarSize | None = _("bars", "Bar size", "杭頭補強筋の呼び名", aliases="杭頭_主筋_径")
    bar_grade: BarGrade | None = _(
        "bars", "Bar grade", "杭頭補強筋の鋼種", aliases="杭頭_主筋_鋼種 杭頭_主筋_強度")
    bar_diameter_mm: float | None = _("bars", "Diameter of another size", "鉄筋径（その他）", (5, 80))
    bar_yield_mpa: float | None = _(
        "bars", "Yield strength of another grade", "鉄筋の降伏強度（その他）", (200, 1000))
    bar_circle_mm: float | None = _(
        "bars", "Diameter of the bar circle, or side of the square", "鉄筋の配置径", (20, 12_000))
    bar_layout: Literal["circle", "square"] = _("bars", "Bar layout", "鉄筋の配置", default="circle")
    bar_angle_deg: float | None = _(
        "bars", "Turn of the bars, anticlockwise from above", "鉄筋配置の回転角", (-360, 360))
    bar_anchorage_mm: float | None = _(
        "bars", "Anchorage above the pile top", "杭頭からの定着長さ", (0, 20_000), "定着長 定着長さ")
    bar_confined: bool = _(
        "bars", "Bars anchored in confined concrete", "横補強筋で拘束されたコアへの定着", default=False)
    bar_weld_length_mm: float | None = _("bars", "Weld length of a bar", "鉄筋の溶接長", (0, 3000), "溶接長")
    bar_weld_leg_mm: float | None = _("bars", "Weld leg of a bar", "鉄筋の溶接脚長", (1, 50))

    axial_method: Literal["enlarged_base", "road_bridge"] | None = _(
        "axial", "Method for the axial spring", "軸方向ばねの算定法")
    installation: Installation | None = _("axial", "Installation", "施工法", aliases="施工法 工法")
    soil_cement_diameter_mm: float | None = _(
        "axial", "Diameter of the soil-cement column", "ソイルセメント柱の径", (100, 10_000))
    soil_cement_modulus_mpa: float | None = _(
        "axial", "Young's modulus of the soil cement", "ソイルセメントの変形係数", (10, 30_000))
    node_diameter_mm: float | None = _("axial", "Node diameter Do", "節部径", (100, 5000), "節部径")
    enlargement_ratio: float | None = _("axial", "Enlargement ratio ω", "拡大比", (1, 3), "拡大比")
    enlarged_length_mm: float | None = _("axial", "Enlarged length Le", "拡大掘削部の長さ", (500, 100_000))
    friction_cut_mm: float | None = _("axial", "Friction cut Lc", "フリクションカット長", (0, 200_000))
    friction_shape: float = _("axial", "Friction shape ψ", "摩擦力分布の係数", (0, 2), default=1.0)
    tip_share: float | None = _("axial", "Tip's share of the load γ", "先端伝達率", (0, 1))
    tip_modulus_mpa: float | None = _("axial", "Tip modulus kapp", "先端地盤反力係数", (1, 100_000))
    test_load_kN: float | None = _("axial", "Load test: head load", "載荷試験の杭頭荷重", (1, 1e6))
    test_tip_load_kN: float | None = _("axial", "Load test: tip load", "載荷試験の先端荷重", (0.1, 1e6))
    test_tip_settlement_mm: float | None = _(
        "axial", "Load test: settlement of the tip", "載荷試験の先端沈下量", (0.001, 1000))

    rotation_method: Literal["quick", "contact"] = _(
        "rotation", "Method for the rotational spring", "回転ばねの算定法", default="quick")
    contact_harmonics: int | None = _(
        "rotation", "Fourier modes in the contact analysis", "接触解析のフーリエ項数", (2, 32))

    soil_kh_kN_m3: float | None = _("soil", "Subgrade modulus kh", "水平地盤反力係数", (10, 1e7))
    soil_n_value: float | None = _("soil", "SPT N value near the head", "杭頭付近のN値", (0.1, 300), "N値")

    joint: Literal["embedded", "socket"] = _("socket", "Kind of joint", "接合形式", default="embedded")
    socket_diameter_mm: float | None = _("socket", "Socket diameter D", "ソケット鋼管の外径", (100, 15_000))
    socket_wall_mm: float | None = _("socket", "Socket wall t", "ソケット鋼管の板厚", (1, 200))
    socket_depth_mm: float | None = _("socket", "Depth of insertion L", "差込み長", (20, 20_000))
    socket_fc_mpa: float | None = _("socket", "Strength of the fill", "環状コンクリートの強度", (5, 150))
    socket_yield_mpa: float | None = _(
        "socket", "Socket yield strength", "ソケット鋼管の降伏強度", (100, 1000))
    socket_shear_kN: float | None = _("socket", "Greatest bearing force P", "支圧力の合力の最大値", (1, 1e6))
    socket_safety_factor: float | None = _("socket", "Safety factor on the socket", "安全率", (1, 10))
    load_height_mm: float | None = _("socket", "Height of the load h", "載荷高さ", (10, 200_000))
    column_diameter_mm: float | None = _("socket", "Column diameter d", "柱の外径", (50, 10_000))
    column_wall_mm: float | None = _("socket", "Column wall", "柱の板厚", (1, 200))
    column_yield_mpa: float | None = _("socket", "Column yield strength", "柱の降伏強度", (100, 1000))
    column_strength_kNm: float | None = _("socket", "Column bending strength", "柱の曲げ耐力", (0.1, 1e7))
    rib_count: int | None = _("socket", "Perforated ribs", "孔あき鋼板リブの枚数", (0, 64))
    rib_height_mm: float | None = _("socket", "Projection of a rib", "リブの高さ", (5, 2000))
    rib_thickness_mm: float | None = _("socket", "Thickness of a rib", "リブの板厚", (1, 200))
    rib_hole_count: int | None = _("socket", "Holes in a rib", "リブ1枚の孔数", (1, 100))
    rib_hole_diameter_mm: float | None = _("socket", "Hole diameter", "孔径", (5, 500))
    rib_hole_radius_mm: float | None = _(
        "socket", "Column axis to the holes hr", "柱中心から孔中心までの距離", (25, 7500))

    @property
    def steel_mm(self) -> float | None:
        """The steel's thickness before corrosion. A pipe may state it twice: the thinner counts."""
        walls = (self.steel_wall_mm, self.wall_mm if self.pile_kind == "steel_pipe" else None)
        return min((wall for wall in walls if wall is not None), default=None)

    @property
    def lost_mm(self) -> float:
        """Corrosion, which only a steel face suffers."""
        return self.corrosion_mm if self.pile_kind in STEEL_SHELLED else 0.0
# fmt: on


def _spec(name: str, field: FieldInfo) -> Spec:
    annotation: Any = field.annotation
    if type(None) in get_args(annotation):
        annotation = get_args(annotation)[0]
    choices = get_args(annotation) if get_origin(annotation) is Literal else ()
    extra: Any = field.json_schema_extra
    low, high = extra["limits"]
    kind = str if choices else annotation
    aliases = tuple(extra["aliases"].split())
    label = str(field.title)
    return Spec(
        name, extra["group"], kind, label, extra["label_ja"], aliases, low, high, choices, field.default
    )


SPECS: dict[str, Spec] = {name: _spec(name, field) for name, field in Inputs.model_fields.items()}
