"""The exact method, the lower bound and the pricing behind both."""

from itertools import pairwise, permutations

import numpy as np
import pytest

from framework.errors import InputError
from framework.service.matching import Group, exact, lower_bound, match
from framework.service.matching.cuts import broken_trios
from framework.service.matching.pricing import Pricer, Prices
from framework.service.matching.rules import rules_of


def test_exact_finds_all_24_optima(published, expected):
    for case in expected:
        times = published(case.instance)
        assert match(Group(times, 3, 0.1), "exact").cost == pytest.approx(case.optimal_detour_10pct, abs=0.006)
        full = match(Group(times, 3), "exact", full_cars=True)
        assert full.cost == pytest.approx(case.optimal_full_cars, abs=0.006)
        fair = match(Group(times, 3), "exact", full_cars=True, goal="first_detour")
        detour = fair.cost - sum(2 * times[route[0], 0] for route in fair.routes)
        assert detour == pytest.approx(case.optimal_first_detour, abs=0.006)


def test_exact_refuses_what_it_cannot_prove(town, monkeypatch):
    with pytest.raises(InputError, match=r'has 61. Use the method "best"'):
        match(Group(town(61), 4, 0.3), "exact")
    monkeypatch.setattr(exact, "MOST_ORDERS", 3)
    with pytest.raises(InputError, match=r'too many possible rides. Use the method "best"'):
        match(Group(town(30), 4, 0.3), "exact", effort=0)


def test_the_bound_is_close_under_the_known_optima(published, expected):
    for case in expected:
        bound = lower_bound(Group(published(case.instance), 3, 0.1))
        assert 0.95 * case.optimal_detour_10pct < bound <= case.optimal_detour_10pct + 0.005


def test_a_bound_cut_short_is_weaker(town):
    group = Group(town(80), 4, 0.3)
    assert (
        0 < lower_bound(group, seconds=0) <= lower_bound(group, effort=0.05) < lower_bound(group) <= match(group).cost
    )


def test_with_no_effort_the_farthest_riders_give_the_bound():
    kilometre = np.array([0, 10, 40, 20, 50, 30])
    group = Group(np.abs(kilometre[:, None] - kilometre), 2, ride_cost=1)
    assert lower_bound(group, effort=0) == pytest.approx(2 * (50 + 30 + 10) + 3)


def test_three_half_rides_of_two_break_a_cut():
    assert broken_trios({(1, 2): 0.5, (3, 2): 0.5, (1, 3): 0.5}) == [(1, 2, 3)]
    assert broken_trios({(1, 2, 3): 0.5, (3, 2, 1): 0.5}) == []


@pytest.mark.parametrize("seed", range(4))
def test_pricing_agrees_with_listing_every_ride(town, seed):
    random = np.random.default_rng(seed)
    times = town(10, seed) * random.uniform(0.6, 1.4, (11, 11))
    earned, fines = times[:, 0] * random.uniform(0.5, 1.5, 11), {(1, 2, 3): 4.0, (2, 5, 9): 2.5}
    reduced = {}
    for route in (route for size in range(1, 5) for route in permutations(range(1, 11), size)):
        legs = [times[leg] for leg in pairwise((*route, 0))]
        on_board = np.cumsum(legs[::-1]) + 0.5 * np.arange(len(route))
        if (on_board <= 1.8 * times[route[::-1], 0]).all():
            fine = sum(fine for trio, fine in fines.items() if len(set(trio) & set(route)) > 1)
            reduced[route] = times[0, route[0]] + sum(legs) - earned[list(route)].sum() + fine
    floors = [min([0, *(cost for route, cost in reduced.items() if route[0] == first)]) for first in range(11)]
    pricer, prices = Pricer(rules_of(Group(times, 4, 0.8, 0.5))), Prices.of(earned, fines)
    assert min(floors) < 0
    assert pricer.cheapest(prices, 0, 10_000).floors == pytest.approx(floors)
    assert (pricer.cheapest(prices, 0, 2).floors <= np.add(floors, 1e-9)).all()
    assert set(pricer.every(prices, 3, 10_000, 10_000).routes) == {r for r, cost in reduced.items() if cost < 3}
