"""What SCIP's status codes are taken to mean."""

import numpy as np

from framework.service.matching.partition import branch, integer_solver


def market_split(nodes):
    """Halve three lists of weights with one choice of items. The bound stays at 0, so only branching can prove."""
    solver = integer_solver(nodes)
    taken = [solver.BoolVar("") for _ in range(12)]
    misses = []
    for weights in np.random.default_rng(1).integers(1, 100, (3, 12)).tolist():
        over, under = solver.NumVar(0, 1000, ""), solver.NumVar(0, 1000, "")
        solver.Add(sum(w * x for w, x in zip(weights, taken, strict=True)) - over + under == sum(weights) // 2)
        misses += [over, under]
    solver.Minimize(sum(misses))
    return solver


def test_a_search_cut_short_proves_nothing():
    assert branch(market_split(1)) == (True, False)
    assert branch(market_split(100_000)) == (True, True)


def test_an_impossible_programme_has_no_solution():
    solver = integer_solver(10)
    solver.Add(2 * solver.BoolVar("") == 1)
    assert branch(solver) == (False, False)
