"""From the priced schedule to checked vanpools."""

from dataclasses import replace

import numpy as np
import pandas as pd

from framework.demand.acceptance import acceptance
from framework.demand.offer import Offer
from framework.demand.schedule import Schedule
from framework.roads import Travel
from framework.service.scheduled.calls import Duty, calls_of, stops_called_at
from framework.service.scheduled.catchment import Catchment, Reach
from framework.service.scheduled.checker import Limits, VanPromises, check_vans
from framework.service.scheduled.journeys import demand_of, journeys_of
from framework.service.scheduled.layout import lay_out
from framework.service.scheduled.market import Market, market_of
from framework.service.scheduled.service import ScheduledService
from framework.service.vanpool.groups import Groups, form_groups
from framework.service.vanpool.obstacle import obstacle_of
from framework.service.vanpool.offers import NO_POINT
from framework.service.vanpool.terms import VanTerms
from framework.study import DAYS
from framework.study.settings.demand import DemandSettings

KIND = "vanpool"
_NO_VAN = "No van with a free seat suits their home and hours, at a fare that they would pay."


def plan_vanpools(
    trips: Schedule,
    catchment: Catchment,
    travel: Travel,
    reach: Reach,
    terms: VanTerms,
    model: DemandSettings,
    offer: Offer,
    explain: bool = True,
) -> ScheduledService:
    """Form the vans, time them, give each a driver for every day, and have the plan checked.

    The result's `vehicles` are `Groups.vans`, with the `driver` and the `backup` by id. Finding out why no van forms
    takes further searches, which are made only to `explain`.
    """
    market = market_of(trips, model, KIND, offer.ride_home_worth)
    groups = form_groups(market, catchment, travel, terms)
    members, duties = _ranked(groups.members), _duties(groups, market)
    calls, seats = calls_of(duties, catchment, trips.congestion, kept_at_site=False), _seats(members, groups, market)
    stops = stops_called_at(calls, catchment, travel, "Meeting point")
    journeys = journeys_of(duties, calls, seats, market, catchment, terms.tolerance_min)
    demand = demand_of(_priced(journeys, members, groups, market, terms), seats, stops, trips, model, KIND, offer)
    if explain and not duties:
        demand = replace(demand, obstacle=obstacle_of(market, catchment, travel, terms))

    person = market.table["person"]
    left_out = person.index[person.isin(groups.interested) & ~person.isin(members["person"])]
    plan = lay_out(duties, calls, seats, trips, travel, KIND, dict.fromkeys(left_out.tolist(), _NO_VAN))
    check_vans(
        plan,
        demand.table.assign(can_drive=market.table["can_drive"]),
        stops,
        travel,
        acceptance(trips.table, model, KIND, offer.ride_home_worth),
        Limits(terms.seats, terms.tolerance_min, reach.walk_km, reach.walk_kmh, reach.drive_min),
        VanPromises(terms.least_members, terms.lease_a_week, terms.per_km, terms.subsidy, terms.attendance),
    )
    ids, place = trips.table["id"].to_numpy()[members["row"]], members.groupby("van").cumcount().to_numpy()
    vans = groups.vans.assign(
        vehicle=pd.array([duty.vehicle for duty in duties], dtype=str),
        site_place=catchment.site_places[groups.vans["site"]],
        route=pd.Series([duty.stops for duty in duties], dtype=object),
        driver=ids[place == 0],
        backup=ids[place == 1],
    )
    return ScheduledService(demand, plan, vans, stops, calls, seats, len(groups.interested))


def _ranked(members: pd.DataFrame) -> pd.DataFrame:
    """Each van's driver, who comes most often, then its backup and any other drivers, then the rest."""
    days = np.bitwise_count(members["days"]).astype(int)
    return members.iloc[np.lexsort((members["person"], -days, ~members["drives"], members["van"]))].reset_index(
        drop=True
    )


def _duties(groups: Groups, market: Market) -> list[Duty]:
    duties = []
    for number, van in enumerate(groups.vans.itertuples(), 1):
        stops = (van.first,) if van.second == NO_POINT else (van.first, van.second)
        days = tuple(day for day in market.week.weights if van.days >> DAYS.index(day) & 1)
        duties.append(Duty(f"van-{number}", van.site, stops, (van.in_min,), (van.out_min,), days))
    return duties


def _seats(members: pd.DataFrame, groups: Groups, market: Market) -> pd.DataFrame:
    """Members ride on the days that fit their van. The first in rank who is there takes the wheel."""
    rows = market.table[["person", "day"]].assign(row=market.table.index, bits=market.day_bits())
    seats = members.drop(columns="row").merge(rows[rows["person"].isin(members["person"])], on="person")
    seats = seats[(seats["bits"] & seats["days"]) > 0].rename(columns={"van": "duty"})
    seats = seats.join(groups.vans[["in_min", "out_min"]], on="duty").assign(drives=~seats.duplicated(["duty", "day"]))
    return seats[["row", "duty", "point", "in_min", "out_min", "drives"]].reset_index(drop=True)


def _priced(
    journeys: pd.DataFrame, members: pd.DataFrame, groups: Groups, market: Market, terms: VanTerms
) -> pd.DataFrame:
    """Spread the week's fare over the days that a member rides, or that anyone else could."""
    person = market.table["person"].to_numpy()[journeys.index]
    member = np.isin(person, members["person"])
    own_days = pd.Series(members["days"].to_numpy(), members["person"]).reindex(person, fill_value=0).to_numpy()
    bits = market.day_bits()[journeys.index]
    kept = ~member | (bits & own_days > 0)
    journeys, person, bits = journeys[kept], person[kept], bits[kept]
    trips = 2 * terms.attendance * np.bincount(person, np.bitwise_count(bits))[person]
    fare = groups.vans["fare"].to_numpy()[journeys["duty"]] / trips
    return journeys.assign(fare=fare, paid=np.maximum(fare - terms.subsidy_per_trip, 0))
