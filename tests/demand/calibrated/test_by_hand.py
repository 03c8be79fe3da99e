"""The calibrated model's parts on a few rows. A dollar is worth three minutes, and the trip is 4 km long."""

from dataclasses import replace
from math import exp, inf, log, nan

import numpy as np
import pandas as pd
import pytest
from scipy.special import expit

from framework.demand.acceptance import OfferedTrip, acceptance, demand_for
from framework.demand.calibrated.modes import MODES, apply_levers, learn_likings, minutes_per_money
from framework.demand.calibrated.pivot import gumbel, solve_constants, utilities_given_choice
from framework.demand.calibrated.service import terms_of, weigh
from framework.demand.choice import estimate_demand
from framework.demand.current import price_trips
from framework.demand.levers import Levers
from framework.demand.offer import Offer
from tests.demand.tables import assert_columns, by, scheduled, settings_with

TERMS = {
    "demand.model": "calibrated",
    "demand.tastes.per_minute": 0.05,
    "demand.tastes.walk_weight": 3,
    "demand.modes.taxi.extra_min": 4,
    **{f"demand.modes.{mode}.value_of_time": 20 for mode in MODES[:5]},
}
SETTINGS = settings_with(TERMS)
SHORT = {"direct_in_km": 5.0, "direct_out_km": 3.0}
TRIP_MIN = np.array(
    [30 + 21 + 18, 54 + 30 + 15 + 3 * 1.16, 30 + 22.5 + 9, 38 + 21 + 9, 30 + 6 + 3 * 5.8, 3 * 50, 3 * 15]
)
"""For each of the modes: on board, on foot at 3, waiting at 1.5, and the money."""


def likings_of(rows, settings=SETTINGS):
    model = settings.demand
    today = price_trips(scheduled([SHORT | row for row in rows], settings), model.modes, settings.fares)
    return learn_likings(today, model.modes, model.tastes, 2, settings.seed)


@pytest.mark.parametrize(("drivers", "odds"), [(5, 1), (2, 2)])
def test_the_constants_make_up_what_time_and_cost_do_not_explain(drivers, odds):
    likings = likings_of(by(*["car"] * (drivers - 1), *MODES))
    mean_min = np.log(np.array([drivers, 1, 1, 1, 1, 1, 1]) / drivers / odds) / 0.05 - TRIP_MIN[0]
    assert likings.mean_min[0] == pytest.approx(mean_min)
    assert likings.constants_min == pytest.approx(mean_min + TRIP_MIN)
    assert likings.own_min.argmax(axis=1)[-7:].tolist() == list(range(7))
    assert likings.pooled_min == pytest.approx(likings.own_min[:, 3] + TRIP_MIN[3])


def test_carpooling_that_nobody_does_gets_half_a_person_and_a_limit_to_its_reluctance():
    few, many = (likings_of([{}] * size + by("other")) for size in (4, 60))
    assert few.mean_pooled_min == pytest.approx(log(0.5 / 4) / 0.05 - 1)
    assert (many.constants_min[3], many.mean_pooled_min) == pytest.approx((log(0.5 / 60) / 0.05 - 1, -81))
    assert np.isneginf(
        [*few.own_min[:, 1:].flat, *few.mean_min[:, 1:].flat, few.own_min[4, 0], few.pooled_min[4]]
    ).all()


def test_who_could_walk_cycle_or_take_transit():
    rows = [{"direct_in_km": km, "direct_out_km": km} for km in (5, 5.1, 16, 16.1)]
    rows = [row | {"transit_served": served} for row, served in zip(rows, [True, False] * 2, strict=True)]
    rows += by("walk", "bike", "transit", transit_served=False, crow_km=2.0) + by("walk", crow_km=1.9, direct_in_km=9.0)
    likings = likings_of(rows)
    reach = np.isfinite(likings.own_min[:, [5, 6, 1]])
    assert reach[:4].tolist() == [[1, 1, 1], [0, 1, 0], [0, 1, 1], [0, 0, 0]]
    assert reach[7, 0]
    assert_columns(
        likings.trips.table.iloc[[4, 5, 7]],
        today_min=[50, 15, 75],
        eligible=[True, True, False],
        value_of_time=[20] * 3,
        **dict.fromkeys(("today_cost", "today_parking", "least_saving"), [0] * 3),
    )


