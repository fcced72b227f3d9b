"""Strengths and kinds that the name of a material, a type or an element spells out."""

import math
import re
from functools import lru_cache

from bim_pilehead.mapping.numbers import lone_number
from bim_pilehead.mapping.text import clean, fold
from bim_pilehead.mapping.units import find_unit

# JIS G 3112: a size's name is its nominal diameter, rounded.
JIS_DIAMETERS_MM = {
    "D10": 9.53, "D13": 12.7, "D16": 15.9, "D19": 19.1, "D22": 22.2, "D25": 25.4,
    "D29": 28.6, "D32": 31.8, "D35": 34.9, "D38": 38.1, "D41": 41.3, "D51": 50.8,
}  # fmt: skip
# EN 206 and EN 1992: cylinder and cube strengths.
_EN_CLASSES = {
    (8, 10), (12, 15), (16, 20), (20, 25), (25, 30), (28, 35), (30, 37), (32, 40), (35, 45), (40, 50),
    (45, 55), (50, 60), (55, 67), (60, 75), (70, 85), (80, 95), (90, 105), (100, 115),
}  # fmt: skip
_KSI = 6.894757
_KGF_CM2 = 0.0980665
_CYLINDER_PER_CUBE = 0.8
_WEAKEST_MPA = 12.0
_LISTS = ("/", "、", "or", "または")

_STRESS = re.compile(
    r"(?<![0-9.,])(?:([0-9][0-9.,]*) ?[~〜] ?)?([0-9][0-9.,]*)[ _-]?(mpa|n/mm2|psi|ksi|kgf?/cm2)(?![a-z])"
)
_FC = re.compile(
    r"(?<![A-Za-z])(F'?c|f'?ck?|FC|fC|σck) ?[=:_-]? ?([0-9]+(?:\.[0-9]+)?)(?: ?[~〜] ?([0-9]+))?(?![0-9])"
)
_FOLDED_FC = re.compile(_FC.pattern, re.I)
# JIS A 5308: nominal strength, slump, aggregate size and cement, as in "24-18-20N".
_READY_MIX = re.compile(
    r"(?<![0-9.-])(1[68]|2[147]|3[036]|4[025]|5[05]|60)-(?:5|8|1[0258]|21|[456][05])-(?:15|2[05]|40)(?![0-9.-])"
)
_ONE_NUMBER = re.compile(
    r"(?<![a-z])(?:[bcmn]|ha|fck?|grade|class|concrete|beton)[ _-]?([1-9][0-9])(?![0-9.,x×]| ?[cm]m)"
)
_KILOGRAMS = re.compile(r"(?<![a-z])(?:fc|k)[ =_-]?([1-6][0-9][05])(?![0-9x×])")
_NEWTONS = re.compile(r"コンクリート[ _(]*(1[68]|2[147]|3[036]|4[025]) ?n(?![a-z])")
_EN_CLASS = re.compile(r"(?<![a-z])r?c ?([0-9]{1,3}) ?[/_-] ?([0-9]{2,3})(?![0-9])")
# A number that stands by itself, and the words that make one something other than a strength.
_BARE = re.compile(
    r"(?<![0-9a-z])(?<![0-9]\.)[0-9]+(?:\.[0-9]+)?"
    r"(?![0-9a-mo-z]|n[a-z]|\.[0-9]| ?(?:[x×*%°φ+]|[cm]?m\b|kg|days?\b|[日週年階本号ミセ]))"
)
# What follows the strength in a mix: a slump and an aggregate size, or a slump alone after a hyphen.
_SLUMP = r"(?:5|8|1[0258]|2[13]|[456][05])"
_MIX = re.compile(rf"(?<=[0-9])(?: ?([-/_ ]) ?{_SLUMP} ?\1 ?(?:15|2[05]|40)|-{_SLUMP})(?![0-9])")
_NO_STRENGTH = re.compile(
    r"(?:slump|flow|agg[a-z]*|max|size|cover|age|w/c|grid|level|type|class|zone|rev|\b(?:sl?|[dgt]g?|no|cl|en|bs|jis)"
    r"|スランプ値?|フロー|骨材\w*|寸法|材齢|かぶり|厚さ?|[比量径φø#@×*=]|[a-z]-|\bx)[ .:=(]*$"
)
_LINK = re.compile(r"[^0-9]{1,16}")
# An element's name has numbers of its own, so there it takes more to link one to the strength.
_PART = re.compile(r"[ (,]*(?:[/、]|一部|部分\w*|または|又は|or|part(?:ly)?|locally)[ :]*")
_JIS_BAR = re.compile(r"(?<![a-z])u?s[dr][ _-]?(235|295|345|390|490|590|685)(?![0-9])")
_OTHER_BAR = re.compile(r"(?<![a-z])(?:b|bst|hrb|hpb|fe|d|grade|gr\.?)[ _-]?([2-6][0-9][05])(?![0-9])")
_ASTM_BAR = re.compile(r"(?<![a-z])(?:grade|gr\.?)[ _-]?(40|60|75|80|100)(?![0-9])")
_BAR_SIZE = re.compile(r"(?<![a-z])d ?([1-5][0-9])(?![0-9])")
_JIS_STEEL = re.compile(r"(?<![a-z])(?:skk|stkn?|ss|sma?|sn)[ _-]?(400|490)(?![0-9])")
_EN_STEEL = re.compile(r"(?<![a-z])s ?(235|275|355)(?![0-9])")

