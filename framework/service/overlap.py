"""Count things that overlap in time."""

import numpy as np
from numpy.typing import ArrayLike

from framework.demand.week import DAY_MIN

_WEEK_MIN = 7 * DAY_MIN


def count_at(moments: np.ndarray, starts: ArrayLike, ends: ArrayLike, sizes: ArrayLike = 1.0) -> np.ndarray:
    """The total size of the spells under way at each moment. A spell includes its start but not its end."""
    sizes = np.broadcast_to(sizes, np.shape(starts))

    def passed(times: ArrayLike) -> np.ndarray:
        rounded = np.round(np.asarray(times, dtype=float), 6)
        order = np.argsort(rounded)
        totals = np.concatenate([[0], np.cumsum(sizes[order])])
        return totals[np.searchsorted(rounded[order], np.round(moments, 6), side="right")]

    return passed(starts) - passed(ends)


def most_at_once(starts: ArrayLike, ends: ArrayLike, sizes: ArrayLike = 1.0) -> float:
    """The most under way at any moment of a week that repeats. Times count from the start of Monday."""
    moments = np.unique(np.asarray(starts, dtype=float) % _WEEK_MIN)
    weeks = [count_at(moments + shift, starts, ends, sizes) for shift in (-_WEEK_MIN, 0, _WEEK_MIN)]
    return float(np.sum(weeks, axis=0).max(initial=0))
