"""Fits the side modulus on one set of joints, and measures the quick spring's error on another.

    OMP_NUM_THREADS=1 python -m tests.benchmarks.contact_fit

The errors are those of the constants in calc/side_modulus.py. Exits 1 where the fit no longer gives those
constants, or a joint left out of the fit is more than 25% off and would get no finding.
"""

import sys

import numpy as np
from scipy.interpolate import PchipInterpolator
from scipy.optimize import least_squares

from bim_pilehead.calc.side_modulus import CONSTANTS, Stub, is_backed, side_modulus
from tests.benchmarks.contact_joints import AXIAL_RATIOS, samples

COUNT = 96
FITTED_ON = "at the short-term capacity"
BANDS = ((0.1, 0.3), (0.3, 0.75), (0.75, 2.0))


def stub_of(joint):
    return Stub.of(joint.rings, joint.cap.modulus, joint.cap_radius)


def modulus_of(joint, constants=CONSTANTS):
    return side_modulus(joint.cap.modulus, 2 * joint.radius, joint.embedment, stub_of(joint), constants)


def fit(joints):
    """Least squares on the log of the ratio. Errors that no modulus mends count only linearly."""
    paths = []
    for sample in joints:
        moduli = sample.joint.cap.modulus * np.geomspace(0.01, 10, 16)
        ratios = [sample.cases[FITTED_ON].ratios(modulus) for modulus in moduli]
        paths.append((sample.joint, PchipInterpolator(np.log(moduli), np.log(ratios))))

    def errors(constants):
        return np.concatenate([path(np.log(modulus_of(joint, constants))) for joint, path in paths])

    return least_squares(errors, np.ones(len(CONSTANTS)), bounds=(0, 10), loss="soft_l1", f_scale=0.1).x


def row(label, ratios):
    within = np.mean(np.abs(ratios - 1) <= 0.25)
    spread = f"{ratios.min():.2f} | {np.median(ratios):.2f} | {ratios.max():.2f}"
    print(f"| {label} | {ratios.size} | {within:.1%} | {spread} |")


def report(joints):
    """Prints the quick spring over the contact analysis, and returns the ratios that get no finding."""
    depths = np.array([sample.joint.embedment / (2 * sample.joint.radius) for sample in joints])
    backed = np.array(
        [
            [is_backed(depth, stub_of(sample.joint), ratio) for ratio in AXIAL_RATIOS]
            for depth, sample in zip(depths, joints, strict=True)
        ]
    )
    ratios = {
        name: np.array([sample.cases[name].ratios(modulus_of(sample.joint)) for sample in joints])
        for name in joints[0].cases
    }
    print("| Quick over contact | Cases | Within 25% | Least | Median | Most |\n|---|--:|--:|--:|--:|--:|")
    row("with k = 1.2·Ec", np.array([s.cases[FITTED_ON].ratios(1.2 * s.joint.cap.modulus) for s in joints]))
    row("fitted", ratios[FITTED_ON])
    row("fitted, no finding", ratios[FITTED_ON][backed])
    row("fitted, with the finding", ratios[FITTED_ON][~backed])
    for name, table in ratios.items():
        for low, high in BANDS:
            row(f"{name}, ℓ/D {low} to {high}", table[(low <= depths) & (depths < high)])
    return ratios[FITTED_ON][backed]


def main():
    fitted_on = list(samples(1, COUNT))
    constants = fit(fitted_on)
    print(f"Constants: {constants.round(3)}\n\nJoints of the fit")
    report(fitted_on)
    print("\nJoints left out of the fit")
    # Seeds 1 and 2 served to draw the finding's bounds, so neither can test them.
    unflagged = report(list(samples(3, COUNT)))
    sys.exit(0 if np.allclose(constants, CONSTANTS, atol=0.01) and np.abs(unflagged - 1).max() <= 0.25 else 1)


if __name__ == "__main__":
    main()