_KINDS = {
    "cast_in_place_steel": r"場所打ち?鋼管|鋼管巻き?場所打|耐震場所打|cast.in.place.steel",
    "sc": r"(?<![a-z])sc(?:$|[ _-]?(?:杭|くい|パイル|pile|φ|[0-9]{3}|[+/]))|外殻鋼管",
    "phc": r"(?<![a-z])phc(?![a-z])",
    "prc": r"(?<![a-z])c?prc(?![a-z])",
    "rc": r"(?<![a-z])rc ?(?:杭|くい|ぐい|パイル)|(?:precast|spun).rc(?![a-z])",
    "nodular": r"節付?き?(?:杭|くい|ぐい)|nodular",
    "cast_in_place": r"場所打|現場打|cast.in.(?:place|situ)|drilled.shaft",
    "steel_pipe": r"鋼管(?:杭|ぐい|くい|ソイルセメント|$)|steel.?pipe|pipe.?pile",
}
_ANY_KIND = re.compile("|".join(_KINDS.values()))
_CONCRETE = re.compile(r"concrete|beton|コンクリート|fill|充填|(?<![a-z])(?:cft|fc ?[0-9])")
_STEEL = re.compile(r"steel|鋼|スチール|a252")
_LOOSE = re.compile(r"(?<![a-z])(?:gravel|soil|earth|sand|clay|insulation)(?![a-z])|砕石|砂利|地盤|断熱")
_TIMBER = re.compile(r"(?<![a-z])(?:timber|wood|holz|hout)(?![a-z])|木杭|木材|松杭|丸太")


@lru_cache(maxsize=4096)
def concrete_strengths(text: str, is_mark: bool = False) -> tuple[float, ...]:
    """Each "Fc24", "C20/25" or "4000 psi", in MPa. In an element's own name, "FC24" may be its mark."""
    folded, found = fold(text), []
    for stress in _STRESS.finditer(folded):
        numbers, unit = map(lone_number, filter(None, stress.group(1, 2))), find_unit(stress[3])
        found += [number * unit.size for number in numbers if number is not None and unit]
    found += concrete_classes(text, is_mark)
    if not found and not is_mark:
        found = [float(strength) for strength in _READY_MIX.findall(folded) or _NEWTONS.findall(folded)]
    found += _lower_numbers(folded, found, is_mark)
    # One strength may be spelt twice, as in "4000 psi (28 MPa)".
    return tuple(
        one
        for n, one in enumerate(found)
        if all(abs(one / other - 1) > 0.025 for other in found[:n] if other)
    )


@lru_cache(maxsize=4096)
def concrete_classes(text: str, is_mark: bool) -> tuple[float, ...]:
    """The spellings that can only be a concrete's, as "24 MPa" need not be."""
    classes = ((int(cylinder), int(cube)) for cylinder, cube in _EN_CLASS.findall(fold(text)))
    found = [float(pair[0]) for pair in classes if pair in _EN_CLASSES]
    for symbol, *ends in _FC.findall(clean(text)):
        # Older drawings write Fc210 for kgf/cm².
        least = 0 if not is_mark else math.inf if symbol == "FC" else 18
        found += [number for number in map(float, filter(None, ends)) if least <= number < 135]
    return (*found, *_lower_numbers(fold(text), found, is_mark))


def _lower_numbers(folded: str, found: list[float], is_mark: bool) -> list[float]:
    """A second strength often goes without its symbol or unit: "Fc36 (一部21)", "36/21 MPa"."""
    if not found:
        return []
    text, lower, link = _MIX.sub("", folded), [], _PART if is_mark else _LINK
    spelt = [one for form in (_STRESS, _EN_CLASS, _FOLDED_FC) for one in form.finditer(text)]
    for number in _BARE.finditer(text):
        start, end = number.span()
        if any(one.start() <= start < one.end() for one in spelt) or _NO_STRENGTH.search(text[:start]):
            continue
        for one in spelt:
            # What lies between, with any further numbers of a list left out.
            after, before = text[one.end() : start], text[end : one.start()]
            is_linked = link.fullmatch(re.sub(r"(?<=[/,、 ])[ 0-9]+", "", after)) or before.strip() in _LISTS
            unit = find_unit(one[3]) if one.re is _STRESS else None
            if is_linked and _WEAKEST_MPA <= (mpa := float(number[0]) * (unit.size if unit else 1)) < min(
                found
            ):
                lower.append(mpa)
    return list(dict.fromkeys(lower))


