"""The search for the least loss, against trying every set of routes."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from framework.service.carpool.enumeration import least_loss


def loss_of(chosen, members, shortfalls, prices):
    """Infinite if two routes share somebody."""
    people = [person for route in chosen for person in members[route] if person >= 0]
    if len(set(people)) < len(people):
        return np.inf
    return shortfalls[list(chosen)].sum() + prices.sum() - prices[people].sum()


@given(st.integers(0, 10**6))
def test_it_finds_the_least_loss_or_that_the_known_one_is_least(seed):
    random = np.random.default_rng(seed)
    members = np.array([random.choice(8, 3, replace=False) for _ in range(10)])
    members[random.random(10) < 0.5, 2] = -1
    shortfalls, prices = random.random(10) * (random.random(10) < 0.6), np.append(random.random(8), 0)
    prices[random.integers(8)] = 0
    plans = (plan for size in range(5) for plan in combinations(range(10), size))
    least = min(loss_of(plan, members, shortfalls, prices) for plan in plans)
    found = least_loss(members, shortfalls, prices, least + 2)
    assert loss_of(found, members, shortfalls, prices) == pytest.approx(least)
    assert least_loss(members, shortfalls, prices, least - 1e-9).size == 0


def test_it_claims_nothing_when_it_runs_out_of_steps():
    # Pairs cannot seat all of 21 people, and there are 654 million ways to leave one out.
    members = np.array(list(combinations(range(21), 2)))
    assert least_loss(members, np.zeros(len(members)), np.append(np.ones(21), 0), 0.5) is None
