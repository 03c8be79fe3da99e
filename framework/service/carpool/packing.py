"""Phase 2: choose routes that share nobody and are worth most (set packing; Triki et al., eq. 8 to 11).

The linear relaxation takes in routes as their prices call for them, and gives the bound. Fixing its largest shares
one after another gives a plan. Where few routes could still improve on that, branch and bound settles it. Work is
limited by counts, never by a clock, and each solver has one thread.
"""

import math
from typing import NamedTuple

import numpy as np
from ortools.linear_solver import pywraplp

from framework.errors import PlanError
from framework.service.carpool.enumeration import least_loss
from framework.service.matching.partition import branch, integer_solver
from framework.service.matching.relaxation import GLOP
from framework.service.matching.rules import kernel

_TOLERANCE = 1e-6
_FIRST_ROUNDS = 40
_LATER_ROUNDS = 2
_SURE_SHARE = 0.6
_SMALL_PEOPLE = 14
_MOST_BRANCHED_ROUTES = 250
_MOST_BRANCHED_PAIRS = 1_000
_MOST_NODES = 200


class Packing(NamedTuple):
    """The rows chosen, and a value that no choice among the given routes exceeds."""

    chosen: np.ndarray
    bound: float


class _Relaxation:
    """Shares of routes, with each person used at most once."""

    def __init__(self, members: np.ndarray, values: np.ndarray, people: int) -> None:
        self.members, self.values = members, values
        self.open = np.arange(len(values))
        """The routes that share nobody with a fixed one."""
        self.prices = np.zeros(people + 1)
        """What each person is worth; the last stands for an empty seat."""
        self._solver = pywraplp.Solver.CreateSolver("GLOP")
        self._solver.SetSolverSpecificParametersAsString(GLOP)
        self._solver.Objective().SetMaximization()
        self._rows = [self._solver.Constraint(-math.inf, 1) for _ in range(people)]
        self._shares: dict[int, pywraplp.Variable] = {}
        self._free = np.ones(people + 1, dtype=bool)

    def surplus(self) -> np.ndarray:
        """Each open route's value, less the prices of its people."""
        surplus = np.empty(len(self.open))
        _less_prices(self.values, self.members, self.open, self.prices, surplus)
        return surplus

    def bound(self) -> float:
        """The prices, and each driver's best surplus. It holds whatever the prices are."""
        surplus = self.surplus()
        return float(self.prices.sum() + np.maximum(surplus[self._best_of_each_driver(surplus)], 0).sum())

    def improve(self, rounds: int) -> None:
        """Solve, and take in each driver's most promising route, until none promises anything."""
        if self._shares:
            self._solve()
        for _ in range(rounds):
            surplus = self.surplus()
            best = self._best_of_each_driver(surplus)
            new = [route for route in self.open[best[surplus[best] > _TOLERANCE]].tolist() if route not in self._shares]
            if not new:
                return
            for route in new:
                self._shares[route] = _add(self._solver, self._rows, self.members[route], self.values[route], False)
            self._solve()

    def fix_largest(self) -> list[int]:
        """Fix the open routes with nearly whole shares, and the largest of the others."""
        listed = np.fromiter(self._shares, np.int64)
        listed = listed[self._free[self.members[listed]].all(axis=1)]
        shares = np.array([self._shares[route].solution_value() for route in listed.tolist()])
        fixed, in_part = [], False
        for place in np.argsort(-shares, kind="stable").tolist():
            route = int(listed[place])
            if in_part and shares[place] < _SURE_SHARE:
                break
            if self._free[self.members[route]].all():
                in_part |= shares[place] < 1 - _TOLERANCE
                self._free[self.members[route]] = False
                self._free[-1] = True
                fixed.append(route)
        for route in fixed:
            self._shares[route].SetLb(1)
        self.open = self.open[self._free[self.members[self.open]].all(axis=1)]
        self.prices[:] = 0
        return fixed

    def _solve(self) -> None:
        if self._solver.Solve() not in (pywraplp.Solver.OPTIMAL, pywraplp.Solver.FEASIBLE):
            raise PlanError("The carpools' linear programme could not be solved. This is a fault in Ridecase.")
        self.prices[:-1] = np.maximum([row.dual_value() for row in self._rows], 0)

    def _best_of_each_driver(self, surplus: np.ndarray) -> np.ndarray:
        best = np.empty(len(self.open), np.int64)
        return best[: _first_best(self.members, self.open, surplus, best)]


