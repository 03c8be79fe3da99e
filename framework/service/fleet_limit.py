"""Keep the fleet limit overnight. Each day keeps it by itself, but its last rides may overlap the next day's first."""

import numpy as np
import pandas as pd

from framework.demand.week import DAY_MIN, Week
from framework.roads import Travel
from framework.service.design import Design, turn_away
from framework.service.dispatch import Assignment
from framework.service.plan import OWN_KINDS, Dispatch, build_plan, dispatch_days


def refuse_surplus(design: Design, travel: Travel, week: Week) -> Design:
    """The design without the riders of any vehicles above its limit."""
    limit = design.rules.max_fleet
    while limit and _runs_overnight(design):
        surplus = _surplus_rides(design, dispatch_days(design, "optimal"), travel, week, limit)
        if not surplus.any():
            break
        design = turn_away(design, surplus, travel)
    return design


def commission_surplus(design: Design, dispatch: Dispatch, travel: Travel, week: Week, limit: int | None) -> Dispatch:
    """The dispatch without the rides of any vehicles above the limit, which go to taxis."""
    while limit and _runs_overnight(design):
        surplus = _surplus_rides(design, dispatch, travel, week, limit).to_numpy()
        if not surplus.any():
            break
        dispatch = {kind: [_without(day, surplus[day.jobs.ride]) for day in days] for kind, days in dispatch.items()}
    return dispatch


def _runs_overnight(design: Design) -> bool:
    days = design.jobs.values()
    return bool(days) and max(day.back_min.max() for day in days) - min(day.leave_min.min() for day in days) > DAY_MIN


def _surplus_rides(design: Design, dispatch: Dispatch, travel: Travel, week: Week, limit: int) -> pd.Series:
    """Which rides are left if only the vehicles that carry most riders are kept."""
    rides = build_plan(design, dispatch, travel, week).rides
    own = rides["kind"].isin(OWN_KINDS)
    carried = (rides["riders"] * rides["weight"])[own].groupby(rides["vehicle"]).sum()
    return own & ~rides["vehicle"].isin(carried.nlargest(limit).index)


def _without(day: Assignment, dropped: np.ndarray) -> Assignment:
    """Whole tours are dropped, so a backhaul goes with the job that it leads to."""
    backhauls = day.backhauls[~dropped[day.jobs.after[day.backhauls]]]
    return Assignment.of(day.jobs, day.served & ~dropped, backhauls)
