"""Converts a property's value to this tool's units, through its own unit or the project's."""

import math
from typing import Any, Literal

import ifcopenshell

from bim_pilehead.ifc import unit_scales as units
from bim_pilehead.ifc.attributes import Entity, at, is_a, text, unwrapped
from bim_pilehead.model.spec import Value

Unit = Literal["mm", "mm2", "MPa", "deg", "kN", "kNm"]
Reading = tuple[Value, Unit | None]

# Each dimension's unit here, and its size in SI. The last two reach the inputs as bare mm⁴ and kN/m³.
_TARGETS: dict[units.Dimension, tuple[Unit | None, float]] = {
    units.LENGTH: ("mm", 1e-3),
    units.AREA: ("mm2", 1e-6),
    units.PRESSURE: ("MPa", 1e6),
    units.ANGLE: ("deg", math.pi / 180),
    units.FORCE: ("kN", 1e3),
    units.MOMENT: ("kNm", 1e3),
    units.INERTIA: (None, 1e-12),
    units.SUBGRADE: (None, 1e3),
}
_MEASURES = {
    "IfcLengthMeasure": ("LENGTHUNIT", units.LENGTH),
    "IfcPositiveLengthMeasure": ("LENGTHUNIT", units.LENGTH),
    "IfcNonNegativeLengthMeasure": ("LENGTHUNIT", units.LENGTH),
    "IfcAreaMeasure": ("AREAUNIT", units.AREA),
    "IfcPressureMeasure": ("PRESSUREUNIT", units.PRESSURE),
    "IfcModulusOfElasticityMeasure": ("MODULUSOFELASTICITYUNIT", units.PRESSURE),
    "IfcPlanarForceMeasure": ("PLANARFORCEUNIT", units.PRESSURE),
    "IfcPlaneAngleMeasure": ("PLANEANGLEUNIT", units.ANGLE),
    "IfcPositivePlaneAngleMeasure": ("PLANEANGLEUNIT", units.ANGLE),
    "IfcForceMeasure": ("FORCEUNIT", units.FORCE),
    "IfcTorqueMeasure": ("TORQUEUNIT", units.MOMENT),
    "IfcMomentOfInertiaMeasure": ("MOMENTOFINERTIAUNIT", units.INERTIA),
    "IfcModulusOfSubgradeReactionMeasure": ("MODULUSOFSUBGRADEREACTIONUNIT", units.SUBGRADE),
}


class Converter:
    def __init__(self, file: ifcopenshell.file) -> None:
        self._assigned = units.assigned_units(file)
        self._scales: dict[int | str, units.Scale | None] = {}

    def read(self, wrapped: Any, unit: Entity = None) -> Reading | None:
        """An IfcValue with its optional unit. None where it holds nothing usable."""
        value = unwrapped(wrapped)
        if isinstance(value, bool):
            return value, None
        measure = wrapped.is_a() if isinstance(wrapped, ifcopenshell.entity_instance) else ""
        if isinstance(value, str):
            return None if measure == "IfcLogical" or not value.strip() else (value, None)
        if isinstance(value, int | float) and math.isfinite(value):
            return self.number(value, measure, unit)
        return None

    def number(self, value: float, measure: str, unit: Entity = None) -> Reading:
        if is_a(unit, "IfcNamedUnit") or is_a(unit, "IfcDerivedUnit"):
            if unit.id() not in self._scales:
                self._scales[unit.id()] = units.scale_of(unit)
            scale = self._scales[unit.id()]
        elif measure not in _MEASURES:
            return value, None
        else:
            kind, dimension = _MEASURES[measure]
            if kind not in self._assigned:
                # With no unit declared, exporters write a stress in Pa or in MPa: its size must tell.
                bare = dimension == units.PRESSURE
                return (value, None) if bare else _converted(value, units.Scale(1.0, dimension))
            if measure not in self._scales:
                size = units.agreed_scale(self._assigned[kind], dimension)
                self._scales[measure] = None if size is None else units.Scale(size, dimension)
            scale, unit = self._scales[measure], self._assigned[kind][0]
        if scale is None or scale.dimension not in _TARGETS:
            # As text, so that the number is never taken to be in this tool's unit.
            return f"{value:.12g} {_name(unit)}", None
        return _converted(value, scale)


def _converted(value: float, scale: units.Scale) -> Reading:
    unit, size = _TARGETS[scale.dimension]
    return float(f"{value * scale.si / size:.12g}"), unit


def _name(unit: Entity) -> str:
    if unit.is_a("IfcSIUnit"):
        return (text(at(unit, 2)) + text(at(unit, 3))).lower()
    return text(at(unit, 2)) or "(unknown unit)"
