"""Every method against brute force, on awkward groups."""

import math
from functools import cache
from itertools import combinations, pairwise, permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial.distance import cdist

from framework.service.matching import Group, lower_bound, match


@st.composite
def groups(draw, sizes=(0, 1, 2, 4, 5, 6, 7, 7, 8, 8), seats=(1, 2, 3, 3, 4, 5)):
    rows = draw(st.sampled_from(sizes)) + 1
    random = np.random.default_rng(draw(st.integers(0, 10**6)))
    kind = draw(st.sampled_from(["plane", "few points", "no triangle", "some zeros", "zeros"]))
    points = np.vstack([[0, 0], random.uniform(0, 30, (rows - 1, 2))])
    if kind == "few points":
        points[1:] = points[random.integers(0, min(rows, 3), rows - 1)]
    times = cdist(points, points)
    if kind == "no triangle":
        times = np.round(times * random.uniform(0.2, 2, times.shape))
    elif "zeros" in kind:
        times *= random.random(times.shape) < (0.7 if kind == "some zeros" else 0)
    return Group(
        times,
        seats=draw(st.sampled_from(seats)),
        max_detour=draw(st.sampled_from([0.3, 0, 0.1, 1, math.inf])),
        boarding=draw(st.sampled_from([0, 0, 1.5])),
        ride_cost=draw(st.sampled_from([0, 180])),
        may_share=random.random(times.shape) < 0.85 if draw(st.booleans()) else None,
        most_on_board=random.integers(1, 7, rows) if draw(st.booleans()) else None,
    )


def driven(group, stops):
    return sum(group.times[leg] for leg in pairwise(stops))


def allowed(group, route, full_cars=False):
    if len(route) > group.seats:
        return False
    if group.most_on_board is not None and len(route) > group.most_on_board[list(route)].min():
        return False
    if group.may_share is not None and not all(group.may_share[pair] for pair in permutations(route, 2)):
        return False
    if full_cars or math.isinf(group.max_detour):
        return True
    return all(
        driven(group, (*route[seat:], 0)) + group.boarding * (len(route) - seat - 1)
        <= (1 + group.max_detour) * group.times[rider, 0] + 1e-9
        for seat, rider in enumerate(route)
    )


def check(group, found, full_cars=False):
    assert sorted(rider for route in found.routes for rider in route) == list(range(1, group.riders + 1))
    assert all(route and allowed(group, route, full_cars) for route in found.routes)
    assert found.cost == pytest.approx(sum(driven(group, (0, *route, 0)) for route in found.routes))
    assert found.objective == pytest.approx(found.cost + group.ride_cost * len(found.routes))


def brute_force(group, cost_of, full_cars=False):
    @cache
    def ride(riders):
        return min((cost_of(r) for r in permutations(riders) if allowed(group, r, full_cars)), default=math.inf)

    @cache
    def rest(riders):
        if not riders:
            return 0
        return min(
            ride((riders[0], *mates)) + rest(tuple(rider for rider in riders[1:] if rider not in mates))
            for size in range(group.seats)
            for mates in combinations(riders[1:], size)
        )

    return rest(tuple(range(1, group.riders + 1)))


@settings(max_examples=120)
@given(groups())
def test_bound_is_at_most_exact_at_most_best_at_most_the_trees(group):
    found = {method: match(group, method) for method in ("exact", "best", "pct", "mdt")}
    for each in found.values():
        check(group, each)
    least = brute_force(group, lambda route: driven(group, (0, *route, 0)) + group.ride_cost)
    assert lower_bound(group) <= least + 1e-9
    assert found["exact"].objective == pytest.approx(least)
    # With no search to begin from, the proof itself has to find the optimum.
    assert match(group, "exact", effort=0).objective == pytest.approx(least)
    assert found["best"].objective <= min(found["pct"].objective, found["mdt"].objective) + 1e-9


@given(groups(seats=(2, 3, 4)), st.booleans(), st.sampled_from(["cost", "first_detour"]))
def test_exact_variants_equal_brute_force(group, full_cars, goal):
    def cost_of(route):
        per_ride = 10_000 if full_cars else group.ride_cost
        rest = group.times[0, route[0]] if goal == "cost" else -group.times[route[0], 0]
        return driven(group, (*route, 0)) + rest + per_ride

    found = match(group, "exact", full_cars=full_cars, goal=goal, effort=0)
    check(group, found, full_cars)
    assert sum(map(cost_of, found.routes)) == pytest.approx(brute_force(group, cost_of, full_cars), abs=1e-6)


@given(groups(sizes=(20, 45, 70), seats=(2, 4, 6, 16)), st.randoms(use_true_random=True))
def test_larger_groups_keep_every_rule_from_any_start(group, random):
    trees = [match(group, method) for method in ("pct", "mdt")]
    rubbish = [tuple(random.choices(range(-1, 75), k=random.randrange(20))) for _ in range(6)]
    for found in (*trees, match(group, effort=0.1), match(group, effort=0.02, start=rubbish)):
        check(group, found)
        assert found in trees or found.objective <= min(tree.objective for tree in trees) + 1e-9
    for method in ("pct", "mdt", "best"):
        check(group, match(group, method, full_cars=True, effort=0.05), full_cars=True)


@settings(max_examples=12)
@given(groups(sizes=(12, 25), seats=(3, 4)))
def test_thorough_lies_between_the_bound_and_best(group):
    found = match(group, thorough=True, effort=0.1)
    check(group, found)
    assert lower_bound(group) - 1e-9 <= found.objective <= match(group, effort=0.1).objective + 1e-9
