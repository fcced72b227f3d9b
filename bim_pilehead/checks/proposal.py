"""A change of inputs as a proposal, with its lines for the project file."""

from collections import Counter
from collections.abc import Mapping, Sequence
from operator import attrgetter

from bim_pilehead.checks.work import Work
from bim_pilehead.model.findings import Finding
from bim_pilehead.model.results import Proposal, worst
from bim_pilehead.model.spec import Value

Changes = dict[str, Value]

_rank = attrgetter("rank")


class Namer:
    """Names piles so that a [[piles]] entry matches those piles and no other."""

    def __init__(self, works: Sequence[Work]) -> None:
        self._uses = Counter(label for work in works for label in _labels(work))

    def toml(self, works: Sequence[Work], changes: Mapping[str, Value]) -> str:
        import tomlkit

        uses = Counter(work.joint.name.casefold() for work in works)
        names = list(dict.fromkeys(self._name(work, uses) for work in works))
        return tomlkit.dumps({"piles": [{"name": names[0] if len(names) == 1 else names, **changes}]})

    def _name(self, work: Work, uses: Counter[str]) -> str:
        name = work.joint.name
        plain = name.strip() and name.isprintable() and not set(name) & set("*?[")
        return name if plain and uses[name.casefold()] == self._uses[name.casefold()] else work.joint.id


def proven(proof: Sequence[Work], changes: Changes, namer: Namer, findings: list[Finding]) -> Proposal:
    """`proof` holds the piles as rechecked with `changes`."""
    checks = [check for work in proof for check in work.result.checks]
    governing = max(checks, key=_rank, default=None)
    bending = max((check for check in checks if check.check == "bending"), key=_rank, default=None)
    return Proposal(
        piles=[work.result.id for work in proof],
        changes=dict(changes),
        toml=namer.toml(proof, changes),
        status=worst(work.result.status for work in proof),
        max_ratio=governing.ratio if governing else None,
        bending_kNm=bending.capacity if bending else None,
        findings=findings,
    )


def _labels(work: Work) -> set[str]:
    joint = work.joint
    known = (joint.pile.element.tag, joint.pile.element.type_name) if joint.pile else ()
    return {label.casefold() for label in (joint.name, joint.mark, *known)}
