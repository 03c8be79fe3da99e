"""Fit one pickup and one drop-off into a vehicle's route, without breaking a promise to anyone else."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from framework.service.live.legs import Legs
from framework.service.live.model import EPSILON, Limits, Request, Stop
from framework.service.live.route import Route, leaving


class Boarding(NamedTuple):
    """A gap in which the rider can be picked up. The pickup's window is the rider's own."""

    route: Route
    gap: int
    pickup: Stop
    minute: float
    walk_km: float


class Hop(NamedTuple):
    """A ride in one vehicle: picked up in the boarding's gap, and set down in gap `end`."""

    boarding: Boarding
    end: int
    dropoff: Stop
    pickup_min: float
    dropoff_min: float
    walk_km: float
    """From the drop-off."""
    delay_min: float
    """The worst that anyone in the route is then behind their promised time, among those whom it delays."""
    cost: float
    detour_km: float
    detour_leg: int


class HopFinder:
    """The hops that one request can make (Ghoseiri et al., eq. 3 to 7 and 34)."""

    def __init__(self, request: Request, limits: Limits, legs: Legs) -> None:
        self.request, self.limits, self.legs = request, limits, legs

    def boardings(self, routes: Iterable[Route], place: int, ready_min: float) -> list[Boarding]:
        """Every way to board: the vehicle comes to `place`, or the rider walks to one of its stops."""
        request, limits = self.request, self.limits
        last_min = ready_min + limits.wait_min + limits.walk_min(limits.walk_km)
        routes = [route for route in routes if route.at.free_min <= last_min and ready_min <= route.closes_min]
        gaps = [(route, gap, route.before(gap)) for route in routes for gap in self._gaps(route, ready_min, last_min)]
        ahead = [route.stops[gap].place for route, gap, _ in gaps if gap < len(route.stops)]
        starts = {start.place for *_, start in gaps}
        self.legs.around(place, [*starts, *ahead])
        walks_km = self._within_a_walk(place, starts)

        def pickup_at(where: int, walk_km: float) -> Stop:
            there_min = ready_min + self.limits.walk_min(walk_km)
            window = (there_min, there_min, there_min + limits.wait_min)
            return Stop(where, request, True, *window, request.factor, request.boarding_min)

        found, at_door = [], pickup_at(place, 0.0)
        for route, gap, start in gaps:
            choices = [(at_door, 0.0)]
            if start.place in walks_km:
                choices.append((pickup_at(start.place, walks_km[start.place]), walks_km[start.place]))
            for pickup, walk_km in choices:
                minute = max(pickup.earliest_min, start.free_min + route.reach_min(start.place, pickup))
                if minute <= pickup.latest_min + EPSILON and _can_go_on(route, gap, pickup.place, minute):
                    found.append(Boarding(route, gap, pickup, minute, walk_km))
        return found

    def hops(self, boardings: list[Boarding], place: int, ride_min: float, due_min: float) -> Iterator[Hop]:
        """Every way on from these boardings to `place`, or to a stop within a walk of it, on time."""
        passed = {each.pickup.place for each in boardings}
        for each in boardings:
            last = bisect_right(each.route.times, min(each.pickup.latest_min + ride_min, due_min))
            passed.update(stop.place for stop in each.route.stops[each.gap : last + 1])
        self.legs.around(place, passed)
        request, walks_km = self.request, self._within_a_walk(place, passed)
        at_door = Stop(place, request, latest_min=due_min, factor=request.factor, after_min=request.alighting_min)
        for boarding in boardings:
            for end, dropoff, walk_km in self._alightings(boarding, at_door, walks_km, ride_min):
                if hop := self._hop(boarding, end, dropoff, walk_km, ride_min):
                    yield hop

    def _within_a_walk(self, place: int, others: set[int]) -> dict[int, float]:
        walks_km = {other: self.legs.walk_km(place, other) for other in others - {place}}
        return {other: km for other, km in walks_km.items() if km <= self.limits.walk_km + EPSILON}

    def _gaps(self, route: Route, first_min: float, last_min: float) -> list[int]:
        stop = min(bisect_right(route.times, last_min) + 1, _gap_count(route))
        gaps = range(bisect_left(route.latest, first_min - EPSILON), stop)
        return [gap for gap in gaps if not _splits_a_party(route, gap) and self._has_room(route, gap)]

    def _has_room(self, route: Route, gap: int) -> bool:
        """Whether there is a seat, and everyone then on board accepts the company."""
        aboard, vehicle, person = route.aboard[gap], route.vehicle, self.request.person
        if not aboard and vehicle.driver is None:
            return True
        if len(aboard) >= vehicle.seats[self.request.peak]:
            return False
        heads = len(aboard) + 1 + (vehicle.driver is not None)
        if vehicle.driver and not (heads <= vehicle.driver.most_aboard and person.accepts(vehicle.driver)):
            return False
        return heads <= person.most_aboard and all(
            heads <= other.person.most_aboard
            and len(aboard) < vehicle.seats[other.peak]
            and person.accepts(other.person)
            for other in aboard
        )

    def _alightings(
        self, boarding: Boarding, at_door: Stop, walks_km: dict[int, float], ride_min: float
    ) -> Iterator[tuple[int, Stop, float]]:
        """Ride along the route for as long as there is room and time, looking for a way out in each gap."""
        route, due_min = boarding.route, at_door.latest_min
        last_min = min(boarding.pickup.latest_min + ride_min, due_min) + EPSILON
        here, free_min = boarding.pickup.place, boarding.minute
        for end in range(boarding.gap, _gap_count(route)):
            if free_min > last_min or (end > boarding.gap and not self._has_room(route, end)):
                return
            ahead = route.stops[end] if end < len(route.stops) else None
            choices = [(at_door, 0.0)]
            if ahead and (km := walks_km.get(ahead.place)) is not None:
                choices.append((at_door._replace(place=ahead.place, latest_min=due_min - self.limits.walk_min(km)), km))
            alone = end == boarding.gap and not route.aboard[end]
            if not (alone and route.vehicle.kind == "taxi") and not _splits_a_party(route, end):
                for dropoff, walk_km in choices:
                    minute = free_min + route.reach_min(here, dropoff)
                    moves = dropoff.place != boarding.pickup.place
                    if moves and minute <= last_min and _can_go_on(route, end, dropoff.place, minute):
                        yield end, dropoff, walk_km
            if ahead:
                minute = max(ahead.earliest_min, free_min + route.reach_min(here, ahead))
                if minute > route.latest[end] + EPSILON:
                    return
                here, free_min = ahead.place, minute + ahead.after_min

    def _hop(self, boarding: Boarding, end: int, dropoff: Stop, walk_km: float, ride_min: float) -> Hop | None:
        """Time the changed part of the route. A rider who would sit waiting for too long is picked up later."""
        route, gap = boarding.route, boarding.gap
        start, last = route.before(gap), end - gap + 1
        stops = [boarding.pickup, *route.stops[gap:end], dropoff, *route.stops[end : end + 1]]
        times = route.timed(start, stops)
        if times[last] - times[0] > ride_min + EPSILON:
            stops[0] = boarding.pickup._replace(earliest_min=times[last] - ride_min)
            times = route.timed(start, stops)
        if (
            times[last] - times[0] > ride_min + EPSILON
            or any(minute > stop.latest_min + EPSILON for stop, minute in zip(stops, times, strict=True))
            or (end < len(route.stops) and times[-1] > route.latest[end] + EPSILON)
        ):
            return None
        detour = (0.0, 0)
        if route.vehicle.driver:
            detour = route.worst_detour([*route.stops[:gap], *stops, *route.stops[end + 1 :]])
            if detour[0] > self.limits.detour_km + EPSILON:
                return None
        delay_min = _worst_delay(route, gap, times[1:last] + times[last + 1 :])
        added_min = _driving_min(route, gap, end, stops, times) - _driving_min(
            route, gap, end, route.stops[gap : end + 1], route.times[gap : end + 1]
        )
        cost = added_min * route.vehicle.cost_per_min
        return Hop(boarding, end, dropoff, times[0], times[last], walk_km, delay_min, cost, *detour)


