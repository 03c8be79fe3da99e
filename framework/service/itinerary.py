"""Rides and moves laid on the map: stops with their times, and paths along the streets."""

import numpy as np
import pandas as pd

from framework.roads import Travel
from framework.service.plan import Plan


def rides_in_slot(plan: Plan, day: str, direction: str, slot_min: float) -> pd.DataFrame:
    """The plan's rides in one slot."""
    rides = plan.week.on(plan.rides, day)
    return rides[(rides["direction"] == direction) & (rides["slot_min"] == slot_min)]


def stops_of(plan: Plan, rides: pd.DataFrame, travel: Travel) -> pd.DataFrame:
    """Where and when each person boards and leaves these rides, in order.

    Columns: `ride`, `vehicle`, `minute`, `boards` (or else leaves), `at_home`, `id`, `role`, `lat`, `lon`,
    `on_board_min` and `direct_min`.
    """
    trips = plan.trips
    trips = trips[trips["ride"].isin(rides["ride"])]
    trips = trips.assign(on_board_min=trips["dropoff_min"] - trips["pickup_min"])
    stops = pd.concat(
        trips.assign(
            minute=trips[f"{stop}_min"],
            place=trips[f"{stop}_place"],
            boards=stop == "pickup",
            at_home=trips["direction"] == home_direction,
        )
        for stop, home_direction in (("pickup", "in"), ("dropoff", "out"))
    ).sort_values(["ride", "minute"], kind="stable", ignore_index=True)
    lat, lon = travel.coordinates(stops["place"].to_numpy())
    columns = ["ride", "vehicle", "minute", "boards", "at_home", "id", "role", "on_board_min", "direct_min"]
    return stops[columns].assign(lat=lat, lon=lon)


def with_paths(moves: pd.DataFrame, travel: Travel) -> pd.DataFrame:
    """`moves` with a `path` along the streets: an array of longitude and latitude pairs."""
    paths = travel.paths(moves["from_place"].to_numpy(), moves["to_place"].to_numpy())
    return moves.assign(path=pd.Series(paths, index=moves.index, dtype=object))


def ride_paths(plan: Plan, rides: pd.DataFrame, travel: Travel) -> pd.DataFrame:
    """`rides` with the `path` that each drives while anyone is on board."""
    moves = plan.moves
    legs = with_paths(moves[moves["ride"].isin(rides["ride"]) & (moves["on_board"] > 0)], travel)
    joined = {ride: np.concatenate(paths.tolist()) for ride, paths in legs.groupby("ride")["path"]}
    return rides.assign(path=pd.Series([joined[ride] for ride in rides["ride"]], index=rides.index, dtype=object))
