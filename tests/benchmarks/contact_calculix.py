"""Holds the contact analysis against a three-dimensional model in CalculiX, in rotation and CPU time.

    OMP_NUM_THREADS=1 python -m tests.benchmarks.contact_calculix [JOINT ...] [--size 0.04] [--sectors 8]

Needs `ccx` (Debian's calculix-ccx). Exits 1 where a target is missed.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from bim_pilehead.calc.contact.loading import HeadLoad
from bim_pilehead.calc.contact.separated import ContactModel
from tests.benchmarks.contact_deck import TURN, Deck
from tests.calc.contact import joints

CASES = {
    "specimen": (joints.SPECIMEN, joints.SPECIMEN_LOAD),
    "shallow": (joints.SOLID, HeadLoad(2000e3, 300e3, 600e6)),
    "pipe": (joints.PIPE, HeadLoad(1000e3, 300e3, 480e6)),
}
MANY_MODES = 9


def calculix(joint, load, size, sectors):
    """The joint's rotation, the CPU seconds, and the number of nodes."""
    height = load.moment / load.shear
    deck = Deck(joint, height, size * 2 * joint.radius, sectors)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "joint.inp").write_text(deck.text(load.axial, load.shear))
        before = os.times()
        run = subprocess.run(["ccx", "joint"], cwd=folder, capture_output=True, text=True, check=False)
        after = os.times()
        if run.returncode or "*ERROR" in run.stdout:
            sys.exit(f"CalculiX failed:\n{run.stdout[-2000:]}")
        rows = [line.split() for line in Path(folder, "joint.dat").read_text().splitlines()]
    turn = float([row for row in rows if row[:1] == [str(TURN)]][-1][1])
    seconds = after.children_user + after.children_system - before.children_user - before.children_system
    return turn - load.shear * height**2 / (2 * joint.bending_stiffness), seconds, len(deck.nodes)


def cpu_seconds(job):
    def once():
        start = time.process_time()
        job()
        return time.process_time() - start

    return statistics.median(once() for _ in range(5))


def compare(name, size, sectors):
    joint, load = CASES[name]
    reference, seconds, nodes = calculix(joint, load, size, sectors)
    print(f"{name}: CalculiX, {nodes} nodes: {reference:.4e} rad in {seconds:.1f} s")
    measured = {}
    for modes in (2, MANY_MODES):
        model = ContactModel(joint, modes - 1)
        rotation = model.solve(load).rotation
        whole = cpu_seconds(lambda modes=modes: ContactModel(joint, modes - 1).solve(load))
        further = cpu_seconds(
            lambda model=model: model.solve(HeadLoad(load.axial, load.shear, load.moment / 2))
        )
        measured[modes] = (rotation / reference - 1, whole / seconds, further / seconds)
        print(
            f"  {modes} modes: {rotation:.4e} rad ({rotation / reference - 1:+.1%});"
            f" whole solve {whole:.2f} s (1/{seconds / whole:.0f});"
            f" further load {1e3 * further:.1f} ms (1/{seconds / further:.0f})"
        )
    return abs(measured[MANY_MODES][0]) < 0.10 and measured[2][1] < 1 / 50 and measured[2][2] < 1 / 1000


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("joints", nargs="*", help=f"of {', '.join(CASES)}; all by default")
    parser.add_argument("--size", type=float, default=0.04, help="smallest element, in diameters")
    parser.add_argument("--sectors", type=int, default=8, help="elements round the half circle")
    arguments = parser.parse_args()
    met = [compare(name, arguments.size, arguments.sectors) for name in arguments.joints or CASES]
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
