"""Matching against its targets: 600 riders on real roads beside three peers and the bound, and `exact`."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.common import print_table, shared_file, timed, verdict
from benchmarks.matching_peers import by_ortools, by_pyvrp, by_vroom
from framework.errors import PlanError
from framework.service.checker import check_routes
from framework.service.matching import Group, lower_bound, match, warm_up
from framework.service.matching.group import tours
from framework.service.matching.reading import read_times
from framework.study import read_file

PUBLISHED = Path(__file__).resolve().parents[1] / "tests" / "published"
PEER_TIME = 20  # times as long as `best`


def checked_cost(group: Group, routes: Sequence[tuple[int, ...]]) -> float:
    """The cost of rides that pass the checker, or infinity."""
    try:
        check_routes(group.times, routes, seats=group.seats, max_detour=group.max_detour)
    except PlanError:
        return np.inf
    return tours(group.times, routes)


def above(cost: float, bound: float) -> str:
    """How far a cost is above the bound."""
    if np.isinf(cost):
        return "no valid plan"
    return f"{cost / bound - 1:.2%}"


def beside_peers(group: Group) -> Iterator[list[object]]:
    """A row for each method and peer, all on one core. The time of `best` is the middle one of three runs."""
    bound = lower_bound(group)
    best, best_s = sorted((timed(lambda: match(group)) for _ in range(3)), key=lambda run: run[1])[1]
    cost, cars, peer_s = checked_cost(group, best.routes), len(match(group, "pct").routes) + 10, PEER_TIME * best_s
    yield [
        "best",
        f"{best_s:.2f}",
        f"{cost:,.0f}",
        above(cost, bound),
        len(best.routes),
        f"0.5 s: {verdict(best_s <= 0.5)}",
    ]
    others: dict[str, Callable[[], Sequence[tuple[int, ...]]]] = {
        "PyVRP": lambda: by_pyvrp(group, peer_s),
        "VROOM, level 1": lambda: by_vroom(group, cars),
        "OR-Tools routing": lambda: by_ortools(group, cars, peer_s),
        "PCT": lambda: match(group, "pct").routes,
        "MDT": lambda: match(group, "mdt").routes,
    }
    for name, solve in others.items():
        routes, seconds = timed(solve)
        theirs = checked_cost(group, routes)
        target = f"best no costlier: {verdict(cost <= theirs < np.inf)}" if name == "PyVRP" else ""
        yield [name, f"{seconds:.3f}", f"{theirs:,.0f}", above(theirs, bound), len(routes), target]


def beside_bound(group: Group) -> list[object]:
    """`best` and thorough mode against the bound."""
    bound, bound_s = timed(lambda: lower_bound(group))
    row: list[object] = [group.seats, f"{group.max_detour:.0%}", f"{bound_s:.1f}"]
    for thorough, most_gap, most_s in ((False, 0.03, 0.5), (True, 0.015, 20)):
        found, seconds = timed(partial(match, group, thorough=thorough))
        cost = checked_cost(group, found.routes)
        met = cost <= (1 + most_gap) * bound and seconds <= most_s
        row += [f"{above(cost, bound)} in {seconds:.2f} s", verdict(met)]
    return row


def exact_cases() -> Iterator[list[object]]:
    """The three optima of each published case."""
    for case in pd.read_csv(PUBLISHED / "expected.csv").itertuples():
        times = read_times(read_file(PUBLISHED / f"{case.instance}.csv"))
        full, full_s = timed(partial(match, Group(times, 3), "exact", full_cars=True))
        fair, fair_s = timed(partial(match, Group(times, 3), "exact", full_cars=True, goal="first_detour"))
        kept, kept_s = timed(partial(match, Group(times, 3, 0.1), "exact"))
        found = [full.cost, fair.cost - sum(2 * times[route[0], 0] for route in fair.routes), kept.cost]
        optima = [case.optimal_full_cars, case.optimal_first_detour, case.optimal_detour_10pct]
        slowest_s = max(full_s, fair_s, kept_s)
        met = np.allclose(found, optima, rtol=0, atol=0.006) and slowest_s < 2
        yield [case.instance, *(f"{value:.2f}" for value in found), f"{slowest_s:.2f}", verdict(met)]


def main() -> None:
    """Print the three tables."""
    warm_up(proofs=True)
    header = ["Case", "Full cars", "First detour", "10% limit", "Slowest, s", "Optimal, in under 2 s"]
    print_table("exact, 24 riders, 3 seats", header, exact_cases())
    times = read_times(read_file(shared_file("cases/poa_600_seconds.csv")))
    header = ["Method", "Seconds", "Cost", "Above the bound", "Cars", "Target"]
    print_table("600 riders in Porto Alegre, 4 seats, 20%, one core", header, beside_peers(Group(times, 4, 0.2)))
    header = ["Seats", "Detour", "Bound, s", "best", "3% in 0.5 s", "Thorough", "1.5% in 20 s"]
    limits = ((3, 0.1), (3, 0.4), (4, 0.1), (4, 0.2), (4, 0.4))
    print_table("600 riders against the bound", header, (beside_bound(Group(times, *each)) for each in limits))


if __name__ == "__main__":
    main()
