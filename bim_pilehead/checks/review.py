"""What a design review adds to the verdicts: N–M diagrams, proposals and clashes."""

from collections.abc import Sequence

from bim_pilehead.checks.bending import interaction
from bim_pilehead.checks.clashes import find_clashes
from bim_pilehead.checks.proposal import Namer
from bim_pilehead.checks.recheck import Recheck
from bim_pilehead.checks.sizing.propose import propose
from bim_pilehead.checks.work import Work, by_form
from bim_pilehead.model.loads import CapLoad
from bim_pilehead.model.progress import Progress
from bim_pilehead.model.results import Results


def review(results: Results, works: Sequence[Work], cap_loads: Sequence[CapLoad], progress: Progress) -> None:
    namer, recheck = Namer(works), Recheck(works, cap_loads)
    kinds = {kind.id: kind for kind in results.joint_types}
    for done, (form, alike) in enumerate(by_form(works).items()):
        progress("Sizing joints", done, len(kinds))
        kind = kinds[alike[0].result.joint_type]
        if diagram := interaction(form):
            kind.section_outline_mm, kind.interaction = diagram.outline_mm, diagram.by_term
        if kind.status == "fail":
            kind.proposal = propose(alike, namer, recheck)
    progress("Looking for clashes", 0, 1)
    results.clashes = find_clashes(works, recheck)
