"""Bending, shear transfer and the quick rotational spring of an embedded head."""
