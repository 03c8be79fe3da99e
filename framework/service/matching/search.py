"""The method `best`: start from the better tree, or from earlier rides, and anneal."""

from collections.abc import Sequence

import numpy as np

from framework.service.matching.annealing import Schedule, anneal, empty_plan
from framework.service.matching.group import Route, Routes
from framework.service.matching.neighbours import neighbours
from framework.service.matching.rules import Rules, unpack

P = dict(its=200, hot=0.03, cold=0.002, rides=4, string=4, scanned=16, skip=0.3, blink=0.02, far=0.5, whole=0.0, packing=0.0, count=40, along=0.5)


def improve(rules: Rules, known: Routes, seed: int, effort: float, start: Sequence[Route] | None = None) -> Routes:
    """Feasible rides for everyone, from `start`, which may omit riders or break the rules."""
    riders = len(rules.direct) - 1
    scale = float(rules.direct[1:].mean()) or 1.0
    schedule = Schedule(
        int(effort * P["its"] * riders * min(1, riders / 40)), P["hot"] * scale, P["cold"] * scale, P["rides"], P["string"], P["scanned"], P["skip"], P["blink"], P["far"], P["whole"], P["packing"]
    )
    plan = empty_plan(riders + 1, rules.seats, seed)
    anneal(rules, plan, _backwards(start or known, riders), neighbours(rules, P["count"], P["along"]), schedule)
    return min(unpack(plan.best.ravel()), known, key=rules.objective)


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
