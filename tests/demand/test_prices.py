"""What a trip takes and costs: today, under the levers, and at the service's fare."""

from dataclasses import astuple, replace
from math import nan

import numpy as np
import pandas as pd
import pytest

from framework.demand.choice import estimate_demand
from framework.demand.current import price_trips
from framework.demand.fares import average_fare
from framework.demand.offer import MoneyFare, Offer, class_limits, detour_class
from framework.demand.transit import transit_trip
from framework.study.settings.demand import Mode
from tests.demand.tables import assert_columns, by, priced, scheduled, settings_with

LEVERS = settings_with({"policy": {"parking_charge": 5, "cash_out": 3, "transit_subsidy": 0.25}})
EVERY_MODE = by("car", "transit", "drop_off", "carpool", "taxi", "walk")
PEAK_AND_NOT = np.array([True, False])


def test_each_mode_today_and_under_the_levers():
    assert_columns(
        priced(EVERY_MODE, LEVERS).table,
        today_min=[37, 1.8 * 30 + 20, 45, 45, 30, nan],
        today_cost=[3 + 3, 1 + 0.04 * 20, 3, 1.5 + 1.5, 3 + 0.7 * 20, nan],
        today_parking=[3, 0, 0, 1.5, 0, nan],
        cars_parked=[1, 0, 0, 0, 0, 0],
        car_trips=[1, 0, 1, 0, 2, 0],
        after_charge=[2.5, 0, 0, 1.25, 0, 0],
        after_cash_out=[0, 1.5, 1.5, 1.5, 1.5, 1.5],
        after_pass=[0, 0.45, 0, 0, 0, 0],
        after_cost=[8.5, -0.15, 1.5, 2.75, 15.5, nan],
        after_gain=[-2.5, 1.95, 1.5, 0.25, 1.5, 1.5],
        cash_out=[1.5] * 6,
        charge=[2.5] * 6,
    )


def test_no_lever_acts_unless_it_is_given():
    table = price_trips(scheduled(by("car", "transit"), LEVERS), LEVERS.demand.modes, LEVERS.fares).table
    assert_columns(table, after_cost=[6, 1.8])


def test_a_cost_by_distance_replaces_that_by_the_hour_and_a_band_holds_its_own_end():
    bands = [{"up_to_km": 20, "fare": 7}, {"up_to_km": 25, "fare": 9}]
    settings = settings_with({"demand.modes.car.cost_per_km": 0.2, "fares.taxi": {"bands": bands, "zones": {"x": 2}}})
    rows = [{}, {"direct_in_km": 62}, {"zone": "x"}]
    assert_columns(priced(rows, settings).table, today_cost=[7, 11, 7], taxi_fare=[7, 9, 2])


def test_today_is_priced_at_todays_hours():
    settings = settings_with({"policy.shift_share": 1, "roads.peak_factor": 1.5, "peak.evening": True})
    table = priced(by("car", "transit"), settings).table
    assert_columns(table, today_min=[45 + 7, 1.8 * 45 + 20], today_cost=[7.5, 1.8], after_min=[37, 74])


def test_transit_takes_the_timetable_for_each_way_that_has_one():
    table = pd.DataFrame(
        {
            "mode": ["car", "car", "transit"],
            "direct_in_min": 36,
            "direct_out_min": 24,
            "transit_in_min": [50, nan, nan],
            "transit_in_walk_min": [9, nan, nan],
            "transit_in_wait_min": [1, nan, nan],
            "transit_served": [True, False, False],
        }
    )
    rule = Mode(time_factor=1.5, extra_min=10)
    trip = transit_trip(table, rule)._asdict()
    assert_columns(trip, total_min=[48, 55, 55], walk_min=[7, 5, 5], wait_min=[3, 5, 5], available=[True, False, True])
    assert transit_trip(table.drop(columns="transit_served"), rule).available.all()


@pytest.mark.parametrize(
    ("changes", "fares"),
    [
        ({}, [8, 8]),
        ({"peak.fare_share": 0.5}, [10, 8]),
        ({"peak.fare_share": 0.5, "demand.fare_per_trip": 4}, [5, 4]),
        ({"demand.fare_per_km": 0.3}, [3, 3]),
        ({"demand.fare_per_month": 84}, [2, 2]),
        ({"demand.fare_per_trip": 4, "demand.fare_per_km": 0.3, "demand.fare_per_month": 84}, [9, 9]),
    ],
)
def test_the_fare_for_ten_km_that_cost_twenty_by_taxi(changes, fares):
    assert Offer.of(settings_with(changes)).fares(PEAK_AND_NOT, 20, 10).tolist() == pytest.approx(fares)


def test_a_fare_in_money_stands_where_the_share_was_zero():
    assert Offer(0, 0, money=MoneyFare(3)).fares(PEAK_AND_NOT, 20, 10).tolist() == [3, 3]


def test_a_months_fare_is_spread_over_the_days_on_which_each_comes():
    settings = settings_with({"demand.fare_per_month": 36, "calendar": {"days": 150, "absence": 0.2}})
    rows = [{"id": "a", "day": "Mon"}, {"id": "a", "day": "Tue"}, {"id": "b", "day": "Tue"}]
    demand = estimate_demand(priced(rows, settings), Offer.of(settings), settings.demand)
    # 20 trips a month, and 10.
    assert_columns(demand.table, paid=[1.8, 1.8, 3.6])
    fare = average_fare(replace(demand, table=demand.table.assign(switches=True)), settings.calendar)
    assert astuple(fare) == pytest.approx((2.4, 2.4 / 20, 36, 2.4 / 17))


@pytest.mark.parametrize(
    ("switches", "eligible", "fare"), [([True, False], True, 2), (False, True, 4), (False, False, 0)]
)
def test_the_average_fare_is_that_of_riders_or_else_of_those_who_could_ride(switches, eligible, fare):
    demand = estimate_demand(priced([{}, {}], LEVERS), Offer.of(LEVERS), LEVERS.demand)
    table = demand.table.assign(switches=switches, eligible=eligible, fare_in=[3, 7], fare_out=[1, 5])
    found = average_fare(replace(demand, table=table), LEVERS.calendar)
    assert (found.per_trip, found.per_month) == pytest.approx((fare, fare * 2 * 128 / 12))


def test_detours_are_learnt_by_ten_minutes_of_direct_time_and_apart_in_the_peak():
    minutes = np.array([9.9, 10, 19.9, 20, 30, 40, 50, 500])
    assert detour_class(np.zeros(8, bool), minutes).tolist() == [0, 1, 1, 2, 3, 4, 5, 5]
    assert detour_class(np.ones(8, bool), minutes).tolist() == [6, 7, 7, 8, 9, 10, 11, 11]
    assert class_limits(Offer(0, 0.2, peak_max_detour=0.5)).tolist() == [0.2] * 6 + [0.5] * 6


def test_a_walker_parks_nothing_drives_nothing_and_gains_the_cash_out():
    table = priced([{"mode": "walk"}], settings_with({"policy.cash_out": 3})).table
    assert_columns(table, cars_parked=[0], car_trips=[0], after_gain=[1.5])


def test_a_monthly_pass_is_spread_over_21_days_where_the_trips_are_not_given():
    offer = Offer.of(settings_with({"demand.fare_per_month": 84}))
    assert offer.fares(np.array([False]), 10, 5).tolist() == [2]
