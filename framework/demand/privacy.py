"""Totals by group that each rest on five people who answered the survey, for whatever is printed or saved."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from framework.demand.choice import Demand

LEAST_PEOPLE = 5
_COPY_ENDING = r"(~+\d+)+$"


def respondents(demand: Demand) -> pd.Series:
    """For each row of the demand table, a number that is the same for all rows and copies of one respondent."""
    table = demand.table
    people = table.groupby("person").agg(row=("row", "min"), id=("id", "first"))
    # The id tells apart the people of one row that stands for many.
    originals = people.groupby(["row", people["id"].str.replace(_COPY_ENDING, "", regex=True)]).ngroup()
    return table["person"].map(originals)


def breakdown(
    groups: ArrayLike,
    who: ArrayLike,
    amounts: Mapping[str, ArrayLike],
    *,
    others: str = "All others",
    remainders: bool = False,
) -> pd.DataFrame:
    """Add amounts up by group, in a form that may be printed beside their totals.

    Small groups share one row, as in `pooled`. A cell to which one to four respondents add is hidden, and so are the
    next smallest of its column, until what the total leaves over belongs to two cells and five respondents.

    Args:
        groups: The name of each row's group.
        who: Each row's respondent.
        amounts: For each column, what each row adds to it: a flag, a weight or a sum. Zero adds nobody.
        others: The name of the row that small groups share.
        remainders: Whether to hide a cell that is part of an earlier column's and leaves one to four of its people
            over. For example, 16 riders among 17 commuters would describe the one who does not ride.

    Returns:
        A row for each group, in the order in which they first occur and with `others` last. A hidden cell is NaN;
        `report.privacy.shown` formats it. Work out shares and means from these cells, which hides them too.
    """
    who, names = np.asarray(who), pooled(groups, who, others)
    order = sorted(pd.unique(names), key=lambda name: name == others)
    columns = {}
    earlier: list[np.ndarray] = []
    for column, values in amounts.items():
        values = np.broadcast_to(np.asarray(values, float), len(who))
        counted = values != 0
        left_over = [whole & ~counted for whole in earlier if remainders and whole[counted].all()]
        earlier.append(counted)
        parts = [_respondents_by_group(names[rows], who[rows]) for rows in (counted, *left_over)]
        sums = pd.Series(values).groupby(names).sum().reindex(order)
        hidden = _to_hide([{name: part.get(name, set()) for name in order} for part in parts])
        columns[column] = sums.mask(sums.index.isin(hidden))
    return pd.DataFrame(columns, index=pd.Index(order, dtype=object))


def pooled(groups: ArrayLike, who: ArrayLike, others: str) -> np.ndarray:
    """Each row's group, or `others` if that is small. The next smallest join them until they are five."""
    names = np.asarray(groups, object)
    behind = _respondents_by_group(names, np.asarray(who))
    joined, people = [], set(behind.pop(others, ()))
    for name in sorted(behind, key=lambda name: len(behind[name])):
        if len(behind[name]) >= LEAST_PEOPLE and not 0 < len(people) < LEAST_PEOPLE:
            break
        joined.append(name)
        people |= behind[name]
    return np.where(pd.Index(names).isin(joined), others, names)


def banded(values: ArrayLike, who: ArrayLike, width: float, unit: str) -> np.ndarray:
    """The name of each value's band, such as "10 to 20 min". Bands widen until each holds five respondents.

    The first starts at zero and the last has no end, so that neither gives away the nearest or the farthest person.
    """
    steps = (np.asarray(values, float) // width).astype(int)
    edges = band_starts(steps, who)
    names = [f"{start * width:g} to {end * width:g} {unit}" for start, end in pairwise(edges)]
    names.append(f"{edges[-1] * width:g} {unit} or more" if names else "All")
    return np.array(names, object)[np.searchsorted(edges, steps.clip(min=0), "right") - 1]


def band_starts(steps: ArrayLike, who: ArrayLike) -> list[int]:
    """Where bands of whole steps begin, from 0, if each is to hold five respondents. Those left over join the last."""
    ends, people = [], set()
    for step, some in sorted(_respondents_by_group(np.asarray(steps), np.asarray(who)).items()):
        people |= some
        if len(people) >= LEAST_PEOPLE:
            ends.append(step + 1)
            people = set()
    return [0, *ends[:-1]]


def _respondents_by_group(groups: np.ndarray, who: np.ndarray) -> dict[Any, set[int]]:
    return {name: set(some) for name, some in pd.Series(who).groupby(groups, sort=False)}


def _to_hide(parts: Sequence[Mapping[str, set[int]]]) -> list[str]:
    """The small cells and their cover: the smallest others, and empty ones only if there are no others.

    The first of `parts` has the respondents in each cell. Each further one has those whom the cell leaves over.
    """

    def describes_a_few(names: Sequence[str]) -> bool:
        return any(0 < len(set().union(*(part[name] for name in names))) < LEAST_PEOPLE for part in parts)

    behind = parts[0]
    hidden = [name for name in behind if describes_a_few([name])]
    rest = sorted((name for name in behind if name not in hidden), key=lambda name: len(behind[name]) or np.inf)
    while hidden and rest and (len(hidden) < 2 or describes_a_few(hidden)):
        hidden.append(rest.pop(0))
    return hidden
