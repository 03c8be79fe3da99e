"""Synthetic cases on the published 16 × 10 grid (Ordóñez and Dessouky 2017, 2.2).

The roads are as published. The paper gives no windows, seats, weights or toll discount: those are ours.
"""

import numpy as np

from framework.roads.hov import Lanes, Weights
from framework.service.live.hov.problem import Problem, Requests, Vehicles

COLUMNS, ROWS = 16, 10
EDGE_KM = EDGE_MIN = 10.0
TOLL, TOLL_EDGES, LANE_EDGES = 9.0, 50, 147
SEATS = 4
WEIGHTS = Weights(ride_min=1, km=1, toll=1, taxi=1000)


def grid_lanes(seed: int, least_people: float, time_saving: float) -> Lanes:
    """294 two-way edges: 50 with a toll, which is waived as for the lane, and 147 others with a lane."""
    nodes = np.arange(COLUMNS * ROWS).reshape(ROWS, COLUMNS)
    one, other = np.append(nodes[:, :-1], nodes[:-1]), np.append(nodes[:, 1:], nodes[1:])
    draw = np.tile(np.random.default_rng(seed).permutation(len(one)), 2)
    tolled, chosen = draw < TOLL_EDGES, draw < TOLL_EDGES + LANE_EDGES
    return Lanes(
        tail=np.append(one, other),
        head=np.append(other, one),
        minutes=np.full(len(draw), EDGE_MIN),
        km=np.full(len(draw), EDGE_KM),
        toll=TOLL * tolled,
        least_people=np.where(chosen, least_people, np.inf),
        time_saving=time_saving * (chosen & ~tolled),
        toll_discount=1.0 * tolled,
    )


def grid_problem(lanes: Lanes, seed: int, requests: int, vehicles: int, spread_min: float = 600) -> Problem:
    """Random trips. A pickup's window is 2 hours; a delivery is due by its end plus 1.5 times the drive alone."""
    random, places = np.random.default_rng([seed, 1]), np.arange(COLUMNS * ROWS)
    legs = lanes.tables(WEIGHTS, SEATS, places, places)
    origin = random.choice(places, requests)
    destination = (origin + random.integers(1, len(places), requests)) % len(places)
    ready = random.uniform(0, spread_min, requests).round()
    due = ready + 120 + 1.5 * legs.minutes[0, origin, destination]
    start, end = random.choice(places, (2, vehicles))
    asked = Requests(origin, destination, (ready, ready + 120), (ready, due))
    return Problem.of(asked, Vehicles(start, end, (-120, spread_min + 600), SEATS), legs, WEIGHTS)
