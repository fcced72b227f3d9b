"""What a name suggests. It is evidence, and never decides alone."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal

Hint = Literal["pile", "cap", "ground", ""]


def _any_of(words: str, signs: str) -> re.Pattern[str]:
    """Words count only when whole; signs, from scripts without spaces and from compounds, anywhere."""
    return re.compile(rf"(?<![^\W\d_])(?:{'|'.join(words.split())})(?![^\W\d_])|{'|'.join(signs.split())}")


# What lies in the ground and is no foundation.
_GROUND = _any_of(
    r"soil terrain topo\w* earth\w* excavation backfill gravel blinding lean.concrete "
    r"strat(?:um|a) sheetpil\w* drain\w* sewer\w* conduits?",
    "地盤 地層 地形 支持層 掘削 埋戻 砕石 砂利 捨て?コン 均しコン 矢板 排水 接地 "
    "spundwand damwand sauberkeitsschicht werkvloer",
)
_CAP = _any_of(
    r"(?:pile.?)?caps? footings? rafts? poer(?:en)? semelles? encepados? zapatas? plint[oi]",
    "キャップ フーチング 承台 pfahlkopfplatte ростверк",
)
_PILE = _any_of(
    r"(?:micro|mini)?pil(?:e|es|ing) caissons? drilled.shaft \w*paal palen pieux? pilotes? pal[oi] estacas? "
    r"påle pæl paalu сва[яи]",
    "杭 くい パイル ケーソン 深礎 桩 樁 말뚝 pfahl pfähle",
)
_FOUNDATION = _any_of(r"foundations? fund fundering\w* fundament\w* fondations?", "基礎 基础 底版 기초")
_PILE_CAP = _any_of(r"pile.?caps?", "パイルキャップ 杭キャップ 承台 pfahlkopfplatte ростверк")
_BACKING = _any_of(r"backing back.?up", "裏当 裏あて")


def names_a_pile_cap(name: str) -> bool:
    return bool(_PILE_CAP.search(_plain(name)))


def names_a_backing_ring(name: str) -> bool:
    return bool(_BACKING.search(_plain(name)))


@lru_cache(maxsize=4096)
def _plain(name: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", name)).casefold()


@lru_cache(maxsize=4096)
def hint(name: str) -> Hint:
    """Its order matters: a "pile cap" is a cap, and a "foundation pile" is a pile."""
    name = _plain(name)
    if _CAP.search(name):
        return "cap"
    if _PILE.search(name):
        return "ground" if re.search("sheet|矢板", name) else "pile"
    if _GROUND.search(name):
        return "ground"
    return "cap" if _FOUNDATION.search(name) else ""
