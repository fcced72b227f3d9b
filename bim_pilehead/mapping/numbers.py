"""Numbers as people write them: decimal commas, grouped thousands and the several minus signs."""

import math
import re
from typing import Literal

Mark = Literal[".", ","]

# Japanese tables mark a negative with a triangle.
_SIGNS = str.maketrans(dict.fromkeys("−–—‐‑▲△", "-") | {"’": "'"})
_NUMBER = re.compile(r"([-+]?) ?([0-9.,](?:[0-9.,']| (?=[0-9]))*(?:[eE][-+]?[0-9]+)?) ?(.*)", re.DOTALL)
_EITHER = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")


def _spelling(point: str, group: str) -> re.Pattern[str]:
    whole = rf"[0-9]*|[1-9][0-9]{{0,2}}(?:[{group} '][0-9]{{3}})+"
    return re.compile(rf"[-+]?(?=[{point}]?[0-9])(?:{whole})(?:[{point}][0-9]*)?(?:[eE][-+]?[0-9]+)?")


_SPELLINGS = {".": _spelling(".", ","), ",": _spelling(",", ".")}
_TO_PYTHON = {".": str.maketrans("", "", ", '"), ",": str.maketrans(",", ".", ". '")}


def split_number(text: str) -> tuple[str, str] | None:
    """The leading number of a cleaned text, and what follows it."""
    found = _NUMBER.fullmatch(text.translate(_SIGNS))
    return (found[1] + found[2], found[3]) if found else None


def to_float(digits: str, mark: Mark) -> float | None:
    """None unless the digits spell a finite number with that decimal mark."""
    if not _SPELLINGS[mark].fullmatch(digits):
        return None
    value = float(digits.translate(_TO_PYTHON[mark]))
    return value if math.isfinite(value) else None


def reads_both_ways(digits: str) -> bool:
    """True of 1,234 and 1.234, which differ a thousandfold with the decimal mark."""
    return _EITHER.fullmatch(digits) is not None


def shown_mark(digits: str) -> Mark | None:
    """The decimal mark that these digits prove, if they prove one."""
    point, comma = to_float(digits, "."), to_float(digits, ",")
    if (point is None) == (comma is None):
        return None
    return "." if comma is None else ","


def lone_number(digits: str) -> float | None:
    """A number with no table round it: a point is decimal, and so is a comma that cannot group thousands."""
    return to_float(digits, shown_mark(digits) or ".")
