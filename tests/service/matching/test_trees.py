"""The trees against Al Naghi's chapter 4."""

import numpy as np
import pytest

from framework.service.matching import Group, match
from framework.service.matching.rules import rules_of
from framework.service.matching.trees import parents


@pytest.mark.parametrize(
    ("method", "tree", "rides", "cost", "cars_at_19_percent"),
    [
        ("pct", [0, 1, 2, 3, 2, 3, 6, 9, 7], {(8, 9, 4), (7, 6, 3), (5, 2, 1)}, 150.15, 4),
        ("mdt", [0, 1, 1, 1, 2, 2, 3, 1, 1], {(7, 3, 2), (8, 9, 4), (6, 5, 1)}, 156.18, 3),
    ],
)
def test_example_3(published, method, tree, rides, cost, cars_at_19_percent):
    group = Group(published("example3"), 3, 0.2)
    assert parents(rules_of(group), method == "mdt")[0][1:].tolist() == tree
    found = match(group, method)
    assert set(found.routes) == rides
    assert found.cost == pytest.approx(cost, abs=0.005)
    assert len(match(Group(group.times, 3, 0.19), method).routes) == cars_at_19_percent


def test_pct_gives_the_eight_published_costs(published, expected):
    for case in expected:
        found = match(Group(published(case.instance), 3, 0.1), "pct", full_cars=True)
        assert [len(route) for route in found.routes] == [3] * 8
        assert found.cost == pytest.approx(case.published_pct, abs=0.05)


def test_mdt_is_within_3_percent_of_the_published_mean(published, expected):
    costs = [match(Group(published(case.instance), 3, 0.1), "mdt", full_cars=True).cost for case in expected]
    assert np.mean(costs) == pytest.approx(np.mean([case.published_mdt for case in expected]), rel=0.03)


@pytest.mark.parametrize("method", ["pct", "mdt"])
def test_full_cars_leave_only_the_last_car_short(town, method):
    found = match(Group(town(42), 4, 0.1), method, full_cars=True)
    assert sorted(map(len, found.routes)) == [2] + [4] * 10
