"""What makes large studies quick: each shortcut against the long way."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from framework.frozen import digest
from framework.memory import Memory
from framework.pipeline import evaluate
from framework.roads.travel import StraightLines
from framework.service import comparison, pooling, sites
from framework.service.dispatch import graph, jobs, jobs_by_day, least_fleet
from framework.service.districts import districts
from framework.service.matching import Group, match
from framework.service.matching.neighbours import MOST_TIED, neighbours
from framework.service.matching.rules import rules_of
from tests.service.test_dispatch import Grid, random_rides
from tests.studies import SITE, crowd, evaluated, flat_fares, study_of

ONE_SLOT = {"mode": ["taxi"], "arrive": ["08:00"], "depart": ["17:00"]}
ALL_RIDE = flat_fares(taxi=100) | {"demand.participation": 1}


def town(random, riders, spots):
    """Times between homes on a grid of streets; with few `spots`, many share an address."""
    homes = np.vstack([[0, 0], random.integers(-30, 31, (spots, 2))[random.integers(spots, size=riders)]])
    return np.abs(homes[:, None] - homes).sum(axis=2).astype(float)


@pytest.mark.parametrize("seed", range(12))
def test_ruling_out_pairs_changes_no_ride(seed):
    random = np.random.default_rng(seed)
    group = Group(
        town(random, 120, random.choice([15, 500])),
        seats=random.integers(2, 9),
        max_detour=random.choice([0, 0.1, 0.5]),
        boarding=random.choice([0, 0.5]),
        ride_cost=random.choice([0, 200]),
        may_share=random.random((121, 121)) < 0.9 if seed % 2 else None,
    )
    assert match(replace(group, no_shortcuts=True), effort=0.2) == match(group, effort=0.2)


@pytest.mark.parametrize(("riders", "spots"), [(5, 3), (40, 400), (200, 3), (200, 20), (200, 2000)])
def test_neighbours_are_those_of_a_full_sort(riders, spots):
    times = town(np.random.default_rng(spots), riders, spots)
    near = neighbours(rules_of(Group(times, seats=4)), 32, 0.5)
    for rider in range(1, riders + 1):
        others = np.roll(np.arange(1, riders + 1), -rider)[:-1]
        scores = pd.Series(times[rider, others] - 0.5 * np.abs(times[rider, 0] - times[others, 0]), others)
        ranked = scores.sort_values(kind="stable")
        expected = [rider, *ranked.groupby(ranked).head(MOST_TIED).index, *[0] * 32]
        assert near[rider].tolist() == expected[: near.shape[1]]


@pytest.mark.parametrize("spread", [0, 0.05])
def test_districts_hold_everyone_once_and_fill_their_cars(spread):
    random, travel = np.random.default_rng(0), StraightLines(1.3, 30)
    places = travel.locate(*(np.array(SITE) + random.normal(0, spread, (2001, 2))).T)[0]
    found = districts(places, np.ones(2001, int), travel, 300, 4, random)
    assert sorted(person for district in found for person in district) == list(range(2001))
    assert max(map(len, found)) <= 300
    assert sum(len(district) % 4 > 0 for district in found) == 1


def test_a_slot_in_districts_costs_about_as_much_as_searched_whole(monkeypatch):
    rows = crowd(1200, **ONE_SLOT)
    tables = []
    monkeypatch.setattr(pooling, "match", lambda group, *a, **k: tables.append(group.riders) or match(group, *a, **k))
    cut = evaluated(rows, ALL_RIDE)
    assert cut.plan.riders > pooling.MOST_SEARCHED_WHOLE >= max(tables)
    monkeypatch.setattr(pooling, "MOST_SEARCHED_WHOLE", 2000)
    assert cut.shown.account.cost < 1.01 * evaluated(rows, ALL_RIDE).shown.account.cost


@pytest.mark.parametrize("changes", [{"service.method": "pct"}, {"service.vans": 2}, {"policy.max_fleet": 9}])
def test_a_slot_too_large_for_one_table_is_served_without_a_proof(changes, monkeypatch):
    limits = {"MOST_SEARCHED_WHOLE": 30, "MAX_TABLE_RIDERS": 30, "DISTRICT_RIDERS": 20, "_TREE_DISTRICT_RIDERS": 20}
    for name, value in limits.items():
        monkeypatch.setattr(pooling, name, value)
    monkeypatch.setattr(comparison, "MAX_TABLE_RIDERS", 30)
    result = evaluated(crowd(80, **ONE_SLOT), ALL_RIDE | changes)
    assert result.plan.riders + len(result.plan.refused) == result.demand.riders > 60
    assert comparison.prove(result.simulations[2].design, result.travel).bound_min is None


def test_rides_to_neighbouring_sites_are_joined_district_by_district(monkeypatch):
    annex = {"sites": [{"name": "Annex", "lat": SITE[0] + 0.002, "lon": SITE[1]}], "site.name": "Main"}
    monkeypatch.setattr(sites, "MOST_SEARCHED_WHOLE", 10)
    trips = evaluated(crowd(40, site=["Main", "Annex"], **ONE_SLOT), ALL_RIDE | annex | {"service.seats": 8}).plan.trips
    assert trips[trips["direction"] == "in"].groupby("ride")["dropoff_place"].nunique().max() == 2


@pytest.mark.parametrize("seed", range(4))
def test_a_large_day_keeps_few_backhauls_and_the_same_fleet(seed, monkeypatch):
    random = np.random.default_rng(seed)
    grid = Grid(random)
    rides = random_rides(random, grid, 1500)
    monkeypatch.setattr(graph, "STRIDES_FROM_JOBS", 10_000)
    every = jobs_by_day(rides, grid, 0, 60)["Mon"]
    whole = least_fleet(every)
    monkeypatch.setattr(jobs, "LARGE_DAY_RIDES", 0)
    monkeypatch.setattr(graph, "STRIDES_FROM_JOBS", 0)
    few = jobs_by_day(rides, grid, 0, 60)["Mon"]
    assert np.bincount(few.before).max() <= 120 < np.bincount(every.before).max()
    assert least_fleet(few).fleet == whole.fleet
    assert least_fleet(few).empty_min <= 1.02 * whole.empty_min


def test_options_share_the_groups_that_they_have_in_common():
    study, together = study_of(crowd(60), ALL_RIDE), Memory()
    outcomes = [evaluate(study, options=[option], memory=together).shown for option in (2, 4, 5)]
    searched = 0
    for outcome in outcomes:
        alone = Memory()
        assert evaluate(study, options=[outcome.option], memory=alone).plan.digest == outcome.plan.digest
        searched += alone.parts.computed.total()
    assert together.parts.computed.total() < 0.7 * searched


def test_text_is_digested_by_content_however_it_is_stored():
    def of(*cells):
        return digest(pd.DataFrame({"text": pd.array(cells, dtype="str")}))

    table = pd.DataFrame({"text": pd.array(["x", "ab", None, "ç"], dtype="str")})
    assert digest(table[1:].reset_index(drop=True)) == of("ab", None, "ç")
    assert digest(pd.concat([table[:1], table[3:]], ignore_index=True)) == of("x", "ç")
    assert len({of("ab", "c"), of("a", "bc"), of("abc", ""), of("abc", None), of("", ""), of("", None), of()}) == 7
