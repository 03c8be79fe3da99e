"""The trip that the timetable gives each commuter, and their answer to it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from framework.demand.acceptance import OfferedTrip, demand_for
from framework.demand.choice import Demand
from framework.demand.offer import Offer
from framework.demand.schedule import Schedule
from framework.service.scheduled.calls import SITE, Duty
from framework.service.scheduled.catchment import WAYS, Catchment, spread
from framework.service.scheduled.market import Market
from framework.study.settings.demand import DemandSettings

_MOST_WEIGHED = 4
"""Of the vehicles that call at one stop, for someone who has no seat."""


@dataclass(frozen=True, eq=False)
class ScheduledDemand(Demand):
    """Each row's answer to the trip that it makes, or else to the best that the timetable offers it, if any.

    `switches` marks those with a seat. `paid` is all that a trip costs: `fare_paid` to the operator, and `access_cost`
    on reaching the stop. `fare_in` and `fare_out` are before any subsidy. `walk_min` is all the time outside the
    vehicle but for the wait at the site. There are also `stop`, the `way` to it, and that way's `access_km` by car and
    `access_transit_km`.
    """

    obstacle: str = ""
    """If nobody rides: why, and what would change that, as the rest of a sentence."""

    needs_others = True


def journeys_of(
    duties: Sequence[Duty],
    calls: pd.DataFrame,
    seats: pd.DataFrame,
    market: Market,
    catchment: Catchment,
    wait_min: float,
) -> pd.DataFrame:
    """By row, for everyone with a seat or a run each way within `wait_min` of their hours: the `duty`, `point` and
    `way` of their trip, its `ride_min` and `site_wait_min`, and the columns of `Market.approach`."""
    table = market.table
    rows = np.flatnonzero(catchment.home_of_row >= 0)
    owner, ways = catchment.ways_of(rows)
    used = np.isin(ways["point"], calls["point"])
    row, ways = rows[owner[used]], ways[used].reset_index(drop=True)
    seated = np.isin(row, seats["row"])
    own = seats.merge(pd.DataFrame({"row": row, "point": ways["point"], "at": ways.index})[seated])
    others = _offered(duties, market, catchment, row[~seated], ways[~seated], wait_min)
    columns = ["row", "at", "duty", "point", "in_min", "out_min"]
    trips = pd.concat([own[columns], others[columns]], ignore_index=True)

    row, chosen = trips["row"].to_numpy(), ways.iloc[trips["at"]]
    span_min = (table["depart_min"] - table["arrive_min"]).to_numpy()[row]
    trips = trips.join(market.approach(row, chosen)).assign(
        way=chosen["way"].to_numpy(),
        ride_min=_ride_min(trips, calls),
        site_wait_min=(trips["out_min"] - trips["in_min"] - span_min) / 2,
    )
    burden_min = trips["ride_min"] + trips["weighted_min"] + market.wait_weight * trips["site_wait_min"]
    burden_min += table["min_per_money"].to_numpy()[row] * trips["access_cost"]
    return trips.iloc[np.argsort(burden_min, kind="stable")].drop_duplicates("row").set_index("row")


def _offered(
    duties: Sequence[Duty], market: Market, catchment: Catchment, row: np.ndarray, ways: pd.DataFrame, wait_min: float
) -> pd.DataFrame:
    """Each way to a stop, with the runs of some of the vehicles that call there and suit that row's day and hours."""
    table = market.table
    order = np.argsort(ways["point"].to_numpy(), kind="stable")
    row, point, at = row[order], ways["point"].to_numpy()[order], ways.index.to_numpy()[order]
    arrive, depart, site = (table[name].to_numpy()[row] for name in ("arrive_min", "depart_min", "site_place"))
    day, days = pd.factorize(table["day"])
    day, found = day[row], np.zeros(len(row), int)
    parts = [(np.empty(0, int), np.empty(0, int), np.empty(0), np.empty(0))]
    for number, duty in enumerate(duties):
        near = spread(*(np.searchsorted(point, duty.stops, side=side) for side in ("left", "right")))[1]
        ins, outs = np.array([-np.inf, *duty.in_min]), np.array([*duty.out_min, np.inf])
        in_min = ins[np.searchsorted(ins, arrive[near] + 1e-9) - 1]
        out_min = outs[np.searchsorted(outs, depart[near] - 1e-9)]
        suits = np.maximum(arrive[near] - in_min, out_min - depart[near]) <= wait_min + 1e-9
        suits &= (site[near] == catchment.site_places[duty.site]) & np.array([name in duty.days for name in days])[
            day[near]
        ]
        suits &= found[near] < _MOST_WEIGHED
        found[near[suits]] += 1
        parts.append((near[suits], np.full(suits.sum(), number), in_min[suits], out_min[suits]))
    near, duty_number, in_min, out_min = map(np.concatenate, zip(*parts, strict=True))
    columns = {"row": row[near], "at": at[near], "duty": duty_number, "point": point[near]}
    return pd.DataFrame(columns | {"in_min": in_min, "out_min": out_min})


def _ride_min(trips: pd.DataFrame, calls: pd.DataFrame) -> np.ndarray:
    ride_min = np.zeros(len(trips))
    for way, clock in (("in", "leave_min"), ("out", "arrive_min")):
        stops = calls[(calls["direction"] == way) & (calls["point"] != SITE)].rename(columns={"slot_min": f"{way}_min"})
        keys = ["duty", f"{way}_min", "point"]
        timed = trips[keys].merge(stops[[*keys, clock]], how="left")
        ride_min += (timed[clock] - timed[f"{way}_min"]).abs().to_numpy() / 2
    return ride_min


def demand_of(
    journeys: pd.DataFrame,
    seats: pd.DataFrame,
    stops: pd.DataFrame,
    trips: Schedule,
    model: DemandSettings,
    kind: str,
    offer: Offer,
) -> ScheduledDemand:
    """Put the journeys, which must have a `fare` and what is `paid` of it, to the demand model."""
    rows = trips.table.index
    every = journeys.reindex(rows)
    figure = {name: every[name].to_numpy(float) for name in every}
    trip = OfferedTrip(
        ride_min=figure["ride_min"] + figure["access_min"],
        paid=figure["paid"] + figure["access_cost"],
        wait_min=figure["wait_min"] + figure["site_wait_min"],
        walk_min=figure["walk_min"],
    )
    demand = demand_for(trips, model, kind, trip, offer, rows.isin(seats["row"]))
    table = demand.table.assign(
        fare_in=figure["fare"],
        fare_out=figure["fare"],
        fare_paid=figure["paid"],
        paid=figure["paid"] + figure["access_cost"],
        walk_min=np.nan_to_num(figure["walk_min"] + figure["wait_min"] + figure["access_min"]),
        access_km=np.nan_to_num(figure["access_km"]),
        access_transit_km=np.nan_to_num(figure["access_transit_km"]),
        access_cost=np.nan_to_num(figure["access_cost"]),
        stop=_named(every["point"], stops["name"]),
        way=_named(every["way"], pd.Series(WAYS)),
    )
    return ScheduledDemand(table, demand.week, demand.peak, demand.offer, demand.detours)


def _named(numbers: pd.Series, names: pd.Series) -> pd.api.extensions.ExtensionArray:
    """The name that each number has in the index of `names`, or an empty text where there is none."""
    return pd.array([*names, ""], dtype=str).take(names.index.get_indexer(numbers))