def is_ready_mix(text: str) -> bool:
    return _READY_MIX.match(fold(text)) is not None


@lru_cache(maxsize=4096)
def strength_range(stated: str | float) -> tuple[float, float] | None:
    """The least and most MPa that an unclear strength may mean: "C20" by cube or cylinder, 4000 in psi."""
    if not isinstance(stated, str):
        readings = [stated * size for size in (_KGF_CM2, _KSI / 1000, 0.001) if 10 <= stated * size <= 100]
        return (min(readings), max(readings)) if readings else None
    folded = fold(stated)
    if found := _KILOGRAMS.search(folded):
        return _CYLINDER_PER_CUBE * _KGF_CM2 * int(found[1]), _KGF_CM2 * int(found[1])
    if found := _ONE_NUMBER.search(folded) or re.search(r"lc ?([1-9][0-9])/", folded):
        return _CYLINDER_PER_CUBE * int(found[1]), float(found[1])
    if (first := _BARE.match(folded)) and (lower := _lower_numbers(f"fc{folded}", [float(first[0])], False)):
        return min(lower), max(lower)
    return strength_range(number) if (number := lone_number(folded)) else None


@lru_cache(maxsize=4096)
def jis_bar_strength(text: str) -> float | None:
    found = _JIS_BAR.search(fold(text))
    return float(found[1]) if found else None


@lru_cache(maxsize=4096)
def bar_strength(text: str) -> float | None:
    """The yield strength in MPa of "SD345", "B500B" or "Grade 60"."""
    if found := _ASTM_BAR.search(fold(text)):
        return round(int(found[1]) * _KSI, 1)
    found = _JIS_BAR.search(fold(text)) or _OTHER_BAR.search(fold(text))
    return float(found[1]) if found else None


@lru_cache(maxsize=4096)
def named_bar_size(text: str) -> str | None:
    sizes = {f"D{number}" for number in _BAR_SIZE.findall(fold(text))} & JIS_DIAMETERS_MM.keys()
    return sizes.pop() if len(sizes) == 1 else None


@lru_cache(maxsize=256)
def jis_bar_size(diameter_mm: float) -> str | None:
    for size, nominal in JIS_DIAMETERS_MM.items():
        if min(abs(diameter_mm - nominal), abs(diameter_mm - int(size[1:]))) <= 0.15:
            return size
    return None


@lru_cache(maxsize=4096)
def steel_strength(text: str) -> float | None:
    """The design strength F in MPa of "SKK400" or "S355", for plates up to 40 mm."""
    if found := _JIS_STEEL.search(fold(text)):
        return 235.0 if found[1] == "400" else 325.0
    found = _EN_STEEL.search(fold(text))
    return float(found[1]) if found else None


@lru_cache(maxsize=4096)
def pile_kind(text: str) -> str | None:
    """None where the text names no kind, or several as "SC+PHC" does."""
    folded = fold(text)
    if not _ANY_KIND.search(folded):
        return None
    kinds = {kind for kind, pattern in _KINDS.items() if re.search(pattern, folded)}
    if kinds and re.search(r"(?<![a-z])sc(?![a-z0-9])", folded):
        kinds.add("sc")
    if "cast_in_place_steel" in kinds:
        kinds -= {"cast_in_place", "steel_pipe"}
    if "cast_in_place" in kinds or "cast_in_place_steel" in kinds:
        kinds.discard("rc")
    if "nodular" in kinds and len(kinds) > 1:  # a nodular pile is of PHC unless it says otherwise
        kinds.discard("phc" if kinds == {"nodular", "phc"} else "nodular")
    if kinds == {"steel_pipe"} and _CONCRETE.search(folded):
        return None
    return kinds.pop() if len(kinds) == 1 else None


@lru_cache(maxsize=4096)
def is_steel(material: str) -> bool:
    folded = fold(material)
    return bool(_STEEL.search(folded) or steel_strength(material)) and not _CONCRETE.search(folded)


@lru_cache(maxsize=4096)
def is_concrete(material: str) -> bool:
    folded = fold(material)
    return bool(_CONCRETE.search(folded) or concrete_strengths(material)) and not _STEEL.search(folded)


@lru_cache(maxsize=4096)
def is_timber(material: str) -> bool:
    return bool(_TIMBER.search(fold(material)))


@lru_cache(maxsize=4096)
def is_not_concrete(material: str) -> bool:
    """False for a name that says nothing."""
    if _CONCRETE.search(fold(material).replace("fill", "")) or concrete_strengths(material):
        return False
    return is_steel(material) or is_timber(material) or bool(_LOOSE.search(fold(material)))
