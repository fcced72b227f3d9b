"""Pairs each spring with the frame's node, or gives it a number. What is in doubt is reported, not chosen."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import shapely

from bim_pilehead.mapping.nodes import NodeRow
from bim_pilehead.mapping.text import fold, listed
from bim_pilehead.model.findings import Finding, Reason
from bim_pilehead.model.supports import Node, Station

# A frame often stands on its ground beams' axis or its floor, and not on the soffit.
_BELOW_SOFFIT_MM, _ABOVE_CAP_MM = 500.0, 1500.0

NO_NODE = Reason(
    "support_without_node",
    "incomplete",
    (
        "{name} is left out: it needs {wanted} of the frame's nodes, and {found} matched.",
        "Check the table's units and names, --origin, --turn and --tolerance.",
    ),
    (
        "{name} は出力していません。節点が {wanted} 個必要ですが、対応するのは {found} 個です。",
        "節点表の単位と名称、--origin、--turn、--tolerance を確認してください。",
    ),
)
SEVERAL_NODES = Reason(
    "support_with_several_nodes",
    "incomplete",
    ("{name} is left out: it matches the nodes {nodes}.", "Keep only the right one in the table."),
    (
        "{name} は複数の節点 {nodes} に対応するため出力していません。",
        "節点表には該当する節点だけを残してください。",
    ),
)
SHARED_NODE = Reason(
    "node_with_several_supports",
    "incomplete",
    (
        "Node {node} matches {names}, which are left out.",
        "Match it by its position, or by a name of its own.",
    ),
    (
        "節点 {node} は {names} に重複して対応するため、これらは出力していません。",
        "座標か固有の名称で対応させてください。",
    ),
)
SPARE_NODES = Reason(
    "nodes_without_support",
    "warning",
    ("No spring matches {count} of the table's nodes: {nodes}.", "Check that none of them is a support."),
    (
        "節点表の {count} 節点には対応するばねがありません: {nodes}。",
        "支点が含まれていないか確認してください。",
    ),
)

Placed = dict[Station, tuple[Node, ...]]


def match_nodes(
    stations: Sequence[Station], rows: Sequence[NodeRow], tolerance_mm: float, wanted: int
) -> tuple[Placed, list[Finding]]:
    """`wanted` is 1 for a support and 2 for a joint, whose higher or earlier node is the cap's."""
    near = _by_position(stations, rows, tolerance_mm)
    claims = _claims(stations, rows, near, tolerance_mm)
    owners: dict[NodeRow, list[Station]] = defaultdict(list)
    for station, found in claims.items():
        for row in found:
            owners[row].append(station)
    placed: Placed = {}
    findings = [
        SHARED_NODE(node=listed([row.id]), names=", ".join(each.name for each in several))
        for row, several in owners.items()
        if len(several) > 1
    ]
    for station, found in claims.items():
        if len(found) > wanted:
            findings.append(SEVERAL_NODES(name=station.name, nodes=listed((row.id for row in found), 20)))
        elif len(found) < wanted:
            findings.append(NO_NODE(name=station.name, wanted=wanted, found=len(found)))
        elif all(len(owners[row]) == 1 for row in found):
            ordered = sorted(found, key=lambda row: -(row.height_mm or 0.0))
            placed[station] = tuple(_node(station, row, station in near[row]) for row in ordered)
    if spare := [row.id for row in rows if row not in owners]:
        findings.append(SPARE_NODES(count=len(spare), nodes=listed(spare, 50)))
    return placed, findings


def _by_position(
    stations: Sequence[Station], rows: Sequence[NodeRow], tolerance: float
) -> dict[NodeRow, list[Station]]:
    near: dict[NodeRow, list[Station]] = defaultdict(list)
    located = [row for row in rows if row.plan_mm]
    if not located:
        return near
    tree = shapely.STRtree(shapely.points([station.at_mm[:2] for station in stations]))
    pairs = tree.query(shapely.points(np.array([row.plan_mm for row in located])), "dwithin", tolerance)
    for row, station in ((located[i], stations[j]) for i, j in pairs.T.tolist()):
        low, high = (
            station.at_mm[2] - max(_BELOW_SOFFIT_MM, tolerance),
            station.top_mm + max(_ABOVE_CAP_MM, tolerance),
        )
        if row.height_mm is None or low <= row.height_mm <= high:
            near[row].append(station)
    return near


def _claims(
    stations: Sequence[Station], rows: Sequence[NodeRow], near: dict[NodeRow, list[Station]], tolerance: float
) -> dict[Station, list[NodeRow]]:
    """A name outranks a position, which then chooses among namesakes."""
    by_name: dict[str, list[Station]] = defaultdict(list)
    for station in stations:
        for name in {fold(name) for name in station.names} - {""}:
            by_name[name].append(station)
    named: dict[Station, list[NodeRow]] = {station: [] for station in stations}
    unnamed: dict[Station, list[NodeRow]] = {station: [] for station in stations}
    for row in rows:
        called = by_name.get(fold(row.name), [])
        if len(called) > 1 and row.plan_mm:
            called = [station for station in near[row] if station in called]
        for station in called or near[row]:
            (named if called else unnamed)[station].append(row)
    return {
        station: _level_with(station, named[station] or unnamed[station], tolerance) for station in stations
    }


def _level_with(station: Station, rows: list[NodeRow], tolerance: float) -> list[NodeRow]:
    """Of nodes above one another, those nearest the soffit."""
    gaps = [0.0 if row.height_mm is None else abs(row.height_mm - station.at_mm[2]) for row in rows]
    least = min(gaps, default=math.inf)
    return [row for row, gap in zip(rows, gaps, strict=True) if gap <= least + min(tolerance, 100.0)]


def _node(station: Station, row: NodeRow, in_place: bool) -> Node:
    if row.plan_mm is None or not in_place:
        return Node(row.id)
    return Node(row.id, (*row.plan_mm, station.at_mm[2] if row.height_mm is None else row.height_mm))


def number_nodes(stations: Sequence[Station], first: int, drop_mm: float | None) -> Placed:
    """With `drop_mm`, a joint's pile gets a node too, that far down its axis."""
    placed: Placed = {}
    for index, station in enumerate(stations):
        placed[station] = (Node(str(first + index), station.at_mm),)
        if drop_mm is not None:
            x, y, z = (at - drop_mm * along for at, along in zip(station.at_mm, station.axis, strict=True))
            placed[station] += (Node(str(first + len(stations) + index), (x, y, z)),)
    return placed
