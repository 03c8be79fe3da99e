"""Whole journeys for a request: one hop where there is one, else several with transfers (Ghoseiri et al. 2011)."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

from framework.service.live.hops import Boarding, Hop, HopFinder
from framework.service.live.legs import Legs
from framework.service.live.model import EPSILON, Limits, Request
from framework.service.live.route import Route

_TRANSFER_POINTS = 3
"""Tried at each transfer: this many stops of the vehicles that can pick the rider up, and as many of the others'."""


@dataclass(frozen=True)
class Journey:
    """A way to carry a request, valid until one of its routes changes."""

    request: Request
    hops: tuple[Hop, ...]

    @property
    def routes(self) -> list[Route]:
        """Those it changes."""
        return [hop.boarding.route for hop in self.hops]

    @property
    def cost(self) -> float:
        """Of the driving it adds."""
        return sum(hop.cost for hop in self.hops)

    @property
    def delay_min(self) -> float:
        """The worst delay to anyone who already has a promise."""
        return max(hop.delay_min for hop in self.hops)

    @property
    def wait_min(self) -> float:
        """The longest wait for a vehicle."""
        return max(hop.pickup_min - hop.boarding.pickup.earliest_min for hop in self.hops)

    @property
    def walk_km(self) -> float:
        """The longest walk."""
        return max(max(hop.boarding.walk_km, hop.walk_km) for hop in self.hops)

    @property
    def ride_min(self) -> float:
        """From the first pickup to the last drop-off."""
        return self.hops[-1].dropoff_min - self.hops[0].pickup_min


def find_journeys(request: Request, routes: Sequence[Route], limits: Limits, legs: Legs) -> list[Journey]:
    """The journeys within `limits`. Each transfer lengthens the longest ride by one wait."""
    legs.forget()
    finder = HopFinder(request, limits, legs)
    return [Journey(request, hops) for hops in _onward(finder, routes, ())]


def _onward(finder: HopFinder, routes: Sequence[Route], so_far: tuple[Hop, ...]) -> list[tuple[Hop, ...]]:
    request, limits = finder.request, finder.limits
    place, ready_min, due_min = request.origin, request.ready_min, request.due_min + limits.late_min
    ride_min = request.longest_ride_min + limits.extra_ride_min
    if so_far:
        place, ready_min = so_far[-1].dropoff.place, so_far[-1].dropoff_min + limits.transfer_min

    def deadline_min(transfers: int) -> float:
        return min(due_min, so_far[0].pickup_min + ride_min + transfers * limits.wait_min) if so_far else due_min

    boardings = finder.boardings(routes, place, ready_min)
    last_hops = finder.hops(boardings, request.destination, inf if so_far else ride_min, deadline_min(len(so_far)))
    found = [(*so_far, hop) for hop in last_hops]
    if found or not boardings or len(so_far) >= limits.transfers:
        return found
    last_min = min(due_min, ready_min + ride_min + limits.wait_min * (1 + limits.transfers))
    for point in _transfer_points(finder, routes, boardings, place, ready_min, last_min):
        hops = [hop for hop in finder.hops(boardings, point, ride_min, last_min) if not hop.walk_km]
        if hops:
            first = min(hops, key=lambda hop: (hop.dropoff_min, hop.cost))
            others = [route for route in routes if route is not first.boarding.route]
            found += _onward(finder, others, (*so_far, first))
    return found


def _transfer_points(
    finder: HopFinder, routes: Sequence[Route], boardings: list[Boarding], place: int, first_min: float, last_min: float
) -> list[int]:
    """Stops that bring the rider nearer and lie least out of the way."""
    request, legs = finder.request, finder.legs

    def visited(route: Route) -> list[int]:
        stops = route.stops[bisect_left(route.latest, first_min) : bisect_right(route.times, last_min)]
        return [route.at.place, *(stop.place for stop in stops)] if stops else []

    routes = [route for route in routes if route.at.free_min <= last_min and first_min <= route.closes_min]
    own = {point for each in boardings for point in visited(each.route)}
    others = {point for route in routes for point in visited(route)} - own
    for end in (place, request.destination):
        legs.around(end, own | others | {place})
    direct_min = legs.between(place, request.destination)[0]

    def best(points: set[int]) -> list[int]:
        by_way_of = [
            (legs.between(place, point)[0] + onward_min, onward_min, point)
            for point in points - {request.destination}
            if (onward_min := legs.between(point, request.destination)[0]) < direct_min - EPSILON
        ]
        in_time = [each for each in by_way_of if first_min + each[0] * request.factor <= last_min]
        return [point for *_, point in sorted(in_time)[:_TRANSFER_POINTS]]

    return best(own) + best(others)


def promise(journey: Journey, limits: Limits) -> None:
    """Put the journey into its routes, with windows that keep the rider's limits whatever is inserted later."""
    request, hops = journey.request, journey.hops
    ride_min = request.longest_ride_min + limits.extra_ride_min + (len(hops) - 1) * limits.wait_min
    connections = [hop.pickup_min - limits.transfer_min - limits.walk_min(hop.boarding.walk_km) for hop in hops[1:]]
    for hop, deadline_min in zip(hops, [*connections, hops[0].pickup_min + ride_min], strict=True):
        route, gap, pickup = hop.boarding[:3]
        pickup = pickup._replace(
            earliest_min=hop.pickup_min,
            promised_min=hop.pickup_min,
            latest_min=min(pickup.latest_min, hop.pickup_min + limits.grace_min),
        )
        dropoff = hop.dropoff._replace(
            promised_min=hop.dropoff_min,
            latest_min=min(hop.dropoff.latest_min, hop.dropoff_min + limits.grace_min, deadline_min),
        )
        route.set_stops([*route.stops[:gap], pickup, *route.stops[gap : hop.end], dropoff, *route.stops[hop.end :]])
