"""Greedy dispatch: each ride goes to the nearest free vehicle (Al Naghi 5.4.3)."""

import numpy as np

from framework.service.dispatch.jobs import Assignment, Jobs


def nearest_free(jobs: Jobs) -> Assignment:
    """Take the jobs in order of their start. A vehicle is added only when none can get there in time."""
    leave_min, back_min = jobs.leave_min, jobs.back_min
    by_job = np.lexsort((jobs.backhaul_min, jobs.after))
    offsets = np.searchsorted(jobs.after[by_job], np.arange(len(jobs) + 1))
    is_free = np.zeros(len(jobs), dtype=bool)  # of the vehicle that did this job last
    backhauls = []
    for job in np.argsort(jobs.start_min, kind="stable"):
        offered = by_job[offsets[job] : offsets[job + 1]]
        in_town = offered[is_free[jobs.before[offered]]]
        at_depot = np.flatnonzero(is_free & (back_min <= leave_min[job]))
        if len(in_town) and (not len(at_depot) or jobs.backhaul_min[in_town[0]] < jobs.from_depot_min[job]):
            backhauls.append(in_town[0])
            is_free[jobs.before[in_town[0]]] = False
        elif len(at_depot):
            is_free[at_depot[back_min[at_depot].argmin()]] = False
        is_free[job] = True
    return Assignment.of(jobs, np.ones(len(jobs), dtype=bool), np.array(backhauls, dtype=np.int64))
