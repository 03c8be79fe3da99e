"""How long work tells its caller where it is."""

from collections.abc import Callable

Progress = Callable[[float, str], None]
"""Takes the share done (0 to 1) and a few words. Called on the caller's thread; it may raise to cancel."""


def silent(share: float, message: str) -> None:
    """Report to nobody."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """Report a step's own 0 to 1 as the stretch from `start` to `end` of the whole."""
    return lambda share, message: progress(start + share * (end - start), message)


def step_of(progress: Progress, step: int, steps: int) -> Progress:
    """Report as one of so many equal steps, counted from 0."""
    return part_of(progress, step / steps, (step + 1) / steps)
