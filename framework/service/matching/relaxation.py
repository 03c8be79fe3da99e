"""The linear relaxation of choosing rides, solved by column generation, and the bound that it proves.

With any prices, a plan costs the sum of the prices plus the reduced costs of its rides. A rider is the first
pickup of at most one ride, so the prices plus each first pickup's least reduced cost, where negative, give a
lower bound. It holds whatever the prices, so neither an early stop nor the solver's rounding can spoil it.
"""

import math
import time
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from ortools.linear_solver import pywraplp

from framework.progress import Progress, silent
from framework.service.matching.group import Route
from framework.service.matching.pricing import Pricer
from framework.service.matching.rules import Rules

MOST_RELAXED_RIDERS = 2_500
# Steps of pricing for each first pickup, and how many rounds of the budget one such round uses up.
DEPTHS = ((30, 1), (300, 2), (5_000, 10))
# Without preprocessing, GLOP goes on from its last basis when columns are added.
GLOP = "use_preprocessing: false, feasibility_rule: DEVEX, optimization_rule: DEVEX"


class Proof(NamedTuple):
    """A lower bound on the objective, and the prices that prove it."""

    bound: float
    prices: np.ndarray


class Relaxation:
    """Serve each waiting rider with shares of rides, using no fewer rides than the seats allow.

    Serving a rider more than once is allowed unless `once`: the bound is as valid, and comes sooner.
    """

    def __init__(self, rules: Rules, routes: Iterable[Route], once: bool = False) -> None:
        self.pricer = Pricer(rules)
        self.waiting = np.arange(len(rules.direct)) > 0
        self._rules = rules
        self._unit = float(rules.direct[1:].mean() + rules.ride_cost) or 1.0
        self._solver = pywraplp.Solver.CreateSolver("GLOP")
        self._solver.SetSolverSpecificParametersAsString(GLOP)
        self._rows = [self._solver.Constraint(0, math.inf)]
        self._rows += [self._solver.Constraint(1, 1 if once else math.inf) for _ in rules.direct[1:]]
        self._columns: dict[Route, pywraplp.Variable] = {}
        self._rides_with: list[list[Route]] = [[] for _ in rules.direct]
        self._add((rider,) for rider in range(1, len(rules.direct)))
        self._add(routes)

    def serve(self, route: Route) -> None:
        """Take these riders, and every ride that holds one of them, out of the problem."""
        for rider in route:
            self.waiting[rider] = False
            self._rows[rider].SetBounds(-math.inf, math.inf)
            for other in self._rides_with[rider]:
                if other in self._columns:
                    self._columns.pop(other).SetUb(0)

    def solve(self, rounds: int, gap: float, deadline: float = math.inf, progress: Progress = silent) -> Proof:
        """Add rides until the bound is within `gap` of the relaxation's value, or rounds or time run out."""
        proof, depth, used = Proof(-math.inf, np.zeros(len(self.waiting))), 0, 0
        fewest_rides = math.ceil((1 / self._rules.room[self.waiting]).sum() - 1e-6)
        self._rows[0].SetLb(fewest_rides)
        while used < rounds and depth < len(DEPTHS) and self._optimise(deadline):
            progress(used / rounds, "Working out the best possible")
            value, prices = self._solver.Objective().Value() * self._unit, self._prices()
            steps, effort = DEPTHS[depth]
            priced = self.pricer.cheapest(prices, 0.0, steps)
            bound = prices[self.waiting].sum() + prices[0] * fewest_rides + priced.floors.sum()
            if bound > proof.bound:
                proof = Proof(float(bound), prices)
            used += effort
            if value - proof.bound <= gap * max(value, self._unit):
                break
            if not self._add(priced.routes):
                depth += len(DEPTHS) if priced.complete else 1
        return proof

    def used_rides(self) -> list[Route]:
        """The rides that the relaxation uses, largest share first; none if the solver fails."""
        if not self._optimise(math.inf):
            return []
        shares = {route: share.solution_value() for route, share in self._columns.items()}
        return sorted((route for route in shares if shares[route] > 1e-6), key=lambda route: -shares[route])

    def _optimise(self, deadline: float) -> bool:
        left_s = deadline - time.monotonic()
        if 0 < left_s < math.inf:
            self._solver.SetTimeLimit(math.ceil(1000 * left_s))
        return left_s > 0 and self._solver.Solve() == pywraplp.Solver.OPTIMAL

    def _prices(self) -> np.ndarray:
        prices = np.array([row.dual_value() for row in self._rows]) * self._unit
        prices[~self.waiting] = -math.inf
        prices[0] = max(self._rows[0].dual_value() * self._unit, 0.0)
        return prices

    def _add(self, routes: Iterable[Route]) -> int:
        """Add the rides that are new, and say how many were."""
        before, objective = len(self._columns), self._solver.Objective()
        for route in routes:
            if route not in self._columns:
                share = self._columns[route] = self._solver.NumVar(0, math.inf, "")
                objective.SetCoefficient(share, self._rules.objective([route]) / self._unit)
                for row in (0, *route):
                    self._rows[row].SetCoefficient(share, 1)
                    self._rides_with[row].append(route)
        return len(self._columns) - before
