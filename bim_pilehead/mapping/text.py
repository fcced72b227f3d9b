"""One spelling for text that people type in many ways."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_COLOUR_CODES = re.compile(r"\x1b\[[0-9;]*m")
_UNSEEN = re.compile(
    "[\x00-\x08\x0e-\x1b\x7f-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\ud800-\udfff\ufeff]"
)
_HYPHENS = str.maketrans(dict.fromkeys("‐‒–—―−", "-"))
_SEPARATORS = re.compile(r"[\W_]+")


def clean(text: str) -> str:
    """Full-width characters made plain, control characters dropped and white space trimmed."""
    if not (text.isascii() and text.isprintable()):
        text = _UNSEEN.sub("", _COLOUR_CODES.sub("", text))
        text = unicodedata.normalize("NFKC", text).translate(_HYPHENS)
    return " ".join(text.split())


def fold(text: str) -> str:
    return clean(text).casefold()


@lru_cache(maxsize=8192)
def word(text: str) -> str:
    """Only the letters and digits, so that "Steel pipe." and "steel_pipe" are one keyword."""
    return _SEPARATORS.sub("", fold(text))


def quoted(value: object) -> str:
    """A user's value, short and safe to print in a message."""
    text = clean(str(value))
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}..."'


def listed(values: Iterable[object], most: int = 5) -> str:
    shown = [quoted(value) for value in dict.fromkeys(values)]
    return ", ".join(shown[:most]) + (f" (+{len(shown) - most})" if len(shown) > most else "")


def nearest(text: str, known: Iterable[str]) -> str | None:
    by_word = {word(name): name for name in known}
    typed = word(text)[:60]
    longer = [key for key in by_word if len(typed) > 2 and key.startswith(typed)]
    close = difflib.get_close_matches(typed, longer or by_word, n=1, cutoff=0.0 if longer else 0.6)
    return by_word[close[0]] if close else None
