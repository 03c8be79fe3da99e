"""Form some of a study's rides anew, as a pickup and delivery problem."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from framework.progress import Progress, silent
from framework.roads.hov import FASTEST, Lanes, Weights
from framework.service.live.hov.check import check
from framework.service.live.hov.exact import solve_exactly
from framework.service.live.hov.problem import Problem, Requests, Vehicles
from framework.service.live.hov.search import search
from framework.service.rules import Rules
from framework.study.parsers.times import DAY_MIN

MOST_RIDERS = 100
_MOST_EXACT = 4
_ROUNDS_A_RIDER = 6


@dataclass(frozen=True)
class Grouping:
    """The best rides found for some riders."""

    vehicles: int
    taxis: int
    ride_min: float
    """The mean on board, of those who are not left to a taxi."""
    distance_ratio: float
    ride_time_ratio: float
    """Means of each rider's km and minutes over those of driving alone (Ordóñez and Dessouky 2017, 2.2)."""
    drive_hours: float
    tolls: float


def busiest_rides(rides: pd.DataFrame, lane_km: np.ndarray) -> pd.DataFrame:
    """Rides of the busiest inbound slot, up to `MOST_RIDERS` riders: those that go farthest in the lanes."""
    inbound = rides.assign(lane_km=lane_km)[rides["direction"] == "in"]
    slots = inbound.groupby(["day", "slot_min", "factor", "peak"])
    slot = slots.get_group(slots["riders"].sum().idxmax()).sort_values("lane_km", ascending=False, kind="stable")
    return slot[slot["riders"].cumsum() <= MOST_RIDERS].drop(columns="lane_km").sort_values("ride")


def regroup(
    rides: pd.DataFrame,
    trips: pd.DataFrame,
    depot: int,
    rules: Rules,
    lanes: Lanes,
    weights: Weights,
    *,
    progress: Progress = silent,
) -> Grouping:
    """Regroup one inbound slot's rides, with no more vehicles than they have. The detour limit is a pickup window."""
    progress(0, "Finding paths for each number on board")
    trips = trips[trips["ride"].isin(rides["ride"])].sort_values(
        ["ride", "pickup_min"], kind="stable", ignore_index=True
    )
    slot, n = rides.iloc[0], len(trips)
    limits, slot_min = rules.limits(bool(slot["peak"])), slot["slot_min"]
    places, at = np.unique([*trips["pickup_place"], *trips["dropoff_place"], depot], return_inverse=True)
    seats = np.maximum(rides["riders"].to_numpy(), limits.seats)
    legs = lanes.tables(weights, int(seats.max()), places, places)
    legs.minutes[:] *= slot["factor"]
    earliest = np.minimum(slot_min - (1 + limits.max_detour) * trips["direct_min"], trips["pickup_min"]) - 1e-3
    window = (earliest - rules.boarding_min, slot_min)
    requests = Requests(at[:n], at[n:-1], window, window, pickup_service_min=rules.boarding_min)
    vehicles = Vehicles(np.full(len(rides), at[-1]), at[-1], (slot_min - DAY_MIN, slot_min + DAY_MIN), seats)
    problem = Problem.of(requests, vehicles, legs, weights)
    start = [
        [*ride.index, *(n + ride.sort_values("dropoff_min", kind="stable").index)] for _, ride in trips.groupby("ride")
    ]
    if n <= _MOST_EXACT:
        solution = solve_exactly(problem)
    else:
        solution = search(problem, rounds=_ROUNDS_A_RIDER * n, seed=rules.search.seed, start=start, progress=progress)
    totals = check(problem, solution)
    alone_km = lanes.legs(FASTEST, 0, trips["pickup_place"], trips["dropoff_place"]).km
    ride_min, ride_km = pd.Series(totals.ride_min), pd.Series(totals.ride_km)
    minutes, farther, longer = (
        float(each.mean()) for each in (ride_min, ride_km / alone_km, ride_min / trips["direct_min"])
    )
    return Grouping(totals.vehicles, totals.taxis, minutes, farther, longer, totals.drive_min / 60, totals.tolls)
