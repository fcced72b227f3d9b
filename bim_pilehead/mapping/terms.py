"""The words for a load's term."""

import re

from bim_pilehead.mapping.text import fold, word
from bim_pilehead.model.loads import Term

# "ULS" and "地震時" are left out: either may stand for short-term or ultimate loads.
TERM_WORDS: dict[str, Term] = {
    "longterm": "long",
    "long": "long",
    "長期": "long",
    "常時": "long",
    "shortterm": "short",
    "short": "short",
    "短期": "short",
    "ultimate": "ultimate",
    "終局": "ultimate",
}
_INITIALS: dict[str, Term] = {"l": "long", "s": "short", "u": "ultimate", "ult": "ultimate"}
_IN_NAMES = ("長期", "短期", "終局")
_PASSING = re.compile(r"地震|風|seismic|quake|wind|[+±-] ?[ekw][xy]?(?![a-z])")
_COMBINED = re.compile(r"雪|snow|[+±×*] ?\w|[0-9]\.[0-9]|倍")
_BRACKETS = re.compile(r"\(.*?\)")


def named_term(text: str) -> Term | None:
    """The term in a cell or key that is meant to hold one."""
    return _INITIALS.get(word(text)) or implied_term(text)


def implied_term(case: str) -> Term | None:
    """The term that a case's name states beyond doubt: "短期X+" does, "S" and "wind, long side" do not."""
    name = word(case)
    inside = [TERM_WORDS[term] for term in _IN_NAMES if term in name]
    inside += [TERM_WORDS[term] for term in ("longterm", "shortterm") if term in name]
    term = TERM_WORDS.get(name) or (inside[0] if len(set(inside)) == 1 else None)
    return "short" if term == "long" and _PASSING.search(fold(case)) else term


def contradicts(case: str, term: str) -> bool:
    """Whether the name states another term. One that adds to a term, as 長期+地震 does, leaves it open."""
    if implied_term(case) in (None, term):
        return False
    adds = _PASSING.search(fold(case)) and "短期" not in case and "終局" not in case
    return not (adds or _COMBINED.search(_BRACKETS.sub("", fold(case))))
