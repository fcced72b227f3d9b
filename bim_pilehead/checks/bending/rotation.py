"""The rotational spring of each pile, its M–θ curve, and its secant under each load case."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bim_pilehead.calc.bending import Head, Loads, Mechanism, bending, mechanism
from bim_pilehead.calc.rotation import Curves, Spring
from bim_pilehead.calc.section.arrays import Floats, join
from bim_pilehead.calc.side_modulus import side_modulus
from bim_pilehead.checks.bending import reasons
from bim_pilehead.checks.bending.head_cases import HeadCases, by_head
from bim_pilehead.checks.bending.virtual_section import placed
from bim_pilehead.checks.contact.fit import note_side_modulus, stub
from bim_pilehead.checks.forms.form import Form
from bim_pilehead.checks.work import Work, by_form
from bim_pilehead.model.loads import Load
from bim_pilehead.model.results import Curve


def add_rotational_springs(works: Sequence[Work]) -> None:
    for cases in by_head(works):
        _add_springs(cases)


def standing_load(work: Work) -> Load | None:
    """The long-term case that the pile's one spring is stated for: of several, that with the least N."""
    lasting = (load for load in work.loads if load.term == "long")
    return min(lasting, key=lambda load: (load.N_kN, load.case), default=None)


def _add_springs(cases: HeadCases) -> None:
    """A pile's spring is the secant at the short-term capacity under its long-term N, with no shear and in
    the worst direction. Those points come first in the arrays here, and the load cases after them.
    """
    head, standing = cases.head, [standing_load(work) for work, _ in cases.piles]
    sides = {form: _side(form) for form in by_form([work for work, _ in cases.piles])}
    points = [
        (load.N_kN if load else 0.0, sides[work.form])
        for (work, _), load in zip(cases.piles, standing, strict=True)
    ]
    rows = {point: row for row, point in enumerate(dict.fromkeys(points))}
    axial_kN, side = np.array(list(rows)).T
    lasting, count = Loads.axial_only(axial_kN * 1e3), len(axial_kN)
    short = bending(head, "short", lasting)
    ultimate = join([short.ultimate, cases.ultimate]) if cases.rows else short.ultimate
    side = np.append(side, [sides[work.form] for work, _ in cases.rows])
    spring = Spring(head, join([lasting, cases.loads]), ultimate, side)
    secants = spring.secants(np.concatenate([short.capacity, cases.loads.top_moment(head.embedment)]))
    curves = _listed(spring.curves(np.arange(count), secants), axial_kN)
    secant, initial = _stiffness(secants.secant), _stiffness(spring.initial[:count])

    for (work, _), lasting_load, row in zip(
        cases.piles, standing, map(rows.__getitem__, points), strict=True
    ):
        springs, moment = work.result.springs, float(short.capacity[row])
        springs.rotational_initial_kNm_rad, springs.curve = initial[row], curves[row]
        if moment > 0:
            springs.rotational_kNm_rad, work.result.values["spring_moment_kNm"] = secant[row], moment / 1e6
        _note_basis(work, lasting_load)
    for (work, load), stiffness in zip(cases.rows, secant[count:], strict=True):
        unknown = load.M_kNm is None and load.Q_kN
        work.result.springs.rotational_secants_kNm_rad[load.case] = None if unknown else stiffness


def _side(form: Form) -> float:
    return side_modulus(form.modulus, form.diameter, form.embedment, stub(form))


def _note_basis(work: Work, standing: Load | None) -> None:
    axial_kN = standing.N_kN if standing else 0.0
    if standing is None:
        work.note(reasons.SPRING_WITHOUT_LOAD())
    elif any(load.term == "long" and load.N_kN != axial_kN for load in work.loads):
        work.note(reasons.SPRING_UNDER_LEAST_LOAD(case=standing.case))
    if work.result.springs.rotational_kNm_rad is None:
        work.note(reasons.NO_SPRING(N_kN=axial_kN))
    else:
        note_side_modulus(work, axial_kN * 1e3)


def _stiffness(column: Floats) -> list[float | None]:
    return [value if 0 < value < math.inf else None for value in (column / 1e6).tolist()]


def _listed(curves: Curves, axial_kN: Floats) -> list[Curve | None]:
    return [
        Curve(N_kN, rotation[rises].tolist(), moment[rises].tolist()) if moment[-1] > 0 else None
        for N_kN, rotation, moment, rises in zip(
            axial_kN.tolist(), curves.rotation, curves.moment / 1e6, curves.rising(), strict=True
        )
    ]


@dataclass(frozen=True)
class CaseSpring:
    """All None where the joint cannot carry the case's N and Q; the secant also past its capacity."""

    initial_kNm_rad: float | None
    secant_kNm_rad: float | None
    curve: Curve | None  # of the moment about the pile top; it passes through M + Q·ℓ at the secant


def springs_under(form: Form, axial: Floats, shear: Floats, moment: Floats) -> list[CaseSpring] | None:
    """One for each load, in N and N·mm, in the worst direction. None without a virtual section."""
    solved = _solved(form, axial, shear, moment)
    if solved is None:
        return None
    head, loads, ultimate = solved
    spring = Spring(head, loads, ultimate, _side(form))
    secants = spring.secants(loads.top_moment(head.embedment))
    curves = _listed(spring.curves(np.arange(len(axial)), secants), axial / 1e3)
    return list(map(CaseSpring, _stiffness(spring.initial), _stiffness(secants.secant), curves))


def moment_rotation(form: Form, axial: Floats, shear: Floats) -> tuple[Floats, Floats] | None:
    """θ and the moment M at the soffit in N·mm, a row for each N and Q, such that M/θ is the secant that a
    case with this M would report. A row is all zero where the joint cannot carry its N and Q.
    """
    solved = _solved(form, axial, shear, np.zeros(len(axial)))
    if solved is None:
        return None
    head, loads, ultimate = solved
    curves = Spring(head, loads, ultimate, _side(form)).curves(np.arange(len(axial)))
    at_soffit = np.maximum(curves.moment - loads.shear[:, None] * head.embedment, 0.0)
    return curves.rotation * at_soffit / np.maximum(curves.moment, 1e-30), at_soffit


def _solved(form: Form, axial: Floats, shear: Floats, moment: Floats) -> tuple[Head, Loads, Mechanism] | None:
    section = placed(form)
    if section is None:
        return None
    head, loads = section.key.head(), Loads(axial, np.abs(shear), np.abs(moment), np.full(len(axial), np.nan))
    return head, loads, mechanism(head, "ultimate", loads)
