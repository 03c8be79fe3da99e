"""Count things that overlap in time."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from framework.demand.week import DAY_MIN, Week

_WEEK_MIN = 7 * DAY_MIN


def count_at(moments: np.ndarray, starts: ArrayLike, ends: ArrayLike, sizes: ArrayLike = 1.0) -> np.ndarray:
    """The total size of the spells under way at each moment. A spell includes its start but not its end."""
    sizes = np.broadcast_to(sizes, np.shape(starts))

    def passed(times: ArrayLike) -> np.ndarray:
        # Many spells share a time, so they are added up by time before the times are sorted.
        which, distinct = pd.factorize(np.round(np.asarray(times, dtype=float), 6), use_na_sentinel=False)
        order = np.argsort(distinct)
        totals = np.concatenate([[0], np.cumsum(np.bincount(which, sizes, len(distinct))[order])])
        return totals[np.searchsorted(distinct[order], np.round(moments, 6), side="right")]

    return passed(starts) - passed(ends)


def most_at_once(table: pd.DataFrame, week: Week, start: str, end: str, sizes: ArrayLike = 1.0) -> float:
    """The most under way at any moment, week after week, of the spells between two columns of `table`."""
    rows, midnight = week.repeats(table)
    starts, ends = (table[column].to_numpy()[rows] + midnight for column in (start, end))
    moments = np.unique(pd.unique(starts) % _WEEK_MIN) + np.array([[-_WEEK_MIN], [0], [_WEEK_MIN]])
    return float(count_at(moments, starts, ends, np.broadcast_to(sizes, len(table))[rows]).sum(axis=0).max(initial=0))
