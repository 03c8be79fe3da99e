"""The method `exact`: a proven optimum for a small group.

A plan costs at least the lower bound plus the reduced cost of any one of its rides. So only rides whose reduced
cost is under the gap between the bound and a known plan can be in a better one. Those are few: list them all,
and choose among them by integer programming (set partitioning).
"""

from collections.abc import Iterable

from ortools.linear_solver import pywraplp

from framework.errors import InputError
from framework.service.matching.group import Route, Routes
from framework.service.matching.relaxation import Relaxation
from framework.service.matching.rules import Rules

MOST_EXACT_RIDERS = 100
ROUNDS = 300
MOST_STEPS = 300_000  # of listing, for each first pickup
MOST_ORDERS = 400_000  # rides listed, counting each order of pickup
MOST_RIDES = 20_000  # rides given to the solver, each in its best order
MOST_NODES = 2_000  # of branch and bound


def check_small(riders: int) -> None:
    """Refuse a group that is surely too large."""
    if riders > MOST_EXACT_RIDERS:
        raise InputError(
            f"The exact method takes groups of up to {MOST_EXACT_RIDERS} riders, and this one has {riders:,}. "
            'Use the method "best", which comes close.'
        )


def optimum(rules: Rules, routes: Routes) -> Routes:
    """The best rides there are, given good ones. Raises InputError if the proof takes too much work."""
    relaxation = Relaxation(rules, routes, once=True)
    proof = relaxation.solve(ROUNDS, 1e-10)
    rounding = 1e-9 * max(abs(rules.objective(routes)), 1.0)
    listed_up_to = 0.0
    while (gap := rules.objective(routes) - proof.bound) > listed_up_to + rounding:
        # A narrow list usually holds a better plan, which narrows the list that the proof needs.
        listed_up_to = min(gap, max(3 * listed_up_to, min(gap / 4, 0.02 * rules.direct.mean())) or gap)
        listed = relaxation.pricer.every(proof.prices, listed_up_to + rounding, MOST_STEPS, MOST_ORDERS)
        if not listed.complete:
            raise _too_hard(rules)
        routes = _partition(rules, _best_orders(rules, routes + listed.routes))
    return routes


def _best_orders(rules: Rules, routes: Iterable[Route]) -> Routes:
    dearest_first = sorted(routes, key=lambda route: -rules.objective([route]))
    return tuple({frozenset(route): route for route in dearest_first}.values())


def _partition(rules: Rules, routes: Routes) -> Routes:
    """The cheapest choice of `routes` that serves everyone once."""
    if len(routes) > MOST_RIDES:
        raise _too_hard(rules)
    solver = pywraplp.Solver.CreateSolver("SCIP")
    solver.SetSolverSpecificParametersAsString(
        f"limits/totalnodes = {MOST_NODES}\npropagating/probing/maxprerounds = 0\nseparating/maxroundsroot = 5"
    )
    count = solver.IntVar(0, len(rules.direct), "")  # Branching on the number of rides closes most of the gap.
    rows = [solver.Constraint(0, 0), *(solver.Constraint(1, 1) for _ in rules.direct[1:])]
    rows[0].SetCoefficient(count, -1)
    taken = {route: solver.BoolVar("") for route in routes}
    for route, variable in taken.items():
        solver.Objective().SetCoefficient(variable, rules.objective([route]))
        for row in (0, *route):
            rows[row].SetCoefficient(variable, 1)
    parameters = pywraplp.MPSolverParameters()
    parameters.SetDoubleParam(parameters.RELATIVE_MIP_GAP, 0.0)
    if solver.Solve(parameters) != pywraplp.Solver.OPTIMAL:
        raise _too_hard(rules)
    return tuple(route for route, variable in taken.items() if variable.solution_value() > 0.5)


def _too_hard(rules: Rules) -> InputError:
    return InputError(
        f"A group of {len(rules.direct) - 1} riders with {rules.seats} seats is too large for the exact method: "
        'it has too many possible rides. Use the method "best", or fewer seats or a lower detour limit.'
    )
