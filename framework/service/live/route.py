"""One vehicle through the day: where it is, what it has still to do, and what it has done."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from framework.service.live.legs import Legs
from framework.service.live.model import EPSILON, Mark, Request, Stop, Vehicle


class Position(NamedTuple):
    """Where a vehicle is, and from when it can leave."""

    place: int
    free_min: float
    factor: float


class Move(NamedTuple):
    """A drive that was made. `request` is whom it was for, and `leg` the planned leg that it completed; -1 for none."""

    from_place: int
    to_place: int
    start_min: float
    end_min: float
    km: float
    factor: float
    on_board: int
    request: int
    leg: int


class Route:
    """A vehicle leaves for each stop just in time, and finishes a drive once begun.

    Gap k is the stretch before stop k; the last gap follows the last stop.
    """

    def __init__(self, vehicle: Vehicle, legs: Legs, max_wait_away_min: float = inf) -> None:
        self.vehicle, self._legs, self._max_wait_away_min = vehicle, legs, max_wait_away_min
        self.at = Position(vehicle.place, vehicle.free_min, 1.0)
        self.moves: list[Move] = []
        self.visits: list[tuple[Stop, float]] = []
        self.aboard: list[tuple[Request, ...]] = [()]
        """The passengers in each gap."""
        self._mark, self._km_past_mark = Mark(0, 0.0), 0.0
        self.set_stops(list(vehicle.stops))

    def set_stops(self, stops: list[Stop]) -> None:
        """Take these as the stops ahead, and work out the time of each and the latest it could be."""
        self.stops, self.times = stops, self.timed(self.at, stops)
        self.aboard = self.aboard[:1]
        for stop in stops:
            self.aboard.append(_after(self.aboard[-1], stop))
        self.closes_min = inf if self.vehicle.driver is None else stops[-1].latest_min if stops else -inf
        self.latest = [stop.latest_min for stop in stops]
        for k in range(len(stops) - 2, -1, -1):
            needed_min = stops[k].after_min + self.reach_min(stops[k].place, stops[k + 1])
            self.latest[k] = min(self.latest[k], self.latest[k + 1] - needed_min)

    def reach_min(self, place: int, stop: Stop) -> float:
        """From leaving `place` to the stop's time."""
        return self._legs.between(place, stop.place)[0] * stop.factor + stop.before_min

    def timed(self, start: Position, stops: Sequence[Stop]) -> list[float]:
        """The earliest time of each stop."""
        place, free_min, times = start.place, start.free_min, []
        for stop in stops:
            minute = max(stop.earliest_min, free_min + self.reach_min(place, stop))
            place, free_min = stop.place, minute + stop.after_min
            times.append(minute)
        return times

    def before(self, gap: int) -> Position:
        """Where the gap starts."""
        return leaving(self.stops[gap - 1], self.times[gap - 1]) if gap else self.at

    def driving_min(self, start: Position, stop: Stop | None, minute: float, empty: bool) -> float:
        """The driving from `start` to a stop at `minute`, or to the end of the day, by way of the base if need be."""
        base, between = self.vehicle.base, self._legs.between
        direct_min = between(start.place, stop.place)[0] * stop.factor if stop else 0.0
        if base is None or not empty or start.place == base:
            return direct_min
        if stop is None:
            return between(start.place, base)[0] * start.factor
        free_min = minute - stop.before_min - start.free_min
        if free_min - direct_min <= self._max_wait_away_min:
            return direct_min
        by_base_min = between(start.place, base)[0] * start.factor + between(base, stop.place)[0] * stop.factor
        return by_base_min if by_base_min <= free_min else direct_min

    def worst_detour(self, stops: Sequence[Stop]) -> tuple[float, int]:
        """With these stops ahead, the most km that a volunteer adds to a planned leg, and that leg's number."""
        place, mark, km, worst = self.at.place, self._mark, self._km_past_mark, (0.0, 0)
        for stop in stops:
            place, km = stop.place, km + self._legs.between(place, stop.place)[1]
            if stop.mark:
                extra_km, legs = km - (stop.mark.km - mark.km), stop.mark.legs - mark.legs
                if extra_km > EPSILON:
                    worst = max(worst, (extra_km / legs if legs else inf, stop.mark.legs))
                mark, km = stop.mark, 0.0
        return worst

    def drop(self, request: Request, detour_km: float) -> None:
        """Leave out a request's stops. Where the way without them would break a promise, still drive past them."""
        stops = [stop for stop in self.stops if stop.request is not request]
        times = self.timed(self.at, stops)
        late = any(minute > stop.latest_min + EPSILON for stop, minute in zip(stops, times, strict=True))
        if late or self.worst_detour(stops)[0] > detour_km + EPSILON:
            stops = [_passed(stop) if stop.request is request else stop for stop in self.stops]
        self.set_stops(stops)

    def advance(self, now_min: float, detour_km: float) -> None:
        """Do all that starts before `now_min`. From then on, nothing can be changed to start earlier."""
        while self.at.free_min < now_min and self._step(now_min, detour_km):
            pass
        if self.at.free_min < now_min:
            self.at = Position(self.at.place, now_min, self.at.factor)

    def _step(self, now_min: float, detour_km: float) -> bool:
        at, base = self.at, self.vehicle.base
        stop, minute = (self.stops[0], self.times[0]) if self.stops else (None, inf)
        if base is not None and at.place != base and not self.aboard[0] and self._returns(stop, minute):
            self._drive(Stop(base, factor=at.factor), at.free_min)
            return True
        if stop is None or (leave_min := minute - self.reach_min(at.place, stop)) >= now_min:
            return False
        if at.place != stop.place:
            self._drive(stop, leave_min)
        else:
            self._visit(detour_km)
        return True

    def _returns(self, stop: Stop | None, minute: float) -> bool:
        return stop is None or self.driving_min(self.at, stop, minute, True) != self.driving_min(
            self.at, stop, minute, False
        )

    def _drive(self, stop: Stop, start_min: float) -> None:
        minutes, km = self._legs.between(self.at.place, stop.place)
        end_min = start_min + minutes * stop.factor
        purpose = (stop.request.number if stop.request else -1, stop.mark.legs if stop.mark else -1)
        self.moves.append(
            Move(self.at.place, stop.place, start_min, end_min, km, stop.factor, len(self.aboard[0]), *purpose)
        )
        self.at = Position(stop.place, end_min, stop.factor)
        self._km_past_mark += km
        if stop.mark:
            self._mark, self._km_past_mark = stop.mark, 0.0

    def _visit(self, detour_km: float) -> None:
        stop, minute = self.stops.pop(0), self.times.pop(0)
        del self.latest[0]
        self.at = leaving(stop, minute)
        self.visits.append((stop, minute))
        if stop.mark:
            self._mark, self._km_past_mark = stop.mark, 0.0
        if stop.request and stop.request.absent:
            self.drop(stop.request, detour_km)
        else:
            del self.aboard[0]


def leaving(stop: Stop, minute: float) -> Position:
    """The position after a stop made at `minute`."""
    return Position(stop.place, minute + stop.after_min, stop.factor)


def _passed(stop: Stop) -> Stop:
    return Stop(stop.place, factor=stop.factor, mark=stop.mark)


def _after(aboard: tuple[Request, ...], stop: Stop) -> tuple[Request, ...]:
    if stop.request is None:
        return aboard
    return (*aboard, stop.request) if stop.boards else tuple(each for each in aboard if each is not stop.request)
