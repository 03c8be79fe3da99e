"""Small cases, solved to optimality with CP-SAT.

The routes are laid end to end as one circuit, which leaves out the stops of those who go by taxi. Each leg has a
variable for every number on board, in place of the published big-M constraints (19) to (21).
"""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np
from ortools.sat.python import cp_model

from framework.errors import InputError
from framework.service.live.hov.problem import Problem, Solution
from framework.service.live.hov.search import prices_of, solution_of

MOST_REQUESTS = 10
_TICKS_A_MIN = 10**4
_MOST_WORK = 60
"""In CP-SAT's deterministic units, which are about seconds."""


def solve_exactly(problem: Problem) -> Solution:
    """The best solution, checked. Times are rounded to 0.0001 minute, on the safe side, while it is sought."""
    if problem.requests > MOST_REQUESTS:
        raise InputError(f"The exact model takes up to {MOST_REQUESTS} requests. Use the search for more.")
    model, solver = _Model(problem), cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_deterministic_time = 1, _MOST_WORK
    solver.parameters.cp_model_probing_level, solver.parameters.linearization_level = 0, 2
    if solver.solve(model.model) != cp_model.OPTIMAL:
        raise InputError("The exact model could not prove a solution best. Narrow the windows, or use the search.")
    following = {tail: head for tail, head, driven in model.arcs if solver.value(driven)}
    orders = [[2 * problem.requests + vehicle] for vehicle in range(problem.vehicles)]
    for order in orders:
        while order[-1] in following:
            order.append(following[order[-1]])
    return solution_of(problem, prices_of(problem), orders)


def _up(minutes: float) -> int:
    return math.ceil(minutes * _TICKS_A_MIN - 1e-5)


class _Model:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.model = problem, cp_model.CpModel()
        model, stops, n, m = self.model, problem.stops, problem.requests, problem.vehicles
        self.seats = int(stops["seats"].max())
        opens = [_up(earliest) for earliest in stops["earliest"]]
        self.windows = [(at, max(at, -_up(-latest))) for at, latest in zip(opens, stops["latest"], strict=True)]
        self.time = [model.new_int_var(*window, "") for window in self.windows]
        self.riders = [model.new_int_var(0, self.seats if stop < 2 * n else 0, "") for stop in range(len(stops))]
        self.rank = [model.new_int_var(0, 2 * n + 1, "") for _ in stops]
        self.vehicle = [model.new_int_var(0, m - 1, "") for _ in range(2 * n)]
        self.vehicle += [model.new_constant(vehicle) for vehicle in 2 * list(range(m))]
        self.arcs: list[tuple[int, int, cp_model.IntVar]] = []
        self.costs: list[cp_model.LinearExpr] = []
        self.driven_with_riders: list[cp_model.LinearExpr] = []
        for tail, head in self._possible_legs():
            self._add_leg(tail, head)
        by_taxi = [model.new_bool_var("") for _ in range(n)]
        on_board = sum(self._add_request(request, by_taxi[request]) for request in range(n))
        model.add(on_board >= sum(self.driven_with_riders))  # Implied, but it tightens the bound.
        skipped = [(stop, stop, by_taxi[stop % n]) for stop in range(2 * n)]
        joins = [(2 * n + m + vehicle, 2 * n + (vehicle + 1) % m, True) for vehicle in range(m)]
        model.add_circuit([*self.arcs, *skipped, *joins])
        weights = problem.weights
        model.minimize(sum(self.costs) + weights.ride_min / _TICKS_A_MIN * on_board + weights.taxi * sum(by_taxi))

    def _possible_legs(self) -> Iterator[tuple[int, int]]:
        n, m = self.problem.requests, self.problem.vehicles
        starts, ends = range(2 * n, 2 * n + m), range(2 * n + m, 2 * (n + m))
        yield from ((tail, head) for tail, head in product(range(2 * n), repeat=2) if tail not in (head, head + n))
        yield from (*product(starts, range(n)), *product(range(n, 2 * n), ends), *zip(starts, ends, strict=True))

    def _add_leg(self, tail: int, head: int) -> None:
        model, legs, weights, n = self.model, self.problem.legs, self.problem.weights, self.problem.requests
        here, there = self.problem.stops[tail], self.problem.stops[head]
        boarded, boarding = int(here["boarding"]), int(there["boarding"])
        most = 0 if max(tail, head) >= 2 * n else min(self.seats - max(boarding, 0), self.seats + min(boarded, 0))
        options = []
        for riders in range(max(boarded, -boarding, 0), most + 1):
            leg = legs.at(np.s_[min(riders, len(legs.minutes) - 1), here["place"], there["place"]])
            ticks = _up(float(leg.minutes) + here["service"])
            if self.windows[tail][0] + ticks > self.windows[head][1]:
                continue
            options.append(model.new_bool_var(""))
            model.add(self.time[head] >= self.time[tail] + ticks).only_enforce_if(options[-1])
            model.add(self.riders[tail] == riders).only_enforce_if(options[-1])
            model.add(self.riders[head] == riders + boarding).only_enforce_if(options[-1])
            opens_route = tail >= 2 * n > head
            self.costs.append((float(weights.cost(leg, riders=0)) + weights.vehicle * opens_route) * options[-1])
            self.driven_with_riders.append(riders * _up(float(leg.minutes)) * options[-1])
        if options:
            driven = model.new_bool_var("")
            model.add(sum(options) == driven)
            model.add(self.vehicle[head] == self.vehicle[tail]).only_enforce_if(driven)
            model.add(self.rank[head] > self.rank[tail]).only_enforce_if(driven)
            self.arcs.append((tail, head, driven))

    def _add_request(self, request: int, by_taxi: cp_model.IntVar) -> cp_model.LinearExpr:
        """Tie a pickup to its delivery, and give the rider-ticks between them."""
        model, stops, n = self.model, self.problem.stops, self.problem.requests
        delivery, seats = n + request, stops["seats"][2 * n : 2 * n + self.problem.vehicles].tolist()
        model.add(self.vehicle[request] == self.vehicle[delivery])
        model.add(self.rank[request] < self.rank[delivery])
        room = model.new_int_var(0, self.seats, "")
        model.add_element(self.vehicle[request], seats, room)
        model.add(self.riders[request] <= room)
        ride = model.new_int_var(0, max(self.windows[delivery][1] - self.windows[request][0], 0), "")
        boarding_ticks = -_up(-stops["service"][request])
        model.add(ride >= self.time[delivery] - self.time[request] - boarding_ticks).only_enforce_if(~by_taxi)
        return int(stops["boarding"][request]) * ride
