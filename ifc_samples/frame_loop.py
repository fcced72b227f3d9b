"""Closes the loop on the warehouse: export, solve the frame, check its reactions, and repeat.

    python -m ifc_samples.frame_loop OUT_FOLDER

Each load case has its own secant springs, so each is exported and solved alone. Needs openseespy.
Units are kN and m.
"""

import csv
import runpy
import sys
from itertools import count, pairwise
from pathlib import Path
from typing import Any

import bim_pilehead
from ifc_samples.warehouse_design import FINAL, LINES, ROWS

HERE = Path(__file__).parent
MODEL = HERE / "warehouse-final.ifc"
HEIGHT = 8.0

# Each case's term, and its horizontal force along x and y as a share of the weight.
CASES = {"L": ("long", 0.0, 0.0), "EX": ("short", 0.06, 0.0), "EY": ("short", 0.0, 0.06)}

# A, E, G, J, Iy and Iz, where Iy resists a beam's vertical bending.
COLUMN = (0.49, 2.4e7, 1e7, 0.034, 0.02, 0.02)
ROOF_BEAM = (0.45, 2.4e7, 1e7, 0.025, 0.03, 0.009)
GROUND_BEAM = (0.48, 2.4e7, 1e7, 0.02, 0.058, 0.0064)

SETTLED = 0.001
MOST_ROUNDS = 20

NODES = {footing.name: number for number, footing in enumerate(FINAL, 1)}
ROOF = 100  # added to a base node's number

Secants = dict[tuple[str, str], float]


def solve_frame(ops: Any, springs: dict[str, Any], sway: tuple[float, float]) -> dict[str, list[float]]:
    """A one-storey frame on the exported springs. Returns the force that each cap's support gives."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.geomTransf("Linear", 1, 1.0, 0.0, 0.0)
    ops.geomTransf("Linear", 2, 0.0, 0.0, 1.0)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    bases, tags = {entry["nodes"][0]: entry["at"][0] for entry in springs["SPRINGS"]}, count(1)
    for footing in FINAL:
        base = NODES[footing.name]
        x, y, z = bases[base]
        ops.node(base, x, y, z)
        ops.node(base + ROOF, x, y, z + HEIGHT)
        ops.element("elasticBeamColumn", next(tags), base, base + ROOF, *COLUMN, 1)
        weight = footing.long_kN * len(footing.piles)
        ops.load(base + ROOF, sway[0] * weight, sway[1] * weight, -weight, 0.0, 0.0, 0.0)
    grid = [[NODES[f"{row}{line}"] for line in LINES] for row in ROWS]
    for first, second in (pair for line in (*grid, *zip(*grid, strict=True)) for pair in pairwise(line)):
        ops.element("elasticBeamColumn", next(tags), first, second, *GROUND_BEAM, 2)
        ops.element("elasticBeamColumn", next(tags), first + ROOF, second + ROOF, *ROOF_BEAM, 2)
    added = springs["add_springs"](ops)
    for footing in FINAL:
        if len(footing.piles) == 1:  # the ground beams take its torsion, which the export fixes
            ops.remove("sp", NODES[footing.name], 6)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    if ops.analyze(1) != 0:
        raise RuntimeError("OpenSees could not solve the frame.")
    ops.reactions()
    return {name: springs["reaction"](ops, node, added) for name, node in NODES.items()}


def write_loads(path: Path, reactions: dict[str, dict[str, list[float]]]) -> None:
    """The load on a cap is the opposite of its reaction, and an upward reaction is compression."""
    with path.open("w", newline="", encoding="utf-8") as stream:
        writer = csv.writer(stream)
        writer.writerow(["cap", "case", "term", "N_kN", "Qx_kN", "Qy_kN", "Mx_kNm", "My_kNm", "Mz_kNm"])
        for case, caps in reactions.items():
            for cap, (fx, fy, fz, mx, my, mz) in caps.items():
                forces = (f"{force:.2f}" for force in (fz, -fx, -fy, -mx, -my, -mz))
                writer.writerow([cap, case, CASES[case][0], *forces])


def secants(run: bim_pilehead.Run) -> Secants:
    piles = run.results.piles
    return {
        (pile.name, case): k or 0.0
        for pile in piles
        for case, k in pile.springs.rotational_secants_kNm_rad.items()
    }


def close_loop(folder: Path) -> tuple[bim_pilehead.Run, list[float]]:
    """The last check, and the largest change of a secant spring in each round after the first."""
    import openseespy.opensees as ops

    folder.mkdir(parents=True, exist_ok=True)
    nodes, loads = folder / "nodes.csv", folder / "reactions.csv"
    nodes.write_text("node,cap\n" + "".join(f"{node},{name}\n" for name, node in NODES.items()), "utf-8")
    run = bim_pilehead.check_model(MODEL)
    before: Secants = {}
    changes: list[float] = []
    while not changes or changes[-1] > SETTLED:
        if len(changes) == MOST_ROUNDS:
            raise RuntimeError(f"The springs did not settle: {changes}")
        reactions = {}
        for case, (_, *sway) in CASES.items():
            script = folder / f"springs_{case}.py"
            choice = {"case": case} if before else {"initial": True}
            bim_pilehead.export_springs(run, "opensees", script, nodes=nodes, coupled=True, **choice)
            reactions[case] = solve_frame(ops, runpy.run_path(str(script)), (sway[0], sway[1]))
        write_loads(loads, reactions)
        run = bim_pilehead.check_model(MODEL, loads=loads)
        after = secants(run)
        if before:
            changes.append(max(abs(after[key] - k) / max(after[key], k, 1.0) for key, k in before.items()))
        before = after
    return run, changes


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    folder = Path(sys.argv[1])
    run, changes = close_loop(folder)
    for number, change in enumerate(changes, 2):
        print(f"Round {number}: the secant springs moved by up to {change:.2%}")
    bim_pilehead.write_outputs(run, folder)
    worst = max(run.results.piles, key=lambda pile: pile.max_ratio or 0.0)
    print(f"{run.results.status}: the largest ratio is {worst.max_ratio:.2f}, at {worst.name}. See {folder}.")


if __name__ == "__main__":
    main()
