"""What a design review adds to the verdicts: N–M diagrams, proposals and clashes."""

from collections.abc import Sequence

from bim_pilehead.checks.work import Work
from bim_pilehead.model.progress import Progress
from bim_pilehead.model.results import Results


def review(results: Results, works: Sequence[Work], progress: Progress) -> None:
    pass
