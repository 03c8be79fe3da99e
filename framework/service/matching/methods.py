"""Match one group by the method asked for."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from framework.errors import InputError
from framework.service.matching.annealing import anneal
from framework.service.matching.exact import check_small, optimum
from framework.service.matching.group import Group, Matching, Route, tours
from framework.service.matching.relaxation import Relaxation
from framework.service.matching.rules import Constraints, rules_of
from framework.service.matching.search import improve
from framework.service.matching.thorough import refine
from framework.service.matching.trees import tree_routes
from framework.study.settings.service import METHOD_NAMES

GOALS = ("cost", "first_detour")


def match(
    group: Group,
    method: str = "best",
    *,
    seed: int = 1,
    effort: float = 1.0,
    full_cars: bool = False,
    thorough: bool = False,
    goal: str = "cost",
    start: Sequence[Route] | None = None,
    polish: bool = False,
    trust_start: bool = False,
) -> Matching:
    """Rides for everyone in a group.

    Args:
        group: The riders, their travel times and the rules of a ride.
        method: `pct` or `mdt` (the dissertation's trees), `best` (a search) or `exact` (for small groups).
        seed: The same one gives the same rides.
        effort: Scales the iterations of `best`.
        full_cars: Puts full cars before the detour limit. The trees raise one car's limit until it fills, while
            `best` and `exact` drop the limit and use the fewest cars.
        thorough: Adds linear programming to `best`.
        goal: What `best` and `exact` make least, plus the cost per ride. `cost` is the tours, and `first_detour` the
            extra driving that each ride's first rider sits through (Al Naghi, eq. 4.10).
        start: Rides for `best` to begin from, which may omit riders or break the rules.
        polish: Has `best` only shorten the rides of `start`, and not pack the riders afresh.
        trust_start: Spares `best` the two trees, with which it otherwise compares what it finds from `start`.

    Returns:
        The `routes` in the order of their first rows, their `cost`, and the `objective` with the cost per ride.

    Raises:
        InputError: If the method or goal is unknown, the effort is negative, or the group is too large for `exact`.
    """
    _check_choice("method", method, tuple(METHOD_NAMES))
    _check_choice("goal", goal, GOALS)
    if not 0 <= effort < math.inf:
        raise InputError(f"The effort must be a number of 0 or more, not {effort:g}.")
    if method in ("pct", "mdt") or group.riders < 2 or group.seats == 1:
        routes = tree_routes(rules_of(group), method == "mdt", group.max_detour, full_cars)
    else:
        if method == "exact":
            check_small(group.riders)
        rules = _rules_for(group, full_cars, goal)
        trees = (tree_routes(rules, along_route, group.max_detour, full_cars) for along_route in (False, True))
        polish = polish and bool(start)
        known = None if trust_start and start else min(trees, key=rules.objective)
        routes = improve(rules, known, seed, effort, start, not polish, group.no_shortcuts, polish)
        if method == "exact":
            routes = optimum(rules, routes)
        elif thorough:
            routes = refine(rules, routes, seed, effort)
    cost = tours(group.times, routes)
    return Matching(tuple(sorted(routes)), cost, cost + group.ride_cost * len(routes))


def is_compiled() -> bool:
    """Whether `best` can start at once. If not, `warm_up` compiles it, or loads it from the disk."""
    return bool(anneal.signatures)


def warm_up(proofs: bool = False) -> None:
    """Make the search ready and, with `proofs`, the bound, thorough mode and `exact` too."""
    group = Group(np.ones((3, 3)), seats=2)
    match(group)
    if proofs:
        Relaxation(rules_of(group), ()).solve(rounds=1, gap=0)


def _check_choice(name: str, value: str, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise InputError(f'There is no {name} "{value}". Choose from: {", ".join(choices)}.')


def _rules_for(group: Group, full_cars: bool, goal: str) -> Constraints:
    """Both variants are the plain problem under other costs."""
    if full_cars:
        above_any_saving = 2 * (group.riders + 1) * float(group.times.max()) + 1
        group = replace(group, max_detour=math.inf, ride_cost=above_any_saving)
    rules = rules_of(group)
    if goal == "cost":
        return rules
    times = rules.times.copy()
    times[0] = -rules.direct  # The drive out is free, and the first rider's direct time is taken off.
    times.flags.writeable = False
    return rules._replace(times=times)
