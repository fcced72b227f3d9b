"""Other people's text, made safe for formats that would run it or choke on it."""

import re

# What XML 1.0 cannot hold; UTF-8 cannot hold the lone surrogates either.
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")


def writable(text: str) -> str:
    return _UNWRITABLE.sub("\ufffd", text)


def csv_text(text: str) -> str:
    """A spreadsheet runs a cell that opens like a formula, unless an apostrophe comes first."""
    return writable("'" + text if _FORMULA.match(text) else text)
