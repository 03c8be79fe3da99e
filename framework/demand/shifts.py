"""Who moves from which mode to which."""

import numpy as np
import pandas as pd

from framework.demand.choice import Demand, count_people
from framework.demand.week import per_day
from framework.study.settings.demand import MODE_NAMES

SERVICE = "service"
"""Stands beside the modes for whatever service is run."""


def modes_after(demand: Demand, riding: np.ndarray | None = None) -> np.ndarray:
    """Each row's mode once the service runs and the levers act. `riding` marks the rows carried, if not all who ask."""
    table = demand.table
    return np.where(table["switches"] if riding is None else riding, SERVICE, table["mode_after"].to_numpy(object))


def flows(demand: Demand, riding: np.ndarray | None = None) -> pd.DataFrame:
    """A typical day's commuters, with a row for each mode today and a column for each mode after, `SERVICE` first."""
    table = demand.table
    counts = table["weight"].groupby([table["mode"].to_numpy(object), modes_after(demand, riding)]).sum().unstack()
    today = [mode for mode in MODE_NAMES if mode in counts.index]
    after = [mode for mode in (SERVICE, *MODE_NAMES) if mode in counts.columns or mode in today]
    return counts.reindex(index=today, columns=after).fillna(0.0)


def moved_by_levers(demand: Demand) -> np.ndarray:
    """The rows of those who take up another of today's modes, and not the service."""
    table = demand.table
    return ((table["mode_after"] != table["mode"]) & ~table["switches"]).to_numpy()


def movers(demand: Demand) -> int:
    """How many people the levers move to another of today's modes, on at least one day."""
    return demand.expected.movers if demand.expected else count_people(demand.table, moved_by_levers(demand))


def drive_alone_shares(demand: Demand, riding: np.ndarray | None = None) -> tuple[float, float]:
    """The share of a typical day's commuters who drive alone, today and after."""
    table = demand.table
    today = (table["mode"] == "car").to_numpy()
    after = (table["mode_after"] == "car").to_numpy() & ~np.asarray(table["switches"] if riding is None else riding)
    share_today, share_after = (per_day(table, alone) / per_day(table) for alone in (today, after))
    return share_today, demand.expected.drive_alone_share if demand.expected and riding is None else share_after


def people_moved(demand: Demand) -> pd.DataFrame:
    """A row for each person, on a day when the levers move them if there is one; `moves` says if there is."""
    table = demand.table.assign(moves=moved_by_levers(demand)).sort_values("moves", kind="stable")
    return table.drop_duplicates("person", keep="last")[["lat", "lon", "mode", "mode_after", "direct_min", "moves"]]
