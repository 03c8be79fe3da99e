"""Optimal dispatch as a min-cost flow.

A single arc from the end of the depot's timeline to its start carries the whole fleet.
"""

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from framework.errors import PlanError
from framework.service.dispatch.graph import Arcs, Graph, joined
from framework.service.dispatch.jobs import Assignment, Jobs
from framework.service.dispatch.thinning import thinned

_COST_STEPS = 2**31


def least_fleet(jobs: Jobs) -> Assignment:
    """Serve every job with the fewest vehicles, and then with the least empty running."""
    return least_cost(jobs, vehicle_cost=outweighing_empty_running(jobs))


def outweighing_empty_running(jobs: Jobs) -> float:
    """More minutes than any dispatch of these jobs can run empty."""
    longest = jobs.from_depot_min.copy()
    np.maximum.at(longest, jobs.after, jobs.backhaul_min)
    return float(longest.sum() + jobs.to_depot_min.sum()) + 1


def least_cost(
    jobs: Jobs,
    *,
    vehicle_cost: float,
    empty_minute_cost: float = 1.0,
    skip_costs: np.ndarray | None = None,
    max_vehicles: int | None = None,
) -> Assignment:
    """The cheapest dispatch. A job with a finite skip cost may be left out at that cost, which may be negative."""
    jobs, count = thinned(jobs), len(jobs)
    job = np.arange(count)
    if not count:
        return Assignment.of(jobs, job, job)
    graph = Graph(jobs)
    takes, gives, timeline = graph.takes, graph.gives, graph.timeline
    skippable = job[:0] if skip_costs is None else np.flatnonzero(np.isfinite(skip_costs))
    tails, heads, capacities, costs = joined(
        [
            Arcs(gives[jobs.before], takes[jobs.after], 1, jobs.backhaul_min * empty_minute_cost),
            Arcs(gives[skippable], takes[skippable], 1, 0 if skip_costs is None else skip_costs[skippable]),
            *graph.through_depot(empty_minute_cost),
            Arcs(timeline[-1:], timeline[:1], count if max_vehicles is None else max_vehicles, vehicle_cost),
        ]
    )
    flows = _solve(tails, heads, capacities, costs, gives, takes)
    backhauls = len(jobs.before)
    served = np.ones(count, dtype=bool)
    served[skippable] = flows[backhauls : backhauls + len(skippable)] == 0
    return Assignment.of(jobs, served, np.flatnonzero(flows[:backhauls]))


def _solve(
    tails: np.ndarray,
    heads: np.ndarray,
    capacities: np.ndarray,
    costs: np.ndarray,
    sources: np.ndarray,
    sinks: np.ndarray,
) -> np.ndarray:
    """The flow on each arc. The solver takes whole numbers, so costs are scaled to its range first."""
    whole_costs = np.rint(costs * (_COST_STEPS / (np.abs(costs).max() or 1))).astype(np.int64)
    solver = SimpleMinCostFlow()
    arcs = solver.add_arcs_with_capacity_and_unit_cost(tails, heads, capacities, whole_costs)
    solver.set_nodes_supplies(sources, np.ones(len(sources), dtype=np.int64))
    solver.set_nodes_supplies(sinks, -np.ones(len(sinks), dtype=np.int64))
    status = solver.solve()
    if status != SimpleMinCostFlow.OPTIMAL:
        raise PlanError(f"The dispatch could not be solved ({status.name}).")
    return solver.flows(arcs)
