"""The compiled search for one driver's routes.

A route is the driver, then the passengers in pickup order. It calls at any other site of theirs, ends at the
driver's, and is driven in reverse on the way home. One more pickup shortens nobody's trip, so a route that breaks
a limit need not be extended.
"""

from typing import NamedTuple

import numpy as np

from framework.demand.carpool import LEAST_GAIN
from framework.kernels import njit
from framework.service.matching.rules import step

kernel = njit(cache=True, nogil=True)

PERSON = np.dtype(
    [(name, np.int64) for name in ("door", "pickup", "site", "seats", "most_aboard")]
    + [(name, float) for name in ("arrive_min", "depart_min", "leave_from_min", "wait_minute_cost")]
    + [(f"{role}_{name}", float) for role in ("drive", "ride") for name in ("headroom", "minute_cost")]
)
"""`door`, `pickup` and `site` are rows of the matrices, which hold the way there and the transposed way home."""
TOO_FAR, HOPELESS, NOT_YET, ACCEPTED = range(4)
"""A route breaks a limit; or somebody refuses it, whoever joins; or more passengers might make it pay; or all agree."""
MOST_STEPS = 60_000
_ROUNDING_MIN = 1e-9


class Terms(NamedTuple):
    """The limits and the tariff, as compiled code takes them."""

    driver_detour: float
    passenger_detour: float
    boarding_min: float
    pickup: float
    detour_rate: float
    free_detour_min: float
    subsidy: float


@step
def _follow(
    lengths: np.ndarray, people: np.ndarray, route: np.ndarray, size: int, stop: float, aboard: np.ndarray
) -> None:
    """Fill `aboard` with how long each person of the route is in the car, each way."""
    own_site = people[route[0]].site
    for way in range(2):
        at, clock = people[route[0]].door, 0.0
        aboard[way, 0] = 0.0
        for seat in range(1, size):
            clock += lengths[way, at, people[route[seat]].pickup] + stop
            at = people[route[seat]].pickup
            aboard[way, seat] = -clock
        for seat in range(1, size + 1):
            site = people[route[seat]].site if seat < size else own_site
            waits = seat < size and site == own_site
            for earlier in range(1, seat if seat < size else 0):
                waits |= people[route[earlier]].site == site
            if not waits:
                clock += lengths[way, at, site]
                at = site
                for leaving in range(size):
                    if people[route[leaving]].site == site:
                        aboard[way, leaving] += clock


@step
def _cost_of_waiting(people: np.ndarray, route: np.ndarray, size: int, seat: int) -> float:
    """What it costs this member, on one trip, that the car comes for the earliest and leaves with the latest."""
    person = people[route[seat]]
    if person.wait_minute_cost == 0:
        return 0.0
    early_min = late_min = 0.0
    for other in range(size):
        early_min = max(early_min, person.arrive_min - people[route[other]].arrive_min)
        late_min = max(late_min, people[route[other]].depart_min - person.depart_min)
    return float(person.wait_minute_cost * (early_min + late_min) / 2)


@step
def _judge(times: np.ndarray, people: np.ndarray, route: np.ndarray, size: int, terms: Terms, extra: np.ndarray) -> int:
    """The verdict on a route. Unless that is `TOO_FAR`, `extra` then holds each person's detour, each way."""
    _follow(times, people, route, size, terms.boarding_min, extra)
    driver = people[route[0]]
    latest_arrival = driver.leave_from_min + extra[0, 0] - _ROUNDING_MIN
    for seat in range(size):
        person = people[route[seat]]
        if person.most_aboard < size or person.arrive_min < latest_arrival:
            return TOO_FAR
        for way in range(2):
            direct = times[way, person.pickup if seat else person.door, person.site]
            extra[way, seat] -= direct
            if extra[way, seat] > (terms.passenger_detour if seat else terms.driver_detour) * direct + _ROUNDING_MIN:
                return TOO_FAR

    takings = paid = 0.0
    for way in range(2):
        trip = (size - 1) * terms.pickup + terms.detour_rate * max(extra[way, 0] - terms.free_detour_min, 0.0)
        takings += trip / 2
        paid += max(trip / (size - 1) - terms.subsidy, 0.0) / 2
    left = driver.drive_headroom + takings - driver.drive_minute_cost * (extra[0, 0] + extra[1, 0]) / 2
    left -= _cost_of_waiting(people, route, size, 0)
    if terms.detour_rate <= driver.drive_minute_cost and left + (driver.seats + 1 - size) * terms.pickup <= LEAST_GAIN:
        return HOPELESS
    verdict = ACCEPTED if left > LEAST_GAIN else NOT_YET
    for seat in range(1, size):
        person = people[route[seat]]
        left = person.ride_headroom - person.ride_minute_cost * (extra[0, seat] + extra[1, seat]) / 2
        left -= _cost_of_waiting(people, route, size, seat)
        if left - max(terms.pickup - terms.subsidy, 0.0) <= LEAST_GAIN:
            return HOPELESS
        if left - paid <= LEAST_GAIN:
            verdict = NOT_YET
    return verdict