def test_the_errors():
    assert gumbel(np.array([1 - exp(-1), 1 - exp(-exp(-2))])) == pytest.approx([0, 2])
    utilities, errors = np.log([[3.0, 5.0]]), np.array([[1.0, 2.0]])
    drawn = utilities_given_choice(utilities, np.array([0]), 1 - np.exp(-np.exp(-errors)))
    assert drawn[0] == pytest.approx([log(8) + 1, -log(exp(-1) / 8 + exp(-2) / 5)])


def choosing(settings=SETTINGS):
    """Two drivers who like transit 20 and 40 minutes less, and someone of whose trip nothing is known."""
    own_min = np.full((3, 7), -inf)
    own_min[:2, :2] = [[-50, -70], [-50, -90]]
    return replace(likings_of(by("car", "car", "other"), settings), own_min=own_min, mean_min=own_min - 1)


def test_the_levers_at_twice_their_weight():
    model = SETTINGS.demand
    table = apply_levers(choosing(), model.modes, model.tastes, Levers(6, 4), weight=2).table
    # Driving loses 18 minutes, and transit gains 12.
    assert table["mode_after"].tolist() == ["transit", "car", "other"]
    expected = [20 * log(exp(-69 / 20) + exp(transit / 20)) for transit in (-59, -79)]
    assert_columns(table, best_min=[-58, -68, inf], after_gain=[-8 / 6, -3, 2], mean_best_min=[*expected, inf])
    assert_columns(table, after_min=[74, 37, nan], after_cost=[1.16 - 2, 9, nan])


def test_a_moved_start_shortens_every_mode():
    settings = settings_with(TERMS | {"policy.shift_share": 1, "roads.peak_factor": 1.5, "peak.start_hour": 8})
    table = apply_levers(choosing(settings), settings.demand.modes, settings.demand.tastes, Levers(2)).table
    # Nine minutes less, which cost 90 cents to drive, and a charge of $1.
    assert_columns(table[:1], best_min=[-50 + 9 + 2.7 - 3], after_gain=[2.9])


def ready(changes):
    """Three drivers whose draws give an error of 20 minutes, 0 and none, and someone who cannot switch."""
    settings = settings_with(TERMS | {"demand.participation": 0.8} | changes)
    trips = apply_levers(
        likings_of(by("car", "car", "car", "other")), settings.demand.modes, settings.demand.tastes, Levers(6, 4)
    )
    draws = 0.8 * np.array([1 - exp(-exp(-1)), 1 - exp(-1), 1, 0.1])
    utilities = {"best_min": -120.0, "mean_best_min": -110.0, "pooled_min": -7.0, "mean_pooled_min": -9.0}
    return replace(trips, table=trips.table.assign(draw=draws, **utilities)), settings


TRIP = OfferedTrip(ride_min=31, paid=2, wait_min=4, walk_min=3, drive_min=5)
GENERALIZED_MIN = 31 + 6 + 6 + 9 + 5 * 1.3


@pytest.mark.parametrize("worth", [None, 0.5])
def test_a_new_service_against_the_best_of_todays_modes(worth):
    trips, settings = ready({"demand.reluctance.vanpool.likely": 70})
    perks_min = 3 * (2 + (worth or 0))
    limit_min = np.array([20, 0, -inf, -inf]) - 70 + 120 + perks_min
    assert acceptance(trips.table, settings.demand, "vanpool", worth).limit_min == pytest.approx(limit_min)
    saving, chance = (worth or 0) + 8.5 - 2, 0.8 * expit(0.05 * (perks_min - GENERALIZED_MIN - 70 + 110))
    assert_columns(
        demand_for(trips, settings.demand, "vanpool", TRIP, Offer(0, 0, ride_home_worth=worth)).table,
        extra_cost=[-8.5] * 3 + [nan],
        extra_min=[6] * 3 + [nan],
        saving=[saving] * 3 + [nan],
        surplus=[*((limit_min[:2] - GENERALIZED_MIN) / 3), nan, nan],
        gains=[True] * 3 + [False],
        probability=[chance] * 3 + [0],
        switches=[True, False, False, False],
    )


