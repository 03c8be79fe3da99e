"""A compiled search that settles most small packings in less time than an integer solver takes to start.

At the relaxation's prices no route has a surplus. A plan is then worth the sum of all prices, less the prices of those
whom it leaves out and the shortfalls of its routes. The search lowers that loss, person by person.
"""

import numpy as np

from framework.service.matching.rules import kernel, step

_MOST_STEPS = 50_000
_LEFT_OUT = -1
# A level decides one `person`. `next` is their next route to try, and `best` the level's route in the best plan so far.
_LEVEL = np.dtype([*((name, "i8") for name in ("person", "next", "route", "best")), ("loss", "f8")])


def least_loss(members: np.ndarray, shortfalls: np.ndarray, prices: np.ndarray, known: float) -> np.ndarray | None:
    """The routes of the plan with the least loss; none if no plan loses less than `known`; None if that is unproven.

    `members` has -1 for an empty seat, and `prices` a last entry of 0 that stands for it.
    """
    route, seat = np.nonzero(members >= 0)
    order = np.lexsort((shortfalls[route], members[route, seat]))
    starts = np.searchsorted(members[route, seat][order], np.arange(len(prices)))
    levels, taken = np.zeros(len(prices) + 1, _LEVEL), np.zeros(len(prices), bool)
    levels["best"] = _LEFT_OUT
    proven = _search(members, shortfalls, prices, route[order], starts, known, levels, taken)
    return levels["best"][levels["best"] != _LEFT_OUT] if proven else None


@step
def _mark(members: np.ndarray, route: int, taken: np.ndarray, flag: bool) -> None:
    for seat in range(members.shape[1] if route != _LEFT_OUT else 0):
        taken[members[route, seat]] = flag


@step
def _is_free(members: np.ndarray, route: int, taken: np.ndarray) -> bool:
    clashes = 0
    for seat in range(members.shape[1]):
        clashes += members[route, seat] >= 0 and taken[members[route, seat]]
    return clashes == 0


@step
def _tightest(
    members: np.ndarray,
    shortfalls: np.ndarray,
    prices: np.ndarray,
    routes: np.ndarray,
    starts: np.ndarray,
    taken: np.ndarray,
    room: float,
) -> int:
    """The priced person with the fewest choices that would lose less than `room`; -1 if all have been decided."""
    chosen, fewest = -1, len(routes) + 2
    for person in range(len(starts) - 1):
        if taken[person] or prices[person] <= 0:
            continue
        choices = int(prices[person] < room)
        for at in range(starts[person], starts[person + 1]):
            if shortfalls[routes[at]] >= room or choices >= fewest:
                break
            choices += _is_free(members, routes[at], taken)
        if choices < fewest:
            chosen, fewest = person, choices
            if choices <= 1:
                break
    return chosen


@kernel
def _search(
    members: np.ndarray,
    shortfalls: np.ndarray,
    prices: np.ndarray,
    routes: np.ndarray,
    starts: np.ndarray,
    least: float,
    levels: np.ndarray,
    taken: np.ndarray,
) -> bool:
    """Depth first: each level's person takes each of their `routes` in turn, and then none."""
    depth, descending = 0, True
    for _ in range(_MOST_STEPS):
        level = levels[depth]
        room = least - level.loss
        if descending:
            level.person = _tightest(members, shortfalls, prices, routes, starts, taken, room)
            level.next = starts[level.person]
        else:
            taken[level.person] = False
            _mark(members, level.route, taken, False)
        if level.person < 0:
            least, descending = level.loss, False
            for each in range(len(levels)):
                levels[each].best = levels[each].route if each < depth else _LEFT_OUT
        else:
            at, end = level.next, starts[level.person + 1]
            while at < end and not (shortfalls[routes[at]] < room and _is_free(members, routes[at], taken)):
                at += 1
            descending = at < end or (at == end and prices[level.person] < room)
            if descending:
                level.next, level.route = at + 1, routes[at] if at < end else _LEFT_OUT
                levels[depth + 1].loss = level.loss + (shortfalls[level.route] if at < end else prices[level.person])
                taken[level.person] = True
                _mark(members, level.route, taken, True)
        depth += 1 if descending else -1
        if depth < 0:
            return True
    return False
