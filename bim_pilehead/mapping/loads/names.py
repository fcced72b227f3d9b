"""What one header cell means."""

import re
from dataclasses import dataclass
from functools import lru_cache

from bim_pilehead.mapping.forces import FORCES, MOMENTS
from bim_pilehead.mapping.terms import TERM_WORDS
from bim_pilehead.mapping.text import fold, word
from bim_pilehead.mapping.units import Dimension, Unit, find_unit

_AXIAL = "n axial axialforce axialload normalforce compression 軸力 軸方向力 鉛直力 鉛直荷重 杭軸力 杭頭軸力"
_SHEAR = "q shear shearforce lateralload lateralforce せん断力 せん断 剪断力 水平力 杭頭せん断力 杭頭水平力"
_MOMENT = "m moment bendingmoment 曲げモーメント 曲げ モーメント 杭頭モーメント 杭頭曲げモーメント"

# Of several columns that name a pile, the earlier kind tells piles apart better.
TARGETS = ("id", "pile", "mark", "column", "cap")
_WORDS = {
    "id": "globalid guid ifcguid pileguid pileglobalid",
    "pile": "pile piles pileid pilename pileno pilenumber 杭 杭名 杭名称 杭番号 杭no 杭id",
    "mark": "mark pilemark typemark piletype 杭符号 符号 杭記号",
    "column": "column columnname columnid columnmark 柱 柱符号 柱名 柱番号",
    "cap": "cap pilecap capname capid capmark footing 基礎 基礎符号 基礎名 フーチング パイルキャップ",
    "case": "case loadcase casename lc combination loadcombination combo outputcase "
    "ケース ケース名 荷重ケース 荷重ケース名 検討ケース 組合せ 荷重組合せ 荷重名",
    "term": "term loadterm duration loadduration 期間 荷重期間 荷重種別 荷重状態 長短 長期短期",
    "Mz": "mz torsion torque ねじり ねじりモーメント",
    "Qx": "vx hx fx",
    "Qy": "vy hy fy",
    # Its sign depends on whether the table holds loads or reactions.
    "Fz": "fz",
    "other": "no number row x y z node joint level storey story floor date note notes remark remarks comment "
    "番号 節点 節点番号 階 備考 x座標 y座標 z座標",
}


def _meanings() -> dict[str, str]:
    meanings = {name: meaning for meaning, names in _WORDS.items() for name in names.split()}
    for symbol, names in (("N", _AXIAL), ("Q", _SHEAR), ("M", _MOMENT)):
        letter = symbol.lower()
        for name in names.split():
            meanings[name] = symbol
            if name != letter:
                meanings |= {name + letter: symbol, letter + name: symbol}
            for axis in "xy" if symbol != "N" else "":
                # A moment "in the x direction" turns about y, or about x, as its author pleases.
                way = f"{axis}方向" if symbol == "Q" else f"{axis}軸回り"
                spellings = (
                    name + axis,
                    name + letter + axis,
                    way + name,
                    name + way,
                    way + name + letter + axis,
                )
                meanings |= dict.fromkeys(spellings, symbol + axis)
    return meanings


_MEANINGS = _meanings()
_UNIT_PART = re.compile(r"(.*?)[(\[{<【〔]([^()\[\]{}<>]*)[)\]}>】〕]\W*")
_EXTREME = re.compile("max|min|最大|最小")
_FORCE_LIKE = re.compile(
    r"^(?:[nqmvhpfrt]|[nqmvhpfr](?:[xyz123tcdlsu0]|ed|max|min)|m(?:xx|yy|22|33))$"
    r"|force|shear|moment|axial|uplift|tension|reaction|bending|力$|軸力|せん断|剪断|モーメント|曲げ|引抜|引張|反力"
)


@dataclass(frozen=True, slots=True)
class Column:
    title: str
    meaning: str | None = None  # a key of _WORDS, or one of FORCES and MOMENTS
    unit: Unit | None = None
    label: str = ""  # the term in a title such as 長期軸力
    force_like: bool = False
    extreme: str = ""  # "max" or "min", for an axial force that has a column for each

    @property
    def dimension(self) -> Dimension:
        return "moment" if self.meaning in MOMENTS else "force"

    @property
    def is_force(self) -> bool:
        return self.meaning in (*FORCES, *MOMENTS, "Fz")


@lru_cache(maxsize=4096)
def read_title(title: str) -> Column:
    text = fold(title)[:200]
    splits = _splits(text)
    for name, unit in splits:
        label, meaning = _meaning(word(name))
        if meaning is not None and (unit is None or Column(title, meaning).is_force):
            return Column(title, meaning, unit, label)
        if extreme := _EXTREME.search(word(name)):
            label, meaning = _meaning(word(name).replace(extreme[0], "", 1))
            if meaning == "N":
                return Column(title, meaning, unit, label, extreme=extreme[0])
    noted = _UNIT_PART.fullmatch(text)
    stem = word(noted[1] if noted else re.split(r"[_ ]", text)[0])
    if noted and (meaning := _MEANINGS.get(stem)) and not Column(title, meaning).is_force:
        return Column(title, meaning)
    has_unit = any(unit and unit.dimension in ("force", "moment") for _, unit in splits)
    other_unit = (
        any(unit for _, unit in splits) and not has_unit and not Column("", _MEANINGS.get(stem)).is_force
    )
    if other_unit:
        return Column(title, "other")
    return Column(title, force_like=has_unit or any(_FORCE_LIKE.search(name) for name in (stem, word(text))))


def _splits(text: str) -> list[tuple[str, Unit | None]]:
    """Each way to read a title as a name and a unit, the whole title first."""
    splits: list[tuple[str, Unit | None]] = [(text, None)]
    for start in range(max(1, len(text) - 14), len(text)):
        # "Nt" is not N in tonnes: a unit needs something that sets it off from the name.
        joined = text[start - 1 : start + 1]
        apart = not (joined.isascii() and joined.isalnum()) or text.startswith("kn", start)
        if apart and (unit := find_unit(text[start:])):
            splits.append((text[:start], unit))
    return splits


def _meaning(name: str) -> tuple[str, str | None]:
    if name in _MEANINGS:
        return "", _MEANINGS[name]
    for term in TERM_WORDS:
        for rest in (name.removeprefix(term), name.removesuffix(term)):
            if Column("", _MEANINGS.get(rest)).is_force:
                return term, _MEANINGS[rest]
    return "", None
