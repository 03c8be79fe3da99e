"""The independent check of a solution. It shares no code with the solvers, and drives every route again."""

import math
from dataclasses import dataclass

import numpy as np

from framework.errors import PlanError
from framework.service.live.hov.problem import Problem, Solution

_TOLERANCE_MIN = 1e-3


@dataclass(frozen=True, eq=False)
class Totals:
    """What a solution adds up to."""

    vehicles: int
    """Those that carry somebody."""
    taxis: int
    drive_min: float
    km: float
    tolls: float
    ride_min: np.ndarray
    ride_km: np.ndarray
    """For each request; NaN for one that goes by taxi."""


def check(problem: Problem, solution: Solution) -> Totals:
    """The solution's totals. Raises `PlanError` if it breaks a rule or misstates its objective."""
    n, m, stops, weights = problem.requests, problem.vehicles, problem.stops, problem.weights
    visited = [stop for route in solution.routes for stop in route]
    _require(len(visited) == len(set(visited)), "a stop is visited twice")
    ends = [(route[0], route[-1]) for route in solution.routes]
    _require(ends == [(2 * n + v, 2 * n + m + v) for v in range(m)], "a vehicle does not run from its start to its end")
    ride_min, ride_km = np.full((2, n), np.nan)
    driven = [
        _drive(problem, *route, ride_min, ride_km) for route in zip(solution.routes, solution.times_min, strict=True)
    ]
    drive_min, km, tolls = map(float, np.sum(driven, axis=0))
    used, taxis = sum(len(route) > 2 for route in solution.routes), int(np.isnan(ride_min).sum())
    objective = (
        weights.ride_min * np.nansum(ride_min * stops["boarding"][:n])
        + weights.drive_min * drive_min
        + weights.km * km
        + weights.toll * tolls
        + weights.vehicle * used
        + weights.taxi * taxis
    )
    _require(math.isclose(objective, solution.objective, rel_tol=1e-7, abs_tol=1e-5), "its cost is misstated")
    return Totals(used, taxis, drive_min, km, tolls, ride_min, ride_km)


def _drive(
    problem: Problem, route: tuple[int, ...], times: tuple[float, ...], ride_min: np.ndarray, ride_km: np.ndarray
) -> tuple[float, float, float]:
    """A route's minutes of driving, km and tolls. Each rider's minutes and km are written into the arrays."""
    n, stops, legs = problem.requests, problem.stops, problem.legs
    on_board: dict[int, tuple[float, float]] = {}
    minutes = km = tolls = 0.0
    place, ready = None, -math.inf
    for number, time in zip(route, times, strict=True):
        stop, riders = stops[number], sum(stops["boarding"][request] for request in on_board)
        _require(riders <= stops["seats"][route[0]], f"there are more riders than seats before stop {number}")
        if place is not None:
            leg = (min(riders, len(legs.minutes) - 1), place, stop["place"])
            minutes, km, tolls = minutes + legs.minutes[leg], km + legs.km[leg], tolls + legs.toll[leg]
            _require(time >= ready + legs.minutes[leg] - _TOLERANCE_MIN, f"stop {number} cannot be reached in time")
        in_window = stop["earliest"] - _TOLERANCE_MIN <= time <= stop["latest"] + _TOLERANCE_MIN
        _require(in_window, f"stop {number} is outside its window")
        place, ready = stop["place"], time + stop["service"]
        if number < n:
            on_board[number] = (ready, km)
        elif number < 2 * n:
            _require(number - n in on_board, f"request {number - n} is delivered without being on board")
            left_min, left_km = on_board.pop(number - n)
            ride_min[number - n], ride_km[number - n] = time - left_min, km - left_km
    _require(not on_board, "a rider is never delivered")
    return minutes, km, tolls


def _require(holds: object, fault: str) -> None:
    if not holds:
        raise PlanError(f"The check of the HOV routes failed: {fault}.")
