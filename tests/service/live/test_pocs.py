import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import framework
from framework.service.live.fares import FareBook
from framework.service.live.model import Request
from framework.service.live.pocs import CostSharing

bookings = st.lists(st.tuples(st.floats(0, 100), st.floats(0.1, 30)), min_size=1, max_size=12)


def by_definition(costs, alphas):
    """Definition 2 of Ordóñez and Dessouky, word for word."""

    def coalition(i, j):
        return sum(costs[i : j + 1]) / sum(alphas[i : j + 1])

    count = len(costs)
    return [alphas[k] * min(max(coalition(i, j) for i in range(j + 1)) for j in range(k, count)) for k in range(count)]


def trip(number, km, taxi_fare=0.0):
    return Request(number, "", 0, 1, 0, km, km, taxi_fare=taxi_fare)


@pytest.mark.parametrize(("arrived", "shares"), [(0, []), (1, [20]), (2, [20, 40]), (3, [15, 15, 30])])
def test_the_published_table(arrived, shares):
    assert framework.share_costs([20, 40, 0][:arrived], np.array([2, 2, 4])[:arrived]) == shares


@given(bookings)
def test_shares_follow_the_definition(booked):
    costs, alphas = zip(*booked, strict=True)
    assert framework.share_costs(costs, alphas) == pytest.approx(by_definition(costs, alphas))


@given(bookings)
def test_budget_balance(booked):
    costs, alphas = zip(*booked, strict=True)
    assert sum(framework.share_costs(costs, alphas)) == pytest.approx(sum(costs))


@given(bookings)
def test_online_fairness(booked):
    costs, alphas = zip(*booked, strict=True)
    assert (np.diff(np.divide(framework.share_costs(costs, alphas), alphas)) >= -1e-9).all()


@given(bookings)
def test_immediate_response(booked):
    sharing, before = CostSharing(), []
    for cost, alpha in booked:
        quote = sharing.quote(cost, alpha)
        sharing.book(cost, alpha)
        assert sharing.shares[-1] == pytest.approx(quote)
        assert (np.array(sharing.shares[:-1]) <= np.array(before) + 1e-9).all()
        before = sharing.shares


@given(bookings, st.floats(1, 80), st.floats(0, 2))
def test_individual_rationality_whatever_the_day_costs(booked, limit, overrun):
    book = FareBook(1.0)
    taken = [k for k, (cost, km) in enumerate(booked) if book.offer([trip(k, km, limit)], cost)]
    quoted_on = sum(booked[k][0] for k in taken)
    fares = book.settle(overrun * quoted_on, np.ones(len(booked), bool))
    assert list(fares.index) == taken
    assert (fares["fare"] <= fares["quote"] + 1e-9).all() and (fares["quote"] <= limit + 1e-5).all()
    assert fares["fare"].sum() == pytest.approx(min(overrun, 1) * quoted_on)


def test_a_rider_who_declines_leaves_no_trace():
    book = FareBook(1.0)
    offers = [(2, 20, 60), (2, 500, 60), (2, 40, 60), (4, 0, 60)]
    assert [book.offer([trip(k, km, most)], cost) for k, (km, cost, most) in enumerate(offers)] == [
        True,
        False,
        True,
        True,
    ]
    fares = book.settle(60, np.ones(4, bool))
    assert (fares["quote"].tolist(), fares["fare"].tolist()) == ([20, 40, 30], [15, 15, 30])


@pytest.mark.parametrize(("cost", "fares"), [(5, [5, 0]), (14, [10, 4]), (25, [10, 10])])
def test_a_cancellation_pays_only_what_the_others_shares_cannot(cost, fares):
    book = FareBook()
    for number in range(2):
        book.offer([trip(number, 1)], 10)
    assert book.settle(cost, np.array([True, False]))["fare"].tolist() == fares


@pytest.mark.parametrize(("costs", "alphas"), [([1], []), ([1], [0]), ([float("nan")], [1]), ([1], [-2])])
def test_bad_figures_are_refused(costs, alphas):
    with pytest.raises(framework.InputError):
        framework.share_costs(costs, alphas)


def test_sharing_costs_loads_no_heavy_library():
    code = "import sys, framework; framework.share_costs([1], [1]); print('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False\n"
