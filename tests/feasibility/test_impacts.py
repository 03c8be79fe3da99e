import pytest

from framework.feasibility.impacts import parking_profile
from tests.studies import evaluated, flat_fares, person

KM_PER_MIN = 25 / 60


def test_two_drivers_who_share_a_taxi():
    impacts = evaluated([person("far", 30), person("near", 20)], flat_fares()).shown.impacts
    assert impacts.money_saved == pytest.approx(128 * 2 * ((6 - 4.8) + (5 - 4.8)), abs=0.01)
    assert impacts.hours_saved == pytest.approx(128 * 4 * 7 / 60, abs=0.01)
    assert (impacts.parking_freed, impacts.peak_arrivals_today, impacts.peak_arrivals_after) == (2, 2, 1)
    # The taxi drives 120 minutes a day in place of their 100: half of it empty.
    assert impacts.km_saved == pytest.approx(-20 * KM_PER_MIN * 128, abs=0.1)
    assert impacts.co2e_saved_tonnes == pytest.approx(impacts.km_saved * 190 / 1e6)


def test_parking_freed_is_the_fall_in_the_peak_and_not_a_count_of_drivers():
    rows = [person("early", 30, depart="12:00"), person("late", 30, arrive="13:00"), person("stays", 1)]
    result = evaluated(rows, flat_fares() | {"policy.parking_charge": 2})
    impacts = result.shown.impacts
    assert (impacts.parked_today, impacts.parked_after, impacts.parking_income) == (2, 1, 2 * 128)
    profile = parking_profile(result.plan, result.demand, "Tue").set_index("minute")
    assert profile.loc[[600, 750, 900]].values.tolist() == [[2, 1], [1, 1], [2, 1]]


def test_a_night_shifts_car_is_still_there_next_morning():
    rows = [person("night", 30, arrive="22:00", depart="09:00"), person("day", 30)]
    assert evaluated(rows, flat_fares()).shown.impacts.parked_today == 2


def test_riders_taken_from_transit_add_traffic():
    impacts = evaluated([person("a", 30, "transit")], {"demand.fare_share": 0, "policy.electric": True}).shown.impacts
    assert (impacts.km_replaced, impacts.peak_arrivals_today, impacts.peak_arrivals_after) == (0, 0, 1)
    assert impacts.co2e_saved_tonnes == pytest.approx(-120 * KM_PER_MIN * 128 * 70 / 1e6, rel=1e-5)