@kernel
def _less_prices(
    values: np.ndarray, members: np.ndarray, routes: np.ndarray, prices: np.ndarray, surplus: np.ndarray
) -> None:
    for place in range(len(routes)):
        price = 0.0
        for seat in range(members.shape[1]):
            price += prices[members[routes[place], seat]]
        surplus[place] = values[routes[place]] - price


@kernel
def _first_best(members: np.ndarray, routes: np.ndarray, surplus: np.ndarray, best: np.ndarray) -> int:
    """Write the place in `routes` of each driver's first route of the highest surplus, and count the drivers."""
    drivers, driver = 0, -1
    for place in range(len(routes)):
        if members[routes[place], 0] != driver:
            driver, best[drivers] = members[routes[place], 0], place
            drivers += 1
        elif surplus[place] > surplus[best[drivers - 1]]:
            best[drivers - 1] = place
    return drivers


def pack(members: np.ndarray, values: np.ndarray, people: int) -> Packing:
    """Choose among routes of positive value, listed driver by driver with -1 for an empty seat."""
    if not len(values):
        return Packing(np.empty(0, np.int64), 0.0)
    unit = float(values.max())
    values = values / unit
    relaxation = _Relaxation(members, values, people)
    relaxation.improve(_FIRST_ROUNDS)
    bound, surplus, prices = relaxation.bound(), relaxation.surplus(), relaxation.prices.copy()
    chosen = relaxation.fix_largest()
    while len(relaxation.open):
        relaxation.improve(_LATER_ROUNDS)
        fixed = relaxation.fix_largest()
        chosen += fixed
        if not fixed:
            break

    gap = bound - values[chosen].sum()
    if gap < _TOLERANCE:
        return Packing(np.array(chosen), unit * values[chosen].sum())
    # A plan that uses a route is worth at most the bound plus that route's (negative) surplus.
    could_help = surplus >= -gap - _TOLERANCE
    could_help[chosen] = True
    promising = np.flatnonzero(could_help)
    most = _MOST_BRANCHED_PAIRS if members.shape[1] == 2 else _MOST_BRANCHED_ROUTES
    if people <= _SMALL_PEOPLE or len(promising) <= most:
        better, proven = None, True
        if surplus.max() <= _TOLERANCE:
            loss = prices.sum() - values[chosen].sum()
            better = least_loss(members[promising], np.maximum(-surplus[promising], 0), prices, loss - _TOLERANCE)
        if better is None:
            better, proven = _branch(members[promising], values[promising], people)
        if values[promising[better]].sum() > values[chosen].sum() + _TOLERANCE:
            chosen = promising[better].tolist()
        if proven:
            return Packing(np.array(chosen), unit * values[chosen].sum())
    return Packing(np.array(chosen), unit * bound)


def _branch(members: np.ndarray, values: np.ndarray, people: int) -> tuple[np.ndarray, bool]:
    """The best choice that a limited branch and bound finds, and whether it is proven."""
    solver = integer_solver(_MOST_NODES)
    solver.Objective().SetMaximization()
    rows = [solver.Constraint(-math.inf, 1) for _ in range(people)]
    taken = [_add(solver, rows, route, value, True) for route, value in zip(members, values, strict=True)]
    found, proven = branch(solver)
    if not found:
        return np.empty(0, np.int64), False
    return np.flatnonzero([each.solution_value() > 0.5 for each in taken]), proven


def _add(
    solver: pywraplp.Solver, rows: list[pywraplp.Constraint], route: np.ndarray, value: float, whole: bool
) -> pywraplp.Variable:
    variable = solver.BoolVar("") if whole else solver.NumVar(0, math.inf, "")
    solver.Objective().SetCoefficient(variable, float(value))
    for person in route.tolist():
        if person >= 0:
            rows[person].SetCoefficient(variable, 1)
    return variable
