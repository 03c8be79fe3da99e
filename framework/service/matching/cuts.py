"""Subset-row cuts (Jepsen et al. 2008): of any three riders, at most one ride can hold two or more.

The relaxation likes to serve three riders with three half rides of two. These cuts forbid that.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from itertools import combinations

from framework.service.matching.group import Route

Trio = tuple[int, int, int]

LEAST_EXCESS = 0.05
MOST_PER_RIDER = 2  # in one batch, so that the cuts spread over the whole group


def broken_trios(shares: Mapping[Route, float]) -> list[Trio]:
    """Trios whose cut these shares of rides break, the worst first."""
    together: defaultdict[tuple[int, ...], float] = defaultdict(float)
    partners: defaultdict[int, set[int]] = defaultdict(set)
    for route, share in shares.items():
        if share < 0.999:
            for riders in (*combinations(sorted(route), 2), *combinations(sorted(route), 3)):
                together[riders] += share
            for rider in route:
                partners[rider].update(route)
    trios = {
        _in_order(rider, *pair) for rider, others in partners.items() for pair in combinations(others - {rider}, 2)
    }
    held = ((together[a, b] + together[a, c] + together[b, c] - 2 * together[a, b, c], (a, b, c)) for a, b, c in trios)
    broken = sorted((entry for entry in held if entry[0] > 1 + LEAST_EXCESS), reverse=True)
    return _spread(trio for _, trio in broken)


def _in_order(*riders: int) -> Trio:
    a, b, c = sorted(riders)
    return a, b, c


def _spread(worst_first: Iterable[Trio]) -> list[Trio]:
    chosen = []
    uses: Counter[int] = Counter()
    for trio in worst_first:
        if all(uses[rider] < MOST_PER_RIDER for rider in trio):
            uses.update(trio)
            chosen.append(trio)
    return chosen
