"""Reads inputs from the properties of a pile or its cap."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from bim_pilehead.mapping.grades import strength_range
from bim_pilehead.mapping.project import PropertyLink
from bim_pilehead.mapping.sources import reasons as why
from bim_pilehead.mapping.sources.claims import Claims, Hint
from bim_pilehead.mapping.text import clean, fold, nearest, quoted, word
from bim_pilehead.mapping.units import Unit, find_unit
from bim_pilehead.mapping.values import UnusableError, allowed, to_value, within_limits
from bim_pilehead.model.element import Element, Property
from bim_pilehead.model.inputs import SPECS
from bim_pilehead.model.spec import Spec, Value

INPUT_SET = "pileheadinput"
OWN_OUTPUT = ("pileheadcheck", "pileheadcapacity", "pileheadsprings", "pileheadbasis")

_INPUTS = {word(alias): name for name, spec in SPECS.items() for alias in (*spec.aliases, name)}
# These name the strength of whichever element carries them.
_STRENGTHS = (
    "compressivestrength", "strengthclass", "concretestrength", "concretegrade", "concreteclass",
    "concretecompression", "concretecompressivestrength", "fc", "fck", "呼び強度",
    "設計基準強度", "設計基準強度fc", "コンクリート強度", "コンクリート設計基準強度",
    "コンクリート圧縮", "圧縮強度",
)  # fmt: skip
_STRENGTH_OF = {"pile": "pile_fc_mpa", "cap": "cap_fc_mpa"}
_TWIN_OF = {"bar_size": "bar_diameter_mm", "bar_grade": "bar_yield_mpa"}
_WITH_UNIT = re.compile(r"(.+?)\s*[(\[]([^()\[\]]+)[)\]]")


class Reading(NamedTuple):
    input: str
    unit: Unit | None
    chosen: bool  # by the user, in PileHead_Input or [properties]


class PropertyReader:
    """Remembers what it has read, since the piles of one type repeat the same properties."""

    def __init__(self, links: Sequence[PropertyLink]) -> None:
        self.links = links
        self.used: set[PropertyLink] = set()
        self._readings: dict[tuple[str, str, str], list[Reading]] = {}
        self._claims: dict[tuple[Reading, Property], Claims] = {}

    def read(self, element: Element, role: str) -> Claims:
        """`role` is "pile", "cap", "bars", or "pipe" for a socket's."""
        found: list[tuple[bool, Claims]] = []
        result = Claims()
        for item in element.properties:
            key = (role, item.set_name, item.name)
            if key not in self._readings:
                self._readings[key] = self._interpret(*key)
            for reading in self._readings[key]:
                if (reading, item) not in self._claims:
                    self._claims[reading, item] = _claim(reading, item)
                found.append((reading.chosen, self._claims[reading, item]))
        chosen = {name for by_user, claims in found if by_user for name, _ in claims.made}
        # What the user chose comes first, and of other strengths that disagree the least.
        for by_user, claims in sorted(found, key=lambda pair: (not pair[0], _strength(pair[1]))):
            if by_user or not claims.made or not self._is_replaced(claims.made[0][0], chosen):
                result.extend(claims)
        return result

    def _is_replaced(self, name: str, chosen: set[str]) -> bool:
        """A `[properties]` entry takes the place of the usual names of its input."""
        return name in chosen and any(link.input == name for link in self.links)

    def _interpret(self, role: str, set_name: str, name: str) -> list[Reading]:
        if word(set_name) in OWN_OUTPUT:
            return []
        spellings = (fold(name), fold(f"{set_name}.{name}"))
        links = [link for link in self.links if link.on == role and fold(link.property) in spellings]
        self.used.update(links)
        stem, unit = _name_and_unit(name)
        if links:
            return [Reading(link.input, link.unit or unit, True) for link in links]
        known = _INPUTS.get(word(name)) or _INPUTS.get(stem) or ""
        known = known or (_STRENGTH_OF.get(role, "") if stem in _STRENGTHS else "")
        if word(set_name) == INPUT_SET and role != "bars":
            return [Reading(known, unit, True)]
        # A cap's "D" or "t" is its own size, and an ordinary "Joint" is some other joint.
        fits = {
            "pile": known != "joint",
            "cap": known.startswith("cap_"),
            "pipe": known.startswith("socket_"),
        }
        return [Reading(known, unit, False)] if known and fits.get(role) else []


@lru_cache(maxsize=4096)
def _name_and_unit(name: str) -> tuple[str, Unit | None]:
    found = _WITH_UNIT.fullmatch(clean(name))
    unit = find_unit(found[2]) if found else None
    return word(found[1] if found and unit else name), unit


def _strength(claims: Claims) -> float:
    return min((float(claim.value) for name, claim in claims.made if name.endswith("_fc_mpa")), default=0.0)


def _claim(reading: Reading, item: Property) -> Claims:
    claims, title = Claims(), clean(f"{item.set_name}.{item.name}")
    if isinstance(item.value, str) and clean(item.value) in ("", "-"):
        return claims
    if not reading.input:
        close = nearest(item.name, SPECS)
        claims.findings.append(
            why.UNKNOWN_INPUT(property=quoted(item.name), near=f' ("{close}"?)' if close else "")
        )
        return claims
    unit = find_unit(item.unit) if item.unit else reading.unit
    for name in filter(None, (reading.input, _TWIN_OF.get(reading.input))):
        if (value := _value(SPECS[name], item, unit, title, claims)) is not None:
            claims.add(name, value, item.origin, title)
            return claims
    # Authoring tools export 0 for a parameter that nobody filled in.
    if reading.chosen or item.value != 0:
        reason = why.UNUSABLE_INPUT if reading.chosen else why.UNUSABLE_PROPERTY
        shown = quoted(f"{item.value} {item.unit or ''}")
        finding = reason(
            property=title, value=shown, name=reading.input, allowed=allowed(SPECS[reading.input])
        )
        claims.doubts.append((reading.input, finding))
        stated = item.value if isinstance(item.value, str) else float(item.value)
        if reading.input.endswith("_fc_mpa") and (readings := strength_range(stated)):
            claims.hints.append(Hint(reading.input, shown, *readings))
    return claims


def _value(spec: Spec, item: Property, unit: Unit | None, title: str, claims: Claims) -> Value | None:
    try:
        return to_value(spec, item.value, unit)
    except UnusableError:
        if spec.unit != "MPa" or isinstance(item.value, str | bool) or item.unit not in (None, "MPa"):
            return None
    # The limits are too narrow for one number to be possible both in Pa and in MPa.
    for scale in (1e-6, 1e6) if item.unit else (1e-6,):
        if within_limits(spec, value := float(f"{item.value * scale:.12g}")):
            if item.unit:
                finding = why.STRESS_RESCALED(property=title, stated=item.value, value=value, name=spec.name)
                claims.doubts.append((spec.name, finding))
            return value
    return None
