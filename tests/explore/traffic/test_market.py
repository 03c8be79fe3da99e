"""The equilibrium with a ridesharing market, checked against its conditions."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from framework.explore.traffic.curves import curves_of
from framework.explore.traffic.equilibrium import Trips, equilibrate
from framework.explore.traffic.fastest import Graph
from framework.explore.traffic.market import clear_market, study_market
from framework.explore.traffic.tntp import read_tntp
from framework.study import read_file
from framework.study.settings.traffic import MarketSettings
from tests.explore.traffic.networks import assert_wardrop, bpr, fastest, random_case

ONE_ROAD = (
    Graph(np.array([0]), np.array([1]), 2),
    curves_of(10, 10, 100, 1),
    Trips(*np.array([[0], [1]]), np.array([100.0])),
)
TERMS = st.builds(
    MarketSettings,
    passenger_utility=st.sampled_from([0.5, 1, 4]),
    driver_inconvenience=st.sampled_from([0.1, 1, 4]),
    congestion_discount=st.sampled_from([0, 0.1, 1]),
    elasticity=st.sampled_from([0.1, 0.3, 2]),
)


def test_one_road_matches_the_hand_calculation():
    # time = 10 + d / 10, price = 5 - (time - 10) / 4, and time = 20 (2 - d / 100) + price: d = 35 / 0.325.
    terms = MarketSettings(congestion_discount=0.5, elasticity=1)
    pair = study_market(*ONE_ROAD, terms).market.pairs.iloc[0]
    assert pair[["drivers", "price", "passengers"]].tolist() == pytest.approx([1400 / 13, 30 / 13, 1000 / 13])


def test_there_are_no_passengers_where_nobody_drives():
    graph, curves, trips = ONE_ROAD
    blocked = curves_of(10, 10, 100, 1, background=1000)
    pair = clear_market(
        graph, blocked, trips, equilibrate(graph, curves, trips), MarketSettings(elasticity=1)
    ).pairs.iloc[0]
    assert (pair["drivers"], pair["passengers"]) == (0, 0)
    assert np.isnan(pair["price"])


@given(st.integers(0, 10**6), TERMS)
def test_routes_drivers_and_prices_are_in_equilibrium_together(seed, terms):
    graph, curves, trips = random_case(seed)
    today = equilibrate(graph, curves, trips)
    market = clear_market(graph, curves, trips, today, terms)
    drivers, passengers, price = (market.pairs[name].to_numpy() for name in ("drivers", "passengers", "price"))
    assert_wardrop(graph, curves, trips, drivers, market.flow, 1e-5)

    time, usual, free = (
        fastest(graph, t, trips) for t in (bpr(curves, market.flow), today.minutes, curves["free_min"])
    )
    taken = passengers / trips.vehicles
    offered = terms.passenger_utility * free * (1 - taken)
    asked = terms.driver_inconvenience * free * taken - terms.congestion_discount * (time - free)
    assert price == pytest.approx(offered, abs=1e-9)
    assert price == pytest.approx(np.maximum(asked, 0), abs=1e-9)
    assert time == pytest.approx(usual * (1 + (1 - drivers / trips.vehicles) / terms.elasticity) + price, rel=5e-3)


def test_sioux_falls_moves_as_the_paper_finds(shared):
    case = read_tntp(*(read_file(shared / f"data/tntp/SiouxFalls_{part}.tntp") for part in ("net", "trips")))
    found = study_market(case.graph, case.curves, case.trips, MarketSettings())
    rises = found.sensitivity.groupby("varied")[["passengers", "price"]].agg(lambda each: np.sign(np.diff(each)).mean())
    assert rises.T.to_dict("list") == {
        "congestion": [1, -1],
        "driver_inconvenience": [-1, 1],
        "passenger_utility": [1, 1],
    }
    assert len(found.market.pairs) == 528
    assert 0.4 < found.market.figures["price_share"] < 0.5
