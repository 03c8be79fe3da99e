"""The method `best`."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from framework.errors import InputError
from framework.service.matching import Group, annealing, is_compiled, lower_bound, match, warm_up
from framework.service.matching.neighbours import neighbours
from framework.service.matching.rules import rules_of


def test_best_is_near_the_known_optima(published, expected):
    for case in expected:
        found = match(Group(published(case.instance), 3, 0.1))
        assert case.optimal_detour_10pct - 0.01 <= found.cost <= 1.01 * case.optimal_detour_10pct


def test_best_is_within_3_percent_of_the_bound(town):
    group = Group(town(200), 4, 0.3)
    assert 1 <= match(group).cost / lower_bound(group) <= 1.03


def test_the_seed_alone_decides_the_rides(town):
    group = Group(town(120), 4, 0.3)
    with ThreadPoolExecutor(3) as pool:
        first, again, other = pool.map(lambda seed: match(group, seed=seed, effort=0.1), (5, 5, 6))
    assert first == again == match(group, seed=5, effort=0.1)
    assert first != other


def test_a_good_start_is_kept(town):
    group = Group(town(120), 4, 0.3)
    good = match(group)
    assert match(group, effort=0, start=good.routes) == good
    assert match(group, effort=0).cost > good.cost


def test_a_cost_per_ride_buys_fewer_rides_with_more_driving():
    times = np.array([[0, 10, 10], [10, 0, 25], [10, 25, 0]])
    assert match(Group(times, 2)).cost == 40
    pooled = match(Group(times, 2, ride_cost=6))
    assert (len(pooled.routes), pooled.cost, pooled.objective) == (1, 45, 51)


def test_crowds_at_a_few_points_fill_their_cars():
    kilometre = np.repeat([0, 30, 20, 10], [1, 101, 101, 102])
    group = Group(np.abs(kilometre[:, None] - kilometre), 4, 0)
    # Each stretch of the road is driven out and back by the fewest cars that seat those beyond it.
    assert match(group).cost == 2 * 10 * (26 + 51 + 76)


def test_warm_up_makes_the_search_ready():
    warm_up()
    assert is_compiled()


@pytest.mark.parametrize("choice", [{"method": "fastest"}, {"goal": "speed"}, {"effort": -1}])
def test_unknown_choices_are_refused(town, choice):
    with pytest.raises(InputError, match=next(iter(choice))):
        match(Group(town(3), 2), **choice)


def test_a_workspace_made_of_the_first_eleven_arrays_finds_the_same_rides():
    rules = rules_of(Group(np.random.default_rng(1).uniform(1, 9, (13, 13)), seats=3, max_detour=2))
    whole, other = (annealing.empty_plan(rules, np.zeros(4), 1) for _ in range(2))
    for plan in (whole, short := annealing.Plan(*other[:11])):
        annealing.anneal(
            rules,
            plan,
            np.zeros(0, np.uint32),
            neighbours(rules, 8, 0.8),
            annealing.Schedule(99, 1.0, 0.1, 5, 0.1, 0.4),
        )
    assert sorted(short.best[short.best > 0]) == list(range(1, 13)) and (short.best == whole.best).all()
