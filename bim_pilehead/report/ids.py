"""The IDS file that tells modellers which properties the check wants, made from the declared inputs."""

from typing import get_args
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from bim_pilehead.model import needs
from bim_pilehead.model.inputs import SPECS, Inputs, PileKind
from bim_pilehead.model.spec import Spec

_PROPERTY_SET = "PileHead_Input"
_IDS = "http://standards.buildingsmart.org/IDS"
_DATA_TYPES = {str: "IFCLABEL", int: "IFCINTEGER", float: "IFCREAL", bool: "IFCBOOLEAN"}
_MEASURED = ("diameter_mm", "wall_mm")
_DESCRIPTION = (
    "Required: what the geometry cannot show about a pile. Optional: what the engineer may state in the "
    "project file instead. Sizes, embedment and bars are measured from the geometry. "
    "必須：形状から読み取れない杭の情報。任意：プロジェクトファイルでも指定できる入力。"
)


def ids_text() -> str:
    root = Element("ids", xmlns=_IDS)
    root.set("xmlns:xs", "http://www.w3.org/2001/XMLSchema")
    root.set("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance")
    root.set("xsi:schemaLocation", f"{_IDS} {_IDS}/1.0/ids.xsd")
    info = SubElement(root, "info")
    SubElement(info, "title").text = "Pile-head joint check / 杭頭接合部の検討"
    SubElement(info, "description").text = _DESCRIPTION
    specifications = SubElement(root, "specifications")
    _piles(specifications)
    for kind in get_args(PileKind):
        _piles_of_kind(specifications, Inputs(pile_kind=kind))
    _caps(specifications)
    indent(root)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{tostring(root, encoding="unicode")}\n'


def _piles(parent: Element) -> None:
    _, wanted = _specification(parent, "Piles have a name and a kind / 杭の名称と杭種", "IFCPILE", least=1)
    name = SubElement(wanted, "attribute", cardinality="required")
    name.set("instructions", "Load tables name the pile by it. / 荷重表はこの名称で杭を指定します。")
    _simple(name, "name", "Name")
    _wanted(wanted, SPECS["pile_kind"], "required")
    _, wanted = _specification(parent, "Other inputs, where given, are usable / その他の入力", "IFCPILE")
    for spec in SPECS.values():
        if spec.name != "pile_kind":
            _wanted(wanted, spec, "optional")


def _piles_of_kind(parent: Element, inputs: Inputs) -> None:
    names = [name for name in needs.lacking(inputs, needs.shaft(inputs)) if name not in _MEASURED]
    if not names:
        return
    title = f"Piles of kind {inputs.pile_kind} state their section / 杭体の材料と断面"
    applies, wanted = _specification(parent, title, "IFCPILE")
    _simple(_property(applies, SPECS["pile_kind"]), "value", str(inputs.pile_kind))
    for name in names:
        _wanted(wanted, SPECS[name], "required")


def _caps(parent: Element) -> None:
    applies, wanted = _specification(parent, "Caps have a material / パイルキャップの材料", "IFCFOOTING")
    _simple(applies[0], "predefinedType", "PILE_CAP")
    advice = "Name it by its strength, such as Fc24 or C24/30. / 材料名に強度（Fc24など）を含めてください。"
    SubElement(wanted, "material", cardinality="required", instructions=advice)


def _specification(parent: Element, name: str, entity: str, least: int = 0) -> tuple[Element, Element]:
    """Its applicability and its requirements."""
    specification = SubElement(parent, "specification", name=name, ifcVersion="IFC2X3 IFC4 IFC4X3_ADD2")
    applies = SubElement(specification, "applicability", minOccurs=str(least), maxOccurs="unbounded")
    _simple(SubElement(applies, "entity"), "name", entity)
    return applies, SubElement(specification, "requirements")


def _wanted(parent: Element, spec: Spec, cardinality: str) -> None:
    facet = _property(parent, spec)
    facet.set("cardinality", cardinality)
    facet.set("instructions", f"{spec.label} / {spec.label_ja}" + (f" [{spec.unit}]" if spec.unit else ""))
    if spec.choices:
        limits = [("xs:enumeration", choice) for choice in spec.choices]
    elif spec.low is not None and spec.high is not None and not spec.unit:
        limits = [
            ("xs:minInclusive", str(spec.kind(spec.low))),
            ("xs:maxInclusive", str(spec.kind(spec.high))),
        ]
    else:
        return
    base = {str: "xs:string", int: "xs:integer", float: "xs:double"}[spec.kind]
    restriction = SubElement(SubElement(facet, "value"), "xs:restriction", base=base)
    for tag, value in limits:
        SubElement(restriction, tag, value=value)


def _property(parent: Element, spec: Spec) -> Element:
    """A quantity may be a typed measure or a bare number in the unit of its name. IDS cannot allow both
    and still set limits, so it gets neither a type nor limits.
    """
    facet = SubElement(parent, "property", {} if spec.unit else {"dataType": _DATA_TYPES[spec.kind]})
    _simple(facet, "propertySet", _PROPERTY_SET)
    _simple(facet, "baseName", spec.name)
    return facet


def _simple(parent: Element, tag: str, value: str) -> None:
    SubElement(SubElement(parent, tag), "simpleValue").text = value
