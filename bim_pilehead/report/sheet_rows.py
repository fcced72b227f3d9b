"""A worksheet's rows as SpreadsheetML. openpyxl writes all else, but is ten times slower on a site's rows."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from html import escape
from typing import Any

from bim_pilehead.model.plain import writable

Row = Sequence[str | float | None]

_LONGEST_TEXT = 32_767  # Excel's limit


def rows_xml(sheet: Any, formats: Sequence[str | None], rows: Iterable[Row]) -> Iterator[bytes]:
    """The rows under the header of a write-only `sheet`, with a number format or None for each column."""
    from openpyxl.utils import get_column_letter

    letters = [get_column_letter(index + 1) for index in range(len(formats))]
    styles = [_style(sheet, number_format=each) if each else "" for each in formats]
    quoted = _style(sheet, quotePrefix=True)  # or editing the cell would make it a formula

    @cache
    def text(value: str) -> str:
        style = quoted if value.startswith(("=", "#")) else ""
        safe = escape(writable(value[:_LONGEST_TEXT]), quote=False)
        return f'{style} t="inlineStr"><is><t xml:space="preserve">{safe}</t></is>'

    def content(value: str | float | None, style: str) -> str | None:
        if value is None or isinstance(value, str):
            return value and text(value)
        if math.isfinite(value):
            return f"{style}><v>{value:.16g}</v>"
        return text("∞") if value > 0 else None

    for number, row in enumerate(rows, 2):
        filled = zip(letters, map(content, row, styles), strict=True)
        cells = "".join([f'<c r="{letter}{number}"{cell}</c>' for letter, cell in filled if cell])
        yield f'<row r="{number}">{cells}</row>'.encode()


def _style(sheet: Any, **attributes: object) -> str:
    """Registers a style with the workbook, and returns the attribute that refers to it."""
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(sheet)
    for name, value in attributes.items():
        setattr(cell, name, value)
    return f' s="{cell.style_id}"'
