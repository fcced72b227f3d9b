"""The rotational spring of each pile, its M–θ curve, and its secant under each load case."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bim_pilehead.calc.bending import Head, Loads, Mechanism, bending, mechanism
from bim_pilehead.calc.rotation import Curves, Spring
from bim_pilehead.calc.section.arrays import Floats
from bim_pilehead.checks import bending_reasons as reasons
from bim_pilehead.checks.form import Form
from bim_pilehead.checks.head_cases import HeadCases, by_head
from bim_pilehead.checks.virtual_section import placed
from bim_pilehead.checks.work import Work
from bim_pilehead.model.loads import Load
from bim_pilehead.model.results import Curve


def add_rotational_springs(works: Sequence[Work]) -> None:
    for cases in by_head(works):
        _add_springs(cases.head, [work for work, _ in cases.piles])
        if cases.rows:
            _add_secants(cases)


def standing_load(work: Work) -> Load | None:
    """The long-term case that the pile's one spring is stated for: of several, that with the least N."""
    lasting = (load for load in work.loads if load.term == "long")
    return min(lasting, key=lambda load: (load.N_kN, load.case), default=None)


def _add_springs(head: Head, works: Sequence[Work]) -> None:
    """The secant at the short-term capacity under the long-term N, with no shear, in the worst direction."""
    standing = [standing_load(work) for work in works]
    axial_kN, rows = np.unique([load.N_kN if load else 0.0 for load in standing], return_inverse=True)
    loads = Loads.axial_only(axial_kN * 1e3)
    short = bending(head, "short", loads)
    spring = Spring(head, loads, short.ultimate)
    secants = spring.secants(short.capacity)
    curves = _listed(spring.curves(np.arange(len(axial_kN)), secants), axial_kN)
    secant, initial = (
        _stiffness(np.where(short.capacity > 0, secants.secant, np.nan)),
        _stiffness(spring.initial),
    )
    for work, load, row in zip(works, standing, rows.tolist(), strict=True):
        springs = work.result.springs
        springs.rotational_kNm_rad, springs.rotational_initial_kNm_rad = secant[row], initial[row]
        springs.curve = curves[row]
        if load is None:
            work.note(reasons.SPRING_WITHOUT_LOAD())
        elif any(other.term == "long" and other.N_kN != load.N_kN for other in work.loads):
            work.note(reasons.SPRING_UNDER_LEAST_LOAD(case=load.case))
        if secant[row] is None:
            work.note(reasons.NO_SPRING(N_kN=load.N_kN if load else 0.0))
        else:
            work.result.values["spring_moment_kNm"] = float(short.capacity[row]) / 1e6


def _add_secants(cases: HeadCases) -> None:
    spring = Spring(cases.head, cases.loads, cases.ultimate)
    secants = _stiffness(spring.secants(cases.loads.top_moment(cases.head.embedment)).secant)
    for (work, load), secant in zip(cases.rows, secants, strict=True):
        unknown = load.M_kNm is None and load.Q_kN
        work.result.springs.rotational_secants_kNm_rad[load.case] = None if unknown else secant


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
    spring = Spring(head, loads, ultimate)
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
    curves = Spring(head, loads, ultimate).curves(np.arange(len(axial)))
    at_soffit = np.maximum(curves.moment - loads.shear[:, None] * head.embedment, 0.0)
    return curves.rotation * at_soffit / np.maximum(curves.moment, 1e-30), at_soffit


def _solved(form: Form, axial: Floats, shear: Floats, moment: Floats) -> tuple[Head, Loads, Mechanism] | None:
    section = placed(form)
    if section is None:
        return None
    head, loads = section.key.head(), Loads(axial, np.abs(shear), np.abs(moment), np.full(len(axial), np.nan))
    return head, loads, mechanism(head, "ultimate", loads)
