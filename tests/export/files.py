"""Exports, and reads back what was written."""

import csv
import runpy

import numpy as np

from bim_pilehead import export_springs

FREEDOMS = ("x", "y", "z", "rx", "ry", "rz")


def rows(run, folder, **options):
    export_springs(run, "csv", folder / "springs.csv", **options)
    with (folder / "springs.csv").open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def matrix(row):
    """The row's 6 × 6, with NaN where it is fixed."""
    terms = np.full((6, 6), np.nan)
    for name, cell in row.items():
        if name.startswith("K") and cell not in ("", "fixed"):
            ends = [FREEDOMS.index(part) for part in name[1:].split("_")[:-2]]
            terms[ends[0], ends[-1]] = terms[ends[-1], ends[0]] = float(cell)
    return terms


def module(run, to, folder, **options):
    export_springs(run, to, folder / "springs.py", **options)
    return runpy.run_path(str(folder / "springs.py"))


def text(run, to, folder, **options):
    export_springs(run, to, folder / "springs.txt", **options)
    return (folder / "springs.txt").read_text(encoding="utf-8")


def table(folder, content):
    (folder / "nodes.csv").write_text(content, encoding="utf-8")
    return folder / "nodes.csv"
