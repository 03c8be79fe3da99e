"""Lay out a plan and hand it to the checker."""

import math

from framework.demand.week import Week
from framework.roads import Travel
from framework.service.checker import Promises, check_plan, check_week
from framework.service.design import Design
from framework.service.overnight import spill_over
from framework.service.plan import OWN_KINDS, Dispatch, Plan, build_plan


def checked_plan(design: Design, dispatch: Dispatch, travel: Travel, week: Week) -> Plan:
    """The plan, once the checker has passed it. Filling every car lifts the detour limit, by definition."""
    plan = build_plan(design, dispatch, travel, week)
    rules = design.rules
    detours = (rules.off_peak.max_detour, rules.peak.max_detour)
    promises = Promises(
        (rules.off_peak.seats, rules.peak.seats),
        (math.inf, math.inf) if rules.search.full_cars else detours,
        rules.van_seats,
        rules.boarding_min,
        rules.least_peak_riders,
    )
    owed = design.riders.table.drop(index=list(plan.refused))
    check_plan(plan.trips, plan.rides, plan.moves, owed, travel, promises)
    if spill_over(plan.moves):
        own = plan.moves[plan.moves["kind"].isin(OWN_KINDS)]
        rows, midnight_min = week.repeats(own)
        check_week(own.iloc[rows], midnight_min)
    return plan
