"""The checker must reject each kind of broken plan."""

from dataclasses import replace

import numpy as np
import pytest

from framework.errors import PlanError
from framework.service.checker import Promises, check_plan, check_routes
from tests.studies import crowd, evaluated

PROMISES = Promises(seats=(4, 4), max_detour=(0.3, 0.3), van_seats=8, boarding_min=0)
TIMES = np.array([[0, 10, 10], [10, 0, 3], [10, 3, 0]])


@pytest.fixture(scope="module")
def check():
    result = evaluated(crowd(60), {"demand.fare_share": 0})

    def run(promises=PROMISES, **spoilers):
        tables = {name: getattr(result.plan, name) for name in ("trips", "rides", "moves")}
        tables["owed"] = result.simulations[2].design.riders.table
        check_plan(*(spoilers.get(name, lambda t: t)(table) for name, table in tables.items()), result.travel, promises)

    run()
    return run


@pytest.mark.parametrize(
    ("table", "spoil", "complaint"),
    [
        ("trips", lambda t: t.iloc[1:], "exactly one ride"),
        ("trips", lambda t: t.iloc[[0, *range(len(t))]], "exactly one ride"),
        ("trips", lambda t: t.assign(day="Sun"), "wrong day"),
        ("trips", lambda t: t.assign(pickup_place=t["dropoff_place"]), "wrong place"),
        ("trips", lambda t: t.assign(pickup_min=t["pickup_min"] + 0.1), "no vehicle at their pickup"),
        ("trips", lambda t: t.assign(direct_min=t["direct_min"] + 1), "wrong direct time"),
        ("owed", lambda t: t.assign(arrive_min=t["arrive_min"] - 30), "too late"),
        ("owed", lambda t: t.assign(depart_min=t["depart_min"] + 30), "too early"),
        ("owed", lambda t: t.assign(traits=1, rejects=t.index % 2), "do not accept each other"),
        ("owed", lambda t: t.assign(company=t.index % 2), "do not accept each other"),
        ("owed", lambda t: t.assign(most_aboard=2), "more company"),
        ("moves", lambda t: t.assign(end_min=t["end_min"] - (t["on_board"] == 0)), "too fast"),
        ("moves", lambda t: t[t["on_board"] > 0], "start elsewhere"),
        ("moves", lambda t: t.assign(vehicle="car-1"), "before their vehicle is free"),
    ],
)
def test_a_spoilt_table_is_rejected(check, table, spoil, complaint):
    with pytest.raises(PlanError, match=complaint):
        check(**{table: spoil})


@pytest.mark.parametrize(
    ("promise", "complaint"),
    [
        ({"seats": (4, 2)}, "more riders than seats"),
        ({"max_detour": (0.05, 0.3)}, "detour limit"),
        ({"boarding_min": 1}, "boarding"),
        ({"least_peak_riders": 4}, "too empty"),
    ],
)
def test_a_broken_promise_is_rejected(check, promise, complaint):
    with pytest.raises(PlanError, match=complaint):
        check(replace(PROMISES, **promise))


@pytest.mark.parametrize(
    ("routes", "limits", "complaint"),
    [
        ([[1]], {}, "exactly once"),
        ([[1, 2], [2]], {}, "exactly once"),
        ([[1, 2]], {"seats": 1}, "seats"),
        ([[1, 2]], {"max_detour": 0.29}, "detour"),
        ([[1, 2]], {"boarding": 0.1}, "detour"),
    ],
)
def test_broken_routes_are_rejected(routes, limits, complaint):
    check_routes(TIMES, [[1, 2]], seats=2, max_detour=0.3)
    with pytest.raises(PlanError, match=complaint):
        check_routes(TIMES, routes, **{"seats": 2, "max_detour": 0.3, **limits})
