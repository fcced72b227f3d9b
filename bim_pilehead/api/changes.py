"""What `diff_results` finds, and its wording."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from bim_pilehead.model.results import Status
from bim_pilehead.model.spec import Value

Match = Literal["id", "position", "name"]


@dataclass(frozen=True, slots=True)
class Change:
    old: Value | None
    new: Value | None


@dataclass(frozen=True, slots=True)
class PileRef:
    id: str
    name: str
    status: Status


@dataclass(frozen=True, slots=True)
class PileDiff:
    """One pile that is in both runs. What did not change is None or empty."""

    id: str
    name: str
    old_id: str
    old_name: str
    matched_by: Match
    status: Change | None
    max_ratio: Change | None
    moved_mm: float | None
    tilted_deg: float | None  # between its old axis and its new one
    support_moved_mm: float | None  # of the point that its cap's exported spring refers to
    clash: Change | None
    inputs: dict[str, Change]
    load_cases: list[str]  # added, removed or changed
    springs: dict[str, Change]  # only those past the tolerance

    def __bool__(self) -> bool:
        parts = (self.status, self.max_ratio, self.clash, self.inputs, self.load_cases)
        return any(parts) or self.alters_frame or self.name != self.old_name

    @property
    def alters_frame(self) -> bool:
        return any((self.moved_mm, self.tilted_deg, self.support_moved_mm, self.springs))


@dataclass(slots=True)
class Diff:
    old_status: Status
    new_status: Status
    spring_tolerance: float
    rerun_frame: bool = False  # a pile was added or removed, or a change `alters_frame`
    unchanged: int = 0
    new_ids: int = 0  # piles found again under another GlobalId
    added: list[PileRef] = field(default_factory=list)
    removed: list[PileRef] = field(default_factory=list)
    changed: list[PileDiff] = field(default_factory=list)

    def lines(self) -> list[str]:
        """The changes in words, flipped verdicts first."""
        return list(_lines(self))


def _lines(diff: Diff) -> Iterator[str]:
    flipped = [pile for pile in diff.changed if pile.status]
    flipped.sort(key=lambda pile: pile.status is not None and pile.status.new == "pass")
    sections = {
        "Verdicts that flipped": [_verdict(pile) for pile in flipped],
        "Added": [f"{pile.name or pile.id} ({pile.status})" for pile in diff.added],
        "Removed": [f"{pile.name or pile.id} ({pile.status})" for pile in diff.removed],
        "Changed": [f"{pile.name or pile.id}: {text}" for pile in diff.changed if (text := _facts(pile))],
        f"Springs that moved by more than {100 * diff.spring_tolerance:g}%": [
            f"{pile.name or pile.id}: {_springs(pile)}" for pile in diff.changed if pile.springs
        ],
    }
    for title, rows in sections.items():
        if rows:
            yield from (f"{title} ({len(rows)})", *(f"  {row}" for row in rows), "")
    counts = f"{len(diff.added)} added, {len(diff.removed)} removed, {len(diff.changed)} changed"
    same = not (diff.added or diff.removed or diff.changed)
    yield (
        f"No pile changed ({diff.unchanged} compared)."
        if same
        else f"Piles: {counts}, {diff.unchanged} unchanged."
    )
    if diff.new_ids:
        yield f"Piles matched under a new GlobalId: {diff.new_ids}."
    if diff.old_status != diff.new_status:
        yield f"Verdict of the run: {diff.old_status} -> {diff.new_status}."
    if diff.rerun_frame:
        yield "Export the springs again and rerun the frame."


def _verdict(pile: PileDiff) -> str:
    ratio = f" (ratio {_ratios(pile.max_ratio)})" if pile.max_ratio else ""
    return f"{pile.name or pile.id}: {_arrow(pile.status) if pile.status else ''}{ratio}"


def _facts(pile: PileDiff) -> str:
    facts = [f"{name} {_arrow(change)}" for name, change in pile.inputs.items()]
    facts += [f"was named {pile.old_name}"] if pile.old_name != pile.name else []
    facts += [f"moved {pile.moved_mm:,.0f} mm"] if pile.moved_mm else []
    facts += [f"axis turned {pile.tilted_deg:.2f} degrees"] if pile.tilted_deg else []
    facts += [f"its cap's support moved {pile.support_moved_mm:,.0f} mm"] if pile.support_moved_mm else []
    facts += [f"loads {', '.join(pile.load_cases)}"] if pile.load_cases else []
    facts += [f"bars {_arrow(pile.clash)}"] if pile.clash else []
    facts += [f"ratio {_ratios(pile.max_ratio)}"] if pile.max_ratio and not pile.status else []
    return "; ".join(facts)


def _springs(pile: PileDiff) -> str:
    """The secants of single cases are named only where nothing else moved."""
    main = {name: change for name, change in pile.springs.items() if "[" not in name} or pile.springs
    return "; ".join(f"{name} {_arrow(change, ',.0f')}{_percent(change)}" for name, change in main.items())


def _ratios(change: Change) -> str:
    """A pile has no ratio where nothing was checked, or where a demand meets a zero capacity."""
    return _arrow(change, ".3f").replace("none", "undefined")


def _percent(change: Change) -> str:
    if isinstance(change.old, float) and isinstance(change.new, float) and change.old:
        return f" ({change.new / change.old - 1:+.1%})"
    return ""


def _arrow(change: Change, digits: str = ",.7g") -> str:
    sides = (change.old, change.new)
    return " -> ".join(
        "none" if v is None else format(v, digits if isinstance(v, float) else "") for v in sides
    )
