"""Dispatch on a line, where each place is as many minutes from the depot as its number."""

from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from framework.feasibility.commission import cheapest_split, keep_fleet
from framework.service.dispatch import jobs_by_day, least_cost, least_fleet, nearest_free, thinning
from framework.service.dispatch.jobs import _a_few

LINE = SimpleNamespace(
    minutes=lambda origins, destinations: np.abs(origins[:, None] - destinations).astype(float),
    legs=lambda origins, destinations: (np.abs(origins - destinations).astype(float), None),
)


def jobs_of(*rides, factor=1.0, wait_min=60):
    """Each ride is a start, the place it starts from and the place it ends at."""
    table = pd.DataFrame(rides, columns=["start_min", "start_place", "end_place"]).astype({"start_min": float})
    end_min = table["start_min"] + factor * (table["start_place"] - table["end_place"]).abs()
    return jobs_by_day(table.assign(day="Mon", ride=table.index, factor=factor, end_min=end_min), LINE, 0, wait_min)[
        "Mon"
    ]


def backhauls(jobs):
    return sorted(zip(jobs.before.tolist(), jobs.after.tolist(), jobs.backhaul_min.tolist(), strict=True))


def test_runs_to_and_from_the_depot_meet_the_rides_traffic():
    jobs = jobs_of((100, 10, 0), (300, 0, 20), factor=1.5)
    assert (jobs.leave_min.tolist(), jobs.back_min.tolist()) == ([85, 300], [115, 360])
    assert least_fleet(jobs).empty_min == 45


@pytest.mark.parametrize(
    ("start", "place", "wait_min", "offered"),
    [(29.5, 30, 60, []), (30, 30, 60, [10]), (90, 30, 60, [10]), (91, 30, 60, []), (69, 30, 0, [10]), (70, 30, 0, []),
     (69, -30, 60, []), (70, -30, 60, []), (50, 0.25, 60, [19.75]), (20, 20, 60, [0])],
)  # fmt: skip
def test_when_a_backhaul_is_offered(start, place, wait_min, offered):
    assert jobs_of((0, 0, 20), (start, place, 0), wait_min=wait_min).backhaul_min.tolist() == offered


def test_no_tour_runs_on_past_the_first_day_or_half_a_day_after_it():
    def offered(back_min):
        return len(jobs_of((100, 0, 1), (back_min + 30, 0, 20), (back_min + 70, 30, 0)).before)

    assert [offered(back_min) for back_min in (730, 1440, 1441, 1471, 2160, 2161, 2191)] == [1, 1, 0, 1, 1, 0, 1]


def test_some_of_the_jobs_keep_their_backhauls():
    jobs = jobs_of((0, 0, 20), (0, 0, 25), (40, 30, 0), (40, 32, 0)).only(np.array([False, True, False, True]))
    assert (jobs.ride.tolist(), backhauls(jobs)) == ([1, 3], [(0, 1, 7)])


@pytest.mark.parametrize("dispatch", [least_fleet, nearest_free])
@pytest.mark.parametrize(
    ("rides", "vehicles", "empty_min"),
    [
        ([(0, 0, 10), (20, 0, 10)], [0, 0], 20),
        ([(0, 0, 10), (19.9, 0, 10)], [0, 1], 20),
        ([(0, 0, 0), (0, 0, 0)], [0, 1], 0),
        ([(0, 0, 10), (1, 0, 12), (50, 0, 5)], [0, 1, 1], 27),
        ([(0, 0, 20), (1, 0, 28), (40, 30, 0)], [0, 1, 1], 22),
        ([(0, 0, 28), (1, 0, 20), (40, 30, 0), (41, 31, 0)], None, 13),
        ([(0, 0, -1), (1, 0, 20), (60, 30, 0)], [0, 1, 1], 11),
        ([(0, 0, 20), (30, 25, 0), (55, 0, 9), (70, 8, 0)], [0] * 4, 6),
    ],
)
def test_who_drives_what(dispatch, rides, vehicles, empty_min):
    found = dispatch(jobs_of(*rides))
    assert (found.fleet, found.empty_min) == (max(vehicles or [1]) + 1, empty_min)
    assert vehicles is None or found.vehicle.tolist() == vehicles


