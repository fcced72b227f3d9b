"""How a long step tells its caller how far it is."""

from collections.abc import Callable

# (step, done, total)
Progress = Callable[[str, int, int], None]


def silent(step: str, done: int, total: int) -> None:
    """The progress callback that shows nothing."""
