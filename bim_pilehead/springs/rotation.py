"""The rotational spring of each pile, its M–θ curve, and its secant under each load case."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bim_pilehead.calc.bending import Loads, bending, mechanism
from bim_pilehead.calc.materials import STRENGTH_SHARE
from bim_pilehead.calc.rotation import Curves, Spring, Surroundings
from bim_pilehead.calc.section.arrays import Floats, join
from bim_pilehead.heads.cases import SectionCases, by_section
from bim_pilehead.heads.head import Head
from bim_pilehead.heads.pile import DesignPile, by_head
from bim_pilehead.heads.virtual_section import placed
from bim_pilehead.messages import _
from bim_pilehead.model.loads import Load
from bim_pilehead.model.results import Curve
from bim_pilehead.model.sheet import OURS, step
from bim_pilehead.springs import rotation_reasons as reasons
from bim_pilehead.springs.curve_lattice import CurveLattice
from bim_pilehead.springs.method import JointCurves, Rotation
from bim_pilehead.springs.stub import note_roughness, surroundings


def add_rotational_springs(piles: Sequence[DesignPile]) -> None:
    for cases in by_section(piles):
        _add_springs(cases)


def standing_load(pile: DesignPile) -> Load | None:
    """The long-term case that the pile's one spring is stated for: of several, that with the least N."""
    lasting = (load for load in pile.loads if load.term == "long")
    return min(lasting, key=lambda load: (load.N_kN, load.case), default=None)


def _add_springs(cases: SectionCases) -> None:
    """A pile's spring is the secant at the short-term capacity under its long-term N, with no shear and in
    the worst direction. Those points come first in the arrays here, and the load cases after them.
    """
    embedded, standing = cases.embedded, [standing_load(pile) for pile, _section in cases.piles]
    around = {head: surroundings(head) for head in by_head([pile for pile, _section in cases.piles])}
    points = [
        (load.N_kN if load else 0.0, around[pile.head])
        for (pile, _section), load in zip(cases.piles, standing, strict=True)
    ]
    rows = {point: row for row, point in enumerate(dict.fromkeys(points))}
    axial_kN = np.array([point[0] for point in rows])
    lasting, count = Loads.axial_only(axial_kN * 1e3), len(axial_kN)
    short = bending(embedded, "short", lasting)
    ultimate = join([short.ultimate, cases.ultimate]) if cases.rows else short.ultimate
    each = np.array([*(point[1] for point in rows), *(around[pile.head] for pile, _load in cases.rows)])
    spring = Spring(embedded, join([lasting, cases.loads]), ultimate, Surroundings(*each.T))
    stated = np.minimum(short.capacity, STRENGTH_SHARE["short"] * spring.capacity[:count])
    secants = spring.secants(np.concatenate([stated, cases.loads.top_moment(embedded.embedment)]))
    curves = _listed(spring.curves(np.arange(count), secants), axial_kN)
    secant, initial = _stiffness(secants.secant), _stiffness(spring.initial[:count])

    for (pile, _section), lasting_load, row in zip(
        cases.piles, standing, map(rows.__getitem__, points), strict=True
    ):
        springs, moment = pile.result.springs, float(stated[row])
        springs.rotational_initial_kNm_rad, springs.curve = initial[row], curves[row]
        if moment > 0:
            springs.rotational_kNm_rad, pile.result.values["spring_moment_kNm"] = secant[row], moment / 1e6
        note_basis(pile, lasting_load)
        if springs.rotational_kNm_rad is not None:
            note_roughness(pile, float(axial_kN[row]) * 1e3, moment)
    for (pile, load), stiffness in zip(cases.rows, secant[count:], strict=True):
        unknown = load.M_kNm is None and load.Q_kN
        pile.result.springs.rotational_secants_kNm_rad[load.case] = None if unknown else stiffness


def note_basis(pile: DesignPile, standing: Load | None) -> None:
    axial_kN = standing.N_kN if standing else 0.0
    if standing is None:
        pile.note(reasons.SPRING_WITHOUT_LOAD())
    elif any(load.term == "long" and load.N_kN != axial_kN for load in pile.loads):
        pile.note(reasons.SPRING_UNDER_LEAST_LOAD(case=standing.case))
    if pile.result.springs.rotational_kNm_rad is None:
        pile.note(reasons.NO_SPRING(N_kN=axial_kN))


def _stiffness(column: Floats) -> list[float | None]:
    return [value if 0 < value < math.inf else None for value in (column / 1e6).tolist()]


def _listed(curves: Curves, axial_kN: Floats) -> list[Curve | None]:
    return [
        Curve(N_kN, rotation[rises].tolist(), moment[rises].tolist()) if moment[-1] > 0 else None
        for N_kN, rotation, moment, rises in zip(
            axial_kN.tolist(), curves.rotation, curves.moment / 1e6, curves.rising(), strict=True
        )
    ]


def quick_spring(head: Head, loads: Loads) -> Spring | None:
    """None without a virtual section."""
    section = placed(head)
    if section is None:
        return None
    embedded = section.key.embedded()
    return Spring(embedded, loads, mechanism(embedded, "ultimate", loads), surroundings(head))


def moment_rotation(head: Head, axial: Floats, shear: Floats) -> tuple[Floats, Floats] | None:
    """θ and the moment M at the soffit in N·mm, a row for each N and Q, such that M/θ is the secant that a
    case with this M would report. A row is all zero where the joint cannot carry its N and Q.
    """
    spring = quick_spring(head, replace(Loads.axial_only(axial), shear=np.abs(shear)))
    if spring is None:
        return None
    curves = spring.curves(np.arange(len(axial)))
    at_soffit = np.maximum(curves.moment - np.abs(shear)[:, None] * head.embedment, 0.0)
    return curves.rotation * at_soffit / np.maximum(curves.moment, 1e-30), at_soffit


def _joint_curves(head: Head) -> JointCurves | None:
    def exact(axial: Floats, shear: Floats) -> Floats:
        curves = moment_rotation(head, axial, shear)
        assert curves is not None
        return np.stack(curves, axis=1)

    return None if placed(head) is None else CurveLattice(head, exact).curves


def _compared(piles: Sequence[DesignPile]) -> dict[DesignPile, Curve]:
    groups: dict[object, list[DesignPile]] = {}
    for head, alike in by_head(piles).items():
        if section := placed(head):
            groups.setdefault((section.key, surroundings(head)), []).extend(alike)
    found: dict[DesignPile, Curve] = {}
    for alike in groups.values():
        standing = [load.N_kN if (load := standing_load(pile)) else 0.0 for pile in alike]
        axial_kN, rows = np.unique(standing, return_inverse=True)
        curves = moment_rotation(alike[0].head, axial_kN * 1e3, np.zeros(len(axial_kN)))
        assert curves is not None
        listed = _listed(Curves(*curves), axial_kN)
        found |= {pile: curve for pile, row in zip(alike, rows, strict=True) if (curve := listed[row])}
    return found


QUICK = Rotation(
    name="quick",
    add=add_rotational_springs,
    curves=_joint_curves,
    compared=_compared,
    steps=(
        step("spring_moment_kNm", "Ms", _("Short-term capacity under the long-term N")),
        step("rotational_kNm_rad", "Kθ", _("Secant of the M–θ curve at that moment"), mark=OURS),
        step("rotational_initial_kNm_rad", "Kθ0", _("Initial stiffness"), mark=OURS),
    ),
)
