from itertools import combinations_with_replacement

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from framework.service.live.fares import FareBook
from framework.service.live.replay import replay
from tests.service.live.worlds import World


def played(world, **options):
    return replay(world.day, world.plane, **options)


def test_an_undisturbed_plan_runs_as_planned():
    world = World()
    world.car("a", world.planned(20, 0, 100))
    result = played(world)
    assert result.moves[["start_min", "end_min", "on_board"]].to_numpy().tolist() == [[80, 100, 0], [100, 120, 1]]
    assert result.cost == 40


@pytest.mark.parametrize(
    ("upset", "status", "cost"),
    [
        ({"cancel_min": 79}, "cancelled", 0),
        ({"cancel_min": 81}, "cancelled", 40),
        ({"cancel_min": 110}, "no_show", 40),
        ({"no_show": True}, "no_show", 40),
    ],
)
def test_a_no_show_or_a_late_cancellation_costs_the_trip_to_the_door(upset, status, cost):
    world = World()
    world.car("a", world.planned(20, 5, 100, **upset))
    result = played(world)
    assert (result.requests["status"][0], result.cost, len(result.hops)) == (status, cost, 0)


@pytest.mark.parametrize(("asked_min", "pickup_min"), [(0, 100), (85, 105), (90, 110), (91, None)])
def test_a_vehicle_sets_off_only_once_it_knows(asked_min, pickup_min):
    world = World()
    world.car("a")
    world.request(20, 0, 100, asked_min)
    assert played(world).hops["pickup_min"].tolist() == ([pickup_min] if pickup_min else [])


@pytest.mark.parametrize(("asked_min", "status"), [(99, "served"), (101, "taxi")])
def test_a_vehicle_under_way_does_not_turn(asked_min, status):
    world = World()
    world.car("a", world.planned(20, 0, 100))
    world.request(10, 0, 110, asked_min)
    assert played(world).requests["status"][1] == status


@pytest.mark.parametrize(("grace_min", "seats", "status"), [(2, 2, "served"), (1.9, 2, "taxi"), (2, 1, "taxi")])
def test_promised_times_and_seats_are_honoured(grace_min, seats, status):
    world = World(grace_min=grace_min, wait_min=1)
    world.car("a", world.planned(8, 0, 100), seats=seats)
    world.request((4, 3), 0, 105)
    assert played(world).requests["status"][1] == status


def test_insertion_takes_the_least_worst_delay_and_the_horizon_the_least_driving():
    world = World(grace_min=5, wait_min=1)
    world.car("near", world.planned(8, 0, 100))
    world.car("idle")
    world.request((4, 3), 0, 105)
    assert played(world).hops["vehicle"].tolist() == ["near", "idle"]
    batched = played(world, horizon_min=5)
    assert batched.hops["vehicle"].tolist() == ["near", "near"]
    assert batched.requests["slip_min"].tolist() == [pytest.approx(2), 0]


def test_the_horizon_serves_both_where_insertion_gives_the_only_car_away():
    world = World(wait_min=0)
    world.car("middle", base=0, seats=1)
    world.car("east", base=15, seats=1)
    world.request(5, (5, 30), 20, 1)
    world.request(-10, (-10, 30), 20, 2)
    assert played(world).requests["status"].tolist() == ["served", "taxi"]
    assert played(world, horizon_min=5).hops["vehicle"].tolist() == ["east", "middle"]


def test_a_request_waits_over_batches_for_a_seat_to_come_free():
    world = World(wait_min=0)
    world.car("a", world.planned(20, 0, 100, cancel_min=42), seats=1)
    world.request(-20, 0, 100)
    assert played(world).requests["status"][1] == "taxi"
    assert played(world, horizon_min=10).requests["status"][1] == "served"


def test_a_spare_is_called_out_only_when_nothing_else_can_go():
    world = World(wait_min=0)
    world.car("a")
    for origin in (10, -10, (0, 10)):
        world.request(origin, 0, 100)
    assert [played(world, spares=spares).late_share_served for spares in (0, 1, 2)] == [1 / 3, 2 / 3, 1]
    assert played(world, spares=9).spares_used == 2


def test_a_hired_taxi_takes_a_rider_along_but_no_ride_of_its_own():
    world = World()
    world.car("hired", world.planned(20, 0, 100), kind="taxi")
    world.request(10, 0, 105)
    world.request(10, 0, 300)
    assert played(world).requests["status"].tolist() == ["served", "served", "taxi"]


def test_the_passengers_of_a_driver_who_cancels_ask_again():
    world = World()
    world.driver("a", 0, 100, [*world.planned(2, 10, 102), 10], cancel_min=50)
    world.driver("b", 0, 105, [10])
    result = played(world)
    assert result.requests["status"].tolist() == ["stranded", "served"]
    assert result.hops[["vehicle", "pickup_min"]].to_numpy().tolist() == [["b", 107]]


def test_a_rider_who_declines_is_not_driven():
    world = World()
    world.car("a")
    world.request(10, 0, 100, taxi_fare=19)
    world.request(10, 0, 200, 1, taxi_fare=21)
    result = replay(world.day, world.plane, FareBook(1.0))
    assert result.requests["status"].tolist() == ["declined", "served"]
    assert (result.cost, result.requests["fare"].sum()) == (20, 20)


def test_a_pickup_is_put_off_rather_than_keep_the_rider_waiting_on_board():
    world = World(wait_min=30)
    world.car("a", world.planned(10, 0, 130))
    world.request(20, 0, 105, longest_ride_min=22)
    assert played(world).hops["pickup_min"].tolist() == [130, 118]


points = st.tuples(st.integers(-9, 9), st.integers(-9, 9))


@settings(max_examples=25)
@given(st.lists(points, min_size=6, max_size=6, unique=True), st.integers(80, 170), st.integers(1, 2))
def test_insertion_finds_a_place_exactly_when_trying_every_order_does(spots, ready_min, seats):
    world = World(grace_min=6, wait_min=8)
    first = world.planned(spots[0], spots[1], 100)
    stops = first + world.planned(spots[2], spots[3], first[1].promised_min + 26)
    world.car("a", stops, seats=seats)
    late = world.request(spots[4], spots[5], ready_min)

    def feasible(i, j):
        order = [(stop.place, stop.earliest_min, stop.latest_min, 1 if stop.boards else -1) for stop in stops]
        order.insert(j, (late.destination, 0, 1e9, -1))
        order.insert(i, (late.origin, ready_min, ready_min + 8, 1))
        place, minute, load = world.plane.at(0), 0, 0
        for to, earliest, latest, boarding in order:
            minute, place, load = max(minute + world.plane.legs(place, to)[0][0], earliest), to, load + boarding
            if minute > latest + 1e-6 or load > seats:
                return False
        return True

    possible = any(feasible(i, j) for i, j in combinations_with_replacement(range(5), 2))
    assert (played(world).requests["status"][2] == "served") == possible
