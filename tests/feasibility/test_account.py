from pathlib import Path

import pandas as pd
import pytest

from framework.feasibility.account import account_of
from framework.feasibility.operations import Operations
from tests.studies import evaluated, flat_fares, person, study_of

PUBLISHED = pd.read_csv(Path(__file__).parents[1] / "published" / "aub_finance.csv")
# One car takes both to the site and home: 2 hours' driving a day, and 4 fares of $4.80.
PAIR = [person("far", 30), person("near", 10, "taxi")]
FARES = 4 * 4.8 * 128
OWN_COST = 120_000 + 4500 + 9 * 2 * 128


@pytest.mark.parametrize("case", list(PUBLISHED.itertuples()), ids=lambda c: f"{c.scenario}-{c.method}-{c.seats}")
def test_the_published_cases(case):
    settings = study_of(PAIR).settings

    def net(option, fleet, hours, charges):
        hours *= case.day_hours
        day = Operations(128, case.day_revenue, fleet * case.fleet, 0, hours, hours, charges * case.day_taxi_charges)
        return account_of(option, day, settings).net

    assert net(1, 0, 0, 1) == pytest.approx(case.net_option1, abs=150)
    assert net(2, 1, 1, 0) == pytest.approx(case.net_option2, abs=650)
    assert net(3, 0.7, 0.925, 0.075) == pytest.approx(case.net_option3, abs=650)


def test_six_options_by_hand():
    table = evaluated(PAIR, flat_fares(), options=None).options
    assert table["option"].tolist() == [1, 2, 3, 4, 5, 6]
    assert table["revenue"].tolist() == pytest.approx([FARES] * 5 + [FARES + 2 * 1.2 * 128], abs=0.1)
    taxis = 2 * 12 * 128
    expected = [40_000 + taxis, OWN_COST, 120_000 + taxis, OWN_COST, OWN_COST - 1100, OWN_COST]
    assert table["cost"].tolist() == pytest.approx(expected, abs=0.1)
    assert table["fleet"].tolist() == [0, 1, 0, 1, 1, 1]
    assert table["cost_per_trip"].iloc[1] == pytest.approx(OWN_COST / (4 * 128))


def test_a_taxi_charges_for_the_first_riders_detour():
    changes = flat_fares() | {"service.boarding_min": 3}
    assert evaluated(PAIR, changes, (1,)).shown.operations.taxi_charges == pytest.approx(2 * 12 * 33 / 30)


def test_the_published_rule_keeps_seventy_percent_of_the_cars():
    rows = [person(n, 30) for n in range(10)]
    changes = flat_fares() | {"service.seats": 1, "feasibility.overflow": "rule"}
    operations = evaluated(rows, changes, (3,)).shown.operations
    assert (operations.fleet, operations.taxi_charges) == (7, pytest.approx(6 * 12))


@pytest.mark.parametrize(
    ("lever", "more_revenue", "more_cost"),
    [
        ({"policy.subsidy_per_trip": 1}, 0, 0),
        ({"policy.subsidy_per_year": 5000}, 5000, 0),
        ({"policy.other_revenue": 700}, 700, 0),
        ({"policy.paid_shifts": True}, 0, (8 - 2) * 3 * 128),
        ({"policy.paid_shifts": True, "policy.shift_gap_hours": 12}, 0, (11 - 2) * 3 * 128),
        ({"policy.ride_home": True, "policy.ride_home_uses": 2}, 0, 2 * 2 * 12),
        ({"policy.electric": True}, 0, 1500 - 2.5 * 2 * 128),
        ({"costs.reserve": 0.1}, 0, 4500),
        ({"calendar.weeks": 40}, 19.2 * 72, 18 * 72),
    ],
)
def test_each_lever_by_hand(lever, more_revenue, more_cost):
    account = evaluated(PAIR, flat_fares() | lever).shown.account
    assert (account.revenue, account.cost) == pytest.approx((FARES + more_revenue, OWN_COST + more_cost), abs=0.1)
    given = lever.get("policy.subsidy_per_trip", 0) * 4 * 128 + lever.get("policy.subsidy_per_year", 0)
    assert account.subsidy_given == pytest.approx(given)