def _gap_count(route: Route) -> int:
    """A volunteer takes nobody after reaching their own destination."""
    return len(route.stops) + (route.vehicle.driver is None)


def _splits_a_party(route: Route, gap: int) -> bool:
    """Whether the gap lies among people who get in, or out, together. The gaps around them do as well."""
    if not 0 < gap < len(route.stops) or route.times[gap - 1] != route.times[gap]:
        return False
    one, other = route.stops[gap - 1], route.stops[gap]
    return one.place == other.place and one.boards == other.boards and bool(one.request and other.request)


def _can_go_on(route: Route, gap: int, place: int, free_min: float) -> bool:
    return gap == len(route.stops) or free_min + route.reach_min(place, route.stops[gap]) <= route.latest[gap] + EPSILON


def _worst_delay(route: Route, gap: int, new_times: list[float]) -> float:
    """`new_times` are those of the first stops from `gap` on; the delay runs on from there until it is absorbed."""
    worst, minute = 0.0, 0.0
    for k in range(gap, len(route.stops)):
        stop = route.stops[k]
        if k - gap < len(new_times):
            minute = new_times[k - gap]
        elif minute <= route.times[k - 1] + EPSILON:
            break
        else:
            minute = route.timed(leaving(route.stops[k - 1], minute), [stop])[0]
        if minute > route.times[k] + EPSILON:
            worst = max(worst, minute - stop.promised_min)
    return worst


def _driving_min(route: Route, gap: int, end: int, stops: list[Stop], times: list[float]) -> float:
    """The driving from the start of `gap` through these stops, and back to base if `end` is the last gap."""
    start, load, total = route.before(gap), len(route.aboard[gap]), 0.0
    for stop, minute in zip(stops, times, strict=True):
        total += route.driving_min(start, stop, minute, not load)
        start, load = leaving(stop, minute), load + bool(stop.request) * (1 if stop.boards else -1)
    return total + (route.driving_min(start, None, 0.0, True) if end == len(route.stops) else 0.0)
