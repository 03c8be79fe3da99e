"""The operator's day: each event is met when it comes, with no knowledge of those to follow."""

import heapq
import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import count, pairwise

from framework.progress import Progress, silent
from framework.roads import Travel
from framework.service.live.concessions import Concession, find_concessions
from framework.service.live.fares import FareBook
from framework.service.live.journeys import Journey, find_journeys, promise
from framework.service.live.legs import Legs
from framework.service.live.model import BY_TAXI, CANCELLED, DECLINED, STRANDED, Day, Request
from framework.service.live.policies import least_worst_delay, most_served
from framework.service.live.route import Route


class Dispatcher:
    """Answers each request at once or, given a horizon, in batches. A spare is called out when nothing else can go."""

    def __init__(
        self, day: Day, travel: Travel, book: FareBook, horizon_min: float | None, spares: int, explain: bool
    ) -> None:
        self.day, self.book = day, book.copy()
        self._horizon_min, self._spares, self._explain = horizon_min, spares, explain
        self._legs = _route_legs(day, travel)
        self.routes = [Route(vehicle, self._legs, day.max_wait_away_min) for vehicle in day.vehicles]
        self.requests = list(day.requests)
        self.ended: dict[int, str] = {}
        """What became of the requests that no vehicle came for."""
        self.journeys: dict[int, Journey] = {}
        self.concessions: dict[int, list[Concession]] = {}
        self._carriers: dict[int, list[Route]] = defaultdict(list)
        self._waiting: dict[int, int] = {}
        """For each request not yet answered, how many of `_changed` it has been tried against; -1 for no try yet."""
        self._changed: list[Route] = []
        self._events: list[tuple[float, int, int, Callable[[], None]]] = []
        self._order, self._now_min = count(), -math.inf

    def run(self, progress: Progress = silent) -> None:
        """Play the whole day."""
        for route in self.routes:
            for stop in route.stops:
                if stop.request and stop.boards:
                    self._carriers[stop.request.number].append(route)
            self._at(route.vehicle.cancel_min, partial(self._withdraw, route))
        for request in self.day.requests:
            self._expect(request)
        for done in count():
            if not self._events:
                break
            progress(done / (done + len(self._events)), "Replaying the day")
            minute, _, _, act = heapq.heappop(self._events)
            self._advance(minute)
            act()
        self._advance(math.inf)

    def answer(self, request: Request) -> None:
        """Find the request a place now, by insertion, or send it by taxi."""
        if journeys := self._search(request):
            self._accept(least_worst_delay(journeys))
        else:
            self._fall_back(request, final=True)

    def answer_batch(self, requests: list[Request], next_min: float) -> None:
        """Match in rounds, each giving a route one more rider at most. Whoever is left waits for the next batch."""
        left = []
        while requests:
            choices = [self._search(request) for request in requests]
            left += [request for request, journeys in zip(requests, choices, strict=True) if not journeys]
            for journey in most_served(choices):
                self._accept(journey)
            requests = [some[0].request for some in choices if some and some[0].request.number in self._waiting]
            self._waiting.update({request.number: -1 for request in requests})
        for request in left:
            if journeys := self._search(request):
                self._accept(most_served([journeys])[0])
            else:
                self._fall_back(request, final=next_min > request.ready_min)

    def _at(self, minute: float, act: Callable[[], None], *, last: bool = False) -> None:
        if minute < math.inf:
            heapq.heappush(self._events, (minute, last, next(self._order), act))

    def _expect(self, request: Request) -> None:
        if request.asked_min > -math.inf:
            self._at(request.asked_min, lambda: self._receive(request))
        elif not self._carriers[request.number]:
            self.ended[request.number] = DECLINED
        self._at(max(request.cancel_min, request.asked_min), lambda: self._cancel(request))

    def _advance(self, minute: float) -> None:
        if minute > self._now_min:
            self._now_min = minute
            for route in self.routes:
                route.advance(minute, self.day.limits.detour_km)

    def _receive(self, request: Request) -> None:
        self._waiting[request.number] = -1
        if self._horizon_min is None:
            self.answer(request)
        elif len(self._waiting) == 1:
            self._at(math.ceil(self._now_min / self._horizon_min) * self._horizon_min, self._batch, last=True)

    def _batch(self) -> None:
        next_min = self._now_min + (self._horizon_min or 0)
        self.answer_batch([self.requests[number] for number in self._waiting], next_min)
        if self._waiting:
            self._at(next_min, self._batch, last=True)

    def _search(self, request: Request) -> list[Journey]:
        """Time only closes options, so a request that is tried again looks only at routes that have changed."""
        seen, self._waiting[request.number] = self._waiting[request.number], len(self._changed)
        routes = self.routes if seen < 0 else list(dict.fromkeys(self._changed[seen:]))
        return find_journeys(request, routes, self.day.limits, self._legs)

    def _accept(self, journey: Journey) -> None:
        number = journey.request.number
        del self._waiting[number]
        if not self.book.offer([journey.request], journey.cost):
            self.ended[number] = DECLINED
            return
        promise(journey, self.day.limits)
        self.journeys[number], self._carriers[number] = journey, journey.routes
        self._changed += journey.routes

    def _fall_back(self, request: Request, *, final: bool) -> None:
        spare, limits = self._next_spare(), self.day.limits
        if spare and (journeys := find_journeys(request, spare, limits, self._legs)):
            self._accept(least_worst_delay(journeys))
            self.routes += spare if spare[0].stops else []
            return
        if self._explain and request.number not in self.concessions:
            self.concessions[request.number] = find_concessions(request, self.routes + spare, limits, self._legs)
        if final:
            del self._waiting[request.number]
            self.ended[request.number] = BY_TAXI

    def _next_spare(self) -> list[Route]:
        called = len(self.routes) - len(self.day.vehicles)
        if self.day.spare is None or called >= self._spares:
            return []
        vehicle = replace(self.day.spare, name=f"spare-{called + 1}", free_min=self._now_min)
        return [Route(vehicle, self._legs, self.day.max_wait_away_min)]

    def _cancel(self, request: Request) -> None:
        if self.ended.get(request.number, BY_TAXI) == BY_TAXI and not self._has_set_out(request):
            self._release(request, CANCELLED)

    def _withdraw(self, route: Route) -> None:
        """A driver cancels, unless already under way. The passengers ask again."""
        riders = [stop.request for stop in route.stops if stop.request and stop.boards]
        if route.moves or route.visits or any(map(self._has_set_out, riders)):
            return
        route.set_stops([])
        for rider in riders:
            self._release(rider, STRANDED)
            self.requests.append(replace(rider, number=len(self.requests), asked_min=self._now_min))
            self._expect(self.requests[-1])

    def _has_set_out(self, request: Request) -> bool:
        return any(stop.request is request for route in self._carriers[request.number] for stop, _ in route.visits)

    def _release(self, request: Request, status: str) -> None:
        self.ended[request.number] = status
        self._waiting.pop(request.number, None)
        for route in self._carriers.pop(request.number, []):
            route.drop(request, self.day.limits.detour_km)
            self._changed.append(route)


def _route_legs(day: Day, travel: Travel) -> Legs:
    legs = Legs(travel)
    pairs: list[tuple[int, int]] = []
    for vehicle in day.vehicles:
        places = [vehicle.place, *(stop.place for stop in vehicle.stops)]
        pairs += [*pairwise(places), *zip(places, places[2:], strict=False), *zip(places, places, strict=True)]
        if (base := vehicle.base) is not None:
            pairs += [pair for place in places for pair in ((place, base), (base, place))]
    legs.keep(pairs)
    return legs
