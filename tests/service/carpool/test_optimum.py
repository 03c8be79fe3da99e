"""Carpools against an exhaustive search that is written from the rules alone, at the default values of time."""

from functools import cache
from itertools import pairwise, permutations

import numpy as np
import pytest

from framework.service.carpool.packing import pack
from framework.study.geography import great_circle_km
from tests.studies import MIN_PER_KM, SITE, crowd, evaluated, flat_fares

TARIFF, RATE, FREE_MIN, BOARDING_MIN, DETOUR = 1.5, 0.2, 4, 0.5, 0.5
SETTINGS = {
    "service.kind": "carpool",
    "service.max_detour": DETOUR,
    "service.boarding_min": BOARDING_MIN,
    "demand.walking_km": 0,
    "carpool.tariff": TARIFF,
    "carpool.detour_rate": RATE,
    "carpool.free_detour_min": FREE_MIN,
    **flat_fares(transit=1.0),
}


def minutes(*stops):
    points = [SITE if stop is None else (float(stop["lat"]), float(stop["lon"])) for stop in stops]
    return sum(drive_min(a, b) for a, b in pairwise(points))


@cache
def drive_min(origin, destination):
    return MIN_PER_KM * float(great_circle_km(*origin, *destination))


def hour(text):
    return 60 * int(text[:2]) + int(text[3:])


def worth(car, goal):
    """The driver's detour and the day's value of this order of pickups; None if it is not allowed."""
    driver, *passengers = car
    detour = minutes(*car, None) + BOARDING_MIN * len(passengers) - minutes(driver, None)
    takings = TARIFF * len(passengers) + RATE * max(detour - FREE_MIN, 0)
    allowed = detour <= minutes(driver, None) and takings + 13 * 3 / 60 > (6 + 13) * detour / 60
    allowed &= all(np.ptp([hour(each[end]) for each in car]) <= 30 for end in ("arrive", "depart"))
    allowed &= not any(a["accepts_gender"] not in ("", b["gender"]) for a, b in permutations(car, 2))
    for seat, rider in enumerate(passengers):
        direct = minutes(rider, None)
        aboard = minutes(*passengers[seat:], None) + BOARDING_MIN * (len(passengers) - seat - 1)
        cost, time, hourly = (direct / 10 + 3, direct + 7, 13) if rider["mode"] == "car" else (1, 1.8 * direct + 20, 3)
        allowed &= aboard <= (1 + DETOUR) * direct + 1e-9
        allowed &= cost - takings / len(passengers) + hourly * (time - aboard - 5) / 60 > 0
    saved_min = sum(minutes(each, None) for each in car if each["mode"] == "car") - minutes(*car, None)
    value = {"profit": 2 * (takings - detour / 10), "matches": len(passengers), "km": 2 * saved_min * 25 / 60}[goal]
    return (detour, value) if allowed else None


def brute_force(rows, goal, roles, most_seats):
    quickest = {}
    drivers = [at for at, row in enumerate(rows) if row["mode"] == "car" and row["role"] != "passenger"]
    for driver in drivers:
        others = [at for at in range(len(rows)) if at != driver and (roles == "chosen" or at not in drivers)]
        for size in range(1, min(int(rows[driver]["seats"]), most_seats) + 1):
            for order in permutations(others, size):
                if found := worth([rows[at] for at in (driver, *order)], goal):
                    key = driver, frozenset((driver, *order))
                    quickest[key] = min(found, quickest.get(key, found))
    return best_packing([(people, value) for (_, people), (_, value) in quickest.items()], len(rows))


def best_packing(routes, people):
    @cache
    def best(free):
        first = min(free, default=None)
        usable = (value + best(free - route) for route, value in routes if first in route and route <= free)
        return max([best(free - {first}), *usable]) if free else 0

    return best(frozenset(range(people)))


@pytest.mark.parametrize("goal", ["profit", "matches", "km"])
@pytest.mark.parametrize(
    ("seed", "roles", "pairs"),
    [(1, "chosen", False), (2, "chosen", False), (3, "chosen", False), (4, "fixed", False), (5, "chosen", True)],
)
def test_carpools_equal_brute_force(seed, roles, pairs, goal):
    columns = {
        "mode": ["car", "car", "transit"],
        "arrive": ["08:00", "08:20", "08:20", "08:40"],
        "depart": ["17:00", "17:25"],
        "seats": [1, 2, 3],
        "gender": ["female", "male"],
        "accepts_gender": [""] * 7 + ["female"],
        "role": ["", "", "passenger"],
    }
    rows = crowd(10, seed, **columns)
    changes = {"carpool.goal": goal, "carpool.roles": roles, "carpool.pairs_only": pairs}
    result = evaluated(rows, SETTINGS | changes, options=[7])
    optimum, matches = brute_force(rows, goal, roles, 1 if pairs else 3), result.carpools.matches
    assert optimum > 0
    assert matches.value == pytest.approx(optimum, abs=1e-4)
    assert matches.bound == pytest.approx(optimum, abs=1e-4)
    trips = result.plan.trips
    if goal == "matches":
        assert (trips["role"] == "passenger").sum() == 2 * optimum
    if goal == "km":
        assert result.shown.impacts.km_saved == pytest.approx(128 * optimum, rel=1e-5)


@pytest.mark.parametrize("seed", range(12))
def test_packing_is_optimal_where_the_relaxation_is_not_whole(seed):
    random = np.random.default_rng(seed)
    members = np.array([random.permutation(11)[:4] for _ in range(30)])
    members[random.random(30) < 0.5, 3] = -1
    members, values = members[members[:, 0].argsort()], random.uniform(1, 2, 30)
    chosen, bound = pack(members, values, 11)
    optimum = best_packing([(frozenset(row) - {-1}, value) for row, value in zip(members, values, strict=True)], 11)
    used = members[chosen][members[chosen] >= 0]
    assert len(set(used)) == len(used)
    assert (values[chosen].sum(), bound) == pytest.approx((optimum, optimum))
