"""The week's weights and the day's hours, on tables built by hand."""

import numpy as np
import pandas as pd
import pytest

from framework.demand.congestion import FREE_FLOW, Congestion
from framework.demand.draws import personal_draws
from framework.demand.schedule import Window
from framework.demand.week import Week, fold_week, per_day
from framework.study import DAYS
from framework.study.settings.feasibility import Calendar
from tests.demand.tables import assert_columns, scheduled, settings_with

WEEK = Week({"Mon": "Mon", "Tue": "Tue", "Wed": "Mon", "Thu": "Mon", "Sat": "Sat"}, quiet=("Sat",))


def test_a_quiet_day_adds_to_the_typical_day():
    table = pd.DataFrame({"day": ["Mon", "Tue", "Sat"], "weight": [0.75, 0.25, 0.25]})
    assert WEEK.weights == dict(table.to_numpy())
    assert (per_day(table), per_day(table, np.array([4, 8, 12]))) == (1.25, 8)
    rows, midnights = WEEK.repeats(table)
    assert (rows.tolist(), (midnights / 1440).tolist()) == ([0, 1, 0, 0, 2], [0, 1, 2, 3, 5])
    assert WEEK.expand(table)["day"].to_dict() == dict(enumerate(WEEK.days))


@pytest.mark.parametrize(
    ("calendar", "days"),
    [
        ({"days": 200}, 200),
        ({"weeks": 30}, 120),
        ({"days": 261, "days_a_week": 5}, 261 * 4 / 5),
        ({"days": 262, "days_a_week": 5}, 262),
    ],
)
def test_the_year_of_a_week_with_four_busy_days(calendar, days):
    found = WEEK.days_a_year(Calendar(**calendar)), WEEK.weeks_a_year(Calendar(**calendar))
    assert found == pytest.approx((days, days / 4))


@pytest.mark.parametrize(
    ("people", "quiet"),
    [([20, 20, 20, 2, 1], ("Fri",)), ([20, 20, 20, 20, 20, 10, 9], ("Sun",)), ([20, 20, 20, 20, 9, 8], ("Sat",))],
)
def test_a_working_day_is_quiet_below_a_tenth_of_the_busiest_and_another_below_a_half(people, quiet):
    rows = [(day, 0, person) for day, count in zip(DAYS, people, strict=False) for person in range(count)]
    table, week = fold_week(pd.DataFrame(rows, columns=["day", "row", "id"]))
    assert (week.quiet, week.same_as["Tue"]) == (quiet, "Mon")
    assert table.index.tolist() == list(range(len(table)))
    assert per_day(table) == pytest.approx(sum(people) / (len(people) - 1))


def test_a_window_past_midnight():
    window = Window(23, 2)
    assert window.holds(np.array([1379, 1380, 1499, 1500, 59, 60])).tolist() == [False, True, True, False, True, False]
    assert window.each_hour == (23, 0)


def test_the_factor_by_hour_and_direction():
    congestion = Congestion.in_hours([8], [17], busy=2, quiet=0.5).times([1] * 17 + [3] * 7)
    minutes = np.array([479, 480, 539, 1020, 1440 + 480, 1439])
    assert congestion.factor(minutes, "in").tolist() == [0.5, 2, 2, 1.5, 2, 1.5]
    assert congestion.factor(minutes, "out").tolist() == [0.5, 0.5, 0.5, 6, 0.5, 1.5]
    assert congestion.factor(minutes).tolist() == [0.5, 2, 2, 6, 2, 1.5]
    assert FREE_FLOW.factor(minutes).tolist() == [1] * 6


def test_a_start_in_the_peak_is_moved_past_it():
    changes = {"policy.shift_share": 1, "peak.evening": True, "roads.peak_factor": 1.5, "roads.off_peak_factor": 0.5}
    rows = [{"arrive_min": 490, "depart_min": 1025}, {}, {"arrive_min": 700, "depart_min": 1300}]
    assert_columns(
        scheduled(rows, settings_with(changes)).table,
        arrive_min=[610, 600, 700],
        depart_min=[1145, 1140, 1300],
        slot_in_min=[600, 600, 690],
        slot_out_min=[1170, 1140, 1320],
        today_in_min=[54, 54, 18],
        today_out_min=[36, 36, 12],
        **dict.fromkeys(("direct_in_min", "ride_in_min"), [18] * 3),
        **dict.fromkeys(("direct_out_min", "ride_out_min"), [12] * 3),
        walk_min=[0] * 3,
    )


@pytest.mark.parametrize(
    ("rows", "start"),
    [
        ([{"arrive_min": 600}, *[{"mode": "walk"}] * 2], 10),
        ([{"arrive_min": 600, "mode": "walk"}, *[{"mode": "walk"}] * 2], 8),
        ([{"arrive_min": 60 * hour + 59} for hour in (5, 5, 5, 23, 23, 24, 24)], 23),
        ([{"arrive_min": 60 * hour} for hour in (7, 8, 8, 9)], 8),
        ([{"arrive_min": 60 * hour} for hour in (7, 8, 8, 12, 26, 26, 27, 27)], 2),
    ],
)
def test_the_peak_is_that_of_those_who_could_switch(rows, start):
    assert scheduled(rows, settings_with()).peak == Window(start, 2)


def test_a_peak_that_is_given_and_a_home_at_the_walking_distance():
    settings = settings_with({"peak.start_hour": 5, "demand.walking_km": 2})
    trips = scheduled([{"crow_km": 2}, {"crow_km": 1.9}], settings)
    assert (trips.peak, trips.evening_peak) == (Window(5, 2), None)
    assert_columns(trips.table, eligible=[True, False], person=[0, 1], peak_out=[False, False])


def test_draws_are_uniform():
    draws = personal_draws(pd.Series([f"p{n}" for n in range(4000)]), 1, "switch")
    assert np.quantile(draws, [0, 0.25, 0.5, 1]) == pytest.approx([0, 0.25, 0.5, 1], abs=0.03)


def test_those_who_could_share_a_ride_meet_the_traffic_of_the_middle_one():
    settings = settings_with({"roads.congested_hours": [17], "roads.peak_factor": 2})
    table = scheduled([{"depart_min": at} for at in (1065, 1080, 1080, 1040)], settings).table
    assert_columns(table, factor_out=[1, 1, 1, 2])


def test_the_sixth_busiest_day_is_quiet_below_a_half():
    days = [day for day, people in zip(DAYS, [20, 20, 20, 20, 20, 9], strict=False) for _ in range(people)]
    assert fold_week(pd.DataFrame({"day": days, "row": 0, "id": range(len(days))}))[1].quiet == ("Sat",)


def test_the_peak_is_everyones_where_nobody_can_switch_and_an_hour_past_midnight_is_itself():
    walkers = [{"mode": "walk", "arrive_min": 60 * hour} for hour in (7, 25, 25, 26, 26)]
    assert scheduled(walkers, settings_with({})).peak == Window(1, 2)


def test_only_days_with_the_very_same_trips_are_folded():
    days = {"Mon": "ab", "Tue": "ac", "Wed": "ab", "Thu": "a", "Fri": "ac"}
    rows = pd.DataFrame([{"day": day, "id": name, "row": 0} for day, names in days.items() for name in names])
    table, week = fold_week(rows)
    assert week.same_as == {"Mon": "Mon", "Tue": "Tue", "Wed": "Mon", "Thu": "Thu", "Fri": "Tue"}
    assert table["weight"].to_dict() == dict(enumerate([0.4, 0.4, 0.4, 0.4, 0.2]))