def test_a_carpools_driver_feels_the_charge_by_the_levers_weight():
    trips, settings = ready({"demand.uptake": "low", "demand.tastes.levers_low": 0.25})
    answers = weigh(trips.table[:2], TRIP, settings.demand, "carpool", parks=np.array([True, False]))
    spare_min = 11 + 3 * np.array([0.5 + 0.75 * 3, 0.5]) - GENERALIZED_MIN
    assert_columns(answers, surplus=(spare_min - 7 + 120) / 3, probability=0.8 * expit(0.05 * (spare_min - 9 + 110)))


def test_a_shared_taxis_wait_and_walk():
    trips, settings = ready({"service.boarding_min": 1, "demand.fare_share": 0.5, "service.max_detour": 0})
    trips = replace(trips, table=trips.table.assign(walk_min=2.0, slot_in_min=470.0, slot_out_min=1024.0))
    table = estimate_demand(trips, Offer.of(settings), settings.demand).table[1:2]
    spare_min = 120 - 55 + 3 * 2 - (30 + 1.5 * 13 + 3 * 2 + 3 * 2.9)
    assert_columns(table, pickup_wait_min=[6], wait_min=[13], shared_min=[32], surplus=[spare_min / 3])


def test_a_low_value_of_time_is_kept():
    assert minutes_per_money(pd.DataFrame({"value_of_time": [0.5]})).tolist() == [120]


@pytest.mark.parametrize("people", [0.5, 500])
def test_the_constants_are_found_where_few_have_a_real_choice(people):
    # Nine in ten are all but tied to a mode. The last tenth must go three to one, so the odds are three.
    utilities = np.array([[0.0, -60], [-60, 0], [0, -10]])
    constants = solve_constants(utilities, people * np.array([0.5, 0.4, 0.1]), people * np.array([0.525, 0.475]))
    assert constants[1] - constants[0] == pytest.approx(10 + log(3), abs=1e-6)


def test_whoever_leaves_the_car_at_home_meets_no_charge_at_any_weight():
    trips, settings = ready({"demand.uptake": "low", "demand.tastes.levers_low": 0.25})
    table, limit_min = trips.table[1:2], 120 - 71 + 3 * 0.5
    assert acceptance(table, settings.demand, "vanpool").limit_min == pytest.approx([limit_min])
    assert terms_of(table, settings.demand, "vanpool").limit_min == pytest.approx([120 - 71])
    answers = weigh(table, replace(TRIP, paid=8), settings.demand, "vanpool")
    assert_columns(answers, surplus=[(limit_min - GENERALIZED_MIN) / 3 - 6], saving=[0.5], gains=[True])


def test_one_mode_that_is_right_from_the_start_does_not_end_the_search():
    utilities = np.array([[0.0, -3, -inf], [-inf, 0, -inf], [-inf, -inf, 0]])
    constants = solve_constants(utilities, np.array([4.0, 4, 2]), np.array([1.0, 7, 2]))
    assert constants[1] - constants[0] == pytest.approx(3 + log(3))


def test_the_only_commuter_of_known_mode_may_come_on_one_day_in_two():
    likings = likings_of([{}, {"mode": "other", "day": "Tue"}])
    assert likings.mean_pooled_min == pytest.approx(log(0.5) / 0.05 - 1)


def test_a_mode_that_nobody_uses_or_knows_is_nobodys_choice():
    likings = likings_of(by("car", "car", "transit", "other"))
    for utilities in (likings.mean_min, likings.own_min):
        assert np.isfinite(utilities[0]).tolist() == [mode in ("car", "transit") for mode in MODES]
        assert not (utilities == inf).any() and (utilities[3] == -inf).all()
    assert likings.pooled_min[3] == -inf


def test_where_nobody_carpools_half_a_person_does_but_the_reluctance_has_a_ceiling():
    carpool = MODES.index("carpool")
    few, many = (likings_of(by(*["car"] * drivers)) for drivers in (4, 400))
    assert few.mean_pooled_min == pytest.approx(log(0.5 / 4) / 0.05 + TRIP_MIN[carpool] - TRIP_MIN[0])
    assert many.mean_pooled_min == -81


def test_any_saving_at_all_is_a_gain():
    model = SETTINGS.demand
    table = apply_levers(likings_of(by("car", "car")), model.modes, model.tastes, Levers(0, 0, 0)).table
    trip = OfferedTrip(table["after_min"].to_numpy(), table["after_cost"].to_numpy() + np.array([-0.01, 0.01]), 0, 0)
    assert weigh(table, trip, model, "shared_taxi")["gains"].tolist() == [True, False]
