"""Allowable stresses and moduli of common Japanese practice, in N/mm²."""

from typing import Literal

Term = Literal["long", "short", "ultimate"]

STEEL_MODULUS = 205_000.0
SHORT_TERM_SHEAR = 1.5  # over the long-term stress
CONCRETE_POISSON = 0.2
CONCRETE_UNIT_WEIGHT = 23.0  # kN/m³

# Share of the strength that each term may use.
STRENGTH_SHARE: dict[Term, float] = {"long": 1 / 3, "short": 2 / 3, "ultimate": 1.0}


def concrete_compression(fc: float, term: Term) -> float:
    return STRENGTH_SHARE[term] * fc


def concrete_shear(fc: float, term: Term) -> float:
    """The short-term stress also serves at ultimate (ours)."""
    long_term = min(fc / 30, 0.49 + fc / 100)
    return long_term if term == "long" else SHORT_TERM_SHEAR * long_term


def concrete_tension(fc: float) -> float:
    """Model Code 2010's mean strength. It gives 3.1 where the square-plate report measured 3.3."""
    return float(0.3 * min(fc, 50.0) ** (2 / 3))


def concrete_modulus(fc: float) -> float:
    return float(33_500 * (CONCRETE_UNIT_WEIGHT / 24) ** 2 * (fc / 60) ** (1 / 3))


def spun_concrete_modulus(fc: float) -> float:
    """Nominal for precast piles of Fc 80 and more (Ogura and Homma, §5.1)."""
    if fc < 80:
        return concrete_modulus(fc)
    return 42_000.0 if fc >= 123 else 40_000.0


def modular_ratio(fc: float) -> float:
    """Practice stops at Fc 60; stronger concrete keeps the last step."""
    return next((n for limit, n in ((27, 15.0), (36, 13.0), (48, 11.0)) if fc <= limit), 9.0)


def bar_tension(fy: float, bar_diameter: float, term: Term) -> float:
    """Long-term: 215, or 195 from D29 and for SD295. Other grades: also at most fy/1.5 (ours)."""
    if term != "long":
        return fy
    ceiling = 215.0 if fy >= 345 and bar_diameter < 28 else 195.0
    return min(ceiling, fy / 1.5)


def weld_shear(strength: float, term: Term) -> float:
    """Allowable shear on a fillet weld's throat (JASPP 2009, §2(6))."""
    return float(strength / 3**0.5 / (1.5 if term == "long" else 1.0))
