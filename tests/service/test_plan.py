import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from framework.errors import InputError, PlanError
from framework.notices import with_code
from framework.service import comparison, itinerary, pooling, summaries
from framework.service.design import FLEET_FULL, TOO_EMPTY
from framework.study import DAYS
from tests.studies import SITE, crowd, evaluated, person

FREE = {"demand.fare_share": 0}
IN_A_ROW = [person("far", 30), person("near", 10)]


def test_two_riders_in_a_row_share_both_ways_with_boarding_time():
    result = evaluated(IN_A_ROW, FREE | {"service.boarding_min": 2})
    monday = result.rides_table.query("day == 'Mon'").set_index(["direction", "id"])
    times = {key: tuple(row.round(3)) for key, row in monday[["pickup_min", "dropoff_min"]].iterrows()}
    assert times == {
        ("in", "far"): (448, 480),
        ("in", "near"): (470, 480),
        ("out", "near"): (1020, 1030),
        ("out", "far"): (1020, 1052),
    }
    assert result.plan.fleet == 1
    assert result.shown.operations.driven_hours == pytest.approx(2 * (60 + 4) / 60, abs=1e-4)
    assert result.plan.moves["on_board"].tolist() == [0, 1, 2, 2, 1, 0]


@pytest.mark.parametrize("dispatch", ["optimal", "greedy"])
def test_a_backhaul_saves_a_vehicle(dispatch):
    rows = [person("leaves", 30, depart="12:00"), person("comes", 25, arrive="13:00")]
    plan = evaluated(rows, FREE | {"service.dispatch": dispatch}).plan
    empty = plan.moves.query("on_board == 0")
    assert plan.fleet == 1
    assert (empty["end_min"] - empty["start_min"]).tolist() == pytest.approx([30, 5, 25], abs=1e-4)


def test_a_night_shift_ride_home_needs_its_own_vehicle_next_morning():
    rows = [person("night", 30, arrive="22:00", depart="07:30"), person("day", -30, arrive="08:00", depart="16:00")]
    result = evaluated(rows, FREE)
    at_dawn = result.rides_table.query("(id == 'night') == (direction == 'out')").groupby("id")["vehicle"].unique()
    assert result.plan.fleet == 2
    assert sorted(at_dawn.explode()) == ["car-1", "car-2"]


def test_a_night_shift_shares_the_vehicle_where_no_morning_follows_it():
    night = person("night", 30, arrive="22:00", depart="07:30", days="Fri")
    assert evaluated([night, person("day", -30, days="Mon-Fri")], FREE).plan.fleet == 1
    assert evaluated([night | {"days": "Sun"}, person("day", -30, days="Mon-Fri")], FREE).plan.fleet == 2


def test_a_fleet_limit_holds_overnight_by_refusing_or_commissioning():
    rows = [person("night", -30, arrive="22:00", depart="07:30"), *IN_A_ROW]
    result = evaluated(rows, FREE | {"policy.max_fleet": 1, "costs.taxi_price": 5}, (2, 3))
    assert result.options[["fleet", "riders"]].values.tolist() == [[1, 2], [1, 3]]
    assert result.plan.refused == {0: FLEET_FULL}
    assert set(result.feasibility.outcomes[3].plan.rides["kind"]) == {"car", "taxi"}


def test_the_checker_sees_a_vehicle_still_out_from_the_day_before(monkeypatch):
    monkeypatch.setattr("framework.service.plan.spill_over", lambda busy: False)
    rows = [person("night", 30, arrive="22:00", depart="07:30"), person("day", -30, arrive="08:00", depart="16:00")]
    with pytest.raises(PlanError, match="another day's"):
        evaluated(rows, FREE)


@settings(max_examples=5)
@given(st.integers(0, 1000))
def test_round_the_clock_the_fleet_is_the_vehicles_named_and_none_is_in_two_places(seed):
    hours = [f"{hour:02}:00" for hour in (0, 6, 7, 14, 22, 23)]
    rows = crowd(50, seed, arrive=hours, depart=["06:30", "07:30", "15:00", "23:30"], days=["Mon-Sun", "MWF"])
    result = evaluated(rows, FREE | {"service.vans": 1, "service.seats": 2})
    rides = result.rides_table.groupby(["vehicle", "day", "ride"]).agg({"pickup_min": "min", "dropoff_min": "max"})
    rides = rides.add(1440 * rides.index.get_level_values("day").map(DAYS.index), axis=0).sort_values("pickup_min")
    assert not (rides["pickup_min"] < rides.groupby("vehicle")["dropoff_min"].shift() - 1e-6).any()
    assert result.headline.fleet == result.rides_table["vehicle"].nunique()


def test_vans_take_the_large_rides_and_cars_the_rest():
    rows = [person(f"n{n}", 30) for n in range(8)] + [person(f"s{n}", -30) for n in range(8)]
    plan = evaluated(rows, FREE | {"service.vans": 1}).plan
    assert plan.vehicles == {"van": 1, "car": 2}
    assert sorted(plan.rides["riders"]) == [4, 4, 4, 4, 8, 8]


def test_a_fleet_limit_refuses_the_fewest_riders_both_ways():
    result = evaluated([*IN_A_ROW, person("south", -20, depart="12:00")], FREE | {"policy.max_fleet": 1}, (1, 2, 3))
    assert set(result.rides_table["id"]) == {"far", "near"}
    assert result.demand_table.query("id == 'south'")[["switches", "refused"]].values.tolist() == [[0, FLEET_FULL]] * 5
    assert result.options["riders"].tolist() == [3, 2, 3]
    assert result.options["fleet"].max() == 1


