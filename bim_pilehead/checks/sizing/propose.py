"""A joint type's proposal, or the reason that there is none."""

from collections.abc import Sequence

from bim_pilehead.checks.clashes.search import clashing
from bim_pilehead.checks.proposal import Namer, proven
from bim_pilehead.checks.recheck import Recheck
from bim_pilehead.checks.sizing.lockstep import Search
from bim_pilehead.checks.sizing.search import Stuck, size
from bim_pilehead.checks.work import Work
from bim_pilehead.model.findings import Reason
from bim_pilehead.model.results import Proposal

NONE_PASSES = Reason(
    "no_proposal",
    "warning",
    (
        "No practical change of the joint passes {check} in case {case}; the ratio stays at {ratio}.",
        "Use stronger concrete, a wider cap, a larger pile or more piles.",
    ),
    (
        "接合部の変更だけではケース {case} の {check} を満たせません（検定比 {ratio}）。",
        "コンクリート強度、パイルキャップの平面寸法、杭径、杭本数を見直してください。",
    ),
)
WOULD_CLASH = Reason(
    "proposal_clashes",
    "warning",
    (
        "These anchor bars would hit other bars at {count} pile(s).",
        "Check again for a layout that clears them.",
    ),
    (
        "この配筋は {count} 本の杭で他の鉄筋と干渉します。",
        "反映後に再検定すると、回避案があれば表示されます。",
    ),
)
STILL_INCOMPLETE = Reason(
    "proposal_incomplete",
    "warning",
    ("With this change nothing fails, but some checks still cannot run.", "Clear the piles' other findings."),
    ("この変更で NG はなくなりますが、未検定の項目が残ります。", "他の指摘も解消してください。"),
)


def propose(works: Sequence[Work], namer: Namer, recheck: Recheck) -> Search[Proposal]:
    """For the piles of one joint type, of which some fail."""
    try:
        changes, proof = yield from size(works, recheck)
    except Stuck as stuck:
        check = stuck.check
        ratio = "∞" if check.ratio is None else f"{check.ratio:.2f}"
        why = NONE_PASSES(check=check.check, case=check.case, ratio=ratio)
        return Proposal([work.result.id for work in works], findings=[why])
    known = {finding.code for work in works for finding in work.result.findings}
    warnings = [
        one for one in proof[0].result.findings if one.severity == "warning" and one.code not in known
    ]
    if any(name.startswith("bar_") for name in changes) and (count := clashing(proof)):
        warnings.append(WOULD_CLASH(count=count))
    if any(work.result.status != "pass" for work in proof):
        warnings.append(STILL_INCOMPLETE())
    return proven(proof, changes, namer, warnings)
