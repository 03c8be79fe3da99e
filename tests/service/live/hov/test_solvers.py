"""The exact model against enumeration, the search against the exact model, and the check against broken answers."""

from dataclasses import replace
from itertools import combinations, pairwise, permutations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

from framework.errors import InputError, PlanError
from framework.roads.hov import Legs, Weights
from framework.service.live.hov import Problem, Requests, Vehicles, search, solve_exactly
from framework.service.live.hov.check import check
from framework.service.live.hov.grid import grid_lanes, grid_problem
from framework.service.live.hov.routes import timed
from framework.service.live.hov.search import prices_of


def random_problem(seed, requests, vehicles, width=40):
    """Tables with no structure at all, so that no shortcut of a solver can rely on any."""
    random, places = np.random.default_rng(seed), 2 * (requests + vehicles)
    legs = Legs(*(random.uniform(1, 12, (3, places, places)).round(2) for _ in range(4)))
    ready = random.integers(0, 30, requests)
    due = ready + random.integers(0, 30, requests)
    ends = np.arange(2 * requests).reshape(2, -1)
    asked = Requests(*ends, (ready, ready + width / 2), (due, due + width), random.integers(1, 3, requests), 1, 0.5)
    cars = Vehicles(*np.arange(2 * requests, places).reshape(2, -1), (0, 3 * width), random.integers(2, 5, vehicles))
    return Problem.of(asked, cars, legs, Weights(0.7, 1, 0.5, taxi=45, drive_min=0.2, vehicle=5))


def cost_by_linear_programme(problem, order):
    """One route's least cost, with its times chosen by an LP."""
    stops, legs, weights = problem.stops[list(order)], problem.legs, problem.weights
    riders = np.cumsum(stops["boarding"])
    at = (np.minimum(riders[:-1], len(legs.minutes) - 1), stops["place"][:-1], stops["place"][1:])
    gaps, clock = legs.minutes[at] + stops["service"][:-1], stops["earliest"][0]
    for gap, stop in zip(gaps, stops[1:], strict=True):
        clock = max(clock + gap, stop["earliest"])
        if clock > stop["latest"] + 1e-9 or riders.max() > stops["seats"][0]:
            return np.inf
    steps = -np.diff(np.eye(len(order)), axis=0)
    times = linprog(-stops["boarding"], steps, -gaps, bounds=stops[["earliest", "latest"]].tolist())
    ride_min = times.fun - (stops["boarding"].clip(0) * stops["service"]).sum()
    driving = weights.km * legs.km[at] + weights.toll * legs.toll[at] + weights.drive_min * legs.minutes[at]
    return weights.ride_min * ride_min + driving.sum()


def best_by_enumeration(problem):
    n, m, cheapest = problem.requests, problem.vehicles, {}
    for vehicle, size in product(range(m), range(n + 1)):
        for group in combinations(range(n), size):
            orders = permutations([*group, *(n + request for request in group)])
            cheapest[vehicle, group] = problem.weights.vehicle * bool(size) + min(
                cost_by_linear_programme(problem, [2 * n + vehicle, *order, 2 * n + m + vehicle])
                for order in orders
                if all(order.index(request) < order.index(n + request) for request in group)
            )
    return min(
        problem.weights.taxi * owners.count(m)
        + sum(cheapest[vehicle, tuple(r for r in range(n) if owners[r] == vehicle)] for vehicle in range(m))
        for owners in product(range(m + 1), repeat=n)
    )


@pytest.mark.parametrize("seed", range(8))
def test_the_exact_model_agrees_with_enumeration(seed):
    problem = random_problem(seed, 3, 2)
    assert solve_exactly(problem).objective == pytest.approx(best_by_enumeration(problem), abs=1e-3)


@pytest.mark.parametrize("seed", range(8))
def test_the_search_is_within_two_percent_of_the_exact_model(seed):
    on_grid = seed < 4
    problem = (
        grid_problem(grid_lanes(seed, 2 + seed % 2, 0.5), seed, 4, 2, 240) if on_grid else random_problem(seed, 4, 2)
    )
    best = solve_exactly(problem).objective
    assert best - 1e-3 <= search(problem).objective <= 1.02 * best


@given(st.integers(0, 10**6))
def test_pickups_are_adjusted_as_well_as_a_linear_programme_does(seed):
    random, problem = np.random.default_rng(seed), random_problem(seed, 4, 1)
    order = random.permutation(8) % 4
    order = [8, *(request + 4 * (request in order[:at]) for at, request in enumerate(order)), 9]
    stops = problem.stops.copy()
    stops["seats"][8] = 8
    stops["earliest"][order] = np.cumsum(random.uniform(5, 40, 10))
    stops["latest"][order] = stops["earliest"][order] + random.uniform(5, 60, 10)
    problem = replace(problem, stops=stops)
    cost, times = timed(stops, prices_of(problem).legs, 0.7, order)
    assert cost == pytest.approx(cost_by_linear_programme(problem, order))
    if np.isfinite(cost):
        check(
            problem, replace(search(problem, rounds=0), routes=(tuple(order),), times_min=(times,), objective=cost + 5)
        )


