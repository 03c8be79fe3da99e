"""Drive a plan's rides again, with the same people and stops, on roads with lanes and tolls."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from framework.demand.choice import Demand
from framework.frozen import Frozen, digest
from framework.roads import Travel
from framework.roads.hov import FASTEST, Lanes, Legs, Weights
from framework.roads.travel import as_places
from framework.service.checker import Promises, check_plan
from framework.service.design import Design
from framework.service.dispatch import jobs_by_day
from framework.service.plan import OWN_KINDS, Plan, build_plan, dispatch_days
from framework.service.timetable import Timetable
from framework.study.settings.service import MAX_SEATS

_RIDES_APART_MIN = 10_000
"""Longer than any ride's day, so that all rides can be laid on one axis of time."""


@dataclass(frozen=True)
class Terms:
    """What is kept to, and how the vehicles are shared out."""

    detours: tuple[float, float]
    """A passenger's limit, off-peak and in the peak."""
    driver_detour: float
    boarding_min: float
    dispatch: str


@dataclass(frozen=True, eq=False)
class Replanned(Frozen):
    """The new plan, and a value for each of its rides."""

    plan: Plan
    tolls: np.ndarray
    """An own vehicle's empty runs included."""
    lane_km: np.ndarray


class LaneTravel(Travel):
    """Travel along the cheapest paths for one number of riders."""

    kind = "roads"

    def __init__(self, roads: Travel, lanes: Lanes, weights: Weights, riders: int) -> None:
        self._roads, self._lanes, self._weights, self._riders = roads, lanes, weights, riders
        self.digest = digest(lanes, weights, riders)

    def locate(self, lat: ArrayLike, lon: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
        return self._roads.locate(lat, lon)

    def coordinates(self, places: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
        return self._roads.coordinates(places)

    def minutes(self, origins: ArrayLike, destinations: ArrayLike) -> np.ndarray:
        starts, ends = np.meshgrid(as_places(origins), as_places(destinations), indexing="ij")
        return self.legs(starts, ends)[0].reshape(starts.shape)

    def legs(self, origins: ArrayLike, destinations: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
        legs = self._lanes.legs(self._weights, self._riders, origins, destinations)
        return legs.minutes, legs.km


def replan(
    plan: Plan, design: Design | None, demand: Demand, travel: Travel, lanes: Lanes, weights: Weights, terms: Terms
) -> Replanned:
    """Route and time every ride again, and dispatch the own fleet again. Carpools have no `design`."""
    moves = plan.moves[plan.moves["on_board"] > 0]
    legs = moves.sort_values("ride", kind="stable", ignore_index=True) if design is None else design.timetable.legs
    timed, paths = _reroute(Timetable(plan.rides, plan.trips, legs), design is None, lanes, weights, terms)
    tolls, lane_km = (np.bincount(legs["ride"], each, len(plan.rides)) for each in (paths.toll, paths.lane_km))
    if design is None:
        plan = replace(plan, rides=timed.rides, trips=timed.trips, moves=timed.legs)
    else:
        empty = LaneTravel(travel, lanes, weights, 0) if lanes.toll.any() or weights.km else travel
        own = timed.rides["kind"].isin(OWN_KINDS).to_numpy()
        jobs = jobs_by_day(timed.rides[own], empty, design.riders.depot, design.rules.max_wait_away_min)
        design = replace(design, timetable=timed, jobs=jobs)
        plan = build_plan(design, dispatch_days(design, terms.dispatch), empty, plan.week)
        runs = plan.moves[(plan.moves["on_board"] == 0) & own[plan.moves["ride"]] & lanes.toll.any()]
        tolls += np.bincount(runs["ride"], lanes.legs(weights, 0, runs["from_place"], runs["to_place"]).toll, len(own))
    _check(plan, demand, LaneTravel(travel, lanes, FASTEST, MAX_SEATS), terms)
    return Replanned(plan, tolls, lane_km)


def _reroute(old: Timetable, own_drivers: bool, lanes: Lanes, weights: Weights, terms: Terms) -> tuple[Timetable, Legs]:
    """Each leg takes its cheapest path. A ride that would then pass a detour limit takes the fastest paths."""
    legs, trips = old.legs, old.trips
    ends = (legs["on_board"].to_numpy() - own_drivers, legs["from_place"].to_numpy(), legs["to_place"].to_numpy())
    paths = lanes.legs(weights, *ends)
    limit = np.where(trips["role"] == "driver", terms.driver_detour, np.array(terms.detours)[trips["peak"].astype(int)])
    allowed_min = np.maximum((1 + limit) * trips["direct_min"], trips["dropoff_min"] - trips["pickup_min"])
    new = _retime(old, paths).trips
    too_long = new["dropoff_min"] - new["pickup_min"] > allowed_min + 1e-6
    hurried = legs["ride"].isin(trips.loc[too_long, "ride"]).to_numpy()
    for name, values in vars(lanes.legs(FASTEST, *(each[hurried] for each in ends))).items():
        getattr(paths, name)[hurried] = values
    return _retime(old, paths), paths


def _retime(old: Timetable, paths: Legs) -> Timetable:
    """Give the legs their new times. An inbound ride still ends, and an outbound one still starts, on its slot."""
    rides, trips, legs = old.rides, old.trips, old.legs
    ride, inbound = legs["ride"].to_numpy(), (rides["direction"] == "in").to_numpy()
    times = legs[["start_min", "end_min"]].to_numpy()
    longer = (paths.minutes * rides["factor"].to_numpy()[ride] - (times[:, 1] - times[:, 0])).round(9)
    total = np.bincount(ride, longer, len(rides))
    at_end = pd.Series(longer).groupby(ride).cumsum().to_numpy() - (total * inbound)[ride]
    shifts = np.column_stack([at_end - longer, at_end])
    axis = np.maximum.accumulate((times + _RIDES_APART_MIN * ride[:, None]).ravel())

    def moved(column: str) -> pd.Series:
        return trips[column] + np.interp(trips[column] + _RIDES_APART_MIN * trips["ride"], axis, shifts.ravel())

    return Timetable(
        rides.assign(
            start_min=rides["start_min"] - total * inbound,
            end_min=rides["end_min"] + total * ~inbound,
            drive_min=rides["drive_min"] + total,
            drive_km=np.bincount(ride, paths.km, len(rides)),
        ),
        trips.assign(pickup_min=moved("pickup_min"), dropoff_min=moved("dropoff_min")),
        legs.assign(start_min=times[:, 0] + shifts[:, 0], end_min=times[:, 1] + shifts[:, 1], km=paths.km),
    )


def _check(plan: Plan, demand: Demand, fastest: Travel, terms: Terms) -> None:
    """Hand the plan to the checker, with the times of a full vehicle as the least that any move can take.

    Seats are as they were. The detour limits refer to the roads without lanes, so they are not checked here.
    """
    trips, people = plan.trips, demand.table
    inbound = trips[trips["direction"] == "in"]
    owed = people.loc[inbound["row"]].assign(place=inbound["pickup_place"].to_numpy())
    direct_min = fastest.legs(trips["pickup_place"], trips["dropoff_place"])[0]
    trips = trips.assign(direct_min=direct_min * plan.rides["factor"].to_numpy()[trips["ride"]])
    promises = Promises((MAX_SEATS, MAX_SEATS), (np.inf, np.inf), MAX_SEATS, terms.boarding_min)
    check_plan(trips, plan.rides, plan.moves, owed, fastest, promises)
