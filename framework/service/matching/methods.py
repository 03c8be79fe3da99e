"""Match one group by the method asked for."""

from collections.abc import Sequence

from framework.service.matching.group import Group, Matching, Route, tours
from framework.service.matching.rules import rules_of
from framework.service.matching.search import improve
from framework.service.matching.trees import tree_routes


def match(
    group: Group,
    method: str = "best",
    *,
    seed: int = 1,
    effort: float = 1.0,
    full_cars: bool = False,
    thorough: bool = False,
    goal: str = "cost",
    start: Sequence[Route] | None = None,
) -> Matching:
    """Rides for everyone in `group`."""
    rules = rules_of(group)
    if method in ("pct", "mdt") or group.riders < 2:
        routes = tree_routes(rules, method == "mdt", group.max_detour, full_cars)
    else:
        tree = min((tree_routes(rules, mdt, group.max_detour) for mdt in (False, True)), key=rules.objective)
        routes = min(improve(rules, start or tree, seed, effort), tree, key=rules.objective)
    cost = tours(group.times, routes)
    return Matching(routes, cost, cost + group.ride_cost * len(routes))


def is_compiled() -> bool:
    """Whether the kernels are ready in this process."""
    from framework.service.matching.annealing import anneal

    return bool(anneal.signatures)
