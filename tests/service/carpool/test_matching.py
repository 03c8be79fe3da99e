"""Who shares with whom, and what the rest are told."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from framework import cores
from framework.errors import InputError
from framework.memory import Memory
from framework.pipeline import evaluate
from framework.service.carpool import blocks
from tests.studies import SITE, crowd, evaluated, person, study_of

DENSE = {"mode": ["car", "car", "transit"], "arrive": ["08:00"], "depart": ["17:00"]}


def carpooled(rows, changes=None):
    return evaluated(rows, {"service.kind": "carpool", **(changes or {})}, options=[7])


def monday(table):
    return table[table["day"] == "Mon"]


def test_the_car_comes_for_the_earliest_and_waits_for_the_latest():
    rows = [person("far", 30, arrive="08:20", depart="17:00"), person("near", 10, arrive="08:00", depart="17:25")]
    rides = monday(carpooled(rows).rides_table).set_index(["direction", "id"])
    assert rides["role"].to_dict() == {
        (way, name): role for way in ("in", "out") for name, role in (("far", "driver"), ("near", "passenger"))
    }
    times = rides[["pickup_min", "dropoff_min"]].round(2).apply(tuple, axis=1).to_dict()
    assert times == {
        ("in", "far"): (450, 480),
        ("in", "near"): (470, 480),
        ("out", "far"): (1045, 1075),
        ("out", "near"): (1045, 1055),
    }
    assert rides["vehicle"].nunique() == 1


@pytest.mark.parametrize(
    ("other", "changes", "reason"),
    [
        (person("b", 10, "transit", depart="17:31"), {}, "same hours"),
        (person("b", 10, "transit", arrive="07:29"), {}, "same hours"),
        (person("b", 10, "transit", gender="female", accepts_gender="female"), {}, "Preferences"),
        (person("b", 10, "transit", gender="female"), {"preferences.women_only": True}, "Preferences"),
        (person("b", 10, "transit", most_on_board=1), {}, "Preferences"),
        (person("b", -16, "transit"), {"carpool.tariff": 0.1}, "too far"),
        (person("b", 32, "transit"), {}, "worse off"),  # 4 minutes cost the driver 1.27; tariff and space give 0.975
        (person("b", 31, "transit"), {"carpool.goal": "km"}, "would not serve the goal"),
    ],
)
def test_the_unmatched_keep_their_mode_and_are_told_why(other, changes, reason):
    result = carpooled([person("a", 30, gender="male"), other], changes)
    table = monday(result.demand_table)
    assert table["refused"].str.contains(reason).all()
    assert (table["switches"].sum(), result.headline.parking_freed, result.shown.impacts.km_saved) == (0, 0, 0)


def test_a_higher_tariff_pays_for_the_detour_until_the_passenger_refuses():
    # By transit, b's trip costs 1.53 and takes 77.6 minutes: 37 minutes in a carpool are worth 3.56 to them.
    rows = [person("a", 30), person("b", 32, "transit")]
    assert [carpooled(rows, {"carpool.tariff": tariff}).plan.riders for tariff in (0.6, 0.63, 3.5, 3.6)] == [0, 2, 2, 0]


def test_seats_roles_and_cars_come_from_the_survey():
    rows = [
        person("no car", 40, "transit"),
        person("will not drive", 35, role="passenger"),
        person("owner on the bus", 30, "transit", has_car="yes", seats=1, role="driver"),
        person("one", 20, "transit"),
        person("two", 10, "transit"),
    ]
    table = monday(carpooled(rows, {"carpool.incentive": 20}).demand_table).set_index("id")
    assert list(table.index[table["role"] == "driver"]) == ["owner on the bus"]
    assert (table["role"] == "passenger").sum() == 1
    assert table["refused"].str.contains("in other carpools").sum() == 1


@pytest.mark.parametrize(
    ("rows", "changes", "message"),
    [
        ([person("a", 20, "transit"), person("b", 10, "taxi")], {}, "no drivers, since nobody drives"),
        ([person("a", 20, seats=0), person("b", 10, seats=0)], {}, "zero seats"),
        ([person("a", 20, role="rider"), person("b", 10, "taxi")], {}, "asks to be a passenger"),
        ([person("a", 20), person("b", 10)], {"carpool.tariff": 0, "carpool.reserved_parking": False}, "no driver is"),
        ([person("a", 20), person("b", 10)], {"carpool.roles": "fixed"}, "no willing passenger"),
        ([person("a", 20)], {}, "suit each other"),
        ([person("a", 20), person("b", 10)], {"demand.participation": 0}, "no driver is willing"),
    ],
)
def test_no_carpool_is_a_result_with_an_explanation(rows, changes, message):
    result = carpooled(rows, changes)
    assert result.rides_table.empty
    assert message in " ".join(result.warnings)


@pytest.mark.parametrize("cell", [{"seats": "lots"}, {"seats": 2.5}, {"role": "pilot"}, {"has_car": "maybe"}])
def test_an_unknown_answer_is_named(cell):
    ((column, value),) = cell.items()
    with pytest.raises(InputError, match=f"Row 3, column {column}: '{value}' is not a known value. Write"):
        carpooled([person("a", 20, role="driver"), person("b", 10, **cell)])


def test_a_driver_drops_a_passenger_at_a_neighbouring_site():
    gate = {"name": "Gate", "lat": float(person("", 2)["lat"]), "lon": SITE[1]}
    rows = [person("a", 30), person("b", 12, "transit", site="Gate")]
    rides = monday(carpooled(rows, {"sites": [gate]}).rides_table).set_index(["direction", "id"])
    assert tuple(rides.loc[("in", "b"), ["pickup_min", "dropoff_min"]]) == pytest.approx((468, 478), abs=0.01)
    assert tuple(rides.loc[("out", "b"), ["pickup_min", "dropoff_min"]]) == pytest.approx((1022, 1032), abs=0.01)
    assert not carpooled(rows, {"sites": [gate], "service.neighbour_sites_min": 1}).plan.riders


def test_a_truncated_search_claims_no_bound(monkeypatch):
    rows = crowd(60, **DENSE)
    assert carpooled(rows, {"carpool.tariff": 2, "service.effort": "quick"}).carpools.matches.bound is None
    whole = carpooled(rows, {"carpool.pairs_only": True}).carpools.matches
    monkeypatch.setattr(blocks, "MOST_PEOPLE", 20)
    cut = carpooled(rows, {"carpool.pairs_only": True}).carpools.matches
    assert cut.bound is None
    assert 0.8 * whole.bound < cut.value <= whole.bound


def test_a_crowd_at_one_point_fills_its_cars():
    plan = carpooled([person(f"p{number}", 20) for number in range(60)], {"service.effort": "quick"}).plan
    assert plan.riders >= 58
    assert len(plan.rides) <= 2 * 14


def test_the_core_count_changes_nothing(monkeypatch):
    rows, routes = crowd(80), []
    for count in (1, 4):
        monkeypatch.setattr(cores, "core_count", lambda count=count: count)
        routes.append(carpooled(rows, {"carpool.tariff": 1}).carpools.matches.routes)
    assert routes[0] == routes[1] != ()


def test_only_the_carpools_work_is_done_and_a_cost_skips_the_search():
    study, memory = study_of(crowd(40), {"service.kind": "carpool"}), Memory()
    evaluate(study, options=[7], memory=memory)
    evaluate(study.with_settings({"carpool.platform": 1, "demand.fare_share": 0.9}), options=[7], memory=memory)
    assert (memory.computed["match_carpools"], memory.computed["settle_demand"]) == (1, 0)
    result = evaluate(study, memory=memory)
    assert (list(result.options["option"]), result.shown.option) == ([1, 2, 3, 4, 5, 6, 7], 7)


@settings(max_examples=4)
@given(st.integers(0, 1000), st.sampled_from([0.3, 1.0, 3.0]), st.sampled_from([0, 0.6]), st.sampled_from([0, 0.5]))
def test_everyone_in_a_carpool_gains_by_their_real_route(seed, tariff, walk_km, detour_rate):
    gate = {"name": "Gate", "lat": SITE[0] + 0.005, "lon": SITE[1] + 0.005}
    changes = {"carpool.tariff": tariff, "carpool.detour_rate": detour_rate, "carpool.free_detour_min": 1}
    changes |= {
        "service.walk_limit_km": walk_km,
        "service.boarding_min": 0.5,
        "sites": [gate],
        "roads.peak_factor": 1.4,
    }
    result = carpooled(crowd(40, seed, arrive=["08:00", "08:15"], depart=["17:00"], site=["", "Gate"]), changes)
    members = result.demand.table.query("switches")
    assert len(members)
    assert (members["saving"] > members["least_saving"] - 1e-6).all()
    # The published choice leaves out the wait at the site, so that alone can leave a member worse off.
    gains = result.shown.gains(result.study.settings).loc[members.index]
    assert (gains["gain"] + gains["wait_min"] * members["value_of_time"] / 60 > -1e-6).all()
    assert (gains.loc[gains["worse_off"], "wait_min"] > 0).all()


@pytest.mark.parametrize("logit", [{}, {"constant": 0.5, "cost": -0.6, "minutes": -0.1}])
def test_under_the_logit_every_member_would_choose_their_real_route(logit):
    changes = {"demand.model": "logit", "demand.logit": logit, "demand.participation": 0.8, "carpool.tariff": 1}
    members = carpooled(crowd(80, **DENSE), changes).demand.table.query("switches")
    utility = 0.5 - 0.6 * members["extra_cost"] - 0.1 * members["extra_min"] if logit else members["saving"]
    assert len(members) > 20
    assert (members["draw"] < 0.8 / (1 + 2.718281828**-utility) + 1e-6).all()


@pytest.mark.parametrize("people", [25, 40, 60])
def test_nobody_of_a_crowd_is_left_beside_an_empty_seat(people):
    rides = monday(carpooled([person(f"p{number}", 20) for number in range(people)]).rides_table)
    assert rides.groupby("ride").size().tolist() == [5] * (2 * people // 5)


@pytest.mark.parametrize(("tariff", "pools"), [(7.5, True), (7.52, False)])
def test_a_cent_decides_whether_a_neighbour_rides(tariff, pools):
    # Driving costs $6 a trip, and a passenger spends 2 minutes less outside the car, which are worth $1.51.
    changes = {"service.kind": "carpool", "service.boarding_min": 0, "demand.modes.car.value_of_time": 45.3}
    rows = [person("a", 30, role="driver"), person("b", 30, role="passenger")]
    assert bool(evaluated(rows, changes | {"carpool.tariff": tariff}, (7,)).plan.riders) == pools
