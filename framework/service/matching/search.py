"""The method `best`: anneal in two stages, first to pack riders into few rides, then to shorten those rides.

Annealing on the true cost alone seldom empties a ride, because that takes a long chain of worse moves. So the
first stage runs hot and charges a toll per ride, of which a nearly empty ride pays the most for each rider.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from framework.service.matching.annealing import Schedule, anneal, empty_plan
from framework.service.matching.group import Route, Routes
from framework.service.matching.neighbours import neighbours, suited_pairs
from framework.service.matching.rules import Constraints, unpack

ITERATIONS_PER_RIDER = 150
SMALL_GROUP = 30  # Below this many riders, iterations per rider fall in proportion.
NEIGHBOURS = 32
HIGHEST_TOLL = 3.5  # in mean direct times; more would freeze the first stage
COLD = 0.006
POLISHING_HEAT = (0.15, 0.012)


class Style(NamedTuple):
    """Settings of the search, found by trial on road networks. Costs are in mean direct times."""

    packing_share: float  # of the iterations
    packing_heat: tuple[float, float]
    shortening_heat: float
    toll: float
    toll_bend: float  # a further toll, which rises steeply with the first riders and not with the last
    along: float  # how far neighbours are ranked by detour (1) rather than by distance (0)
    scanned: int
    focus: float
    far_first: float


LEAST_DRIVING = Style(0.45, (0.36, 0.07), 0.08, toll=0.5, toll_bend=0, along=0.8, scanned=5, focus=0.1, far_first=0.45)
FEWEST_RIDES = Style(0.7, (0.55, 0.1), 0.04, toll=0.4, toll_bend=1.3, along=0.97, scanned=18, focus=0.35, far_first=0.2)


def improve(
    rules: Constraints,
    known: Routes | None,
    seed: int,
    effort: float,
    start: Sequence[Route] | None = None,
    pack: bool = True,
    no_shortcuts: bool = False,
    polish: bool = False,
) -> Routes:
    """Rides no worse than `known`, if given. `start`, which may omit riders or break the rules, comes first.

    Without `pack` there is only the second, cool stage, which keeps most of a good start. With `polish` that stage
    runs warmer, which suits a short search. `no_shortcuts` is as in `Group`.
    """
    riders, unit = len(rules.direct) - 1, float(rules.direct[1:].mean()) or 1.0
    style = FEWEST_RIDES if rules.ride_cost > unit else LEAST_DRIVING
    iterations = effort * ITERATIONS_PER_RIDER * riders * min(1, riders / SMALL_GROUP)
    near, suits = neighbours(rules, NEIGHBOURS, style.along), suited_pairs(rules, no_shortcuts)

    def stage(backwards: np.ndarray, toll: np.ndarray, share: float, hot: float, cold: float) -> np.ndarray:
        """A row for each ride: its riders in pickup order, and then at least one 0."""
        plan = empty_plan(rules, toll, seed, suits)
        breadth = style.scanned, style.focus, style.far_first
        anneal(rules, plan, backwards, near, Schedule(int(share * iterations), hot * unit, cold * unit, *breadth))
        return plan.best[plan.best[:, 0] > 0]

    backwards, share = _backwards(start or known or (), riders), style.packing_share if pack else 0.0
    if pack:
        filled = np.arange(rules.seats + 1) / rules.seats
        extra = unit * (style.toll + style.toll_bend * filled * (2 - filled))
        packed = stage(backwards, min(rules.ride_cost, HIGHEST_TOLL * unit) + extra, share, *style.packing_heat)
        backwards = packed[:, ::-1].ravel()
    heat = POLISHING_HEAT if polish else (style.shortening_heat, COLD)
    found = stage(backwards, np.full(rules.seats + 1, rules.ride_cost), 1 - share, *heat)
    routes = unpack(found.ravel())
    return min(routes, known, key=rules.objective) if known else routes


def _backwards(routes: Sequence[Route], riders: int) -> np.ndarray:
    """Each ride from its last pickup to its first, then 0, without unknown or repeated riders."""
    unseen, stops = set(range(1, riders + 1)), []
    for route in routes:
        for rider in reversed(route):
            if rider in unseen:
                unseen.remove(rider)
                stops.append(rider)
        stops.append(0)
    return np.array(stops, dtype=np.uint32)
