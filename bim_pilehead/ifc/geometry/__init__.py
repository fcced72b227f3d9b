"""Placements and solids of IFC elements, read from their parameters wherever that is possible."""
