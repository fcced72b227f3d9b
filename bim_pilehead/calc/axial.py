"""Axial springs at the pile head, in N/mm."""

from dataclasses import dataclass

from bim_pilehead.calc.push_in import disc_area

# p and q of the Specifications for Highway Bridges IV (2012).
ROAD_BRIDGE = {
    "driven": (0.014, 0.72),
    "vibro": (0.017, -0.014),
    "cast_in_place": (0.031, -0.15),
    "inner_bored": (0.010, 0.36),
    "pre_bored": (0.013, 0.53),
    "soil_cement": (0.040, 0.15),
    "rotary": (0.013, 0.54),
}
LEAST_SLENDERNESS = 10

# Ogura and Homma, §5.1.
BASE_LENGTH = 2000.0
AREA_GAIN = 1.07  # measured over nominal
MODULUS_GAIN = 1.1
SHAFT_GROUT_MODULUS = 2000.0
BASE_GROUT_MODULUS = 6000.0


def road_bridge_factor(installation: str, length: float, diameter: float) -> float:
    p, q = ROAD_BRIDGE[installation]
    return p * length / diameter + q


def road_bridge(installation: str, length: float, diameter: float, axial_rigidity: float) -> float:
    return road_bridge_factor(installation, length, diameter) * axial_rigidity / length


def base_diameter(node_diameter: float, enlargement_ratio: float) -> float:
    """Dp: the bore is 50 mm wider than the nodes."""
    return enlargement_ratio * (node_diameter + 50)


@dataclass(frozen=True, slots=True)
class EnlargedBase:
    stiffness: float
    shaft_rigidity: float  # Cs
    base_rigidity: float  # Cp


def enlarged_base(
    *,
    length: float,
    friction_cut: float,
    enlarged_length: float,
    node_diameter: float,
    enlargement_ratio: float,
    area: float,
    modulus: float,
    tip_share: float,
    tip_modulus: float,
    friction_shape: float = 1.0,
) -> EnlargedBase:
    """Shortening and tip settlement in series, under long-term load (Ogura and Homma, §4 to §6)."""
    gamma, psi = tip_share, friction_shape
    dp = base_diameter(node_diameter, enlargement_ratio)
    bore_area, base_area = disc_area(base_diameter(node_diameter, 1)), disc_area(dp)
    bored = (length - enlarged_length) * bore_area + (enlarged_length - BASE_LENGTH) * base_area
    mean_area = bored / (length - BASE_LENGTH)
    solid = AREA_GAIN * area
    cs = solid * MODULUS_GAIN * modulus + (mean_area - solid) * SHAFT_GROUT_MODULUS
    cp = solid * MODULUS_GAIN * modulus + (base_area - solid) * BASE_GROUT_MODULUS
    friction_length = length - friction_cut - BASE_LENGTH
    shortening = (friction_cut + (psi + 2 * gamma - psi * gamma) * friction_length / 2) / cs
    tip = gamma * BASE_LENGTH / cp + gamma * dp / (base_area * tip_modulus)
    return EnlargedBase(1 / (shortening + tip), cs, cp)


def tip_from_test(load: float, tip_load: float, tip_settlement: float, base: float) -> tuple[float, float]:
    """γ and kapp from a load test at the long-term load (§5.3, §6); `base` is Dp."""
    return tip_load / load, (tip_load / disc_area(base)) / (tip_settlement / base)
