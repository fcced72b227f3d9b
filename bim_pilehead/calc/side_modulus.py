"""Stiffness of the concrete beside the embedded length, for the quick rotational spring."""


def side_modulus(modulus: float, diameter: float, embedment: float) -> float:
    """Force on a unit length of pile for a unit displacement, in N/mm² (ours)."""
    return 1.2 * modulus
