"""The contraction hierarchy against scipy."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from framework.roads import Network, RoadTravel, StraightLines, travel_of
from framework.roads.routing import router
from framework.study import load_study


def random_network(seed, nodes, extra_links):
    """A one-way ring and random links: parallel ones, loops, ties and zero times included."""
    random = np.random.default_rng(seed)
    tail = np.append(np.arange(nodes), random.integers(nodes, size=extra_links))
    head = np.append(np.roll(np.arange(nodes), -1), random.integers(nodes, size=extra_links))
    points, links = random.random((nodes, 2)), len(tail)
    return Network(
        lat=points[:, 1],
        lon=points[:, 0],
        tail=tail,
        head=head,
        length_km=random.random(links),
        road_class=np.full(links, 3),
        ramp=np.zeros(links, bool),
        name=np.full(links, "", object),
        lanes=np.ones(links),
        posted_kmh=np.ones(links),
        shape_start=2 * np.arange(links + 1),
        shape=points[np.column_stack([tail, head]).ravel()],
        minutes=random.integers(0, 6, links).astype(float),
    )


def by_dijkstra(network, origins):
    fastest = pd.Series(network.minutes).groupby([network.tail, network.head]).min()
    ends = tuple(fastest.index.get_level_values(end).to_numpy(np.int32) for end in (0, 1))
    return dijkstra(csr_array((fastest.to_numpy(), ends)), indices=origins)


def check_legs(travel, origins, destinations, expected_min):
    network = travel.network
    minutes, km = travel.legs(origins, destinations)
    np.testing.assert_array_equal(minutes, expected_min)
    routes, lines = travel.links(origins, destinations), travel.paths(origins, destinations)
    for at, (links, line) in enumerate(zip(routes, lines, strict=True)):
        assert [*network.tail[links], destinations[at]] == [origins[at], *network.head[links]]
        assert network.minutes[links].sum() == minutes[at]
        assert network.length_km[links].sum() == pytest.approx(km[at])
        lat, lon = travel.coordinates([origins[at], destinations[at]])
        assert line[[0, -1]].tolist() == [[lon[0], lat[0]], [lon[1], lat[1]]]


@given(st.integers(0, 10**6), st.integers(2, 70), st.integers(0, 300))
def test_times_and_routes_are_exact_on_any_network(seed, nodes, extra_links):
    network = random_network(seed, nodes, extra_links)
    travel, everywhere = RoadTravel(network, ""), np.arange(nodes)
    expected = by_dijkstra(network, everywhere)
    np.testing.assert_array_equal(travel.minutes(everywhere, everywhere), expected)
    origins, destinations = np.random.default_rng(seed).integers(nodes, size=(2, 20))
    check_legs(travel, origins, destinations, expected[origins, destinations])
    assert not np.any(travel.legs(everywhere, everywhere))


@pytest.mark.parametrize(("rows", "columns"), [(0, 5), (5, 0), (1, 900), (900, 1), (700, 900)])
def test_tables_of_every_shape_on_the_sample(rows, columns):
    travel, random = travel_of(load_study()), np.random.default_rng(rows)
    origins, destinations = (random.integers(len(travel.network.lat), size=size) for size in (rows, columns))
    table = travel.minutes(origins, destinations)
    assert table.shape == (rows, columns)
    np.testing.assert_array_equal(table[::9], by_dijkstra(travel.network, origins[::9])[:, destinations])


def test_threads_agree_while_the_labels_are_forgotten_and_found_again(monkeypatch):
    monkeypatch.setattr(router, "_MOST_LABEL_BYTES", 20_000)
    network = random_network(1, 400, 500)
    travel, expected = RoadTravel(network, ""), by_dijkstra(network, np.arange(400))
    groups = np.random.default_rng(1).integers(400, size=(200, 25))
    with ThreadPoolExecutor(4) as pool:
        for group, table in zip(groups, pool.map(travel.minutes, groups, groups), strict=True):
            np.testing.assert_array_equal(table, expected[np.ix_(group, group)])


def test_porto_alegre(shared):
    travel = travel_of(load_study(shared / "data/porto-alegre/study.toml"))
    origins, destinations = np.random.default_rng(1).integers(len(travel.network.lat), size=(2, 100))
    expected = by_dijkstra(travel.network, origins)[:, destinations]
    np.testing.assert_array_equal(travel.minutes(origins, destinations), expected)
    check_legs(travel, origins, destinations, expected.diagonal())


def test_straight_lines_a_degree_apart_across_the_date_line():
    travel = StraightLines(1.35, 25)
    places, snap_m = travel.locate([0, 0], [179.5, -179.5])
    assert np.ravel(travel.legs(places[0], places[1])) == pytest.approx([360.27, 150.11], abs=0.01)
    assert travel.paths(places[0], places[1])[0].tolist() == [[179.5, 0], [-179.5, 0]]
    assert not snap_m.any()


@given(st.lists(st.tuples(st.floats(-90, 90), st.floats(-180, 180)), min_size=1, max_size=6))
def test_straight_lines_keep_coordinates_and_agree_with_themselves(points):
    travel = StraightLines(1.35, 25)
    places, _ = travel.locate(*np.transpose(points))
    table = travel.minutes(places, places)
    np.testing.assert_allclose(np.transpose(travel.coordinates(places)), points, atol=1e-7)
    np.testing.assert_allclose(travel.legs(places[0], places)[0], table[0], rtol=1e-7, atol=1e-9)
    assert not table.diagonal().any()
