"""Opens a model as users have it, and refuses by name and cause what cannot be trusted."""

import math
import os
import re
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

import ifcopenshell

from bim_pilehead.ifc.attributes import at, text
from bim_pilehead.ifc.text import container, damage, encoding, schemas, step
from bim_pilehead.ifc.unit_scales import LENGTH, agreed_scale, assigned_units
from bim_pilehead.model.errors import PileHeadError
from bim_pilehead.model.findings import Finding, Reason

MAX_ID = 2_000_000_000  # ifcopenshell counts in 32 bits, and the property sets need numbers too

ENCODING_GUESSED = Reason(
    "encoding_guessed",
    "note",
    (
        "{file} holds raw text in an unstated encoding, which was read as {encoding}.",
        "If names look wrong, save the file as UTF-8.",
    ),
    (
        "{file} には文字コードの指定のない文字列があり、{encoding} として読み込みました。",
        "文字化けする場合は UTF-8 で保存してください。",
    ),
)
RELABELLED = Reason(
    "schema_relabelled",
    "note",
    ("{file} is labelled {label}, and was read as {schema}.", ""),
    ("{file} のスキーマ表記は {label} で、{schema} として読み込みました。", ""),
)
UNIT_IN_DOUBT = Reason(
    "length_unit_in_doubt",
    "incomplete",
    (
        '{file} calls its length unit "{unit}" but defines it as {mm:g} mm. The definition was used.',
        "Correct the project's length unit, and export again.",
    ),
    (
        "{file} の長さの単位は「{unit}」ですが、{mm:g} mm と定義されています。定義の値を用いました。",
        "プロジェクトの長さの単位を修正して再出力してください。",
    ),
)

_AGAIN = "Copy or export the file again."
_CODEC_NAMES = {"cp932": "Shift-JIS", "cp1252": "Windows-1252"}
_MM_BY_NAME = {"inch": 25.4, "inches": 25.4, "foot": 304.8, "feet": 304.8, "yard": 914.4}
_MM_BY_NAME |= {"millimetre": 1.0, "centimetre": 10.0, "metre": 1000.0}


@dataclass(frozen=True, slots=True, eq=False)
class Source:
    """One open model."""

    file: ifcopenshell.file
    name: str
    path: Path | None
    mm_per_unit: float
    findings: tuple[Finding, ...] = ()
    # Elements that lost part of their shape, type, material or properties in parsing, by GlobalId.
    damaged: Mapping[str, Finding] = field(default_factory=dict)
    highest_id: int = 0  # of what the text mentions and `file` lacks
    checksum: int = 0

    def original(self) -> bytes:
        """The model's own bytes, read again so that they need not stay in memory."""
        if self.path is None:
            return str(self.file.to_string()).encode()
        data, _ = container.read_bytes(self.path)
        if zlib.crc32(data) != self.checksum:
            raise PileHeadError("changed while it was being checked", "Run the check again.", self.path)
        return data


def open_model(model: str | os.PathLike[str] | ifcopenshell.file) -> Source:
    if isinstance(model, ifcopenshell.file):
        name = _name_in_header(model)
        if schemas.schema_for(model.schema_identifier) is None:
            raise PileHeadError(f"has the schema {model.schema_identifier}", container.EXPORT, name)
        mm_per_unit, doubts = _length_unit(model, name, name)
        return Source(model, name, None, mm_per_unit, tuple(doubts))
    if not isinstance(model, str | os.PathLike):
        cause = f"a model is a path or an ifcopenshell.file, not {type(model).__name__}"
        raise PileHeadError(cause, "Pass one of those.")
    path = Path(model)
    # A name from another system's encoding must still be fit to print and to put in JSON.
    name = re.sub("[\ud800-\udfff]", "\ufffd", path.name)
    prepared = _prepare(path, name)
    file, harm = _parse(path, name, prepared)
    mm_per_unit, doubts = _length_unit(file, name, path)
    findings = (*prepared.findings, *harm.findings, *doubts)
    return Source(file, name, path, mm_per_unit, findings, harm.elements, harm.highest_id, prepared.checksum)


@dataclass(slots=True)
class _Prepared:
    text: bytes | None  # None where the parser can read the file itself
    where: step.Layout
    count: int
    checksum: int
    findings: list[Finding]


def _prepare(path: Path, name: str) -> _Prepared:
    data, packed = container.read_bytes(path)
    try:
        narrow = encoding.Form.of(data).narrow(data)
    except UnicodeError as error:
        raise PileHeadError("is not IFC: it is not text", container.EXPORT, path) from error
    container.require_step(narrow, path)
    findings = []
    current = narrow
    try:
        where = _layout(current, path)
        if not encoding.is_clean(current):
            codec = encoding.guess_codec(current[where.start : where.end])
            current = encoding.to_ascii(current[: where.end], codec) + b"ENDSEC;\nEND-ISO-10303-21;\n"
            where = _layout(current, path)
            if codec in _CODEC_NAMES:
                findings.append(ENCODING_GUESSED(file=name, encoding=_CODEC_NAMES[codec]))
        label = schemas.label_of(current, where)
        schema = schemas.schema_for(label)
        if schema is None:
            raise PileHeadError(
                f'has the schema "{label[:60]}", which cannot be read', container.EXPORT, path
            )
        if schema != label:
            current = schemas.convert(current, where, schema)
            where = _layout(current, path)
            findings.append(RELABELLED(file=name, label=label, schema=schema))
        count = step.count_entities(current, where)
    except step.BadSyntax as error:
        raise _damaged(path, current, error) from None
    direct = current is data and not packed and _is_plain(current, where, path)
    return _Prepared(None if direct else current, where, count, zlib.crc32(data), findings)


