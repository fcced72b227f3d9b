"""The published tables, recomputed: why the formulas can be trusted, and how far."""
