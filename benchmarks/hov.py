"""HOV routing: the published trends on the grid, the search beside the exact model, and Li and Lim's cases."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from scipy.spatial.distance import cdist

from benchmarks.common import print_table, shared_file, timed, verdict
from framework.cores import on_all_cores
from framework.roads.hov import Legs, Weights
from framework.service.live.hov import Problem, Requests, Vehicles, search, solve_exactly
from framework.service.live.hov.check import check
from framework.service.live.hov.grid import grid_lanes, grid_problem

SAVINGS = (0.1, 0.3, 0.5, 0.7, 0.9)
GRID_CASES, GRID_ROUNDS = 10, 40
SMALL_CASES = 20
BEST_KNOWN = {"lc101": (10, 828.94), "lr101": (19, 1650.80), "lrc101": (14, 1708.80)}


def grid_means(least_people: float, saving: float) -> np.ndarray:
    """The distance ratio, ride-time ratio, vehicle km and taxis, with 100 requests and 15 vehicles."""

    def one(seed: int) -> tuple[float, ...]:
        problem = grid_problem(grid_lanes(seed, least_people, saving), seed, 100, 15)
        totals = check(problem, search(problem, rounds=GRID_ROUNDS))
        alone = problem.legs.at((0, *problem.stops["place"][:200].reshape(2, -1)))
        ratios = np.nanmean([totals.ride_km / alone.km, totals.ride_min / alone.minutes], axis=1)
        return (*ratios, totals.km, totals.taxis)

    return np.mean(list(on_all_cores(one, range(GRID_CASES))), axis=0)


def trends() -> None:
    """Figures 1 to 3 of Ordóñez and Dessouky (2017), as a table, and the trends that the paper reads from them."""
    none = grid_means(np.inf, 0)
    two, three = (np.array([grid_means(people, saving) for saving in SAVINGS]) for people in (2, 3))
    cases = [("None", 0.0, none)]
    cases += [(name, *each) for name, rows in (("2+", two), ("3+", three)) for each in zip(SAVINGS, rows, strict=True)]
    print_table(
        f"The 16 × 10 grid, means of {GRID_CASES} synthetic cases",
        ("Lane", "Time saving", "Distance ratio", "Ride-time ratio", "Vehicle km", "Taxis"),
        (
            (name, f"{saving:.0%}", f"{a:.3f}", f"{b:.3f}", f"{km:,.0f}", f"{taxis:.1f}")
            for name, saving, (a, b, km, taxis) in cases
        ),
    )
    both = (two, three)
    findings = {
        "The distance ratio is higher at a 90% saving than at 10%": all(r[-1, 0] > r[0, 0] for r in both),
        "The ride-time ratio falls at every step": all(a > b for r in both for a, b in pairwise(r[:, 1])),
        "The ride-time ratio is higher with 3+ than with 2+": (three[:, 1] > two[:, 1]).all(),
        "Below a 70% saving, the distance ratio is higher with 3+": (three[:3, 0] > two[:3, 0]).all(),
        "With no lane, both ratios are above 1": (none[:2] > 1).all(),
    }
    print_table(
        "Published trends", ("Target", "Result"), ((words, verdict(bool(met))) for words, met in findings.items())
    )


def small_cases() -> None:
    """The search's gap to the optimum."""
    gaps = []
    for seed in range(SMALL_CASES):
        problem = grid_problem(grid_lanes(seed, 2 + seed % 2, 0.5), seed, 5, 2, spread_min=240)
        gaps.append(search(problem).objective / solve_exactly(problem).objective - 1)
    row = (SMALL_CASES, f"{np.mean(gaps):.2%}", f"{max(gaps):.2%}", "2%", verdict(max(gaps) <= 0.02))
    print_table(
        "Search beside the exact model: 5 requests, 2 vehicles",
        ("Cases", "Mean gap", "Worst", "Target", "Result"),
        [row],
    )


def li_lim_problem(name: str) -> Problem:
    """Fewest vehicles, then least distance. Loads stand for people, and no leg depends on them."""
    path = shared_file(f"data/li-lim/{name}.txt")
    (count, capacity, _), rows = np.loadtxt(path, max_rows=1, dtype=int), np.loadtxt(path, skiprows=1, dtype=int)
    pickups = rows[rows[:, 3] > 0]
    deliveries, km = rows[pickups[:, 8]], cdist(rows[:, 1:3], rows[:, 1:3])[None]
    windows = ((stops[:, 4], stops[:, 5]) for stops in (pickups, deliveries))
    requests = Requests(pickups[:, 0], deliveries[:, 0], *windows, pickups[:, 3], pickups[:, 6], deliveries[:, 6])
    vehicles = Vehicles(np.zeros(count, int), 0, (rows[0, 4], rows[0, 5]), capacity)
    return Problem.of(requests, vehicles, Legs(km, km, 0 * km, 0 * km), Weights(km=1, vehicle=1e4, taxi=1e6))


def li_lim() -> Iterator[tuple[object, ...]]:
    """A row for each case and seed."""
    for name, (fewest, shortest) in BEST_KNOWN.items():
        problem = li_lim_problem(name)
        for seed in (1, 2, 3):
            solution, seconds = timed(lambda: search(problem, rounds=3000, seed=seed))  # noqa: B023
            totals = check(problem, solution)
            gap = round(totals.km, 2) / shortest - 1
            met = verdict(gap <= 0.03 and not totals.taxis)
            yield (
                name,
                seed,
                f"{totals.vehicles} ({fewest})",
                f"{totals.km:.2f} ({shortest:.2f})",
                f"{gap:.2%}",
                f"{seconds:.1f}",
                "3%",
                met,
            )


if __name__ == "__main__":
    small_cases()
    trends()
    header = ("Case", "Seed", "Vehicles", "Distance", "Gap", "Seconds", "Target", "Result")
    print_table("Li and Lim (2001); the best known in brackets", header, li_lim())
