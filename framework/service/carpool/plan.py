"""From carpool demand to a checked plan."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from framework.demand.carpool import CarpoolDemand, with_real_routes
from framework.frozen import Frozen
from framework.roads import Travel
from framework.service.carpool.matching import COLUMNS, WAIT_COST, Matches
from framework.service.carpool.rules import CarpoolRules
from framework.service.checker import CarpoolPromises, check_carpools
from framework.service.partition import DIRECTIONS, Slot
from framework.service.plan import Plan
from framework.service.pooling import Pool, Pools
from framework.service.timetable import Timetable, timetable
from framework.study.settings.demand import DemandSettings

KIND = "carpool"


@dataclass(frozen=True, eq=False)
class Carpools(Frozen):
    """The carpools of the week, who is in them, and how good they are known to be."""

    demand: CarpoolDemand
    plan: Plan
    matches: Matches


def volunteers(demand: CarpoolDemand) -> pd.DataFrame:
    """Those who would drive or ride, with the columns that matching reads. The index is their row in the demand."""
    table = demand.table
    table = table.assign(km_today=2 * table["direct_km"] * table["after_car_trips"], leave_from_min=-np.inf)
    return table[[*COLUMNS, WAIT_COST]][table["would_drive"] | table["would_ride"]]


def plan_carpools(
    demand: CarpoolDemand, matches: Matches, travel: Travel, rules: CarpoolRules, model: DemandSettings
) -> Carpools:
    """Time the carpools, have them checked, and put the real routes into the demand."""
    table = demand.table
    rows = table.index[table["would_drive"] | table["would_ride"]].tolist()
    routes = [tuple(rows[person] for person in route) for route in matches.routes]
    timed = time_carpools(routes, table, travel, rules.boarding_min)
    rides, trips, legs = timed.rides, timed.trips, timed.legs
    drivers = trips[trips["role"] == "driver"]
    number = drivers.groupby("day")["row"].rank(method="dense").astype(int)
    vehicle = pd.array([f"{KIND}-{each}" for each in number], dtype=str)
    plan = Plan(
        rides.assign(kind=KIND, vehicle=vehicle, slot_min=_slots(trips, table)),
        trips.assign(vehicle=vehicle[trips["ride"].to_numpy()]),
        legs.assign(kind=KIND, vehicle=vehicle[legs["ride"].to_numpy()]),
        demand.week,
        {},
        {rows[person]: reason for person, reason in matches.unmatched.items()},
    )
    check_carpools(plan.trips, plan.rides, plan.moves, table, travel, promises_of(rules))
    return Carpools(with_real_routes(demand, plan.trips, model), plan, matches)


def _slots(trips: pd.DataFrame, people: pd.DataFrame) -> np.ndarray:
    """The time slot in which each ride is counted, though it keeps its members' exact hours."""
    slots = people.loc[trips["row"], ["slot_in_min", "slot_out_min"]].groupby(trips["ride"].to_numpy())
    inbound = trips.drop_duplicates("ride")["direction"] == "in"
    return np.where(inbound, slots["slot_in_min"].min(), slots["slot_out_min"].max())


def promises_of(rules: CarpoolRules) -> CarpoolPromises:
    """What the checker holds these rules' carpools to."""
    tariff = rules.tariff
    return CarpoolPromises(
        driver_detour=rules.driver_detour,
        passenger_detour=rules.passenger_detour,
        tolerance_min=rules.tolerance_min,
        boarding_min=rules.boarding_min,
        pairs_only=rules.pairs_only,
        pickup=tariff.pickup,
        detour_rate=tariff.detour_rate,
        free_detour_min=tariff.free_detour_min,
        subsidy=tariff.subsidy,
    )


def time_carpools(
    routes: Sequence[Pool], people: pd.DataFrame, travel: Travel, boarding_min: float, ways: Sequence[str] = DIRECTIONS
) -> Timetable:
    """Each car arrives for its earliest member and leaves with its latest. Drivers start at their own door."""
    people = people[people.index.isin([row for route in routes for row in route])]
    drives = people.index.isin([route[0] for route in routes])
    at_door = {"place": "home_place", "ride_in_min": "direct_in_min", "ride_out_min": "direct_out_min"}
    people = people.assign(**{name: people[door].where(drives, people[name]) for name, door in at_door.items()})
    pools: dict[Slot, list[Pool]] = defaultdict(list)
    for way in ways:
        hour, pick = (people["arrive_min"].to_dict(), min) if way == "in" else (people["depart_min"].to_dict(), max)
        drivers = people.loc[[route[0] for route in routes], ["day", "site_place", f"peak_{way}", f"factor_{way}"]]
        for route, (day, *rest) in zip(routes, drivers.itertuples(index=False), strict=True):
            pools[Slot(day, way, pick(hour[row] for row in route), *rest)].append(route)
    by_slot = Pools({slot: tuple(rides) for slot, rides in pools.items()})
    return timetable(by_slot, people, travel, boarding_min, first_drives=True)
