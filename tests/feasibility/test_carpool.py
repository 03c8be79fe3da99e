"""One carpool, worked by hand: the driver lives 30 minutes out and fetches a fellow driver from 6 minutes farther."""

import pytest

from framework.feasibility.sites import by_site
from framework.service.carpool.summaries import members
from tests.studies import evaluated, flat_fares, person

TERMS = {
    "service.kind": "carpool",
    "carpool.tariff": 4,
    "carpool.detour_rate": 0.1,
    "carpool.incentive": 1,
    "policy.subsidy_per_trip": 0.5,
    "policy.ride_home": True,
    **flat_fares(taxi=12),
}
FARE = 4 + 0.1 * (12 - 10)


@pytest.fixture(scope="module")
def result():
    return evaluated([person("driver", 30, role="driver"), person("passenger", 36)], TERMS, options=[7])


def test_the_tariff_is_not_the_programmes_revenue(result):
    account = result.shown.account
    assert {line.name: line.amount for line in account.lines} == pytest.approx(
        {
            "Subsidy per trip": 128,
            "Matching platform": 15_000,
            "Incentives for drivers": 128,
            "Reserved parking": 50,
            "Subsidy passed to drivers": 128,
            "Guaranteed rides home": 12,
        }
    )
    assert (result.headline.riders, result.headline.fleet, result.headline.parking_freed) == (2, 0, 1)
    assert result.shown.finance.subsidy_per_space == pytest.approx(account.cost)
    assert by_site(result.shown)["net"].sum() == pytest.approx(account.net)


def test_what_each_gains(result):
    each = members(result.carpools).set_index("id")[["tariff", "detour_min", "money_saved", "minutes_saved", "gain"]]
    driver, passenger = FARE + 0.5 - 12 * 0.1, 3.6 + 3 - (FARE - 0.5)
    assert list(each.loc["driver"]) == pytest.approx([FARE, 12, driver, -9, driver - 9 * 13 / 60], abs=1e-3)
    assert list(each.loc["passenger"]) == pytest.approx(
        [FARE - 0.5, 0, passenger, 2, passenger + 2 * 13 / 60 + 0.25], abs=1e-3
    )


def test_only_the_detour_is_extra_and_the_drivers_time_counts(result):
    impacts, trips = result.shown.impacts, 2 * 128
    assert impacts.km_saved == pytest.approx(trips * (36 - 12) * 25 / 60, rel=1e-4)
    assert impacts.hours_saved == pytest.approx(trips * (2 - 9) / 60, rel=1e-4)
    assert impacts.money_saved == pytest.approx(trips * (3.6 + 3 - 1.2 + 0.5 + 0.5), rel=1e-4)
    assert impacts.travel_benefit == pytest.approx(trips * (3.6 - 1.2 - 7 * 13 / 60 + 0.25 + 0.5 + 0.5), rel=1e-4)
    assert (impacts.peak_arrivals_today, impacts.peak_arrivals_after) == (2, 1)
