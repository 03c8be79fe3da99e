"""Give each pool of riders its stops and times."""

from dataclasses import dataclass
from itertools import chain

import numpy as np
import pandas as pd

from framework.frozen import Frozen
from framework.roads import Travel
from framework.service.partition import Slot
from framework.service.pooling import Pools


@dataclass(frozen=True, eq=False)
class Timetable(Frozen):
    """Rides without vehicles. Every table has `ride`, `day` and `weight`; times are minutes after midnight."""

    rides: pd.DataFrame
    """`direction`, `slot_min`, `peak`, `factor`, `riders`, `start_place`, `start_min`, `end_place`, `end_min`,
    `drive_min` and `drive_km`. A ride's number is its position."""
    trips: pd.DataFrame
    """A row for each person on a ride, the one longest on board first: `row` (in the demand table), `id`, `role`,
    `direction`, `peak`, `pickup_place`, `pickup_min`, `dropoff_place`, `dropoff_min` and `direct_min`."""
    legs: pd.DataFrame
    """From stop to stop, in order: `from_place`, `to_place`, `start_min`, `end_min`, `km` and `on_board`."""


@dataclass(frozen=True)
class _Stops:
    """All rides' stops in one run, each ride laid out as if inbound: its homes, then its sites."""

    ride: np.ndarray
    place: np.ndarray
    is_home: np.ndarray
    home_of_trip: np.ndarray
    site_of_trip: np.ndarray


def timetable(
    pools: Pools, riders: pd.DataFrame, travel: Travel, boarding_min: float, *, first_drives: bool = False
) -> Timetable:
    """Time every ride, so that an inbound one ends, and an outbound one starts, on its slot.

    With `first_drives`, the first of each pool is its driver: on board, but not among the ride's `riders`.
    """
    ordered = sorted(pools, key=lambda slot: (slot.day, slot.slot_min, slot.direction))
    sizes = np.array([len(pool) for slot in ordered for pool in pools[slot]], dtype=np.int64)
    rows = np.fromiter(chain.from_iterable(pool for slot in ordered for pool in pools[slot]), dtype=np.int64)
    people = riders.loc[rows]
    slots = pd.DataFrame(ordered, columns=list(Slot._fields)).astype(
        {"day": str, "direction": str, "slot_min": float, "peak": bool, "factor": float}
    )
    rides = slots.drop(columns="site_place").iloc[
        np.repeat(np.arange(len(ordered)), [len(pools[slot]) for slot in ordered])
    ]
    rides = rides.reset_index(drop=True).assign(
        ride=np.arange(len(sizes)),
        riders=sizes - first_drives,
        weight=people["weight"].to_numpy()[np.cumsum(sizes) - sizes],
    )
    drives = np.zeros(len(rows), dtype=bool)
    drives[np.cumsum(sizes) - sizes] = first_drives
    stops = _lay_out(sizes, people["place"].to_numpy(), people["site_place"].to_numpy(), drives)
    clock, legs = _time_stops(stops, rides, travel, boarding_min)
    trips = _trips(stops, clock, rides, people, drives)
    return Timetable(_with_totals(rides, legs, 0 if first_drives else boarding_min), trips, legs)


def _lay_out(sizes: np.ndarray, homes: np.ndarray, sites: np.ndarray, drives: np.ndarray) -> _Stops:
    """A ride with riders for several sites visits them in the order in which their riders boarded, a driver's last."""
    ride_of_trip = np.repeat(np.arange(len(sizes)), sizes)
    site_code, site_places = pd.factorize(sites)
    visit_of_trip, visits = pd.factorize(ride_of_trip * len(site_places) + site_code)
    visit_ride, visit_site = np.divmod(visits, max(len(site_places), 1))
    ride = np.concatenate([ride_of_trip, visit_ride])
    last = np.zeros(len(ride), dtype=bool)
    last[len(homes) + visit_of_trip[drives]] = True
    order = np.lexsort((last, ride))
    position = np.argsort(order)
    place = np.concatenate([homes, site_places[visit_site]]).astype(np.int64)
    trips = len(homes)
    return _Stops(ride[order], place[order], order < trips, position[:trips], position[trips + visit_of_trip])


