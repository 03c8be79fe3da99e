"""Thorough mode: round the linear relaxation into rides, a few at a time, pricing new rides as it goes."""

import math

from framework.service.matching.group import Route, Routes
from framework.service.matching.relaxation import Relaxation
from framework.service.matching.rules import Rules

FIRST_ROUNDS = 60
LATER_ROUNDS = 4
GAP = 1e-3
FIXED_SHARE = 0.03  # of the rides still needed, at each step


def dive(rules: Rules, routes: Routes) -> list[Route]:
    """Rides chosen by the relaxation, starting from `routes`. Riders are left out only if the solver fails."""
    relaxation, rounds = Relaxation(rules, routes, once=rules.times[0].min() < 0), FIRST_ROUNDS
    chosen: list[Route] = []
    while waiting := int(relaxation.waiting.sum()):
        relaxation.solve(rounds, GAP)
        before, rounds = len(chosen), LATER_ROUNDS
        for route in relaxation.used_rides()[: math.ceil(FIXED_SHARE * waiting / rules.seats)]:
            if relaxation.waiting[list(route)].all():
                relaxation.serve(route)
                chosen.append(route)
        if len(chosen) == before:
            break
    return chosen
