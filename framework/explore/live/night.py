"""The plan of the night before, made afresh from those who have booked by then."""

from dataclasses import replace

from framework.demand.carpool import CarpoolOffer, offer_carpool
from framework.demand.choice import Demand
from framework.demand.week import Week
from framework.explore.live.scene import Scene
from framework.feasibility import overflow
from framework.feasibility.options import OVERFLOW, TAXIS
from framework.memory import Memory
from framework.pipeline import Pipeline
from framework.progress import Progress
from framework.service.carpool.matching import match_carpools
from framework.service.carpool.plan import plan_carpools, volunteers
from framework.service.carpool.rules import CarpoolRules
from framework.service.design import design_rides
from framework.service.partition import riders_of
from framework.service.plan import Plan, dispatch_days
from framework.service.rules import Rules
from framework.service.verify import checked_plan


def night_plan(scene: Scene, left_out: set[int], memory: Memory, progress: Progress) -> Plan:
    """The day's plan without these rows. No search starts from the designed rides, which knew of them."""
    if left_out.isdisjoint(scene.people.index):
        return scene.outcome.plan
    rows = sorted(set(scene.people.index) - left_out)
    progress(0, "Planning the night before")
    return (_carpools if scene.is_carpool else _taxis)(scene, rows, memory, progress)


def _taxis(scene: Scene, rows: list[int], memory: Memory, progress: Progress) -> Plan:
    """Nobody whom the design carries is refused. Rides that the designed fleet cannot reach go to hired taxis."""
    settings, travel, option = scene.settings, scene.evaluation.travel, scene.outcome.option
    demand = memory.call(_only, scene.demand, rows, scene.table_day)
    rules = replace(Rules.of(settings), max_fleet=None, least_peak_riders=1)
    riders = riders_of(demand, int(scene.evaluation.homes.site_places[0]))
    design = memory.call(design_rides, riders, travel, rules, None, progress=progress)
    dispatch = {} if option == TAXIS else memory.call(dispatch_days, design, settings.service.dispatch)
    plan, fleet = memory.call(checked_plan, design, dispatch, travel, demand.week), scene.outcome.plan.fleet
    if rows and option == OVERFLOW and settings.feasibility.overflow == "least_cost":
        leased = replace(overflow.Prices.of(settings, 1), car_a_year=0.0)
        return overflow.commission_cheapest(design, dispatch, demand, travel, leased, fleet)
    return overflow.commission_by_rule(design, dispatch, demand, travel, 0, fleet) if plan.fleet > fleet else plan


def _only(demand: Demand, rows: list[int], day: str) -> Demand:
    table = demand.table
    return replace(demand, table=table.assign(switches=table.index.isin(rows)), week=Week({day: day}))


def _carpools(scene: Scene, rows: list[int], memory: Memory, progress: Progress) -> Plan:
    settings, rules = scene.settings, CarpoolRules.of(scene.settings)
    travel = scene.evaluation.travel
    trips = Pipeline.of(scene.evaluation.study, memory).trips
    demand = memory.call(offer_carpool, trips, CarpoolOffer.of(settings), settings.demand)
    table = demand.table
    known = {role: table[role] & table.index.isin(rows) for role in ("would_drive", "would_ride")}
    demand = replace(demand, table=table.assign(**known))
    matches = memory.call(match_carpools, volunteers(demand), travel, rules, progress=progress)
    return plan_carpools(demand, matches, travel, rules, settings.demand).plan
