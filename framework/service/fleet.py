"""How a mixed fleet's work is shared between vans and cars."""

import numpy as np
import pandas as pd

from framework.service.dispatch import Assignment, Jobs, least_cost, least_fleet
from framework.service.rules import Rules

# A van's spare time goes to the rides that overlap most others, since those decide the number of cars.
_CROWDING_POWER = 4
_EMPTY_MINUTE_COST = 1e-5


def needs_van(rides: pd.DataFrame, rules: Rules) -> np.ndarray:
    """Which rides have more riders than a car has seats."""
    return rides["riders"].to_numpy() > np.where(rides["peak"], rules.peak.seats, rules.off_peak.seats)


def share_with_vans(jobs: Jobs, rides: pd.DataFrame, rules: Rules) -> tuple[Assignment, Jobs]:
    """The vans' day, and the jobs left for cars.

    No more vans work than the large rides need; between those rides they take small ones.
    """
    large = needs_van(rides, rules)[jobs.ride]
    vans = least_fleet(jobs.only(large))
    if not vans.fleet:
        return vans, jobs
    midway = (jobs.leave_min + jobs.back_min) / 2
    under_way = np.searchsorted(np.sort(jobs.leave_min), midway) - np.searchsorted(np.sort(jobs.back_min), midway)
    worth = (under_way / under_way.max()) ** _CROWDING_POWER
    vans = least_cost(
        jobs,
        vehicle_cost=0,
        empty_minute_cost=_EMPTY_MINUTE_COST,
        skip_costs=np.where(large, np.inf, worth),
        max_vehicles=vans.fleet,
    )
    return vans, jobs.only(~vans.served)