@pytest.mark.parametrize(("place", "empty_min"), [(10, 40 + 10), (20, 40 + 20), (21, 19)])
def test_greedy_takes_the_depots_vehicle_unless_one_in_town_is_nearer(place, empty_min):
    found = nearest_free(jobs_of((0, 0, 40), (1, 0, 0), (90, place, 0)))
    assert (found.fleet, found.empty_min) == (2, empty_min)


def test_greedy_takes_the_vehicle_that_came_back_first():
    # The other, which is 10 minutes out, is then free to fetch the last rider.
    assert nearest_free(jobs_of((0, 0, 10), (0, 0, -2), (30, 0, 50), (40, 12, 0))).empty_min == 2 + 50 + 2


def test_greedy_takes_a_vehicle_that_is_only_just_back():
    assert nearest_free(jobs_of((0, 0, 40), (60, 0, -10), (90, 10, 0))).empty_min == 40 + 10 + 10


@pytest.mark.parametrize(("skip", "terms", "served"), [
    (17.1, {}, True), (16.9, {}, False), (np.inf, {}, True), (12.1, {"empty_minute_cost": 0.5}, True),
    (11.9, {"empty_minute_cost": 0.5}, False), (99, {"max_vehicles": 0}, False),
])  # fmt: skip
@pytest.mark.parametrize("ride", [(0, 0, 10), (10, 10, 0)])
def test_a_ride_is_left_out_where_that_costs_less_than_a_vehicle_and_its_empty_run(ride, skip, terms, served):
    found = least_cost(jobs_of(ride), vehicle_cost=7, skip_costs=np.array([skip]), **terms)
    assert (found.served.tolist(), found.fleet) == ([served], served)


def test_the_published_rule_keeps_as_many_rides_as_it_can():
    (day,) = keep_fleet({"Mon": jobs_of((0, 0, 50), (100, 0, 50), (99, 0, 1))}, 1)
    assert day.served.sum() == 2
    (day,) = keep_fleet({"Mon": jobs_of((0, 0, 50))}, 1)
    assert day.served.all()


@pytest.mark.parametrize(("lease", "cars"), [(99, 3), (101, 2), (199, 2), (201, 1), (699, 1), (701, 0)])
def test_a_car_is_leased_for_what_it_saves_over_the_whole_year(lease, cars):
    # A ride costs $4 in an own car. Taxis ask $2, $2 and $1 more for Monday's three, and $10 more for Tuesday's one.
    rides = pd.DataFrame({"day": ["Mon"] * 3 + ["Tue"], "start_min": 0.0, "end_min": 20.0, "factor": 1.0})
    jobs = jobs_by_day(rides.assign(ride=range(4), start_place=0, end_place=20), LINE, 0, 60)
    split = cheapest_split(jobs, np.array([6.0, 6, 5, 14]), {"Mon": 100, "Tue": 50}, lease, 6, 3)
    assert [day.fleet for day in split] == [cars, min(cars, 1)]


@pytest.mark.parametrize("minute_cost", [1e-13, 0.1, 1e13])
def test_the_shortest_empty_runs_are_found_whatever_the_unit_of_money(minute_cost):
    jobs = jobs_of((0, 0, 20), (1, 0, 21), (80, 20.1, 0), (81, 20.9, 0))
    assert least_cost(jobs, vehicle_cost=0, empty_minute_cost=minute_cost).empty_min == pytest.approx(0.2)


def test_the_limit_on_vehicles_holds_through_the_day():
    jobs = jobs_of((0, 0, 5), (1, 0, 5), (50, 0, 5), (51, 0, 5), (100, 0, 5))
    found = least_cost(jobs, vehicle_cost=0, skip_costs=np.array([90, 99, 99, 90, 99]), max_vehicles=1)
    assert found.served.tolist() == [False, True, True, False, True]


def test_a_vehicle_that_left_the_depot_again_is_no_longer_in_town():
    assert nearest_free(jobs_of((0, 0, 10), (0, 0, -2), (30, 0, 50), (40, -3, 0))).empty_min == 10 + 2 + 50 + 3


