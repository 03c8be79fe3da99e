"""Small networks and studies for the traffic tests, and checks that share no code with the solver."""

import numpy as np
from scipy.sparse.csgraph import csgraph_from_dense, dijkstra

from framework.explore.traffic.curves import curves_of
from framework.explore.traffic.equilibrium import Trips
from framework.explore.traffic.fastest import Graph
from tests.roads.builders import STEP_KM, osm, study
from tests.studies import flat_fares

# Braess's network. With 6 trips from 1 to 2, each of the three routes takes 2 and costs 92.
BRAESS_NET = """<NUMBER OF ZONES> 2
<NUMBER OF NODES> 4
<FIRST THRU NODE> 1
<NUMBER OF LINKS> 5
<END OF METADATA>

~ init_node term_node capacity length free_flow_time b power speed toll link_type ;
\t1\t3\t1\t1\t0.00000001\t1000000000\t1\t0\t0\t1\t;
\t1\t4\t1\t1\t50\t0.02\t1\t0\t0\t1\t;
\t3\t2\t1\t1\t50\t0.02\t1\t0\t0\t1\t;
\t3\t4\t1\t1\t10\t0.1\t1\t0\t0\t1\t;
\t4\t2\t1\t1\t0.00000001\t1000000000\t1\t0\t0\t1\t;
"""
BRAESS_TRIPS = "<NUMBER OF ZONES> 2\n<TOTAL OD FLOW> 6.0\n<END OF METADATA>\n\nOrigin 1\n 1 : 0.0; 2 : 6.0;\n"

CORRIDOR_KM = 100 * STEP_KM
CORRIDOR = osm({1: (0, 0), 2: (100, 0)}, [([1, 2], {"highway": "primary", "name": "Long Road"})])


def corridor_study(mode="car", changes=None, people=40, **files):
    """Everybody lives at the far end of one road, comes at 8:00 and, unless `changes` say otherwise, rides."""
    rows = [f"p{number},0,0.1,{mode},08:00,17:00,Mon" for number in range(people)]
    survey = "\n".join(["id,lat,lon,mode,arrive,depart,days", *rows]).encode()
    settings = {"demand.feedback": False, "traffic.near_km": 20, **flat_fares(taxi=5, transit=5), **(changes or {})}
    return study(survey, settings, roads=CORRIDOR, **files)


def random_case(seed):
    """A ring with chords, some of them parallel, congested enough for routes to split."""
    random = np.random.default_rng(seed)
    nodes = int(random.integers(3, 10))
    ring, chords = np.arange(nodes), random.integers(nodes, size=3 * nodes)
    tail = np.append(ring, chords)
    head = np.append(ring + 1, chords + random.integers(1, nodes, len(chords))) % nodes
    free, size = random.uniform(1, 10, len(tail)), len(tail)
    curves = curves_of(
        free, 0.15 * free, random.uniform(20, 80, size), random.choice([1, 2.5, 4], size), random.uniform(0, 30, size)
    )
    origin = random.integers(nodes, size=2 * nodes)
    destination = (origin + random.integers(1, nodes, len(origin))) % nodes
    return Graph(tail, head, nodes), curves, Trips(origin, destination, random.uniform(1, 80, len(origin)))


def bpr(curves, flow):
    load = (flow + curves["background"]) / curves["capacity"]
    return curves["free_min"] + curves["delay_min"] * load ** curves["power"]


def fastest(graph, minutes, trips):
    dense = np.full((graph.nodes, graph.nodes), np.inf)
    np.minimum.at(dense, (graph.tail, graph.head), minutes)
    return dijkstra(csgraph_from_dense(dense, null_value=np.inf))[trips.origin, trips.destination]


def assert_wardrop(graph, curves, trips, vehicles, flow, gap):
    """The flows carry these vehicles, and take no more time than the fastest routes would."""

    def net(starts, ends, amounts):
        return np.bincount(starts, amounts, graph.nodes) - np.bincount(ends, amounts, graph.nodes)

    assert flow.min() >= 0
    assert np.allclose(net(graph.tail, graph.head, flow), net(trips.origin, trips.destination, vehicles))
    minutes = bpr(curves, flow)
    assert abs(1 - vehicles @ fastest(graph, minutes, trips) / (flow @ minutes)) <= gap
