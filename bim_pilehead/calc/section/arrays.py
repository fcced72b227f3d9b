"""Array tools that treat each load case alone, so that no case changes another's last digit."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]
Record = TypeVar("Record")

_MOST_STEPS = 200
_BLOCK = 2048


def blocks(count: int, size: int = _BLOCK) -> Iterator[slice]:
    """Runs of cases short enough for their work arrays to stay in the processor's cache."""
    return (slice(start, start + size) for start in range(0, count, size))


def total(rows: Floats) -> Floats:
    """Sum over the rows. numpy adds a single column in another order than it adds several."""
    if rows.shape[1] == 1 and len(rows):
        return np.add.accumulate(rows)[-1]  # type: ignore[no-any-return]
    return np.add.reduce(rows)  # type: ignore[no-any-return]


def first_least(rows: Floats) -> Ints:
    """The row of each column's least value. Symmetry makes ties, which rounding noise must not decide."""
    least = rows.min(axis=0)
    first: Ints = (rows <= least + 1e-6 * np.abs(least)).argmax(axis=0)
    return first


def take(record: Record, cases: Ints | slice) -> Record:
    """Some cases of a dataclass whose fields are arrays by case, or such dataclasses."""
    parts = vars(record).values()
    return type(record)(
        *(part[cases] if isinstance(part, np.ndarray) else take(part, cases) for part in parts)
    )


def join(records: Sequence[Record]) -> Record:
    """The cases of several such dataclasses, one after another."""
    columns = zip(*(vars(record).values() for record in records), strict=True)
    joined = (np.concatenate(parts) if isinstance(parts[0], np.ndarray) else join(parts) for parts in columns)
    return type(records[0])(*joined)


def put(record: Record, cases: Ints, new: Record) -> None:
    """Overwrite some cases of a dataclass whose fields are arrays by case."""
    for name, part in vars(record).items():
        part[cases] = getattr(new, name)


def find_roots(
    f: Callable[[Floats, Ints], Floats],
    low: Floats,
    high: Floats,
    tolerance: Floats | float,
    ends: tuple[Floats, Floats] | None = None,
    trials: Iterable[Floats] = (),
) -> Floats:
    """Where each case's f rises through zero between `low` and `high`; the nearer end if it does not.

    `f(x, cases)` is asked only for the cases that are still open. `ends` are its values at the two ends,
    if known, and `trials` are good first guesses. Pegasus method (Dowell and Jarratt 1972).
    """
    f_low, f_high = ends or f(np.concatenate([low, high]), np.tile(np.arange(len(low)), 2)).reshape(2, -1)
    tolerance = np.full(len(low), tolerance)
    roots = np.where(f_low >= -tolerance, low, high)
    cases = np.flatnonzero((f_low < -tolerance) & (f_high > tolerance))
    # b is the newest point, and a the newest with the other sign.
    a, fa, b, fb = low[cases], f_low[cases], high[cases], f_high[cases]
    least_step = 1e-13 * np.abs(high - low)
    guesses = iter(trials)
    for _ in range(_MOST_STEPS):
        if not len(cases):
            return roots
        x = b - fb * (b - a) / (fb - fa)
        guess = next(guesses, None)
        if guess is not None:
            x = np.where((guess[cases] - a) * (guess[cases] - b) < 0, guess[cases], x)
        fx = f(x, cases)
        roots[cases] = x
        crossed = (fx > 0) != (fb > 0)
        if guess is None:
            fa = fa * (np.abs(fb) / (np.abs(fb) + np.abs(fx)))
        a, fa, b, fb = np.where(crossed, b, a), np.where(crossed, fb, fa), x, fx
        still = (np.abs(fx) > tolerance[cases]) & (np.abs(b - a) > least_step[cases])
        if not still.all():
            cases, a, fa, b, fb = cases[still], a[still], fa[still], b[still], fb[still]
    roots[cases] = np.where(fb > 0, a, b)  # the end below the root
    return roots
