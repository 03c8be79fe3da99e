"""Where the organization's account changes sign. Two rides a day of 30 minutes, at a taxi fare of $20 each."""

import pytest

from framework.feasibility.turning import Turn, turning_points
from tests.studies import evaluated, flat_fares, person

RIDER = person("a", 30, "taxi")
TERMS = flat_fares(taxi=20) | {"calendar.days": 100, "costs.booking_system": 0, "costs.administration": 0}
FLOOR = 3 + 6 + 2.25
"""An hour of driver, running and lease: what half an hour costs a taxi that is busy half the time."""


def turns(changes, option=1, rows=(RIDER,)):
    result = evaluated(rows, TERMS | changes, (option,))
    return turning_points(result.shown, result.study.settings)


@pytest.mark.parametrize(
    ("changes", "needed"),
    [
        ({"demand.fare_share": 0.75}, 0.75),
        ({"demand.fare_share": 0.75, "costs.taxi_price": 0.1}, 0.75),
        ({"demand.fare_share": 0.75, "costs.extra_driving": 0.25, "calendar.absence": 0.2}, 0.6),
        ({"demand.fare_share": (FLOOR + 0.1) / 20}, (FLOOR + 0.1) / 20),
        ({"demand.fare_share": (FLOOR - 0.1) / 20}, None),
    ],
)
def test_no_price_of_taxis_goes_below_what_they_cost(changes, needed):
    found = turns({"costs.taxi_busy_share": 0.5, "service.max_detour": 0} | changes).taxi_price
    assert found == Turn(changes.get("costs.taxi_price", 1), pytest.approx(needed))


def test_without_that_floor_any_price_will_do():
    found = turns({"costs.extra_driving": 0.25, "costs.taxi_price": 2})
    assert found.taxi_price == Turn(2, pytest.approx(8 / 20 / 1.25))
    assert found.fare == Turn(pytest.approx(8), pytest.approx(20 * 2 * 1.25))


def test_a_free_service_turns_only_where_taxis_are_free():
    assert turns({"demand.fare_share": 0}).taxi_price.needed == 0
    assert turns({"demand.fare_share": 0, "costs.booking_system": 1}).taxi_price.needed is None


@pytest.mark.parametrize(("fixed", "needed"), [(600, 1.5), (796, 1.99), (804, None)])
def test_riders_must_cover_the_fixed_cost_from_what_each_leaves_over(fixed, needed):
    # A driver pays $8 a trip, costs $3 in taxis and $3 in parking fees, and so leaves $400 a year.
    changes = {"costs.taxi_price": 0.15, "costs.booking_system": fixed, "demand.modes.car.cost_per_hour": 20}
    found = turns(changes, rows=[person("a", 30), person("b", 30, "walk")])
    assert found.riders == Turn(1, pytest.approx(needed))


def test_a_service_that_carries_nobody_has_no_turning_point():
    assert turns({"demand.fare_share": 2}) is None


def test_no_number_of_riders_helps_where_each_loses_money():
    assert turns({"policy.parking_charge": 10}, rows=[RIDER, *(person(n, 1) for n in "bcdef")]).riders.needed is None


def test_only_the_hired_rides_are_priced_again():
    # The operator's car makes one ride each way for nothing, and a taxi the other: $4,000 a year at its full price.
    free = {f"costs.{name}": 0 for name in ("running", "driver", "lease")}
    changes = free | {"costs.taxi_busy_share": 0.5, "costs.booking_system": 2000}
    result = evaluated(
        [RIDER, person("b", -30, "taxi")],
        TERMS | changes | {"feasibility.overflow": "rule", "feasibility.overflow_share": 0.5},
        (3,),
    )
    assert sorted(result.plan.rides["kind"]) == ["car", "car", "taxi", "taxi"]
    assert turning_points(result.shown, result.study.settings).taxi_price.needed == pytest.approx((3200 - 2000) / 4000)


def test_the_turning_price_is_found_where_taxis_charge_little_a_day():
    changes = {f"costs.{name}": 0 for name in ("running", "driver", "lease")} | {"calendar.absence": 0.9}
    changes |= {"costs.taxi_busy_share": 0.5, "demand.fare_share": 0.75, "service.max_detour": 0}
    changes |= flat_fares(taxi=2) | {"demand.modes.taxi.extra_min": 60}
    assert turns(changes).taxi_price.needed == pytest.approx(0.75)


def test_a_small_margin_still_gives_a_number_of_riders():
    # Each leaves 0.1 cents a trip, or 20 cents a year, towards 30 cents.
    changes = {"costs.taxi_price": 0.39995, "costs.booking_system": 0.3}
    assert turns(changes, rows=[RIDER, person("b", 30, "walk")]).riders.needed == pytest.approx(1.5)
