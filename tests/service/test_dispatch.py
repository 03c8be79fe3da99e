import itertools
import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from framework.feasibility.commission import cheapest_split
from framework.service.dispatch import jobs_by_day, least_fleet, nearest_free, thinning


class Grid:
    """Travel on a small grid with one-way surcharges; place 0 is the depot."""

    def __init__(self, random):
        x, y = np.vstack([[0, 0], random.integers(-12, 13, (9, 2))]).T
        self.times = np.abs(x[:, None] - x) + np.abs(y[:, None] - y) + 0.5 * np.maximum(x[:, None] - x, 0)

    def minutes(self, origins, destinations):
        return self.times[np.ix_(origins, destinations)]

    def legs(self, origins, destinations):
        return self.times[origins, destinations], None


def random_rides(random, grid, count, day="Mon"):
    home, inbound = random.integers(0, 10, count), random.random(count) < 0.5
    slot = random.integers(0, 7, count) * 15.0
    length = np.where(inbound, grid.times[home, 0], grid.times[0, home]) + random.integers(1, 6, count)
    return pd.DataFrame(
        {
            "day": day,
            "ride": np.arange(count),
            "factor": 1.0,
            "start_place": np.where(inbound, home, 0),
            "end_place": np.where(inbound, 0, home),
            "start_min": np.where(inbound, slot - length, slot),
            "end_min": np.where(inbound, slot, slot + length),
        }
    )


def every_dispatch(rides, times):
    """(vehicles, empty minutes) of every way to share these rides out, by enumeration."""

    def extend(duties, rest):
        if not rest:
            links = [(a.end_place, b.start_place) for duty in duties for a, b in itertools.pairwise(duty)]
            ends = [link for duty in duties for link in ((0, duty[0].start_place), (duty[-1].end_place, 0))]
            yield len(duties), sum(times[link] for link in links + ends)
            return
        ride = rest[0]
        yield from extend([*duties, [ride]], rest[1:])
        for n, duty in enumerate(duties):
            if duty[-1].end_min + times[duty[-1].end_place, ride.start_place] <= ride.start_min:
                yield from extend([*duties[:n], [*duty, ride], *duties[n + 1 :]], rest[1:])

    return list(extend([], list(rides.sort_values("start_min").itertuples())))


@given(st.integers(0, 10**6), st.integers(1, 8))
def test_optimal_dispatch_equals_brute_force(seed, count):
    random = np.random.default_rng(seed)
    grid = Grid(random)
    rides = random_rides(random, grid, count)
    found = least_fleet(jobs_by_day(rides, grid, 0, math.inf)["Mon"])
    assert (found.fleet, found.empty_min) == pytest.approx(min(every_dispatch(rides, grid.times)))
    assert least_fleet(jobs_by_day(rides, grid, 0, 0)["Mon"]).fleet == found.fleet


@given(st.integers(0, 10**6), st.integers(1, 60))
def test_optimal_dispatch_never_needs_more_vehicles_than_greedy(seed, count):
    random = np.random.default_rng(seed)
    grid = Grid(random)
    rides = random_rides(random, grid, count)
    jobs = jobs_by_day(rides, grid, 0, 60)["Mon"]
    optimal, greedy = least_fleet(jobs), nearest_free(jobs)
    assert optimal.fleet <= greedy.fleet
    for found in (optimal, greedy):
        assert found.served.all()
        for _, duty in rides.sort_values("start_min").groupby(pd.Series(found.vehicle)):
            for a, b in itertools.pairwise(duty.itertuples()):
                assert a.end_min + grid.times[a.end_place, b.start_place] <= b.start_min


@pytest.mark.parametrize("seed", range(5))
def test_a_very_large_day_keeps_its_least_fleet(seed, monkeypatch):
    random = np.random.default_rng(seed)
    grid = Grid(random)
    jobs = jobs_by_day(random_rides(random, grid, 300), grid, 0, 60)["Mon"]
    whole = least_fleet(jobs)
    monkeypatch.setattr(thinning, "MOST_BACKHAULS", 0)
    monkeypatch.setattr(thinning, "_NEAREST", 0)
    thin = least_fleet(jobs)
    assert len(thin.jobs.before) < len(jobs.before) / 10
    assert thin.fleet == whole.fleet


@pytest.mark.parametrize("seed", range(15))
def test_the_cheapest_split_over_two_days_equals_brute_force(seed):
    random = np.random.default_rng(seed)
    grid = Grid(random)
    days = {"Mon": 77.0, "Tue": 51.0}
    rides = pd.concat([random_rides(random, grid, 5, "Mon"), random_rides(random, grid, 4, "Tue")], ignore_index=True)
    rides = rides.assign(
        ride=rides.index, charge=random.uniform(3, 25, 9), driven=rides["end_min"] - rides["start_min"]
    )
    lease = random.uniform(200, 2500)

    def cheapest_day(day, cars):
        own_sets = itertools.product([True, False], repeat=len(day))
        return min(
            0.15 * (empty + day["driven"][list(own)].sum()) + day["charge"][~np.array(own)].sum()
            for own in own_sets
            for fleet, empty in every_dispatch(day[list(own)], grid.times)
            if fleet <= cars
        )

    best = min(
        lease * cars + sum(days[name] * cheapest_day(day, cars) for name, day in rides.groupby("day"))
        for cars in range(4)
    )
    split = cheapest_split(jobs_by_day(rides, grid, 0, math.inf), rides["charge"].to_numpy(), days, lease, 9, 3)
    cost = lease * max(day.fleet for day in split)
    for weight, day in zip(days.values(), split, strict=True):
        own, taxis = rides.loc[day.jobs.ride[day.served]], rides.loc[day.jobs.ride[~day.served]]
        cost += weight * (0.15 * (day.empty_min + own["driven"].sum()) + taxis["charge"].sum())
    assert cost == pytest.approx(best)
