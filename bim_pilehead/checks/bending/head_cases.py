"""The load cases of all piles that share a head, as arrays."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np

from bim_pilehead.calc.bending import Head, Loads, Mechanism, mechanism
from bim_pilehead.checks.bending.virtual_section import HeadKey, Placed, placed
from bim_pilehead.checks.work import Work, by_form
from bim_pilehead.model.loads import Load


@dataclass(frozen=True)
class HeadCases:
    head: Head
    piles: list[tuple[Work, Placed]]
    rows: list[tuple[Work, Load]]  # pile by pile, each in the order of its loads
    loads: Loads

    @cached_property
    def ultimate(self) -> Mechanism:
        """The checks and the springs both start from it, so the last one solved for a section is kept."""
        key = (
            self.head.diameter,
            self.head.embedment,
            *(part.tobytes() for part in vars(self.loads).values()),
        )
        kept = _SOLVED.get(self.head.virtual)
        if kept is None or kept[0] != key:
            kept = _SOLVED[self.head.virtual] = key, mechanism(self.head, "ultimate", self.loads)
        return kept[1]


_SOLVED: WeakKeyDictionary[object, tuple[object, Mechanism]] = WeakKeyDictionary()


def by_head(works: Sequence[Work]) -> Iterator[HeadCases]:
    """Piles without a virtual section are left out. Heads are built one at a time, to spare memory."""
    groups: dict[HeadKey, list[tuple[Work, Placed]]] = {}
    for form, alike in by_form(works).items():
        if section := placed(form):
            groups.setdefault(section.key, []).extend((work, section) for work in alike)
    for key, piles in groups.items():
        rows = [(work, load) for work, _ in piles for load in work.loads]
        table = [_row(work, section, load) for work, section in piles for load in work.loads]
        yield HeadCases(key.head(), piles, rows, Loads(*np.reshape(table, (-1, 4)).T.copy()))


def _row(work: Work, section: Placed, load: Load) -> tuple[float, float, float, float]:
    line = work.direction(load)
    line = math.nan if line is None or section.turn is None else line - section.turn
    return load.N_kN * 1e3, abs(load.Q_kN) * 1e3, abs(load.M_kNm or 0.0) * 1e6, line
