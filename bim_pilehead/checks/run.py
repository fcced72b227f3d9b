"""The order of the steps, each of which takes all piles at once."""

from collections.abc import Callable, Sequence

from bim_pilehead.checks.axial import add_axial_springs
from bim_pilehead.checks.bending.capacity import check_bending, judge_bending
from bim_pilehead.checks.bending.rotation import add_rotational_springs
from bim_pilehead.checks.detailing import check_detailing
from bim_pilehead.checks.groups.fixity import add_lateral_springs, resolve_head_moments
from bim_pilehead.checks.groups.sharing import share_cap_loads
from bim_pilehead.checks.punching import check_punching
from bim_pilehead.checks.push_in import check_push_in
from bim_pilehead.checks.socket import check_sockets
from bim_pilehead.checks.uplift import check_uplift
from bim_pilehead.checks.verdict import give_verdict
from bim_pilehead.checks.work import Work
from bim_pilehead.model.findings import Finding
from bim_pilehead.model.loads import CapLoad
from bim_pilehead.model.progress import Progress, silent

Step = Callable[[Sequence[Work]], None]


def _add_contact_springs(works: Sequence[Work]) -> None:
    if chosen := [work for work in works if work.form.inputs.rotation_method == "contact"]:
        from bim_pilehead.checks.contact.springs import add_contact_springs  # needs an extra

        add_contact_springs(chosen)


_CHECKS: tuple[Step, ...] = (
    resolve_head_moments,
    check_push_in,
    check_bending,
    check_punching,
    check_uplift,
    check_detailing,
    check_sockets,
)
_SPRINGS: tuple[Step, ...] = (add_rotational_springs, _add_contact_springs, add_lateral_springs)


def run_checks(
    works: Sequence[Work], cap_loads: Sequence[CapLoad] = (), progress: Progress = silent
) -> list[Finding]:
    """Fill every work's result, and return the findings of the whole run."""
    findings = apply_loads(works, cap_loads)
    steps = (*_CHECKS, *_SPRINGS)
    for done, step in enumerate(steps):
        progress("Checking joints", done, len(steps))
        step(works)
    for work in works:
        give_verdict(work)
    return findings


def apply_loads(works: Sequence[Work], cap_loads: Sequence[CapLoad]) -> list[Finding]:
    add_axial_springs(works)  # a cap shares its load by them
    findings = share_cap_loads(works, cap_loads)
    for work in works:
        work.applied = tuple(work.loads)
    return findings


def try_checks(works: Sequence[Work]) -> None:
    """Just enough to tell which checks fail."""
    for step in _CHECKS:
        (judge_bending if step is check_bending else step)(works)


def judge(works: Sequence[Work]) -> None:
    """The checks and verdicts alone, without springs."""
    for step in _CHECKS:
        step(works)
    for work in works:
        give_verdict(work)