@kernel
def judge_pairs(
    times: np.ndarray, people: np.ndarray, pairs: np.ndarray, terms: Terms, detour_min: np.ndarray
) -> np.ndarray:
    """The verdict on each row of a driver and one passenger. Fills `detour_min` with the driver's, both ways."""
    verdicts, extra = np.empty(len(pairs), np.int64), np.empty((2, 2))
    for number in range(len(pairs)):
        verdicts[number] = _judge(times, people, pairs[number], pairs.shape[1], terms, extra)
        detour_min[number] = extra[0, 0] + extra[1, 0]
    return verdicts


@kernel
def lengths_of(lengths: np.ndarray, people: np.ndarray, routes: np.ndarray) -> np.ndarray:
    """The driver's part of each route, both ways together. -1 marks an empty seat."""
    totals, aboard = np.empty(len(routes)), np.empty((2, routes.shape[1]))
    for number in range(len(routes)):
        size = 0
        for person in routes[number]:
            size += person >= 0
        _follow(lengths, people, routes[number], size, 0.0, aboard)
        totals[number] = aboard[0, 0] + aboard[1, 0]
    return totals


@step
def _may_board(people: np.ndarray, fits: np.ndarray, route: np.ndarray, size: int, boarding_min: float) -> bool:
    """Whether the route's last person suits the other passengers. Those who board together do so in one order."""
    new, last = route[size - 1], route[size - 2]
    for seat in range(1, size - 1):
        if route[seat] == new or not fits[route[seat], new]:
            return False
    together = people[last].pickup == people[new].pickup and people[last].site == people[new].site
    return not (size > 2 and together and boarding_min == 0 and new < last)


@kernel
def list_routes(
    times: np.ndarray,
    km: np.ndarray,
    people: np.ndarray,
    fits: np.ndarray,
    driver: int,
    candidates: np.ndarray,
    terms: Terms,
    routes: np.ndarray,
    totals: np.ndarray,
) -> tuple[int, bool]:
    """Fill `routes` with the quickest order that all accept, for each set of candidates; -1 marks an empty seat.

    `totals` gets the driver's detour there, the detour home and the km both ways. Gives the number of routes, and
    whether the search came to its end.
    """
    seats, width = people[driver].seats, routes.shape[1]
    route, tried, extra = np.empty(width, np.int64), np.empty(width, np.int64), np.empty((2, width))
    row_of_set = np.full(1 << len(candidates) if seats > 1 else len(candidates), -1)
    route[0], tried[1], seat, count, steps = driver, -1, 1, 0, 0
    while seat and steps < MOST_STEPS:
        tried[seat] += 1
        if tried[seat] == len(candidates):
            seat -= 1
            continue
        route[seat] = candidates[tried[seat]]
        if not _may_board(people, fits, route, seat + 1, terms.boarding_min):
            continue
        steps += 1
        verdict = _judge(times, people, route, seat + 1, terms, extra)
        if verdict == ACCEPTED:
            key = 0
            for taken in range(1, seat + 1):
                key += 1 << tried[taken] if seats > 1 else tried[taken]
            if row_of_set[key] < 0:
                row_of_set[key], totals[count, 0], totals[count, 1] = count, np.inf, np.inf
                count += 1
            row = row_of_set[key]
            if extra[0, 0] + extra[1, 0] < totals[row, 0] + totals[row, 1]:
                for place in range(width):
                    routes[row, place] = route[place] if place <= seat else -1
                totals[row, 0], totals[row, 1] = extra[0, 0], extra[1, 0]
                _follow(km, people, route, seat + 1, 0.0, extra)
                totals[row, 2] = extra[0, 0] + extra[1, 0]
        if verdict >= NOT_YET and seat < seats:
            seat += 1
            tried[seat] = -1
    return count, seat == 0
