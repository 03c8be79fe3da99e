"""Quotes for those who book in time. Each is made on what the bookings before it leave to share."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from math import inf
from typing import NamedTuple

from framework.roads import Travel
from framework.service.live.fares import FareBook
from framework.service.live.legs import Legs
from framework.service.live.model import EPSILON, Request, Vehicle
from framework.service.rules import Rules

Booking = Sequence[Request]
"""One person's two trips."""


class _Ride(NamedTuple):
    """Laid out as if inbound. Position p is before member p; the last is before the site, which is 0."""

    members: tuple[int, ...]
    positions: list[tuple[int, int, float, float, float]]
    """Previous stop; next stop; and the minutes between them, on to the site, and that those on board can spare."""


class _Seat(NamedTuple):
    added_min: float
    ride: _Ride | None
    position: int


class _Slot:
    """The rides of one slot so far, built by cheapest insertion. Nobody is moved once placed."""

    def __init__(self, requests: list[Request], travel: Travel, rules: Rules) -> None:
        first = requests[0]
        inbound = first.way == "in"
        ends = [(each.origin, each.destination) if inbound else (each.destination, each.origin) for each in requests]
        places = [ends[0][1], *(home for home, _ in ends)]
        times = travel.minutes(places, places) * first.factor
        self._times, self._boarding_min = times if inbound else times.T, rules.boarding_min
        self._requests = dict(enumerate(requests, 1))
        self._member = {request.number: member for member, request in self._requests.items()}
        self._seats = rules.limits(first.peak).seats
        self._open: list[_Ride] = []

    def cheapest(self, request: Request) -> _Seat:
        new, person = self._member[request.number], request.person
        out, back = self._times[new].tolist(), self._times[:, new].tolist()
        best = _Seat(back[0] + out[0] + self._boarding_min, None, 0)
        for ride in self._open:
            for position, (before, after, leg_min, onward_min, spare_min) in enumerate(ride.positions):
                added_min = back[before] + out[after] - leg_min + self._boarding_min
                if (
                    added_min < best.added_min
                    and added_min <= spare_min + EPSILON
                    and out[after] + onward_min <= request.longest_ride_min + EPSILON
                    and len(ride.members) < person.most_aboard
                    and all(person.accepts(self._requests[member].person) for member in ride.members)
                ):
                    best = _Seat(added_min, ride, position)
        return best

    def take(self, request: Request, seat: _Seat) -> None:
        others = seat.ride.members if seat.ride else ()
        members = (*others[: seat.position], self._member[request.number], *others[seat.position :])
        if seat.ride:
            self._open.remove(seat.ride)
        if len(members) < min(self._seats, *(self._requests[member].person.most_aboard for member in members)):
            self._open.append(self._ride(members))

    def _ride(self, members: tuple[int, ...]) -> _Ride:
        stops = (0, *members, 0)
        legs_min = [float(self._times[pair]) for pair in pairwise(stops)]
        onward_min = [*accumulate((leg + self._boarding_min for leg in legs_min[:0:-1]), initial=0.0)][::-1]
        spare_min = [
            self._requests[member].longest_ride_min - onward + self._boarding_min
            for member, onward in zip(members, onward_min, strict=False)
        ]
        least_spare_min = accumulate(spare_min, min, initial=inf)
        return _Ride(members, list(zip(stops[:-1], stops[1:], legs_min, onward_min, least_spare_min, strict=True)))


def book_taxis(
    bookings: Sequence[Booking], book: FareBook, travel: Travel, rules: Rules, cost_per_min: float
) -> set[int]:
    """Quote each booking the driving it adds to the rides formed so far. Gives the rows of those who decline."""
    groups: dict[tuple, list[Request]] = {}
    for trip in (trip for booking in bookings for trip in booking):
        when_and_where = (trip.due_min, trip.destination) if trip.way == "in" else (trip.ready_min, trip.origin)
        groups.setdefault((trip.way, *when_and_where), []).append(trip)
    slots = {trip.number: slot for trips in groups.values() for slot in [_Slot(trips, travel, rules)] for trip in trips}
    declined = set()
    for booking in bookings:
        seats = [slots[trip.number].cheapest(trip) for trip in booking]
        if book.offer(booking, cost_per_min * sum(seat.added_min for seat in seats)):
            for trip, seat in zip(booking, seats, strict=True):
                slots[trip.number].take(trip, seat)
        else:
            declined.add(booking[0].row)
    return declined


def book_carpools(bookings: Sequence[Booking], book: FareBook, travel: Travel, cars: Iterable[Vehicle]) -> set[int]:
    """As `book_taxis`. A passenger can be quoted only once matched, so each is quoted the detour of that car."""
    car_of = {stop.request.number: car for car in cars for stop in car.stops if stop.request}
    legs, booked, declined = Legs(travel), set[int](), set()

    def cost(car: Vehicle, also: int) -> float:
        stops = [
            stop
            for stop in car.stops
            if not stop.request or stop.request.number in booked or stop.request.number == also
        ]
        places = [car.place, *(stop.place for stop in stops)]
        return car.cost_per_min * stops[0].factor * sum(legs.between(*pair)[0] for pair in pairwise(places))

    for booking in bookings:
        added = sum(cost(car_of[trip.number], trip.number) - cost(car_of[trip.number], -1) for trip in booking)
        if book.offer(booking, added):
            booked.update(trip.number for trip in booking)
        else:
            declined.add(booking[0].row)
    return declined