def test_the_shortest_rides():
    assert least_fleet(jobs_of((0, 0, 0.25), (0.5, 0, 1))).fleet == 1
    assert least_fleet(jobs_of((30, 20, 20))).empty_min == 40
    assert least_fleet(jobs_of((0, 0, 1)).only(np.array([False]))).fleet == 0


def test_a_busy_morning_hides_no_backhaul_of_the_evening():
    assert backhauls(jobs_of(*[(0, 0, 20)] * 450, (600, 0, 20), (630, 25, 0))) == [(450, 451, 5)]


def test_a_ride_with_hundreds_of_backhauls_keeps_those_that_save_most_and_all_that_spare_a_vehicle():
    rank = np.random.default_rng(0).permutation(900)
    pickups = [(60 + n / 60, 5 + n / 80, 0) for n in rank]
    jobs = jobs_of((0, 0, 20), (39, 2, 0), (40, 1, 0), *pickups, (95, 19, 0), (500, 0, 20))
    assert jobs.after.tolist() == [1, 2, *(3 + np.flatnonzero(rank >= 700))]


def test_a_very_large_day_keeps_each_rides_shortest_backhauls(monkeypatch):
    monkeypatch.setattr(thinning, "MOST_BACKHAULS", 0)
    drop_offs, pickups = [(0, 0, 20 + n / 4) for n in range(40)], [(80, 20.125 + n / 4, 0) for n in range(40)]
    found = least_fleet(jobs_of(*drop_offs, *pickups))
    assert (found.fleet, found.empty_min) == (40, 40 * 0.125)


@pytest.mark.parametrize("lease", range(3, 100, 8))
def test_every_car_that_saves_more_than_its_lease_is_kept(lease):
    saves = {"Mon": np.array([0.9, 0.7, 0.5, 0.3, 0.2, 0.1, 0.05]), "Tue": np.array([0.8, 0.1])}
    rides = pd.DataFrame({"day": ["Mon"] * 7 + ["Tue"] * 2, "start_min": 0.0, "end_min": 20.0, "factor": 1.0})
    jobs = jobs_by_day(rides.assign(ride=range(9), start_place=0, end_place=20), LINE, 0, 60)
    split = cheapest_split(jobs, 4 + np.concatenate([*saves.values()]), {"Mon": 40, "Tue": 60}, lease, 6, 7)
    cars = (40 * saves["Mon"] + 60 * np.pad(saves["Tue"], (0, 5)) > lease).sum()
    assert [day.fleet for day in split] == [cars, min(cars, 2)]


def test_of_hundreds_of_equal_backhauls_those_with_the_shortest_wait_are_kept():
    assert jobs_of((0, 0, 20), *((60 + n / 50, 10, 0) for n in range(250))).after.tolist() == list(range(1, 201))


def test_a_very_large_day_keeps_the_backhaul_that_spares_a_vehicle_at_its_end(monkeypatch):
    monkeypatch.setattr(thinning, "MOST_BACKHAULS", 0)
    monkeypatch.setattr(thinning, "_NEAREST", 0)
    assert least_fleet(jobs_of((0, 0, 20), (30, 25, 0))).fleet == 1


def test_a_large_day_keeps_the_40_shortest_backhauls_the_20_most_saving_and_60_that_spare_a_vehicle():
    # In a row of 300, the first are the shortest and the last save most; each is a fiftieth of a minute from the next.
    minutes, usable = np.tile(np.arange(300) / 50, (5, 1)), np.ones((5, 300), bool)
    kept = _a_few(usable, minutes, minutes, ~usable)
    assert [np.flatnonzero(row).tolist() for row in kept] == [[*range(40), *range(280, 300)]] * 5
    assert _a_few(usable, minutes, minutes, usable & (minutes > 1) & (minutes < 5)).sum(axis=1).tolist() == [120] * 5


def test_the_lot_favours_rides_that_few_others_can_reach():
    usable, minutes = np.ones((200, 300), bool), np.tile(np.arange(300.0), (200, 1))
    usable[1:, 100:120] = False
    assert _a_few(usable, minutes, minutes, usable)[0, 100:120].sum() >= 18
