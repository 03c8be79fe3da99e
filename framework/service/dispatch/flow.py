"""Optimal dispatch as a min-cost flow.

Each job takes one vehicle at its start and gives one back at its end. Vehicles wait on the depot's timeline,
a chain of the moments at which one leaves or returns, so passing through the depot needs two arcs a job and
not one for every pair of jobs. A single arc from the end of the day to its start carries the whole fleet.
"""

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from framework.errors import PlanError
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
    moment_of = jobs.moments()
    takes, gives, timeline = job, count + job, 2 * count + np.arange(moment_of.max() + 1)
    skippable = job[:0] if skip_costs is None else np.flatnonzero(np.isfinite(skip_costs))
    arcs = [
        (gives[jobs.before], takes[jobs.after], 1, jobs.backhaul_min * empty_minute_cost),
        (gives[skippable], takes[skippable], 1, 0 if skip_costs is None else skip_costs[skippable]),
        (timeline[moment_of[:count]], takes, 1, jobs.from_depot_min * empty_minute_cost),
        (gives, timeline[moment_of[count:]], 1, jobs.to_depot_min * empty_minute_cost),
        (timeline[:-1], timeline[1:], count, 0),
        (timeline[-1:], timeline[:1], count if max_vehicles is None else max_vehicles, vehicle_cost),
    ]
    tails, heads, capacities, costs = (
        np.concatenate([np.broadcast_to(arc[part], arc[0].shape) for arc in arcs]) for part in range(4)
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
