"""The independent check of every replay.

It shares no code with the solvers. It reads the finished tables and the day as it was given, and asks the roads for
every time and distance again.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise, permutations
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from framework.errors import PlanError
from framework.roads import Travel

if TYPE_CHECKING:
    from framework.service.live.model import Day

_TOLERANCE = 1e-3


@dataclass(frozen=True)
class Agreed:
    """The plan, the limits and the number of spare vehicles that a replay had to keep to."""

    day: "Day"
    spares: int


def check_replay(
    requests: pd.DataFrame, hops: pd.DataFrame, moves: pd.DataFrame, agreed: Agreed, travel: Travel
) -> None:
    """Raise `PlanError` unless the replay could have happened, and kept every promise and limit."""
    asked = list(requests.itertuples(index=False))
    journeys, loads, drives = _by(hops, "request"), _by(hops, "vehicle"), _by(moves, "vehicle")
    vehicles: dict[str, Any] = {vehicle.name: vehicle for vehicle in agreed.day.vehicles}
    called = (drives.keys() | loads.keys()) - vehicles.keys()
    if len(called) > (agreed.spares if agreed.day.spare else 0):
        _raise_any(["more vehicles drive than there are"])
    vehicles |= dict.fromkeys(called, agreed.day.spare)
    problems = [*_roads_allow(moves, travel), *_plan_kept(asked, journeys, drives, agreed), *_fares_kept(requests)]
    for request in asked:
        problems += _journey_kept(request, journeys[request.number], agreed.day.limits, travel)
    for name, vehicle in vehicles.items():
        found = (
            *_drives_possible(vehicle, drives[name], asked, journeys),
            *_carried(vehicle, drives[name], loads[name], asked),
            *_company_accepted(vehicle, loads[name], asked),
            *_driver_spared(vehicle, drives[name], agreed.day.limits.detour_km),
        )
        problems += [f"{name} {problem}" for problem in found]
    _raise_any(problems)


def _raise_any(problems: list[str]) -> None:
    if problems:
        raise PlanError(f"The replay failed its check: {'; '.join(problems[:5])}. This is a fault in Ridecase.")


def _by(table: pd.DataFrame, column: str) -> dict[Any, list[Any]]:
    groups = defaultdict(list)
    for row in table.itertuples(index=False):
        groups[getattr(row, column)].append(row)
    return groups


def _roads_allow(moves: pd.DataFrame, travel: Travel) -> Iterator[str]:
    minutes, km = travel.legs(moves["from_place"].to_numpy(), moves["to_place"].to_numpy())
    if np.any(moves["end_min"] - moves["start_min"] < minutes * moves["factor"] - _TOLERANCE):
        yield "a move is too fast"
    if np.any(np.abs(moves["km"] - km) > _TOLERANCE):
        yield "a move states a wrong distance"


def _fares_kept(requests: pd.DataFrame) -> Iterator[str]:
    if np.any(requests["fare"] > requests["quote"] + _TOLERANCE):
        yield "a fare is above its quote"


def _plan_kept(asked: list[Any], journeys: dict, drives: dict, agreed: Agreed) -> Iterator[str]:
    """Whoever was in the plan and turned up rode as planned; whoever did not turn up was called for."""
    for vehicle in agreed.day.vehicles:
        for stop in vehicle.stops:
            if stop.request is None:
                continue
            request, end = asked[stop.request.number], "pickup" if stop.boards else "dropoff"
            kept = [(hop.vehicle, getattr(hop, f"promised_{end}_min")) for hop in journeys[request.number]]
            if request.asked_min > -np.inf:
                yield f"request {request.number} is in the plan, but came late"
            elif request.status == "served" and kept != [(vehicle.name, stop.promised_min)]:
                yield f"request {request.number} was not promised what the plan says"
            elif request.status == "no_show" and stop.boards:
                if not _stands(vehicle, drives[vehicle.name], stop.place, stop.promised_min, np.inf, briefly=True):
                    yield f"nobody called for request {request.number}"
            elif request.status in ("taxi", "declined") or (request.status == "stranded" and drives[vehicle.name]):
                yield f"request {request.number} lost its planned ride"


def _journey_kept(request: Any, hops: list[Any], limits: Any, travel: Travel) -> Iterator[str]:
    name, absent = f"request {request.number}", request.no_show or request.cancel_min < np.inf
    if bool(hops) != (request.status == "served") or (hops and absent):
        yield f"{name} is {request.status}, with {len(hops)} rides"
    if request.status in ("cancelled", "no_show") and not absent:
        yield f"{name} is {request.status}, but wanted its ride"
    if not hops:
        return
    for hop in hops:
        slips = (hop.pickup_min - hop.promised_pickup_min, hop.dropoff_min - hop.promised_dropoff_min)
        if slips[0] < -_TOLERANCE or max(slips) > limits.grace_min + _TOLERANCE:
            yield f"{name} is not carried at the promised time"
    starts = [request.origin, *(hop.dropoff_place for hop in hops)]
    ends = [*(hop.pickup_place for hop in hops), request.destination]
    walks_km = [0.0 if a == b else travel.legs([a, b], [b, a])[1].min() for a, b in zip(starts, ends, strict=True)]
    longest_min = request.longest_ride_min + limits.extra_ride_min + (len(hops) - 1) * limits.wait_min
    if max(walks_km) > (limits.walk_km if request.asked_min > -np.inf else 0) + _TOLERANCE:
        yield f"{name} walks too far"
    if hops[-1].dropoff_min - hops[0].pickup_min > longest_min + _TOLERANCE:
        yield f"{name} rides too long"
    if request.asked_min > -np.inf:
        yield from (f"{name} {each}" for each in _late_limits_kept(request, hops, walks_km, limits))


def _late_limits_kept(request: Any, hops: list[Any], walks_km: list[float], limits: Any) -> Iterator[str]:
    walks_min = [60 * km / limits.walk_kmh for km in walks_km]
    if len(hops) - 1 > limits.transfers:
        yield "transfers too often"
    if hops[0].pickup_min < request.asked_min - _TOLERANCE:
        yield "is picked up before it was made"
    if hops[-1].dropoff_min + walks_min[-1] > request.due_min + limits.late_min + _TOLERANCE:
        yield "arrives too late"
    ready = [request.ready_min, *(hop.dropoff_min + limits.transfer_min for hop in hops)]
    promised = [request.ready_min, *(hop.promised_dropoff_min + limits.transfer_min for hop in hops)]
    for hop, ready_min, promised_min, walk_min in zip(hops, ready, promised, walks_min, strict=False):
        if hop.pickup_min < ready_min + walk_min - _TOLERANCE:
            yield "is picked up before the rider is there"
        if hop.pickup_min > promised_min + walk_min + limits.wait_min + _TOLERANCE:
            yield "waits too long"


def _drives_possible(vehicle: Any, drives: list[Any], asked: list[Any], journeys: dict) -> Iterator[str]:
    """Each drive starts where and after the last one ended, and for a reason that was known by then."""
    place, free_min = vehicle.place, vehicle.free_min
    known = {vehicle.base, *(stop.place for stop in vehicle.stops)}
    for drive in drives:
        if drive.from_place != place or drive.start_min < free_min - _TOLERANCE:
            yield "leaves from where it is not"
        place, free_min = drive.to_place, drive.end_min
        if drive.request < 0:
            called_off = (each for each in asked if each.status != "served" and each.asked_min <= drive.start_min)
            if place not in known and not any(place in (each.origin, each.destination) for each in called_off):
                yield "drives somewhere for no known reason"
            continue
        request = asked[drive.request]
        stops = {end for hop in journeys[request.number] for end in (hop.pickup_place, hop.dropoff_place)}
        if drive.start_min < request.asked_min - _TOLERANCE:
            yield f"sets off for request {request.number} before it was made"
        if drive.factor != request.factor or (stops and place not in stops):
            yield f"does not drive as request {request.number} needs"


def _stands(
    vehicle: Any, drives: list[Any], place: int, start_min: float, end_min: float, briefly: bool = False
) -> bool:
    """Whether the vehicle stands at `place` for all of this time or, `briefly`, for any of it."""
    arrivals = [(vehicle.place, vehicle.free_min), *((drive.to_place, drive.end_min) for drive in drives)]
    departures = [*(drive.start_min for drive in drives), np.inf]
    first_min, last_min = (end_min, start_min) if briefly else (start_min, end_min)
    return any(
        where == place and since_min <= first_min + _TOLERANCE and until_min >= last_min - _TOLERANCE
        for (where, since_min), until_min in zip(arrivals, departures, strict=True)
    )


def _carried(vehicle: Any, drives: list[Any], hops: list[Any], asked: list[Any]) -> Iterator[str]:
    for hop in hops:
        request = asked[hop.request]
        boards = _stands(vehicle, drives, hop.pickup_place, hop.pickup_min - request.boarding_min, hop.pickup_min)
        leaves = _stands(vehicle, drives, hop.dropoff_place, hop.dropoff_min, hop.dropoff_min + request.alighting_min)
        if not (boards and leaves and hop.pickup_min <= hop.dropoff_min):
            yield f"is not at the stops of request {hop.request}"


def _company_accepted(vehicle: Any, hops: list[Any], asked: list[Any]) -> Iterator[str]:
    """Company is greatest just after somebody boards."""
    for hop in hops:
        moment = hop.pickup_min + _TOLERANCE
        riders = [asked[other.request] for other in hops if other.pickup_min <= moment < other.dropoff_min]
        people = riders + ([vehicle.driver] if vehicle.driver else [])
        if any(len(riders) > vehicle.seats[int(rider.peak)] for rider in riders):
            yield "has more riders than seats"
        if any(len(people) > person.most_aboard for person in people):
            yield "has more on board than somebody accepts"
        if any(one.rejects & other.traits or one.company != other.company for one, other in permutations(people, 2)):
            yield "puts together people who do not accept each other"


def _driver_spared(vehicle: Any, drives: list[Any], detour_km: float) -> Iterator[str]:
    """A volunteer gets to their own destination in time, and leaves each planned leg by no more than the limit."""
    if vehicle.driver is None:
        return
    end = vehicle.stops[-1]
    if not drives:
        if vehicle.cancel_min == np.inf and end.place != vehicle.place:
            yield "never drives"
        return
    if drives[-1].to_place != end.place or drives[-1].end_min > end.latest_min + _TOLERANCE:
        yield "does not get its driver there in time"
    planned_km = {0: 0.0} | {stop.mark.legs: stop.mark.km for stop in vehicle.stops}
    places = {stop.mark.legs: stop.place for stop in vehicle.stops}
    reached, km = [(0, 0.0)], 0.0
    for number, drive in enumerate(drives, 1):
        km += drive.km
        leg = end.mark.legs if number == len(drives) else drive.leg
        if leg > reached[-1][0] and places.get(leg) == drive.to_place:
            reached.append((leg, km))
    for (first, from_km), (last, to_km) in pairwise(reached):
        if to_km - from_km > planned_km[last] - planned_km[first] + (last - first) * detour_km + _TOLERANCE:
            yield "takes its driver too far out of the way"