def corridor(lane_min, taxi=1000.0, due=100):
    """Places 0, 1 and 2. The way to 2 takes 30 minutes, or `lane_min` with two riders; 0 to 1 takes 5."""
    minutes = np.array([[[0, 5, far], [5, 0, far], [far, far, 0]] for far in (30, 30, lane_min)], float)
    requests = Requests([0, 1], 2, (0, 100), (0, due))
    legs = Legs(minutes, *np.zeros((3, 3, 3, 3)))
    return Problem.of(requests, Vehicles([0, 1], 2, (0, 200), 2), legs, Weights(ride_min=1, taxi=taxi))


@pytest.mark.parametrize("solve", [search, solve_exactly])
def test_a_lane_makes_the_detour_for_a_second_rider_pay(solve):
    assert solve(corridor(30)).objective == pytest.approx(30 + 30)
    shared = solve(corridor(20))
    assert shared.objective == pytest.approx(5 + 20 + 20)
    assert check(corridor(20), shared).vehicles == 1


@pytest.mark.parametrize("solve", [search, solve_exactly])
def test_the_taxi_takes_those_who_cost_more_or_cannot_be_in_time(solve):
    for problem in (corridor(30, taxi=29), corridor(30, due=10)):
        assert check(problem, solve(problem)).taxis == 2


def test_the_search_repeats_itself_and_improves_on_insertion():
    problem = grid_problem(grid_lanes(1, 2, 0.5), 1, 30, 5)
    found = search(problem, rounds=30)
    assert found == search(problem, rounds=30)
    assert found.objective < search(problem, rounds=0).objective
    start = [route[1:-1] for route in found.routes]
    assert search(problem, rounds=0, start=start).objective <= found.objective + 1e-9


def test_on_the_grid_a_faster_lane_gives_longer_but_quicker_rides():
    ratios = []
    for saving in (0.1, 0.5, 0.9):
        problem = grid_problem(grid_lanes(2, 2, saving), 2, 40, 8)
        totals = check(problem, search(problem, rounds=20))
        alone = problem.legs.at((0, *problem.stops["place"][:80].reshape(2, -1)))
        ratios.append((np.nanmean(totals.ride_km / alone.km), np.nanmean(totals.ride_min / alone.minutes)))
    assert ratios[-1][0] > ratios[0][0]
    assert all(slower[1] > faster[1] for slower, faster in pairwise(ratios))


@pytest.mark.parametrize(
    ("route", "times", "seats", "fault"),
    [
        ((4, 0, 1, 2, 3, 6), (0, 0, 5, 25, 25, 25), 1, "more riders than seats"),
        ((4, 0, 1, 2, 3, 6), (0, 0, 5, 24, 25, 25), 2, "reached in time"),
        ((4, 0, 2, 6), (0, 0, 20, 20), 2, "reached in time"),  # One rider may not use the lane.
        ((4, 0, 1, 2, 3, 6), (0, 0, 5, 25, 101, 101), 2, "outside its window"),
        ((4, 2, 0, 6), (0, 30, 60, 90), 2, "without being on board"),
        ((4, 0, 6), (0, 0, 30), 2, "never delivered"),
        ((4, 0, 0, 2, 6), (0, 0, 0, 30, 30), 2, "twice"),
        ((4, 0, 2), (0, 0, 30), 2, "start to its end"),
        ((4, 0, 1, 2, 3, 6), (0, 0, 5, 26, 26, 26), 2, "misstated"),
    ],
)
def test_the_check_finds_each_fault(route, times, seats, fault):
    problem = corridor(20)
    sound = search(problem, rounds=5)
    problem.stops["seats"][4] = seats
    with pytest.raises(PlanError, match=fault):
        check(problem, replace(sound, routes=(route, (5, 7)), times_min=(times, (0, 30)), objective=45))


def test_a_problem_without_an_answer_is_refused():
    legs, requests = corridor(20).legs, Requests([0], 2, (0, 9), (0, 99))
    with pytest.raises(InputError, match="Vehicle 0 cannot reach"):
        Problem.of(requests, Vehicles([0], 2, (0, 29), 2), legs, Weights())
    with pytest.raises(InputError, match="ends before it starts"):
        Problem.of(replace(requests, pickup_window=(9, 0)), Vehicles([0], 2, (0, 99), 2), legs, Weights())
    with pytest.raises(InputError, match="up to 10"):
        solve_exactly(random_problem(0, 11, 1))
