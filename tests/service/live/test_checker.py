"""The checker rejects replays that are broken in one way each."""

from dataclasses import replace

import pytest

from framework.errors import PlanError
from framework.service.live.checker import Agreed, check_replay
from framework.service.live.replay import replay
from tests.service.live.worlds import World


@pytest.fixture(scope="module")
def sound():
    """Requests 0 and 2 share a car, 1 is a no-show, 3 detours a volunteer and changes cars, and 4 takes a spare."""
    world = World(grace_min=3, detour_km=2.5, transfers=1, walk_km=0.5)
    world.car("car", world.planned(8, 0, 100) + world.planned(-20, 0, 200, no_show=True))
    world.request((4, 3), 0, 100, 95, due_min=115)
    world.driver("a", 500, 300, [508])
    world.driver("b", 508, 311, [(520, 0.4)])
    world.request((504, 3), 520, 300, 250)
    world.request((0, 50), 0, 190, 130)
    return world, replay(world.day, world.plane, spares=1)


def check(sound, table=None, where=None, spares=1, limits=None, seats=None, **values):
    world, result = sound
    tables = {name: getattr(result, name).copy() for name in ("requests", "hops", "moves")}
    if table and values:
        tables[table].loc[tables[table].eval(where), list(values)] = list(values.values())
    elif table:
        tables[table] = tables[table].query(f"not ({where})")
    vehicles = tuple(replace(each, seats=seats or each.seats) for each in world.vehicles)
    day = replace(world.day, limits=replace(world.limits, **(limits or {})), vehicles=vehicles)
    check_replay(*tables.values(), Agreed(day, spares), world.plane)


def broken(table=None, where=None, **changes):
    """The rows of `table` for which `where` holds get these values or, given none, are removed."""
    return {"table": table, "where": where, **changes}


def test_the_sound_replay_passes(sound):
    assert sound[1].hops["vehicle"].tolist() == ["car", "car", "a", "b", "spare-1"]
    check(sound)


@pytest.mark.parametrize(
    ("fault", "change"),
    [
        ("too fast", broken("moves", "request == 4 and on_board == 1", end_min=200.0)),
        ("wrong distance", broken("moves", "request == 4", km=1.0)),
        ("leaves from where it is not", broken("moves", "request == 0 and on_board == 0")),
        ("sets off for request 4 before", broken("requests", "number == 4", asked_min=150.0)),
        ("no known reason", broken("moves", "request == 4", request=-1)),
        ("does not drive as request 4", broken("moves", "request == 4", factor=0.5)),
        ("nobody called for request 1", broken("moves", "vehicle == 'car' and start_min > 150")),
        ("came late", broken("requests", "number == 0", asked_min=10.0)),
        ("lost its planned ride", broken("requests", "number == 0", status="taxi")),
        ("not promised what the plan says", broken("hops", "request == 0", promised_dropoff_min=110.0)),
        ("not carried at the promised time", broken(limits={"grace_min": 1})),
        ("served, with 0 rides", broken("hops", "request == 4")),
        ("wanted its ride", broken("requests", "number == 1", no_show=False)),
        ("not at the stops", broken("hops", "request == 4", pickup_min=191.0)),
        ("more riders than seats", broken(seats=(1, 1))),
        ("do not accept each other", broken("requests", "number == 0", company=1)),
        ("do not accept each other", broken("requests", "number < 3", traits=1, rejects=1)),
        ("more on board than somebody accepts", broken("requests", "number == 3", most_aboard=1)),
        ("rides too long", broken("requests", "number == 0", longest_ride_min=9.0)),
        ("arrives too late", broken("requests", "number == 2", due_min=109.0)),
        ("before the rider is there", broken("requests", "number == 4", ready_min=195)),
        ("before the rider is there", broken(limits={"transfer_min": 2})),
        ("waits too long", broken(limits={"wait_min": 4})),
        ("walks too far", broken("requests", "number == 4", destination=0)),
        ("transfers too often", broken(limits={"transfers": 0})),
        ("too far out of the way", broken(limits={"detour_km": 1.9})),
        ("does not get its driver there", broken("moves", "vehicle == 'a' and on_board == 1")),
        ("more vehicles drive than there are", broken(spares=0)),
        ("above its quote", broken("requests", "number == 4", fare=1e4)),
    ],
)
def test_a_broken_replay_is_rejected(sound, fault, change):
    with pytest.raises(PlanError, match=fault):
        check(sound, **change)