def test_too_empty_a_peak_ride_is_refused():
    plan = evaluated([*IN_A_ROW, person("south", -20)], FREE | {"policy.least_peak_riders": 2}).plan
    assert plan.refused == {2: TOO_EMPTY}
    assert set(plan.trips["id"]) == {"far", "near"}


def test_too_many_in_one_slot_is_refused_with_the_cure(monkeypatch):
    monkeypatch.setattr(pooling, "MAX_SLOT_RIDERS", 1)
    with pytest.raises(InputError, match=r"2 riders arrive in the 8:00 slot on Mon.*slot_min"):
        evaluated(IN_A_ROW, FREE)


@settings(max_examples=12)
@given(
    st.integers(0, 1000),
    st.fixed_dictionaries(
        {
            "service.seats": st.integers(1, 7),
            "service.max_detour": st.sampled_from([0, 0.1, 0.5]),
            "service.method": st.sampled_from(["best", "pct", "mdt"]),
            "service.dispatch": st.sampled_from(["optimal", "greedy"]),
            "service.boarding_min": st.sampled_from([0, 1]),
            "service.vans": st.sampled_from([0, 2]),
            "roads.peak_factor": st.sampled_from([1, 1.4]),
            "policy.max_fleet": st.sampled_from([None, 1, 4]),
            "policy.least_peak_riders": st.sampled_from([1, 2]),
            "demand.feedback": st.booleans(),
        }
    ),
)
def test_every_rider_goes_both_ways_within_the_limits(seed, changes):
    result = evaluated(crowd(60, seed, days=["Mon-Fri", "MWF"]), changes, (2, 3))
    rides, demand = result.rides_table, result.demand_table
    switching = sorted(demand.loc[demand["switches"] == 1, ["day", "id"]].values.tolist())
    for way in ("in", "out"):
        assert sorted(rides.loc[rides["direction"] == way, ["day", "id"]].values.tolist()) == switching
    limit = (1 + changes["service.max_detour"]) * rides["direct_min"]
    assert (rides["dropoff_min"] - rides["pickup_min"] <= limit + 1e-6).all()
    own, with_taxis = (outcome.yearly_figures for outcome in result.feasibility.outcomes.values())
    assert max(own["fleet"], with_taxis["fleet"]) <= (changes["policy.max_fleet"] or 999)
    if changes["policy.max_fleet"] is None:
        assert with_taxis["cost"] <= own["cost"] + 0.01


def test_summaries_of_a_hand_worked_day():
    rows = [person("far", 30, arrive="08:10"), person("near", 10), person("south", -20, depart="16:40")]
    result = evaluated(rows, FREE)
    plan, demand = result.plan, result.demand
    figures = summaries.service_figures(plan, demand)
    assert (figures.rides, figures.trips, figures.occupancy, figures.slot_wait_min) == pytest.approx((4, 6, 1.5, 5))
    assert (figures.empty_share, figures.detour) == pytest.approx((0.5, 0), abs=1e-6)
    assert summaries.one_way_profile(plan, demand, "Wed").values.tolist() == [
        ["in", 480, 3, 3, 2],
        ["out", 1020, 3, 3, 2],
    ]
    assert summaries.two_way_profile(plan, demand, "Wed").values.tolist() == [[480, 1020, 3, 3]]
    in_use = summaries.vehicles_in_use(plan, "Mon").set_index("minute")
    assert in_use.loc[[425, 455, 470, 600]].values.tolist() == [[0, 1], [1, 1], [2, 0], [0, 0]]
    shared = itinerary.rides_in_slot(plan, "Fri", "out", 1020).query("riders == 2")
    assert itinerary.stops_of(plan, shared, result.travel).query("at_home")["id"].tolist() == ["near", "far"]


def test_the_bound_is_below_the_search_and_the_search_below_the_trees():
    result = evaluated(crowd(80), FREE | {"service.peak_ride_cost_min": 0})
    design = result.simulations[2].design
    proof = comparison.prove(design, result.travel)
    assert 0.9 * proof.objective_min < proof.bound_min <= proof.objective_min + 1e-6
    hours = comparison.compare_methods(design, result.travel, result.plan.week, "optimal").set_index("method")
    assert hours["driven_hours"].idxmin() == "best"
    optimal, greedy = comparison.compare_dispatch(design, result.travel, result.plan.week)["fleet"]
    assert result.plan.fleet == optimal <= greedy


def test_a_vehicle_that_serves_another_site_is_not_kept_out_for_over_a_day():
    gate = {"name": "Gate", "lat": SITE[0] + 0.1, "lon": SITE[1]}
    rows = [person("day", 60, site="Gate"), person("night", 60, arrive="22:00", depart="09:00", site="Gate")]
    plan = evaluated(rows, FREE | {"sites": [gate], "service.max_wait_away_min": 10_000}).plan
    assert plan.fleet == 2


def test_a_van_that_is_needed_overnight_does_not_pass_its_ride_to_a_taxi():
    rows = [*IN_A_ROW, *(person(f"night{n}", -30, arrive="22:00", depart="07:30") for n in range(2))]
    result = evaluated(rows, FREE | {"service.seats": 1, "service.vans": 1, "policy.max_fleet": 1}, (3,))
    assert result.plan.vehicles == {"van": 2, "car": 0}
    assert with_code(result.warnings, "fleet.more_vans").values == {"vans": 2}
