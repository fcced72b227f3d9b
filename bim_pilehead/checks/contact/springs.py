"""Rotational springs from the contact analysis, in place of the quick ones."""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from bim_pilehead.calc.bending import bending
from bim_pilehead.calc.contact.joint import RoundJoint
from bim_pilehead.checks.bending.head_cases import by_head
from bim_pilehead.checks.bending.rotation import standing_load
from bim_pilehead.checks.contact import reasons
from bim_pilehead.checks.contact.joint import contact_extra, mode_count, round_joint
from bim_pilehead.checks.contact.section import section_needs
from bim_pilehead.checks.work import Work
from bim_pilehead.model import needs
from bim_pilehead.model.results import Curve

# M/θ in kN·m/rad under N, Q (kN) and M (kN·m); None where no contact state carries them.
Secant = Callable[[float, float, float], float | None]

_CURVE_SHARES = np.linspace(0, 1, 11)[1:].tolist()
_QUICK_ONLY = (reasons.QUICK_SPRING_ROUGH.code, reasons.QUICK_INITIAL_HIGH.code)


def add_contact_springs(works: Sequence[Work]) -> None:
    """Each distinct joint is condensed once. A pile that the analysis does not fit keeps its quick spring."""
    alike: dict[tuple[RoundJoint, int], list[Work]] = {}
    for work in works:
        if joint := _joint_for(work):
            alike.setdefault((joint, mode_count(work.form)), []).append(work)
    for (joint, count), group in alike.items():
        secant = _secants(joint, count)
        replaced = []
        for work in group:
            if not _replace_spring(work, secant):
                work.note(reasons.NOT_APPLIED())
                continue
            work.note(reasons.SPRING_FROM_CONTACT(modes=count, diameter_mm=2 * joint.cap_radius))
            if count == 2:
                work.note(reasons.TWO_MODES())
            # So far these are only the moments that the checks had to work out.
            if (soil := work.result.springs.lateral) and soil.head_moments_kNm:
                work.note(reasons.MOMENT_FROM_QUICK(cases=", ".join(soil.head_moments_kNm)))
            replaced.append(work)
        _replace_case_secants(replaced, secant)


def _joint_for(work: Work) -> RoundJoint | None:
    form = work.form
    if form.bar_xy or not form.bars_known:
        work.note(reasons.KEPT_FOR_BARS())
        return None
    if "spring_moment_kNm" not in work.result.values:
        work.note(reasons.NOT_APPLIED())
        return None
    wanted = section_needs(form.inputs)
    if work.lacks(wanted):
        work.note(reasons.KEPT_FOR_INPUTS(names=", ".join(needs.lacking(form.inputs, wanted))))
        return None
    joint = round_joint(form)
    if joint is None or not joint.is_meshable:
        work.note(reasons.UNMESHABLE())
        return None
    return joint


def _secants(joint: RoundJoint, count: int) -> Secant:
    with contact_extra():
        from bim_pilehead.calc.contact.spring import ContactSpring

    spring = ContactSpring(joint, count - 1)

    @cache
    def secant(N_kN: float, Q_kN: float, M_kNm: float) -> float | None:
        stiffness = spring.secant(N_kN * 1e3, abs(Q_kN) * 1e3, abs(M_kNm) * 1e6)
        return None if stiffness is None else stiffness / 1e6

    return secant


def _replace_spring(work: Work, secant: Secant) -> bool:
    """As for the quick spring: up to the short-term capacity, under the long-term N and no shear."""
    load = standing_load(work)
    N_kN = load.N_kN if load else 0.0
    moments = [0.0, *(share * work.result.values["spring_moment_kNm"] for share in _CURVE_SHARES)]
    stiffnesses = [found for moment in moments if (found := secant(N_kN, 0.0, moment))]
    if len(stiffnesses) < len(moments):
        return False
    springs = work.result.springs
    springs.rotational_initial_kNm_rad, springs.rotational_kNm_rad = stiffnesses[0], stiffnesses[-1]
    springs.curve = Curve(N_kN, [M / K for M, K in zip(moments, stiffnesses, strict=True)], moments)
    work.result.findings[:] = [found for found in work.result.findings if found.code not in _QUICK_ONLY]
    return True


def _replace_case_secants(works: Sequence[Work], secant: Secant) -> None:
    left: dict[Work, list[str]] = {}
    for cases in by_head(works):
        if not cases.rows:
            continue
        short = bending(cases.head, "short", cases.loads)
        elastic = (short.capacity > 0) & (short.demand <= short.capacity)
        for (work, load), fits in zip(cases.rows, elastic.tolist(), strict=True):
            if load.M_kNm is None and load.Q_kN:
                continue
            if found := fits and secant(load.N_kN, load.Q_kN, load.M_kNm or 0.0):
                work.result.springs.rotational_secants_kNm_rad[load.case] = found
            else:
                left.setdefault(work, []).append(load.case)
    for work, names in left.items():
        work.note(reasons.KEPT_FOR_CASES(cases=", ".join(names)))
