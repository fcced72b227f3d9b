"""STEP text written directly, so the bytes do not depend on the ifcopenshell version."""

import re
from collections.abc import Sequence


class Raw(str):
    """Text that goes into the file unquoted: a reference, an enumeration or a typed value."""


DERIVED = Raw("*")
Value = str | int | float | None | Sequence["Value"]


def enum(name: str) -> Raw:
    return Raw(f".{name}.")


def typed(kind: str, value: Value) -> Raw:
    return Raw(f"{kind.upper()}({spell(value)})")


def spell(value: Value) -> str:
    if value is None:
        return "$"
    if isinstance(value, Raw):
        return value
    if isinstance(value, float):
        # Nine decimals hide the last bits of sin and cos, which differ between platforms.
        return f"{round(value, 9) + 0.0:.9f}".rstrip("0")
    if isinstance(value, int):
        return str(value)
    if isinstance(value, str):
        quoted = value.replace("\\", "\\\\").replace("'", "''")
        return "'" + re.sub(r"[^ -~]+", _escape, quoted) + "'"
    return "(" + ",".join(map(spell, value)) + ")"


def _escape(match: re.Match[str]) -> str:
    return "\\X2\\" + match[0].encode("utf-16-be").hex().upper() + "\\X0\\"


class Step:
    """The entities of one file, numbered in the order that they are added."""

    def __init__(self) -> None:
        self._lines: list[str] = []
        self._shared: dict[str, Raw] = {}

    def add(self, kind: str, *values: Value) -> Raw:
        return self._append(kind.upper() + spell(values))

    def share(self, kind: str, *values: Value) -> Raw:
        """Like `add`, but an equal entity is written only once."""
        line = kind.upper() + spell(values)
        if line not in self._shared:
            self._shared[line] = self._append(line)
        return self._shared[line]

    def _append(self, line: str) -> Raw:
        reference = Raw(f"#{len(self._lines) + 1}")
        self._lines.append(f"{reference}={line};")
        return reference

    def text(self, schema: str, file_name: str) -> str:
        view = "CoordinationView" if schema == "IFC2X3" else "DesignTransferView"
        header = [
            "ISO-10303-21;",
            "HEADER;",
            f"FILE_DESCRIPTION(('ViewDefinition [{view}]'),'2;1');",
            f"FILE_NAME({spell(file_name)},'2026-01-01T00:00:00',(''),(''),'ifc_samples','bim-pilehead','');",
            f"FILE_SCHEMA(('{schema}'));",
            "ENDSEC;",
            "DATA;",
        ]
        return "\n".join([*header, *self._lines, "ENDSEC;", "END-ISO-10303-21;", ""])
