"""Riders sorted into groups that share a day, a direction, a time slot and a site (Al Naghi 5.4.1)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from framework.demand.choice import Demand
from framework.frozen import Frozen
from framework.service import preferences

DIRECTIONS = ("in", "out")
_COLUMNS = ["id", "day", "weight", "place", "site_place", "arrive_min", "depart_min", *preferences.COLUMNS]
_COLUMNS_BY_DIRECTION = ["slot_{}_min", "peak_{}", "factor_{}", "ride_{}_min"]


@dataclass(frozen=True, eq=False)
class Riders(Frozen):
    """What the service needs to know of those who switch. The index is the row in the demand table."""

    table: pd.DataFrame
    rows: np.ndarray
    depot: int
    """The place where vehicles are kept: the main site."""


class Slot(NamedTuple):
    """What the riders of one group have in common."""

    day: str
    direction: str
    slot_min: float
    site_place: int
    peak: bool
    factor: float


def riders_of(demand: Demand, depot: int) -> Riders:
    """Those who switch, without the figures that matching does not read."""
    table = demand.table
    columns = _COLUMNS + [name.format(way) for way in DIRECTIONS for name in _COLUMNS_BY_DIRECTION]
    switching = table[columns].take(np.flatnonzero(table["switches"]))
    return Riders(switching, switching.index.to_numpy(copy=True), depot)


def partition(riders: pd.DataFrame) -> dict[Slot, np.ndarray]:
    """The rows of each group."""
    if riders.empty:
        return {}
    rows, (day, days) = riders.index.to_numpy(), pd.factorize(riders["day"], sort=True)
    names, groups = days.tolist(), {}
    for way in DIRECTIONS:
        columns = (f"slot_{way}_min", "site_place", f"peak_{way}", f"factor_{way}")
        keys = [day, *(riders[name].to_numpy() for name in columns)]
        order = np.lexsort(keys[::-1])
        differs = np.any([key[order[1:]] != key[order[:-1]] for key in keys], axis=0)
        for members in np.split(order, np.flatnonzero(differs) + 1):
            number, slot_min, site, peak, factor = (key[members[0]] for key in keys)
            groups[Slot(names[number], way, float(slot_min), int(site), bool(peak), float(factor))] = rows[members]
    return groups
