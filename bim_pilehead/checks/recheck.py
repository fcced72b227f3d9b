"""Checks piles again, as if a [[piles]] entry stated some changes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from bim_pilehead.checks.forms.setting import FormBook
from bim_pilehead.checks.intake import open_work
from bim_pilehead.checks.run import apply_loads, judge
from bim_pilehead.checks.work import Work
from bim_pilehead.model.inputs import Inputs, Sourced
from bim_pilehead.model.loads import CapLoad
from bim_pilehead.model.spec import Value


class Recheck:
    """As a new run would. A stiffer joint draws more of its cap's load, so that is shared afresh."""

    def __init__(self, works: Sequence[Work], cap_loads: Sequence[CapLoad] = ()) -> None:
        self._rows: dict[str | None, list[CapLoad]] = {}
        for row in cap_loads:
            self._rows.setdefault(row.cap_id, []).append(row)
        self._seated: dict[str | None, list[Work]] = {}
        for work in works:
            self._seated.setdefault(work.result.cap, []).append(work)

    def __call__(self, works: Sequence[Work], changes: Mapping[str, Value]) -> list[Work]:
        changed = self.loaded(works, changes)
        judge(changed)
        return changed

    def loaded(self, works: Sequence[Work], changes: Mapping[str, Value]) -> list[Work]:
        """The changed piles with their loads, not yet judged."""
        caps = [cap for cap in dict.fromkeys(work.result.cap for work in works) if cap in self._rows]
        book = FormBook()
        again = {work: _reopened(work, changes, book) for work in works}
        seated = [again.get(work) or _reopened(work, {}, book) for cap in caps for work in self._seated[cap]]
        apply_loads(seated, [row for cap in caps for row in self._rows[cap]])
        return list(again.values())


def under_same_loads(works: Sequence[Work], changes: Mapping[str, Value]) -> list[Work]:
    """Quicker, for trying candidates: each pile keeps its `applied` loads. Not yet judged."""
    book = FormBook()
    changed = [_reopened(work, changes, book) for work in works]
    for work, again in zip(works, changed, strict=True):
        again.loads[:] = work.applied
    return changed


def _reopened(work: Work, changes: Mapping[str, Value], book: FormBook) -> Work:
    joint = work.joint
    sources = joint.sources | {name: Sourced(value, "piles") for name, value in changes.items()}
    valid = Inputs.model_validate(changes)
    inputs = joint.inputs.model_copy(update={name: getattr(valid, name) for name in changes})
    again = open_work(replace(joint, inputs=inputs, sources=sources), work.others, book)
    again.applied = joint.loads
    return again
