"""Walking, detours, transfers, preferences and concessions (Ghoseiri, Haghani and Hamedi 2011)."""

from dataclasses import replace

import pytest

from framework.service.live.model import Person
from framework.service.live.replay import replay
from tests.service.live.worlds import World


def example(**limits):
    """The paper's worked example. Its miles stand for km here; at 30 mph one takes two minutes.

    The paper gives no speeds. We let the passenger on board, due at 10:02, arrive 5 minutes later.
    """
    given = {"wait_min": 10, "walk_km": 0.5, "detour_km": 1.5, "transfers": 1}
    world = World(2.0, **{**given, "walk_kmh": 3, "grace_min": 5, **limits})
    on_board = world.planned((5, 8), (15, 16), 570, 602)
    world.driver("j", (5, 8), 570, [on_board[0], (7, 9), (10, 14), (12, 12), on_board[1]], person=Person(most_aboard=4))
    world.driver("j'", (9, 9.5), 580, [(10.1, 15.2), (14, 16)], person=Person(most_aboard=4))
    world.request((10, 15), (15, 15), 585, 570, person=Person(most_aboard=3))
    return world


def played(world, **options):
    return replay(world.day, world.plane, explain=True, **options)


@pytest.mark.parametrize("horizon_min", [None, 15])
def test_the_example_has_no_match_and_then_the_published_compromises(horizon_min):
    result = played(example(), horizon_min=horizon_min)
    assert result.requests["status"].tolist() == ["served", "taxi"]
    found = result.concessions.query("changes == 0")
    walks = found[found["walk_km"] > 0]
    assert (walks["vehicle"].tolist(), walks["walk_km"].round(2).tolist()) == (["j'"], [0.91])
    detours = found[found["vehicle"] == "j"].set_index("leg")["detour_km"].round(2)
    assert (detours[2], detours[3]) == (0.38, 0.28)
    assert found.iloc[0][["vehicle", "leg"]].tolist() == ["j", 3]


@pytest.mark.parametrize(
    ("enough", "too_little", "vehicle"),
    [({"walk_km": 1.42}, {"walk_km": 1.41}, "j'"), ({"detour_km": 1.78}, {"detour_km": 1.77}, "j")],
)
def test_each_compromise_is_just_enough(enough, too_little, vehicle):
    assert played(example(**enough, transfers=0)).hops.set_index("request")["vehicle"][1] == vehicle
    assert played(example(**too_little, transfers=0)).requests["status"][1] == "taxi"


def test_a_change_of_cars_that_the_paper_overlooks_shortens_the_walk():
    """j' reaches (14, 16) at 9:59.6. j can fetch the rider there for 0.47 more, and ends a mile from the door."""
    found = played(example()).concessions.query("changes == 1 and walk_km > 0")
    assert found["walk_km"].round(2).tolist() == [0.5]
    assert played(example(walk_km=1)).hops.query("request == 1")["vehicle"].tolist() == ["j'", "j"]


def relay(cars, **limits):
    """Each driver covers 10 km of the rider's way, setting off 3 minutes after the one before arrives."""
    world = World(detour_km=0, transfer_min=2, grace_min=1, **limits)
    for k in range(cars):
        world.driver(f"d{k}", 10 * k, 100 + 13 * k, [10 * k + 10])
    world.request(0, 10 * cars, 100, longest_ride_min=12 * cars)
    return world


@pytest.mark.parametrize("horizon_min", [None, 5])
@pytest.mark.parametrize("cars", [2, 3])
def test_a_trip_that_needs_transfers_gets_them(cars, horizon_min):
    hops = played(relay(cars, transfers=cars - 1), horizon_min=horizon_min).hops
    assert hops["vehicle"].tolist() == [f"d{k}" for k in range(cars)]
    assert hops["pickup_min"].tolist() == [100 + 13 * k for k in range(cars)]


@pytest.mark.parametrize("cars", [2, 3])
def test_past_the_limit_one_more_transfer_is_the_concession(cars):
    result = played(relay(cars, transfers=cars - 2))
    assert result.hops.empty
    assert result.concessions["transfers"].tolist() == [1]


def test_a_rider_may_walk_between_two_cars():
    world = World(detour_km=0, walk_km=0.4, transfers=1)
    world.driver("a", 0, 100, [10])
    world.driver("b", (10, 0.4), 116, [(20, 0.4)])
    world.request(0, (20, 0.4), 100)
    assert played(world).requests.loc[0, ["transfers", "walk_km"]].tolist() == [1, pytest.approx(0.4)]


def test_waiting_longer_is_a_concession():
    world = World(detour_km=0)
    world.driver("a", 0, 117, [10])
    world.request(0, 10, 100)
    assert played(world).concessions["wait_min"].tolist() == [pytest.approx(7, abs=1e-4)]


def test_where_no_single_concession_works_a_mix_is_given():
    world = World(detour_km=0, walk_km=0.5)
    world.driver("a", 0, 117, [10])
    world.request(0, (10, 8), 100)
    assert played(world).concessions.empty
    world.request(0, (10, 1), 100)
    (found,) = played(world).concessions.itertuples()
    assert (found.request, found.wait_min) == (1, pytest.approx(7, abs=1e-4))
    assert (found.walk_km > 0) != (found.detour_km > 0)


SMOKER, NO_SMOKE = Person(traits=1), Person(rejects=1)


@pytest.mark.parametrize(
    ("driver", "on_board", "rider", "status"),
    [
        (Person(), Person(), SMOKER, "served"),
        (NO_SMOKE, Person(), SMOKER, "taxi"),
        (Person(), NO_SMOKE, SMOKER, "taxi"),
        (SMOKER, Person(), NO_SMOKE, "taxi"),
        (Person(), SMOKER, NO_SMOKE, "taxi"),
        (Person(), Person(), Person(company=1), "taxi"),
        (Person(), Person(), Person(most_aboard=3), "served"),
        (Person(), Person(), Person(most_aboard=2), "taxi"),
        (Person(), Person(most_aboard=2), Person(), "taxi"),
        (Person(most_aboard=2), Person(), Person(), "taxi"),
    ],
)
def test_preferences_hold_both_ways_with_the_driver_and_those_on_board(driver, on_board, rider, status):
    world = World()
    world.driver("a", 0, 100, [*world.planned(0, 10, 100, person=on_board), 10], person=driver)
    world.request(4, 8, 100, person=rider)
    assert played(world).requests["status"][1] == status


def test_people_who_never_meet_need_not_accept_each_other():
    world = World()
    world.driver("a", 0, 100, [*world.planned(0, 4, 100, person=NO_SMOKE), 10])
    world.request(4, 8, 100, person=SMOKER)
    assert played(world).requests["status"][1] == "served"


def test_the_detour_limit_covers_all_that_is_added_to_one_leg():
    world = World(wait_min=30, detour_km=2.5, grace_min=30)
    world.driver("a", 0, 100, [8])
    world.request((4, 3), 8, 100)  # 5 + 5 - 8
    world.request((4, -1), 8, 100, 1)
    assert played(world).requests["status"].tolist() == ["served", "taxi"]
    world.limits = replace(world.limits, detour_km=5.2)  # 4.12 + 4 + 5 - 8
    assert played(world).requests["status"].tolist() == ["served", "served"]