def _time_stops(
    stops: _Stops, rides: pd.DataFrame, travel: Travel, boarding_min: float
) -> tuple[np.ndarray, pd.DataFrame]:
    """The time at each stop (leaving a home inbound, reaching it outbound), and the legs between stops."""
    inbound = (rides["direction"] == "in").to_numpy()[stops.ride]
    outer = np.flatnonzero(stops.ride[:-1] == stops.ride[1:])
    inner, ride = outer + 1, stops.ride[outer]
    origin, destination = np.where(inbound[outer], outer, inner), np.where(inbound[outer], inner, outer)
    minutes, km = travel.legs(stops.place[origin], stops.place[destination])
    minutes = minutes * rides["factor"].to_numpy()[ride]

    step = np.zeros(len(stops.ride))
    step[outer] = minutes + boarding_min * stops.is_home[inner]
    to_slot = pd.Series(step[::-1]).groupby(stops.ride[::-1]).cumsum().to_numpy()[::-1]
    clock = rides["slot_min"].to_numpy()[stops.ride] + np.where(inbound, -to_slot, to_slot)

    boarded = stops.is_home - np.bincount(stops.site_of_trip, minlength=len(stops.ride))
    start_min = np.where(inbound[outer], clock[outer], clock[outer] - minutes)
    legs = rides[["ride", "day", "weight"]].iloc[ride].reset_index(drop=True)
    legs = legs.assign(
        from_place=stops.place[origin],
        to_place=stops.place[destination],
        start_min=start_min,
        end_min=start_min + minutes,
        km=km,
        on_board=np.cumsum(boarded)[outer],
    )
    driven_order = np.lexsort((np.where(inbound[outer], outer, -outer), ride))
    return clock, legs.iloc[driven_order].reset_index(drop=True)


def _with_totals(rides: pd.DataFrame, legs: pd.DataFrame, boarding_min: float) -> pd.DataFrame:
    ride, numbers = legs["ride"].to_numpy(), rides["ride"].to_numpy()
    first, last = np.searchsorted(ride, numbers), np.searchsorted(ride, numbers, side="right") - 1
    inbound, slot_min = (rides["direction"] == "in").to_numpy(), rides["slot_min"].to_numpy()
    start_min = np.where(inbound, legs["start_min"].to_numpy()[first] - boarding_min, slot_min)
    end_min = np.where(inbound, slot_min, legs["end_min"].to_numpy()[last] + boarding_min)
    return rides.assign(
        start_place=legs["from_place"].to_numpy()[first],
        start_min=start_min,
        end_place=legs["to_place"].to_numpy()[last],
        end_min=end_min,
        drive_min=end_min - start_min,
        drive_km=np.bincount(ride, legs["km"].to_numpy(), minlength=len(rides)),
    )


def _trips(
    stops: _Stops, clock: np.ndarray, rides: pd.DataFrame, people: pd.DataFrame, drives: np.ndarray
) -> pd.DataFrame:
    trips = rides[["ride", "day", "weight", "direction", "peak"]].iloc[stops.ride[stops.home_of_trip]]
    inbound = (trips["direction"] == "in").to_numpy()
    pickup = np.where(inbound, stops.home_of_trip, stops.site_of_trip)
    dropoff = np.where(inbound, stops.site_of_trip, stops.home_of_trip)
    return trips.reset_index(drop=True).assign(
        row=people.index.to_numpy(),
        id=people["id"].array,
        role=pd.array(np.where(drives, "driver", "passenger"), dtype=str),
        pickup_place=stops.place[pickup],
        pickup_min=clock[pickup],
        dropoff_place=stops.place[dropoff],
        dropoff_min=clock[dropoff],
        direct_min=np.where(inbound, people["ride_in_min"], people["ride_out_min"]),
    )
