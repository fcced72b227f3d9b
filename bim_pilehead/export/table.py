"""Springs as CSV: one row for each, with every term of its matrix."""

import csv
import io
from itertools import combinations

from bim_pilehead.export.heading import remarks
from bim_pilehead.export.units import Units, tidy
from bim_pilehead.model.plain import csv_text
from bim_pilehead.model.supports import Support, Supports

_FREEDOMS = ("x", "y", "z", "rx", "ry", "rz")
_PAIRS = list(combinations(range(6), 2))


def write(supports: Supports, units: Units) -> str:
    rows = [_row(support, supports, units) for support in supports.supports]
    stream = io.StringIO()
    writer = csv.DictWriter(stream, list(rows[0]))
    writer.writeheader()
    writer.writerows(rows)
    text = stream.getvalue()
    # Excel reads UTF-8 only after a byte-order mark.
    return text if text.isascii() else "\ufeff" + text


def _row(support: Support, supports: Supports, units: Units) -> dict[str, str | float]:
    joint = supports.kind == "joint"
    row: dict[str, str | float] = {"node": csv_text(support.nodes[0].id)}
    if joint:
        row["pile_node"] = csv_text(support.nodes[1].id)
    row |= {"name": csv_text(support.station.name), "id": csv_text(support.station.id), "kind": supports.kind}
    at = units.point(supports.frame.from_model(support.at_mm))
    row |= {f"{axis}_{units.length}": value for axis, value in zip("xyz", at, strict=True)}
    for index, spring in enumerate(units.diagonal(support)):
        row[f"K{_FREEDOMS[index]}_{units.label(index, index)}"] = "fixed" if spring is None else spring
    if joint:
        row |= {
            f"axis_{axis}": tidy(part) for axis, part in zip("xyz", support.piles[0].axes[0], strict=True)
        }
    for i, j in () if joint else _PAIRS:
        name = f"K{_FREEDOMS[i]}_{_FREEDOMS[j]}_{units.label(i, j)}"
        row[name] = "" if support.fixed[i] or support.fixed[j] else units.term(support, i, j)
    notes = ["Springs are about the pile's own axes, with z along it."] * joint + remarks(support)
    if support is supports.supports[0]:
        notes += [finding.text() for finding in supports.findings]
    return row | {
        "units": f"{units.force}-{units.length}",
        "up_axis": supports.frame.up,
        "joint_spring": csv_text(supports.basis),
        "notes": csv_text(" ".join(notes)),
    }