def _layout(current: bytes, path: Path) -> step.Layout:
    end = step.data_end(current)
    if end is None:
        cause = "is cut short: it does not end with ENDSEC; and END-ISO-10303-21;"
        raise PileHeadError(cause, _AGAIN, path, f"line {step.line_number(current, len(current))}")
    return step.layout(current, end)


def _is_plain(data: bytes, where: step.Layout, path: Path) -> bool:
    """Whether ifcopenshell takes the header, the ending and the path as they are."""
    header = step.STRING_OR_COMMENT.sub(b"", data[: where.start])
    expected = (
        rb"ISO-10303-21;HEADER;FILE_DESCRIPTION\(\(,*\),\);FILE_NAME\(,,\(,*\),\(,*\),,,\);"
        rb"FILE_SCHEMA\(\(\)\);ENDSEC;DATA;"
    )
    return bool(
        re.fullmatch(expected, re.sub(rb"[\s$]", b"", header))
        and re.fullmatch(rb"ENDSEC;\s*END-ISO-10303-21;\s*", data[where.end :])
        and not re.search("[\ud800-\udfff]", str(path.absolute()))
    )


def _parse(path: Path, name: str, prepared: _Prepared) -> tuple[ifcopenshell.file, damage.Damage]:
    if prepared.text is not None:
        prepared.text = _with_plain_header(prepared.text, prepared.where)
        prepared.where = _layout(prepared.text, path)
    ifcopenshell.get_log()  # empties it
    try:
        if prepared.text is None:
            file = ifcopenshell.open(path, ".ifc")
        else:
            file = ifcopenshell.file.from_string(prepared.text.decode("ascii"))
        failed = not getattr(file, "wrapped_data", file).good()
    except (ifcopenshell.Error, OSError, RuntimeError, ValueError):
        failed = True
    log = _log()
    ids = () if failed else getattr(file, "wrapped_data", file).entity_names()
    harm = damage.Damage()
    if failed or len(ids) != prepared.count or damage.is_reported(log):
        parsed = prepared.text or container.read_bytes(path)[0]
        try:
            if failed:
                raise _last_complaint(log)
            harm = damage.assess(file, name, parsed, prepared.where, log)
        except step.BadSyntax as error:
            raise _damaged(path, parsed, error) from None
    if max(harm.highest_id, max(ids, default=0)) > MAX_ID or min(ids, default=1) < 1:
        cause = f"numbers its entities outside 1 to {MAX_ID:,}"
        raise PileHeadError(cause, "Export the model again, which renumbers them.", path)
    return file, harm


def _with_plain_header(current: bytes, where: step.Layout) -> bytes:
    """The header says nothing that a check needs but the schema, and its faults stop the parser."""
    header = (
        b"ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"
        b"FILE_SCHEMA(('%s'));ENDSEC;DATA;" % schemas.label_of(current, where).encode()
    )
    lines = b"\n" * current.count(b"\n", 0, where.start)
    data = memoryview(current)[where.start : where.end]
    return b"".join((header, lines, data, b"ENDSEC;\nEND-ISO-10303-21;\n"))


def _log() -> str:
    return re.sub("[\ud800-\udfff]", "?", ifcopenshell.get_log())


def _last_complaint(log: str) -> step.BadSyntax:
    complaints = re.findall(r"([^\]\n]{0,80}) at offset (\d+)", log)
    if not complaints:
        return step.BadSyntax(0, "ifcopenshell cannot parse it")
    what, offset = complaints[-1]
    return step.BadSyntax(int(offset), f"ifcopenshell cannot parse it ({what.strip()})")


def _damaged(path: Path, current: bytes, error: step.BadSyntax) -> PileHeadError:
    place = f"line {step.line_number(current, error.offset)}"
    return PileHeadError(f"is damaged: {error.cause}", "Correct that line, or export again.", path, place)


def _name_in_header(file: ifcopenshell.file) -> str:
    try:
        stated = text(file.header.file_name.name)
    except (AttributeError, RuntimeError):
        stated = ""
    name = re.split(r"[/\\]", stated)[-1]
    return name if re.fullmatch(r'[^<>:"|?*\0-\x1f]+\.(?i:ifc|ifczip)', name) else "model.ifc"


def _length_unit(file: ifcopenshell.file, name: str, shown: str | Path) -> tuple[float, list[Finding]]:
    units = assigned_units(file).get("LENGTHUNIT", [])
    metres = agreed_scale(units, LENGTH)
    if metres is None:
        if not units and not file.by_type("IfcElement") and not file.by_type("IfcStructuralItem"):
            return 1000.0, []  # nothing is drawn, so nothing is scaled
        places = ", ".join(f"#{unit.id()}" for unit in units[:5])
        cause = "has length units that disagree or cannot be read" if units else "states no length unit"
        remedy = "Give the IfcProject one length unit, and export again: sizes are never guessed."
        raise PileHeadError(cause, remedy, shown, places)
    mm = float(f"{metres * 1000:.12g}")
    called = text(at(units[0], 2)) if units[0].is_a("IfcConversionBasedUnit") else ""
    expected = _MM_BY_NAME.get(called.lower().replace("meter", "metre"), mm)
    return mm, [] if math.isclose(mm, expected, rel_tol=1e-3) else [
        UNIT_IN_DOUBT(file=name, unit=called, mm=mm)
    ]
