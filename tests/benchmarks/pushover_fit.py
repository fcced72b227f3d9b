"""Fits the quick spring of heads with bars on 192 joints, and holds the quick methods against 192 others.

    python -m tests.benchmarks.pushover_fit

The errors are those of the constants in calc/barred_spring.py. Exits 1 where the fit no longer gives those
constants; or where, of the joints left out, under 90% are within 25%, one that is not gets no finding, or one
passes at the analysis's peak.
"""

import math
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from unittest.mock import patch

import numpy as np
from scipy.optimize import least_squares

from bim_pilehead import check_joint
from bim_pilehead.calc import barred_spring
from bim_pilehead.calc.bending import Loads
from bim_pilehead.calc.pushover.record import NoResult
from bim_pilehead.heads.intake import open_piles
from bim_pilehead.mapping.joint_file import read_joint
from bim_pilehead.springs.pushover.joint import push_of
from bim_pilehead.springs.pushover.quick import quick_capacity
from bim_pilehead.springs.rotation import quick_spring
from tests.benchmarks.pushover import row, solved
from tests.benchmarks.pushover_joints import joints

CONSTANTS = ("DISC", "PLATE", "SLIP", "SIDE", "STUB", "CAP")
# Seeds. Earlier ones served to draw the finding's bounds and η; those left out moved the bound on plates.
FITTED, LEFT_OUT = range(1, 7), range(301, 307)
SHARES, WEIGHTS = (1.0, 0.5, 0.1), (1.0, 0.5, 0.3)


@dataclass
class Sample:
    given: dict

    def __post_init__(self):
        (load,) = self.given["loads"]
        self.head = open_piles([read_joint(self.given)])[0].head
        lever = load["M_kNm"] / load["Q_kN"] * 1e3 if load["Q_kN"] else math.inf
        self.push = push_of(self.head, 1e3 * load["N_kN"], lever)
        try:
            self.response = solved(self.push)
        except NoResult as failure:
            print(f"With twice the steps, since it was {failure.fault}: {self.given}")
            self.response = solved(replace(self.push, steps=2 * self.push.steps))
        self.short = quick_capacity(self.head, self.push.axial, self.push.arm, "short")

    def ratios(self):
        """Quick secant over the analysis's, at SHARES of the short-term capacity; inf past the peak."""
        moment = self.short * np.array(SHARES)
        loads = Loads(*np.broadcast_arrays(self.push.axial, moment / self.push.arm, moment, np.nan))
        top = loads.top_moment(self.head.embedment)
        analysed = [self.response.rotation(each) or math.inf for each in top]
        return analysed / quick_spring(self.head, loads).rotation(top)

    def flagged(self):
        return "quick_spring_rough" in {finding.code for finding in check_joint(self.given).findings}

    def at_peak(self):
        """The peak over Mα + Mβ, and over η·Mα + Mβ; and whether bending and the edge would pass there."""
        M = self.response.peak.moment / 1e6
        load = {
            "term": "ultimate",
            "N_kN": self.push.axial / 1e3,
            "Q_kN": 1e3 * M / self.push.arm,
            "M_kNm": M,
        }
        result = check_joint(self.given | {"loads": [load]})
        checks = {check.check: check for check in result.checks}
        bent = checks["bending"]
        doubted = any(finding.code == "side_bearing_near_edge" for finding in result.findings)
        passes = max(bent.ratio, checks["edge_punching"].ratio) <= 1 and not doubted
        return bent.ratio, bent.demand / bent.values.get("before_bursting_kNm", bent.capacity), passes


def fit(samples):
    """On the log of the ratio. A few caps split early, which the loss keeps from pulling at the rest."""

    def errors(constants):
        with patch.multiple(barred_spring, **dict(zip(CONSTANTS, constants, strict=True))):
            return np.ravel([np.log(one.ratios()) * WEIGHTS for one in samples])

    start = np.ones(len(CONSTANTS))
    return least_squares(
        errors, start, bounds=(0, 5), loss="soft_l1", f_scale=0.1, diff_step=0.01, ftol=1e-4
    ).x


def spread(label, ratios, *first):
    row(label, len(ratios), *first, *(f"{value:.2f}" for value in np.percentile(ratios, [0, 50, 100])))


def report(samples):
    """Prints the tables, and returns whether the quick methods hold."""
    ratios, at_half, at_tenth = np.array([one.ratios() for one in samples]).T
    flagged = np.array([one.flagged() for one in samples])
    print("| Quick secant over the analysis | Joints | Within 25% | Least | Median | Most |")
    for label, chosen in (
        ("At the short-term capacity", ratios),
        ("with no finding", ratios[~flagged]),
        ("with the finding", ratios[flagged]),
        ("At half of it", at_half),
        ("At a tenth", at_tenth),
    ):
        spread(label, chosen, np.sum(np.abs(chosen - 1) <= 0.25))
    whole, bounded, passes = np.array([one.at_peak() for one in samples]).T
    print("| Peak over | Joints | Below 1 | Least | Median | Most |")
    spread("Mα + Mβ", whole, np.sum(whole < 1))
    spread("η·Mα + Mβ", bounded, np.sum(bounded < 1))
    print(f"Joints that pass at their peak: {passes.sum():.0f}")
    within = np.abs(ratios - 1) <= 0.25
    return within.mean() >= 0.9 and (within | flagged).all() and not passes.any()


def samples(seeds):
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(Sample, [given for seed in seeds for given in joints(seed)]))


def main():
    fitted_on = samples(FITTED)
    constants = fit(fitted_on)
    print(f"Constants: {constants.round(3)}\n\nJoints of the fit")
    report(fitted_on)
    print("\nJoints left out")
    holds = report(samples(LEFT_OUT))
    shipped = [getattr(barred_spring, name) for name in CONSTANTS]
    sys.exit(0 if holds and np.allclose(constants, shipped, rtol=0.05) else 1)


if __name__ == "__main__":
    main()
